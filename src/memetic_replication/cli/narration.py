"""What a person sees of a running workflow: each stage once, and the progress of long ones."""

import logging
import re
import sys
import threading
import time
from collections.abc import Mapping

from memetic_replication.experiments.costs import Progress

_SECONDS_BETWEEN_REPORTS = 30
_BOOKKEEPING = "job_finished", "job_started", "progress", "resources_info"
_CHATTER = re.compile(
    r"^(Select jobs|Waiting for more|Execute \d|Using shell|Conda environments: ignored|Complete log)"
    r"|missing (provenance/)?metadata"
)


class _Narrator(logging.Filter):
    def __init__(self, stages: Mapping[str, str]) -> None:
        super().__init__()
        self._stages, self._said = stages, set[str]()

    def filter(self, record: logging.LogRecord) -> bool:
        event = getattr(getattr(record, "event", None), "value", None)
        logs = [*getattr(record, "aux_logs", ()), *getattr(record, "log", ())]
        if event in ("job_error", "group_error") and logs:  # being quiet about rules, Snakemake would not say where
            print(f"{record.msg}; see {', '.join(map(str, logs))}", file=sys.stderr)
        if (stage := self._stages.get(getattr(record, "rule_name", ""))) and stage not in self._said:
            self._said.add(stage)
            print(stage, file=sys.stderr)
        return event not in _BOOKKEEPING and not _CHATTER.search(str(record.msg))


def narrate(stages: Mapping[str, str]) -> None:
    """`stages` says what each rule does. With --verbose, Snakemake keeps its own account."""
    if "--verbose" not in sys.argv:
        logging.getLogger("snakemake.logging").addFilter(_Narrator(stages))


def report_progress(progress: Progress) -> None:
    def report() -> None:
        while True:
            time.sleep(_SECONDS_BETWEEN_REPORTS)
            if (line := progress.line()) != "":
                print(line, file=sys.stderr)

    threading.Thread(target=report, daemon=True).start()
