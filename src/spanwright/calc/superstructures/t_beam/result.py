"""What the detailer needs to know of calculated T-beams."""

from collections.abc import Mapping
from dataclasses import dataclass

from spanwright.calc.cast_in_place.full_width import CastResult
from spanwright.calc.superstructures.t_beam.stems import Stack
from spanwright.design.superstructures.t_beam import TBeam


@dataclass(frozen=True, eq=False, kw_only=True)
class TBeamResult(CastResult):
    """Calculated T-beams, with the stacking of the bars in their stems and the bars over their piers."""

    spec: TBeam
    stack: Stack
    diaphragm_lines: tuple[int, ...]  # in each span, evenly spaced
    top_counts: Mapping[tuple[str, int], int]  # of the bars over each "interior" or "exterior" stem at a support
