"""Forks the workflow's short jobs from one process that has made their imports, which cost more than their work.

A rule still calls `memrep`. That process hands its arguments, environment and streams to the server, and waits for
the exit status. Wherever no server answers, it does the work itself.
"""

import contextlib
import gc
import importlib
import json
import os
import selectors
import shutil
import signal
import socket
import socketserver
import subprocess
import sys
import tempfile
import threading
import traceback
from functools import cache
from pathlib import Path

from memetic_replication.cli import main

ADDRESS, FLAG = "MEMREP_JOB_SERVER", "--serve-jobs"

# Runs keep processes of their own, since Snakemake measures them and may send them to a cluster.
_STEPS = {"witnesses", "replay", "summary", "ranks", "wilcoxon", "verdicts", "tables", "diffs", "figures"}
_STEPS |= {"ledgers", "page", "pages"}
_LIBRARIES = "scipy.stats", "matplotlib.figure", "matplotlib.backends.backend_svg"
_OWN_MODULES = "cli.job", "cli.check", "reporting.steps", "gate.replay", "gate.witnesses"
_STREAMS = 0, 1, 2


def start() -> subprocess.Popen[bytes] | None:
    """Serve this process's descendants for as long as the result's `stdin` is open, so never beyond its life."""
    if sys.platform != "linux":  # elsewhere the system's libraries do not survive a fork
        return None
    path = Path(tempfile.mkdtemp(prefix="memrep-"), "jobs")  # only this user may enter the folder
    with socket.socket(socket.AF_UNIX) as listener:
        try:
            listener.bind(str(path))
        except OSError:  # the path may be too long for a socket
            path.parent.rmdir()
            return None
        listener.listen(socket.SOMAXCONN)
        os.environ[ADDRESS] = str(path)
        command = [sys.executable, "-m", "memetic_replication", FLAG, str(listener.fileno())]
        return subprocess.Popen(command, stdin=subprocess.PIPE, pass_fds=[listener.fileno()])


def delegate(argv: list[str]) -> int | None:
    """Have the server run this command. Returns its exit status, or None if the server did not take it."""
    is_short = argv[:1] == ["check"] or (len(argv) > 1 and argv[0] == "job" and argv[1] in _STEPS)
    if not (is_short and os.environ.get(ADDRESS)):
        return None
    with socket.socket(socket.AF_UNIX) as connection:
        try:
            connection.connect(os.environ[ADDRESS])
            socket.send_fds(connection, [b"\n"], _STREAMS)
            connection.sendall(json.dumps([argv, str(Path.cwd()), dict(os.environ)]).encode() + b"\n")
            if not connection.recv(1):
                return None
        except OSError:
            return None
        if status := connection.recv(1):
            return status[0]
    print(f"memrep: the process of `{' '.join(argv[:3])}` was killed, or crashed", file=sys.stderr)
    return 1


class _Job(socketserver.StreamRequestHandler):
    server: socketserver.TCPServer  # the Unix server's base

    def _end_with_the_caller(self) -> None:
        with contextlib.suppress(OSError):
            self.connection.recv(1)
        os.kill(os.getpid(), signal.SIGKILL)

    def handle(self) -> None:
        self.server.socket.close()
        for received, stream in zip(socket.recv_fds(self.connection, 1, len(_STREAMS))[1], _STREAMS, strict=True):
            os.dup2(received, stream)
            os.close(received)
        # The server's own objects remember whether their files could seek.
        sys.stdout = os.fdopen(1, "w", encoding=sys.stdout.encoding, closefd=False)
        sys.stderr = os.fdopen(2, "w", 1, sys.stderr.encoding, "backslashreplace", closefd=False)
        argv, folder, environment = json.loads(self.rfile.readline())
        os.chdir(folder)
        os.environ.clear()
        os.environ.update(environment)
        self.wfile.write(b"\n")  # the job is taken
        threading.Thread(target=self._end_with_the_caller, daemon=True).start()
        try:
            status = main(argv)
        except SystemExit as stop:
            status = stop.code if isinstance(stop.code, int) else 1
        except Exception:
            traceback.print_exc()
            status = 1
        sys.stdout.flush()
        sys.stderr.flush()
        self.wfile.write(bytes([status % 256]))


@cache
def _import_what_jobs_need() -> None:
    from memetic_replication.algorithms.registry import load_method, method_names

    with contextlib.suppress(Exception):  # the job that needs a faulty module will say so
        for module in (*_LIBRARIES, *(f"memetic_replication.{name}" for name in _OWN_MODULES)):
            importlib.import_module(module)
        for name in method_names():
            load_method(name)
    gc.freeze()  # or each job's collector would walk, and so copy, all of it


def serve(descriptor: int) -> None:
    class Server(socketserver.ForkingMixIn, socketserver.UnixStreamServer):  # not at import: Windows has neither
        max_children = 2**16  # Snakemake limits them

    server = Server("", _Job, bind_and_activate=False)
    server.socket.close()
    server.socket = socket.socket(fileno=descriptor)
    try:
        with contextlib.suppress(KeyboardInterrupt), selectors.PollSelector() as waiting:
            waiting.register(sys.stdin, selectors.EVENT_READ)
            waiting.register(server, selectors.EVENT_READ)
            while all(key.fileobj is server for key, _ in waiting.select()):
                _import_what_jobs_need()  # only now, as many calls have no short job
                server.handle_request()
                server.collect_children()
    finally:
        shutil.rmtree(Path(server.socket.getsockname()).parent, ignore_errors=True)
