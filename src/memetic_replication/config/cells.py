"""A cell: one algorithm on one function in one dimension, with everything that decides its runs."""

from dataclasses import dataclass, field, replace
from typing import Any

from memetic_replication.algorithms.registry import load_method
from memetic_replication.config.identities import AS_RUN, CellId
from memetic_replication.config.schema import (
    Adjustment,
    Algorithm,
    Change,
    Departure,
    FittedChoice,
    Paper,
    Scope,
    Variant,
)
from memetic_replication.config.settings import Settings
from memetic_replication.config.validation import validate


def checked_parameters(method: str, values: dict[str, Any], place: str) -> dict[str, Any]:
    """A parameter at its default is left out, so runs stored before it existed have the same settings."""
    return validate(load_method(method).parameters, values, place).model_dump(exclude_defaults=True)


def stopped(settings: Settings, stop_at: int | None) -> Settings:
    """The settings of the same runs, ended early."""
    if stop_at is None or stop_at >= settings.budget:
        return settings
    if stop_at not in settings.checkpoints():
        settings = replace(settings, reported=[*settings.reported, stop_at])
    return replace(settings, stop_at=stop_at)


@dataclass(frozen=True, eq=False)
class Cell:
    id: CellId
    paper: Paper = field(repr=False)
    seeds: int  # how many runs it has
    settings: Settings
    departures: dict[str, Departure] = field(default_factory=dict, repr=False)  # of the as-run reading, in force here

    @property
    def name(self) -> str:
        return self.id.name

    @property
    def algorithm(self) -> Algorithm:
        return self.paper.algorithms[self.id.algorithm]

    @property
    def floor(self) -> float:
        return self.paper.floor_on(self.id.function)

    @property
    def variant(self) -> Variant | None:
        """None for the paper's own protocol, and for the cells of a study."""
        return self.paper.all_variants.get(self.id.variant.key) if self.id.variant else None

    def is_in(self, scope: Scope) -> bool:
        return scope.covers(self.id.algorithm, self.id.function, self.id.dimension)

    def applicable_departures(self, holding_in: str) -> dict[str, Departure]:
        """Those of the paper that cover this cell, and whose `holds_in` has this value."""
        return {name: d for name, d in self.paper.departures.items() if d.holds_in == holding_in and self.is_in(d)}

    @property
    def all_departures(self) -> dict[str, Departure]:
        """Every departure that the runs rest on, with those that only pick the version of the benchmark."""
        switches = self.variant.switches if self.variant else {}
        switched_off = {switch for switch, on in switches.items() if not on}
        found = {name: d for name, d in self.applicable_departures("both").items() if not switched_off & {*d.switches}}
        if self.id.variant and self.id.variant.key in self.applicable_departures("variant"):
            found[self.id.variant.key] = self.paper.departures[self.id.variant.key]
        return found | self.departures

    @property
    def fitted_choices(self) -> dict[str, FittedChoice]:
        """Of the as-run reading. A variant that changes the algorithm makes its own choices."""
        if self.id.reading != AS_RUN or (self.variant and not self.variant.keeps_the_algorithm):
            return {}
        return {name: choice for name, choice in self.paper.fitted_choices.items() if self.is_in(choice)}

    @property
    def fitted(self) -> list[str]:
        """The departures and choices by which its runs rest on the printed numbers."""
        departures = [name for name, departure in self.all_departures.items() if departure.is_fitted]
        return [*departures, *self.fitted_choices]

    # Each of the rest gives a changed copy. `place` names the config's file and key, for errors.

    def with_id(self, **fields: Any) -> "Cell":
        return replace(self, id=replace(self.id, **fields))

    def with_settings(self, **fields: Any) -> "Cell":
        return replace(self, settings=replace(self.settings, **fields))

    def with_own_seeds(self, purpose: str) -> "Cell":
        return self.with_settings(seed_label=f"{self.settings.seed_label}/{purpose}")

    def with_parameters(self, values: dict[str, Any], place: str) -> "Cell":
        if not values:
            return self
        settings = self.settings
        return self.with_settings(parameters=checked_parameters(settings.method, settings.parameters | values, place))

    def adjusted(self, adjustment: Adjustment, place: str) -> "Cell":
        settings = self.with_parameters(adjustment.parameters, f"{place}.parameters.").settings
        switches = settings.switches | adjustment.switches
        settings = replace(settings, switches={name: True for name, on in switches.items() if on})
        if adjustment.sees_bias is not None:
            settings = replace(settings, sees_bias=adjustment.sees_bias)
        if budget := adjustment.budget:
            limit = budget.limit(settings.dimension)
            if isinstance(adjustment, Departure) and limit > settings.budget:  # to compare at the paper's budget too
                settings = replace(settings, reported=[*settings.reported, settings.budget])
            settings = replace(settings, budget=limit, counts_generations=bool(budget.generations))
        if isinstance(adjustment, Change):
            settings = stopped(settings, adjustment.stop_at)
        return replace(self, settings=settings, seeds=self.seeds if adjustment.seeds is None else adjustment.seeds)
