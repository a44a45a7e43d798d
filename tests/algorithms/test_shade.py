"""The operators of the SHADE family, against the formulas of their papers."""

import numpy as np
import pytest
from support import stream

from memetic_replication import benchmark, minimize
from memetic_replication.algorithms import shade_ils
from memetic_replication.numerics.lanes import zeros
from memetic_replication.operators.archive import Archive, admit, thin
from memetic_replication.operators.latest_gain import LatestGainSearch
from memetic_replication.operators.ls1_ranked import RankedLs1
from memetic_replication.operators.pbest import PbestDe, aim, cross, rank_members
from memetic_replication.operators.population import Population
from memetic_replication.operators.shade import l_shade_generation, shade_generation, shrink
from memetic_replication.operators.success_history import TERMINAL, SuccessHistory, draw_settings

RASTRIGIN = benchmark("cec2005", 9, 10)


def started(size, budget=100_000, **archive):
    evaluator, random = RASTRIGIN.evaluator(budget), stream()
    archive = {"archive_capacity": size, "archive_overwrites": False, "archives_trials": False} | archive
    de = PbestDe.create(Population.uniform(size, evaluator, random), evaluator, slots=3, **archive)
    return de, evaluator, random


def entries(archive):
    return archive.x[archive.rows[: archive.count]]


@pytest.mark.parametrize(("generation", "rate_power"), [(shade_generation, 0), (l_shade_generation, 1)])
def test_the_history_takes_the_means_of_the_successes_weighted_by_their_gains(generation, rate_power):
    de, evaluator, random = started(40)
    before = de.members.values.copy()
    generation(de, 0.2, evaluator, random)
    gains = before - de.members.values
    assert 1 < np.count_nonzero(gains) < 40
    scale = np.average(de.trial_scales, weights=gains * de.trial_scales)
    rate = np.average(de.trial_rates, weights=gains * de.trial_rates**rate_power)
    np.testing.assert_allclose(de.history.scales, [scale, 0.5, 0.5])
    np.testing.assert_allclose(de.history.rates, [rate, 0.5, 0.5])


def test_a_slot_becomes_terminal_when_every_success_had_no_crossover():
    de, evaluator, random = started(40)
    de.history.rates[:] = -5  # every draw is clipped to 0
    l_shade_generation(de, 0.11, evaluator, random)
    assert de.history.rates[0] == TERMINAL


def test_settings_follow_their_distributions():
    history, random = SuccessHistory.create(1, 1), stream()
    history.scales[0], history.rates[0] = 0.2, 0.95
    scales, rates = np.transpose([draw_settings(history, random) for _ in range(20_000)])

    def cauchy_above(value):
        return 0.5 - np.arctan((value - 0.2) / 0.1) / np.pi

    assert scales.min() > 0
    assert np.mean(scales == 1) == pytest.approx(cauchy_above(1) / cauchy_above(0), abs=0.005)
    assert np.mean(scales > 0.2) == pytest.approx(0.5 / cauchy_above(0), abs=0.01)
    assert np.mean(rates == 1) == pytest.approx(0.3085, abs=0.01)  # half a standard deviation above the mean


@pytest.mark.parametrize("archives_trials", [False, True])
def test_a_success_archives_the_parent_or_the_trial(archives_trials):
    de, evaluator, random = started(40, archives_trials=archives_trials)
    parents, before = de.members.x.copy(), de.members.values.copy()
    shade_generation(de, 0.2, evaluator, random)
    expected = de.members.x if archives_trials else parents
    assert (entries(de.archive) == expected[de.members.values < before]).all()


@pytest.mark.parametrize(("overwrites", "chances"), [(False, [1 / 2] * 4), (True, [1 / 4, 1 / 4, 1 / 2, 1])])
def test_who_survives_in_a_full_archive(overwrites, chances):
    random, survivals = stream(), np.zeros(4)
    for _ in range(2000):
        archive = Archive(x=zeros(4, 1), rows=np.arange(4), capacity=2, overwrites=overwrites)
        for point in range(4):
            admit(archive, np.full(8, float(point)), random)
        thin(archive, random)
        survivals[entries(archive)[:, 0].astype(int)] += 1
    np.testing.assert_allclose(survivals / 2000, chances, atol=0.04)


