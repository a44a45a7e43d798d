"""Runs inside a rewritten copy of the package: puts each mutant before the witnesses that reach it."""

import gc
import json
import os
import signal
import sys
import time
import warnings
from collections import Counter
from pathlib import Path
from typing import NamedTuple

import numpy as np
from threadpoolctl import threadpool_limits

from memetic_replication.config.project import Project
from memetic_replication.gate.witness_traces import CommittedTraces, Trace
from memetic_replication.gate.witnesses import Witness, witnesses
from mutation.switch import state

_SLOWDOWN, _LEAST_SECONDS = 10, 0.3  # of CPU time, before a witness counts as stuck
_SECONDS_ASLEEP = 120  # a mutant that corrupts memory can wait for a lock for ever, using no CPU time


class _Unmutated(NamedTuple):
    """A witness with no mutant switched on."""

    witness: Witness
    trace: Trace
    seconds: float
    reached: np.ndarray  # a flag for each site


def _unmutated(witness: Witness) -> _Unmutated:
    witness.run()  # compiles
    state[:] = 0
    started = time.process_time()
    trace = witness.run()
    return _Unmutated(witness, trace, time.process_time() - started, state != 0)


def _in_turns(originals: list[_Unmutated]) -> list[_Unmutated]:
    """The first witness of each algorithm, then the second of each: those differ most from each other."""
    seen, turns = Counter[str](), []
    for original in originals:
        seen[original.witness.algorithm] += 1
        turns.append(seen[original.witness.algorithm])
    return [originals[index] for index in np.argsort(turns, kind="stable")]


def _is_caught(site: int, reaching: list[_Unmutated]) -> bool:
    """In a process of its own, since a mutant may crash or never end. Either would fail a check too."""
    if not reaching:
        return False
    if (child := os.fork()) == 0:
        try:
            state[0] = site
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stderr.fileno())
            for original in reaching:
                signal.setitimer(signal.ITIMER_PROF, _LEAST_SECONDS + _SLOWDOWN * original.seconds)
                signal.alarm(_SECONDS_ASLEEP)
                if not original.witness.run().repeats(original.trace):
                    os._exit(1)
            os._exit(0)
        finally:
            os._exit(1)
    return os.waitpid(child, 0)[1] != 0


def main(mutants: list[int], output: Path) -> None:
    """Writes the witnesses that differ with no mutant at all, the sites reached, and the mutants caught."""
    project = Project(Path())
    committed = CommittedTraces(project)
    warnings.simplefilter("ignore")
    with threadpool_limits(1):
        originals = [
            _unmutated(witness) for witness in witnesses(project.cells_of(*project.papers, *project.baselines))
        ]
        changed = [f"{b.trace.paper}/{b.trace.witness}" for b in originals if committed.compare(b.trace) == "changed"]
        gc.freeze()  # or a child's first collection would take long enough to count as a catch
        by_the_common, by_the_aimed = [], []
        for site in [] if changed else mutants:
            reaching = _in_turns([original for original in originals if original.reached[site]])
            if _is_caught(site, [original for original in reaching if not original.witness.is_aimed]):
                by_the_common.append(site)
            elif _is_caught(site, [original for original in reaching if original.witness.is_aimed]):
                by_the_aimed.append(site)
    reached = np.flatnonzero(np.any([original.reached for original in originals], axis=0)).tolist()
    outcome = {"changed": changed, "reached": reached, "by_the_common": by_the_common, "by_the_aimed": by_the_aimed}
    output.write_text(json.dumps(outcome))


if __name__ == "__main__":
    main(json.load(sys.stdin), Path(sys.argv[1]))
