"""MOS-CEC2013 (LaTorre, Muelas and Peña 2013): three techniques share each step's evaluations by merit."""

from functools import partial
from typing import Annotated

import numpy as np
from pydantic import Field

from memetic_replication.algorithms.method import Method
from memetic_replication.numerics.lanes import zeros
from memetic_replication.numerics.streams import Stream
from memetic_replication.numerics.structs import Vector
from memetic_replication.operators.mos_techniques import (
    Ga,
    ReducedLs1,
    SolisWets,
    run_ga,
    run_reduced_ls1,
    run_solis_wets,
)
from memetic_replication.operators.parameters import Count, ParameterModel, PopulationSize, Positive, Probability, Share
from memetic_replication.operators.population import Population
from memetic_replication.problems.evaluator import Evaluator

_TRANSFER = 0.05  # the most that a technique gives up in one step, as a part of its share
_STEPS_BY_QUALITY = 10


class Parameters(ParameterModel):
    step_evaluations: Count
    least_share: Annotated[float, Field(gt=0, le=1 / 3)]
    population: PopulationSize
    crossover_rate: Probability
    mutation_rate: Probability
    first_spread: Positive
    spread_growth: Positive
    spread_shrinkage: Share
    patience: Count  # Solis-Wets changes its spread after this many successes or failures in a row
    least_step: Positive
    reset_step: Share  # of the range
    covered_share: Share
    random_share: Probability
    failure_patience: Count | None = None  # if it differs from `patience`
    down_move: Positive = 0.25  # of the step of MTS-LS1


def rebalance(shares: Vector, merit: Vector, least_share: float) -> Vector:
    """Each technique behind the leaders gives up in proportion to its lag; the leaders split what is given."""
    leaders = merit == merit.max()
    if leaders.all() or not np.isfinite(merit).all():
        return shares
    kept = np.maximum(shares * (1 - _TRANSFER * (1 - merit / merit.max())), least_share)
    return kept + leaders * (shares - kept).sum() / leaders.sum()


def run(evaluator: Evaluator, stream: Stream, p: Parameters) -> None:
    dim, span = evaluator.box.dim, evaluator.box.span
    population = Population.uniform(p.population, evaluator, stream)
    ga = Ga(
        crossover_rate=p.crossover_rate,
        mutation_rate=p.mutation_rate,
        children=Population.empty(p.population, evaluator),
    )
    solis_wets = SolisWets(
        spread=p.first_spread,
        growth=p.spread_growth,
        shrinkage=p.spread_shrinkage,
        successes=p.patience,
        failures=p.failure_patience or p.patience,
        bias=zeros(dim),
        stride=zeros(dim),
        trial=Population.empty(1, evaluator),
    )
    ls1 = ReducedLs1(
        step=span / 2,
        down_move=p.down_move,
        least_step=p.least_step,
        reset_step=p.reset_step * span,
        covered_share=p.covered_share,
        random_share=p.random_share,
        scores=np.ones(dim),
        probed=np.zeros(dim, np.int64),
        order=np.arange(dim),
        others=np.zeros(dim, np.int64),
        chosen=np.zeros(dim, np.int64),
    )
    techniques = partial(run_ga, ga), partial(run_solis_wets, solis_wets), partial(run_reduced_ls1, ls1)
    shares, step = np.full(3, 1 / 3), 0
    while not evaluator.finished:
        allotments = (shares * p.step_evaluations).astype(int)
        allotments[allotments.argmin()] += p.step_evaluations - allotments.sum()
        results = [spend(population, n, evaluator, stream) for spend, n in zip(techniques, allotments, strict=True)]
        quality, moves = np.transpose(results)
        step += 1
        by_moves = step > _STEPS_BY_QUALITY and quality.argmax() != (moves / shares).argmax()
        shares = rebalance(shares, moves / shares if by_moves else quality, p.least_share)


METHOD = Method(
    Parameters,
    run,
    defaults={
        "step_evaluations": 36000,
        "least_share": 0.2,
        "population": 400,
        "crossover_rate": 0.9,
        "mutation_rate": 0.01,
        "first_spread": 2.4,
        "spread_growth": 4,
        "spread_shrinkage": 0.75,
        "patience": 5,
        "least_step": 1e-14,
        "reset_step": 0.1,
        "covered_share": 0.9,
        "random_share": 0.025,
    },
    as_run={
        "first_spread": 1.2,
        "spread_growth": 2,
        "spread_shrinkage": 0.5,
        "reset_step": 0.4,
        "random_share": 0.05,
        "down_move": 1.0,
        "failure_patience": 3,
    },
    short_phases=[
        {"population": 10, "step_evaluations": 100, "mutation_rate": 0.2, "random_share": 0.2, "least_step": 0.0001}
    ],
)