def test_a_variable_outside_the_box_goes_halfway_from_its_parent_to_the_bound():
    de, evaluator, random = started(6)
    x = de.members.x[:, :10].copy()
    rank_members(de)
    aim(de, 0, 1.0, 1, 1, 2, random)
    cross(de, 0, 1.0, 0, evaluator.box, random)
    mutant = x[de.members.best()] + x[1] - x[2]
    outside = abs(mutant) > 5
    assert 0 < outside.sum() < 10
    np.testing.assert_allclose(de.trials.x[0, :10], np.where(outside, (x[0] + 5 * np.sign(mutant)) / 2, mutant))


def test_l_shade_drops_its_worst_members_on_a_linear_schedule():
    de, evaluator, random = started(50, budget=2000, archive_capacity=70, archive_overwrites=True)
    while not evaluator.finished:
        l_shade_generation(de, 0.11, evaluator, random)
        values = np.sort(de.members.values[: de.size])
        shrink(de, 4, 1.4, evaluator)
        assert abs(de.size - (50 - 46 * evaluator.used / 2000)) <= 0.5
        assert (np.sort(de.members.values[: de.size]) == values[: de.size]).all()
        assert sorted(de.ranking[: de.size]) == list(range(de.size))
        assert de.archive.count <= 1.4 * de.size
    assert de.size == 4


@pytest.mark.parametrize("is_blind", [False, True])
def test_only_the_blind_ls1_is_trapped_at_the_lower_bound(is_blind):
    evaluator = RASTRIGIN.evaluator(1000)
    point = Population.of(evaluator.box.lower, evaluator)
    RankedLs1.create(10, 1.0, is_blind).advance(point, 0, 100, evaluator, stream())
    assert (point.x[0] == evaluator.box.lower).all() == is_blind


def test_shade_ils_evaluates_the_centre_before_and_after_its_first_population():
    points = []

    def flat(x):
        points.append(x.copy())
        return 1.0

    minimize(flat, [(0, 1)] * 2, method="shade-ils", budget=400, seed=1, options={"population": 6})
    centre_calls = [number for number, x in enumerate(points) if (x == 0.5).all()]
    assert centre_calls == [0, 7]


def test_shade_ils_restarts_near_a_member_after_three_weak_iterations_and_draws_a_new_population(monkeypatch):
    points, before_each_evolution = [], []

    def flat(x):
        points.append(x.copy())
        return 1.0

    def evolve(de, *arguments):
        before_each_evolution.append(de.members.x[:, :2].copy())

    monkeypatch.setattr(shade_ils, "evolve", evolve)
    minimize(flat, [(0, 100)] * 2, method="shade-ils", budget=3000, seed=1, options={"population": 6})
    first, second, third, fourth = (members[1:] for members in before_each_evolution[:4])
    assert (first == second).all()
    assert (first == third).all()
    start = next(number for number, x in enumerate(points) if (x == fourth[0]).all()) - 1  # of the new population
    assert np.array_equal(points[start + 1 : start + 6], fourth)
    assert 0 < abs(before_each_evolution[2] - points[start - 1]).max(axis=1).min() <= 1  # 1% of the range


@pytest.mark.parametrize(("always_ls1", "expected"), [(False, "l-bfgs-b"), (True, "mts-ls1")])
def test_the_search_that_gained_more_is_taken_unless_ls1_always_is(always_ls1, expected):
    problem = benchmark("cec2005", 2, 10)  # a quadratic, on which L-BFGS-B gains nearly everything
    evaluator, random = problem.evaluator(10_000), stream()
    search = LatestGainSearch(evaluator.box, 0.2, 200, always_ls1)
    used = [search.improve(Population.of(evaluator.box.centre, evaluator), evaluator, random) for _ in range(3)]
    assert set(used[:2]) == {"mts-ls1", "l-bfgs-b"}
    assert used[2] == expected
