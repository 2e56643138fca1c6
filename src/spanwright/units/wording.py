"""Quantities and designations inside a text, put into SI."""

import re
from fractions import Fraction

from spanwright.units.table import METRIC_BAR, SI_UNIT, convert

# ASTM A6M and A416M name the same products otherwise.
_DESIGNATIONS = {
    "HP 10x42": "HP 250x62", "HP 12x53": "HP 310x79", "HP 12x74": "HP 310x110", "HP 14x73": "HP 360x108",
    "HP 14x89": "HP 360x132", "C10x15.3": "C250x22.8", "C12x20.7": "C310x30.8", "MC18x42.7": "MC460x63.5",
    "Grade 270": "Grade 1860",
}  # fmt: skip
_NUMBER = r"(?:\d+/\d+|\d+(?:,\d{3})*(?:\.\d+)?)"
_UNITS = "|".join(map(re.escape, sorted(SI_UNIT, key=len, reverse=True)))
_QUANTITY = re.compile(rf"(?<![\w./#-])({_NUMBER}) ({_UNITS})s?(?![\w/-])(?!(?<= in) (?:the|an?|each|all|one|place)\b)")
_IN_INCHES = re.compile(rf"\b(CIP |L)({_NUMBER}(?:x{_NUMBER})+)")
_NAMED = re.compile("|".join(map(re.escape, _DESIGNATIONS)))


def _converted(number: str, unit: str) -> str:
    """A US quantity's number in SI: to three digits, or to a whole number from 100 up."""
    value = convert(float(Fraction(number.replace(",", ""))), unit, SI_UNIT[unit])
    return f"{value:.0f}" if value >= 100 else f"{value:.3g}"


def in_si(text: str) -> str:
    """A text with its quantities and designations in SI: `#5 @ 9 in` as `#16 @ 229 mm`, `HP 12x53` as `HP 310x79`.

    It is for Spanwright's own texts, not the user's.
    """
    text = _NAMED.sub(lambda name: _DESIGNATIONS[name[0]], text)
    text = _IN_INCHES.sub(lambda name: name[1] + "x".join(_converted(size, "in") for size in name[2].split("x")), text)
    text = _QUANTITY.sub(lambda found: f"{_converted(found[1], found[2])} {SI_UNIT[found[2]]}", text)
    return re.sub(r"#(\d+)(?= @)", lambda bar: f"#{METRIC_BAR.get(int(bar[1]), bar[1])}", text)
