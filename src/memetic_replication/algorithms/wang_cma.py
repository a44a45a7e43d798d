"""The adaptive Wang GA alternating with a chain of CMA-ES: a reconstruction of the paper's Algorithm 5."""

from typing import Literal

from memetic_replication.algorithms.method import Method
from memetic_replication.algorithms.wang_ga_adaptive import Parameters as GaParameters
from memetic_replication.numerics.streams import Stream
from memetic_replication.operators.cma_chain import CmaChain
from memetic_replication.operators.cma_es import CmaParameters
from memetic_replication.operators.conditional_ga import mate
from memetic_replication.operators.parameters import Count, NonNegative, Share
from memetic_replication.operators.population import Population, keep_best, redraw
from memetic_replication.problems.evaluator import Evaluator


class Parameters(GaParameters, CmaParameters):
    stretch: Count  # evaluations of one local phase
    local_share: Share
    least_gain: NonNegative
    patience: Count  # stagnant cycles before a restart
    restart: Literal["all", "all-but-best"]
    new_leader: Literal["new-chain", "move-mean"]  # what follows when the GA finds a new fittest member


def run(evaluator: Evaluator, stream: Stream, p: Parameters) -> None:
    population, ga = Population.uniform(p.population, evaluator, stream), p.operator(evaluator, p.threshold)
    chain, owner, stagnant = CmaChain(p), -1, 0
    while not evaluator.finished:
        before = float(population.values.min())
        mate(ga, population, round(p.stretch * (1 - p.local_share) / p.local_share), evaluator, stream)

        fittest = population.best()
        if population.births[fittest] != owner:
            if chain.search and p.new_leader == "move-mean":
                chain.search.state.distribution.mean[:] = population.x[fittest]
            else:
                chain = CmaChain(p)
        search = chain.resume(population, fittest, evaluator, stream)
        for found in search.run(p.stretch, evaluator, stream), search.state.samples:
            keep_best(population, found, len(found), True)
        owner = population.births[population.best()]

        stagnant = 0 if before - float(population.values.min()) >= p.least_gain else stagnant + 1
        if stagnant == p.patience:
            redraw(population, population.best() if p.restart == "all-but-best" else -1, evaluator, stream)
            chain, stagnant = CmaChain(p), 0


METHOD = Method(
    Parameters,
    run,
    defaults={
        "population": 60,
        "crossover": "blx",
        "alpha": 0.5,
        "mutation_shape": 5,
        "difference": "distance",
        "threshold": "mean",
        "engine": "compiled",
        "laziness": 0.5,
        "stretch": 500,
        "local_share": 0.5,
        "least_gain": 1e-08,
        "patience": 10,
        "restart": "all",
        "new_leader": "move-mean",
    },
    short_phases=[{"population": 8, "stretch": 40, "patience": 3}],
    needs_even_ranges=True,
)
