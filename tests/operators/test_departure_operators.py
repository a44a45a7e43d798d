"""The contracts of the operators and options that only an as-run reading uses."""

import numpy as np
import pytest
from scipy import stats
from support import seen_by, stream

from memetic_replication import benchmark
from memetic_replication.numerics.lanes import pad, zeros
from memetic_replication.operators.cma_chain import half_gaps
from memetic_replication.operators.cyclic_search import CyclicSearch
from memetic_replication.operators.mos_techniques import SolisWets, run_solis_wets
from memetic_replication.operators.population import Population
from memetic_replication.operators.roulette_de import RouletteDe, spin_and_breed


def flat(x):
    return 1.0


def sphere(x):
    return float(x @ x)


def test_the_short_crossover_has_length_max_of_one_and_a_geometric_count():
    points, _ = seen_by("de", {"population": 4000}, flat, [(0, 1)] * 20, 8000, "as-run")
    lengths = (points[4000:] != points[:4000]).sum(axis=1)
    assert stats.chisquare(np.bincount(np.minimum(lengths, 4))[1:], np.array([6, 1, 0.5, 0.5]) * 500).pvalue > 0.001


@pytest.mark.parametrize("crossover", ["exponential", "binomial"])
@pytest.mark.parametrize("ties_win", [False, True])
def test_a_tie_replaces_its_parent_only_if_ties_win(crossover, ties_win):
    options = {
        "population": 10,
        "ties_win": ties_win,
        "crossover": crossover,
        "crossover_rate": 0.0,
        "replacement": "generational",
    }
    first, second, third = seen_by("de", options, flat, [(0, 1)] * 500, 30)[0].reshape(3, 10, -1)
    assert ((third != (second if ties_win else first)).sum(axis=1) == 1).all()


def test_any_of_the_equally_best_members_is_as_likely():
    population, source = Population.empty(5, benchmark("classic", 1, 3).evaluator(1)), stream()
    population.values[:] = 2, 1, 1, 3, 1
    counts = np.bincount([population.any_best(source) for _ in range(900)])
    assert (counts[0], counts[3], stats.chisquare(counts[[1, 2, 4]]).pvalue > 0.001) == (0, 0, True)


