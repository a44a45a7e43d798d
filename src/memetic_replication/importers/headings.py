"""What a heading says: the axis of a column of labels, or the labels of a column of numbers."""

import itertools
import re
from typing import Any

from memetic_replication.importers.labels import count_of, function_of, squeezed, statistic_of
from memetic_replication.problems.suites import Suite

Labels = dict[str, Any]  # by axis

_NUMBER = "id|no|nr|num|number|index|idx"
# `evaluations` may be checkpoints, or what each run used; the rows decide.
_AXES = {
    "function": rf"(test|benchmark|objective)?(f|fn|fun|func|function|problem|prob|benchmark)s?({_NUMBER}|name)?|fid",
    "algorithm": r"(alg|algo|algorithm|method|optimi[sz]er|solver|approach|entrant)s?(name|id)?",
    "dimension": r"d|n?dims?|dimensions?|dimensionality|nvars?",
    "checkpoint": r"(milestone|checkpoint)s?",
    "evaluations": r"(n|num|max|total|function|used)?(fes?|fevs?|f?evals?|evaluations?)(used|count)?|budget",
    "generations": r"n?(generation|gen|iteration|iter)s?",
    "statistic": r"statistics?|stats?|measure|metric",
    "run": rf"(random)?(run|seed|trial|repetition|repeat|replicate|rep)({_NUMBER})?",
}
AXES = tuple(_AXES)
_ERROR = r"(final|abs|absolute|last|f)?(errors?|err|precision|gap|regret)(vals?|values?)?"
_VALUE = (
    r"(final)?(values?|val|fitness|results?|objective|fval|fopt|fbest|cost|loss|rawy|y|fx|bestsofar|bestf|besty)"
    r"(vals?|values?)?"
)
# Measures that are no errors. The short words count only at the end, since names like P-DE begin with them.
_OTHER = re.compile(
    r"\b(times?|runtime|walltime|cputime|elapsed|seconds?|secs?|duration|ranking|pvalue|p val\w*|success\w*"
    r"|variance|signif\w*|wilcoxon|friedman|w t l|w l t|wins?|ties|losses|score|total|bias|optimum"
    r"|evals?|evaluations?|fes|nfev?|outside)\b"
    r"|\b(ranks?|p|sr|ms|cpu|sig|var|sem|se|iqr|ci|q[123]|count|runs|ert|h)$|^[+=≈~/\\ -]+$"
)
_PARTS = {
    "dimension": r"(?:d|dim|dimension)\s*[=:_-]?\s*(\d{1,6})|(\d{1,6})\s*-?\s*(?:d|dim)",
    "evaluations": r"(?:n?fes?|evals?|evaluations)\s*[=:_]?\s*(\d[\d.,]*(?:e\+?\d+)?)"
    r"|(\d+(?:\.\d+)?e\+?\d+)(?:\s*fes?)?",
    "run": r"(?:run|seed|trial)\s*[#_-]?\s*(\d{1,9})",
    "function": r"(?:f|fun|func|function)[ _]?(\d{1,3})",
}
_PATTERNS = {
    axis: re.compile(rf"(?<![^\W_])(?:{pattern})(?![^\W_])", re.IGNORECASE) for axis, pattern in _PARTS.items()
}
_GAPS = " _-.,:;/|()[]"
_NAMELESS = re.compile(r"(sheet|tabelle|feuil|hoja|table|data|results?|summary|final|all)?\d*")


def axis_of(heading: str) -> str | None:
    return next((axis for axis, pattern in _AXES.items() if re.fullmatch(pattern, squeezed(heading))), None)


def names_errors(heading: str) -> bool:
    return bool(re.fullmatch(_ERROR, squeezed(heading)))


def is_other_measure(label: str) -> bool:
    words = re.sub(r"[_./()\[\]-]+", " ", re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-z])", " ", label)).casefold().strip()
    return bool(_OTHER.search(words) or _OTHER.search(label.casefold()))


def _is_value_word(word: str) -> bool:
    return names_errors(word) or bool(re.fullmatch(_VALUE, squeezed(word)))


def _without_statistic(text: str) -> tuple[str | None, str]:
    """A statistic counts at either end of a name: `DE/best/1` is a name."""
    text = re.sub(
        r"(?i)(?<=[a-z])\s*(?:(?:±|\+/?-)\s*|\(\s*)(?:std|sd|stdev|dev)\w*\.?\s*\)?$",
        "",
        text,
        count=int("mean" in text.lower()),
    )
    if statistic := statistic_of(text):
        return statistic, ""
    for cut in re.finditer(r"[ _.:(-]+|(?<=[a-z])(?=[A-Z])", text):
        before, after = text[: cut.start()], text[cut.end() :]
        for part, rest in (after, before), (before, after):
            if statistic := statistic_of(part):
                return statistic, rest.strip(_GAPS)
    return None, text


def labels_of(heading: str, suite: Suite, function_wanted: bool) -> Labels | None:
    """Takes `Alpha_mean_D30` apart. What is left over is an algorithm's name. None for a measure that is no error."""
    if function_wanted and (function := function_of(heading, suite)):
        return {"function": function}
    if re.fullmatch(r"(?i)r?\d{1,3}", heading):
        return {"run": heading}
    if heading[:1].isdigit() and heading[-1:].isdigit() and (count := count_of(heading)):
        return {"evaluations": count}
    labels, rest = Labels(), heading
    for axis, pattern in _PATTERNS.items():
        if (axis != "function" or function_wanted) and (found := pattern.search(rest)):
            number = next(filter(None, found.groups()))
            if (
                value := number
                if axis == "run"
                else function_of(number, suite)
                if axis == "function"
                else count_of(number)
            ):
                labels[axis], rest = (
                    value,
                    f"{rest[: found.start()].rstrip(_GAPS)} {rest[found.end() :].lstrip(_GAPS)}".strip(),
                )
    if is_other_measure(rest):
        return None
    statistic, name = (None, "") if _is_value_word(rest) else _without_statistic(rest)
    if (ending := re.search(r"[ _]([a-zA-Z]+)$", name)) and _is_value_word(ending[1]) and len(ending[1]) > 2:
        name = name[: ending.start()]
    name = "" if _is_value_word(name) else name
    return (
        labels | ({"statistic": statistic} if statistic else {}) | ({"algorithm": name, "whole": rest} if name else {})
    )


def settle(family: list[Labels]) -> None:
    """Among neighbours, `DE_best` beside `DE_rand` is a name, and a lone `std` is of the name before it."""
    named = [labels for labels in family if "algorithm" in labels]
    mixed = any("statistic" not in labels for labels in named)
    lone = [labels for labels in named if sum(other["algorithm"] == labels["algorithm"] for other in named) == 1]
    for labels in lone:
        if mixed and labels.get("statistic") not in (None, "std", "mean"):
            labels["algorithm"] = labels["whole"]
            del labels["statistic"]
    for before, labels in itertools.pairwise(family):
        if (
            labels.keys() == {"statistic"}
            and labels["statistic"] == "std"
            and before.get("statistic", "mean") == "mean"
        ):
            labels |= {axis: value for axis, value in before.items() if axis != "statistic"}
    for labels in family:
        labels.pop("whole", None)


def context_of(name: str, suite: Suite) -> Labels | None:
    """What the name of a sheet or a file says of all its numbers."""
    labels = {} if _NAMELESS.fullmatch(squeezed(name)) else labels_of(name, suite, True)
    if labels and _NAMELESS.fullmatch(squeezed(labels.get("algorithm", "x"))):
        del labels["algorithm"]
    return labels and {axis: value for axis, value in labels.items() if axis != "whole"}
