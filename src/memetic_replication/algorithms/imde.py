"""IMDE (Zhao and Huo), section 3: DE with scheduled F and CR, a Gaussian local search and restarts."""

from collections.abc import Callable
from typing import Any, Literal

from memetic_replication.algorithms.de import Scheme
from memetic_replication.algorithms.method import Method
from memetic_replication.numerics.streams import Stream, below, uniform
from memetic_replication.numerics.structs import Matrix
from memetic_replication.operators.de import breed
from memetic_replication.operators.gaussian import redraw_normally, search_normally
from memetic_replication.operators.parameters import Count, NonNegative, Probability
from memetic_replication.operators.population import Population
from memetic_replication.problems.benchmark import Benchmark
from memetic_replication.problems.evaluator import Evaluator, end_generation, progress


class Parameters(Scheme):
    centre: Literal["lower-bound", "middle"]  # of formula 5
    normal_draw: Literal["each-variable", "each-point"]
    search_tries: Count  # k
    search_probability: Probability  # p
    search_around: Literal["random", "best"]
    threshold: NonNegative  # T
    restart: Literal["all", "all-but-best", "never"]


def schedule(spent: float, least: float) -> float:
    """Formulas 6 (`least` = 0.5) and 7 (`least` = 0.3): a falling parabola, then 0.5."""
    value = 0.9 * (spent - 1) * (spent - 1)
    return value if value >= least else 0.5


def aggregation(population: Population) -> float:
    """Formula 9: 1 when the mean value equals the best."""
    low, high = sorted((float(population.values.sum()) / len(population), float(population.values.min())))
    return low / high if high else 1.0


def scatter(population: Population, spared: int, evaluator: Evaluator, stream: Stream, p: Parameters) -> None:
    """Formula 5, for every member except `spared` (-1 for none)."""
    centre = evaluator.box.corner if p.centre == "lower-bound" else evaluator.box.centre
    redraw_normally(population, spared, centre, p.normal_draw == "each-point", evaluator, stream)


def first_populations(problem: Benchmark, seeded: Callable[[], Stream], values: dict[str, Any]) -> dict[str, Matrix]:
    """For the paper's Figures 1 and 2, by title."""
    p = Parameters(**values)
    evenly = Population.uniform(p.population, problem.evaluator(p.population), seeded())
    evaluator = problem.evaluator(p.population)
    normally = Population.empty(p.population, evaluator)
    scatter(normally, -1, evaluator, seeded(), p)
    return {"Uniform": evenly.x, "Normal (formula 5)": normally.x}


def run(evaluator: Evaluator, stream: Stream, p: Parameters) -> None:
    shared = p.normal_draw == "each-point"
    population, pair = Population.empty(p.population, evaluator), Population.empty(2, evaluator)
    scatter(population, population.take_start(evaluator), evaluator, stream, p)
    de = p.operator(evaluator, scale=0.9, crossover_rate=0.9)
    recent: list[float] = []
    while not evaluator.finished:
        de.scale, de.crossover_rate = schedule(progress(evaluator), 0.5), schedule(progress(evaluator), 0.3)
        breed(de, population, evaluator, stream)
        if uniform(stream) < p.search_probability:
            origin = population.best() if p.search_around == "best" else below(stream, p.population)
            search_normally(population, origin, p.search_tries, shared, pair, evaluator, stream)
        best = population.best()
        recent = [*recent[-2:], population.values[best]]
        if p.restart != "never" and recent.count(recent[-1]) == 3 and aggregation(population) > p.threshold:
            scatter(population, -1 if p.restart == "all" else best, evaluator, stream, p)
            recent = []
        end_generation(evaluator)


METHOD = Method(
    Parameters,
    run,
    defaults={
        "population": 100,
        "model": "classic",
        "crossover": "binomial",
        "selection": "uniform",
        "replacement": "generational",
        "centre": "lower-bound",
        "normal_draw": "each-variable",
        "search_tries": 20,
        "search_probability": 0.8,
        "search_around": "random",
        "threshold": 0.1,
        "restart": "all",
    },
    short_phases=[{"population": 12, "search_tries": 5}],
)
