"""Runs inside a rewritten copy of the package: puts each mutant before the witnesses that reach it."""

import json
import os
import signal
import sys
import time
import warnings
from pathlib import Path

import numpy as np
from threadpoolctl import threadpool_limits

from memetic_replication.experiments.project import Project
from memetic_replication.gate.mutation.switch import state
from memetic_replication.gate.testimony import same_trace
from memetic_replication.gate.witnesses import Witness, witnesses

_SLOWDOWN, _LEAST_SECONDS = 10, 0.3  # of CPU time, before a witness counts as stuck


def _is_caught(site: int, reaching: list[tuple[Witness, tuple[str, str], float]]) -> bool:
    """In a process of its own, since a mutant may crash or never end. Either would fail a check too."""
    if (child := os.fork()) == 0:
        try:
            state[0] = site
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stderr.fileno())
            for witness, trace, seconds in reaching:
                signal.setitimer(signal.ITIMER_PROF, _LEAST_SECONDS + _SLOWDOWN * seconds)
                if not same_trace(trace, witness.trace(), witness.problem.tolerance):
                    os._exit(1)
            os._exit(0)
        finally:
            os._exit(1)
    return os.waitpid(child, 0)[1] != 0


def main(mutants: list[int], output: Path) -> None:
    """Writes the unchanged traces, the sites that they reach, and the mutants caught."""
    project, baseline, reached = Project(Path()), [], []
    warnings.simplefilter("ignore")
    with threadpool_limits(1):
        for witness in witnesses(project.cells_of(*project.papers)):
            witness.trace()  # compiles
            state[:], started = 0, time.process_time()
            baseline.append((witness, witness.trace(), time.process_time() - started))
            reached.append(state != 0)
        caught = []
        for site in mutants:
            reaching = [own for own, sites in zip(baseline, reached, strict=True) if sites[site]]
            # The first witnesses of each algorithm differ most from each other, so they come first.
            turns = {
                id(own): sum(o[0].algorithm == own[0].algorithm for o in reaching[:k]) for k, own in enumerate(reaching)
            }
            if reaching and _is_caught(site, sorted(reaching, key=lambda own: turns[id(own)])):
                caught.append(site)
    traces = {witness.definition: trace for witness, trace, _ in baseline}
    output.write_text(
        json.dumps({"traces": traces, "reached": np.any(reached, axis=0).nonzero()[0].tolist(), "caught": caught})
    )


if __name__ == "__main__":
    main(json.load(sys.stdin), Path(sys.argv[1]))
