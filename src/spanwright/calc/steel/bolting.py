"""Where the bolts of a field splice go, in inches."""

from math import ceil

from spanwright.calc.lrfd.steel import hole_in
from spanwright.calc.steel.framing import SteelFraming
from spanwright.design.fields import resolved
from spanwright.model.superstructures.steel_plates import GirderPiece
from spanwright.model.superstructures.steel_splices import (
    EDGE_IN,
    PITCH_IN,
    FlangePattern,
)
from spanwright.units.rounding import round_down

_WIDEST_GAUGE_IN = 5.5  # between lines of bolts; usual practice
_FILLET_CLEAR_IN = 0.625  # from the face of the web to an inner plate, to clear the weld; usual practice


def flange_pattern(framing: SteelFraming, back: GirderPiece, ahead: GirderPiece, side: str) -> FlangePattern:
    """The bolt pattern of one flange at a splice, whose inner plates lie between the web's fillets and the edges."""
    strips = back.flange(side)[-1], ahead.flange(side)[0]
    width = min(strip.width_in for strip in strips)
    inner = max(round_down((width - max(back.web_in, ahead.web_in)) / 2 - _FILLET_CLEAR_IN, 0.5), 0.5)
    between = inner - 2 * EDGE_IN
    return FlangePattern(
        strips=strips,
        width_in=width,
        inner_width_in=inner,
        lines=1 + ceil(between / _WIDEST_GAUGE_IN) if between >= PITCH_IN else 1,
        hole_in=hole_in(resolved(framing.spec.bolt_diameter_in)),
    )
