"""Tables in a manuscript: LaTeX and Markdown, without their bold type and other dress."""

import re
from collections.abc import Iterator

from memetic_replication.importers.sheets import Sheet, from_rows

_GROUP = r"\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*\}"  # with up to two more levels inside
_TABULAR = re.compile(
    rf"\\begin\{{(tabular|longtable|array|tabular\*|tabularx)\}}(?:\[\w*\])?(?:\s*{_GROUP}(?=\{{))?\s*{_GROUP}(.*?)\\end\{{\1\}}",
    re.DOTALL,
)
_RULES = re.compile(
    r"\\(?:(?:top|mid|bottom)rule(?:\[[^\]]*\])?|hline|addlinespace(?:\[[^\]]*\])?|end(?:first)?head|end(?:last)?foot"
    rf"|(?:cmidrule|cline|hhline|noalign|rowcolor|caption|label)(?:\[[^\]]*\])?(?:\([^)]*\))?{_GROUP})"
)
_SPANS = re.compile(rf"\\multicolumn\s*\{{(\d{{1,3}})\}}\s*{_GROUP}")
# In order: what to look for, and what to leave
_PLAIN = [
    (re.compile(pattern), left)
    for pattern, left in [
        (rf"\\multirow\s*(?:\[\w\])?\s*{_GROUP}\s*(?:{_GROUP}|\*)", ""),
        (
            rf"\\(?:cellcolor|textcolor|color|rotatebox|phantom|hphantom|hspace|cite|tnote|footnote)(?:\[[^\]]*\])?{_GROUP}",
            "",
        ),
        (r"\\[,;:! ]|~|\\quad\b", " "),
        (r"\\pm(?![a-z])", "±"),
        (r"\\(?:approx|sim)(?![a-z])", "≈"),
        (r"\\(?:times|cdot)(?![a-z])", "×"),
        (r"\\(?:d?dag(?:ger)?|ast|star)(?![a-z])", "†"),
        (r"\\([&%#_])", r"\1"),
        (r"\\[A-Za-z]+\*?\s?|[{}$]|\\[()]", ""),
        (r"\^(?=[^\d-]|-$)", ""),
    ]
]
_POWER = re.compile(r"(?:(?<=\d)\s*×\s*|(?<![\d.,])(?=1))10\s*\^\s*([+\-−]?\s*\d+)")
_SEPARATOR = re.compile(r"^\s*\|?\s*:?-+:?\s*(\|\s*:?-+:?\s*)+\|?\s*$")


def _plain(cell: str) -> str:
    for pattern, left in _PLAIN:
        cell = pattern.sub(left, cell)
    return _POWER.sub(lambda power: ("e" if "×" in power[0] else "1e") + power[1].replace(" ", ""), cell)


def _latex_rows(text: str, start: int, end: int) -> Iterator[tuple[int, list[str]]]:
    line = text.count("\n", 0, start) + 1
    for row in re.split(r"(?:\\\\|\\tabularnewline)(?:\[[^\]\n]*\])?", text[start:end]):
        line += row.count("\n")
        cells = []
        for cell in re.split(r"(?<!\\)&", _RULES.sub("", row)):
            span = _SPANS.search(cell)
            cells += [_plain(_SPANS.sub("", cell))] * (int(span[1]) if span else 1)
        yield line, cells


def _distinct(rows: Iterator[tuple[int, list[str]]]) -> Iterator[tuple[int, list[str]]]:
    """Several rows may share a line, but each needs a number of its own."""
    last = 0
    for line, cells in rows:
        last = max(line, last + 1)
        yield last, cells


def latex_sheets(file: str, text: str) -> list[Sheet]:
    if "\\\\" not in text or "&" not in text:
        return []
    text = re.sub(r"(?<!\\)%.*", "", text)
    spans = [table.span(2) for table in _TABULAR.finditer(text)]
    if not spans and re.search(r"&.*\\\\\s*$", text, re.MULTILINE):  # only the rows, for \input
        spans = [(0, len(text))]
    names = [f"table {number}" if len(spans) > 1 else "" for number in range(1, len(spans) + 1)]
    return [from_rows(file, name, _distinct(_latex_rows(text, *span))) for name, span in zip(names, spans, strict=True)]


def _markdown_cell(cell: str) -> str:
    cell = re.sub(r"<sup>(.*?)</sup>", r"^\1", cell).replace("&plusmn;", "±").replace("&times;", "×")
    cell = re.sub(r"</?(?:b|i|u|em|strong|sub|mark)>|(?<!\\)(?:\*+|`)|(?<![^\W_])_+|_+(?![^\W_])", "", cell)
    cell = re.sub(r"\\([^\w\s,;])", r"\1", cell.replace("<br>", " "))
    return _plain(cell) if "$" in cell or "^" in cell else cell


def markdown_sheets(file: str, text: str) -> list[Sheet]:
    """A table goes by the heading above it, if the file has several."""
    if "|" not in text or "-" not in text:
        return []
    lines, heading = text.splitlines(), ""
    tables: list[tuple[str, list[tuple[int, list[str]]]]] = []
    for at, line in enumerate(lines):
        heading = line.lstrip("# ").strip() if line.startswith("#") else heading
        if at and "|" in line and _SEPARATOR.match(line):
            end = next((k for k in range(at, len(lines)) if "|" not in lines[k]), len(lines))
            rows = [
                (k + 1, re.split(r"(?<!\\)\|", lines[k].strip().removeprefix("|")))
                for k in (at - 1, *range(at + 1, end))
            ]
            tables.append(
                (heading or f"table {len(tables) + 1}", [(k, list(map(_markdown_cell, cells))) for k, cells in rows])
            )
            heading = ""
    return [from_rows(file, name if len(tables) > 1 else "", rows) for name, rows in tables]
