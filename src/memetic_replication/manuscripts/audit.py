"""Reads a manuscript's tables, and makes every check that they allow."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

import pandas as pd

from memetic_replication.analysis.audit import QUESTION, RunCount, audit_entries
from memetic_replication.analysis.user_results import entries
from memetic_replication.config.project import Project, bundled_root
from memetic_replication.config.schema import NO_FLOOR
from memetic_replication.importers.hints import Hints
from memetic_replication.importers.labels import squeezed
from memetic_replication.importers.layouts import Layout
from memetic_replication.importers.user_tables import SUBJECT, NoResults, UserTable, read_user_table
from memetic_replication.manuscripts.captions import Caption
from memetic_replication.manuscripts.findings import Audit
from memetic_replication.manuscripts.mark_checks import FLOOR, MarkChecks
from memetic_replication.manuscripts.mean_checks import MeanChecks, Stated, means_in
from memetic_replication.manuscripts.results import caption_of, results_tables
from memetic_replication.manuscripts.summaries import Summaries
from memetic_replication.manuscripts.summary_checks import check_ranks, check_signed_ranks
from memetic_replication.problems.suites import Suite

_USUAL_RUNS = 25


class Given(NamedTuple):
    """What the user says. It outweighs the files."""

    suite: Suite | None = None
    runs: int | None = None
    papers_runs: RunCount | None = None  # of the paper that they name, for tables that give none


class Manuscript(NamedTuple):
    results: UserTable | None
    summaries: Summaries


def read_manuscript(paths: Sequence[Path], suite: Suite | None, hints: Hints) -> Manuscript:
    summaries = Summaries()
    try:
        return Manuscript(read_user_table(paths, suite, replace(hints, take_summary=summaries.take)), summaries)
    except NoResults:
        if summaries == Summaries():
            raise
        return Manuscript(None, summaries)


class Auditor:
    def __init__(self, project: Project) -> None:
        self._project = project
        sets = [*project.baselines.values(), *Project(bundled_root()).baselines.values()]
        self._baselines = {squeezed(own.label) for paper in sets for own in paper.algorithms.values()}

    def _check_sheet(self, layout: Layout, found: pd.DataFrame, given: Given, audit: Audit) -> bool:
        """Returns whether its numbers are known to be errors."""
        caption, title = caption_of(layout), layout.body.title
        runs, means = given.runs or caption.runs, means_in(found, caption.dimension)
        budgets = {own.dimension: caption.evaluations(own.dimension) for own in means}
        stated = Stated(title, given.suite or caption.suite, runs, budgets, caption.speaks_of_errors)
        checks = MeanChecks(means, stated, self._project, audit)
        checks.run(self._baselines)

        labels = [*layout.headings, *(cell for axis in layout.axes.values() for cell in layout.body.cells[:50, axis])]
        says_deviations = Caption(" ".join([caption.text, *labels])).has_deviations
        for table in results_tables(layout, found):
            MarkChecks(table, caption, says_deviations, runs, audit).run()
            for ranks in table.ranks:
                check_ranks(ranks, audit)
        return (caption.speaks_of_errors or given.suite is not None) and not checks.include_the_optimum

    def _check_statistics(self, table: UserTable, given: Given, are_errors: bool, audit: Audit) -> None:
        """The checks of `analysis/audit.py`. Summaries of single runs are our own, and need no number of runs."""
        found = table.observations
        floor = (given.suite.floor if given.suite else FLOOR) if are_errors or (found["value"] >= 0).all() else NO_FLOOR
        for stated, own in found.groupby("runs"):
            count: RunCount | None = given.papers_runs or RunCount(_USUAL_RUNS, is_assumed=True)
            if given.runs or stated:
                count = RunCount(given.runs or int(stated))
            numbers = entries(replace(table, observations=own))
            for fault in audit_entries(numbers, None if len(table.runs) else count, floor):
                sentence = f"For {fault.entry.describe()}, {fault.detail}"
                ending = (
                    "; how many were made? (--runs gives the audit that number.)" if fault.kind == QUESTION else "."
                )
                audit.add(fault.kind, fault.check, fault.entry.table, sentence + ending)

    def _check_results(self, table: UserTable, given: Given, audit: Audit) -> None:
        found, of_errors = table.observations.copy(), set()
        for layout in table.layouts:
            is_its_own = found["place"] == layout.body.title
            found.loc[is_its_own & (found["runs"] == 0), "runs"] = caption_of(layout).runs or 0
            summaries = found[is_its_own & (found["statistic"] != "")]
            if len(summaries) and self._check_sheet(layout, summaries, given, audit):
                of_errors.add(layout.body.title)
        found["is_error"] |= found["place"].isin(of_errors)
        # Tables that repeat each other's labels may be of other dimensions, and are not set against each other.
        key = [*SUBJECT, "checkpoint", "statistic", "run"]
        are_apart = found.drop_duplicates([*key, "place"]).duplicated(key).any()
        for _, own in found.groupby("place", sort=False) if are_apart else [("", found)]:
            self._check_statistics(replace(table, observations=own), given, bool(own["is_error"].all()), audit)

    def audit(self, manuscript: Manuscript, given: Given) -> Audit:
        audit = Audit()
        if manuscript.results:
            self._check_results(manuscript.results, given, audit)
        for row in manuscript.summaries.signed_ranks:
            check_signed_ranks(row, audit)
        for ranks in manuscript.summaries.rank_lists:
            check_ranks(ranks, audit)
        for title in manuscript.summaries.others:
            audit.skip(title, "The tests", "the table has no R+ and R− over the functions")
        return audit
