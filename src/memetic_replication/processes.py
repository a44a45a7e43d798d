"""Ending processes, so that none is left behind."""

import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import NoReturn

import psutil


def kill_descendants(process: int) -> None:
    with suppress(psutil.NoSuchProcess):
        for descendant in psutil.Process(process).children(recursive=True):
            with suppress(psutil.NoSuchProcess):
                descendant.kill()


def kill_with_descendants(process: int) -> None:
    """Of a child that has not been waited for. It is stopped first, so that it can start no other meanwhile."""
    psutil.Process(process).suspend()
    kill_descendants(process)
    psutil.Process(process).kill()


@contextmanager
def cleaning_up_on_sigterm() -> Iterator[None]:
    """SIGTERM then raises `SystemExit`. Compiled code would delay that, so it is for code that mostly waits."""

    def leave(number: int, frame: object) -> NoReturn:
        raise SystemExit(128 + number)

    if threading.current_thread() is not threading.main_thread():  # no other may handle signals
        yield
        return
    before = signal.signal(signal.SIGTERM, leave)
    try:
        yield
    finally:
        signal.signal(signal.SIGTERM, before)
