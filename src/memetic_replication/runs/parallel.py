"""Makes runs for a command that shows them and keeps nothing: on several cores, where that pays."""

import multiprocessing
import os
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from typing import NamedTuple

from memetic_replication.config.settings import Settings
from memetic_replication.errors import UserError
from memetic_replication.processes import cleaning_up_on_sigterm, kill_descendants
from memetic_replication.runs.runner import Outcome, execute
from memetic_replication.user_code import is_external


class RunJob(NamedTuple):
    settings: Settings
    number: int


def all_cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def _execute(job: RunJob) -> Outcome:
    return execute(job.settings, job.number)


def execute_all(jobs: list[RunJob], cores: int) -> Iterator[Outcome]:
    """In their order."""
    if cores == 1 or len(jobs) == 1:
        yield from map(_execute, jobs)
        return
    if not is_external(jobs[0].settings.method):
        execute(jobs[0].settings, 1, stop_at=1)  # compiles once, for all the processes
    pool = ProcessPoolExecutor(min(cores, len(jobs)), multiprocessing.get_context("fork"))
    try:
        with cleaning_up_on_sigterm():
            yield from pool.map(_execute, jobs)
    except BrokenProcessPool:
        raise UserError("the process of a run died; `--cores 1` shows how") from None
    except BaseException:
        kill_descendants(os.getpid())
        raise
    finally:
        pool.shutdown(cancel_futures=True)
