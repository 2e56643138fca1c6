"""The kinds of value that a design file holds, and the base of its tables.

A field's name ends in its unit (`width_ft`); its key in the file does not (`width`). A file must give units.
Code that states a designed value passes plain numbers in the field's unit.
"""

import re
from dataclasses import dataclass
from math import isfinite
from typing import Annotated, Any, Self, TypeVar

from pydantic import (
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    GetCoreSchemaHandler,
    SerializationInfo,
    ValidationError,
    ValidationInfo,
    model_serializer,
    model_validator,
)
from pydantic_core import CoreSchema, core_schema

from spanwright.units import parse
from spanwright.units.notation import Notation, angle, quadrant
from spanwright.units.table import METRIC_BAR, convert

_UNIT_SUFFIX = re.compile(r"_(ft|in|ksi|ksf|kip|kipft|klf|kcf|days|deg|degf|mph|fps|cfs|mi2)$")
T = TypeVar("T")


@dataclass(frozen=True)
class FileContext:
    """Marks a validation or a serialisation as being of a file, and says how that file writes bare numbers."""

    si: bool


def file_key(name: str) -> str:
    """A field's key in the design file, which is its name without the unit."""
    return _UNIT_SUFFIX.sub("", name)


def _is_si(info: ValidationInfo | SerializationInfo) -> bool:
    return isinstance(info.context, FileContext) and info.context.si


def _digits(value: float) -> str:
    return f"{value:.15g}"


@dataclass(frozen=True)
class Unit:
    """Annotates a float that a file writes as a number and a unit."""

    name: str

    def parse(self, value: object, si: bool) -> float:
        """The number, in this unit, that a file's value stands for."""
        return parse.quantity(str(value), self.name)

    def write(self, value: float, si: bool) -> str | float:
        """The number as a file writes it: in feet and inches where it is a whole number of sixteenths."""
        notation = Notation(si)
        if self.name == "ft" and not si and (12 * value) % 12 and (192 * value).is_integer():
            return notation.length(value, 16).rstrip('"') if abs(value) >= 1 else f"{_digits(12 * value)} in"
        if self.name == "ft/ft":
            return f"{_digits(100 * value)}%"
        return f"{self._shortest(value, notation)} {notation.unit(self.name)}"

    def _shortest(self, value: float, notation: Notation) -> str:
        """The fewest digits, in the project's unit, that read back as this value."""
        shown = notation.value(value, self.name)
        if shown != value:
            for digits in range(4, 15):
                rounded = float(f"{shown:.{digits}g}")
                if self._snapped(convert(rounded, notation.unit(self.name), self.name)) == value:
                    return _digits(rounded)
        return _digits(shown)

    def _read(self, value: Any, info: ValidationInfo) -> float:
        if isinstance(value, list | dict):
            raise ValueError(f"A {'list' if isinstance(value, list) else 'table'} is not taken here. Give one value.")
        typed = isinstance(info.context, FileContext) or isinstance(value, str)
        try:
            number = self.parse(value, _is_si(info)) if typed else float(value)
        except (TypeError, OverflowError):
            raise ValueError(f"A number is needed here. Give one in {self.name}.") from None
        if not isfinite(number):
            raise ValueError(f"{value} is not a finite number. Give a real value.")
        return self._snapped(number)

    def _snapped(self, number: float) -> float:
        """The number rounded to 13 digits, or to a sixteenth of an inch that it all but equals.

        So it is the same to the last bit whether it was designed, or written out and read back.
        """
        grid = {"ft": 192, "in": 16}.get(self.name)  # sixteenths of an inch in the unit
        if grid and abs(number * grid - round(number * grid)) < 1e-7:
            return round(number * grid) / grid
        return float(f"{number:.13g}")

    def __get_pydantic_core_schema__(self, source: Any, handler: GetCoreSchemaHandler) -> CoreSchema:
        return core_schema.with_info_before_validator_function(
            self._read,
            handler(source),
            serialization=core_schema.plain_serializer_function_ser_schema(
                lambda value, info: self.write(value, _is_si(info)), info_arg=True
            ),
        )


class _Bare(Unit):
    """An elevation or a coordinate, which a file writes as a number with no unit."""

    def parse(self, value: object, si: bool) -> float:
        if isinstance(value, bool) or not isinstance(value, int | float):
            raise ValueError(f'"{value}" is not a number. Write it bare, without quotes or a unit, such as 862.50.')
        return convert(value, "m" if si else "ft", "ft")

    def write(self, value: float, si: bool) -> float:
        return float(self._shortest(value, Notation(si)))


class _Station(Unit):
    def parse(self, value: object, si: bool) -> float:
        return parse.station(str(value), si=si)

    def write(self, value: float, si: bool) -> str:
        stations, plus = divmod(round(abs(Notation(si).value(value, "ft")), 9), 1000 if si else 100)
        return f"{'-' if value < 0 else ''}{stations:.0f}+{plus:0{13 if si else 12}.9f}".rstrip("0").rstrip(".")


class _Skew(Unit):
    def parse(self, value: object, si: bool) -> float:
        return parse.skew(str(value))

    def write(self, value: float, si: bool) -> str:
        return f"{_digits(abs(value))} {'LHF' if value < 0 else 'RHF'}" if value else "0"


class _Bearing(Unit):
    def parse(self, value: object, si: bool) -> float:
        return parse.bearing(str(value))

    def write(self, value: float, si: bool) -> str:
        pole, degrees, side = quadrant(value)
        if abs(3600 * degrees - round(3600 * degrees)) < 1e-6:
            return re.sub("[°'\"]", " ", f"{pole} {angle(degrees)}{side}")
        return f"{pole} {f'{degrees:.12f}'.rstrip('0').rstrip('.')} {side}"


