"""The facts of the elements of a steel superstructure: its plates, studs and cross frames."""

from dataclasses import dataclass
from enum import StrEnum

from spanwright.geometry.frame import Array
from spanwright.model.facts import Facts, Scalar, unpublished

STRUCTURAL_STEEL = "structural-steel"  # the work under which plates, cross frames and bolts are paid


class GirderPlateRole(StrEnum):
    """What a plate of a steel girder is for."""

    WEB = "web"
    TOP_FLANGE = "top flange"
    BOTTOM_FLANGE = "bottom flange"
    CONNECTION_PLATE = "connection plate"  # of a cross frame
    STIFFENER = "stiffener"  # an intermediate transverse one
    BEARING_STIFFENER = "bearing stiffener"
    SPLICE_PLATE = "splice plate"
    FILLER = "filler"


@dataclass(frozen=True, eq=False, kw_only=True)
class FieldSectionFacts(Facts):
    """Of anything that ships with one field section of a girder. Its host is that section's web.

    Both numbers count from 1, as published.
    """

    girder: int
    section: int


@dataclass(frozen=True, eq=False, kw_only=True)
class GirderPlateFacts(FieldSectionFacts):
    """Of one plate of a girder, other than a sole plate."""

    role: GirderPlateRole
    width_in: float
    thickness_in: float
    at_ft: float | None = None  # of a stiffener or a connection plate: from the first bearing of its unit
    is_in_haunch: bool = unpublished(False)  # of the splice plate and the filler over a top flange

    def published(self) -> dict[str, Scalar]:
        """As for any facts, but with a role only for the stiffeners, whose kind does not say it."""
        values = super().published()
        if self.at_ft is None:
            del values["role"]
        return values


@dataclass(frozen=True, eq=False, kw_only=True)
class ShearStudFacts(FieldSectionFacts):
    """Of all the shear studs on one field section."""

    count: int
    diameter_in: float
    height_in: float


@dataclass(frozen=True, eq=False, kw_only=True)
class CrossFrameShape:
    """A K frame in its own plane. Points are in inches, across from the left web and up from the top of that web."""

    members_in: Array  # the two ends of the top strut, the bottom strut, the left diagonal and the right diagonal
    gusset_in: Array  # its corners, anticlockwise from the lower left
    bolts_in: Array  # by end: the left ends of the struts, the tops of the diagonals, the right ends of the struts
    strut_inset_in: float  # from a flange to the middle of a strut


@dataclass(frozen=True, eq=False, kw_only=True)
class CrossFrameFacts(Facts):
    """Of one cross frame. Its frame starts at the left girder, with x toward the right one."""

    angle: str
    rise_in: float  # from the left girder to the right
    gusset_in: float  # thickness
    shape: CrossFrameShape
    web_top_ft: float = unpublished()  # elevation, at the left girder
    line: int | None = unpublished()  # from 0 at the start of its span; None at a support
    bay: int = unpublished()  # from 0, at the left
