"""How users' files name their functions, whatever the suite: by number, by name, or by both."""

import difflib
import re
from functools import lru_cache
from typing import NamedTuple

from memetic_replication.importers.marks import without_label_marks

# fmt: off
# The words of well-known functions' names. They tell a function from an algorithm where no heading does.
_NAMING_WORDS = [
    "ackley", "alpine", "beale", "bent", "bohachevsky", "booth", "branin", "cigar", "composition", "conflicting",
    "conforming", "discus", "dixon", "easom", "ellipsoid", "elliptic", "extended", "gallagher", "griewank", "happycat",
    "hartmann", "hgbat", "hybrid", "katsuura", "levy", "lunacek", "michalewicz", "penalized", "powell", "powers",
    "price", "quartic", "rastrigin", "rosenbrock", "salomon", "schaffer", "schwefel", "shekel", "sphere", "squares",
    "step", "styblinski", "tablet", "tang", "weierstrass", "zakharov",
]
# Words that describe a function without saying which it is.
_DESCRIBING_WORDS = {
    "and", "basic", "benchmark", "bounds", "conditioned", "continuous", "different", "dim", "dimension", "expanded",
    "fitness", "fully", "fun", "func", "function", "generalised", "generalized", "global", "group", "high", "ill",
    "modified", "multi", "multimodal", "modal", "narrow", "noise", "noisy", "non", "noncontinuous", "nonseparable",
    "optimum", "overlapping", "partially", "plus", "problem", "rot", "rotated", "separable", "shifted", "stepped",
    "sum", "test", "the", "unbounded", "uni", "unimodal", "with", "without",
}
# fmt: on
_NUMBERED = re.compile(
    r"(?i)(?P<prefix>f(?:un|unc|unction)?[ _.-]*)?\{?(?P<number>\d{1,3})\}?(?:[.,]0+)?(?: ?\(x\))?"
    r"(?: ?\((?P<aside>.*)\)|: ?(?P<after_colon>.+)|\.? (?:- )?(?P<after_space>[a-z]{3}.*)|[_-](?P<joined>[a-z]{3}.*))?"
)


class FunctionLabel(NamedTuple):
    number: int | None
    name: str

    def __str__(self) -> str:
        """One spelling for all of `f_1 (Sphere)`, `1 Sphere` and the like. `function_label` reads it back."""
        if self.number is None:
            return self.name
        return f"F{self.number}: {self.name}" if self.name else f"F{self.number}"


def _respelt(word: str) -> str:
    """`Scaffer` and `Griewangk` are common."""
    return next(iter(difflib.get_close_matches(word, _NAMING_WORDS, n=1, cutoff=0.84)), word)


@lru_cache(maxsize=4096)
def telling_words(name: str) -> frozenset[str]:
    """Those of a function's name that say which function it is."""
    spaced = re.sub(r"(?<=[a-z]{4})(?=[A-Z][a-z])", " ", re.sub(r"['’]s\b", "", name))
    return frozenset(
        _respelt(word) for word in re.findall(r"[^\W\d_]{3,}", spaced.casefold()) if word not in _DESCRIBING_WORDS
    )


def is_well_known(name: str) -> bool:
    words = telling_words(name)
    return bool(words) and words <= set(_NAMING_WORDS)


def function_label(text: str) -> FunctionLabel:
    """From `F1`, `f_1`, `f01`, `1`, `F1: Sphere`, or any name."""
    plain = without_label_marks(text)
    found = _NUMBERED.fullmatch(plain)
    if not found or (found["joined"] and not is_well_known(found["joined"])):  # `F1_Alpha` is an algorithm's column
        return FunctionLabel(None, plain)
    name = found["aside"] or found["after_colon"] or found["after_space"] or found["joined"] or ""
    return FunctionLabel(int(found["number"]), name)


def is_numbered(text: str) -> bool:
    return function_label(text).number is not None


def is_function(text: str) -> bool:
    """Whether the text, by itself, looks like a function's label."""
    label = function_label(text)
    return label.number is not None or is_well_known(label.name)
