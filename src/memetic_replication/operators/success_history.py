"""SHADE's memory of the scale factors F and crossover rates CR that lately succeeded (Tanabe and Fukunaga 2013)."""

import math

import numpy as np

from memetic_replication.numerics.jit import inlined
from memetic_replication.numerics.streams import Stream, below, cauchy, normal
from memetic_replication.numerics.structs import Struct, Vector

SPREAD = 0.1  # of F and CR about a slot's values
TERMINAL = -1.0  # a negative slot of M_CR gives CR = 0
_FIRST_VALUE = 0.5


class SuccessHistory(Struct):
    scales: Vector  # M_F
    rates: Vector  # M_CR
    won_scales: Vector  # of this generation's successes
    won_rates: Vector
    gains: Vector
    successes: int = 0
    largest_gain: float = 0.0
    next_slot: int = 0

    @classmethod
    def create(cls, slots: int, members: int) -> "SuccessHistory":
        return cls(
            scales=np.full(slots, _FIRST_VALUE),
            rates=np.full(slots, _FIRST_VALUE),
            won_scales=np.zeros(members),
            won_rates=np.zeros(members),
            gains=np.zeros(members),
        )

    def forget(self) -> None:
        self.scales[:] = _FIRST_VALUE
        self.rates[:] = _FIRST_VALUE


@inlined
def draw_about(central_scale: float, central_rate: float, stream: Stream) -> tuple[float, float]:
    rate = 0.0
    if central_rate >= 0.0:
        rate = min(max(central_rate + SPREAD * normal(stream), 0.0), 1.0)
    scale = 0.0
    while scale <= 0.0:
        scale = central_scale + SPREAD * cauchy(stream)
    return min(scale, 1.0), rate


@inlined
def draw_settings(history: SuccessHistory, stream: Stream) -> tuple[float, float]:
    """F in (0, 1] and CR in [0, 1], about the values of a random slot."""
    slot = below(stream, len(history.scales))
    return draw_about(history.scales[slot], history.rates[slot], stream)


@inlined
def note_success(history: SuccessHistory, scale: float, rate: float, gain: float) -> None:
    """An infinite gain is not noted, since it would leave the others no weight."""
    if not math.isfinite(gain):
        return
    history.won_scales[history.successes] = scale
    history.won_rates[history.successes] = rate
    history.gains[history.successes] = gain
    history.successes += 1
    history.largest_gain = max(history.largest_gain, gain)


@inlined
def _moments(history: SuccessHistory, values: Vector) -> tuple[float, float, float]:
    """The sums of w, w·v and w·v². The weights w follow the gains, scaled so that no sum overflows."""
    weights, first, second = 0.0, 0.0, 0.0
    for success in range(history.successes):
        weight = history.gains[success] / history.largest_gain
        weights += weight
        first += weight * values[success]
        second += weight * values[success] * values[success]
    return weights, first, second


@inlined
def arithmetic_mean(history: SuccessHistory, values: Vector) -> float:
    weights, first, _ = _moments(history, values)
    return first / weights


@inlined
def lehmer_mean(history: SuccessHistory, values: Vector) -> float:
    """Σw·v² / Σw·v, which leans towards large values. It is 0 where the divisor is."""
    _, first, second = _moments(history, values)
    if first == 0.0:
        return 0.0
    return second / first


@inlined
def remember(history: SuccessHistory, scale: float, rate: float) -> None:
    """Write the means of this generation's successes into the next slot, and begin a new generation."""
    history.scales[history.next_slot] = scale
    history.rates[history.next_slot] = rate
    history.next_slot = (history.next_slot + 1) % len(history.scales)
    history.successes = 0
    history.largest_gain = 0.0


@inlined
def remember_halfway(history: SuccessHistory, scale: float, rate: float) -> None:
    """As `remember`, but the slot moves only halfway to the means."""
    slot = history.next_slot
    remember(history, (history.scales[slot] + scale) / 2, (history.rates[slot] + rate) / 2)
