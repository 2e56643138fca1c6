"""Numbers as a drawing or a report prints them. Arguments are always in US units."""

from dataclasses import dataclass
from fractions import Fraction
from math import floor, log10, remainder

from spanwright.units.table import METRIC_BAR, SI_UNIT, convert
from spanwright.units.wording import in_si

_THIN_IN = 0.6  # a plate thinner than this is given to 0.1 mm in SI


def _mixed(inches: Fraction) -> str:
    """A fraction as a mixed number, such as `3 1/2`."""
    whole, part = divmod(inches, 1)
    return f"{whole} {part}" if whole and part else str(part or whole)


def _nearest(inches: float, denominator: int) -> Fraction:
    """The size of a length, without its sign, to the nearest 1/`denominator`."""
    return Fraction(floor(abs(inches) * denominator + 0.5 + 1e-9), denominator)


def _fixed(value: float, decimals: int) -> str:
    """A number to fixed decimals, never as minus zero."""
    return f"{round(value, decimals) + 0.0:.{decimals}f}"


@dataclass(frozen=True)
class Notation:
    """The project's way of writing numbers: US customary, or SI."""

    si: bool = False

    def length(self, feet: float, denominator: int = 8) -> str:
        """A length as `7'-3 1/2"`, to the nearest 1/`denominator` in; in whole millimetres in SI."""
        whole, inches = divmod(_nearest(12 * feet, denominator), 12)
        if self.si or not whole:
            return self.inches(12 * feet, denominator)
        rest = f"0 {inches}" if 0 < inches < 1 else _mixed(inches)
        return f"{'-' if feet < 0 else ''}{whole}'-{rest}\""

    def inches(self, inches: float, denominator: int = 8) -> str:
        """A size as `18 1/2"`; in SI in whole millimetres, or tenths for a thin plate."""
        if self.si:
            is_plate = abs(inches) < _THIN_IN and abs(remainder(16 * inches, 1)) < 1e-6
            return _fixed(convert(inches, "in", "mm"), int(is_plate)).removesuffix(".0")
        size = _nearest(inches, denominator)
        return f'{"-" if inches < 0 and size else ""}{_mixed(size)}"'

    def spacing(self, feet: float) -> str:
        """A length that is repeated many times: in SI to 0.1 mm, so that the spaces add up."""
        return _fixed(convert(feet, "ft", "mm"), 1).removesuffix(".0") if self.si else self.length(feet)

    def elevation(self, feet: float) -> str:
        """An elevation, offset or coordinate: to 0.01 ft, or 0.001 m."""
        return _fixed(self.value(feet, "ft"), 3 if self.si else 2)

    def station(self, feet: float) -> str:
        """A station as `12+90.00`, or `1+290.000` in SI."""
        whole, decimals = self.elevation(abs(feet)).split(".")
        digits = 3 if self.si else 2
        whole = whole.zfill(digits + 1)
        return f"{'-' if feet < -0.004 else ''}{whole[:-digits]}+{whole[-digits:]}.{decimals}"

    def bar(self, size: int) -> int:
        """The number by which a bar of this US size is named: 5, or 16 in SI."""
        return METRIC_BAR[size] if self.si else size

    def text(self, text: str) -> str:
        """One of Spanwright's own texts, or a section's name, with any quantities in it put into this notation."""
        return in_si(text) if self.si else text

    def unit(self, unit: str) -> str:
        """The unit that stands for the US `unit` in this notation."""
        return SI_UNIT.get(unit, unit) if self.si else unit

    def value(self, value: float, unit: str) -> float:
        """`value`, given in the US `unit`, in the unit that stands for it."""
        return value if self.unit(unit) == unit else convert(value, unit, self.unit(unit))

    def number(self, value: float, unit: str, decimals: int = 0) -> str:
        """A number without its unit. SI keeps about the precision that `decimals` gives the US figure."""
        if self.si and unit == "psi":
            strength_mpa = self.value(value, unit)
            return f"{strength_mpa:,.{int(strength_mpa < 100)}f}".removesuffix(".0")
        shift = round(log10(self.value(1.0, unit)))
        return f"{round(self.value(value, unit), max(0, decimals - shift)) + 0.0:,.{max(0, decimals - shift)}f}"

    def measure(self, value: float, unit: str, decimals: int = 0) -> str:
        """A number and its unit as a drawing letters them: `4,000 PSI`, `28 MPa`."""
        name = self.unit(unit) if self.si else {"kip": "KIPS", "ton": "TONS", "mi2": "SQ. MI."}.get(unit, unit.upper())
        return f"{self.number(value, unit, decimals)} {name}"


def angle(degrees: float) -> str:
    """An angle in degrees, minutes and seconds, such as `15°00'00"`."""
    minutes, seconds = divmod(round(abs(degrees) * 3600), 60)
    return f"{minutes // 60}°{minutes % 60:02}'{seconds:02}\""


def skew(degrees: float) -> str:
    """A skew with its forward hand, such as `15°00'00" RHF`."""
    return f"{angle(degrees)} {'RHF' if degrees > 0 else 'LHF'}" if degrees else angle(0)


def quadrant(azimuth_deg: float) -> tuple[str, float, str]:
    """An azimuth as north or south, an angle from it, and east or west."""
    azimuth = azimuth_deg % 360
    from_north = min(azimuth, 360 - azimuth)
    side = "E" if azimuth <= 180 else "W"
    return ("N", from_north, side) if from_north <= 90 else ("S", 180 - from_north, side)


def bearing(azimuth_deg: float) -> str:
    """An azimuth as a bearing, such as `N 62°15'00" E`."""
    pole, degrees, side = quadrant(azimuth_deg)
    return f"{pole} {angle(degrees)} {side}"
