"""The committed tables that cover all papers: every verdict, column, control, ablation, claim and audit finding."""

import pandas as pd

from memetic_replication.reporting.findings import Findings

# Each ledger, and the columns that identify a row
LEDGERS = {
    "verdicts": ["paper", "id"],
    "columns": ["paper", "algorithm", "reading"],
    "controls": ["paper", "algorithm", "reading", "control"],
    "ablations": ["paper", "id", "departure"],
    "claims": ["paper", "id"],
    "audit": ["paper", "subject", "check", "detail"],
}
_WORKING_COLUMNS = ["as_run_seeds", "cell", "read_at", "as_run_cell", "as_run_read_at", "headline"]


def _verdicts(frame: pd.DataFrame) -> pd.DataFrame:
    return frame.drop(columns=_WORKING_COLUMNS).assign(
        function=frame["function"].astype(object).replace(0, ""),
        dimension=frame["dimension"].astype(object).replace(0, "all"),
        evaluations=frame["evaluations"].astype(object).replace(0, ""),
        published=frame["published"].map(repr, na_action="ignore"),
    )


def ledger(name: str, everything: list[Findings]) -> pd.DataFrame:
    parts = [findings.frame(name).assign(paper=findings.name) for findings in everything]
    if not parts:
        return pd.DataFrame(columns=LEDGERS[name])
    frame = pd.concat([part for part in parts if len(part)] or parts[:1], ignore_index=True)
    frame = frame[["paper", *frame.columns.drop("paper")]]
    return _verdicts(frame) if name == "verdicts" else frame
