import formulas
import numpy as np
import pytest
from optproblems import cec2005 as peer
from scipy import stats
from support import ROOT

from memetic_replication import benchmark
from memetic_replication.errors import UserError
from memetic_replication.numerics.lanes import pad, zeros
from memetic_replication.problems import isda2009
from memetic_replication.problems.evaluator import accept_move, evaluate, try_move
from memetic_replication.problems.suites import SUITES

# The organisers' values are not ours to redistribute, so these tests run only where they lie beside the checkout.
REFERENCES = ROOT.parent / "shared" / "benchmarks"
FUNCTIONS = [(name, k) for name, suite in SUITES.items() for k in suite.numbers]
OLDER = ("isda2009", "cec2005", "cec2013lsgo")
RELATIVE = {("cec2005", 22): 1e-8, ("cec2005", 24): 1e-9, ("cec2005", 25): 1e-9, ("cec2013lsgo", 10): 1e-9}
ABSOLUTE_IN_LSGO = {12: 1e-18, 2: 1e-10, 3: 1e-13, 5: 1e-8, 6: 1e-8, 9: 1e-6, 10: 1e-7}


def points(f, count=3):
    return np.random.default_rng(1).uniform(*f.interval, (count, f.dim))


@pytest.mark.skipif(not REFERENCES.is_dir(), reason="the organisers' reference values are not here")
@pytest.mark.parametrize(("suite", "function"), [pair for pair in FUNCTIONS if pair[0] in OLDER])
def test_values_match_the_organisers_code(suite, function):
    stored, shifts = np.load(REFERENCES / "reference-values.npz"), np.load(REFERENCES / "cec2008.npz")
    prefixes = f"{suite}_f{function:02}_", f"{suite}check_f{function:02}_"
    cases = [key.removesuffix("_x") for key in stored if key.startswith(prefixes) and key.endswith("_x")]
    assert cases
    for case in cases:
        x, wanted = stored[f"{case}_x"], stored[f"{case}_f"]
        f = benchmark(suite, function, x.shape[1], noise=False)
        if suite == "isda2009" and function <= 6:
            f = isda2009.build("", function, x.shape[1], shift=shifts[f"f{function:02}_o"])
        absolute = np.full(len(x), ABSOLUTE_IN_LSGO.get(function, 0.0) if suite == "cec2013lsgo" else 0.0)
        if (suite, function) == ("isda2009", 10):
            absolute[1:3] = 1e-13
        assert np.isclose(f(x), wanted, rtol=RELATIVE.get((suite, function), 1e-10), atol=absolute).all(), case


@pytest.mark.parametrize("function", range(1, 12))
@pytest.mark.parametrize("dim", [2, 8, 9, 50, 131])
def test_isda_matches_its_formulas(function, dim):
    f = benchmark("isda2009", function, dim)
    assert f(points(f)) == pytest.approx([formulas.isda(function, x) for x in points(f)], rel=1e-11)


@pytest.mark.parametrize("function", range(1, 5))
def test_classic_matches_its_formulas(function):
    f = benchmark("classic", function, 30)
    assert f(points(f)) == pytest.approx(list(map(formulas.CLASSIC[function - 1], points(f))), rel=1e-11)


@pytest.mark.parametrize(("function", "plain"), [(k, False) for k in range(1, 16)] + [(k, True) for k in (3, 6, 10)])
def test_lsgo_matches_its_formulas(function, plain):
    f = benchmark("cec2013lsgo", function, plain_ackley=plain)
    assert f(points(f)) == pytest.approx([formulas.lsgo(function, x, plain) for x in points(f)], rel=1e-9)


@pytest.mark.parametrize("function", range(1, 26))
@pytest.mark.parametrize("dim", [10, 30, 50])
def test_cec2005_matches_optproblems(function, dim, monkeypatch):
    monkeypatch.setattr("random.gauss", lambda *_: 0.0)
    f, theirs = benchmark("cec2005", function, dim, noise=False), getattr(peer, f"F{function}")(dim)
    assert f(points(f, 2)) == pytest.approx([theirs(list(x)) for x in points(f, 2)], rel=1e-8)


