"""The facts of an elastomeric bearing."""

from dataclasses import dataclass

from spanwright.design.deck import Bearing
from spanwright.model.facts import Facts


@dataclass(frozen=True, kw_only=True)
class BearingFacts(Facts):
    """Of one pad."""

    fixity: str  # "fixed" or "expansion"
    length_in: float  # along the girder
    width_in: float
    height_in: float  # of the elastomer and its shims
    method: str  # "A" (LRFD 14.7.6) or "B" (14.7.5)
    grade: float  # of the soffit over it, rising up-station
    seat_elevation_ft: float
    hole_length_in: float | None = None  # of the hole or slot for a pin that passes through it
    hole_width_in: float | None = None
    spec: Bearing  # the resolved design of the pads at this end of the span, with their layers and plates
