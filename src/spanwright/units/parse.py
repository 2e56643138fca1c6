"""Typed text to numbers. Each function raises `ValueError` with a sentence on the cause and one on the remedy."""

import re
import unicodedata
from functools import lru_cache

from spanwright.units.table import DIMENSION_OF, DIMENSIONS, convert

_SPELLINGS = {
    "feet": "ft", "foot": "ft", "'": "ft", "inch": "in", "inches": "in", '"': "in", "sqmi": "mi2", "sqft": "ft2",
    "sf": "ft2", "sqin": "in2", "sy": "yd2", "cy": "yd3", "acres": "acre", "sqkm": "km2", "kips": "kip", "k": "kip",
    "lbs": "lb", "tons": "ton", "k-ft": "kip-ft", "kip/ft": "klf", "k/ft": "klf", "lb/ft": "plf", "n/mm2": "MPa",
    "kn/m2": "kPa", "lb/ft3": "pcf", "days": "day", "hours": "hour", "years": "year", "fps": "ft/s", "ft3/s": "cfs",
    "percent": "%", "°f": "degF", "°c": "degC",
} | {unit.lower(): unit for unit in DIMENSION_OF}  # fmt: skip
_TYPOGRAPHY = str.maketrans(dict.fromkeys("’‘′´", "'") | dict.fromkeys("”“″", '"') | dict.fromkeys("−–—‑", "-"))
_NUMBER = r"(?:\d+[ -]\d+/\d+|\d+/\d+|(?:\d{1,3}(?:,\d{3})+|\d+)(?:\.\d*)?(?:e[-+]?\d+)?|\.\d+)"
_FEET_INCHES = re.compile(rf"""(-?)(\d+) ?(?:'|ft\.?|feet) ?-? ?({_NUMBER}) ?(?:"|in\.?|inch|inches)?""")
_QUANTITY = re.compile(rf"([-+]?) ?({_NUMBER}) ?(.*)")
_ANGLE = r"""(\d+(?:\.\d+)?) ?(?:°|deg(?:rees)?|d)?[ -]?(?:(\d+(?:\.\d+)?) ?'?[ -]?(?:(\d+(?:\.\d+)?) ?"?)?)?"""


def plain(text: str) -> str:
    """The text in lower case, with ASCII quotes, dashes and fractions, and single spaces."""
    text = re.sub("([¼-¾⅐-⅞])", r" \1", text.translate(_TYPOGRAPHY).replace("º", "°"))
    text = unicodedata.normalize("NFKC", text).replace("⁄", "/").replace("''", '"')
    return " ".join(text.lower().split())


def _number(text: str) -> float:
    if match := re.fullmatch(r"(?:(\d+)[ -])?(\d+)/(\d+)", text):
        if int(match[3]) == 0:
            raise ValueError(f'"{text}" divides by zero. Correct the fraction.')
        return int(match[1] or 0) + int(match[2]) / int(match[3])
    return float(text.replace(",", ""))


@lru_cache(maxsize=1024)
def split_quantity(text: str) -> tuple[float, str] | None:
    """The number and the unit of `text`, or None where it is not a quantity."""
    typed = plain(text)
    if match := _FEET_INCHES.fullmatch(typed):
        return (-1 if match[1] else 1) * (12 * int(match[2]) + _number(match[3])), "in"
    if (match := _QUANTITY.fullmatch(typed)) and (unit := _SPELLINGS.get(re.sub(r"[ .^]", "", match[3]))):
        return (-1 if match[1] == "-" else 1) * _number(match[2]), unit
    return None


def quantity(text: str, unit: str) -> float:
    """`text`, such as `7'-3 1/2"` or `2210 mm`, as a number of `unit`."""
    dimension = DIMENSION_OF[unit]
    remedy = f"Write a number and one of: {', '.join(DIMENSIONS[dimension])}."
    found = split_quantity(text)
    if found is None:
        if re.fullmatch(rf"[-+]?{_NUMBER}", plain(text)):
            raise ValueError(f'{text} has no unit. Write it in quotes with its unit, such as "{text} {unit}".')
        raise ValueError(f'"{text}" cannot be read as a {dimension}. {remedy}')
    if DIMENSION_OF[found[1]] != dimension:
        raise ValueError(f'"{text}" is a {DIMENSION_OF[found[1]]}, not a {dimension}. {remedy}')
    return convert(*found, unit)


def station(text: str, *, si: bool) -> float:
    """Reads a station as feet: from `12+90.00`, or in SI from `1+290.000` metres."""
    digits = 3 if si else 2
    match = re.fullmatch(rf"(?:sta\.? ?)?(-?)(\d+) ?\+ ?(\d{{{digits}}}(?:\.\d*)?)", plain(text))
    if not match:
        raise ValueError(f'"{text}" is not a station. Write it as "{"1+290.000" if si else "12+90.00"}".')
    return convert(float(match[1] + match[2] + match[3]), "m" if si else "ft", "ft")


def _degrees(degrees: str, minutes: str | None, seconds: str | None) -> float:
    if float(minutes or 0) >= 60 or float(seconds or 0) >= 60:
        raise ValueError("The minutes or seconds are 60 or more. Correct the angle.")
    return float(degrees) + float(minutes or 0) / 60 + float(seconds or 0) / 3600


def skew(text: str) -> float:
    """Reads a skew such as `15 RHF` or `25°30' L.H.F.` as degrees from square, positive right hand forward."""
    match = re.fullmatch(rf"{_ANGLE} ?(?:([rl])\.?h\.?f\.?)?", plain(text))
    if not match or (not match[4] and _degrees(match[1], match[2], match[3])):
        raise ValueError(f'"{text}" is not a skew. Give the angle and the forward hand, as "15 RHF" or "15 LHF".')
    return (-1 if match[4] == "l" else 1) * _degrees(match[1], match[2], match[3])


def bearing(text: str) -> float:
    """Reads a bearing such as `N 62 15 00 E` as degrees clockwise from north."""
    match = re.fullmatch(rf"([ns]) ?{_ANGLE} ?([ew])", plain(text))
    if not match or (angle := _degrees(match[2], match[3], match[4])) > 90:
        raise ValueError(f'"{text}" is not a bearing. Write it as "N 62 15 00 E", with 90 degrees at most.')
    return {"ne": angle, "se": 180 - angle, "sw": 180 + angle, "nw": 360 - angle}[match[1] + match[5]] % 360
