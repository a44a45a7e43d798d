"""`memrep check`, on its own or as the workflow's last rule."""

import tempfile
from argparse import Namespace
from dataclasses import replace
from pathlib import Path

from memetic_replication.cli.terminal import progress_bar, show
from memetic_replication.experiments.builds import RECORD, SMOKE, Build
from memetic_replication.experiments.cells import Cell
from memetic_replication.experiments.project import Project
from memetic_replication.experiments.results import Results
from memetic_replication.files import write_atomically
from memetic_replication.gate import checks
from memetic_replication.gate.checks import Failure
from memetic_replication.gate.ci_reports import junit, markdown_summary
from memetic_replication.gate.evidence import Evidence, gather
from memetic_replication.gate.publishing import publish
from memetic_replication.reporting.findings import Findings
from memetic_replication.reporting.headline import brief_table
from memetic_replication.reporting.steps import build_committed_files

_MOST_FILES_NAMED = 30


def _execute(cells: list[Cell], record: Results) -> Evidence:
    from memetic_replication.gate.replay import replay  # loads compiled code, which the workflow's check need not
    from memetic_replication.gate.witnesses import witness_frame

    expected = [cell.name for cell in cells if cell.name in record.runs]
    with progress_bar() as bar:
        replays = dict(bar.track(replay(cells, record.runs), len(expected), description="Replaying"))
    return Evidence(witness_frame(cells), replays, expected=expected)


def _analysable(project: Project, papers: list[str], results: Results) -> tuple[list[str], list[str]]:
    """The papers that can be reported, and those that can serve as their neighbours."""
    available = results.complete(project.with_neighbours(papers))
    return [name for name in papers if {name, *project.borrowed(name)} <= set(available)], available


def _conclude(
    arguments: Namespace, found: list[Failure], skipped: list[str], everything: list[Findings], scope: str
) -> int:
    if arguments.junit:
        write_atomically(arguments.junit, junit(found, skipped))
    if arguments.markdown:
        write_atomically(arguments.markdown, markdown_summary(found, skipped, everything))
    unsaid = [failure for failure in found if failure.check == "tables"][_MOST_FILES_NAMED:]
    for failure in found[: len(found) - len(unsaid)]:  # the files come last
        print(f"{failure.subject}: {failure.message}")
    if unsaid:
        print(f"...and {len(unsaid)} more files.")
    print(f"{f'FAILED: {len(found)} to resolve' if found else 'No drift'} ({scope}).")
    return int(bool(found))


def _check(arguments: Namespace, papers: list[str], build: Build, record: Results, evidence: Evidence) -> int:
    """`build` is of the record, or of the smoke tier, whose files are compared with nothing."""
    reported, available = _analysable(build.project, papers, record)
    everything, smoke = [Findings(build, name, available) for name in reported], build.source == SMOKE
    found = [*checks.record_failures(record), *checks.evidence_failures(build.project, record, evidence)]
    if not smoke:
        found += [
            failure for findings in everything for failure in checks.deviation_failures(findings, arguments.strict)
        ]
        found += checks.table_failures(build, everything, record)
    skipped = ["witnesses"] * (evidence.witnesses is None) + ["replay"] * (not evidence.replays and not evidence.fresh)
    cells, verdicts = (
        sum(name.partition("/")[0] in papers for name in record.runs),
        sum(len(f.verdicts) for f in everything),
    )
    scope = f"{cells} {'smoke' if smoke else 'recorded'} cells, {verdicts} verdicts, {evidence.scope()}"
    return _conclude(arguments, found, skipped + ["deviations", "tables"] * smoke, everything, scope)


def _check_build(arguments: Namespace, project: Project, papers: list[str], cells: list[Cell]) -> int:
    if not (arguments.build / "index.html").is_file():
        found = [Failure("tables", str(arguments.build), "there is no finished build here; the workflow makes one")]
        return _conclude(arguments, found, list(checks.CHECKS)[:-1], [], "nothing was checked")
    build, needed = Build(project, arguments.build), project.cells_of(*project.with_neighbours(papers))
    reference = build if build.source == SMOKE else Build(project, build.folder.with_name(RECORD))
    record = Results(reference, needed)
    evidence = gather(build, cells, record, arguments.extras)
    reported, available = _analysable(
        project, papers, record if build.folder == reference.folder else Results(build, needed)
    )
    everything = [Findings(build, name, available) for name in reported]
    report = publish(build, everything, record, evidence)
    arguments.junit, arguments.markdown = (
        arguments.junit or report / "check.xml",
        arguments.markdown or report / "check.md",
    )
    print()
    show(replace(brief_table(everything), caveat=build.caveat))
    print(f"The report is {(report / 'index.html').absolute().relative_to(project.root.absolute())}")
    return _check(arguments, papers, reference, record, evidence)


def main(arguments: Namespace) -> int:
    project = Project.find()
    project.validate()
    papers = [name for name in project.papers if not arguments.paper or name in arguments.paper]
    project.cells_of(*arguments.paper or ())  # names an unknown paper
    cells = [cell for cell in project.cells_of(*papers) if cell.reading in arguments.readings]
    if arguments.build:
        return _check_build(arguments, project, papers, cells)
    with tempfile.TemporaryDirectory() as scratch:
        build = Build(project, Path(scratch, RECORD))
        record = Results(build, project.cells_of(*project.with_neighbours(papers)))
        build_committed_files(build, *_analysable(project, papers, record))
        return _check(arguments, papers, build, record, Evidence() if arguments.no_replay else _execute(cells, record))
