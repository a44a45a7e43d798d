"""Tidy tables as CSV: how the workflow's steps hand results on, and how ledgers and exports are written.

A kind of row is a dataclass. Its fields are the columns, and their annotations say how each is read back.
"""

import csv
import io
import math
import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import fields
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar, get_type_hints

if TYPE_CHECKING:
    import pandas as pd

Row = TypeVar("Row")

_FORMULA = re.compile(r"(?![+-][\d.,]*([eE][+-]?\d+)?$)'*(\s*[=+\-@]|[\t\r])")


def defused(text: str) -> str:
    """A spreadsheet would run text that starts like a formula."""
    return f"'{text}" if _FORMULA.match(text) else text


def restored(text: str) -> str:
    """As it was before it was `defused`."""
    return text[1:] if text.startswith("'") and _FORMULA.match(text) else text


def grid_csv(header: Sequence[str], rows: Iterable[Sequence[str]], caveat: str = "") -> str:
    """A caveat gets a column of its own, so that no row can be taken without it."""
    if caveat:
        header, rows = [*header, "caveat"], ([*row, caveat] for row in rows)
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(map(defused, row) for row in [header, *rows])
    return text.getvalue()


def _written(value: Any, float_format: str) -> str:
    if value is None:
        return ""
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, float):
        return "" if math.isnan(value) else format(float(value), float_format)
    if isinstance(value, list):
        return " ".join(value)
    return str(value)


def rows_csv(
    kind: type[Row], rows: Iterable[Row], *, float_format: str = "", without: Sequence[str] = (), caveat: str = ""
) -> str:
    """Numbers keep every digit unless a format is given."""
    columns = [field.name for field in fields(kind) if field.name not in without]  # type: ignore[arg-type]
    return grid_csv(columns, ([_written(getattr(row, name), float_format) for name in columns] for row in rows), caveat)


_READERS: dict[Any, Callable[[str], Any]] = {
    int: int,
    int | None: lambda text: int(text) if text else None,
    float: lambda text: float(text or "nan"),
    bool: lambda text: text == "yes",
    bool | None: lambda text: text == "yes" if text else None,
    list[str]: str.split,
}


def read_rows(kind: type[Row], path: Path) -> list[Row]:
    """What `rows_csv` wrote, as it was. Raises `ValueError` if the file is not such a table.

    A field with a default may lack its column.
    """
    readers = {name: _READERS.get(annotation, restored) for name, annotation in get_type_hints(kind).items()}
    with path.open(encoding="utf-8", newline="") as file:
        try:
            rows = csv.DictReader(file)
            present = {name: read for name, read in readers.items() if name in (rows.fieldnames or [])}
            return [kind(**{name: read(row[name]) for name, read in present.items()}) for row in rows]
        except (TypeError, AttributeError, csv.Error) as error:
            raise ValueError(f"{path} is not a table of {', '.join(readers)}") from error


def frame_csv(frame: "pd.DataFrame") -> str:
    """For long tables of numbers, which pandas writes faster. Every digit is kept."""
    safe = frame.copy(deep=False)
    for name in frame.select_dtypes(exclude="number"):
        texts = [value for value in frame[name].unique() if isinstance(value, str)]
        if changed := {text: defused(text) for text in texts if _FORMULA.match(text)}:
            safe[name] = frame[name].replace(changed)
    return safe.to_csv(index=False, lineterminator="\n")


def read_frame(path: Path) -> "pd.DataFrame":
    """A long table of cells' names and numbers."""
    import pandas as pd

    if pd.__version__.split(".")[:2] < ["3", "1"]:  # later versions read every digit by default
        return pd.read_csv(path, float_precision="round_trip")
    return pd.read_csv(path)
