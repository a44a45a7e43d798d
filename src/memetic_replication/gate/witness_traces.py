"""What each witness did, as rows of `results/witnesses.csv`, and whether it still does."""

from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Literal, NamedTuple

import numpy as np

from memetic_replication.config.project import Project
from memetic_replication.tidy import read_rows

WITNESS_FILE = "results/witnesses.csv"
Comparison = Literal["same", "changed", "new"]


class WitnessKey(NamedTuple):
    paper: str
    algorithm: str
    definition: str


@dataclass(frozen=True)
class Trace:
    paper: str
    algorithm: str
    witness: str  # its name
    definition: str  # a hash of its method, parameters and problem
    tolerance: str  # relative, of the errors; 0 unless BLAS takes part
    points_digest: str  # of every point evaluated, and of the failures recovered from
    errors: str  # the best one after each quarter of the run

    @property
    def key(self) -> WitnessKey:
        return WitnessKey(self.paper, self.algorithm, self.definition)

    def repeats(self, earlier: "Trace") -> bool:
        if self.points_digest != earlier.points_digest:
            return False
        if self.errors == earlier.errors or not float(self.tolerance):
            return self.errors == earlier.errors
        try:
            ours, theirs = np.array([self.errors.split(), earlier.errors.split()], float)
        except ValueError:
            return False
        return bool(np.allclose(theirs, ours, rtol=float(self.tolerance), atol=0))


class CommittedTraces:
    """An absent or unreadable file holds no witness."""

    def __init__(self, project: Project) -> None:
        self.path: Path = project.root / WITNESS_FILE
        try:
            self.traces = {trace.key: trace for trace in read_rows(Trace, self.path)}
        except (FileNotFoundError, ValueError):
            self.traces = {}

    def compare(self, trace: Trace) -> Comparison:
        if trace.key not in self.traces:
            return "new"
        return "same" if trace.repeats(self.traces[trace.key]) else "changed"

    def comparisons(self, traces: Iterable[Trace]) -> dict[WitnessKey, Comparison]:
        return {trace.key: self.compare(trace) for trace in traces}
