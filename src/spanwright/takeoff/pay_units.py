"""The units that work is paid in."""

from dataclasses import dataclass
from math import log10
from typing import Literal

from spanwright.units.parse import plain
from spanwright.units.table import convert

LUMP_SUM = "LS"
Dimension = Literal["volume", "length", "area", "weight", "count"]


@dataclass(frozen=True)
class PayUnit:
    """A unit of a pay item, and its size in the units that the model is measured in."""

    name: str
    dimension: Dimension
    size: float  # in ft, ft2, ft3 or lb


_PAIRS = (
    (PayUnit("CY", "volume", 27.0), PayUnit("M3", "volume", convert(1, "m3", "ft3"))),
    (PayUnit("CF", "volume", 1.0), PayUnit("M3", "volume", convert(1, "m3", "ft3"))),
    (PayUnit("LF", "length", 1.0), PayUnit("M", "length", convert(1, "m", "ft"))),
    (PayUnit("SY", "area", 9.0), PayUnit("M2", "area", convert(1, "m2", "ft2"))),
    (PayUnit("SF", "area", 1.0), PayUnit("M2", "area", convert(1, "m2", "ft2"))),
    (PayUnit("LB", "weight", 1.0), PayUnit("KG", "weight", convert(1, "kg", "lb"))),
    (PayUnit("TON", "weight", 2000.0), PayUnit("TONNE", "weight", convert(1000, "kg", "lb"))),
    (PayUnit("EACH", "count", 1.0), PayUnit("EACH", "count", 1.0)),
)
UNITS = {unit.name: unit for pair in _PAIRS for unit in pair}
_METRIC = {us.name: si for us, si in _PAIRS}
_SPELLINGS = {
    "EA": "EACH", "FT": "LF", "LINFT": "LF", "LBS": "LB", "CUYD": "CY", "YD3": "CY", "SQYD": "SY", "YD2": "SY",
    "SQFT": "SF", "FT2": "SF", "CUFT": "CF", "FT3": "CF", "TONS": "TON", "LUMP": LUMP_SUM, "LUMPSUM": LUMP_SUM,
}  # fmt: skip


def unit_name(text: str) -> str:
    """The usual name of a unit as someone typed it."""
    name = "".join(filter(str.isalnum, plain(text))).upper()
    return _SPELLINGS.get(name, name)


def shown_unit(name: str, *, si: bool) -> PayUnit:
    """The unit in which a quantity is printed: the one named, or its metric counterpart in an SI project."""
    return _METRIC.get(name, UNITS[name]) if si else UNITS[name]


def shown_step(step: float, name: str, *, si: bool) -> float:
    """A rounding step in the unit that is shown, moved by the power of ten that keeps its precision."""
    return step * 10 ** round(log10(UNITS[name].size / shown_unit(name, si=si).size))
