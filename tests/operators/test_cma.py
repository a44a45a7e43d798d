import numpy as np
import pytest
from cma.utilities.math import Mh
from support import stream

from memetic_replication import benchmark, minimize
from memetic_replication.numerics.lanes import zeros
from memetic_replication.operators.cma_distribution import Distribution, adapt, sample
from memetic_replication.operators.cma_es import CmaEs, CmaParameters
from memetic_replication.operators.cma_package import PackageEngine


@pytest.mark.parametrize(("dim", "offspring", "laziness"), [(10, 10, 0.1), (30, 14, 0.5), (10, 80, 0.5)])
def test_the_compiled_engine_follows_the_cma_package_generation_by_generation(dim, offspring, laziness):
    f, stalls = benchmark("cec2005", 3, dim), 0
    # So small a first step makes the path stall at first, and so tests that branch too.
    ours, theirs = (Distribution.create(np.ones(dim), 0.01, np.ones(dim), offspring, laziness) for _ in range(2))
    ours.chi = Mh.chiN(dim)  # the package approximates this constant in its own way
    package, points = PackageEngine(theirs, offspring, stream()), zeros(offspring, dim)
    for _ in range(120):
        sample(ours, zeros(0, dim), stream())
        package.sample(points)
        ranking, path = np.argsort(f(points[:, :dim])), ours.covariance_path.copy()
        adapt(ours, points, ranking)
        package.adapt(points, ranking)
        stalls += np.allclose(ours.covariance_path, path * (1 - ours.c_c))
        for name in "mean", "sigma", "covariance", "sigma_path", "covariance_path":
            wanted = getattr(theirs, name)
            assert getattr(ours, name) == pytest.approx(wanted, abs=1e-9 * np.abs(wanted).max()), name
    assert 0 < stalls < 120


def test_samples_have_the_distributions_mean_and_covariance():
    d, points = Distribution.create(np.array([1.0, 2, 3]), 2.0, np.ones(3), 6, 1e-9), zeros(40_000, 3)
    d.covariance[:, :3], d.generation = [[2, 1, 0], [1, 1, -0.3], [0, -0.3, 0.5]], 1
    sample(d, points, stream())
    assert points[:, :3].mean(axis=0) == pytest.approx([1, 2, 3], abs=0.05)
    assert np.cov(points[:, :3].T) == pytest.approx(4 * d.covariance[:, :3], abs=0.15)


@pytest.mark.parametrize("engine", ["compiled", "cma"])
def test_a_failed_decomposition_is_recovered_from_and_counted(engine):
    f, source = benchmark("classic", 2, 4), stream()
    evaluator = f.evaluator(10_000)
    search = CmaEs(CmaParameters(engine=engine, laziness=1e-9), np.ones(4), 1.0, 8, evaluator, source)
    search.run(80, evaluator, source)
    covariance = search._package._es.sm.C if engine == "cma" else search.state.distribution.covariance
    covariance[0, 1] = covariance[1, 0] = 2 * max(covariance[0, 0], covariance[1, 1])
    search.run(5000, evaluator, source)
    assert evaluator.recoveries >= 1
    assert evaluator.best_error < 1e-10


def test_the_package_engine_follows_our_seed_and_leaves_numpys_generator_alone():
    f, state = benchmark("cec2005", 1, 10), np.random.get_state()[1].copy()
    found = [minimize(f, method="ipop-cma-es", budget=300, seed=s, options={"engine": "cma"}).fun for s in (0, 0, 1)]
    assert found[0] == found[1] != found[2]
    assert (np.random.get_state()[1] == state).all()


@pytest.mark.parametrize("penalty", ["slow", "fast"])
def test_the_penalty_finds_an_optimum_on_the_bounds(penalty):
    f = benchmark("cec2005", 5, 10)
    result = minimize(f, method="ipop-cma-es", budget=30_000, seed=1, options={"penalty": penalty})
    assert result.fun - f.bias < 1e-6
