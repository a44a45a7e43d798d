import os
import shutil

import pytest
from hypothesis import settings
from support import ROOT, run_everything

from memetic_replication.cli import main
from memetic_replication.workflow.layout import SNAKEFILE

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=100)
settings.load_profile("seeded")


@pytest.fixture
def program():
    """Finds a program on the PATH, or skips the test. In CI a missing program is a failure."""

    def find(name):
        if path := shutil.which(name):
            return path
        return (pytest.fail if os.environ.get("MEMREP_NO_SKIPS") else pytest.skip)(f"{name} is not installed")

    return find


@pytest.fixture
def memrep(capsys):
    """Runs the command in this process; gives its exit status and all that it printed."""

    def call(*arguments):
        try:
            status = main([str(argument) for argument in arguments])
        except SystemExit as exit:
            status = exit.code
        return status, "".join(capsys.readouterr())

    return call


@pytest.fixture(scope="session")
def toy_template(tmp_path_factory):
    """A project that holds only the invented paper of tests/toy/, with its record."""
    root = shutil.copytree(ROOT / "tests" / "toy", tmp_path_factory.mktemp("toy"), dirs_exist_ok=True)
    (root / "Snakefile").write_text(SNAKEFILE)
    for folder in "profiles", "envs":
        shutil.copytree(ROOT / folder, root / folder)
    (root / "README.md").write_text("<!-- headline -->\n<!-- /headline -->\n")
    run_everything(root)
    with pytest.MonkeyPatch.context() as patch:
        patch.chdir(root)
        assert main(["record"]) == 0
    shutil.rmtree(root / "results" / "work")
    return root


@pytest.fixture
def toy(toy_template, tmp_path, monkeypatch):
    root = shutil.copytree(toy_template, tmp_path / "toy project")
    monkeypatch.chdir(root)
    return root
