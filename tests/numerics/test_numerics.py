import mpmath
import numba
import numpy as np
import pytest
from scipy import stats
from support import stream

from memetic_replication.numerics import elementary
from memetic_replication.numerics.eigen import decompose
from memetic_replication.numerics.lanes import first_lane, pad, splat, zeros
from memetic_replication.numerics.ordering import median, sort_descending
from memetic_replication.numerics.rotation import panels, rotate, rotate_each
from memetic_replication.numerics.streams import cauchy, normal, shuffle, uniform

RANDOM = np.random.default_rng(0)
WIDE = np.concatenate([RANDOM.uniform(-3, 3, 500), RANDOM.choice([-1, 1], 500) * 10 ** RANDOM.uniform(-30, 14, 500)])


@pytest.mark.parametrize(
    ("name", "exact", "arguments", "least_scale"),
    [
        ("exp", mpmath.exp, RANDOM.uniform(-708, 709, 1000), 0),
        ("small_exp", mpmath.exp, RANDOM.uniform(-0.098, 0.098, 1000), 0),
        ("log", mpmath.log, np.append(10 ** RANDOM.uniform(-307, 308, 500), RANDOM.uniform(0.5, 2, 500)), 0),
        ("sin_pi", mpmath.sinpi, WIDE, 0),
        ("cos_two_pi", lambda x: mpmath.cospi(2 * x), WIDE, 1),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_vector_maths_is_good_to_a_few_units_in_the_last_place(name, exact, arguments, least_scale):
    function = getattr(elementary, name)
    ours = numba.njit(lambda x: first_lane(function(splat(x))))
    with mpmath.workdps(40):
        for x in arguments:
            wanted = exact(mpmath.mpf(x))
            assert abs(ours(x) - wanted) <= 6 * 2.0**-52 * max(abs(wanted), least_scale)


def test_the_shorter_exponential_has_the_same_bits():
    short = numba.njit(lambda x: first_lane(elementary.exp_without_underflow(splat(x))))
    full = numba.njit(lambda x: first_lane(elementary.exp(splat(x))))
    arguments = [*RANDOM.uniform(-700, 720, 2000), *RANDOM.uniform(709, 710, 200), -700.0, 0.0, 1e300, np.inf, np.nan]
    np.testing.assert_array_equal(list(map(short, arguments)), list(map(full, arguments)))


def test_each_lane_is_numpys_sfc64():
    ours = stream(5)
    draws = np.array([uniform(ours) for _ in range(800)]).reshape(-1, 8)
    for lane, child in enumerate(np.random.SeedSequence(5).spawn(8)):
        assert (draws[:, lane] == (np.random.SFC64(child).random_raw(100) >> 12) / 2.0**52).all()


@pytest.mark.parametrize(("draw", "distribution"), [(normal, "norm"), (cauchy, "cauchy")])
def test_draws_have_their_distribution(draw, distribution):
    ours = stream()
    assert stats.kstest([draw(ours) for _ in range(20_000)], distribution).pvalue > 0.001


def test_shuffles_are_uniform():
    ours, counts = stream(), {}
    for _ in range(4800):
        shuffle(ours, items := np.arange(4), 4)
        counts[tuple(items)] = counts.get(tuple(items), 0) + 1
    assert len(counts) == 24
    assert stats.chisquare(list(counts.values())).pvalue > 0.001


@pytest.mark.parametrize("size", [1, 8, 9, 17, 25, 33, 41, 50, 64, 100])
def test_rotations_match_numpy_and_each_other(size):
    random = np.random.default_rng(size)
    matrix, vectors = random.normal(size=(size, size)), pad(random.normal(size=(12, size)))
    alone = zeros(12, size)
    for vector, out in zip(vectors, alone, strict=True):
        rotate(panels(matrix), size, vector, out)
    assert alone[:, :size] == pytest.approx(vectors[:, :size] @ matrix.T, abs=1e-12)
    for count in range(13):
        chosen = np.flatnonzero(random.permutation(12) < count)
        together = zeros(count * size + 8)  # end to end, without their padding
        rotate_each(panels(matrix), size, vectors.ravel(), chosen * vectors.shape[1], together, np.arange(count) * size)
        assert (together[: count * size] == alone[chosen, :size].ravel()).all()


@pytest.mark.parametrize("size", [1, 2, 9, 30, 50])
@pytest.mark.parametrize("decades", [0, 1, 14])
def test_eigendecomposition_matches_lapack(size, decades):
    basis = np.linalg.qr(RANDOM.normal(size=(size, size)))[0]
    matrix = basis * np.logspace(0, -decades, size) @ basis.T
    matrix, values, vectors = (matrix + matrix.T) / 2, zeros(size), zeros(size, size)
    assert decompose(pad(matrix), values, vectors, zeros(4, size))
    values, vectors = values[:size], vectors[:, :size]
    assert np.sort(values) == pytest.approx(np.linalg.eigvalsh(matrix), abs=1e-14)
    assert vectors @ vectors.T == pytest.approx(np.eye(size), abs=1e-13)
    assert vectors.T * values @ vectors == pytest.approx(matrix, abs=1e-14)


def test_eigendecomposition_reports_failure():
    assert not decompose(pad(np.array([[1, np.nan], [np.nan, 1]])), zeros(2), zeros(2, 2), zeros(4, 2))


def test_sorting_and_median_match_numpy():
    for size in range(1, 40):
        values, order = RANDOM.integers(0, 9, size).astype(float), np.arange(size)
        sort_descending(order, values)
        assert (order == np.argsort(-values, kind="stable")).all()
        assert median(values.copy()) == np.median(values)
