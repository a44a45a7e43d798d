"""The steps of L-SRTDE that its final errors would not show to be wrong, and its program's quirks."""

import numpy as np
import pytest
from scipy import stats
from support import stream

from memetic_replication import benchmark, minimize
from memetic_replication.algorithms import l_srtde
from memetic_replication.operators.population import Population
from memetic_replication.operators.success_rate_de import SuccessRateDe, accept, draw_rank, make_trials, shrink_both

RASTRIGIN = benchmark("cec2005", 9, 10)


def started(size):
    evaluator, random = RASTRIGIN.evaluator(100_000), stream()
    return SuccessRateDe.create(Population.uniform(size, evaluator, random), evaluator, 5), evaluator, random


def latest_values(de):
    return de.values[de.latest[: de.size]].tolist()


def first_generation_on_a_plateau(monkeypatch, size, rate):
    """The first points, their trials, and the state afterwards. All values tie."""
    points, states = [], []

    def flat(x):
        points.append(x.copy())
        return 1.0

    def generation(de, last_size, evaluator, random):
        de.history.rates[:] = rate
        make_trials(de, evaluator, random)
        states.append(de)

    monkeypatch.setattr(l_srtde, "l_srtde_generation", generation)
    options = {"members_per_variable": size / 10}
    minimize(flat, [(0, 1)] * 10, method="l-srtde", budget=2 * size, seed=1, options=options)
    return np.array(points[:size]), np.array(points[size:]), states[0]


def parent_among(candidates, trial):
    """With no crossover, a trial differs from its parent in one variable."""
    (parents,) = np.nonzero((candidates != trial).sum(axis=1) == 1)
    return parents.tolist()


def test_a_tie_is_a_success(monkeypatch):
    _, _, de = first_generation_on_a_plateau(monkeypatch, 50, rate=0.5)
    assert de.success_rate == 1


def test_parents_are_drawn_at_random_from_the_list_as_the_last_trial_left_it(monkeypatch):
    latest, trials, _ = first_generation_on_a_plateau(monkeypatch, 200, rate=-1)
    from_this_generation, in_turn = 0, 0
    for number, trial in enumerate(trials):
        places = parent_among(latest, trial)
        assert places
        from_this_generation += max(places) < number
        in_turn += number in places
        latest[number] = trial
    assert from_this_generation > 60
    assert in_turn < 20


def test_the_memory_learns_from_the_share_of_variables_that_were_taken():
    de, evaluator, random = started(200)
    de.history.rates[:] = -1  # CR is 0, yet one variable in ten is always taken
    make_trials(de, evaluator, random)
    assert de.history.rates[0] == pytest.approx((-1 + 0.1) / 2)


def test_ranks_are_drawn_with_exponential_weights():
    random = stream()
    counts = np.bincount([draw_rank(6, random) for _ in range(20_000)])
    weights = np.exp(-3 * np.arange(6) / 6)
    assert stats.chisquare(counts, 20_000 * weights / weights.sum()).pvalue > 0.001


@pytest.mark.parametrize(("parent", "gain"), [(0, 0), (3, 1)])
def test_a_success_overwrites_the_point_at_the_cursor_before_its_gain_is_taken(parent, gain):
    de, _, _ = started(4)
    de.values[de.latest] = [1, 2, 3, 9]
    de.values[de.elite[4]] = 8
    accept(de, parent, 0.5)
    assert latest_values(de) == [8, 2, 3, 9]
    assert de.history.gains[0] == gain


def test_a_cursor_beyond_the_shrunken_list_overwrites_nothing():
    de, _, _ = started(6)
    de.values[de.latest] = [1, 2, 3, 4, 5, 6]
    de.cursor = 5
    shrink_both(de, 4)
    accept(de, 0, 0.5)
    assert latest_values(de) == [1, 2, 3, 4]
    assert de.cursor == 2


@pytest.mark.parametrize(
    ("before", "after"),
    [([9, 1, 8, 2, 7, 3, 4], [1, 2, 3, 4]), ([9, 1, 7, 2, 6, 3, 8], [1, 7, 2, 6])],
    ids=["the worst go", "once the worst is the last, the end is cut off"],
)
def test_how_the_latest_successes_shrink(before, after):
    de, _, _ = started(7)
    de.values[de.latest] = before
    shrink_both(de, 4)
    assert latest_values(de) == after


def test_the_elite_loses_its_last_successes_before_it_is_sorted():
    de, _, _ = started(5)
    de.values[de.elite[:7]] = [7, 3, 6, 5, 4, 2, 1]
    de.successes = 2
    shrink_both(de, 4)
    assert de.values[de.elite[:4]].tolist() == [2, 3, 4, 5]
