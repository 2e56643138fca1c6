"""Which IFC class and type each element becomes, and where in the spatial tree it goes."""

from dataclasses import dataclass, replace
from enum import StrEnum
from typing import Literal

from spanwright.model.elements import Element, Kind, Substance
from spanwright.model.structure import Structure

# The classes that have a standard common property set, and volumes among their base quantities.
STRUCTURAL_CLASSES = ("IfcBeam", "IfcColumn", "IfcFooting", "IfcMember", "IfcPile", "IfcPlate", "IfcSlab", "IfcWall")


class Zone(StrEnum):
    """Where an element goes in its part of the structure: in the part itself, or in the part's deck or foundation."""

    PART = "part"
    DECK = "deck"
    FOUNDATION = "foundation"


@dataclass(frozen=True)
class Classification:
    """How one kind of element is written."""

    ifc_class: str
    type_name: str
    zone: Zone = Zone.PART
    user_defined: bool = False  # the schema has no such `type_name` for this class
    assembly: Literal["GIRDER", "CROSS_BRACING"] | None = None  # the type of IfcElementAssembly that it is a piece of

    @property
    def predefined_type(self) -> str:
        """The PredefinedType of its type object."""
        return "USERDEFINED" if self.user_defined else self.type_name

    @property
    def user_defined_type(self) -> str | None:
        """Its ObjectType and the ElementType of its type object, which only a user-defined type has."""
        return self.type_name if self.user_defined else None


CLASSES = {
    Kind.GIRDER: Classification("IfcBeam", "BEAM"),
    Kind.HAUNCH: Classification("IfcSlab", "HAUNCH", Zone.DECK, user_defined=True),
    Kind.DECK: Classification("IfcSlab", "FLOOR", Zone.DECK),
    Kind.SIDEWALK: Classification("IfcSlab", "SIDEWALK", Zone.DECK),
    Kind.BARRIER: Classification("IfcWall", "PARAPET"),
    Kind.DIAPHRAGM: Classification("IfcBeam", "DIAPHRAGM"),
    Kind.STEEL_DIAPHRAGM: Classification("IfcMember", "DIAPHRAGM", user_defined=True),
    Kind.FLANGE: Classification("IfcPlate", "FLANGE_PLATE", assembly="GIRDER"),
    Kind.WEB: Classification("IfcPlate", "WEB_PLATE", assembly="GIRDER"),
    Kind.STIFFENER: Classification("IfcPlate", "STIFFENER_PLATE", assembly="GIRDER"),
    Kind.SPLICE_PLATE: Classification("IfcPlate", "SPLICE_PLATE", assembly="GIRDER"),
    Kind.SOLE_PLATE: Classification("IfcPlate", "BASE_PLATE", assembly="GIRDER"),
    Kind.CROSS_FRAME: Classification("IfcMember", "BRACE", assembly="CROSS_BRACING"),
    Kind.STUDS: Classification("IfcMechanicalFastener", "STUDSHEARCONNECTOR", assembly="GIRDER"),
    Kind.SHEAR_KEY: Classification("IfcBeam", "SHEAR_KEY", user_defined=True),
    Kind.JOINT: Classification("IfcDiscreteAccessory", "EXPANSION_JOINT_DEVICE", Zone.DECK),
    Kind.BEARING: Classification("IfcBearing", "ELASTOMERIC"),
    Kind.BEARING_PLATE: Classification("IfcPlate", "BASE_PLATE"),
    Kind.ANCHOR: Classification("IfcMechanicalFastener", "ANCHORBOLT"),
    Kind.SLEEVE: Classification("IfcDiscreteAccessory", "SLEEVE", user_defined=True),
    Kind.KEEPER: Classification("IfcMember", "KEEPER_BLOCK", user_defined=True),
    Kind.ABUTMENT: Classification("IfcWall", "ABUTMENT_WALL", user_defined=True),
    Kind.BACKWALL: Classification("IfcWall", "BACKWALL", user_defined=True),
    Kind.WING: Classification("IfcWall", "WINGWALL", user_defined=True),
    Kind.CAP: Classification("IfcBeam", "PIERCAP"),
    Kind.COLUMN: Classification("IfcColumn", "PIERSTEM"),
    Kind.CRASH_WALL: Classification("IfcWall", "CRASH_WALL", user_defined=True),
    Kind.WALL: Classification("IfcWall", "SOLIDWALL"),
    Kind.FOOTING: Classification("IfcFooting", "PILE_CAP", Zone.FOUNDATION),
    Kind.PILE: Classification("IfcPile", "DRIVEN", Zone.FOUNDATION),
    Kind.SHAFT: Classification("IfcPile", "BORED", Zone.FOUNDATION),
    Kind.SLOPE_PROTECTION: Classification("IfcCourse", "PROTECTION"),
    Kind.UNDERDRAIN: Classification("IfcPipeSegment", "UNDERDRAIN", user_defined=True),
}


def classify(structure: Structure, element: Element) -> Classification:
    """How an element is written: as its kind is, except for a spread footing and a bearing that is not elastomeric."""
    usual = CLASSES[element.kind]
    if element.kind is Kind.FOOTING and not any(pile.element.part == element.part for pile in structure.piles):
        under_columns = structure.find(Kind.COLUMN, part=element.part)
        return replace(usual, type_name="PAD_FOOTING" if under_columns else "STRIP_FOOTING")
    if element.kind is Kind.BEARING and element.material.substance is not Substance.ELASTOMER:
        return replace(usual, type_name="PLATE_BEARING", user_defined=True)
    return usual
