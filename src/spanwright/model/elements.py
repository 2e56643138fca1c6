"""Solid elements, and work that is paid for but has no solid."""

from dataclasses import dataclass
from enum import StrEnum

from spanwright.geometry.frame import Frame
from spanwright.geometry.solid import Solid
from spanwright.model.facts import NO_FACTS, Facts, Scalar


class Kind(StrEnum):
    """What an element is."""

    GIRDER = "girder"
    HAUNCH = "haunch"
    DECK = "deck"
    SIDEWALK = "sidewalk"
    BARRIER = "barrier"
    DIAPHRAGM = "diaphragm"
    STEEL_DIAPHRAGM = "steel diaphragm"
    FLANGE = "flange"
    WEB = "web"
    STIFFENER = "stiffener"
    SPLICE_PLATE = "splice plate"
    SOLE_PLATE = "sole plate"
    CROSS_FRAME = "cross frame"
    STUDS = "studs"
    SHEAR_KEY = "shear key"
    JOINT = "joint"
    BEARING = "bearing"
    BEARING_PLATE = "bearing plate"
    ANCHOR = "anchor"
    SLEEVE = "sleeve"
    KEEPER = "keeper"
    ABUTMENT = "abutment"
    BACKWALL = "backwall"
    WING = "wing"
    CAP = "cap"
    COLUMN = "column"
    CRASH_WALL = "crash wall"
    WALL = "wall"  # any other wall that stands on a footing
    FOOTING = "footing"
    PILE = "pile"
    SHAFT = "shaft"
    SLOPE_PROTECTION = "slope protection"
    UNDERDRAIN = "underdrain"


class Substance(StrEnum):
    CONCRETE = "concrete"
    PRECAST = "precast concrete"
    STEEL = "steel"
    ELASTOMER = "elastomer"
    STONE = "stone"
    PLASTIC = "plastic"


@dataclass(frozen=True)
class Material:
    substance: Substance
    strength_ksi: float = 0.0  # f'c, or the yield strength of steel


@dataclass(frozen=True, eq=False, kw_only=True)
class Element:
    """One solid."""

    key: str  # an identity that outlives a revision, and is never parsed: "support-2/column-1"
    name: str
    kind: Kind
    part: str  # key of the unit of the structure that it is paid and drawn with
    solid: Solid
    material: Material
    frame: Frame  # x along its length, z up; a pile's or column's z is along its length
    work: str | None  # what the standard's pay items call it, or None where it is incidental
    variant: str = ""  # picks among the pay items of that work: a section's name, "laminated"
    length_ft: float = 0.0  # true length, where it is paid or described by length
    area_ft2: float = 0.0  # true area, where it is paid or described by area
    count: int = 1  # of like pieces in its one solid, such as studs, where it is paid by number
    mark: str = ""
    member: str = ""  # the calculation's name for it, whose checks it carries
    span: int | None = None  # from 0
    support: int | None = None  # from 0: where a superstructure element stands over one support
    girder: int | None = None  # from 0, at the left: the girder that it is, or is a piece of, or stands on or under
    host: str = ""  # key of the element that it belongs to: a haunch's girder, a barrier's deck
    facts: Facts = NO_FACTS

    @property
    def properties(self) -> dict[str, Scalar]:
        """Its published facts by name, for an export that lists them all. Anything else reads `facts`."""
        return self.facts.published()


@dataclass(frozen=True, kw_only=True)
class Measure:
    """Paid work that has no solid, and the rule by which it was measured."""

    key: str
    name: str
    part: str
    work: str
    variant: str = ""
    rule: str
    count: int = 1
    length_ft: float = 0.0
    area_ft2: float = 0.0
    volume_ft3: float = 0.0
