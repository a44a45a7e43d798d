"""Reads the labels of a sheet's rows, and works out what tells repeated rows apart."""

import re
from typing import Any

import numpy as np
import pandas as pd

from memetic_replication.errors import UserError
from memetic_replication.importers.headings import Labels, is_other_measure, labels_of, settle
from memetic_replication.importers.labels import count_of, function_of, statistic_of
from memetic_replication.importers.layouts import Layout
from memetic_replication.importers.numbers import is_absent, is_number
from memetic_replication.problems.suites import Suite

SUBJECT = ["algorithm", "function", "dimension", "statistic"]
_FOOTER = re.compile(r"(?i)\b(average|avg|mean|overall|sum|best|better|worse|similar|no\.? of|number of)\b")
_BLOCK = "the lines between its blocks"


def _body_rows(layout: Layout, suite: Suite) -> pd.DataFrame:
    """The rows of results, with what the last line above each says: `D = 30`, say, or a repeated header."""
    cells, first = layout.body.cells, next(iter(layout.values))
    blank = (cells[:, list(layout.values)] == "").all(axis=1)
    spanned = (cells[:, :1] == cells).all(axis=1) & (cells.shape[1] > 2)  # one heading across all columns
    spanned[spanned] = [not is_number(text) for text in cells[spanned, first]]
    lone = blank & ((cells != "").sum(axis=1) == 1)
    lone[lone] = [not function_of("".join(row), suite) for row in cells[lone]]
    headers = np.zeros(len(cells), bool)
    for row in layout.header_rows:
        headers |= (cells == row).all(axis=1)
    between = (lone | spanned | headers).nonzero()[0]
    frame = pd.DataFrame({_BLOCK: np.searchsorted(between, np.arange(len(cells)))})
    lines = [" ".join(layout.titles), *("" if headers[k] else next(filter(None, cells[k])) for k in between)]
    said = pd.DataFrame(
        [labels_of(line, suite, False) or {} if line else {} for line in lines], index=range(len(lines))
    )
    for axis in {"dimension", "evaluations"} & {*said}:
        frame[f"{axis} above"] = said[axis].ffill().fillna(0).astype(int).to_numpy()[frame[_BLOCK]]
    return frame[~(lone | spanned | headers)]


def _read_label(axis: str, text: str, suite: Suite) -> Any:
    if axis in ("algorithm", "run"):
        return text or None
    if axis == "function":
        return function_of(text, suite)
    return statistic_of(text) if axis == "statistic" else count_of(text)


def _is_footer(axis: str, text: str, label: Any) -> bool:
    if axis == "run":
        return bool(statistic_of(text)) or is_other_measure(text)
    return label is None and (is_other_measure(text) or (axis == "function" and bool(_FOOTER.search(text))))


def _algorithm_labels(texts: list[str], suite: Suite) -> list[Labels | None]:
    """Rows, like columns, may be called `Alpha_std` or `Rank`. Only a statistic is taken out of a row's name."""
    found = [None if is_other_measure(text) else labels_of(text, suite, False) or {} for text in texts]
    found = [
        own if own is None or "statistic" in own else {"algorithm": text}
        for own, text in zip(found, texts, strict=True)
    ]
    settle([own for own in found if own])
    return [own and {axis: own[axis] for axis in ("algorithm", "statistic") if axis in own} for own in found]


def label_rows(layout: Layout, suite: Suite, notes: list[str]) -> pd.DataFrame:
    """A column for each axis that the rows give, indexed by the row's place in the body."""
    frame, sheet, footers = _body_rows(layout, suite), layout.body, dict[str, None]()
    holds_results = (sheet.cells[:, list(layout.values)] != "").any(axis=1)
    order = sorted(layout.axes, key=lambda axis: axis not in ("function", "algorithm", "statistic", "run"))
    for axis in order:
        own = pd.Series(sheet.cells[frame.index, layout.axes[axis]], frame.index, object)
        optional = axis in ("used", "generations") or (axis == "evaluations" and "run" in layout.axes)
        if axis == "function":
            frame["merged"] = own == ""
        codes, texts = pd.factorize(own if optional else own.mask(own == "").ffill().fillna(""))  # merged cells
        labels = [0 if optional and is_absent(text) else _read_label(axis, text, suite) for text in texts]
        dropped = [_is_footer(axis, text, label) for text, label in zip(texts, labels, strict=True)]
        if axis == "algorithm" and len(texts) <= 500 and "" not in texts:
            parsed = _algorithm_labels(list(texts), suite)
            dropped, labels = [own is None for own in parsed], [(own or {}).get("algorithm", "") for own in parsed]
            if "statistic" not in layout.axes and any("statistic" in (own or ()) for own in parsed):
                frame["statistic"] = np.array([(own or {}).get("statistic", "") for own in parsed], object)[codes]
        unknown = np.array([label is None and not drop for label, drop in zip(labels, dropped, strict=True)], bool)[
            codes
        ]
        unread = frame.index[unknown & holds_results[frame.index]]
        if len(unread):
            row = unread[0]
            hint = f"; {suite.name} has F1 to F{len(suite.functions)}" if axis == "function" else ""
            text = texts[codes[frame.index.get_loc(row)]]
            raise UserError(f"{sheet.place(row)}: {text!r} names no {axis}{hint}. Correct it, or remove the row")
        footers |= {text: None for text, drop in zip(texts, dropped, strict=True) if drop}
        kind = object if axis in ("algorithm", "run", "statistic") else int
        frame[axis] = np.array([label or (0 if kind is int else "") for label in labels], kind)[codes]
        frame = frame[~(np.array(dropped, bool)[codes] | unknown)]
    if footers:
        notes.append(f"Rows not used: {', '.join(footers)}.")
    if "dimension above" in frame and "dimension" not in frame:
        frame["dimension"] = frame["dimension above"]
    if "evaluations above" in frame and not {"checkpoint", "evaluations"} & {*frame}:
        frame["checkpoint"] = frame["evaluations above"]
    return frame


