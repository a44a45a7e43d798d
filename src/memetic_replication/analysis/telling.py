"""Telling numbers: the printed means and medians that most wrong algorithms would miss."""

from typing import NamedTuple

from memetic_replication.analysis.samples import Samples
from memetic_replication.analysis.verdict_rule import MATCHES, assess
from memetic_replication.config.identities import AS_WRITTEN
from memetic_replication.plan.bindings import Binding
from memetic_replication.plan.numbers import HEADLINE_STATISTICS, BoundNumber
from memetic_replication.plan.papers import PaperPlan


class Votes(NamedTuple):
    controls: int
    matching: int  # those that agree with the number, or are close


class ControlVerdicts:
    """Judges printed numbers against any runs, each pair only once."""

    def __init__(self, plan: PaperPlan, samples: Samples) -> None:
        self._plan, self._samples = plan, samples
        self._verdicts: dict[tuple[str, Binding], str] = {}

    def verdict(self, number: BoundNumber, binding: Binding) -> str:
        key = number.entry.identifier, binding
        if key not in self._verdicts:
            self._verdicts[key] = assess(self._plan.paper, number, self._samples.errors(binding)).verdict
        return self._verdicts[key]

    def votes(self, number: BoundNumber) -> Votes:
        """On the problem as the paper describes it. The column's own runs play no part."""
        voters = self._plan.controls.voters(number.bindings[AS_WRITTEN])
        return Votes(len(voters), sum(self.verdict(number, binding) in MATCHES for binding in voters.values()))

    def is_telling(self, number: BoundNumber) -> bool | None:
        """None for a statistic other than a mean or a median."""
        printed = number.entry.printed
        if number.entry.statistic not in HEADLINE_STATISTICS:
            return None
        if printed is None or not number.is_comparable or printed.value <= number.floor(self._plan.paper):
            return False
        votes = self.votes(number)
        return 2 * votes.matching <= votes.controls
