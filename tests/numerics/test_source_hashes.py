"""A change to any file that a run executes changes the key of its results."""

import os
import shutil
import sys
from pathlib import Path

import pytest
from support import ROOT, call

from memetic_replication.user_code import source_digest

PRINT_DIGESTS = """
from memetic_replication.algorithms.registry import method_digest
print(method_digest("ipop-cma-es"), method_digest("de"))
"""


def test_a_module_imported_from_its_package_counts_for_the_methods_that_use_it(tmp_path):
    """CMA-ES reaches it only by `from memetic_replication.numerics import portable`."""
    source = shutil.copytree(ROOT / "src", tmp_path / "src")
    environment = os.environ | {"PYTHONPATH": str(source)}
    cma_before, de_before = call(sys.executable, "-c", PRINT_DIGESTS, env=environment)[1].split()
    with (source / "memetic_replication/numerics/portable.py").open("a") as file:
        file.write("# An edit\n")
    cma, de = call(sys.executable, "-c", PRINT_DIGESTS, env=environment)[1].split()
    assert (cma != cma_before, de == de_before) == (True, True)


FILES = {
    "mine/__init__.py": "from . import constants",
    "mine/constants.py": "",
    "mine/search.py": "import tools.steps\ndef optimise():\n    from mine import late",
    "mine/late.py": "",
    "mine/unused.py": "",
    "tools/__init__.py": "",
    "tools/steps.py": "",
}


@pytest.mark.parametrize("edited", FILES)
def test_a_users_code_is_every_file_that_importing_it_runs(tmp_path, monkeypatch, edited):
    monkeypatch.chdir(tmp_path)
    for name, text in FILES.items():
        Path(name).parent.mkdir(exist_ok=True)
        Path(name).write_text(text)
    before = source_digest("mine.search:optimise")
    Path(edited).write_text(FILES[edited] + "\n# An edit")
    assert (source_digest("mine.search:optimise") != before) == (edited != "mine/unused.py")
