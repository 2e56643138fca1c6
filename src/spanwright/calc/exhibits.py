"""Working that the calculations print beside the checks, so that a checker can follow each number.

Numbers are held in the US unit that stands beside them, and only the report converts and rounds them. An exhibit is
printed under its `member`, ahead of that member's checks.
"""

from dataclasses import dataclass
from typing import Literal, NamedTuple

Point = tuple[float, float]


class Heading(NamedTuple):
    """The heading of one column of a tabulation."""

    name: str
    unit: str = ""  # a US unit of `units.table`, or "" for words and pure numbers


@dataclass(frozen=True, kw_only=True)
class Tabulation:
    """A table of at most 12 columns."""

    member: str
    title: str
    headings: tuple[Heading, ...]
    rows: tuple[tuple[str | float, ...], ...]
    note: str = ""  # signs, and what the figures include


class Step(NamedTuple):
    """One line of a hand calculation."""

    name: str  # "Longitudinal stiffness, Kg"
    value: float
    unit: str
    clause: str = ""
    formula: str = ""  # in symbols
    working: str = ""  # the same with its numbers, in US units


@dataclass(frozen=True, kw_only=True)
class Derivation:
    """How a figure was found, step by step."""

    member: str
    title: str
    steps: tuple[Step, ...]
    note: str = ""


class Stroke(NamedTuple):
    """A polyline of a sketch. An arrow has its head at the last point."""

    points_ft: tuple[Point, ...]
    kind: Literal["member", "outline", "dashed", "arrow"] = "member"


class SketchLabel(NamedTuple):
    """Words on a sketch. `align` is 0 to start at the point, 0.5 to centre on it and 1 to end at it."""

    point_ft: Point
    text: str
    align: float = 0.5


@dataclass(frozen=True, kw_only=True)
class ModelSketch:
    """A line drawing of an analysis model, which the report scales to about half a page."""

    member: str
    title: str
    strokes: tuple[Stroke, ...]
    labels: tuple[SketchLabel, ...] = ()
    note: str = ""


Exhibit = Tabulation | Derivation | ModelSketch


@dataclass(frozen=True, kw_only=True)
class SupportLoad:
    """One unfactored load on a support. Positive is down, up-station along the road, and to the right across it."""

    member: str  # the support's name
    load: str  # as LRFD 3.3.2 abbreviates it: "DC", "LL", "BR"
    vertical_kip: float = 0.0
    along_kip: float = 0.0
    across_kip: float = 0.0
    note: str = ""  # what it is of and where it acts: "superstructure, at the seats"
