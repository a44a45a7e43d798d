"""The CEC 2014 suite (Liang, Qu and Suganthan 2013), as its C code computes it."""

from memetic_replication.problems.benchmark import Benchmark
from memetic_replication.problems.cec_recipes import from_recipe

_RECIPES = {
    1: "elliptic",
    2: "cigar",
    3: "discus",
    4: "rosenbrock",
    5: "ackley",
    6: "weierstrass",
    7: "griewank",
    8: "rastrigin*",
    9: "rastrigin",
    10: "schwefel*",
    11: "schwefel",
    12: "katsuura",
    13: "happycat",
    14: "hgbat",
    15: "grierosen",
    16: "scaffer6",
    17: "schwefel:3 rastrigin:3 elliptic:4",
    18: "cigar:3 hgbat:3 rastrigin:4",
    19: "griewank:2 weierstrass:2 rosenbrock:3 scaffer6:3",
    20: "hgbat:2 discus:2 grierosen:3 rastrigin:3",
    21: "scaffer6:1 hgbat:2 rosenbrock:2 schwefel:2 elliptic:3",
    22: "katsuura:1 happycat:2 grierosen:2 schwefel:2 ackley:3",
    23: "rosenbrock(10,1) elliptic(20,1e-6) cigar(30,1e-26) discus(40,1e-6) elliptic*(50,1e-6)",
    24: "schwefel*(20,1) rastrigin(20,1) hgbat(20,1)",
    25: "schwefel(10,0.25) rastrigin(30,1) elliptic(50,1e-7)",
    26: "schwefel(10,0.25) happycat(10,1) elliptic(10,1e-7) weierstrass(10,2.5) griewank(10,10)",
    27: "hgbat(10,10) rastrigin(10,10) schwefel(10,2.5) weierstrass(20,25) elliptic(20,1e-6)",
    28: "grierosen(10,2.5) happycat(20,10) schwefel(30,2.5) scaffer6(40,5e-4) elliptic(50,1e-6)",
    29: "F17(10,1) F18(30,1) F19(50,1)",
    30: "F20(10,1) F21(30,1) F22(50,1)",
}


def build(name: str, function: int, dim: int) -> Benchmark:
    return from_recipe(2014, _RECIPES, name, function, dim)
