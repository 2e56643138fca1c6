"""A bridge: a structure with a deck on a row of supports."""

from dataclasses import dataclass
from typing import ClassVar

from spanwright.geometry.frame import Array
from spanwright.geometry.framing import FramingPlan
from spanwright.geometry.layout import Layout
from spanwright.model.checks import Check
from spanwright.model.design_data import MaterialStrength
from spanwright.model.structure import Part, Structure

SUPERSTRUCTURE = "superstructure"


def support_key(index: int) -> str:
    """The key of the part that a support, counted from 0, makes."""
    return f"support-{index + 1}"


@dataclass(frozen=True, eq=False, kw_only=True)
class Clearance:
    """The least height of the superstructure over a road, a track or the design flood."""

    point: Array  # on the soffit
    over_ft: float  # elevation of what lies under it
    required_ft: float
    is_freeboard: bool

    @property
    def height_ft(self) -> float:
        return float(self.point[2]) - self.over_ft


@dataclass(frozen=True, eq=False, kw_only=True)
class Bridge(Structure):
    """Its parts are the superstructure, then the supports in order."""

    type: ClassVar[str] = "bridge"
    noun: ClassVar[str] = "bridge"
    priced_surface: ClassVar[str] = "deck"

    corridor: Layout
    framing: FramingPlan
    clearance: Clearance | None
    materials: tuple[MaterialStrength, ...]  # of the superstructure, for the design data
    service_tension: Check | None = None  # the governing Service III tension, of a prestressed superstructure

    @property
    def layout(self) -> Layout:
        return self.corridor

    @property
    def barrier_name(self) -> str:
        return self.layout.cross_section.common_barrier("The choice of pay items").name

    @property
    def superstructure(self) -> Part:
        return self.parts[0]

    @property
    def supports(self) -> tuple[Part, ...]:
        return self.parts[1:]
