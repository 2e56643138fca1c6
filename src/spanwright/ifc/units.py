"""The file's units, and values in them."""

from dataclasses import dataclass

from spanwright.ifc.step import DERIVED, Step, Token, enum, typed
from spanwright.units.table import FOOT_M, convert


@dataclass(frozen=True)
class QuantityKind:
    """How one kind of quantity is written, in US customary units and in SI."""

    unit_type: str
    measure: str
    exponents: tuple[int, int, int]  # of length, mass and time
    us: str
    us_name: str
    si: str
    si_name: str
    si_prefix: str | None = None


LENGTH = QuantityKind("LENGTHUNIT", "IfcLengthMeasure", (1, 0, 0), "ft", "foot", "m", "METRE")
AREA = QuantityKind("AREAUNIT", "IfcAreaMeasure", (2, 0, 0), "ft2", "square foot", "m2", "SQUARE_METRE")
VOLUME = QuantityKind("VOLUMEUNIT", "IfcVolumeMeasure", (3, 0, 0), "ft3", "cubic foot", "m3", "CUBIC_METRE")
MASS = QuantityKind("MASSUNIT", "IfcMassMeasure", (0, 1, 0), "lb", "pound", "kg", "GRAM", "KILO")
FORCE = QuantityKind("FORCEUNIT", "IfcForceMeasure", (1, 1, -2), "kip", "kip", "kN", "NEWTON", "KILO")
PRESSURE = QuantityKind("PRESSUREUNIT", "IfcPressureMeasure", (-1, 1, -2), "ksi", "ksi", "MPa", "PASCAL", "MEGA")

DIMENSION_OF = {
    "ft": LENGTH, "in": LENGTH, "ft2": AREA, "in2": AREA, "yd2": AREA, "ft3": VOLUME, "yd3": VOLUME, "lb": MASS,
    "kip": FORCE, "ton": FORCE, "ksi": PRESSURE, "psi": PRESSURE, "ksf": PRESSURE, "psf": PRESSURE,
}  # fmt: skip


@dataclass(frozen=True)
class Units:
    si: bool

    @property
    def per_foot(self) -> float:
        return FOOT_M if self.si else 1.0

    def value(self, value: float, unit: str) -> float:
        """`value`, given in the US `unit`, in the file's unit."""
        dimension = DIMENSION_OF[unit]
        return float(f"{convert(value, unit, dimension.si if self.si else dimension.us):.9g}")

    def measure(self, value: float, unit: str) -> Token:
        return typed(DIMENSION_OF[unit].measure, self.value(value, unit))

    def assignment(self, step: Step) -> Token:
        units = [
            si_unit(step, kind) if self.si else converted_unit(step, kind, kind.us_name, convert(1, kind.us, kind.si))
            for kind in (LENGTH, AREA, VOLUME, MASS, FORCE, PRESSURE)
        ]
        radian = step.add("IfcSIUnit", DERIVED, enum("PLANEANGLEUNIT"), None, enum("RADIAN"))
        return step.add("IfcUnitAssignment", [*units, radian])


def si_unit(step: Step, dimension: QuantityKind) -> Token:
    prefix = dimension.si_prefix and enum(dimension.si_prefix)
    return step.share("IfcSIUnit", DERIVED, enum(dimension.unit_type), prefix, enum(dimension.si_name))


def converted_unit(step: Step, dimension: QuantityKind, name: str, in_si: float) -> Token:
    exponents = step.share("IfcDimensionalExponents", *dimension.exponents, 0, 0, 0, 0)
    factor = step.share("IfcMeasureWithUnit", typed(dimension.measure, in_si), si_unit(step, dimension))
    return step.share("IfcConversionBasedUnit", exponents, enum(dimension.unit_type), name, factor)
