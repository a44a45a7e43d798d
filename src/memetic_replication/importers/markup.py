"""Tables in a manuscript: LaTeX and Markdown, without their bold type and other dress."""

import re
from collections.abc import Iterator
from dataclasses import replace

from memetic_replication.importers.marks import raised, with_powers_spelt_out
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
_STACKED_TABULAR = re.compile(r"\\begin\{tabular\}(?:\[\w\])?\{(?:@\{\})?[lcr](?:@\{\})?\}([^&]*?)\\end\{tabular\}")
_STACKED = re.compile(rf"\\(?:shortstack|makecell|thead)(?:\[\w*\])?({_GROUP})")  # a cell of several lines
_DROPPED = "\x01"  # where markup was, until it is known whether that lay between two digits
_RAISED = re.compile(rf"(?:\\textsuperscript|\^)\s*({_GROUP}|\\[A-Za-z]+|[+\-−]?\d+|[^\s{{}}$])")
# In order: what to look for, and what to leave
_PLAIN = [
    (re.compile(pattern), left)
    for pattern, left in [
        (rf"\\multirow\s*(?:\[\w\])?\s*{_GROUP}\s*(?:{_GROUP}|\*)", ""),
        (rf"\\footnotemark(?:\[[^\]]*\]|{_GROUP})?", _DROPPED),
        (
            rf"\\(?:cellcolor|textcolor|color|rotatebox|phantom|hphantom|hspace|cite|tnote|footnote)(?:\[[^\]]*\])?{_GROUP}",
            _DROPPED,
        ),
        (r"\\textsubscript", "_"),
        (r"\\[,;:! ]|~|\\quad\b", " "),
        (r"\\pm(?![a-z])", "±"),
        (r"\\chi(?![a-z])", "χ"),
        (r"\\infty(?![a-z])", "∞"),
        (r"\\(?:approx|sim)(?![a-z])", "≈"),
        (r"\\(?:times|cdot)(?![a-z])", "×"),
        (r"\\(?:d?dag(?:ger)?|ast|star)(?![a-z])", "†"),
        (r"\\([&%#_])", r"\1"),
        (r"\\[A-Za-z]+\*?\s?|[{}$]|\\[()]", _DROPPED),
    ]
]
_SEPARATOR = re.compile(r"^\s*\|?\s*:?-+:?\s*(\|\s*:?-+:?\s*)+\|?\s*$")


def _closed_up(text: str) -> str:
    """Digits that markup kept apart stay apart, or `1.5{\\tiny 2}` would be read as 1.52."""
    return re.sub(rf"(?<=\d){_DROPPED}+(?=\d)", " ", text).replace(_DROPPED, "")


def _plain(cell: str) -> str:
    cell = _RAISED.sub(lambda found: f"{raised(_plain(found[1]))}{_DROPPED}", cell)
    for pattern, left in _PLAIN:
        cell = pattern.sub(left, cell)
    cell = with_powers_spelt_out(_closed_up(cell))
    return re.sub(r"(?<=[^\W\d])\^|\^$", "", cell)  # in a name, such as DE$^+$, raised text is part of it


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


def _captions(text: str, start: int, end: int) -> str:
    """Of the float that holds the rows between `start` and `end`, or of the whole file if there is none."""
    opening, closing = text.rfind(r"\begin{table", 0, start), text.find(r"\end{table", end)
    around = text[max(opening, 0) : closing if closing > 0 else len(text)]
    return " ".join(map(_plain, re.findall(rf"\\caption\*?(?:\[[^\]]*\])?({_GROUP})", around)))


def latex_sheets(file: str, text: str) -> list[Sheet]:
    if "\\\\" not in text or "&" not in text:
        return []
    text = re.sub(r"(?<!\\)%.*", "", text)
    text = _STACKED_TABULAR.sub(r"\\shortstack{\1}", text)
    text = _STACKED.sub(lambda cell: cell[1].replace("\\\\", " "), text)
    spans = [table.span(2) for table in _TABULAR.finditer(text)]
    if not spans and re.search(r"&.*\\\\\s*$", text, re.MULTILINE):  # only the rows, for \input
        spans = [(0, len(text))]
    names = [f"table {number}" if len(spans) > 1 else "" for number in range(1, len(spans) + 1)]
    sheets = []
    for name, span in zip(names, spans, strict=True):
        sheet = from_rows(file, name, _distinct(_latex_rows(text, *span)))
        sheets.append(replace(sheet, remarks=_captions(text, *span)))
    return sheets


def _markdown_cell(cell: str) -> str:
    cell = re.sub(r"<sup>(.*?)</sup>", r"^{\1}", cell).replace("&plusmn;", "±").replace("&times;", "×")
    cell = re.sub(r"\[\^\w+\]", _DROPPED, re.sub(r"(?<=\d)\*(?=10\^)", "×", cell))
    cell = re.sub(r"</?(?:b|i|u|em|strong|sub|mark)>|(?<!\\)(?:\*+|`)|(?<![^\W_])_+|_+(?![^\W_])", _DROPPED, cell)
    cell = re.sub(r"\\([^\w\s,;])", r"\1", cell.replace("<br>", " "))
    return _plain(cell) if "$" in cell or "^" in cell else _closed_up(cell)


def markdown_sheets(file: str, text: str) -> list[Sheet]:
    """A table goes by the heading above it, if the file has several. Its remarks are the text since the last table."""
    if "|" not in text or "-" not in text:
        return []
    lines, sheets, end = text.splitlines(), list[Sheet](), 0
    for at, line in enumerate(lines):
        if not (at and "|" in line and _SEPARATOR.match(line)):
            continue
        above = lines[end : at - 1]
        headings = [line.lstrip("# ").strip() for line in above if line.startswith("#")]
        end = next((k for k in range(at, len(lines)) if "|" not in lines[k]), len(lines))
        rows = []
        for k in at - 1, *range(at + 1, end):
            cells = re.split(r"(?<!\\)\|", lines[k].strip().removeprefix("|"))
            rows.append((k + 1, list(map(_markdown_cell, cells))))
        name = headings[-1] if headings else f"table {len(sheets) + 1}"
        sheets.append(replace(from_rows(file, name, rows), remarks=" ".join(above)))
    if len(sheets) == 1:
        return [replace(sheets[0], name="", remarks=" ".join([sheets[0].remarks, *lines[end:]]))]
    return sheets