@pytest.mark.parametrize(("function", "strength"), [(4, 0.4), (17, 0.2)])
def test_noise_is_half_normal_and_follows_its_seed(function, strength):
    noisy, quiet = benchmark("cec2005", function, 10), benchmark("cec2005", function, 10, noise=False)
    x, draws = np.ones((3000, 10)), []
    for seed in 1, 1, 2:
        noisy.seed_noise(np.random.SeedSequence(seed))
        draws.append(((noisy(x) - noisy.bias) / (quiet(x) - quiet.bias) - 1) / strength)
    assert (draws[0] == draws[1]).all()
    assert (draws[0] != draws[2]).all()
    assert stats.kstest(draws[0], "halfnorm").pvalue > 0.001


def test_switches_change_the_search_range():
    wide = [k for k in range(1, 11) if benchmark("cec2013lsgo", k, wide_bounds=True).interval != (-100, 100)]
    assert wide == [6, 9, 10]
    assert [k for k in range(1, 26) if not benchmark("cec2005", k, 10).bounded] == [7, 25]
    assert benchmark("cec2005", 7, 10, confined=True).bounded


@pytest.mark.parametrize(("suite", "function"), FUNCTIONS)
def test_any_sequence_of_moves_agrees_with_full_evaluation_bit_for_bit(suite, function):
    random = np.random.default_rng(function)
    for dim in [2, 16, 17, 200] if suite in ("isda2009", "classic") else SUITES[suite].dimensions[:2]:
        f, twin = (benchmark(suite, function, dim, noise=False) for _ in range(2))  # they share no scratch space
        evaluator, x, cache, scratch = f.evaluator(10**6), pad(points(f)[0]), zeros(f.cache_size), zeros(f.cache_size)
        full = twin.evaluator(10**6)
        evaluate(evaluator, x, cache, np.inf)
        for step in range(150):
            if step == 0 or random.random() < 0.7:  # else the same variables move again, as in a coevolution
                count = min(f.dim, random.choice([1, 1, 2, 3, 20, 100, f.dim]))
                neighbours = (random.integers(f.dim) + np.arange(count)) % f.dim
                moved = neighbours if random.random() < 0.5 else random.choice(f.dim, count, replace=False)
            if random.random() < 0.1:
                evaluate(evaluator, pad(random.uniform(*f.interval, f.dim)), scratch, np.inf)
            after = x.copy()
            after[moved] = evaluator.moved_to[:count] = random.uniform(*f.interval, count)
            evaluator.moved[:count] = moved
            value = try_move(evaluator, x, cache, count, np.inf)
            if random.random() < 0.5:
                accept_move(evaluator, x, cache, count)
                assert (x == after).all()
            assert value == evaluate(full, after, scratch, np.inf)
        assert f(points(f)).tolist() == [f(point) for point in points(f)]


@pytest.mark.parametrize(
    "problem",
    [("cec2013lsgo", k) for k in (4, 5, 6, 7, 8, 9, 10, 11, 13, 14)] + [("cec2005", k, 10) for k in range(15, 26)],
)
def test_only_a_trial_that_loses_is_cut_short(problem):
    f, twin, cut = benchmark(*problem), benchmark(*problem), 0
    for x in points(f, 30):
        for share in 1e-3, 0.9, 1 - 1e-12, 1, 1.1:
            error = evaluate(twin.evaluator(1), pad(x), zeros(f.cache_size), np.inf)  # the two draw the same noise
            evaluator = f.evaluator(1)
            evaluator.best_error = 0.0
            value = evaluate(evaluator, pad(x), zeros(f.cache_size), error * share)
            assert value == error or (value == np.inf and share < 1)
            assert evaluator.used == 1
            cut += value == np.inf
    assert cut >= 30


@pytest.mark.parametrize(
    ("mistake", "message"),
    [
        (lambda: benchmark("cec2006", 1, 10), "unknown suite"),
        (lambda: benchmark("cec2005", 26, 10), "functions 1 to 25"),
        (lambda: benchmark("cec2005", 1, 20), "10, 30, 50"),
        (lambda: benchmark("isda2009", 1), "2 to 1000"),
        (lambda: benchmark("classic", 1, 5, rotated=True), "no switch 'rotated'"),
        (lambda: benchmark("classic", 1, 5)([1, 2]), "takes 5 variables"),
    ],
)
def test_mistakes_are_named(mistake, message):
    with pytest.raises(UserError, match=message):
        mistake()
