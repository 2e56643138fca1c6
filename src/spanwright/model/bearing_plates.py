"""The steel plates above and below a bearing pad, and the studs that anchor them in concrete."""

from dataclasses import dataclass
from enum import StrEnum

from spanwright.model.facts import Facts, unpublished


class PlateRole(StrEnum):
    """The plates of a bearing, from the bottom up."""

    SEAT = "seat plate"  # cast into the support
    LOWER_LOAD = "lower load plate"  # bonded to the pad
    UPPER_LOAD = "upper load plate"
    SOLE = "sole plate"
    SOFFIT = "soffit plate"  # cast into the superstructure


@dataclass(frozen=True, eq=False, kw_only=True)
class BearingPlateFacts(Facts):
    """A plate that comes with a bearing. Its element names its support and its girder."""

    role: PlateRole
    length_in: float  # along the girder
    width_in: float
    thickness_in: float
    span: int = unpublished()  # from 0


@dataclass(frozen=True, eq=False, kw_only=True)
class PlateStudFacts(Facts):
    """The studs on a seat plate or a soffit plate, which is their host."""

    role: str  # "seat plate studs"
    count: int
    diameter_in: float
    length_in: float
    along_in: float  # between the studs, along the girder
    across_in: float
    plate: PlateRole = unpublished()  # noqa: RUF009


@dataclass(frozen=True, eq=False, kw_only=True)
class SolePlateFacts(Facts):
    """A sole plate that comes welded to a steel girder. It has a length and a role once it is drilled for bolts."""

    girder: int  # from 1
    section: int  # the field section of the girder, from 1
    width_in: float
    thickness_in: float
    length_in: float | None = None
    role: PlateRole | None = None
