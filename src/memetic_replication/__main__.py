"""`python -m memetic_replication` is `memrep`. The workflow starts it for every job, so it is set to start fast."""

import gc
import os
import sys

from memetic_replication.cli import job_server, main

gc.set_threshold(200_000)  # the imports make many objects and no garbage
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # a job has one core, and idle threads would spin on it
if sys.argv[1:2] == [job_server.FLAG]:
    job_server.serve(int(sys.argv[2]))
else:
    status = job_server.delegate(sys.argv[1:])
    sys.exit(main() if status is None else status)
