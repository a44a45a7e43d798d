"""Runs of the three large-scale algorithms, beside the same runs by another version. See docs/performance.md.

Each version lives in a process of its own, and they take turns, so that a busy machine slows them alike.
"""

import argparse
import os
import subprocess
import sys
from pathlib import Path

from scipy.stats import gmean

ROOT = Path(__file__).parents[1]
WORKER = """
import sys
from pathlib import Path
try:
    from memetic_replication.config.project import Project
    from memetic_replication.runs.runner import execute
except ModuleNotFoundError:  # version 0.1.0
    from memetic_replication.experiments.project import Project
    from memetic_replication.experiments.runner import execute

project = Project(Path(sys.argv[1]))
for line in sys.stdin:
    cell, stop_at = line.split()
    outcome = execute(project.cell(cell).settings, 1, int(stop_at))
    print(outcome.cpu_seconds, outcome.errors[-1].hex(), flush=True)
"""


class Version:
    def __init__(self, checkout: Path) -> None:
        command, environment = [sys.executable, "-c", WORKER, checkout], os.environ | {"PYTHONPATH": f"{checkout}/src"}
        self._worker = subprocess.Popen(
            command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, env=environment, text=True
        )

    def run(self, cell: str, evaluations: int) -> tuple[float, str]:
        print(cell, evaluations, file=self._worker.stdin, flush=True)
        seconds, error = self._worker.stdout.readline().split()
        return float(seconds), error


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("peer", type=Path, help="a checkout of the other version")
    parser.add_argument("--functions", type=int, nargs="+", default=range(1, 16))
    parser.add_argument("--evaluations", type=int, default=3_000_000, help="fewer give a quick look")
    arguments = parser.parse_args()
    versions, overall = [Version(arguments.peer), Version(ROOT)], []
    for algorithm in "ihdels", "decc-g", "mos":
        ratios = []
        for function in arguments.functions:
            cell = f"ihdels/{algorithm}/f{function:02}-d1000"
            if not ratios or function == 12:  # compile, for the suite's two kinds of objective
                for version in versions:
                    version.run(cell, 300_000)
            (theirs, their_error), (ours, our_error) = (
                version.run(cell, arguments.evaluations) for version in versions
            )
            assert our_error == their_error, f"{cell} does not keep its bits"
            ratios.append(theirs / ours)
            print(f"{cell:26} peer {theirs:6.2f} s, ours {ours:6.2f} s: {ratios[-1]:.2f}", flush=True)
        print(f"{algorithm}: geometric mean {gmean(ratios):.2f}")
        overall += ratios
    print(f"all: geometric mean {gmean(overall):.2f}")
