"""Puts a build's report where readers look for it, with an account of what this call executed."""

from pathlib import Path

from memetic_replication.analysis.tidy_tables import BASELINE_LEDGERS
from memetic_replication.files import write_if_changed
from memetic_replication.gate.agreement import exact_stretch, first_difference
from memetic_replication.gate.evidence import Evidence
from memetic_replication.report.html.pages import summary_page
from memetic_replication.report.html.provenance import Execution, provenance_files
from memetic_replication.report.outputs import SHARED_PATHS
from memetic_replication.report.results import Results
from memetic_replication.runs.builds import Build
from memetic_replication.runs.store import Runs
from memetic_replication.runs.stored import StoredRuns

# What an earlier report may have left of parts that this one leaves out
_OF_SINGLE_PARTS = ["*.html", "figures/*/*.svg", "paper_tables/regenerated/*/*"]
_OF_SINGLE_PARTS += ["results/*.md", "results/papers/*.md", "results/baselines/*.csv"]


def _beside_the_record(new: Runs, recorded: Runs) -> str:
    if drift := first_difference(new, recorded, exact_stretch(new, recorded)):
        return drift
    if first_difference(new, recorded):
        return "different, as this machine rounds otherwise, and so compared loosely"
    return "identical to the record"


def _of_a_replay(replay: Runs, recorded: Runs) -> Execution:
    extent = f"up to {replay.checkpoints[-1]:,} of {recorded.checkpoints[-1]:,}"
    is_whole = len(replay.checkpoints) == len(recorded.checkpoints)
    return Execution(
        f"Run {replay.numbers[0]} was executed again, {extent}: {_beside_the_record(replay, recorded)}.",
        replayed_whole=is_whole,
        replayed_in_part=not is_whole,
        differs=bool(first_difference(replay, recorded)),
    )


def _of_fresh_runs(runs: Runs, recorded: Runs | None, now: int, are_reported: bool) -> Execution:
    earlier = len(runs) - now
    counts = f"{now} were executed in this call and {earlier} reused from an earlier one"
    if are_reported or recorded is None:
        sentence = f"Of these {len(runs)} runs, {counts}."
    else:
        first = "The first run was" if len(runs) == 1 else f"The first {len(runs)} runs were"
        sentence = f"{first} made again at the full budget: {_beside_the_record(runs, recorded)}. Of those, {counts}."
    return Execution(sentence, now, earlier, differs=recorded is not None and bool(first_difference(runs, recorded)))


def _executions(build: Build, record: StoredRuns, evidence: Evidence) -> dict[str, Execution]:
    """By the cell's name."""
    executions = {cell.name: _of_a_replay(runs, record.sound[cell]) for cell, runs in evidence.replays.items()}
    for cell, runs in evidence.fresh.items():
        now = evidence.executed_now(cell)
        executions[cell.name] = _of_fresh_runs(runs, record.sound.get(cell), now, build.source == "fresh")
    return executions


def _account(build: Build, evidence: Evidence) -> str:
    """For the summary page."""
    fresh = f"{sum(map(len, evidence.fresh.values())):,} runs of {len(evidence.fresh):,} cells"
    if build.source == "fresh":
        return f"The workflow made {fresh} for this report. Any others are read from the record."
    source = "This report comes from the recorded runs."
    if evidence.fresh:
        return f"{source} To check them, {fresh} were made again at the full budget."
    if evidence.replays:
        return f"{source} To check them, {len(evidence.replays):,} were executed again, most of them only in part."
    return f"{source} None was executed again."


def publish(results: Results, record: StoredRuns, evidence: Evidence) -> Path:
    """Returns the folder: `results/report`, except that the smoke tier stays in its own."""
    build, report = results.build, results.build.project.report
    if build.source == "smoke":
        return build.folder
    copied = [*SHARED_PATHS, *(part.page for part in results.parts)]
    copied += [path for part in results.parts for path in part.paths]
    copied += [page for findings in results.judged for page in findings.plan.cited_docs]
    if results.baselines:
        copied += BASELINE_LEDGERS
    pages = provenance_files(results, _executions(build, record, evidence))
    pages["index.html"] = summary_page(results, _account(build, evidence))
    files = {name: (build.folder / name).read_bytes() for name in copied}
    files |= {name: text.encode() for name, text in pages.items()}
    for pattern in _OF_SINGLE_PARTS:
        for path in report.glob(pattern):
            if path.relative_to(report).as_posix() not in files:
                path.unlink()
    write_if_changed(report, files)
    return report
