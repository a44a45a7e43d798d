"""The tutorial's commands run in a copy of the project, and print what it shows."""

import os
import shutil
import sys
from pathlib import Path

import pytest
from support import ROOT, call, lines_not_printed, sessions


@pytest.mark.slow
def test_the_tutorial(tmp_path):
    unneeded = shutil.ignore_patterns(".*", "tests", "work", "builds", "__pycache__")
    clone = shutil.copytree(ROOT, tmp_path / "clone", ignore=unneeded)
    (clone / "run").write_text('#!/bin/sh\nexec "$@"\n')  # the real one would install this environment again
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    environment = os.environ | {"PYTHONPATH": str(clone / "src"), "PATH": path}
    steps = sessions(ROOT / "docs/tutorial.md")
    assert len(steps) == 9
    for commands, shown in steps:
        status, output = call("bash", "-e", "-c", commands, cwd=clone, env=environment)
        assert status == int("exits 1" in commands), output
        assert shown
        assert lines_not_printed(shown, output) == [], output
