"""The `memrep` command. Exit status: 0 for success, 1 for drift or a failed audit, 2 for a user's error."""

import importlib
import io
import os
import sys
from collections.abc import Sequence

from memetic_replication.cli.arguments import parser
from memetic_replication.errors import UserError


def main(argv: Sequence[str] | None = None) -> int:
    arguments = parser().parse_args(argv)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")  # not every terminal has our symbols
    try:
        # Commands are imported only now, which keeps --help quick.
        return int(importlib.import_module(f"{__name__}.{arguments.command}").main(arguments) or 0)
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141
    except KeyboardInterrupt:
        return 130
    except UserError as error:
        message = str(error)
    except OSError as error:
        message = f"{error.filename}: {error.strerror}" if error.filename else str(error)
    print(f"memrep: {' '.join(message.split())}", file=sys.stderr)
    return 2
