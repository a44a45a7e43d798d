"""The verdicts on printed numbers under each point of a grid of interpretations of a paper."""

from collections.abc import Iterator
from dataclasses import dataclass

from memetic_replication.analysis.intervals import summarise
from memetic_replication.analysis.samples import Samples
from memetic_replication.analysis.verdict_rule import judge_runs
from memetic_replication.config.identities import AS_WRITTEN
from memetic_replication.config.protocol import Slot
from memetic_replication.plan.bindings import bind
from memetic_replication.plan.papers import PaperPlan


@dataclass(frozen=True)
class InterpretationRow:
    summary: str  # its key in the config
    id: str  # of the printed number
    point: list[str]  # the variant and its values; empty for the configured algorithm
    ours: float
    verdict: str


def interpretation_rows(plan: PaperPlan, samples: Samples) -> Iterator[InterpretationRow]:
    """Of each summary of the kind `readings`. A point of a grid that repeats the configured one counts once."""
    paper = plan.paper
    grids = {key: lineup for key, lineup in plan.summaries.items() if paper.summaries[key].kind == "readings"}
    for key, lineup in grids.items():
        for entry in (number.entry for number in plan.numbers):
            if entry.printed is None or entry.is_derived or entry.problem not in lineup.problems:
                continue
            slots = [Slot(own, entry.problem, AS_WRITTEN) for own in lineup.entrants if own.base == entry.entrants[0]]
            for binding in dict.fromkeys(bind(plan.project, slot, plan.name, entry.evaluations) for slot in slots):
                variant = binding.cell.id.variant
                point = [variant.key, *variant.point] if variant else []
                ours = float(summarise(samples.papers_runs(binding), entry.statistic))
                errors = samples.errors(binding)
                verdict = judge_runs(entry.printed, errors, entry.statistic, paper.runs, binding.cell.floor)
                yield InterpretationRow(key, entry.identifier, point, ours, verdict)
