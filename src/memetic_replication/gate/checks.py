"""The drift gate. Whether a paper replicates is for the verdicts; this asks only whether anything has changed."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from memetic_replication.analysis.verdict_rule import DISAGREEMENTS
from memetic_replication.gate.agreement import FALSE_ALARM_RATE, Agreement, compare_runs
from memetic_replication.gate.blocks import foreign_blocks
from memetic_replication.gate.evidence import Evidence
from memetic_replication.gate.generated_files import REFRESH, stale_files
from memetic_replication.gate.releases import older_release
from memetic_replication.gate.seals import broken_seals
from memetic_replication.gate.strays import stray_files
from memetic_replication.gate.witness_traces import WITNESS_FILE, CommittedTraces, Trace
from memetic_replication.plan.numbers import BoundNumber
from memetic_replication.release import VERSION
from memetic_replication.report.findings import Findings
from memetic_replication.report.results import Results
from memetic_replication.report.tables.printed import printed_text
from memetic_replication.runs.stored import StoredRuns
from memetic_replication.user_code import is_external
from memetic_replication.wording import counted

CHECKS = {
    "record": "every cell and run is recorded, intact, with the configured settings",
    "witnesses": "each of the package's algorithms repeats its witnesses",
    "replay": "runs executed now agree with the record",
    "deviations": "config/deviations.yaml lists exactly the disagreements that stay unexplained",
    "tables": "the committed tables, figures and verdicts follow from the record",
}


class Failure(NamedTuple):
    check: str
    subject: str
    message: str


@dataclass
class GateReport:
    scope: str  # how much was checked
    compared: str  # how the runs were
    unchecked: list[str]
    failures: list[Failure] = field(default_factory=list)
    skipped: list[str] = field(default_factory=list)  # of the checks
    notice: str = ""  # why, where the user did not choose that
    passed: str = "No drift"  # what to say if nothing failed


def _record_failures(record: StoredRuns) -> Iterator[Failure]:
    remedy = "restore it, or run `snakemake missing` and then `memrep record`"
    for cell, problem in record.problems.items():
        yield Failure("record", cell.name, f"{problem}; {remedy}")


def _witness_failures(committed: CommittedTraces, traces: list[Trace], allow_new: bool) -> Iterator[Failure]:
    """One for each algorithm and kind of failure."""
    meanings = {"changed": f"take another course, so the algorithm has changed; {REFRESH}"}
    if not allow_new:
        meanings["new"] = f"have no trace in {WITNESS_FILE}; restore it, or run `memrep record`"
    by_algorithm = defaultdict(list)
    for trace in traces:
        by_algorithm[f"{trace.paper}/{trace.algorithm}"].append(trace)
    for algorithm, own in by_algorithm.items():
        for outcome, meaning in meanings.items():
            if names := [trace.witness for trace in own if committed.compare(trace) == outcome]:
                message = f"{len(names)} of its {len(own)} witnesses, such as {names[0]}, {meaning}"
                yield Failure("witnesses", algorithm, message)


def _replay_failures(agreement: Agreement, evidence: Evidence) -> Iterator[Failure]:
    """Whatever the check was asked to execute must be there, and must agree with the record."""
    for cell, drift in agreement.drift.items():
        yield Failure("replay", cell.name, f"{drift}; {REFRESH}, which names the runs to make again")
    if evidence.absent:
        first, *others = evidence.absent
        subject = f"{first.name} (and {len(others)} more)" if others else first.name
        cause = "its new runs are gone, or its code or settings changed meanwhile"
        yield Failure("replay", subject, f"{cause}; run the same command again")


def _disagreement(findings: Findings, number: BoundNumber, ours: float, verdict: str) -> Failure:
    entry = number.entry
    subject = f"{findings.name} {entry.identifier} (Table {entry.table}, {entry.describe()}, {entry.statistic})"
    return Failure("deviations", subject, f"published {printed_text(entry)}, ours {ours:.3g}: {verdict}")


def _deviation_failures(findings: Findings) -> Iterator[Failure]:
    listed = findings.project.listed_deviations(findings.name)
    for number in findings.plan.numbers:
        row = findings.verdict(number)
        if row.as_run_verdict in DISAGREEMENTS and (row.id, row.as_run_verdict) not in listed:
            remedy = f"explain it under `{row.as_run_verdict}` in config/deviations.yaml"
            yield _disagreement(findings, number, row.as_run, f"{row.as_run_verdict}; {remedy}")
    own = {number.entry.identifier for number in findings.plan.numbers}
    for identifier, kind in sorted(listed):
        if identifier not in own:
            now = "no printed number"
        elif findings.verdicts[identifier].explained_by:
            now = "explained"
        else:
            now = findings.verdicts[identifier].as_run_verdict
        if now != kind:
            message = f"config/deviations.yaml lists it as {kind}, but it is {now}; remove the entry"
            yield Failure("deviations", f"{findings.name} {identifier}", message)


def _all_disagreements(findings: Findings) -> Iterator[Failure]:
    for number in findings.plan.numbers:
        row = findings.verdict(number)
        if row.verdict in DISAGREEMENTS:
            yield _disagreement(findings, number, row.ours, row.verdict)
        elif row.as_run_verdict in DISAGREEMENTS:
            yield _disagreement(findings, number, row.as_run, f"{row.as_run_verdict} as run")


def _table_failures(results: Results, experiments: list[str], record: StoredRuns) -> Iterator[Failure]:
    seals = broken_seals(results.build.project, results.papers, record.sound)
    for subject, message in [*stale_files(results), *seals]:
        yield Failure("tables", subject, message)
    for name in stray_files(results, experiments):
        yield Failure("tables", name, "nothing in the config makes this file; remove it, or run `memrep record`")


def _manner_of_comparison(agreement: Agreement, evidence: Evidence) -> str:
    counts = agreement.compared
    loosely = f"{counts['loosely']} loosely"
    if counts["loosely"]:
        loosely += f" (a sign test with {FALSE_ALARM_RATE:.1%} false alarms, as this machine rounds otherwise)"
    text = f"{counts['exactly']} exactly, {loosely}, {counts['only in part']} only in part"
    return f"{text}; {evidence.reused} were reused from an earlier call" if evidence.reused else text


def _unchecked_runs(results: Results, experiments: list[str], record: StoredRuns, agreement: Agreement) -> list[str]:
    own = [runs for cell, runs in record.sound.items() if cell.paper in experiments]
    unchecked = []
    if results.build.project.experiments.keys() - set(experiments):
        unchecked.append("the papers and baselines that were not chosen")
    if (not_executed := sum(map(len, own)) - agreement.compared.total()) > 0:
        unchecked.append(f"{not_executed} runs that were not executed again")
    if agreement.untested:
        unchecked.append(f"the loose runs of {', '.join(agreement.untested)}, which are too few to test")
    if users := sorted({runs.settings.method for runs in own if is_external(runs.settings.method)}):
        unchecked.append(f"witnesses of {', '.join(users)}, since a user's optimiser has none")
    return unchecked


def check_runs_alone(record: StoredRuns, evidence: Evidence) -> GateReport:
    """Whether the fresh runs of some cells agree with their record. It vouches for no committed file."""
    agreement = compare_runs(evidence.fresh, record.sound)
    unchecked = ["all other cells", "the witnesses", "the committed files"]
    cells = counted(len(record.sound), "recorded cell")
    report = GateReport(cells, _manner_of_comparison(agreement, evidence), unchecked)
    report.failures += [*_record_failures(record), *_replay_failures(agreement, evidence)]
    report.passed = "These runs agree with the record"
    return report


def check(
    results: Results, experiments: list[str], record: StoredRuns, evidence: Evidence, strict: bool = False
) -> GateReport:
    """`results` are of the record, or of the smoke tier, whose runs then stand for the record.

    They have what could be reported of the experiments. With `strict`, any disagreement with a paper fails too.
    """
    project, everything = results.build.project, results.judged
    is_smoke, older = results.build.source == "smoke", older_release(project)
    cells = sum(cell.paper in experiments for cell in record.sound)
    verdicts = sum(len(findings.plan.numbers) for findings in everything)
    scope = f"{cells} {'smoke' if is_smoke else 'recorded'} cells, {verdicts} verdicts"
    if evidence.witnesses is not None:
        scope += f", {len(evidence.witnesses)} witnesses"
    agreement = compare_runs(evidence.replays | evidence.fresh, record.sound)
    unchecked = _unchecked_runs(results, experiments, record, agreement)
    report = GateReport(scope, _manner_of_comparison(agreement, evidence), unchecked)
    report.failures += _record_failures(record)

    committed = CommittedTraces(project)
    if evidence.witnesses is None or (older and not committed.path.exists()):
        report.skipped.append("witnesses")
    else:
        report.failures += _witness_failures(committed, evidence.witnesses, allow_new=bool(older))
    if evidence.replays or evidence.fresh or evidence.absent:
        report.failures += _replay_failures(agreement, evidence)
    else:
        report.skipped.append("replay")

    compares_files = not is_smoke and not older
    if compares_files and project.deviation_files:
        report.failures += [failure for findings in everything for failure in _deviation_failures(findings)]
    elif compares_files:
        report.skipped.append("deviations")
    if strict:
        named = {failure.subject for failure in report.failures}
        report.failures += [
            f for findings in results.papers for f in _all_disagreements(findings) if f.subject not in named
        ]
    if compares_files:
        report.failures += _table_failures(results, experiments, record)
        if not results.is_whole:
            report.unchecked.append("the files and blocks that cover the whole project")
        if foreign := foreign_blocks(project):
            report.unchecked.append(f"the blocks {', '.join(foreign)}, which are not ours")
    else:
        report.skipped += ["deviations", "tables"]
    report.unchecked += report.skipped
    if older:
        report.notice = (
            f"This project's tables are from an older release ({older}), so they and any witnesses that it lacks were "
            f"not checked. `memrep upgrade` renews them for {VERSION}, and runs no cell again."
        )
    return report
