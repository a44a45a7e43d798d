"""How each reading fares on the numbers that played no part in choosing it."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from memetic_replication.analysis.verdicts import Tally, VerdictRow
from memetic_replication.config.identities import READINGS, Reading
from memetic_replication.plan.numbers import BoundNumber
from memetic_replication.plan.papers import PaperPlan


@dataclass(frozen=True)
class ConfirmationRow:
    paper: str
    algorithm: str
    source: str
    reading: Reading
    numbers: int
    agrees: int
    close: int
    telling: int
    telling_matches: int
    clean: bool  # surely none of them was looked at. Only then do they count as confirmation
    same_runs: int  # of the numbers, those that have the same runs in both readings: they confirm no departure
    of_the_paper: int  # those that are in the paper's own counts too


def _has_the_same_runs(number: BoundNumber) -> bool:
    written, as_run = (number.bindings[reading] for reading in READINGS)
    return written == as_run


def confirmation_rows(plan: PaperPlan, verdicts: Iterable[VerdictRow]) -> list[ConfirmationRow]:
    by_identifier: Mapping[str, VerdictRow] = {row.id: row for row in verdicts}
    rows = []
    for confirming in plan.confirming_sets:
        for algorithm, numbers in confirming.by_algorithm().items():
            for reading in READINGS:
                tally = Tally.of([by_identifier[number.entry.identifier] for number in numbers], reading)
                row = ConfirmationRow(
                    paper=plan.name,
                    algorithm=algorithm,
                    source=confirming.spec.source,
                    reading=reading,
                    numbers=tally.numbers,
                    agrees=tally.agrees,
                    close=tally.close,
                    telling=tally.telling,
                    telling_matches=tally.telling_matches,
                    clean=confirming.spec.clean,
                    same_runs=sum(map(_has_the_same_runs, numbers)),
                    of_the_paper=sum(number.entry.table in plan.tables for number in numbers),
                )
                rows.append(row)
    return rows
