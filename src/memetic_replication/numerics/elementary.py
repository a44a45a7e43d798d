"""Branch-free exp, log, sine and cosine on lanes.

The C library's versions do not vectorise and differ between platforms. These use Chebyshev fits and are good
to a few units in the last place (the tests measure them against mpmath).
"""

import math

from memetic_replication.numerics.jit import inlined
from memetic_replication.numerics.lanes import (
    Lanes,
    clip,
    first_lane,
    fma,
    from_bits,
    nearest_integer,
    polynomial,
    splat,
    to_bits,
    where,
)

# Adding this to a small whole number leaves that number in the low bits of the mantissa.
_TO_LOW_BITS = 1.5 * 2.0**52
_LN2_HIGH, _LN2_LOW = 0.6931471803691238, 1.9082149292705877e-10
_LOG2_E = 1.4426950408889634
_BITS_OF_ONE, _BITS_OF_ROOT_HALF, _BITS_OF_TWO_TO_52 = 0x3FF << 52, 0x3FE6A09E667F3BCD, 0x433 << 52

# fmt: off
# (exp(r) - 1) / r for |r| <= ln(2) / 2
_EXP = (1.0, 0.5000000000000006, 0.1666666666666667, 0.04166666666657314, 0.008333333333326141,
        0.0013888888932488599, 0.00019841269874800493, 2.4801504346997686e-05, 2.7557255425746435e-06,
        2.7626357241447223e-07, 2.510520637395701e-08)
# (exp(r) - 1) / r for |r| <= 0.098
_SMALL_EXP = (0.9999999999999998, 0.5, 0.16666666666727706, 0.041666666666727706, 0.008333333015558475,
              0.0013888888571122354, 0.00019846563686642466, 2.4806881041038407e-05)
# (2 atanh(s) / s - 2) / s², in powers of s², for |s| <= 0.1716
_LOG = (0.666666666666667, 0.39999999999899505, 0.28571428625975487, 0.2222221113479508,
        0.18182889125261723, 0.15331721600556042, 0.14616449685043406)
# sin(πr) / r, in powers of r², for |r| <= 1/2
_SIN = (3.141592653589793, -5.167712780049969, 2.5501640398773007, -0.5992645293189447, 0.0821458865731029,
        -0.007370430505916944, 0.0004662998161898394, -2.1903497074626018e-05, 7.697826768224191e-07)
# fmt: on


@inlined
def _power_of_two(n: Lanes) -> Lanes:
    return from_bits(to_bits(n + (_TO_LOW_BITS + 1023.0)) << 52)


@inlined
def _exp_in_parts(x: Lanes) -> tuple[Lanes, Lanes]:
    """m and a whole n, such that exp(x) = m · 2^n."""
    n = nearest_integer(x * _LOG2_E)
    r = fma(n, -_LN2_LOW, fma(n, -_LN2_HIGH, x))
    return fma(polynomial(r, _EXP), r, 1.0), n


@inlined
def exp(x: Lanes) -> Lanes:
    mantissa, n = _exp_in_parts(clip(x, -750.0, 710.0))
    half = nearest_integer(n * 0.5)  # scaling twice reaches the subnormals and infinity
    return mantissa * _power_of_two(half) * _power_of_two(n - half)


@inlined
def exp_without_underflow(x: Lanes) -> Lanes:
    """The bits of `exp`, in fewer steps, for x >= -700."""
    mantissa, n = _exp_in_parts(where(x > 710.0, 710.0, x))
    half = mantissa * from_bits(to_bits(n + (_TO_LOW_BITS + 1022.0)) << 52)  # 2^n itself may overflow
    return half + half


@inlined
def small_exp(x: Lanes) -> Lanes:
    """exp(x) for |x| <= 0.098."""
    return fma(polynomial(x, _SMALL_EXP), x, 1.0)


@inlined
def log(x: Lanes) -> Lanes:
    """ln(x) for a positive normal x. Zero and subnormals give about -709, so `0 * log(0)` is 0."""
    bits = to_bits(x) + (_BITS_OF_ONE - _BITS_OF_ROOT_HALF)
    exponent = from_bits((bits >> 52) | _BITS_OF_TWO_TO_52) - (2.0**52 + 1023.0)
    mantissa = from_bits((bits & (2**52 - 1)) + _BITS_OF_ROOT_HALF)
    s = (mantissa - 1.0) / (mantissa + 1.0)
    square = s * s
    return fma(exponent, math.log(2.0), s * fma(polynomial(square, _LOG), square, 2.0))


@inlined
def unsigned_sin_pi(x: Lanes) -> Lanes:
    """±sin(πx), for callers that square it."""
    r = x - nearest_integer(x)
    return r * polynomial(r * r, _SIN)


@inlined
def sin_pi(x: Lanes) -> Lanes:
    """sin(πx)."""
    odd = to_bits(nearest_integer(x) + _TO_LOW_BITS) << 63
    return from_bits(to_bits(unsigned_sin_pi(x)) ^ odd)


@inlined
def cos_two_pi(x: Lanes) -> Lanes:
    """cos(2πx), exactly 1 near whole numbers."""
    sine = unsigned_sin_pi(x)
    return fma(sine * -2.0, sine, 1.0)


@inlined
def scalar_exp(x: float) -> float:
    return first_lane(exp(splat(x)))


@inlined
def scalar_log(x: float) -> float:
    return first_lane(log(splat(x)))
