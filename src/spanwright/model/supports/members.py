"""The facts of the elements of a support."""

from dataclasses import dataclass

from spanwright.geometry.frame import Array
from spanwright.model.bridge import Bridge
from spanwright.model.elements import Element, Kind, Substance
from spanwright.model.facts import Facts, unpublished
from spanwright.model.structure import Part, Structure
from spanwright.model.supports.shapes import WingShape

# The concrete that is paid and drawn with a support, but that stands under it, on it or beside it.
_NOT_MEMBERS = (Kind.PILE, Kind.SHAFT, Kind.BARRIER, Kind.SIDEWALK, Kind.KEEPER, Kind.SLOPE_PROTECTION)


@dataclass(frozen=True, eq=False, kw_only=True)
class CapFacts(Facts):
    """The element that carries the seats: a cap, an abutment's body, or a wall. Each support has one."""

    width_ft: float
    depth_ft: float
    bottom_elevation_ft: float
    construction_joint_ft: float | None = None  # x of the keyed joint in a long abutment
    noun: str = unpublished()  # what the sheets call it: "cap", "body"


def caps_and(structure: Structure, *kinds: Kind, part: str | None = None) -> list[Element]:
    """The elements that carry seats, whatever their kind, and those of these kinds; in one part if that is given."""
    return [each for each in structure.find(part=part) if each.kind in kinds or isinstance(each.facts, CapFacts)]


def support_members(bridge: Bridge, *supports: Part) -> list[Element]:
    """The concrete members of these supports, or of all, from their footings to their backwalls and wings.

    A member of a kind that is not named here is one of them, so a new type of support shows in the general views.
    """
    keys = {part.key for part in supports or bridge.supports}
    return [
        element
        for element in bridge.elements
        if element.part in keys
        and element.material.substance in (Substance.CONCRETE, Substance.PRECAST)
        and element.kind not in _NOT_MEMBERS
    ]


def supports_and(bridge: Bridge, *kinds: Kind) -> list[Element]:
    """The concrete members of every support and the elements of these kinds, in the order of the model."""
    members = set(support_members(bridge))
    return [element for element in bridge.elements if element in members or element.kind in kinds]


@dataclass(frozen=True, eq=False, kw_only=True)
class ColumnFacts(Facts):
    """A round column has a diameter, and a rectangular stem a width and a thickness."""

    diameter_ft: float | None = None
    width_ft: float | None = None
    thickness_ft: float | None = None


@dataclass(frozen=True, eq=False, kw_only=True)
class WallFacts(Facts):
    """A backwall or a crash wall."""

    thickness_in: float


@dataclass(frozen=True, eq=False, kw_only=True)
class WingFacts(Facts):
    """A wing. The barrier on it names it as its host."""

    side: str  # "left" or "right"
    thickness_in: float
    walls_beyond: bool  # retaining walls by others continue it
    shape: WingShape


@dataclass(frozen=True, eq=False, kw_only=True)
class FootingFacts(Facts):
    """A pile footing or a spread footing."""

    width_ft: float  # square to the support
    thickness_ft: float
    bottom_elevation_ft: float


@dataclass(frozen=True, eq=False, kw_only=True)
class PileFacts(Facts):
    """A driven pile or a drilled shaft."""

    section: str
    cutoff_elevation_ft: float
    factored_load_kip: float
    required_resistance_kip: float
    test_pile: bool
    shell_in: float | None = None  # the wall thickness of a pipe


@dataclass(frozen=True, eq=False, kw_only=True)
class UnderdrainFacts(Facts):
    """The drain pipe behind an abutment."""

    diameter_in: float
    high_invert_elevation_ft: float


@dataclass(frozen=True, eq=False, kw_only=True)
class SlopeProtectionFacts(Facts):
    """Slope paving or riprap. Each row of its section is a distance from the abutment's face and an elevation."""

    thickness_in: float
    berm_elevation_ft: float
    toe_elevation_ft: float
    surface_ft: Array  # from the face, over the berm and down to the toe
    underside_ft: Array  # from the outer foot of the toe, round the toe and back to the face
    sides_ft: tuple[float, float]  # the offsets of its left and right limits
    deck_edges_ft: tuple[float, float]  # the offsets of the deck's edges, from which those limits are set
