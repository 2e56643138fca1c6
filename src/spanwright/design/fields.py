"""The kinds of value that a design file holds, and the base of its tables.

A field's name ends in its unit (`width_ft`); its key in the file does not (`width`). A file must give units.
Code that states a designed value passes plain numbers in the field's unit.
"""

import re
from dataclasses import dataclass
from functools import partial
from math import isfinite
from typing import Annotated, Any, Self, TypeVar

from pydantic import (
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    GetCoreSchemaHandler,
    SerializationInfo,
    ValidationInfo,
    model_serializer,
    model_validator,
)
from pydantic_core import CoreSchema, core_schema

from spanwright.units import notation, parse
from spanwright.units.notation import Notation
from spanwright.units.table import METRIC_BAR, convert

_UNIT_SUFFIX = re.compile(r"_(ft|in|ksi|ksf|kip|kipft|klf|kcf|days|deg|degf|mph|fps|cfs|mi2)$")
T = TypeVar("T")


@dataclass(frozen=True)
class FileContext:
    """Marks a validation or a serialisation as being of a file, and says how that file writes bare numbers."""

    si: bool


def _is_si(info: ValidationInfo | SerializationInfo) -> bool:
    return isinstance(info.context, FileContext) and info.context.si


def _digits(value: float) -> str:
    return f"{value:.15g}"


@dataclass(frozen=True)
class Unit:
    """Annotates a float that a file writes as a number and a unit."""

    name: str

    def parse(self, value: object, si: bool) -> float:
        return parse.quantity(str(value), self.name)

    def write(self, value: float, si: bool) -> str | float:
        words = Notation(si)
        if self.name == "ft" and not si and (12 * value) % 12 and (192 * value).is_integer():
            return words.length(value, 16).rstrip('"') if abs(value) >= 1 else f"{_digits(12 * value)} in"
        if self.name == "ft/ft":
            return f"{_digits(100 * value)}%"
        return f"{self._shortest(value, words)} {words.unit(self.name)}"

    def _shortest(self, value: float, words: Notation) -> str:
        """The fewest digits, in the project's unit, that read back as this value."""
        shown = words.value(value, self.name)
        if shown != value:
            for digits in range(4, 15):
                rounded = float(f"{shown:.{digits}g}")
                if self._snapped(convert(rounded, words.unit(self.name), self.name)) == value:
                    return _digits(rounded)
        return _digits(shown)

    def _read(self, value: Any, info: ValidationInfo) -> float:
        if isinstance(value, list | dict):
            raise ValueError(f"A {'list' if isinstance(value, list) else 'table'} is not taken here. Give one value.")
        typed = isinstance(info.context, FileContext) or isinstance(value, str)
        number = self.parse(value, _is_si(info)) if typed else float(value)
        if not isfinite(number):
            raise ValueError(f"{value} is not a finite number. Give a real value.")
        return self._snapped(number)

    def _snapped(self, number: float) -> float:
        """The same to the last bit whether the value was designed, or written out and read back."""
        grid = {"ft": 192, "in": 16}.get(self.name)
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
        whole, rest = divmod(round(abs(Notation(si).value(value, "ft")), 9), 1000 if si else 100)
        return f"{'-' if value < 0 else ''}{whole:.0f}+{rest:0{13 if si else 12}.9f}".rstrip("0").rstrip(".")


class _Skew(Unit):
    def parse(self, value: object, si: bool) -> float:
        return parse.skew(str(value))

    def write(self, value: float, si: bool) -> str:
        return f"{_digits(abs(value))} {'LHF' if value < 0 else 'RHF'}" if value else "0"


class _Bearing(Unit):
    def parse(self, value: object, si: bool) -> float:
        return parse.bearing(str(value))

    def write(self, value: float, si: bool) -> str:
        pole, degrees, side = notation.quadrant(value)
        if abs(3600 * degrees - round(3600 * degrees)) < 1e-6:
            return re.sub("[°'\"]", " ", f"{pole} {notation.angle(degrees)}{side}")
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
        alias_generator=partial(_UNIT_SUFFIX.sub, ""),
        validate_by_name=True,
        allow_inf_nan=False,
        defer_build=True,
    )

    def replace(self, **values: Any) -> Self:
        """A copy with these fields replaced."""
        return self.model_validate(dict(self) | values)

    def with_defaults(self, **values: Any) -> Self:
        """A copy with these values in those of the fields that the engineer left out."""
        return self.replace(**{name: value for name, value in values.items() if getattr(self, name) is None})

    def state(self, **values: Any) -> Self:
        """A copy with these fields changed: the public form of `replace`."""
        return self.replace(**values)

    def fill(self, **values: Any) -> Self:
        """A copy with these values in the fields that are left out: the public form of `with_defaults`."""
        return self.with_defaults(**values)


def resolved(value: T | None) -> T:
    """A field of a resolved design, in which nothing that applies is left out."""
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
