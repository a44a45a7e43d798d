"""What a heading says: the axis of a column of labels, or the labels of a column of numbers."""

import itertools
import re
from collections.abc import Sequence
from typing import Any

from memetic_replication.importers.function_labels import FunctionLabel, function_label, is_well_known
from memetic_replication.importers.labels import count_of, squeezed, statistic_of
from memetic_replication.importers.measures import is_other_measure

Labels = dict[str, Any]  # by axis

_NUMBER = "id|no|nr|num|number|index|idx"
# `evaluations` may be checkpoints, or what each run used; the rows decide.
_AXES = {
    "function": rf"(test|benchmark|objective|obj)?(f|fn|fun|func|function|problem|prob|benchmark|dataset|task)s?"
    rf"({_NUMBER}|name)?",
    "algorithm": r"(alg|algo|algorithm|method|optimi[sz]er|solver|approach|entrant)s?(name|id)?",
    "dimension": r"d|n?dims?|dimensions?|dimensionality|nvars?",
    "checkpoint": r"(milestone|checkpoint)s?",
    "evaluations": r"(n|num|max|total|function|used)?(fes?|fevs?|f?evals?|evaluations?)(used|count)?|budget",
    "generations": r"n?(generation|gen|iteration|iter)s?",
    "statistic": r"statistics?|stats?|measure|metric",
    "run": rf"(random)?(run|seed|trial|repetition|repeat|replicate|rep)({_NUMBER})?|execution({_NUMBER})",
}
AXES = tuple(_AXES)
# Columns that say something of the results in their row
_FACTS = {
    "optimum": r"(known|true|global|theoretical|f)?(optimum|optimal|bias|star)(value)?"
    r"|(known|true|global|theoretical)(min|minimum|best)(value)?",
    "runs": r"(n|num|noof|numberof|independent)?(runs|trials|repetitions|seeds)",
}
FACTS = tuple(_FACTS)
_ERROR = r"(final|abs|absolute|last|f)?(errors?|err|precision|gap|regret)(vals?|values?)?"
_VALUE = (
    r"(final)?(values?|val|fitness|fit|results?|objective|fval|fopt|fbest|cost|loss|rawy|y|fx|bestsofar|bestf|besty)"
    r"(vals?|values?)?"
)
_PARTS = {
    "dimension": r"(?:d|dim|dimension)\s*[=:_-]?\s*(\d{1,6})|(\d{1,6})\s*-?\s*(?:d|dim|dimensions|dimensional)",
    "evaluations": r"(?:n?fes?|evals?|evaluations)\s*[=:_]?\s*(10\^\d+|\d[\d.,]*(?:e\+?\d+|[km])?)"
    r"|(\d+(?:\.\d+)?e\+?\d+)(?:\s*fes?)?|(10\^\d+|\d[\d.,]*[km]?)[ _]?(?:fes|evals|evaluations)",
    "runs": r"(\d{1,6})[ _-]?(?:independent )?(?:runs|trials)",
    "run": r"(?:run|seed|trial)\s*[#_-]?\s*(\d{1,9})",
    "function": r"(?:f|fun|func|function)[ _]?(\d{1,3})",
}
_PATTERNS = {
    axis: re.compile(rf"(?<![^\W_])(?:{pattern})(?![^\W_])", re.IGNORECASE) for axis, pattern in _PARTS.items()
}
_RANGE_OF_RUNS = r"(?i)(?<![\w=.-])\d+(?: to | or |[–-])\d+ (?:independent )?(?:runs|trials)"
_GAPS = " _-.,:;/|()[]"
_NAMELESS = re.compile(r"(sheet|tabelle|feuil|hoja|table|data|results?|summary|final|all)?\d*")


def axis_of(heading: str) -> str | None:
    return next((axis for axis, pattern in _AXES.items() if re.fullmatch(pattern, squeezed(heading))), None)


