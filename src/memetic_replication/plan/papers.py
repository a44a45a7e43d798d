"""A paper's plan: its cells, its bindings and its outputs."""

import itertools
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from memetic_replication.config.cells import Cell
from memetic_replication.config.identities import Reading
from memetic_replication.config.project import Project
from memetic_replication.config.schema import Paper
from memetic_replication.config.validation import require_known
from memetic_replication.plan.confirmation import BoundSet, bind_sets
from memetic_replication.plan.controls import ControlPool
from memetic_replication.plan.evidence import Evidence, bind_evidence, doc_file, doc_page
from memetic_replication.plan.lineups import Lineup
from memetic_replication.plan.numbers import BoundNumber, BoundTable, bind_tables, check_marked_numbers
from memetic_replication.plan.outputs import Part, paper_outputs
from memetic_replication.plan.sections import bind_claim, bind_comparison, bind_figure, bind_summary
from memetic_replication.plan.stand_ins import StandIn, stand_ins
from memetic_replication.printed.entries import PrintedTable, PrintedValues
from memetic_replication.printed.tables import read_confirmation_tables, read_tables


@dataclass(frozen=True, eq=False, repr=False)
class PaperPlan(Part):
    paper: Paper
    tables: dict[str, BoundTable]
    confirmation_tables: dict[str, BoundTable]  # of other publications, which are in none of the paper's counts
    confirming_sets: list[BoundSet]
    comparisons: dict[str, Lineup]
    claims: dict[str, Lineup]
    summaries: dict[str, Lineup]
    figures: dict[str, Lineup]
    control_papers: list[str]  # the other papers, and the sets of baselines, that supply controls
    controls: ControlPool
    stand_ins: dict[str, dict[Reading, list[StandIn]]]  # by the claim
    evidence: dict[str, Evidence]  # by each value of `see`

    @cached_property
    def numbers(self) -> list[BoundNumber]:
        return [number for table in self.tables.values() for number in table.numbers]

    @property
    def all_tables(self) -> dict[str, BoundTable]:
        return self.tables | self.confirmation_tables

    @property
    def cited_docs(self) -> dict[str, Path]:
        """By their pages in the report."""
        cited = {page: name for name in self.evidence if (page := doc_page(name))}
        return {page: doc_file(self.project, name) for page, name in cited.items()}

    @property
    def printed_tables(self) -> list[PrintedTable]:
        return [table.printed for table in self.tables.values()]

    @cached_property
    def headline_numbers(self) -> list[BoundNumber]:
        """The comparable means and medians, each once however many tables repeat it."""
        return [number for number in self.numbers if number.is_headline]

    def column(self, algorithm: str) -> list[BoundNumber]:
        return [number for number in self.headline_numbers if number.algorithm == algorithm]

    @cached_property
    def printed_values(self) -> PrintedValues:
        return PrintedValues(number.entry for number in self.numbers)


def _control_papers(project: Project, name: str) -> list[str]:
    """A project may have dropped one of the package's own papers, which the others still name."""
    paper = project.paper(name)
    place = f"{paper.file}: controls_from"
    known = project.papers | project.baselines
    same_suite = [other for other, own in known.items() if other != name and own.suite == paper.suite]
    if paper.controls_from is not None:
        if not set(paper.controls_from) <= set(same_suite):
            require_known(paper.controls_from, [*same_suite, *sorted(project.dropped)], place)
        same_suite = [other for other in same_suite if other in paper.controls_from]
    return [other for other in same_suite if {*project.paper(other).dimensions} & {*paper.dimensions}]


def _cells_of(for_claims: Iterable[dict[Reading, list[StandIn]]]) -> Iterator[Cell]:
    for by_reading in for_claims:
        for stand_in in itertools.chain(*by_reading.values()):
            yield from (binding.cell for binding in stand_in.bindings.values())


def plan_paper(project: Project, name: str) -> PaperPlan:
    paper = project.paper(name)
    tables = bind_tables(project, name, read_tables(project, name))
    confirmation_tables = bind_tables(project, name, read_confirmation_tables(project, name))
    check_marked_numbers(paper, [*tables, *confirmation_tables])
    comparisons = {key: bind_comparison(project, name, key) for key in paper.comparisons}
    figures = {key: bind_figure(project, name, key) for key in paper.figures}
    control_papers = _control_papers(project, name)
    compared = {entrant.paper for lineup in comparisons.values() for entrant in lineup.entrants}
    read = [other for other in project.papers | project.baselines if other in {*compared, *control_papers} - {name}]
    controls = ControlPool(project.cells_of(name, *control_papers))
    claims = {key: bind_claim(project, name, key) for key in paper.claims}
    for_claims = {key: stand_ins(project, controls, lineup) for key, lineup in claims.items()}
    cells_read = [*project.cells_of(name, *read), *_cells_of(for_claims.values())]
    outputs = paper_outputs(name, paper, tables, confirmation_tables, comparisons, figures)
    return PaperPlan(
        project=project,
        name=name,
        title=paper.title,
        page=f"paper-{name}.html",
        cells_read=list({cell.id: cell for cell in cells_read}.values()),
        paper=paper,
        cells=project.cells_of(name),
        tables={table.printed.name: table for table in tables},
        confirmation_tables={table.printed.name: table for table in confirmation_tables},
        confirming_sets=bind_sets(paper, [*tables, *confirmation_tables]),
        comparisons=comparisons,
        claims=claims,
        summaries={key: bind_summary(project, name, key) for key in paper.summaries},
        figures=figures,
        outputs=outputs,
        evidence=bind_evidence(paper, outputs),
        control_papers=control_papers,
        controls=controls,
        stand_ins=for_claims,
    )
