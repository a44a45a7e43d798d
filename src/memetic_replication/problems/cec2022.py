"""The CEC 2022 suite (Kumar, Price, Mohamed, Hadi and Suganthan 2021), as its C code computes it."""

from memetic_replication.problems.benchmark import Benchmark
from memetic_replication.problems.cec_recipes import from_recipe

_RECIPES = {
    1: "zakharov",
    2: "rosenbrock",
    3: "schaffer7*",
    4: "rastrigin",
    5: "levy22",
    6: "cigar:4 hgbat:4 rastrigin:2",
    7: "hgbat:1 katsuura:2 ackley:2 rastrigin:2 schwefel:1 schaffer7:2",
    8: "katsuura:3 happycat:2 grierosen:2 schwefel:1 ackley:2",
    9: "rosenbrock(10,1,0) elliptic(20,1e-6,200) cigar(30,1e-26,300) discus(40,1e-6,100) elliptic*(50,1e-6,400)",
    10: "schwefel*(20,1,0) rastrigin(10,1,200) hgbat(10,1,100)",
    11: "scaffer6(20,5e-4,0) schwefel(20,1,200) griewank(30,10,300) rosenbrock(30,1,400) rastrigin(20,10,200)",
    12: "hgbat(10,10,0) rastrigin(20,10,300) schwefel(30,2.5,500) cigar(40,1e-26,100) elliptic(50,1e-6,400) "
    "scaffer6(60,5e-4,200)",
}


def build(name: str, function: int, dim: int) -> Benchmark:
    return from_recipe(2022, _RECIPES, name, function, dim)
