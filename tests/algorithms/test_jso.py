"""The steps of jSO that its final errors would not show to be wrong."""

import numpy as np
import pytest
from support import stream

from memetic_replication import benchmark, minimize
from memetic_replication.algorithms import jso
from memetic_replication.operators.jso import draw_limited_settings, draw_pbest, jso_generation
from memetic_replication.operators.pbest import PbestDe, rank_members
from memetic_replication.operators.population import Population
from memetic_replication.operators.success_history import TERMINAL, SuccessHistory

RASTRIGIN = benchmark("cec2005", 9, 10)


def started(size):
    evaluator, random = RASTRIGIN.evaluator(100_000), stream()
    first = Population.uniform(size, evaluator, random)
    de = PbestDe.create(
        first, evaluator, slots=5, archive_capacity=size, archive_overwrites=True, archives_trials=False
    )
    return de, evaluator, random


def settings(central_scale, central_rate, spent):
    history, random = SuccessHistory.create(5, 1), stream()
    history.scales[:], history.rates[:] = central_scale, central_rate
    return np.transpose([draw_limited_settings(history, spent, random) for _ in range(4000)])


def test_the_population_and_the_greediness_fall(monkeypatch):
    seen = []

    def watched(de, elite, evaluator, random):
        seen.append((de.size, elite, evaluator.used / 20_000))
        jso_generation(de, elite, evaluator, random)

    monkeypatch.setattr(jso, "jso_generation", watched)
    minimize(RASTRIGIN, method="jso", budget=20_000, seed=1)
    sizes, elites, spent = np.transpose(seen)
    assert sizes[0] == 182  # 25 √10 ln 10
    assert sizes[-1] == 4
    assert abs(elites - np.maximum(2, 0.25 * (1 - spent / 2) * sizes)).max() < 1  # it is rounded, and renewed late


@pytest.mark.parametrize(("spent", "floor"), [(0.0, 0.7), (0.249, 0.7), (0.25, 0.6), (0.499, 0.6), (0.5, 0.0)])
@pytest.mark.parametrize("central_rate", [0.1, TERMINAL])
def test_the_crossover_rate_has_a_floor_in_the_first_half(spent, floor, central_rate):
    _, rates = settings(0.5, central_rate, spent)
    assert rates.min() == floor


@pytest.mark.parametrize(("spent", "cap"), [(0.599, 0.7), (0.6, 1.0)])
def test_the_scale_has_a_cap_at_first(spent, cap):
    scales, _ = settings(0.5, 0.5, spent)
    assert scales.max() == cap


def test_the_last_slot_gives_high_settings_whatever_it_holds():
    _, rates = settings(0.1, TERMINAL, spent=0.9)
    assert np.mean(rates > 0) == pytest.approx(1 / 5, abs=0.02)
    assert np.median(rates[rates > 0]) == pytest.approx(0.9, abs=0.02)


@pytest.mark.parametrize(("spent", "share"), [(0.499, 0), (0.5, 1 / 2)])
def test_a_member_is_its_own_pbest_only_in_the_second_half(spent, share):
    de, _, random = started(10)
    rank_members(de)
    best = de.ranking[0]
    drawn = np.array([draw_pbest(de, best, 2, spent, random) for _ in range(1000)])
    assert set(drawn) <= set(de.ranking[:2])
    assert np.mean(drawn == best) == pytest.approx(share, abs=share / 10)


def test_updates_go_round_all_five_slots_and_move_each_halfway():
    de, evaluator, random = started(60)
    for slot in 0, 1, 2, 3, 4, 0:
        values, scales, rates = de.members.values.copy(), de.history.scales.copy(), de.history.rates.copy()
        jso_generation(de, 10, evaluator, random)
        gains = values - de.members.values
        scales[slot] = (scales[slot] + np.average(de.trial_scales, weights=gains * de.trial_scales)) / 2
        rates[slot] = (rates[slot] + np.average(de.trial_rates, weights=gains * de.trial_rates)) / 2
        np.testing.assert_allclose(de.history.scales, scales)
        np.testing.assert_allclose(de.history.rates, rates)


def test_a_variable_outside_the_box_goes_halfway_to_the_bound():
    de, evaluator, random = started(200)
    parents = de.members.x[:, :10].copy()
    jso_generation(de, 50, evaluator, random)
    trials = de.trials.x[:, :10]
    assert abs(trials).max() < 5
    assert np.isclose(trials, (parents + 5) / 2, rtol=1e-12).sum() > 20
    assert np.isclose(trials, (parents - 5) / 2, rtol=1e-12).sum() > 20
