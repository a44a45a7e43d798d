"""A table of text, and its CSV, Markdown and LaTeX forms. In each, text stays text."""

import math
import re
import unicodedata
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from memetic_replication.analysis.ranks import are_tied
from memetic_replication.tidy import grid_csv

# fmt: off
_LATEX = {
    "\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}", "<": r"\textless{}",
    ">": r"\textgreater{}", "|": r"\textbar{}", "[": "{[}", "]": "{]}", "*": "{*}", "†": r"\dag{}", "±": r"$\pm$",
    "×": r"$\times$", "·": r"$\cdot$", "−": "$-$", "–": "--", "—": "---", "’": "'", "≤": r"$\leq$", "≈": r"$\approx$",
    "▲": r"$\bigtriangleup$", "▼": r"$\bigtriangledown$", "✓": r"$\surd$", "∅": r"$\emptyset$", "α": r"$\alpha$",
    "µ": r"$\mu$", "λ": r"$\lambda$", "σ": r"$\sigma$", "§": r"\S{}", "‡": r"\ddag{}",
} | {character: f"\\{character}" for character in "&%$#_{}"}
# fmt: on
FONT_NOTE = "Some names need a font with their script, such as Noto Sans: to view the SVG, and in XeLaTeX or LuaLaTeX."


@dataclass(frozen=True)
class TextTable:
    caption: str
    header: list[str]
    rows: list[list[str]]
    labels: int = 1  # how many columns at the left hold words
    notes: list[str] = field(default_factory=list)
    caveat: str = ""  # a note that even the CSV carries
    bold: frozenset[tuple[int, int]] = frozenset()  # rows and columns; CSV cannot show it
    background: list[str] = field(default_factory=list)  # notes that a page states once, and a file repeats

    @property
    def all_notes(self) -> list[str]:
        notes = [*self.notes, *self.background]
        return [self.caveat, *notes] if self.caveat else notes

    def with_the_lowest_in_bold(
        self, scores: ArrayLike, in_each: Literal["row", "column"] = "row", tie: float = 0.0
    ) -> "TextTable":
        """`scores` has a number for each cell beside the labels. Those within the share `tie` are equal."""
        numbers = np.asarray(scores, float)
        lowest = numbers.min(axis=1 if in_each == "row" else 0, keepdims=True)
        places = np.argwhere(are_tied(numbers, lowest, tie)).tolist()
        return replace(self, bold=frozenset((row, self.labels + column) for row, column in places))

    def render(self, suffix: str) -> str:
        return {"csv": to_csv, "md": to_markdown, "tex": to_latex}[suffix](self)


def scientific(value: float | None, digits: int = 2) -> str:
    return "" if value is None or math.isnan(value) else f"{value:.{digits}e}"


def in_full(value: float) -> str:
    """As a number's dialog shows it, and the command that the dialog gives."""
    return scientific(value, 4)


def p_text(p: float, digits: int = 3) -> str:
    """No p-value is 0, though it may be too small for a double."""
    return f"{p:.{digits}g}" if p >= 1e-300 else "<1e-300"


def percent_of(level: float) -> str:
    return f"{100 * level:g}%"


def share(count: int, total: int) -> str:
    return f"{count} of {total} ({count / max(total, 1):.1%})"


def to_csv(table: TextTable) -> str:
    return grid_csv(table.header, table.rows, table.caveat)


def markdown_text(text: str) -> str:
    escaped = re.sub(r"([\\`*\[\]<>|&~$#]|(?<![^\W_])_|_(?![^\W_]))", r"\\\1", " ".join(text.split()))
    return escaped.replace("://", "\\://")


def _spelt_cells(table: TextTable, spell: Callable[[str], str], in_bold: str) -> list[list[str]]:
    """The header and the rows."""
    header, *rows = (list(map(spell, row)) for row in (table.header, *table.rows))
    for row, column in table.bold:
        rows[row][column] = in_bold.format(rows[row][column])
    return [header, *rows]


def markdown_grid(table: TextTable) -> str:
    rule = ["---" if column < table.labels else "--:" for column in range(len(table.header))]
    header, *rows = _spelt_cells(table, markdown_text, "**{}**")
    return "".join(f"| {' | '.join(row)} |\n" for row in (header, rule, *rows))


def markdown_body(table: TextTable) -> str:
    return markdown_grid(table) + "".join(f"\n{markdown_text(note)}\n" for note in table.all_notes)


def to_markdown(table: TextTable) -> str:
    return f"**{markdown_text(table.caption)}**\n\n{markdown_body(table)}"


def _pdflatex_has(character: str) -> bool:
    if character in _LATEX or " " <= character <= "~":
        return True
    parts = unicodedata.decomposition(character)
    is_accented_latin = "À" <= character <= "ž" and parts.startswith("00")
    return is_accented_latin and "0328" not in parts  # its default encoding has no ogonek


def needs_a_font(text: str) -> bool:
    return not all(map(_pdflatex_has, " ".join(text.split())))


def latex_text(text: str) -> str:
    """Under pdfLaTeX, a character that it lacks is written as its code point."""

    def spelt(character: str) -> str:
        if _pdflatex_has(character):
            return _LATEX.get(character, character)
        shown = character if character.isprintable() else ""
        return rf"\ifdefined\Umathcode {shown}\else U+{ord(character):04X}\fi{{}}"

    return "".join(map(spelt, " ".join(text.split())))


def to_latex(table: TextTable) -> str:
    header, *rows = (" & ".join(row) + r" \\" for row in _spelt_cells(table, latex_text, r"\textbf{{{}}}"))
    lines = [
        r"% Needs \usepackage{booktabs,adjustbox}",
        r"\begin{table}",
        r"\centering",
        rf"\caption{{{latex_text(table.caption)}}}",
        r"\begin{adjustbox}{max width=\linewidth, max totalheight=0.8\textheight}",
        rf"\begin{{tabular}}{{{'l' * table.labels}{'r' * (len(table.header) - table.labels)}}}",
        *(r"\toprule", header, r"\midrule", *rows, r"\bottomrule"),
        r"\end{tabular}",
        r"\end{adjustbox}",
        *(rf"\par\smallskip{{\footnotesize {latex_text(note)}\par}}" for note in table.all_notes),
        r"\end{table}",
    ]
    return "\n".join(lines) + "\n"
