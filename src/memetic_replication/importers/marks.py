"""Raised text after a number: a power of ten is part of it, and a footnote's mark or a rank is not.

Every reader of a file format writes raised text as `^text`.
"""

import re
import unicodedata

_RAISED_CHARACTERS = re.compile("[⁰¹²³⁴-⁹⁺-⁾ⁱⁿʰ-ʸᴬ-ᵛᶜᶠᶻ]+")
_POWERS = [
    re.compile(r"(?<=\d)\s*(?:[x×*·]\s*10|[eE])\s*\^\s*([+\-−–]?\s*\d+)"),
    re.compile(r"(?:(?<![\d.,])|(?<=[ =]))(?=1)10\s*\^\s*([+\-−–]\s*\d+)"),  # no mark has a sign and digits
]
_SIGNS = r"[-+−–=≈~*†‡§¶]"
_MARK = rf"(?:\w+(?:,\w+)*|{_SIGNS}{{1,3}})"
_RAISED_MARK = re.compile(rf"(?<=[\w)])\s?\^(?:\({_MARK}\)|\[{_MARK}\]|{_MARK})(?![\w.,])")
_SIGN_AT_THE_END = re.compile(rf"(?<=[\w)])\s*(?:[(\[]{_SIGNS}[)\]]|{_SIGNS}{{1,3}}|\[\^?\w{{1,3}}\])$")
_POWER_OR_MARK = re.compile(r"(?<![\w.,+-])(?:10|2)\s*\^\s*\d+")


def raised(text: str) -> str:
    return f"^{''.join(text.split())}"


def with_powers_spelt_out(text: str) -> str:
    """`1.2×10⁻³` as `1.2e-3`."""
    text = _RAISED_CHARACTERS.sub(lambda run: raised(unicodedata.normalize("NFKC", run[0])), text)
    if "^" not in text:
        return text
    after_a_number, alone = _POWERS
    text = after_a_number.sub(lambda power: f"e{power[1].replace(' ', '')}", text)
    return alone.sub(lambda power: f"1e{power[1].replace(' ', '')}", text)


def is_power_or_mark(text: str) -> bool:
    """`10^2` is a hundred, or ten with a footnote."""
    return bool(_POWER_OR_MARK.search(with_powers_spelt_out(text)))


def without_marks(cell: str) -> str:
    """Of a cell of results. What could be a power stays, and so makes the cell no number."""
    text = with_powers_spelt_out(cell)
    if not is_power_or_mark(text):
        text = _RAISED_MARK.sub("", text)
    return _SIGN_AT_THE_END.sub("", re.sub(r"[\^_](?=±|\(\d+[.,])", "", text))  # a deviation may be raised or lowered


def without_label_marks(label: str) -> str:
    """Of the label of a function or a count, such as `F7*`."""
    if label.isascii() and label.isalnum():
        return label
    text = _RAISED_CHARACTERS.sub(lambda run: raised(unicodedata.normalize("NFKC", run[0])), label)
    return re.sub(r"(?<=\d)(?:\s?\^\S+|\s*[*†‡§¶]+|\[\^\w+\])(?=\s|$)", "", text)
