"""The CEC 2017 suite (Awad, Ali, Liang, Qu and Suganthan 2016), as its C code computes it.

The functions have the numbers of that code, in which F2 is withdrawn.
"""

from memetic_replication.problems.benchmark import Benchmark
from memetic_replication.problems.cec_recipes import from_recipe

_RECIPES = {
    1: "cigar",
    3: "zakharov",
    4: "rosenbrock",
    5: "rastrigin",
    6: "schaffer7*",
    7: "lunacek",
    8: "rastrigin",
    9: "levy17",
    10: "schwefel",
    11: "zakharov:2 rosenbrock:4 rastrigin:4",
    12: "elliptic:3 schwefel:3 cigar:4",
    13: "cigar:3 rosenbrock:3 lunacek:4",
    14: "elliptic:2 ackley:2 schaffer7:2 rastrigin:4",
    15: "cigar:2 hgbat:2 rastrigin:3 rosenbrock:3",
    16: "scaffer6:2 hgbat:2 rosenbrock:3 schwefel:3",
    17: "katsuura:1 ackley:2 grierosen:2 schwefel:2 rastrigin:3",
    18: "elliptic:2 ackley:2 rastrigin:2 hgbat:2 discus:2",
    19: "cigar:2 rastrigin:2 grierosen:2 weierstrass:2 scaffer6:2",
    20: "hgbat:1 katsuura:1 ackley:2 rastrigin:2 schwefel:2 schaffer7:2",
    21: "rosenbrock(10,1) elliptic(20,1e-6) rastrigin(30,1)",
    22: "rastrigin(10,1) griewank(20,10) schwefel(30,1)",
    23: "rosenbrock(10,1) ackley(20,10) schwefel(30,1) rastrigin(40,1)",
    24: "ackley(10,10) elliptic(20,1e-6) griewank(30,10) rastrigin(40,1)",
    25: "rastrigin(10,10) happycat(20,1) ackley(30,10) discus(40,1e-6) rosenbrock(50,1)",
    26: "scaffer6(10,5e-4) schwefel(20,1) griewank(20,10) rosenbrock(30,1) rastrigin(40,10)",
    27: "hgbat(10,10) rastrigin(20,10) schwefel(30,2.5) cigar(40,1e-26) elliptic(50,1e-6) scaffer6(60,5e-4)",
    28: "ackley(10,10) griewank(20,10) discus(30,1e-6) rosenbrock(40,1) happycat(50,1) scaffer6(60,5e-4)",
    29: "F15(10,1) F16(30,1) F17(50,1)",
    30: "F15(10,1) F18(30,1) F19(50,1)",
}


def build(name: str, function: int, dim: int) -> Benchmark:
    return from_recipe(2017, _RECIPES, name, function, dim)
