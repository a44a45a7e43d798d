"""The benchmark functions in plain NumPy, written from their definitions, to test the fast ones against."""

import numpy as np

from memetic_replication.problems.data import CEC2013LSGO, OPFUNU, read_array


def sphere(z):
    return z @ z


def rosenbrock(z):
    return np.sum(100 * (z[:-1] ** 2 - z[1:]) ** 2 + (z[:-1] - 1) ** 2)


def rastrigin(z):
    return np.sum(z**2 - 10 * np.cos(2 * np.pi * z) + 10)


def griewank(z):
    return z @ z / 4000 - np.prod(np.cos(z / np.sqrt(np.arange(1, len(z) + 1)))) + 1


def ackley(z):
    return 20 - 20 * np.exp(-0.2 * np.sqrt(np.mean(z**2))) + np.e - np.exp(np.mean(np.cos(2 * np.pi * z)))


def schwefel(z):
    return sphere(np.cumsum(z))


def _ripples(a, b):
    q = a**2 + b**2
    return np.sum(q**0.25 * (np.sin(50 * q**0.1) ** 2 + 1))


def _bohachevsky(a, b):
    return np.sum(a**2 + 2 * b**2 + 0.7 - 0.3 * np.cos(3 * np.pi * a) - 0.4 * np.cos(4 * np.pi * b))


CLASSIC = griewank, schwefel, rosenbrock, rastrigin


def isda(function, x):
    if function <= 6:
        name = ["sphere", "schwefel", "rosenbrock", "rastrigin", "griewank", "ackley"][function - 1]
        y = x - read_array(OPFUNU, f"data_2008/{name}_shift_func_data")[: len(x)]
        values = sphere(y), abs(y).max(), rosenbrock(y + 1), rastrigin(y), griewank(y), ackley(y)
        return values[function - 1] + (-450, -450, 390, -330, -180, -140)[function - 1]
    pairs = x[:-1], x[1:]
    values = abs(x).sum() + abs(x).prod(), schwefel(x), _ripples(x, np.roll(x, -1)), _bohachevsky(*pairs)
    return (*values, _ripples(*pairs))[function - 7]


def _osz(v):
    t = np.log(abs(v))
    return np.sign(v) * np.exp(
        t + 0.049 * (np.sin(np.where(v > 0, 10, 5.5) * t) + np.sin(np.where(v > 0, 7.9, 3.1) * t))
    )


def _transformed(function, v, plain_ackley):
    position, z = np.linspace(0, 1, len(v)), _osz(v)
    if function in (1, 4, 8):
        return np.sum(1e6**position * z**2)
    z = np.where(z > 0, abs(z) ** (1 + 0.2 * position * np.sqrt(abs(z))), z)
    if function in (2, 5, 9):
        return rastrigin(z * 10 ** (position / 2))
    if function in (3, 6, 10):
        return ackley(v if plain_ackley else z * 10 ** (position / 2))
    return schwefel(z)


def lsgo(function, x, plain_ackley=False):
    def read(part):
        return read_array(CEC2013LSGO, f"cdatafiles/F{function}-{part}")

    shift = read("xopt")
    if function in (1, 2, 3, 12, 15):
        return rosenbrock(x - shift) if function == 12 else _transformed(function, x - shift, plain_ackley)
    order, total, start = read("p").astype(int) - 1, 0.0, 0
    for g, (size, weight) in enumerate(zip(read("s").astype(int), read("w"), strict=True)):
        own = order[start - 5 * g * (function > 12) :][:size]
        y = x[own] - (shift[start : start + size] if function == 14 else shift[own])
        total, start = total + weight * _transformed(function, read(f"R{size}") @ y, plain_ackley), start + size
    if function <= 7:
        rest = (x - shift)[order[start:]]
        total += sphere(rest) if function == 7 else _transformed(function, rest, plain_ackley)
    return total
