"""Each operator's contract: ranges, distributions, and where the evaluations go."""

import numpy as np
import pytest
from scipy import stats
from scipy.optimize import rosen_der
from support import stream

from memetic_replication import benchmark, minimize
from memetic_replication.algorithms import chained, ihdels, imde, ma_lsch_cma, mos
from memetic_replication.numerics.lanes import pad, zeros
from memetic_replication.operators import variation
from memetic_replication.operators.chains import Chains
from memetic_replication.operators.cma_es import CmaEs, CmaParameters
from memetic_replication.operators.conditional_ga import GaParameters, mate
from memetic_replication.operators.mts_ls1 import probe
from memetic_replication.operators.mts_ls2 import Ls2
from memetic_replication.operators.mutants import Mutant, binomial_trial
from memetic_replication.operators.population import Population
from memetic_replication.operators.proximity import Proximity, draw_near_donors, measure
from memetic_replication.operators.quasi_newton import forward_differences
from memetic_replication.operators.steady_state import SteadyStateGa, farthest_suitor, reproduce
from memetic_replication.problems.box import Box, Repair

BOX = Box.between([-10] * 3, [10] * 3)
A, B = pad(np.array([0.0, 1, 9])), pad(np.array([2.0, 1, 5]))


@pytest.fixture(scope="module")
def rosenbrock():
    return benchmark("classic", 3, 12)


def children(make, count=4000):
    made, source = zeros(count, 3), stream()
    for child in made:
        make(source, child)
    return made[:, :3]


def fits(sample, distribution):
    return stats.kstest(sample, distribution.cdf).pvalue > 0.001


def test_blx_is_uniform_on_the_widened_interval_within_the_box():
    made = children(lambda source, child: variation.blx(A, B, 0.5, BOX, source, child))
    assert fits(made[:, 0], stats.uniform(-1, 4))
    assert (made[:, 1] == 1).all()
    assert fits(made[:, 2], stats.uniform(3, 7))


def test_pnx_is_normal_about_either_parent_and_stays_inside():
    made = children(lambda source, child: variation.pnx(A, B, BOX, source, child))
    assert stats.kstest(made[:, 0], lambda x: (stats.norm.cdf(x) + stats.norm.cdf(x - 2)) / 2).pvalue > 0.001
    assert made.max() < 10


def test_undx_spreads_along_the_parents_line_and_across_it_by_the_third_parent():
    a, b, c = pad(np.array([[-1.0, 0, 0], [1, 0, 0], [7, 0, 2]]))
    made = children(lambda source, child: variation.undx(a, b, c, BOX, source, zeros(3), child))
    assert fits(made[:, 0], stats.norm(0, 0.5 * 2))
    assert fits(made[:, 1:].ravel(), stats.norm(0, 2 * 0.35 / 3**0.5))


def test_bga_mutation_moves_one_variable_by_up_to_a_fifth_of_its_range():
    made = children(lambda source, child: variation.bga_mutation(child, BOX, source))
    assert (made != 0).sum(axis=1).max() == 1
    assert abs(made).max() < 0.2 * 20
    assert (made == 0).all(axis=1).mean() == pytest.approx((15 / 16) ** 16, abs=0.025)
    assert abs(made).sum(axis=1).mean() == pytest.approx(0.1 * 20 * 2 / 16, rel=0.1)


@pytest.mark.parametrize("spent", [0.0, 0.5])
def test_non_uniform_mutation_shrinks_over_the_run(spent):
    made = children(lambda source, child: variation.non_uniform_mutation(child, spent, 5.0, BOX, source))
    assert fits((1 - abs(made).sum(axis=1) / 10) ** (1 / (1 - spent) ** 5), stats.uniform())


def test_binomial_crossover_takes_the_forced_variable_and_others_at_its_rate():
    x, mutant = pad(np.array([[0.0] * 3, [1] * 3, [5] * 3, [1] * 3])), Mutant.create()
    mutant.base, mutant.plus[0], mutant.minus[0], mutant.scale[0], mutant.differences = 1, 2, 3, 0.5, 1
    made = children(lambda source, child: binomial_trial(mutant, x, 0, 0.3, 1, BOX, Repair.CLIP, source, child))
    assert set(made.ravel()) == {0, 1 + 0.5 * (5 - 1)}
    assert (made != 0).mean(axis=0) == pytest.approx([0.3, 1, 0.3], abs=0.025)


