"""Tells the labels of times, ranks and other measures, which are no errors, from names that resemble them."""

import re
from collections.abc import Sequence

from memetic_replication.importers.labels import statistic_of

_TIMES_AND_TESTS = (
    r"times?|timings?|runtimes?|walltime|cputime|elapsed|seconds?|secs?|duration|ranking|pvalues?|p val\w*"
    r"|wilcoxon|friedman"
)
_OTHERS = (
    r"success\w*|variance|signif\w*|w t l|w l t|wins?|ties|losses|score|total|bias|optimum"
    r"|evals?|evaluations?|fes|nfev?|outside"
)
# These count only at the end, since names like P-DE begin with them.
_SHORT = r"ranks?|p|sr|ms|cpu|sig|var|sem|se|iqr|ci|q[123]|count|runs|ert|h"
_MEASURE = re.compile(rf"\b({_TIMES_AND_TESTS}|{_OTHERS})\b|\b({_SHORT})$|^[+=≈~/\\ −–-]+$")
_FILLER = re.compile(rf"{_TIMES_AND_TESTS}|{_OTHERS}|{_SHORT}|err(ors?)?|fitness|values?|rate|run|wall|gpu|fe|s")
_SUMMING_UP = r"average|avg|mean|overall|sum|best|better|worse|similar|no\.? of|number of"


def _words(label: str) -> list[str]:
    return re.sub(r"[_./()\[\]-]+", " ", re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-z])", " ", label)).split()


def has_a_measures_word(label: str) -> bool:
    return bool(_MEASURE.search(" ".join(_words(label)).casefold()) or _MEASURE.search(label.casefold()))


def _name_in(label: str) -> list[str]:
    return [word for word in _words(label) if not _FILLER.fullmatch(word.casefold()) and not statistic_of(word)]


def is_other_measure(label: str, neighbours: Sequence[str] = ()) -> bool:
    """`Time-Varying PSO` and `Stork-SR` are algorithms, but beside `PSO`, `Time PSO` is that algorithm's time."""
    if not has_a_measures_word(label):
        return False
    name = _name_in(label)
    ends_in_an_acronym = bool(name) and label.endswith(name[-1]) and len(re.findall("[A-Z]", name[-1])) > 1
    has_a_suffix = bool(name) and bool(re.fullmatch(r"[A-Z]\w+-[A-Z]{1,3}", label))
    if not (ends_in_an_acronym or has_a_suffix):
        return True
    return any(_name_in(other) == name for other in neighbours if other != label)


def names_times_or_tests(file_name: str) -> bool:
    """Stricter, since a file of errors may well be called `all_runs` or `total`."""
    words = " ".join(_words(file_name)).casefold()
    return bool(re.search(rf"\b({_TIMES_AND_TESTS}|ranks)\b", words)) and is_other_measure(file_name)


def may_sum_up(label: str) -> bool:
    """Of a row's label: `Mean rank` or `No. of best`, say."""
    return has_a_measures_word(label) or bool(re.search(rf"(?i)\b({_SUMMING_UP})\b", label))


def only_sums_up(label: str) -> bool:
    """Stricter, for a table whose problems may be called `Time series` or `Sum of cubes`."""
    rest = re.sub(rf"(?i)\b({_SUMMING_UP}|w t l|w l t)\b", "", " ".join(_words(label)))
    return may_sum_up(label) and not any(map(str.isalpha, "".join(_name_in(rest))))
