"""Times rivals in turns, so that a busy machine slows them alike."""

import time
from collections.abc import Callable


def microseconds(*rivals: Callable[[], int], rounds: int = 5) -> list[float]:
    """Each rival's least CPU time for one unit of work. A rival returns how many units it did."""
    least = [float("inf")] * len(rivals)
    for _ in range(rounds):
        for index, rival in enumerate(rivals):
            started = time.process_time()
            units = rival()
            least[index] = min(least[index], (time.process_time() - started) / units * 1e6)
    return least
