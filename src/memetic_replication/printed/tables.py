"""Reads the files of a paper's printed tables."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple

from memetic_replication.config.identities import Entrant
from memetic_replication.config.project import Project
from memetic_replication.config.schema import Axis, Table
from memetic_replication.errors import UserError
from memetic_replication.importers.headings import axis_of, fact_of
from memetic_replication.importers.labels import POOLED
from memetic_replication.importers.measures import is_other_measure, may_sum_up
from memetic_replication.importers.numbers import NumberReader, brackets_hold_ranks, holds_number, parts_of
from memetic_replication.importers.sheets import Sheet
from memetic_replication.importers.sources import read_file, sheets_of
from memetic_replication.printed.entries import DERIVED, Entry, PrintedRow, PrintedTable
from memetic_replication.printed.labels import Labels


class _Line(NamedTuple):
    number: int
    cells: list[str]


class _Column(NamedTuple):
    heading: str
    axes: dict[Axis, Any]
    texts: Sequence[str]  # of each row


def _lines(sheet: Sheet) -> list[_Line]:
    return list(map(_Line, sheet.numbers.tolist(), sheet.cells.tolist()))


def _only_sheet(path: Path) -> Sheet:
    first, *others = sheets_of(str(path), read_file(path))
    if others:
        names = ", ".join(sheet.name for sheet in (first, *others))
        raise UserError(f"{path} has data on several sheets ({names}): save the one you mean alone")
    return first


def _names(entrants: tuple[Entrant, ...]) -> str:
    return " vs ".join(entrant.name for entrant in entrants)


def _part_of_identifier(axis: Axis, value: Any) -> str:
    if axis == "algorithm":
        return _names(value).replace(" ", "-")
    if value == POOLED:
        return "all"
    return {"function": f"f{value}", "dimension": f"d{value}"}.get(axis, str(value))


class _TableReader:
    def __init__(self, project: Project, paper: str, name: str, spec: Table, section: str) -> None:
        self._name, self._paper, self._labels = name, project.paper(paper), Labels(project, paper)
        self._spec, self._config = spec, self._paper.file
        self._place = f"{self._config}: {section}.{name}"
        paths = [
            project.published / paper / f"table-{name}{suffix}" for suffix in (".csv", ".tsv", ".xlsx", ".md", ".tex")
        ]
        self._path = next(filter(Path.exists, paths), paths[0])
        self._file = self._path.relative_to(project.root)
        self._entrants_by_label: dict[str, Entrant] = {}
        self._fixed = self._read_fixed_axes()

    def _read_fixed_axes(self) -> dict[Axis, Any]:
        spec, place = self._spec, self._place
        given: dict[Any, Any] = spec.fixed.model_dump(exclude_none=True)
        needed = {"algorithm", "statistic"}
        if len(self._paper.dimensions) > 1 and not self._paper.suite.own_dimensions:
            needed.add("dimension")
        if spec.fixed.statistic not in DERIVED:
            needed.add("function")
        if missing := needed - {*spec.rows, spec.columns, *given}:
            raise UserError(f"{place}: nothing gives the {min(missing)}; add it to rows, columns or fixed")
        fixed: dict[Axis, Any] = {"dimension": self._paper.dimensions[0]}
        for axis, value in given.items():
            is_derived = axis == "statistic" and value in DERIVED
            fixed[axis] = value if is_derived else self._labels.meaning(axis, str(value))
            if fixed[axis] is None:
                raise UserError(f"{place}.fixed.{axis}: the paper has no {axis} {value}; correct it")
        return fixed

    def _meaning(self, axis: Axis, label: str, line: _Line) -> Any:
        value = self._labels.meaning(axis, label)
        if value is None:
            remedy = (
                "; add it as a label, an alias or a variant, or to the table's `ignore`" if axis == "algorithm" else ""
            )
            raise UserError(f"{self._file}, row {line.number}: {label!r} names no {axis} of {self._config}{remedy}")
        if axis == "algorithm" and len(value) == 1:
            self._entrants_by_label[label] = value[0]
        return value

    def _entry(self, axes: dict[Axis, Any], text: str, numbers: NumberReader, place: str) -> Entry:
        spec, given = self._spec, self._fixed | axes
        if own_dimensions := self._paper.suite.own_dimensions:
            given["dimension"] = own_dimensions[given["function"] - 1] if "function" in given else POOLED
        entrants, is_test = given["algorithm"], given["statistic"] == "p_value"
        if is_test != (len(entrants) == 2):
            raise UserError(f"{place}: a p-value needs a pair `A vs B`, and no other number may have one")
        if is_test and _names(entrants) not in spec.tests:
            raise UserError(f"{self._place}.tests: add the key {_names(entrants)}")
        truncated = spec.tests[_names(entrants)].truncated if is_test else spec.truncated
        evaluations = given.get("evaluations")
        is_at_the_end = given["dimension"] != POOLED and evaluations == self._paper.budget.limit(given["dimension"])
        return Entry(
            table=self._name,
            identifier="/".join([self._name, *(_part_of_identifier(axis, value) for axis, value in axes.items())]),
            algorithm=_names(entrants),
            function=given.get("function"),
            dimension=given["dimension"],
            evaluations=None if is_at_the_end else evaluations,
            statistic=given["statistic"],
            printed=numbers.read(text, place, truncated),
            entrants=entrants,
        )

    def _header_and_body(self) -> list[_Line]:
        """Without any title above the header."""
        sheet, depth = _only_sheet(self._path), len(self._spec.rows)
        for index, line in enumerate(_lines(sheet)):
            if any(self._labels.meaning(self._spec.columns, label) is not None for label in line.cells[depth:]):
                return _lines(sheet.rows(slice(index, None)))
        return _lines(sheet)  # its first label then gets the error

    def _holds_no_results(self, heading: str) -> bool:
        """As `memrep compare` would judge. Any other heading must name something of the paper."""
        if heading in self._spec.ignore:
            return True
        if self._labels.meaning(self._spec.columns, heading) is not None:
            return False
        return bool(axis_of(heading) or fact_of(heading) or is_other_measure(heading))

    def _sums_up(self, line: _Line) -> bool:
        """Whether it is a row of totals or ranks, under the functions."""
        first = line.cells[0]
        return self._spec.rows[0] == "function" and may_sum_up(first) and not self._labels.meaning("function", first)

    def _columns(self, header: _Line, body: list[_Line], left_out: list[str]) -> list[_Column]:
        """A column of `mean (std)` becomes two."""
        columns = []
        for place in range(len(self._spec.rows), len(header.cells)):
            heading, cells = header.cells[place], [line.cells[place] for line in body]
            holds_marks = not heading and not any(map(holds_number, cells))
            if holds_marks or self._holds_no_results(heading):
                left_out += [heading] if heading else []
                continue
            axes = {self._spec.columns: self._meaning(self._spec.columns, heading, header)}
            numbers, deviations = zip(*map(parts_of, cells), strict=True) if cells else ((), ())
            columns.append(_Column(heading, axes, numbers))
            if any(deviations) and not brackets_hold_ranks(cells):
                columns.append(_Column(f"{heading}, std", axes | {"statistic": "std"}, deviations))
        return columns

    def read(self) -> PrintedTable:
        spec, depth = self._spec, len(self._spec.rows)
        header, *lines = self._header_and_body()
        body = [line for line in lines if not self._sums_up(line)]
        left_out = [line.cells[0] for line in lines if self._sums_up(line)]
        columns = self._columns(header, body, left_out)
        numbers = NumberReader(text for column in columns for text in column.texts)
        rows, labels, seen = [], [""] * depth, set()
        for index, line in enumerate(body):
            labels = [label or above for label, above in zip(line.cells, labels, strict=False)]  # merged cells
            axes = {axis: self._meaning(axis, label, line) for axis, label in zip(spec.rows, labels, strict=True)}
            place, entries = f"{self._file}, row {line.number}", []
            for column in columns:
                entry = self._entry(axes | column.axes, column.texts[index], numbers, place)
                if entry.identifier in seen:
                    raise UserError(f"{place}: {entry.identifier} is given twice; remove one")
                seen.add(entry.identifier)
                entries.append(entry)
            rows.append(PrintedRow(line.cells[:depth], entries))
        headings = [*header.cells[:depth], *(column.heading for column in columns)]
        return PrintedTable(self._name, spec, self._path, headings, rows, self._entrants_by_label, left_out)


def read_tables(project: Project, paper: str) -> list[PrintedTable]:
    specs = project.paper(paper).tables
    return [_TableReader(project, paper, name, spec, "tables").read() for name, spec in specs.items()]


def read_confirmation_tables(project: Project, paper: str) -> list[PrintedTable]:
    confirmation = project.paper(paper).confirmation
    specs = confirmation.tables if confirmation else {}
    return [_TableReader(project, paper, name, spec, "confirmation.tables").read() for name, spec in specs.items()]
