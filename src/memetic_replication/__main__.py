"""`python -m memetic_replication` is `memrep`."""

import sys

from memetic_replication.cli import main

sys.exit(main())
