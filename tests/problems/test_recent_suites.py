"""CEC 2014, 2017 and 2022, against their organisers' code."""

import os
import sys

import minionpy
import numpy as np
import pytest
from support import ROOT, call

from memetic_replication import benchmark
from memetic_replication.errors import UserError
from memetic_replication.problems.suites import SUITES

REFERENCES = ROOT.parent / "shared" / "benchmarks" / "reference-values-2014-2017-2022.npz"
PEERS = {
    "cec2014": minionpy.CEC2014Functions,
    "cec2017": minionpy.CEC2017Functions,
    "cec2022": minionpy.CEC2022Functions,
}
FUNCTIONS = [(name, function) for name in PEERS for function in SUITES[name].numbers]
DIGEST_OF_ALL_VALUES = """
import hashlib
import numpy as np
from memetic_replication import benchmark
from memetic_replication.problems.suites import SUITES

digest = hashlib.sha256()
for name in "cec2014", "cec2017", "cec2022":
    for function in SUITES[name].numbers:
        for dim in SUITES[name].dimensions[:3]:
            digest.update(benchmark(name, function, dim)(np.random.default_rng(1).uniform(-100, 100, (9, dim))))
print(digest.hexdigest())
"""


@pytest.mark.skipif(not REFERENCES.is_file(), reason="the organisers' reference values are not here")
@pytest.mark.parametrize(("suite", "function"), FUNCTIONS)
def test_values_match_the_organisers_code(suite, function):
    stored = np.load(REFERENCES)
    cases = [key.removesuffix("_x") for key in stored if key.startswith(f"{suite}_f{function:02}_") and key[-1] == "x"]
    assert cases
    for case in cases:
        x = stored[f"{case}_x"]
        assert benchmark(suite, function, x.shape[1])(x) == pytest.approx(stored[f"{case}_f"], rel=1e-11), case


@pytest.mark.parametrize(("suite", "function"), FUNCTIONS)
def test_values_match_minionpy(suite, function):
    for dim in SUITES[suite].dimensions:
        x = np.random.default_rng(function).uniform(-100, 100, (5, dim))
        assert benchmark(suite, function, dim)(x) == pytest.approx(PEERS[suite](function, dim)(x.tolist()), rel=1e-11)


def test_cec2017_has_no_second_function():
    with pytest.raises(UserError, match="without the withdrawn F2"):
        benchmark("cec2017", 2, 10)


@pytest.mark.slow
def test_code_for_any_processor_gives_the_same_bits(tmp_path):
    generic = os.environ | {"NUMBA_CPU_NAME": "generic", "NUMBA_CACHE_DIR": str(tmp_path)}
    status, own_digest = call(sys.executable, "-c", DIGEST_OF_ALL_VALUES)
    assert status == 0, own_digest
    assert call(sys.executable, "-c", DIGEST_OF_ALL_VALUES, env=generic) == (0, own_digest)
