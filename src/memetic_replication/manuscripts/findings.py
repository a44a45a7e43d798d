"""What the audit of a manuscript collects."""

from dataclasses import dataclass, field
from typing import NamedTuple

from memetic_replication.analysis.audit import Kind


class Finding(NamedTuple):
    kind: Kind
    rule: str
    place: str  # the table, and its row
    sentence: str

    def __str__(self) -> str:
        return f"{self.kind.capitalize()}: {self.place}: {self.sentence}"


@dataclass
class Audit:
    findings: list[Finding] = field(default_factory=list)
    not_checked: dict[str, list[str]] = field(default_factory=dict)  # the tables, by what was left out and why

    def add(self, kind: Kind, rule: str, place: str, sentence: str) -> None:
        self.findings.append(Finding(kind, rule, place, sentence))

    def skip(self, table: str, what: str, why: str) -> None:
        self.not_checked.setdefault(f"{what}, since {why}", []).append(table)
