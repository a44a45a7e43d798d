"""What `config/config.yaml` and `--config` may say."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field

from memetic_replication.config.identities import READINGS, Reading
from memetic_replication.config.project import Project
from memetic_replication.config.schema import Count, Section
from memetic_replication.config.validation import require_known, validate
from memetic_replication.errors import UserError

_PLACE = "config/config.yaml or --config: "


def _split_at_commas(names: Any) -> Any:
    """Snakemake turns a lone table's name, such as 3, into a number."""
    if isinstance(names, list):
        return [str(name) for name in names]
    return str(names).split(",") if isinstance(names, str | int) else names


_Names = Annotated[list[str], BeforeValidator(_split_at_commas), Field(min_length=1)]


class _Keys(Section):
    papers: _Names = Field(["all"])
    readings: _Names = Field(list(READINGS))
    tier: Literal["full", "smoke"] = "full"
    runs: Count | None = None
    tables: _Names | None = None


@dataclass(frozen=True)
class Choices:
    experiments: list[str]  # to run, report and check, in the project's order. Only some targets run baselines
    readings: list[Reading]  # whose cells are executed
    smoke: bool
    runs: int | None  # execute only so many runs of each cell, and report from the record
    tables: list[str]  # execute only the cells behind the printed tables of these names

    def as_arguments(self) -> list[str]:
        """As `--config` takes them, and `choices_from_arguments` reads them."""
        arguments = [
            f"papers={','.join(self.experiments)}",
            f"readings={','.join(self.readings)}",
            f"tier={'smoke' if self.smoke else 'full'}",
            f"runs={self.runs or 'all'}",
        ]
        return [*arguments, f"tables={','.join(self.tables)}"] if self.tables else arguments


def require_known_tables(project: Project, experiments: list[str], tables: list[str]) -> None:
    known = {name: project.paper(name).table_names for name in experiments}
    for table in tables:
        if not any(table in names for names in known.values()):
            listing = "; ".join(f"{name} has {', '.join(names)}" for name, names in known.items() if names)
            raise UserError(f"{_PLACE}tables: unknown table {table}; {listing or 'the chosen papers have none'}")


def read_choices(project: Project, config: Mapping[str, Any]) -> Choices:
    given = dict(config)
    if given.get("runs") == "all":
        del given["runs"]
    keys = validate(_Keys, given, _PLACE)
    named = project.experiments_named([name for name in keys.papers if name != "all"], f"{_PLACE}papers")
    require_known(keys.readings, READINGS, f"{_PLACE}readings")
    if keys.runs and keys.tier == "smoke":
        raise UserError(f"{_PLACE}runs are made at the full budget, and tier=smoke at a tiny one; leave one out")
    if keys.tables and (keys.runs or keys.tier == "smoke"):
        raise UserError(f"{_PLACE}tables are made from all their runs at the full budget; leave out runs and tier")
    experiments = list(project.experiments) if "all" in keys.papers else named
    require_known_tables(project, experiments, keys.tables or [])
    return Choices(
        experiments=experiments,
        readings=[reading for reading in READINGS if reading in keys.readings],
        smoke=keys.tier == "smoke",
        runs=keys.runs,
        tables=keys.tables or [],
    )


def choices_from_arguments(project: Project, arguments: list[str]) -> Choices:
    config: dict[str, Any] = {}
    for argument in arguments:
        key, _, value = argument.partition("=")
        config[key] = int(value) if key == "runs" and value.isdecimal() else value
    return read_choices(project, config)
