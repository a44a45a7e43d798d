"""`python -m memetic_replication` is `memrep`. The workflow starts it for every job, so it is set to start fast."""

import gc
import os
import sys

from memetic_replication.cli import main

gc.set_threshold(200_000)  # the imports make many objects and no garbage
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # a job has one core, and idle threads would spin on it
sys.exit(main())
