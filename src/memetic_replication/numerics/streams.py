"""Random streams for compiled code: eight SFC64 generators stepped together.

Lane k produces exactly the words of `numpy.random.SFC64(seed.spawn(8)[k])`. NumPy's generator costs a function
call for each draw, which at 1000 variables is as much as the objective itself.
"""

import numpy as np

from memetic_replication.numerics.elementary import cos_two_pi, log, sin_pi
from memetic_replication.numerics.jit import compiled, inlined
from memetic_replication.numerics.lanes import WIDTH, Lanes, first_lane, from_bits, load, splat, sqrt, store, zeros
from memetic_replication.numerics.structs import Indices, Struct, Vector

_BUFFER = 256
_BITS_OF_ONE = 0x3FF << 52


class Stream(Struct):
    state: Indices  # SFC64's words a, b, c and counter, eight lanes of each
    uniforms: Vector
    normals: Vector
    uniforms_used: int = _BUFFER
    normals_used: int = _BUFFER

    @classmethod
    def seeded(cls, seed: np.random.SeedSequence) -> "Stream":
        states = np.array([np.random.SFC64(child).state["state"]["state"] for child in seed.spawn(WIDTH)])
        return cls(state=states.T.ravel().view(np.int64), uniforms=zeros(_BUFFER), normals=zeros(_BUFFER))


@compiled
def _fill_uniform(state: Indices, out: Vector) -> None:
    a, b, c, counter = load(state, 0), load(state, 8), load(state, 16), load(state, 24)
    for at in range(0, _BUFFER, WIDTH):
        word = a + b + counter
        a, b, c, counter = b ^ (b >> 11), c + (c << 3), ((c << 24) | (c >> 40)) + word, counter + 1
        store(out, at, from_bits((word >> 12) | _BITS_OF_ONE) - 1.0)
    store(state, 0, a)
    store(state, 8, b)
    store(state, 16, c)
    store(state, 24, counter)


@compiled
def _fill_normal(state: Indices, out: Vector) -> None:
    """Box-Muller: the first half of the uniforms gives radii, the second angles."""
    _fill_uniform(state, out)
    half = _BUFFER // 2
    for at in range(0, half, WIDTH):
        store(out, at, sqrt(log(1.0 - load(out, at)) * -2.0))
    for at in range(0, half, WIDTH):
        radius, turns = load(out, at), load(out, half + at)
        store(out, at, radius * cos_two_pi(turns))
        store(out, half + at, radius * sin_pi(turns * 2.0))


@inlined
def _take_uniforms(stream: Stream, count: int) -> int:
    if stream.uniforms_used + count > _BUFFER:
        _fill_uniform(stream.state, stream.uniforms)
        stream.uniforms_used = 0
    stream.uniforms_used += count
    return stream.uniforms_used - count


@inlined
def _take_normals(stream: Stream, count: int) -> int:
    if stream.normals_used + count > _BUFFER:
        _fill_normal(stream.state, stream.normals)
        stream.normals_used = 0
    stream.normals_used += count
    return stream.normals_used - count


@compiled
def uniform(stream: Stream) -> float:
    """A draw from [0, 1)."""
    return stream.uniforms[_take_uniforms(stream, 1)]


@compiled
def normal(stream: Stream) -> float:
    return stream.normals[_take_normals(stream, 1)]


@compiled
def cauchy(stream: Stream) -> float:
    angle = splat(uniform(stream) - 0.5)
    return first_lane(sin_pi(angle) / cos_two_pi(angle * 0.5))


@compiled
def below(stream: Stream, limit: int) -> int:
    """A whole number from 0 to `limit` - 1."""
    return int(uniform(stream) * limit)


@inlined
def uniform_lanes(stream: Stream) -> Lanes:
    return load(stream.uniforms, _take_uniforms(stream, WIDTH))


@inlined
def normal_lanes(stream: Stream) -> Lanes:
    return load(stream.normals, _take_normals(stream, WIDTH))


@compiled
def fill_normal(stream: Stream, out: Vector) -> None:
    """Fill a padded vector with standard normal draws."""
    for at in range(0, len(out), WIDTH):
        store(out, at, normal_lanes(stream))


@compiled
def shuffle(stream: Stream, items: Indices, count: int) -> None:
    """Move a uniformly drawn, uniformly ordered sample of `count` items to the front."""
    for at in range(count):
        other = at + below(stream, len(items) - at)
        items[at], items[other] = items[other], items[at]
