"""What all figures share: a caption and a way to draw, panels, and log axes that can show zero."""

import io
import math
import warnings
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from memetic_replication.config.schema import NO_FLOOR, Line

Figure = Any  # Matplotlib is imported only to draw

VERDICT_COLOURS = {"agrees": "#0072B2", "close": "#56B4E9", "better": "#E69F00", "worse": "#D55E00"}
_COLUMNS_UP_TO = {1: 1, 4: 2, 6: 3, 12: 4, math.inf: 5}  # by the most panels that they serve
_LETTER, _LINE = 0.064, 0.18  # of a legend, in inches
_SETTINGS: Any = {
    "font.size": 9,
    "axes.titlesize": 9,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "legend.frameon": False,
    "text.parse_math": False,  # a dollar sign in a name is a dollar sign
    "svg.fonttype": "none",
    "svg.hashsalt": "memetic-replication",
}


def line_style(line: Line) -> dict[str, Any]:
    """As Matplotlib's keywords."""
    return {"color": line.colour, "linestyle": line.dashes if isinstance(line.dashes, str) else (0, line.dashes)}


@dataclass(frozen=True)
class Plot:
    caption: str
    draw: Callable[[Figure], None]
    notes: list[str] = field(default_factory=list)
    caveat: str = ""  # written across the figure
    background: list[str] = field(default_factory=list)  # notes that a page states once, and a file repeats

    @property
    def description(self) -> str:
        return " ".join([self.caption, *self.notes, *self.background])

    def render(self, kind: str = "svg") -> bytes:
        import matplotlib.figure
        import matplotlib.style

        # Matplotlib's own defaults, whatever the user's matplotlibrc says
        with matplotlib.style.context(["default", _SETTINGS]), warnings.catch_warnings():
            # An SVG file holds its text as text, which the viewer sets in whatever font has the letters.
            warnings.filterwarnings("ignore", "Glyph .* missing from|Matplotlib currently does not support .* natively")
            figure, content = matplotlib.figure.Figure(), io.BytesIO()
            self.draw(figure)
            if self.caveat:
                figure.text(0.5, 0.5, self.caveat, ha="center", color="#D55E00", bbox={"facecolor": "white"})
            described = {"Date": None, "Creator": None, "Title": self.description}
            figure.savefig(content, format=kind, metadata=described if kind == "svg" else None)
        return content.getvalue()


def decades(errors: ArrayLike, floor: float) -> Any:
    """Rounded log10 of errors, with all at or under the floor drawn on it. Without a floor, the values as they are."""
    if floor == NO_FLOOR:
        return np.clip(np.asarray(errors, float), -1e300, 1e300).tolist()
    return np.log10(np.clip(np.asarray(errors, float), floor, 1e300)).round(3).tolist()


def label_decades(axis: Any, floor: float | None = None, most: int = 4) -> None:
    """Label a linear axis that carries `decades`."""
    from matplotlib.ticker import MaxNLocator

    if floor == NO_FLOOR:
        axis.set_major_locator(MaxNLocator(most))
        axis.set_major_formatter("{x:.7g}")
        return
    low, high = axis.get_view_interval()
    if floor and axis.get_data_interval()[1] <= math.log10(floor):  # nothing but zeros
        low = math.log10(floor) - 0.2
        high = low + 4
        axis.set_view_interval(low, high, ignore=True)
    elif high - low < 0.05:
        low, high = low - 0.025, high + 0.025
        axis.set_view_interval(low, high, ignore=True)
    if high - low < 2:
        ticks = np.log10([v for v in MaxNLocator(most).tick_values(10**low, 10**high) if v > 0])
        labels = [f"{10**tick:.3g}".replace("e+0", "e").replace("e+", "e").replace("e-0", "e-") for tick in ticks]
    else:
        ticks = np.asarray(MaxNLocator(most, integer=True).tick_values(low, high))
        labels = [f"1e{tick + 0:.0f}" for tick in ticks]
    marks = {tick: label for tick, label in zip(ticks, labels, strict=True) if low <= tick <= high}
    if floor and low <= (bottom := math.log10(floor)):
        marks = {tick: label for tick, label in marks.items() if tick > bottom + (high - low) / 8}
        marks[bottom] = f"≤{floor:.0e}".replace("e-0", "e-").replace("e+0", "e")
    axis.set_ticks(list(marks), list(marks.values()))


def panel_grid(figure: Figure, count: int, x_label: str, y_label: str, top: float = 0.7) -> list[Any]:
    """Margins such as `top` are fixed in inches, because an automatic layout takes longer than all the drawing."""
    columns = next(columns for most, columns in _COLUMNS_UP_TO.items() if count <= most)
    rows, (wide, tall) = math.ceil(count / columns), (4.6, 3.2) if count <= 4 else (2.35, 1.9)
    width, height = columns * wide + 0.5, rows * tall + top + 0.05
    figure.set_size_inches(width, height)
    margins = {"left": 0.95 / width, "right": 1 - 0.2 / width, "bottom": 0.6 / height, "top": 1 - top / height}
    grid = figure.add_gridspec(rows, columns, wspace=0.9 / wide, hspace=0.75 / tall, **margins)
    figure.supxlabel(x_label, y=0.1 / height, size=9)
    figure.supylabel(y_label, x=0.1 / width, size=9)
    return [figure.add_subplot(grid[index]) for index in range(count)]


def _add_room_on_top(figure: Figure, inches: float) -> None:
    kept = figure.get_figheight() / (figure.get_figheight() + inches)
    figure.set_figheight(figure.get_figheight() + inches)
    for axes in figure.axes:
        left, bottom, width, height = axes.get_position().bounds
        axes.set_position((left, bottom * kept, width, height * kept))


def legend_on_top(figure: Figure, scrolls: bool = True, handle: float = 2.0) -> None:
    """One entry for each label of any panel. The figure has room for one row, and grows by any others.

    On a phone the report's wide figures scroll, so the legend keeps to the part that shows first.
    """
    entries: dict[str, Any] = {}
    for axes in figure.axes:
        handles, labels = axes.get_legend_handles_labels()
        entries.update(zip(labels, handles, strict=True))
    width = figure.get_figwidth()
    if scrolls:
        width = max(0.41 * width, 3.5)
    lengths = [_LETTER * (len(label) + 2 * handle + 5) for label in entries]

    def needed(columns: int) -> float:
        return sum(max(column) for column in np.array_split(lengths, columns))

    columns = max((count for count in range(1, len(entries) + 1) if needed(count) <= width), default=1)
    _add_room_on_top(figure, _LINE * max(math.ceil(len(entries) / columns) - 1, 0))
    place = "upper left" if scrolls else "upper center"
    figure.legend(entries.values(), entries.keys(), loc=place, ncols=columns, handlelength=handle)
