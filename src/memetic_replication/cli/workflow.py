"""What the Snakefile of release 0.1.0 imports. A project that still has that file is told how to renew it."""

import sys


class Replication:
    def __init__(self) -> None:
        message = (
            "this project's workflow is of an earlier release. Run `memrep upgrade`, which keeps its config and record"
        )
        print(f"memrep: {message}", file=sys.stderr)
        sys.exit(2)
