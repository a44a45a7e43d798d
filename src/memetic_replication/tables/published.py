"""The papers' tables as printed, read into one entry for each number."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

from memetic_replication.errors import UserError
from memetic_replication.experiments.project import Project, config_file
from memetic_replication.experiments.schema import Axis, Paper, Table
from memetic_replication.problems.suites import SUITES
from memetic_replication.tables.labels import POOLED, algorithm_of, count_of, function_of, statistic_of
from memetic_replication.tables.printed import NumberReader, Printed
from memetic_replication.tables.sheets import Sheet
from memetic_replication.tables.sources import read_file, sheets_of

DERIVED = ("rank", "p_value")  # statistics over all functions, computed from the means


@dataclass(frozen=True)
class Entry:
    """One number of a table."""

    table: str
    identifier: str  # unique within the paper, as in `V/f3/de`
    algorithm: str  # `first vs second` for a p-value
    function: int | None
    dimension: int
    evaluations: int | None  # None: at the end of the run
    statistic: str
    printed: Printed | None

    @property
    def subject(self) -> tuple[str, int | None, int, int | None]:
        """What was summarised, whatever the table and the statistic."""
        return self.algorithm, self.function, self.dimension, self.evaluations

    def describe(self) -> str:
        parts = [
            self.algorithm,
            f"F{self.function}" if self.function else "",
            f"D = {self.dimension}" if self.dimension != POOLED else "" if self.function else "all dimensions",
            f"{self.evaluations:,} evaluations" if self.evaluations else "",
        ]
        return ", ".join(part for part in parts if part)


@dataclass(frozen=True)
class PrintedTable:
    name: str
    spec: Table
    header: list[str]
    rows: list[tuple[list[str], list[Entry]]]  # each row's labels and numbers

    def __iter__(self) -> Iterator[Entry]:
        return (entry for _, entries in self.rows for entry in entries)


def _meaning(axis: Axis, label: str, paper: Paper) -> Any:
    if axis == "algorithm":
        return algorithm_of(label, paper)
    if axis == "statistic":
        return statistic_of(label)
    if axis == "function":
        function = function_of(label, SUITES[paper.suite])
        return function if function in paper.functions else None
    count = count_of(label)
    known = [*paper.dimensions, POOLED] if axis == "dimension" else [*paper.checkpoints, paper.budget.evaluations]
    return count if count in known else None


def _identifier(name: str, axes: dict[Axis, Any]) -> str:
    spelling = {"function": "f{}", "dimension": "d{}"}
    parts = ("all" if value == POOLED else spelling.get(axis, "{}").format(value) for axis, value in axes.items())
    return "/".join([name, *parts]).replace(" ", "-")


def _entry(name: str, spec: Table, paper: Paper, axes: dict[Axis, Any], printed: Printed | None) -> Entry:
    given = spec.fixed.model_dump() | axes
    return Entry(
        table=name,
        identifier=_identifier(name, axes),
        algorithm=given["algorithm"],
        function=given.get("function"),
        dimension=paper.dimensions[0] if given["dimension"] is None else given["dimension"],
        evaluations=None if given["evaluations"] == paper.budget.evaluations else given["evaluations"],
        statistic=given["statistic"],
        printed=printed,
    )


def _check_axes(spec: Table, paper: Paper, place: str) -> None:
    given = {*spec.rows, spec.columns, *spec.fixed.model_dump(exclude_none=True)}
    needed = {"algorithm", "statistic"} | ({"dimension"} if len(paper.dimensions) > 1 else set())
    if spec.fixed.statistic not in DERIVED:
        needed.add("function")
    if missing := needed - given:
        raise UserError(f"{place}: nothing gives the {min(missing)}; add it to rows, columns or fixed")
    for axis, value in spec.fixed.model_dump(exclude_none=True).items():
        if value not in DERIVED and _meaning(axis, str(value), paper) != value:  # type: ignore[arg-type]
            raise UserError(f"{place}.fixed.{axis}: the paper has no {axis} {value}; correct it")


class Row(NamedTuple):
    number: int
    cells: list[str]


def _rows(sheet: Sheet) -> list[Row]:
    return list(map(Row, sheet.numbers.tolist(), sheet.cells.tolist()))


def _only_sheet(path: Path) -> Sheet:
    first, *others = sheets_of(str(path), read_file(path))
    if others:
        names = ", ".join(sheet.name for sheet in (first, *others))
        raise UserError(f"{path} has data on several sheets ({names}): save the one you mean alone")
    return first


def table_path(project: Project, paper: str, name: str) -> Path:
    paths = [project.published / paper / f"table-{name}{suffix}" for suffix in (".csv", ".tsv", ".xlsx")]
    return next((path for path in paths if path.exists()), paths[0])


def read_table(project: Project, paper_name: str, name: str) -> PrintedTable:
    paper = project.paper(paper_name)
    spec, depth = paper.tables[name], len(paper.tables[name].rows)
    _check_axes(spec, paper, f"{config_file(paper_name)}: tables.{name}")
    path = table_path(project, paper_name, name)
    file, sheet = path.relative_to(project.root), _only_sheet(path)
    rows = _rows(sheet)

    def meaning(axis: Axis, label: str, row: Row) -> Any:
        if (value := _meaning(axis, label, paper)) is None:
            raise UserError(f"{file}, row {row.number}: {label!r} names no {axis} of {config_file(paper_name)}")
        return value

    def is_header(row: Row) -> bool:
        return any(_meaning(spec.columns, label, paper) is not None for label in row.cells[depth:])

    header = next(filter(is_header, rows), rows[0])
    header, *body = _rows(sheet.rows(slice(rows.index(header), None)))
    columns = [meaning(spec.columns, label, header) for label in header.cells[depth:]]
    reader = NumberReader(cell for row in body for cell in row.cells[depth:])
    table, labels, seen = PrintedTable(name, spec, header.cells, []), [""] * depth, set()
    for row in body:
        labels = [label or above for label, above in zip(row.cells, labels, strict=False)]  # merged cells
        axes = {axis: meaning(axis, label, row) for axis, label in zip(spec.rows, labels, strict=True)}
        place, entries = f"{file}, row {row.number}", []
        for column, text in zip(columns, row.cells[depth:], strict=True):
            test = spec.tests.get(column)
            if spec.fixed.statistic == "p_value" and test is None:
                raise UserError(f"{config_file(paper_name)}: tables.{name}.tests: add the key {column}")
            printed = reader.read(text, place, test.truncated if test else spec.truncated)
            entries.append(_entry(name, spec, paper, axes | {spec.columns: column}, printed))
            if entries[-1].identifier in seen:
                raise UserError(f"{place}: {entries[-1].identifier} is given twice; remove one")
            seen.add(entries[-1].identifier)
        table.rows.append((row.cells[:depth], entries))
    return table


def read_tables(project: Project, paper_name: str) -> list[PrintedTable]:
    return [read_table(project, paper_name, name) for name in project.paper(paper_name).tables]


class PrintedValues:
    """Looks a printed final result up, in the first table that has it."""

    def __init__(self, tables: list[PrintedTable]) -> None:
        self._values: dict[tuple[Any, ...], float] = {}
        for table in reversed(tables):
            self._values |= {(*e.subject, e.statistic): e.printed.value for e in table if e.printed}

    def __call__(self, algorithm: str, function: int, dimension: int, statistic: str) -> float | None:
        return self._values.get((algorithm, function, dimension, None, statistic))