def fact_of(heading: str) -> str | None:
    if re.fullmatch(r"(?i)f_?i?\^?[*†]|f\(x\^?[*†]\)", heading.replace(" ", "")):  # LaTeX's \ast comes as a dagger
        return "optimum"
    return next((fact for fact, pattern in _FACTS.items() if re.fullmatch(pattern, squeezed(heading))), None)


def names_errors(heading: str) -> bool:
    return bool(re.fullmatch(_ERROR, squeezed(heading)))


def names_values(word: str) -> bool:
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


def _part(axis: str, found: re.Match[str]) -> int | str | None:
    number = next(filter(None, found.groups()))
    if axis == "run":
        return number
    if axis == "function":
        return str(FunctionLabel(int(number), ""))
    return count_of(number.rstrip(".,"))


def said_in(title: str) -> Labels:
    """The dimension, evaluations and number of runs that a line of prose gives, if it gives just one."""
    said = Labels()
    for axis in "dimension", "evaluations", "runs":
        values = {_part(axis, found) for found in _PATTERNS[axis].finditer(title)} - {None}
        if len(values) == 1:
            said[axis] = values.pop()
    if re.search(_RANGE_OF_RUNS, title):
        said.pop("runs", None)
    return said


def _function_and_rest(heading: str) -> Labels | None:
    """Of a heading that starts with a function's number, such as `F1 Sphere` or `F1 (mean)`."""
    label = function_label(heading)
    labels = labels_of(label.name, False) if label.name else Labels()
    if labels is None:
        return None
    labels.pop("whole", None)
    name = labels.pop("algorithm", "")
    return labels | {"function": str(FunctionLabel(label.number, name))}


def labels_of(heading: str, function_wanted: bool, neighbours: Sequence[str] = ()) -> Labels | None:
    """Takes `Alpha_mean_D30` apart. What is left over is an algorithm's name. None for a measure that is no error."""
    is_a_count = bool(re.match(r"\d+ ", heading) and said_in(heading))  # as in `30 dim`
    if function_wanted and function_label(heading).number is not None and not is_a_count:
        return _function_and_rest(heading)
    if re.fullmatch(r"(?i)r?\d{1,3}", heading):
        return {"run": heading}
    if generation := re.fullmatch(r"(?i)(?:iter|iteration|gen|generation)\s*[=:#_-]?\s*(\d{1,9})", heading):
        return {"generations": int(generation[1])}
    if re.fullmatch(r"(?i)\d(.*\d)?[km]?", heading) and (count := count_of(heading)):
        return {"evaluations": count}
    labels, rest = Labels(), heading
    for axis, pattern in _PATTERNS.items():
        found = pattern.search(rest)
        if found and (axis != "function" or function_wanted) and (value := _part(axis, found)):
            labels[axis] = value
            rest = f"{rest[: found.start()].rstrip(_GAPS)} {rest[found.end() :].lstrip(_GAPS)}".strip()
    if is_other_measure(rest, neighbours):
        return None
    statistic, name = (None, "") if names_values(rest) else _without_statistic(rest)
    if statistic:
        labels["statistic"] = statistic
    if (ending := re.search(r"[ _]([a-zA-Z]+)$", name)) and names_values(ending[1]) and len(ending[1]) > 2:
        name = name[: ending.start()]
    if function_wanted and "function" not in labels and is_well_known(name):
        labels["function"] = name
    elif name and not names_values(name):
        labels |= {"algorithm": name, "whole": rest}
    return labels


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


def context_of(name: str) -> Labels | None:
    """What the name of a sheet or a file says of all its numbers."""
    labels = {} if _NAMELESS.fullmatch(squeezed(name)) else labels_of(name, True)
    if labels and _NAMELESS.fullmatch(squeezed(labels.get("algorithm", "x"))):
        del labels["algorithm"]
    return labels and {axis: value for axis, value in labels.items() if axis != "whole"}
