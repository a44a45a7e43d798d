"""The steps from runs to pages. Each reads what earlier steps left in a build, and writes files of its own there."""

from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from memetic_replication.analysis.audit import AuditRow, audit_paper
from memetic_replication.analysis.centre_bias import BiasRow, bias_rows
from memetic_replication.analysis.claims import ClaimChecker, ClaimRow
from memetic_replication.analysis.confirmation import ConfirmationRow, confirmation_rows
from memetic_replication.analysis.controls import ColumnJudge, ColumnRow, ControlRow
from memetic_replication.analysis.grounds import DuelRow, GroundContest, GroundRankRow, MedianRow, TargetRow
from memetic_replication.analysis.rankings import RankRow, WilcoxonRow, rankings
from memetic_replication.analysis.samples import Samples, errors_frame
from memetic_replication.analysis.summary import CellRow, Summaries, SummaryRow, cell_rows, curves_frame, summary_rows
from memetic_replication.analysis.telling import ControlVerdicts
from memetic_replication.analysis.verdicts import AblationRow, ConfirmationVerdictRow, Judge, VerdictRow
from memetic_replication.files import write_atomically
from memetic_replication.plan.parts import Part
from memetic_replication.report.findings import TABLE_OF, Findings
from memetic_replication.report.grounds.findings import GroundFindings
from memetic_replication.report.grounds.outputs import ground_files
from memetic_replication.report.html.pages import left_out_pages, part_pages, summary_page
from memetic_replication.report.html.provenance import provenance_files
from memetic_replication.report.html.rendering import page_of
from memetic_replication.report.ledgers import BASELINE_LEDGERS
from memetic_replication.report.outputs import SHARED_PATHS, baseline_ledgers, paper_files, shared_files
from memetic_replication.report.results import Results
from memetic_replication.runs.builds import Build
from memetic_replication.tidy import frame_csv, rows_csv
from memetic_replication.workflow.digests import Stamp, digest, pages_digest, part_digest


def _write(build: Build, files: Mapping[str, str | bytes]) -> None:
    for path, content in files.items():
        write_atomically(build.folder / path, content)


def _write_statistics(findings: Findings) -> None:
    """From a paper's runs to its tidy tables: summaries, then ranks and tests, then verdicts."""
    build, plan = findings.build, findings.plan
    stored = build.read_runs(plan.cells_read).required()
    samples = Samples(errors_frame(plan.cells_read, stored, with_the_first=True))

    summaries = summary_rows(plan, samples)
    ranked = rankings(plan, Summaries(summaries))
    control_verdicts = ControlVerdicts(plan, samples)
    judge = Judge(plan, samples, control_verdicts)
    verdicts, ablations = judge.rows()
    confirming = judge.confirmation_rows()
    columns, controls = ColumnJudge(plan, verdicts, control_verdicts).rows()
    contradictions = audit_paper(plan.printed_tables, plan.paper)
    tables: dict[type, list[Any]] = {
        SummaryRow: summaries,
        CellRow: cell_rows(build, plan.cells, stored),
        RankRow: [row for ranking in ranked for row in ranking.ranks()],
        WilcoxonRow: [row for ranking in ranked for row in ranking.tests()],
        VerdictRow: verdicts,
        AblationRow: ablations,
        ColumnRow: columns,
        ControlRow: controls,
        ConfirmationVerdictRow: confirming,
        ConfirmationRow: confirmation_rows(plan, [*verdicts, *confirming]),
        ClaimRow: ClaimChecker(plan, samples, columns).rows(),
        AuditRow: [AuditRow(plan.name, found.subject, found.check, found.detail) for found in contradictions],
    }
    for kind, rows in tables.items():
        write_atomically(findings.path(TABLE_OF[kind]), rows_csv(kind, rows, caveat=build.caveat))
    frames = {"errors": errors_frame(plan.cells, stored), "curves": curves_frame(plan.cells, stored)}
    for name, frame in frames.items():
        write_atomically(findings.path(name), frame_csv(frame.assign(caveat=build.caveat) if build.caveat else frame))


