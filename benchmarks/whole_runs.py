"""Full evaluations and whole runs on CEC 2013 LSGO, beside another version's. See docs/performance.md.

Each version lives in a process of its own, and they take turns, so that a busy machine slows them alike.
"""

import argparse
import os
import subprocess
import sys
from pathlib import Path
from statistics import median

from scipy.stats import gmean

ROOT = Path(__file__).parents[1]
ALGORITHMS = "ihdels", "decc-g", "mos", "sacc-style"
TURNS = 100  # at evaluating 50 points
WORKER = """
import functools
import sys
import time
from pathlib import Path

import numpy as np
from memetic_replication import benchmark
try:
    from memetic_replication.config.project import Project
    from memetic_replication.runs.runner import execute
except ModuleNotFoundError:  # version 0.1.0
    from memetic_replication.experiments.project import Project
    from memetic_replication.experiments.runner import execute

@functools.cache
def with_points(function):
    f = benchmark("cec2013lsgo", int(function))
    return f, np.random.default_rng(0).uniform(*f.interval, (50, f.dim))

def evaluate(function):
    f, points = with_points(function)
    f(points)  # fills the CPU's caches
    started = time.process_time()
    values = f(points)
    return time.process_time() - started, values

def run(cell, stop_at):
    outcome = execute(project.cell(cell).settings, 1, int(stop_at))
    return outcome.cpu_seconds, np.array(outcome.errors)

project = Project(Path(sys.argv[1]))
for line in sys.stdin:
    task, *arguments = line.split()
    seconds, values = {"evaluate": evaluate, "run": run}[task](*arguments)
    print(seconds, values.tobytes().hex(), flush=True)
"""


class Version:
    def __init__(self, checkout: Path) -> None:
        command, environment = [sys.executable, "-c", WORKER, checkout], os.environ | {"PYTHONPATH": f"{checkout}/src"}
        self._worker = subprocess.Popen(
            command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, env=environment, text=True
        )

    def do(self, task: str) -> tuple[float, str]:
        """Its CPU time, and the bits of its results."""
        print(task, file=self._worker.stdin, flush=True)
        seconds, bits = self._worker.stdout.readline().split()
        return float(seconds), bits


def speed_up(peer: Version, ours: Version, task: str) -> float:
    (their_seconds, their_bits), (our_seconds, our_bits) = peer.do(task), ours.do(task)
    assert our_bits == their_bits, f"{task} does not keep its bits"
    return their_seconds / our_seconds


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("peer", type=Path, help="a checkout of the other version")
    parser.add_argument("--functions", type=int, nargs="+", default=range(1, 16), help="of the whole runs")
    parser.add_argument("--evaluations", type=int, default=3_000_000, help="fewer give a quick look")
    arguments = parser.parse_args()
    versions = Version(arguments.peer), Version(ROOT)

    ratios = [median(speed_up(*versions, f"evaluate {function}") for _ in range(TURNS)) for function in range(1, 16)]
    print("full evaluations:", *(f"F{k + 1} {ratio:.2f}" for k, ratio in enumerate(ratios)))
    print(f"full evaluations: geometric mean {gmean(ratios):.2f}", flush=True)

    ratios = []
    for algorithm in ALGORITHMS:
        cells = [f"ihdels/{algorithm}/f{function:02}-d1000" for function in arguments.functions]
        speed_up(*versions, f"run {cells[0]} 300000")  # compiles
        for cell in cells:
            ratios.append(speed_up(*versions, f"run {cell} {arguments.evaluations}"))
            print(f"{cell:30} {ratios[-1]:.2f}", flush=True)
    print(f"whole runs: geometric mean {gmean(ratios):.2f}")
