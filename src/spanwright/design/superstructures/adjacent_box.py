"""Pretensioned box beams set side by side, under a composite topping."""

from typing import Annotated, ClassVar, Literal

from pydantic import Field

from spanwright.design.deck import Bearing, Deck
from spanwright.design.fields import Count, Feet, Inches, Table, Word
from spanwright.design.superstructures.base import SuperstructureTable
from spanwright.design.superstructures.precast import GirderConcrete, GirderDesign, Stirrups, Strands, Truck


class Tendons(Table):
    """Transverse tendons, parallel to the supports: at each end of the boxes, at their quarter points, and between."""

    strands: Annotated[Count, Field(le=7)] | None = None
    """In each duct."""
    diameter_in: Inches | None = None
    spacing_ft: Annotated[Feet, Field(ge=4)] | None = None
    """The greatest between the quarter points."""
    plate_in: Annotated[Inches, Field(ge=4, le=12)] | None = None
    """Side of the square anchor plate."""


class AdjacentBox(SuperstructureTable):
    """Pretensioned box beams set side by side, under a composite topping. Each span is simple."""

    has_precast_section: ClassVar[bool] = True
    drawing_rules: ClassVar[tuple[str, ...]] = ("details.girder.", "box.")

    type: Literal["adjacent-box"]
    section: str
    """A catalog box, such as "BII-48"."""
    girders: Annotated[Count, Field(ge=3, le=40)]
    """Boxes in the cross section. The joints and the topping's overhang take up the rest of the width."""
    joint_in: Annotated[Inches, Field(ge=0.25, le=3)] | None = None
    """Between the soffits of two boxes."""
    deck: Deck = Deck()
    """The topping, at its least thickness. It has a top mat only."""
    distribution: Word[Literal["unit", "hinged"]] | None = None
    """Whether the boxes share live load as a unit, or only as if hinged at the keys."""
    end_to_bearing_in: Annotated[Inches, Field(ge=6, le=18)] | None = None
    """On the centreline of a box."""
    solid_end_ft: Annotated[Feet, Field(ge=2.5)] | None = None
    """From the end of a box to its void."""
    tendons: Tendons = Tendons()
    concrete: GirderConcrete = GirderConcrete()
    strands: Strands = Strands()
    stirrups: Stirrups = Stirrups()
    truck: Truck = Truck()
    designs: tuple[GirderDesign, ...] = ()
    """`haunch` is the topping's depth beyond its least thickness."""
    bearings: tuple[Bearing, ...] = ()
    """One pad under each end of each box, parallel to the support."""
