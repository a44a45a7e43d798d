"""Picks the numbers that can confirm a reading: those that played no part in choosing it."""

from collections.abc import Iterable
from dataclasses import dataclass

from memetic_replication.config.schema import ConfirmingSet, Paper
from memetic_replication.errors import UserError
from memetic_replication.plan.numbers import HEADLINE_STATISTICS, BoundNumber, BoundTable


@dataclass(frozen=True)
class BoundSet:
    spec: ConfirmingSet
    numbers: list[BoundNumber]  # comparable means and medians, each once, without those that are left out

    def by_algorithm(self) -> dict[str, list[BoundNumber]]:
        algorithms = dict.fromkeys(number.algorithm for number in self.numbers)
        return {name: [number for number in self.numbers if number.algorithm == name] for name in algorithms}


def _bind_set(spec: ConfirmingSet, candidates: list[BoundNumber], place: str) -> BoundSet:
    chosen = [number for number in candidates if spec.cells.matches(number.entry)]
    for index, rule in enumerate(spec.leave_out):
        if not any(rule.cells.matches(number.entry) for number in chosen):
            raise UserError(f"{place}.leave_out.{index}.cells: no number of the set matches; correct it")
    kept: dict[object, BoundNumber] = {}
    for number in chosen:
        if not any(rule.cells.matches(number.entry) for rule in spec.leave_out):
            kept.setdefault((number.entry.subject, number.entry.statistic), number)
    if not kept:
        raise UserError(f"{place}.cells: no comparable mean or median matches; correct it")
    return BoundSet(spec, list(kept.values()))


def bind_sets(paper: Paper, tables: Iterable[BoundTable]) -> list[BoundSet]:
    """`tables` are the paper's own, and those of other publications."""
    if paper.confirmation is None:
        return []
    numbers = [number for table in tables for number in table.numbers]
    candidates = [n for n in numbers if n.is_comparable and n.entry.statistic in HEADLINE_STATISTICS]
    sets, source_of = [], dict[str, str]()
    for index, spec in enumerate(paper.confirmation.sets):
        place = f"{paper.file}: confirmation.sets.{index}"
        sets.append(_bind_set(spec, candidates, place))
        for number in sets[-1].numbers:
            identifier = number.entry.identifier
            if source_of.setdefault(identifier, spec.source) != spec.source:
                raise UserError(f"{place}: {identifier} is in an earlier set too; leave it out of one")
            if spec.clean and paper.was_seen(number.entry):
                raise UserError(f"{place}: {identifier} served the calibration, so it confirms nothing; leave it out")
    return sets