def _groups(frame: pd.DataFrame, axes: list[str]) -> np.ndarray:
    present = [axis for axis in axes if axis in frame]
    return frame.groupby(present, sort=False).ngroup().to_numpy() if present else np.zeros(len(frame), int)


def _distinct_within(groups: np.ndarray, values: Any) -> tuple[pd.Series, int]:
    """How many different values each group has, and how many there are in all."""
    codes, different = pd.factorize(np.asarray(values))
    return pd.Series(codes).groupby(groups).nunique(), len(different)


def _sort_out_evaluations(frame: pd.DataFrame, layout: Layout, errors: np.ndarray) -> pd.DataFrame:
    """A column of evaluations holds checkpoints, or what each run used."""
    groups, counts = _groups(frame, [*SUBJECT, "run"]), frame["evaluations"]
    within, overall = _distinct_within(groups, counts)
    if "checkpoint" in frame or within.max() == 1:
        role = "used"
    elif "run" in frame or ((within == overall).all() and (len(within) > 1 or "function" not in frame)):
        role = "checkpoint"
    else:
        ordered = pd.Series(errors).iloc[np.lexsort((counts, groups))]
        falling = not (ordered.groupby(np.sort(groups)).diff() > 0).any()
        if any("statistic" in labels for labels in layout.values.values()) or "statistic" in frame:
            role = "checkpoint"
        elif falling or (counts % 100 == 0).all():
            heading = layout.headings[layout.axes["evaluations"]]
            raise UserError(
                f"{layout.body.title}: {heading!r} could hold checkpoints, or the evaluations that each run used; "
                f"say which with --column {heading}=checkpoint or --column {heading}=used"
            )
        else:
            role = "used"
    return frame.rename(columns={"evaluations": role}) if role not in frame else frame.drop(columns="evaluations")


def _telling_apart(frame: pd.DataFrame, layout: Layout, groups: np.ndarray) -> str | None:
    """The heading of a column that is not yet an axis, and differs between rows that are otherwise the same."""
    sizes, used = pd.Series(groups).value_counts(sort=False).sort_index(), {*layout.axes.values(), *layout.ignored}
    if _distinct_within(groups, frame[_BLOCK])[0].max() > 1:
        return _BLOCK
    for column, heading in enumerate(layout.headings):
        if column not in used and (column not in layout.values or column in layout.guessed):
            cells = layout.body.cells[frame.index, column]
            within, overall = _distinct_within(groups, cells)
            if within.max() == 1:
                continue
            # A time or a result differs from run to run anyway. It is an axis if all groups go through the same values.
            regular = (within == overall).all() and (len(sizes) > 1 or all(cell.isdecimal() for cell in cells))
            if column in layout.guessed and len(layout.values) == 1:
                continue
            if regular or column not in {*layout.measures, *layout.guessed}:
                return heading
    return None


def resolve_repeats(frame: pd.DataFrame, layout: Layout, errors: np.ndarray) -> pd.DataFrame:
    """Returns rows that differ in their labels: repeated ones become runs, if nothing else tells them apart."""
    if "generations" in frame and "run" in frame:
        last = frame["generations"].groupby(_groups(frame, [*SUBJECT, "run"])).transform("max") == frame["generations"]
        frame, errors = frame[last], errors[last]
    if "evaluations" in frame:
        frame = _sort_out_evaluations(frame, layout, errors)
    groups = _groups(frame, [*SUBJECT, "checkpoint", "run"])
    if not (repeated := pd.Series(groups).duplicated().to_numpy()).any():
        return frame
    sheet, row = layout.body, frame.index[repeated.argmax()]
    by_generation = "generations" in frame and _distinct_within(groups, frame["generations"])[0].max() > 1
    if by_generation:
        heading: str | None = layout.headings[layout.axes["generations"]]
    else:
        heading = _telling_apart(frame, layout, groups)
    if heading == _BLOCK:
        raise UserError(
            f"{sheet.place(row)}: rows repeat, and {heading} tells them apart; give each block a file or a column"
        )
    if heading:
        raise UserError(
            f"{sheet.place(row)}: rows repeat, and {heading!r} tells them apart; "
            f"say what it is with --column {heading!r}=ROLE (algorithm, dimension, checkpoint, run or ignore)"
        )
    summarised = any({"statistic", "run"} & labels.keys() for labels in layout.values.values()) or "statistic" in frame
    if summarised or "run" in frame:
        earlier = sheet.numbers[frame.index[(groups == groups[repeated.argmax()]).argmax()]]
        what = f"F{frame['function'][row]}" if "function" in frame else "this"
        advice = "remove one"
        if "run" not in frame:
            advice += ", or if these are runs, give their column with --column HEADING=error"
        raise UserError(f"{sheet.place(row)}: {what} is already given in row {earlier}; {advice}")
    if "merged" in frame and 2 * repeated.sum() == len(frame) and frame["merged"][repeated].all():
        raise UserError(
            f"{sheet.place(row)}: this unlabelled row could be a run or a deviation; add a run or a statistic column"
        )
    return frame.assign(run=pd.Series(groups).groupby(groups).cumcount().to_numpy() + 1)
