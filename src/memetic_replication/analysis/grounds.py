"""The results on one common ground: average ranks, duels with the reference, and the share of targets reached."""

import math
import zlib
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Literal

import numpy as np
import scipy

from memetic_replication.analysis.rank_sum import rank_sum_test
from memetic_replication.analysis.ranks import are_tied, rank_biserial, ranks_with_ties, two_sided_p
from memetic_replication.config.grounds import Ground, GroundEntrant
from memetic_replication.config.identities import CellId
from memetic_replication.config.settings import trace_points
from memetic_replication.runs.store import Runs

ALL_FUNCTIONS = "All"  # the class that has every function
TIE = 0.01  # medians within this share of each other tie, so that the last digits of a plateau decide nothing
LEVEL = 0.05
REPLICATIONS = 2000
TARGETS_IN_A_DECADE = 5  # as in COCO

Standing = Literal["ahead", "behind", "not told apart"]


@dataclass(frozen=True)
class MedianRow:
    ground: str
    algorithm: str
    function: int
    cell: str
    median: float  # of the final errors, and no lower than the floor


@dataclass(frozen=True)
class GroundRankRow:
    ground: str
    functions: str  # the name of their class
    algorithm: str
    rank: float
    low: float  # the edges of its 95% interval
    high: float


@dataclass(frozen=True)
class DuelRow:
    """An algorithm against a reference."""

    ground: str
    algorithm: str
    reference: str
    better: int  # on so many functions
    level: int
    worse: int
    p: float
    standing: Standing
    wilcoxon_p: float  # the other usual test, on the medians...
    wilcoxon_standing: Standing  # ...and its outcome

    @property
    def has_too_few(self) -> bool:
        """Whether so few functions differ that the sign test could never decide."""
        return 2 * 0.5 ** (self.better + self.worse) >= LEVEL


@dataclass(frozen=True)
class TargetRow:
    ground: str
    functions: str
    algorithm: str
    evaluations: int
    share: float  # of all triples of a function, a run and a target


def rank_intervals(errors: np.ndarray, random: np.random.Generator) -> tuple[np.ndarray, np.ndarray]:
    """Of each algorithm's average rank by its medians, when the functions and the runs are drawn again.

    The axes of `errors` are functions, algorithms and runs.
    """
    functions, _, runs = errors.shape
    averages = []
    for _ in range(REPLICATIONS):
        drawn = errors[random.integers(functions, size=functions)]
        drawn = np.take_along_axis(drawn, random.integers(runs, size=drawn.shape), axis=-1)
        averages.append(ranks_with_ties(np.median(drawn, axis=-1), TIE).mean(axis=0))
    low, high = np.quantile(averages, [LEVEL / 2, 1 - LEVEL / 2], axis=0)
    return low, high


def duel(own: np.ndarray, reference: np.ndarray, floor: float) -> tuple[int, int]:
    """On how many functions, which are the rows, its runs are better and worse by the rank-sum test."""
    signs = []
    for first, second in zip(own, reference, strict=True):
        if not are_tied(np.median(first), np.median(second), TIE):
            signs.append(rank_sum_test(first, second, floor).sign)
    return signs.count("+"), signs.count("−")


def sign_test(better: int, worse: int) -> tuple[float, Standing]:
    if better == worse:
        return 1.0, "not told apart"
    p = float(scipy.stats.binomtest(better, better + worse).pvalue)
    if p >= LEVEL:
        return p, "not told apart"
    return p, "ahead" if better > worse else "behind"


def signed_rank_test(own: np.ndarray, reference: np.ndarray) -> tuple[float, Standing]:
    """Wilcoxon's, on the medians of each function. Those that tie are left out."""
    reference = np.where(are_tied(own, reference, TIE), own, reference)
    p = float(two_sided_p(own, reference))
    if p >= LEVEL:
        return p, "not told apart"
    return p, "ahead" if rank_biserial(own, reference) > 0 else "behind"


