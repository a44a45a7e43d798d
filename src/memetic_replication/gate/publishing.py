"""Puts a build's report where readers look for it, with an account of what this call executed."""

from pathlib import Path

from memetic_replication.experiments.builds import SMOKE, Build
from memetic_replication.experiments.results import Results
from memetic_replication.experiments.store import Runs
from memetic_replication.files import write_if_changed
from memetic_replication.gate.agreement import first_departure, may_diverge
from memetic_replication.gate.evidence import Evidence
from memetic_replication.gate.staleness import SHARED_FILES
from memetic_replication.reporting import catalogue
from memetic_replication.reporting.findings import Findings
from memetic_replication.reporting.provenance import Replayed, provenance_files


def _replayed(replay: Runs, recorded: Runs) -> Replayed:
    outcome = departure = first_departure(replay, recorded)
    if departure and may_diverge(replay, recorded):
        outcome = "it differs, as BLAS may make it on another machine, so it is held to looser bounds"
    extent = f"up to {replay.checkpoints[-1]:,} of {recorded.checkpoints[-1]:,}"
    sentence = f"Run {replay.numbers[0]} was executed again, {extent}: {outcome or 'identical to the record'}."
    return Replayed(len(replay.checkpoints) == len(recorded.checkpoints), bool(departure), sentence)


def publish(build: Build, everything: list[Findings], reference: Results, evidence: Evidence) -> Path:
    """Returns the folder: `results/report`, except that the smoke tier stays in its own."""
    if build.source == SMOKE:
        return build.folder
    papers, report = [findings.name for findings in everything], build.project.report
    names = ["index.html", *SHARED_FILES, *(f"paper-{paper}.html" for paper in papers)]
    names += [path for findings in everything for path in catalogue.paths(findings)]
    replays = {name: _replayed(runs, reference.runs[name]) for name, runs in evidence.replays.items()}
    files = {name: (build.folder / name).read_bytes() for name in names}
    files |= {
        name: text.encode() for name, text in provenance_files(build, papers, evidence.executed_now(), replays).items()
    }
    for path in [
        *report.glob("paper-*.html"),
        *report.glob("figures/*/*.svg"),
        *report.glob("paper_tables/regenerated/*/*"),
    ]:
        if path.relative_to(report).as_posix() not in files:
            path.unlink()
    write_if_changed(report, files)
    return report