Feet = Annotated[float, Field(gt=0), Unit("ft")]
Offset = Annotated[float, Unit("ft")]
Inches = Annotated[float, Field(gt=0), Unit("in")]
InchesOrZero = Annotated[float, Field(ge=0), Unit("in")]
Ksi = Annotated[float, Field(gt=0), Unit("ksi")]
Ksf = Annotated[float, Field(ge=0), Unit("ksf")]
Kip = Annotated[float, Field(ge=0), Unit("kip")]
Klf = Annotated[float, Field(ge=0), Unit("klf")]
Kcf = Annotated[float, Field(gt=0), Unit("kcf")]
Days = Annotated[float, Field(gt=0), Unit("day")]
Mph = Annotated[float, Field(gt=0), Unit("mph")]
Percent = Annotated[float, Unit("ft/ft")]
Elevation = Annotated[float, _Bare("ft")]
Station = Annotated[float, _Station("ft")]
Skew = Annotated[float, _Skew("deg")]
Azimuth = Annotated[float, _Bearing("deg")]
Count = Annotated[int, Field(ge=1, le=1000, strict=True)]
Word = Annotated[T, BeforeValidator(lambda value: parse.plain(value) if isinstance(value, str) else value)]
"""A `Literal` that may be typed in any letter case."""


class Table(BaseModel):
    """A table of the design file. A field left at None is designed, or taken from the standard."""

    model_config = ConfigDict(
        frozen=True,
        extra="forbid",
        alias_generator=file_key,
        validate_by_name=True,
        allow_inf_nan=False,
        defer_build=True,
    )

    def replace(self, **values: Any) -> Self:
        """A copy with these fields replaced by Spanwright itself, so a bad value is a fault and not bad input."""
        return self.model_validate(dict(self) | values)

    def with_defaults(self, **values: Any) -> Self:
        """A copy with these values in those of the fields that the engineer left out."""
        return self.replace(**self._for_fields_left_out(values))

    def state(self, **values: Any) -> Self:
        """A copy with these fields changed, for a program that uses Spanwright.

        A bad value or an unknown field raises an `InputError` that is also a pydantic `ValidationError`.
        """
        try:
            return self.replace(**values)
        except ValidationError as cause:
            from spanwright.design.changes import change_error  # which imports this module

            raise change_error(self, values, cause) from None

    def fill(self, **values: Any) -> Self:
        """A copy with these values in the fields that are left out. It raises as `state` does."""
        return self.state(**self._for_fields_left_out(values))

    def _for_fields_left_out(self, values: dict[str, Any]) -> dict[str, Any]:
        return {name: value for name, value in values.items() if getattr(self, name, None) is None}


def resolved(value: T | None) -> T:
    """The value of an optional field that the calculation has already filled in."""
    if value is None:
        raise AssertionError("the calculation left a value unresolved")
    return value


def _bar_size(value: Any, info: ValidationInfo) -> int:
    sizes = {Notation(_is_si(info)).bar(size): size for size in METRIC_BAR}
    number = str(value).strip().lstrip("#")
    if not number.isdecimal() or int(number) not in sizes:
        raise ValueError(f"{value} is not a bar size. Choose from: {', '.join(f'#{size}' for size in sizes)}.")
    return sizes[int(number)]


@dataclass(frozen=True)
class _BarSize:
    def __get_pydantic_core_schema__(self, source: Any, handler: GetCoreSchemaHandler) -> CoreSchema:
        return core_schema.with_info_before_validator_function(
            _bar_size,
            handler(source),
            serialization=core_schema.plain_serializer_function_ser_schema(
                lambda size, info: f"#{Notation(_is_si(info)).bar(size)}", info_arg=True
            ),
        )


BarSize = Annotated[int, _BarSize()]


class Spaced(Table):
    """Bars at a spacing, written `"#5 @ 7.5 in"`."""

    size: BarSize
    spacing_in: Annotated[float, Field(ge=1), Unit("in")]

    @model_validator(mode="before")
    @classmethod
    def _from_text(cls, value: Any) -> Any:
        if not isinstance(value, str):
            return value
        if match := re.fullmatch(r"(?:#|no\.?)? ?(\d+) ?(?:@|at) ?(.+)", parse.plain(value)):
            return {"size": match[1], "spacing": match[2]}
        raise ValueError(f'"{value}" is not a bar size and spacing. Write it as "#5 @ 7.5 in".')

    @model_serializer
    def _to_text(self, info: SerializationInfo) -> str:
        return f"#{Notation(_is_si(info)).bar(self.size)} @ {Unit('in').write(self.spacing_in, _is_si(info))}"


class Counted(Table):
    """A number of bars, written `"8-#9"`."""

    count: Count
    size: BarSize

    @model_validator(mode="before")
    @classmethod
    def _from_text(cls, value: Any) -> Any:
        if not isinstance(value, str):
            return value
        if match := re.fullmatch(r"(\d+) ?[-~x]? ?(?:#|no\.?) ?(\d+)", parse.plain(value)):
            return {"count": int(match[1]), "size": match[2]}
        raise ValueError(f'"{value}" is not a bar count and size. Write it as "8-#9".')

    @model_serializer
    def _to_text(self, info: SerializationInfo) -> str:
        return f"{self.count}-#{Notation(_is_si(info)).bar(self.size)}"