def target_errors(highest: float, floor: float) -> np.ndarray:
    """From the lowest up, evenly spaced in their logarithms."""
    return np.geomspace(floor, highest, round(TARGETS_IN_A_DECADE * math.log10(highest / floor)) + 1)


def share_reached(errors: np.ndarray, targets: np.ndarray) -> np.ndarray:
    """For each error, the share of the targets that are at or above it."""
    return 1 - np.searchsorted(targets, errors, side="left") / len(targets)


class GroundAnalysis:
    def __init__(self, ground: Ground, references: list[GroundEntrant], stored: Mapping[CellId, Runs]) -> None:
        self._ground, self._spec, self._references = ground, ground.spec, references
        self._floor = ground.spec.suite.floor
        self._keys = [entrant.key for entrant in ground.entrants]
        self._evaluations = trace_points(ground.spec.evaluations)
        # Its axes are functions, algorithms, runs and evaluations.
        self._traces = np.array(
            [
                [self._trace(stored[ground.cell(entrant, function)]) for entrant in ground.entrants]
                for function in ground.spec.functions
            ]
        )
        self._finals = self._traces[..., -1]

    def _trace(self, runs: Runs) -> np.ndarray:
        """At the last of its own checkpoints that does not pass each of the ground's, so it is never flattered."""
        columns = np.searchsorted(runs.checkpoints, self._evaluations, side="right") - 1
        return np.maximum(runs.errors[: self._spec.runs, columns], self._floor)

    def _classes(self) -> dict[str, list[int]]:
        """The places of each class's functions on the first axis."""
        functions = self._spec.functions
        classes = {ALL_FUNCTIONS: functions} | self._spec.classes
        return {name: [functions.index(function) for function in members] for name, members in classes.items()}

    def medians(self) -> Iterator[MedianRow]:
        for function, medians in zip(self._spec.functions, np.median(self._finals, axis=-1), strict=True):
            for entrant, median in zip(self._ground.entrants, medians, strict=True):
                cell = self._ground.cell(entrant, function)
                yield MedianRow(self._ground.name, entrant.key, function, cell.name, float(median))

    def ranks(self) -> Iterator[GroundRankRow]:
        for name, places in self._classes().items():
            errors = self._finals[places]
            ranks = ranks_with_ties(np.median(errors, axis=-1), TIE).mean(axis=0)
            random = np.random.default_rng(zlib.crc32(f"{self._ground.name}/{name}".encode()))
            for key, rank, low, high in zip(self._keys, ranks, *rank_intervals(errors, random), strict=True):
                yield GroundRankRow(self._ground.name, name, key, float(rank), float(low), float(high))

    def _duel(self, algorithm: str, reference: str) -> DuelRow:
        own, theirs = (self._finals[:, self._keys.index(key)] for key in (algorithm, reference))
        better, worse = duel(own, theirs, self._floor)
        p, standing = sign_test(better, worse)
        wilcoxon_p, wilcoxon_standing = signed_rank_test(np.median(own, axis=-1), np.median(theirs, axis=-1))
        return DuelRow(
            ground=self._ground.name,
            algorithm=algorithm,
            reference=reference,
            better=better,
            level=len(own) - better - worse,
            worse=worse,
            p=p,
            standing=standing,
            wilcoxon_p=wilcoxon_p,
            wilcoxon_standing=wilcoxon_standing,
        )

    def duels(self) -> Iterator[DuelRow]:
        for reference in self._references:
            yield from (self._duel(key, reference.key) for key in self._keys if key != reference.key)

    def targets(self) -> Iterator[TargetRow]:
        reached = share_reached(self._traces, target_errors(self._spec.highest_target, self._floor)).mean(axis=2)
        for name, places in self._classes().items():
            for key, shares in zip(self._keys, reached[places].mean(axis=0), strict=True):
                for evaluations, share in zip(self._evaluations, shares, strict=True):
                    yield TargetRow(self._ground.name, name, key, evaluations, float(share))
