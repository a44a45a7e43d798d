"""Everything that is concluded about one paper, gathered for the tables, the report and the gate."""

from dataclasses import dataclass

from memetic_replication.analysis.audit import Finding, audit_paper
from memetic_replication.analysis.claims import CheckedClaim, check_claims
from memetic_replication.analysis.comparison import Standings, standings
from memetic_replication.analysis.verdicts import Judge, Verdict
from memetic_replication.experiments.results import Results
from memetic_replication.experiments.schema import Paper
from memetic_replication.tables.published import PrintedTable, PrintedValues, read_tables


@dataclass(frozen=True)
class Findings:
    name: str
    paper: Paper
    results: Results
    tables: list[PrintedTable]
    verdicts: dict[str, Verdict]  # by identifier
    claims: list[CheckedClaim]
    audit: list[Finding]
    comparisons: dict[str, Standings]


def analyse(results: Results, name: str) -> Findings:
    paper, tables, judge = (results.project.paper(name), read_tables(results.project, name), Judge(results, name))
    comparable = {key: spec for key, spec in paper.comparisons.items() if results.has(name, spec.entrants)}
    return Findings(
        name=name,
        paper=paper,
        results=results,
        tables=tables,
        verdicts={entry.identifier: judge(entry, table) for table in tables for entry in table},
        claims=check_claims(results, name, PrintedValues(tables)),
        audit=audit_paper(tables, paper),
        comparisons={key: standings(results, name, spec) for key, spec in comparable.items()},
    )


def analyse_all(results: Results) -> list[Findings]:
    return [analyse(results, name) for name in results.complete]
