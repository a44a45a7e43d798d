"""The one picture that sums the project up: how much of each paper matches."""

from functools import partial
from typing import Any, NamedTuple

from memetic_replication.analysis.verdicts import Tally
from memetic_replication.config.identities import AS_RUN, AS_WRITTEN
from memetic_replication.report.answers import independent_numbers
from memetic_replication.report.figures.plots import Figure, Plot
from memetic_replication.report.findings import Findings

_WIDTH, _INCHES_FOR_A_ROW = 5.6, 0.21
_ROWS_FOR_A_PAPER = 4.5  # its title, three bars and a gap
_COLOURS = {"As written": "#E69F00", "As run": "#0072B2", "Independent test": "#009E73"}
_DIAMOND: dict[str, Any] = {"marker": "D", "ms": 5, "mfc": "white", "mec": "black", "ls": "", "clip_on": False}


class _Bar(NamedTuple):
    label: str
    tally: Tally | None
    remark: str = ""  # after its count, or in its place


def _independent_bar(findings: Findings) -> _Bar:
    rows = independent_numbers(findings, AS_RUN)
    if not rows:
        return _Bar("Independent test", None, "we know of no such numbers")
    tally = Tally(*(sum(getattr(row, field) for row in rows) for field in Tally._fields))
    is_of_rivals = all(row.algorithm != findings.paper.own_algorithm for row in rows)
    return _Bar("Independent test", tally, ", rivals only" if is_of_rivals else "")


def _bars(findings: Findings) -> list[_Bar]:
    paper = findings.paper
    numbers = [n for n in findings.plan.headline_numbers if not paper.algorithms[n.algorithm].reconstruction]
    verdicts = [findings.verdict(number) for number in numbers]
    remark = "" if any(number.algorithm == paper.own_algorithm for number in numbers) else ", rivals only"
    if not numbers:
        written = _Bar("As written", None, "no printed numbers")
    else:
        written = _Bar("As written", Tally.of(verdicts, AS_WRITTEN), remark)
    if any(paper.as_run_departures(number.algorithm) for number in numbers):
        as_run = _Bar("As run", Tally.of(verdicts, AS_RUN), remark)
    else:
        as_run = _Bar("As run", None, "we found no other settings")
    return [written, as_run, _independent_bar(findings)]


def _draw_bar(axes: Any, y: float, bar: _Bar) -> None:
    axes.text(-2, y, bar.label, ha="right", va="center")
    if bar.tally is None:
        axes.text(1, y, bar.remark, va="center", color="#535b65", style="italic")
        return
    axes.barh(y, 100, 0.76, color="#e9ecef")
    axes.barh(y, round(100 * bar.tally.matches / bar.tally.numbers, 2), 0.76, color=_COLOURS[bar.label])
    axes.text(103, y, f"{bar.tally.matches} of {bar.tally.numbers}{bar.remark}", va="center")
    if bar.tally.telling:
        axes.plot(round(100 * bar.tally.telling_matches / bar.tally.telling, 2), y, **_DIAMOND)


def _draw(papers: list[tuple[str, list[_Bar]]], figure: Figure) -> None:
    rows = _ROWS_FOR_A_PAPER * max(len(papers), 1)
    height = rows * _INCHES_FOR_A_ROW + 0.85
    figure.set_size_inches(_WIDTH, height)
    axes = figure.add_axes((1.25 / _WIDTH, 0.75 / height, 2.75 / _WIDTH, 1 - 0.85 / height))
    for place, (title, bars) in enumerate(papers):
        top = place * _ROWS_FOR_A_PAPER
        axes.text(-43, top, title, va="center", weight="bold", size=10)
        for row, bar in enumerate(bars, start=1):
            _draw_bar(axes, top + row, bar)
    axes.set(xlim=(0, 100), ylim=(rows - 0.7, -0.6), yticks=[], xlabel="Printed means and medians that match ours")
    axes.set_xticks(range(0, 101, 25), [f"{percent}%" for percent in range(0, 101, 25)])
    axes.spines["left"].set_visible(False)
    handles = axes.plot([], [], **_DIAMOND)
    figure.legend(handles, ["The same share, of the telling numbers alone"], loc="lower center", handletextpad=0.1)


def summary_chart(everything: list[Findings]) -> Plot:
    caption = (
        "How much of each paper matches our runs, its rivals included and our reconstructions left out. The "
        "independent test sets the as-run reading against numbers from the same programs that played no "
        "part in choosing it."
    )
    return Plot(caption, partial(_draw, [(findings.paper.title, _bars(findings)) for findings in everything]))
