"""The plates and bolt patterns of a bolted field splice."""

from dataclasses import dataclass

import numpy as np

from spanwright.design.fields import resolved
from spanwright.design.superstructures.steel import FlangeSplice, Splice
from spanwright.geometry.frame import Array
from spanwright.model.superstructures.steel_plates import FlangeStrip, GirderPiece

PITCH_IN = 3.0  # of bolts: at least three diameters. LRFD 6.13.2.6.1
END_IN = 1.75  # from a bolt to the end of a plate or of a girder. LRFD Table 6.13.2.6.6-1
EDGE_IN = 1.5  # from a bolt to the side of a plate; usual practice, and above LRFD Table 6.13.2.6.6-1
GAP_IN = 0.25  # between the girder ends; usual practice
_UNFILLED_IN = 0.07  # webs that differ by 1/16 in need no filler; usual practice


def bolt_rows_in(rows: int) -> Array:
    """The distance from the joint to each row of bolts on one side of it."""
    return GAP_IN / 2 + END_IN + PITCH_IN * np.arange(rows)


def splice_length_in(rows: int) -> float:
    """The length of a splice plate that has so many rows of bolts on each side of the joint."""
    return 2 * (float(bolt_rows_in(rows)[-1]) + END_IN)


@dataclass(frozen=True, kw_only=True)
class FlangePattern:
    """The widths and bolt lines of one flange's splice. The inner plates are flush with the narrower flange's edges."""

    strips: tuple[FlangeStrip, FlangeStrip]  # behind the joint, and ahead
    width_in: float  # of the outer plate
    inner_width_in: float  # of each inner plate
    lines: int  # of bolts in each inner plate
    hole_in: float  # diameter

    @property
    def holes_in(self) -> float:
        """The width of flange that one row of holes takes away."""
        return 2 * self.lines * self.hole_in

    @property
    def edge_in(self) -> float:
        """The distance from the edge of a plate to the nearest line of bolts."""
        return EDGE_IN if self.lines > 1 else self.inner_width_in / 2

    @property
    def across_in(self) -> Array:
        """The distance of each line of bolts from the web, from one edge of the flange to the other."""
        half = self.width_in / 2 - np.linspace(self.edge_in, self.inner_width_in - self.edge_in, self.lines)
        return np.concatenate([-half, half[::-1]])

    @property
    def filler_in(self) -> float:
        """The thickness of the filler on the thinner flange; 0 where the two are alike."""
        return abs(self.strips[0].thickness_in - self.strips[1].thickness_in)

    @property
    def is_thinner_ahead(self) -> bool:
        """Whether any filler lies up-station of the joint."""
        return self.strips[1].thickness_in < self.strips[0].thickness_in


@dataclass(frozen=True, eq=False, kw_only=True)
class FieldSplice:
    """The bolted joint between two field sections."""

    back: GirderPiece
    ahead: GirderPiece
    spec: Splice  # with every value stated
    patterns: dict[str, FlangePattern]  # of the "top" and the "bottom" flange
    web_pitch_in: float  # between the rows of bolts up the web

    @property
    def x_ft(self) -> float:
        """The place of the joint, from the first bearing of its unit."""
        return self.back.end_ft

    @property
    def member(self) -> str:
        """The name under which its checks are listed."""
        return f"splice of sections {self.back.number} and {self.ahead.number}"

    def flange(self, side: str) -> FlangeSplice:
        """The thicknesses and rows of the "top" or the "bottom" flange's splice."""
        return self.spec.top if side == "top" else self.spec.bottom

    def length_in(self, plate: str) -> float:
        """The length along the girder of the "top", "bottom" or "web" plates."""
        return splice_length_in(resolved(self.spec.web.columns if plate == "web" else self.flange(plate).rows))

    @property
    def web_rows_in(self) -> Array:
        """The height of each row of the web's bolts above the middle of the web."""
        rows = resolved(self.spec.web.rows)
        return (np.arange(rows) - (rows - 1) / 2) * self.web_pitch_in

    @property
    def web_height_in(self) -> float:
        """The height of the web's splice plates."""
        return float(np.ptp(self.web_rows_in)) + 2 * END_IN

    @property
    def web_filler_in(self) -> float:
        """The thickness of the filler on each face of the thinner web; 0 where it needs none."""
        difference = abs(self.back.web_in - self.ahead.web_in)
        return difference / 2 if difference > _UNFILLED_IN else 0.0

    def bolts(self, plate: str) -> int:
        """The number of bolts in the "top", "bottom" or "web" plates, on both sides of the joint."""
        if plate == "web":
            return 2 * resolved(self.spec.web.rows) * resolved(self.spec.web.columns)
        return 4 * self.patterns[plate].lines * resolved(self.flange(plate).rows)
