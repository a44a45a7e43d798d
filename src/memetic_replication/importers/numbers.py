"""Numbers as printed: their value, and the range that their rounding stands for."""

import math
import re
from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal

from memetic_replication.errors import UserError
from memetic_replication.importers.marks import is_power_or_mark, with_powers_spelt_out, without_marks
from memetic_replication.importers.sheets import Numeral

_SIGNS = str.maketrans("\u2212\u2013\u2010\u2011", "----")
_GAP = "[ '\u2019]"
# Between digits, a gap may only set off a group of three. Any other could stand before a footnote's number.
_HARMLESS_GAP = re.compile(rf"(?<!\d){_GAP}|{_GAP}(?!\d)")
_GROUPED_BY_GAPS = re.compile(rf"[+-]?\d{{1,3}}({_GAP}\d{{3}})*([.,](\d+|\d{{3}}({_GAP}\d{{3}})+))?([eEdD][+-]?\d+)?")
_NUMBER = re.compile(r"([+-]?)(\d[\d.,]*|[.,]\d+)(?:(?:[eEdD]|[x×*·]10)([+-]?\d{1,4}))?", re.ASCII)
_INFINITE = re.compile(r"(?i)([+-]?)(?:inf|infinity|∞)")
_GROUPED = re.compile(r"[1-9]\d{0,2}([.,])\d{3}(\1\d{3})*")
# A lowered number is a deviation, as jMetalPy writes it, unless it is whole: that could be a mark.
_PAIR = re.compile(r"(.*?)\s*(?:(?:±|\+/?-|(?<=\d)_(?=\d+[.eE]))\s*(.+)|\(±?\s*(.+)\))")
_ABSENT = {"", "-", "--", "\u2014", "na", "n/a", "#n/a", "null", "none"}
_NOT_A_NUMBER = {"nan", "-nan", "+nan"}


@dataclass(frozen=True)
class Printed:
    text: str
    value: float
    low: float
    high: float

    @classmethod
    def exactly(cls, value: float) -> "Printed":
        return cls(f"{value:.6g}", value, value, value)


def _plain(text: str) -> str:
    """In ASCII and without gaps, if it is a number."""
    if text.isascii() and " " not in text and "^" not in text and "'" not in text:
        return text
    plain = _HARMLESS_GAP.sub("", with_powers_spelt_out(text).translate(_SIGNS))
    return re.sub(_GAP, "", plain) if _GROUPED_BY_GAPS.fullmatch(plain) else plain


def is_absent(text: str) -> bool:
    plain = _plain(text).lower()
    return plain in _ABSENT or plain in _NOT_A_NUMBER


def parts_of(cell: str) -> tuple[str, str]:
    """A number and its deviation, from `2.0 ± 0.5` or `2.0 (0.5)`, without any marks after them."""
    if isinstance(cell, Numeral) or _NUMBER.fullmatch(cell):
        return cell, ""
    plain = without_marks(cell)
    return (found[1], found[2] or found[3]) if (found := _PAIR.fullmatch(plain)) else (plain, "")


def brackets_hold_ranks(cells: Iterable[str]) -> bool:
    """As in `1.2e-3 (2)`: some cells have brackets, and all of those hold small whole numbers."""
    bracketed = [parts_of(cell)[1] for cell in cells if "(" in cell]
    return any(bracketed) and all(re.fullmatch(r"([1-9]\d?)?", text) for text in bracketed)


def is_number(text: str) -> bool:
    plain = _plain(text)
    return bool(_NUMBER.fullmatch(plain) or _INFINITE.fullmatch(plain))


def holds_number(cell: str) -> bool:
    """Also if something is glued to it. Reading it then says what."""
    return any(map(is_number, parts_of(cell))) or bool(re.fullmatch(r"[+-]?[\d.,]+([eE][+-]?\d+)?[\^_ ][\d.+-]+", cell))


def _decimal_mark(digits: str, has_exponent: bool) -> str | None:
    """The decimal mark that these digits prove, if any: `1,234` alone proves nothing."""
    if grouped := _GROUPED.fullmatch(digits):
        if grouped[2]:
            return "," if grouped[1] == "." else "."
        return grouped[1] if has_exponent else None
    return next((character for character in reversed(digits) if character in ".,"), None)


class NumberReader:
    """Reads the numbers of one file. All of them together decide whether `1,234` has a decimal comma."""

    def __init__(self, texts: Iterable[str], comma_is_likely: bool = False) -> None:
        """`comma_is_likely` decides only if the numbers do not."""
        found = (_NUMBER.fullmatch(_plain(text)) for text in texts if not isinstance(text, Numeral))
        matches = list(filter(None, found))
        self._marks = {_decimal_mark(match[2], bool(match[3])) for match in matches} - {None}
        if comma_is_likely and not self._marks and any("," in match[2] for match in matches):
            self._marks = {","}

    def read_result(self, text: str) -> Printed | None:
        """As `read`, but a user's result may be infinite, and `nan` is no result."""
        if infinite := _INFINITE.fullmatch(_plain(text)):
            return Printed.exactly(float(f"{infinite[1]}inf"))
        return None if is_absent(text) else self.read(text, "")

    def read(self, text: str, place: str, truncated: bool = False) -> Printed | None:
        """None for an empty cell."""
        plain = _plain(text)
        if plain.lower() in _ABSENT:
            return None
        if not (match := _NUMBER.fullmatch(plain)):
            if is_power_or_mark(text):
                raise UserError(f"{place}: {text!r} could be a power or a number with a mark; write it like 1e2 or 10")
            raise UserError(f"{place}: {text!r} is not a finite number; write it like 5.23e-14, or leave it empty")
        sign, digits, exponent = match.groups()
        whole, _, fraction = digits.partition(self._mark(digits, bool(exponent), text, place))
        if not (_GROUPED.fullmatch(whole) or whole.isdigit() or not whole) or not (fraction or "0").isdigit():
            raise UserError(f"{place}: {text!r} has its separators in odd places; write it like 1234.5")
        number = Decimal(f"{sign}{re.sub('[.,]', '', whole) or 0}.{fraction}e{exponent or 0}")
        if not math.isfinite(float(number)):
            raise UserError(f"{place}: {text!r} is too large for a double")
        # `0` and `0.00e+00` claim zero itself; only `0.000` says how fine its rounding is.
        unit = 0 if number == 0 and (exponent or not fraction) else Decimal(f"1e{int(exponent or 0) - len(fraction)}")
        low = number if truncated else number - Decimal(unit) / 2
        return Printed(text, float(number), float(low), float(low + unit))

    def _mark(self, digits: str, has_exponent: bool, text: str, place: str) -> str:
        if mark := "." if isinstance(text, Numeral) else _decimal_mark(digits, has_exponent):
            return mark
        if digits.isdigit() or ("." in digits and "," not in self._marks):
            return "."
        if len(self._marks) == 1 and "," in digits:
            return str(next(iter(self._marks)))
        raise UserError(f"{place}: {text!r} could be a decimal or a grouped thousand; write it like 1.234e0 or 1234")
