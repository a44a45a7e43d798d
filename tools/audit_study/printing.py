"""An analysis as a manuscript prints it: a table of results, then Wilcoxon's sums and Friedman's ranks."""

import csv
import io
from typing import NamedTuple

import numpy as np

from audit_study.analyses import LOSS, TIE, WIN, Analysis
from audit_study.experiments import Experiment

Rows = list[list[str]]


class Style(NamedTuple):
    suffix: str
    layout: str  # `brackets`, `plus-minus` or `stacked`
    digits: int
    plus_is_a_win: bool  # of the author's own algorithm
    has_a_legend: bool
    includes_the_optimum: bool

    @classmethod
    def drawn(cls, random: np.random.Generator) -> "Style":
        return cls(
            suffix=str(random.choice([".csv", ".md", ".tex"])),
            layout=str(random.choice(["brackets", "plus-minus", "stacked"])),
            digits=int(random.choice([3, 3, 4, 5])),
            plus_is_a_win=random.random() < 0.6,
            has_a_legend=random.random() < 0.7,
            includes_the_optimum=random.random() < 0.2,
        )


def _file(caption: str, rows: Rows, suffix: str) -> str:
    if suffix == ".md":
        header, *body = (f"| {' | '.join(row)} |" for row in rows)
        return "\n".join([caption, "", header, "| --- " * len(rows[0]) + "|", *body, ""])
    if suffix == ".tex":
        body = [" & ".join(row) + r" \\" for row in rows]
        tabular = [rf"\begin{{tabular}}{{{'c' * len(rows[0])}}}", *body, r"\end{tabular}"]
        text = "\n".join([r"\begin{table}", rf"\caption{{{caption}}}", *tabular, r"\end{table}", ""])
        return text.replace("≈", r"$\approx$").replace("±", r"$\pm$").replace("−", "$-$")
    written = io.StringIO()
    csv.writer(written).writerows([[caption], *rows])
    return written.getvalue()


def _caption(experiment: Experiment, style: Style) -> str:
    measure = "Function values" if style.includes_the_optimum else "Errors"
    caption = (
        f"{measure} on {experiment.suite.title}, D = {experiment.dimension}, {experiment.evaluations:,} evaluations: "
        f"mean and standard deviation of {experiment.runs} runs."
    )
    if not style.has_a_legend:
        return caption
    subject = experiment.algorithms[0] if style.plus_is_a_win else "the rival"
    return f"{caption} +, ≈, −: {subject} is better, similar, worse."


def results_table(experiment: Experiment, analysis: Analysis, style: Style) -> str:
    signs = {WIN: "+", TIE: "≈", LOSS: "−"} if style.plus_is_a_win else {WIN: "−", TIE: "≈", LOSS: "+"}
    blank = [""] if style.layout == "stacked" else []
    rows = [["Function", *(["Measure"] if blank else []), *experiment.algorithms]]
    for column, function in enumerate(experiment.functions):
        optimum = experiment.suite.bias(function) if style.includes_the_optimum else 0.0
        means = [f"{mean + optimum:.{style.digits - 1}E}" for mean in analysis.means[:, column]]
        deviations = [f"{deviation:.2E}" for deviation in analysis.deviations[:, column]]
        marks = ["", *(f" {signs[mark]}" for mark in analysis.marks[:, column])]
        if style.layout == "stacked":
            rows += [[f"F{function}", "Mean", *map(str.__add__, means, marks)], ["", "Std", *deviations]]
        else:
            form = "{} ({}){}" if style.layout == "brackets" else "{} ± {}{}"
            rows.append([f"F{function}", *map(form.format, means, deviations, marks)])
    totals = analysis.totals if style.plus_is_a_win else analysis.totals[:, ::-1]
    rows.append(["+/≈/−", *blank, "", *("/".join(map(str, own)) for own in totals)])
    rows.append(["Average rank", *blank, *(f"{rank:.2f}" for rank in analysis.ranks)])
    return _file(_caption(experiment, style), rows, style.suffix)


def signed_ranks_table(experiment: Experiment, analysis: Analysis, style: Style) -> str:
    rows = [[f"{experiment.algorithms[0]} vs", "w/t/l", "R+", "R−", "p"]]
    for rival, own in zip(experiment.algorithms[1:], analysis.signed_ranks, strict=True):
        rows.append([rival, "/".join(map(str, own.outcomes)), f"{own.plus:g}", f"{own.minus:g}", f"{own.p:.2E}"])
    return _file(f"Wilcoxon's signed-rank test over {len(experiment.functions)} functions.", rows, style.suffix)


def friedman_table(experiment: Experiment, analysis: Analysis, style: Style) -> str:
    statistic, p = analysis.friedman
    caption = f"Friedman's test over {len(experiment.functions)} functions: χ² = {statistic:.2f}, p = {p:.2E}."
    rows = [[name, f"{rank:.2f}"] for name, rank in zip(experiment.algorithms, analysis.friedman_ranks, strict=True)]
    return _file(caption, [["Algorithm", "Average rank"], *rows], style.suffix)
