"""Where the bolts of a field splice go, in inches."""

from dataclasses import dataclass
from math import ceil

import numpy as np

from spanwright.calc.lrfd.steel import hole_in
from spanwright.calc.superstructures.steel_plate_girder.continuous_girder import FlangeStrip, GirderPiece
from spanwright.calc.superstructures.steel_plate_girder.framing import SteelFraming
from spanwright.design.fields import resolved
from spanwright.geometry.frame import Array
from spanwright.units.rounding import round_down

PITCH_IN = 3.0  # at least three diameters. LRFD 6.13.2.6.1
END_IN = 1.75  # from a bolt to the end of a plate or of a girder. LRFD Table 6.13.2.6.6-1
GAP_IN = 0.25  # between the girder ends
_EDGE_IN, _WIDEST_GAUGE_IN, _FILLET_CLEAR_IN = 1.5, 5.5, 0.625


def along_in(rows: int) -> Array:
    """From the joint to each row on one side of it."""
    return GAP_IN / 2 + END_IN + PITCH_IN * np.arange(rows)


def length_in(rows: int) -> float:
    """Of a plate with so many rows each side."""
    return 2 * (float(along_in(rows)[-1]) + END_IN)


@dataclass(frozen=True, kw_only=True)
class FlangePattern:
    """The inner plates are flush with the edges of the narrower flange."""

    strips: tuple[FlangeStrip, FlangeStrip]  # behind the joint, and ahead
    width_in: float
    inner_width_in: float
    lines: int  # of bolts in each inner plate
    hole_in: float

    @property
    def holes_in(self) -> float:
        return 2 * self.lines * self.hole_in

    @property
    def edge_in(self) -> float:
        return _EDGE_IN if self.lines > 1 else self.inner_width_in / 2

    @property
    def across_in(self) -> Array:
        """Of each line of bolts from the web."""
        half = self.width_in / 2 - np.linspace(self.edge_in, self.inner_width_in - self.edge_in, self.lines)
        return np.concatenate([-half, half[::-1]])

    @property
    def filler_in(self) -> float:
        return abs(self.strips[0].thickness_in - self.strips[1].thickness_in)


def flange_pattern(framing: SteelFraming, back: GirderPiece, ahead: GirderPiece, side: str) -> FlangePattern:
    strips = back.flange(side)[-1], ahead.flange(side)[0]
    width = min(strip.width_in for strip in strips)
    inner = max(round_down((width - max(back.web_in, ahead.web_in)) / 2 - _FILLET_CLEAR_IN, 0.5), 0.5)
    between = inner - 2 * _EDGE_IN
    return FlangePattern(
        strips=strips,
        width_in=width,
        inner_width_in=inner,
        lines=1 + ceil(between / _WIDEST_GAUGE_IN) if between >= PITCH_IN else 1,
        hole_in=hole_in(resolved(framing.spec.bolt_diameter_in)),
    )
