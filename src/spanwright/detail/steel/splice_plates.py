"""Where the plates and fillers of a field splice lie. Inches are to the left of the web, and up from its top."""

from collections.abc import Iterator
from typing import NamedTuple

from spanwright.design.fields import resolved
from spanwright.model.superstructures.steel_facts import GirderPlateRole
from spanwright.model.superstructures.steel_plates import SIDES
from spanwright.model.superstructures.steel_splices import GAP_IN, FieldSplice

Pair = tuple[float, float]


class SplicePlate(NamedTuple):
    """One plate, by its least and greatest coordinates."""

    name: str
    role: GirderPlateRole
    x_ft: Pair  # from the unit's first bearing
    left_in: Pair
    up_in: Pair
    is_in_haunch: bool = False


def flange_levels_in(side: str, depth_in: float, inner_in: float, outer_in: float) -> Pair:
    """The lower and upper levels of a plate that lies between two distances outward of the web's "top" or "bottom"."""
    return (inner_in, outer_in) if side == "top" else (-depth_in - outer_in, -depth_in - inner_in)


def splice_plates(splice: FieldSplice, depth_in: float) -> Iterator[SplicePlate]:
    """Every plate and filler of a splice: those of each flange, and then those of the web."""
    for side in SIDES:
        yield from _flange_plates(splice, side, depth_in)
    yield from _web_plates(splice, depth_in)


def _extents_ft(splice: FieldSplice, plate: str, *, is_thinner_ahead: bool) -> tuple[Pair, Pair]:
    """The ends of a splice plate, and the ends of the filler beside it."""
    x, half, gap = splice.x_ft, splice.length_in(plate) / 24, GAP_IN / 24
    return (x - half, x + half), (x + gap, x + half) if is_thinner_ahead else (x - half, x - gap)


def _flange_plates(splice: FieldSplice, side: str, depth_in: float) -> Iterator[SplicePlate]:
    pattern, spec, role = splice.patterns[side], splice.flange(side), GirderPlateRole.SPLICE_PLATE
    thinner, thicker = sorted(strip.thickness_in for strip in pattern.strips)
    x_ft, filler_ft = _extents_ft(splice, side, is_thinner_ahead=pattern.is_thinner_ahead)
    half, is_top = pattern.width_in / 2, side == "top"
    up_in = flange_levels_in(side, depth_in, thicker, thicker + resolved(spec.outer_in))
    yield SplicePlate(f"{side} splice, outer plate", role, x_ft, (-half, half), up_in, is_top)
    inner, up_in = half - pattern.inner_width_in, flange_levels_in(side, depth_in, -resolved(spec.inner_in), 0.0)
    for hand, left_in in (("left", (inner, half)), ("right", (-half, -inner))):
        yield SplicePlate(f"{side} splice, {hand} inner plate", role, x_ft, left_in, up_in)
    if pattern.filler_in:
        up_in = flange_levels_in(side, depth_in, thinner, thicker)
        yield SplicePlate(f"{side} splice, filler", GirderPlateRole.FILLER, filler_ft, (-half, half), up_in, is_top)


def _web_plates(splice: FieldSplice, depth_in: float) -> Iterator[SplicePlate]:
    x_ft, filler_ft = _extents_ft(splice, "web", is_thinner_ahead=splice.ahead.web_in < splice.back.web_in)
    face, thickness = max(splice.back.web_in, splice.ahead.web_in) / 2, resolved(splice.spec.web.thickness_in)
    up_in = (-(depth_in + splice.web_height_in) / 2, (splice.web_height_in - depth_in) / 2)
    for hand, sign in (("left", 1), ("right", -1)):
        low, high = sorted((sign * face, sign * (face + thickness)))
        yield SplicePlate(f"web splice, {hand} plate", GirderPlateRole.SPLICE_PLATE, x_ft, (low, high), up_in)
        if splice.web_filler_in:
            low, high = sorted((sign * face, sign * (face - splice.web_filler_in)))
            yield SplicePlate(f"web splice, {hand} filler", GirderPlateRole.FILLER, filler_ft, (low, high), up_in)