def _write_common_ground(findings: GroundFindings) -> None:
    """From the runs to its tidy tables, and from those to its tables, figures and Markdown page."""
    build, plan = findings.build, findings.plan
    stored = build.read_runs(plan.cells_read).required()
    contests = [GroundContest(plan, ground, stored) for ground in plan.common.grounds]
    tables: dict[type, list[Any]] = {
        MedianRow: [row for contest in contests for row in contest.medians()],
        GroundRankRow: [row for contest in contests for row in contest.ranks()],
        DuelRow: [row for contest in contests for row in contest.duels()],
        TargetRow: [row for contest in contests for row in contest.targets()],
        BiasRow: bias_rows(plan, stored),
        CellRow: cell_rows(build, plan.project.cells_of(*plan.project.beside_the_papers), stored),
    }
    for kind, rows in tables.items():
        write_atomically(findings.path(kind), rows_csv(kind, rows, caveat=build.caveat))
    _write(build, ground_files(findings))


def _write_pages(results: Results) -> None:
    """The ledgers and the report. Every part of the project gets a page, if only to say that it is left out."""
    build = results.build
    _write(build, shared_files(results.papers, build.caveat))
    if build.project.baselines:
        _write(build, baseline_ledgers(results.baselines, build.caveat))
    _write(build, left_out_pages(results) | part_pages(results) | provenance_files(results))
    _write(build, {"index.html": summary_page(results)})


def _tidy_files(build: Build, part: Part) -> list[Path]:
    return [build.folder / "statistics" / part.name / f"{table}.csv" for table in part.tidy_tables]


def _statistics_stamp(build: Build, part: Part) -> Stamp:
    return Stamp(
        build.folder / ".stamps" / f"{part.name}.statistics", part_digest(build, part), _tidy_files(build, part)
    )


def _outputs_stamp(build: Build, part: Part) -> Stamp:
    files = [*_tidy_files(build, part), *(build.folder / path for path in part.paths)]
    return Stamp(build.folder / ".stamps" / f"{part.name}.outputs", part_digest(build, part), files)


def _pages_stamp(results: Results) -> Stamp:
    build, parts = results.build, results.parts
    inputs = [digest([part_digest(build, part), *_tidy_files(build, part)]) for part in parts]
    names = [*SHARED_PATHS, *(ledger.path for ledger in BASELINE_LEDGERS), "index.html", *map(page_of, parts)]
    return Stamp(
        build.folder / ".stamps" / "pages", pages_digest(build, inputs), [build.folder / name for name in names]
    )


def write_statistics(findings: Findings) -> None:
    with _statistics_stamp(findings.build, findings.plan).renewed():
        _write_statistics(findings)


def write_tables_and_figures(findings: Findings) -> None:
    with _outputs_stamp(findings.build, findings.plan).renewed():
        _write(findings.build, paper_files(findings))


def write_common_ground(findings: GroundFindings) -> None:
    with _outputs_stamp(findings.build, findings.plan).renewed():
        _write_common_ground(findings)


def write_pages(results: Results) -> None:
    with _pages_stamp(results).renewed():
        _write_pages(results)


def build_parts(build: Build, parts: Iterable[Part]) -> Results:
    """Every step but the pages, in this process. A step is passed over only if its stamp holds."""
    results = Results.of(build, parts)
    for findings in results.judged:
        if not _statistics_stamp(build, findings.plan).holds():
            write_statistics(findings)
        if not _outputs_stamp(build, findings.plan).holds():
            write_tables_and_figures(findings)
    if results.ground and not _outputs_stamp(build, results.ground.plan).holds():
        write_common_ground(results.ground)
    return results


def build_pages(results: Results) -> None:
    if not _pages_stamp(results).holds():
        write_pages(results)