def test_the_library_gives_the_ga_2000_children_and_then_visits_every_variable_in_turn():
    points, _ = seen_by("ma-lsch-mts2", {}, flat, [(-9, 9)] * 10, 2560, "as-run")
    members, moves = points[:60], points[2060:] - points[0]
    assert ((points[60:2060] != points[0]).sum(axis=1) > 1).all()
    assert (moves != 0).argmax(axis=1).tolist() == [k // 2 % 10 for k in range(500)]
    step = min(0.4, np.linalg.norm(members[1:] - members[0], axis=1).min() / 20)
    tries = moves.sum(axis=1).reshape(-1, 2)[abs(points[0]).tolist() * 25 < np.array(8.5)]
    assert abs(tries[:, 0]) == pytest.approx(step)
    assert tries[:, 1] == pytest.approx(-tries[:, 0] / 2)
    assert 0.35 < np.mean(tries[:, 0] > 0) < 0.65


def test_the_cyclic_step_halves_only_when_a_stretch_resumes_at_the_first_variable():
    f = benchmark("classic", 1, 4)
    evaluator, search, steps = f.evaluator(999), CyclicSearch(first_step=1.0, least_step=0.3, step=1.0), []
    optimum = Population.of(zeros(4), evaluator)
    for _ in range(6):
        search.advance(optimum, 0, 4, evaluator, stream())  # two variables a stretch, since nothing gains
        steps.append(search.step)
    assert steps == [1, 1, 0.5, 0.5, 1, 1]


def test_the_librarys_first_step_is_half_the_least_gap_in_each_variable():
    f = benchmark("classic", 1, 3)
    evaluator = f.evaluator(1)
    population = Population.empty(3, evaluator)
    population.x[:] = pad(np.array([[0.0, 0, 5], [4, 0, 5], [-2, 6, 5]]))
    sigma, shape = half_gaps(population, 0, evaluator.box)
    assert sigma * shape == pytest.approx([1.001, 3.001, 0.001])
    assert np.mean(shape**2) == pytest.approx(1)


@pytest.mark.parametrize(("reading", "clips"), [("as-written", False), ("as-run", True)])
def test_pro_degl_lands_on_the_bounds_only_when_it_clips(reading, clips):
    points, _ = seen_by("pro-degl", {}, sphere, [(1, 2)] * 5, 500, reading)
    assert (points == 1).any() == clips


def test_ihdelss_own_de_evaluates_its_members_again_and_takes_nine_variables_in_ten():
    options = {"population": 50, "ls_evaluations": 1, "de_evaluations": 500}
    points, _ = seen_by("ihdels", options, flat, [(0, 1)] * 200, 552, "as-run")
    members, trials = points[52:102], points[102:].reshape(9, 50, -1)
    assert (members[1:] == points[1:50]).all()
    rates = (trials != members).mean(axis=2).ravel()
    assert (np.median(rates), rates.min() < 0.7, np.mean(rates == 1) > 0.1) == (
        pytest.approx(0.9, abs=0.02),
        True,
        True,
    )
    assert (trials == 0).any()


def test_that_de_gives_each_strategy_a_share_by_its_wins():
    f = benchmark("classic", 2, 30)
    evaluator, source = f.evaluator(10**6), stream()
    population, de = Population.uniform(40, evaluator, source), RouletteDe.create(evaluator)
    spin_and_breed(de, population, 50, evaluator, source)
    assert (evaluator.used, de.tried.sum()) == (40 + 50 * 40, 49 * 40)
    merit = de.won / de.tried + 0.01
    assert de.shares == pytest.approx(merit / merit.sum())
    assert de.shares[1] == de.shares.min()  # DE/rand/2 takes the longest steps
    assert de.scale_centre < 0.5


def test_a_cycle_of_decc_g_as_run_is_2100_evaluations_for_ten_groups():
    points, _ = seen_by("decc-g", {"group_size": 2}, flat, [(0, 1)] * 20, 100 + 2 * 2100, "as-run")
    changed = (points != points[0]).sum(axis=1)[100:].reshape(2, 2100)
    assert (changed[:, :2000] <= 2).all()
    assert (changed[:, 2001:] > 2).all()


@pytest.mark.parametrize(("reading", "down"), [("as-written", 0.25), ("as-run", 1.0)])
def test_the_downward_move_of_mos(reading, down):
    points, _ = seen_by("mos", {"population": 6, "step_evaluations": 90}, flat, [(0, 1)] * 30, 96, reading)
    first_sweep = points[66:93].diagonal()  # it covers 90% of the variables
    assert first_sweep == pytest.approx(np.maximum(points[0, :27] - 0.5 * down, 0))


def test_solis_wets_has_a_limit_of_its_own_for_failures():
    f = benchmark("classic", 1, 4)
    evaluator = f.evaluator(999)
    scratch = {"bias": zeros(4), "stride": zeros(4), "trial": Population.empty(1, evaluator)}
    search = SolisWets(spread=1.0, growth=2.0, shrinkage=0.5, successes=5, failures=3, **scratch)
    run_solis_wets(search, Population.of(zeros(4), evaluator), 2 * 15, evaluator, stream())
    assert search.spread == 0.5**5


def test_an_unbounded_function_keeps_its_values_and_its_starting_range():
    bounded, free = (benchmark("cec2005", 9, 10, unbounded=switch) for switch in (False, True))
    assert (bounded(np.ones(10)), bounded.bounds) == (free(np.ones(10)), free.bounds)
    assert [np.isinf(f.evaluator(1).box.upper[0]) for f in (bounded, free)] == [False, True]
