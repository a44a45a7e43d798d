"""Tables that set entrants side by side: errors, average ranks, and pairwise tests."""

from memetic_replication.analysis.comparison import PairTest, Standings
from memetic_replication.analysis.findings import Findings
from memetic_replication.analysis.ranks import formula_one_points
from memetic_replication.reporting.formats import TextTable, scientific
from memetic_replication.reporting.legend import notes_on
from memetic_replication.tables.published import PrintedValues


def error_table(name: str, caption: str, standings: Standings, notes: list[str]) -> TextTable:
    pairs = zip(standings.problems, standings.errors, strict=True)
    rows = [[str(dimension), f"F{function}", *map(scientific, errors)] for (dimension, function), errors in pairs]
    return TextTable(name, caption, ["D", "Function", *standings.labels], rows, 2, notes)


def rank_table(name: str, standings: Standings, formula_one: bool, notes: list[str]) -> TextTable:
    rows = []
    for dimension, part in standings.by_dimension().items():
        rows.append([dimension, "average rank", *(f"{rank:.2f}" for rank in part.ranks())])
        if formula_one:
            rows.append([dimension, "Formula 1 points", *map(str, formula_one_points(part.floored))])
    notes = [f"Rank 1 is the lowest error. Errors at or under {standings.floor:g} tie.", *notes]
    return TextTable(f"{name}-ranks", "Ranks over the functions", ["D", "Score", *standings.labels], rows, 2, notes)


def test_table(name: str, standings: Standings, notes: list[str], controls: int | None = None) -> TextTable:
    def row(test: PairTest) -> list[str]:
        return [*map(str, test[:5]), f"{test.p:.3g}", f"{test.adjusted_p:.3g}"]

    rows = [[d, *row(test)] for d, part in standings.by_dimension().items() for test in part.tests(controls)]
    header = ["D", "First", "Second", "First wins", "Ties", "First loses", "p", "p (Holm)"]
    caption = "Two-sided exact Wilcoxon signed-rank tests over the functions"
    return TextTable(f"{name}-tests", caption, header, rows, 3, ["Holm's correction is within each D.", *notes])


def comparison_tables(findings: Findings, name: str) -> list[TextTable]:
    spec, standings, results = findings.paper.comparisons[name], findings.comparisons[name], findings.results
    cells = [results.project.locate(findings.name, e, f, d) for e in spec.entrants for d, f in standings.problems]
    notes = notes_on(results.project, cells)
    errors = error_table(name, f"{spec.caption} ({spec.statistic} error)", standings, notes)
    if spec.with_printed:
        printed = PrintedValues(findings.tables)
        for entrant in reversed(spec.entrants):
            values = [printed(entrant, f, d, spec.statistic) for d, f in standings.problems]
            if any(value is not None for value in values):
                column = errors.labels + spec.entrants.index(entrant)
                errors.header.insert(column, f"{findings.paper.algorithms[entrant.partition('+')[0]].label}, published")
                for row, value in zip(errors.rows, values, strict=True):
                    row.insert(column, scientific(value))
    if not spec.ranked:
        return [errors]
    return [errors, rank_table(name, standings, spec.formula_one, notes), test_table(name, standings, notes)]