def test_exponential_crossover_changes_a_geometric_run_of_neighbours():
    seen = []
    options = {"population": 2000, "crossover_rate": 0.5, "replacement": "generational"}
    minimize(lambda x: seen.append(x) or 0.0, [(0, 1)] * 30, method="de", budget=4000, seed=1, options=options)
    changed = np.array(seen[:2000]) != np.array(seen[2000:])
    assert ((changed & ~np.roll(changed, 1, axis=1)).sum(axis=1) == 1).all()
    assert np.bincount(changed.sum(axis=1))[1:4] / 2000 == pytest.approx([1 / 2, 1 / 4, 1 / 8], abs=0.03)


def steady_state(evaluator, size, suitors):
    child = Population.empty(1, evaluator)
    return SteadyStateGa(alpha=0.5, mutation_rate=0.125, suitors=suitors, others=np.arange(size - 1), child=child)


def test_mating_picks_the_farthest_of_three_distinct_suitors(rosenbrock):
    evaluator, source = rosenbrock.evaluator(1), stream()
    population, ga = Population.empty(6, evaluator), steady_state(evaluator, 6, 3)
    population.x[:, 0] = range(6)
    mates = np.bincount([farthest_suitor(ga, population, 0, source) for _ in range(4000)])
    assert mates / 4000 == pytest.approx([0, 0, 0, 1 / 10, 3 / 10, 6 / 10], abs=0.025)


def test_a_child_replaces_only_the_worst_member(rosenbrock):
    evaluator, source = rosenbrock.evaluator(1000), stream()
    population, ga = Population.uniform(10, evaluator, source), steady_state(evaluator, 10, 3)
    for _ in range(200):
        before = population.values.tolist()
        reproduce(ga, population, 1, evaluator, source)
        assert sorted(population.values) == sorted([*before, ga.child.values[0]])[:10]


@pytest.mark.parametrize("joint", [False, True])
@pytest.mark.parametrize(("stretches", "intensity"), [(7, 1), (6, 37), (4, 500)])
def test_a_chain_of_stretches_equals_one_long_search(rosenbrock, joint, stretches, intensity):
    def outcome(lengths):
        evaluator, source = rosenbrock.evaluator(10**6), stream()
        population = Population.uniform(1, evaluator, source)
        start = population.values[0]
        chains = Chains(population, lambda member: Ls2.create(12, joint, 3, 2.0, 0.0), 0.0)
        for length in lengths:
            chains.extend(0, length, evaluator, source)
        assert population.values[0] < start
        return population.x.tolist(), population.values[0], evaluator.used

    assert outcome([intensity] * stretches) == outcome([intensity * stretches])


def test_cma_es_resumes_exactly(rosenbrock):
    def outcome(lengths):
        evaluator, source = rosenbrock.evaluator(10**6), stream()
        search = CmaEs(CmaParameters(engine="compiled", laziness=2), zeros(12), 1.0, 10, evaluator, source)
        for length in lengths:
            search.run(length, evaluator, source)
        return search.state.distribution.covariance.tolist(), evaluator.best_error

    assert outcome([70] * 9) == outcome([630])


def test_a_chain_dies_with_its_member_and_a_fruitless_one_is_passed_over(rosenbrock):
    evaluator, source, started = rosenbrock.evaluator(1000), stream(), []
    population = Population.uniform(2, evaluator, source)
    chains = Chains(population, lambda member: started.append(member) or Ls2.create(12, False, 3, 0.0, 0.0), 0.0)
    best = population.best()
    for member, candidate in (best, 1 - best), (best, 1 - best), (1 - best, None):
        chains.extend(member, 5, evaluator, source)
        assert chains.best_candidate() == candidate
    population.births[best] = 999
    assert chains.best_candidate() == best
    chains.extend(best, 5, evaluator, source)
    assert started == [best, 1 - best, best]


