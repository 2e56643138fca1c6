"""The file's units, and values in them."""

from dataclasses import dataclass

from spanwright.ifc.entities import Entities, Entity, TypedValue
from spanwright.units.table import FOOT_M, convert

_SIGNIFICANT_DIGITS = 9  # of a size or a design value


@dataclass(frozen=True)
class QuantityKind:
    """How one kind of quantity is written, in US customary units and in SI."""

    unit_type: str  # of IfcUnitEnum
    measure: str  # the IFC type of its values
    exponents: tuple[int, int, int]  # of length, mass and time
    us: str  # the US unit, as `units.table` names it
    us_name: str  # and as the file names it
    si: str
    si_name: str
    si_prefix: str | None = None


LENGTH = QuantityKind("LENGTHUNIT", "IfcLengthMeasure", (1, 0, 0), "ft", "foot", "m", "METRE")
AREA = QuantityKind("AREAUNIT", "IfcAreaMeasure", (2, 0, 0), "ft2", "square foot", "m2", "SQUARE_METRE")
VOLUME = QuantityKind("VOLUMEUNIT", "IfcVolumeMeasure", (3, 0, 0), "ft3", "cubic foot", "m3", "CUBIC_METRE")
MASS = QuantityKind("MASSUNIT", "IfcMassMeasure", (0, 1, 0), "lb", "pound", "kg", "GRAM", "KILO")
FORCE = QuantityKind("FORCEUNIT", "IfcForceMeasure", (1, 1, -2), "kip", "kip", "kN", "NEWTON", "KILO")
PRESSURE = QuantityKind("PRESSUREUNIT", "IfcPressureMeasure", (-1, 1, -2), "ksi", "ksi", "MPa", "PASCAL", "MEGA")

_KIND_OF_UNIT = {
    "ft": LENGTH, "in": LENGTH, "ft2": AREA, "in2": AREA, "yd2": AREA, "ft3": VOLUME, "yd3": VOLUME, "lb": MASS,
    "kip": FORCE, "ton": FORCE, "ksi": PRESSURE, "psi": PRESSURE, "ksf": PRESSURE, "psf": PRESSURE,
}  # fmt: skip


@dataclass(frozen=True)
class FileUnits:
    """The units of one file: feet, pounds, kips and ksi, or metres, kilograms, kilonewtons and megapascals."""

    si: bool

    @property
    def per_foot(self) -> float:
        """One foot in the file's unit of length."""
        return FOOT_M if self.si else 1.0

    def value(self, value: float, unit: str) -> float:
        """`value`, given in the US `unit`, in the file's unit."""
        kind = _KIND_OF_UNIT[unit]
        return float(f"{convert(value, unit, kind.si if self.si else kind.us):.{_SIGNIFICANT_DIGITS}g}")

    def measure(self, value: float, unit: str) -> TypedValue:
        """`value`, given in the US `unit`, as a property holds it: in the file's unit, with the type of its measure."""
        return TypedValue(_KIND_OF_UNIT[unit].measure, self.value(value, unit))

    def add_assignment(self, entities: Entities) -> Entity:
        """Adds the IfcUnitAssignment that declares these units."""
        units = [
            si_unit(entities, kind)
            if self.si
            else converted_unit(entities, kind, kind.us_name, convert(1, kind.us, kind.si))
            for kind in (LENGTH, AREA, VOLUME, MASS, FORCE, PRESSURE)
        ]
        radian = entities.add("IfcSIUnit", UnitType="PLANEANGLEUNIT", Name="RADIAN")
        return entities.add("IfcUnitAssignment", Units=[*units, radian])


def si_unit(entities: Entities, kind: QuantityKind) -> Entity:
    """The IfcSIUnit of a kind of quantity."""
    return entities.share("IfcSIUnit", UnitType=kind.unit_type, Prefix=kind.si_prefix, Name=kind.si_name)


def converted_unit(entities: Entities, kind: QuantityKind, name: str, size_si: float) -> Entity:
    """The unit called `name`, which is `size_si` times the SI unit of its kind.

    IfcOpenShell's own `add_conversion_based_unit` rounds the pound, and does not know the US survey foot.
    """
    length, mass, time = kind.exponents
    dimensions = entities.share(
        "IfcDimensionalExponents",
        LengthExponent=length,
        MassExponent=mass,
        TimeExponent=time,
        ElectricCurrentExponent=0,
        ThermodynamicTemperatureExponent=0,
        AmountOfSubstanceExponent=0,
        LuminousIntensityExponent=0,
    )
    factor = entities.share(
        "IfcMeasureWithUnit", ValueComponent=TypedValue(kind.measure, size_si), UnitComponent=si_unit(entities, kind)
    )
    return entities.share(
        "IfcConversionBasedUnit", Dimensions=dimensions, UnitType=kind.unit_type, Name=name, ConversionFactor=factor
    )
