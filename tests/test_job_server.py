"""A job that the server runs must behave as one in a process of its own."""

import os
import subprocess
import sys
from pathlib import Path

import psutil
import pytest
from support import MEMREP, TOY_CONFIG, TOY_TABLE, edit

from memetic_replication.cli import job_server

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="jobs are served on Linux alone")
CHECK = [*MEMREP, "check", "--no-replay"]


def start():
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv(job_server.ADDRESS, "")
        return job_server.start(), os.environ[job_server.ADDRESS]


@pytest.fixture(scope="module")
def running():
    process, address = start()
    with process:
        yield process, address


@pytest.fixture
def server(running, monkeypatch):
    monkeypatch.setenv(job_server.ADDRESS, running[1])
    return psutil.Process(running[0].pid)


def outcome(command, **variables):
    done = subprocess.run(command, capture_output=True, text=True, env=os.environ | variables, check=False)
    return done.returncode, done.stdout, done.stderr


def test_the_caller_gets_the_same_output_without_the_imports(toy, server):
    edit(TOY_TABLE, "F3,1.0e+01", "F3,1.1e+01")
    status, printed, imports = outcome(CHECK, COLUMNS="60", PYTHONPROFILEIMPORTTIME="1")
    assert (status, "argparse" in imports, "numpy" in imports) == (1, True, False)
    assert (status, printed, "") == outcome(CHECK, COLUMNS="60", **{job_server.ADDRESS: ""})


def test_a_mistake_keeps_its_status_and_its_stream(toy, server):
    status, printed, error = outcome([*CHECK, "--paper", "seventh"])
    assert (status, printed, "unknown paper seventh" in error) == (2, "", True)
    assert outcome([*CHECK, "--no-such-flag"])[0] == 2


@pytest.mark.parametrize("victim", ["caller", "job"])
def test_neither_the_job_nor_its_caller_outlives_the_other(toy, server, victim):
    TOY_CONFIG.unlink()
    os.mkfifo(TOY_CONFIG)
    with subprocess.Popen(CHECK, stderr=subprocess.PIPE, text=True) as caller, TOY_CONFIG.open("w"):  # the job waits
        (job,) = [child for child in server.children() if child.status() != psutil.STATUS_ZOMBIE]
        (caller if victim == "caller" else job).kill()
        error = caller.communicate(timeout=60)[1]  # returns once both have let go of the stream
    assert (caller.returncode, "was killed" in error) == ((-9, False) if victim == "caller" else (1, True))


def test_the_server_leaves_nothing_behind_and_jobs_then_run_by_themselves(toy):
    process, address = start()
    assert Path(address).parent.stat().st_mode & 0o077 == 0
    process.communicate(timeout=60)
    assert not Path(address).parent.exists()
    status, _, error = outcome([*CHECK, "--paper", "seventh"], **{job_server.ADDRESS: address})
    assert (status, "unknown paper seventh" in error) == (2, True)
