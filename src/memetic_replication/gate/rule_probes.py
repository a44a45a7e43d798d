"""A digest of what the verdict rule does, which a rename or a comment leaves as it is."""

import hashlib
from collections.abc import Iterator
from functools import cache

import numpy as np

from memetic_replication.analysis.intervals import STATISTICS, prediction_interval, summarise
from memetic_replication.analysis.verdict_rule import judge, judge_runs
from memetic_replication.importers.numbers import NumberReader

_FACTORS = [(1 + step / 64) * scale for scale in (0.125, 0.25, 0.5, 1, 2, 4) for step in range(64)]


def _answers(errors: np.ndarray, statistic: str, runs: int) -> Iterator[str]:
    """The interval, and the verdicts on printed numbers from an eighth of ours to eight times it."""
    reader = NumberReader([])
    ours = float(summarise(errors[:runs], statistic))
    interval = prediction_interval(errors, statistic, runs)
    yield f"{interval[0]:.6g} {interval[1]:.6g}"
    for place, factor in enumerate(_FACTORS):
        printed = reader.read(f"{ours * factor:.2e}", f"a {statistic}")
        assert printed is not None
        yield judge(printed, ours, interval, floor=1e-8)
        yield judge(printed, ours, interval, floor=1.5 * ours)
        if place % 64 == 0:
            yield judge_runs(printed, errors, statistic, runs, floor=1e-8)


@cache
def rule_digest() -> str:
    """The errors are whole numbers, so that their sums have the same bits on every machine."""
    generator, answers = np.random.RandomState(0), list[str]()
    for seeds, runs, least in (10, 10, 1), (50, 25, 700):
        errors = generator.randint(least, 1000, seeds).astype(float) ** 2
        for statistic in STATISTICS:
            answers += _answers(errors, statistic, runs)
    return hashlib.sha256(" ".join(answers).encode()).hexdigest()[:16]
