"""The `cma` package as an engine: it samples and adapts, with our constants and our random stream."""

import warnings

import numpy as np

from memetic_replication.numerics.lanes import zeros
from memetic_replication.numerics.streams import Stream, fill_normal
from memetic_replication.numerics.structs import Indices, Matrix
from memetic_replication.operators.cma_distribution import Distribution


class PackageEngine:
    """Keeps `distribution` equal to the package's state, so that stopping and penalties read either engine alike."""

    def __init__(self, distribution: Distribution, offspring: int, stream: Stream) -> None:
        import cma  # slow to import

        def normals(rows: int, columns: int) -> np.ndarray:
            draws = zeros(rows * columns)
            fill_normal(stream, draws)
            return draws[: rows * columns].reshape(rows, columns)

        d = self._distribution = distribution
        dim = self._dim = len(d.axes)
        options = {
            "randn": normals,
            "seed": np.nan,  # any other value would reseed NumPy's global generator
            "popsize": offspring,
            "CMA_recombination_weights": [*d.weights, *[0.0] * (offspring - len(d.weights))],
            "CMA_active": False,
            "CMA_mirrors": 0,
            "AdaptSigma": cma.sigma_adaptation.CMAAdaptSigmaCSA,
            "conditioncov_alleviate": False,
            "updatecovwait": d.decompose_every,
            "CMA_eigenmethod": self._decompose,
            "verbose": -9,
        }
        es = self._es = cma.CMAEvolutionStrategy(d.mean[:dim].copy(), d.sigma, options)
        es.sm.C, es.sm.B, es.sm.D = d.covariance[:, :dim].copy(), np.eye(dim), d.deviations[:dim].copy()
        own = es.sm.parameters(mueff=es.sp.weights.mueff, lam=offspring)
        es.opts["CMA_rankone"], es.opts["CMA_rankmu"] = d.c_1 / own["c1"], d.c_mu / own["cmu"]
        es.sp.cc = d.c_c
        es.adapt_sigma.initialize(es)
        es.adapt_sigma.cs, es.adapt_sigma.damps = d.c_sigma, d.damping

    def _decompose(self, covariance: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The package recovers from a failure by itself; this only counts it."""
        self._distribution.failures += 1
        values, vectors = np.linalg.eigh(covariance)
        self._distribution.failures -= bool(values[0] > 0)
        return values, vectors

    def sample(self, points: Matrix) -> None:
        with warnings.catch_warnings(action="ignore"):
            points[:, : self._dim] = self._es.ask()

    def adapt(self, points: Matrix, ranking: Indices) -> None:
        d, es, dim = self._distribution, self._es, self._dim
        with warnings.catch_warnings(action="ignore"):
            es.tell(list(points[ranking, :dim]), list(range(len(ranking))), check_points=False)
        d.mean[:dim], d.sigma, d.generation = es.mean, es.sigma, es.countiter
        d.sigma_path[:dim], d.covariance_path[:dim] = es.adapt_sigma.ps, es.pc
        d.covariance[:, :dim], d.axes[:, :dim], d.deviations[:dim] = es.sm.C, es.sm.B.T, es.sm.D