@pytest.mark.parametrize("share", [0.5, 0.8])
def test_the_local_search_gets_its_share_of_the_evaluations(rosenbrock, share):
    evaluator, spent = rosenbrock.evaluator(50_060), []

    class Search:
        def advance(self, population, member, evaluations, evaluator, source):
            before = evaluator.used
            Ls2.create(12, False, 3, 0.1, 0.0).advance(population, member, evaluations, evaluator, source)
            spent.append(evaluator.used - before)

    options = ma_lsch_cma.METHOD.defaults | {"local_share": share}
    parameters = chained.ChainedParameters(**{key: options[key] for key in chained.ChainedParameters.model_fields})
    chained.run_chained(evaluator, stream(), parameters, lambda population, member: Search())
    assert sum(spent) == 50_000 * share


def test_ls1_tries_down_then_half_up_and_leaves_a_lower_bound():
    f = benchmark("classic", 2, 2)
    for start, step, end, cost in (10, 4, 6, 1), (-10, 4, -8, 2), (0, 4, 0, 2), (-100, 4, -98, 1):
        point = Population.of(pad(np.array([start, 0.0])), evaluator := f.evaluator(9))
        probe(point, 0, 0, float(step), step / 2, evaluator)
        assert (point.x[0, 0], evaluator.used - 1) == (end, cost)


def test_finite_differences_are_right_and_charged(rosenbrock):
    x, evaluator, gradient = np.linspace(-1, 2, 12), rosenbrock.evaluator(99), np.zeros(12)
    forward_differences(Population.of(pad(x), evaluator), 12, evaluator, gradient)
    assert gradient == pytest.approx(rosen_der(x), abs=1e-3)
    assert evaluator.used == 13


@pytest.mark.parametrize(("weighting", "weights"), [("row-sum", [9, 8, 7, 6]), ("row-maximum", [3, 2, 1, 0])])
def test_proximity_favours_near_donors(rosenbrock, weighting, weights):
    population, proximity = Population.empty(5, rosenbrock.evaluator(1)), Proximity.create(5, weighting)
    population.x[:, 0], mutant, source, counts = range(5), Mutant.create(), stream(), np.zeros(5)
    measure(proximity, population)
    for _ in range(6000):
        draw_near_donors(proximity, mutant, 1, 0, source)
        counts[mutant.donors[0]] += 1
    assert counts / 6000 == pytest.approx(np.array([0, *weights]) / sum(weights), abs=0.02)


def test_the_adaptive_ga_mutates_early_and_crosses_late(rosenbrock):
    evaluator, source, crossed = rosenbrock.evaluator(60 + 6000), stream(), []
    parameters = GaParameters(population=60, crossover="blx", alpha=0.5, mutation_shape=5, difference="distance")
    population, ga = Population.uniform(60, evaluator, source), parameters.operator(evaluator, "quantile")
    for _ in range(10):
        mate(ga, population, 600, evaluator, source)
        crossed.append(ga.crossed)
    assert np.diff([0, *crossed]) / 600 == pytest.approx(np.linspace(0.525, 0.975, 10), abs=0.04)


def test_imde_starts_with_half_of_its_variables_on_the_lower_bound():
    seen = []
    minimize(lambda x: seen.append(x) or 0.0, [(-1, 1)] * 50, method="imde", budget=100, seed=1)
    assert [np.mean(np.equal(seen, end)) for end in (-1, 1)] == pytest.approx([0.5, stats.norm.sf(1)], abs=0.02)


def test_imdes_schedules_fall_and_then_return_to_a_half():
    assert [imde.schedule(spent, 0.3) for spent in (0, 0.4, 0.5)] == pytest.approx([0.9, 0.324, 0.5])


def test_ihdels_chooses_by_relative_gain_above_a_floor():
    choice = ihdels.SearchChoice(ihdels.Parameters(**ihdels.METHOD.defaults))
    for gains, wanted in ((3, 2), [0.6, 0.4]), ((0, 0), [0.6, 0.4]), ((1, 0), [0.8, 0.2]):
        for search, before in [(0, 10), (1, 1000)] * 5:
            choice.credit(search, before, before * (1 - gains[search] / 10))
        assert choice.probabilities == pytest.approx(wanted)


def test_mos_moves_shares_to_the_leader_down_to_a_minimum():
    shares = mos.rebalance(np.array([0.4, 0.395, 0.205]), np.array([1.0, 2, 0]), 0.2)
    assert shares == pytest.approx([0.39, 0.41, 0.2])
