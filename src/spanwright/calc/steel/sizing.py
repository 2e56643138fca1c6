"""Sizes the plates that are not stated: from the least that the standard allows, each grows until it serves."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import chain, groupby

import numpy as np

from spanwright.calc.analysis.rated_vehicles import design_permits
from spanwright.calc.lrfd import steel
from spanwright.calc.lrfd.steel import STEEL_KCF
from spanwright.calc.steel.analysis import SteelAnalysis
from spanwright.calc.steel.arrangement import given_section
from spanwright.calc.steel.construction import (
    casting,
    erected,
    finished_in_wind,
    proportions,
)
from spanwright.calc.steel.continuous_girder import ContinuousGirder
from spanwright.calc.steel.deck_steel import with_pier_bars
from spanwright.calc.steel.flexure import SteelFlexure
from spanwright.calc.steel.framing import SteelFraming, sizes
from spanwright.calc.steel.girder import PlateCheck, PlateGirder
from spanwright.calc.steel.shear import SteelWeb, with_stiffeners
from spanwright.calc.steel.stability import bare_spans
from spanwright.geometry.frame import Array
from spanwright.model.superstructures.steel_plates import SIDES, FlangeStrip, GirderPiece
from spanwright.units.rounding import round_down, round_up

_AIM = 0.985  # of each resistance, which leaves a little for the moments to shift
_PASSES = 12  # the most times that a unit is analysed and sized again
# The plates that are designed, by usual practice.
_WEB_STEP_IN, _THICKEST_WEB_IN = 1 / 16, 1.5
_THICKEST_IN, _WIDEST_IN = 3.0, 36.0  # of a flange
_STOCKIEST = {False: 11.0, True: 15.0}  # the width over thickness at which a flange is widened: for area, for stability
_SHIPPING = 85.0  # length of a field section over its top flange's width. LRFD C6.10.3.4


def plate_checks(girder: PlateGirder) -> Iterator[PlateCheck]:
    """Every check of a girder's plates."""
    yield from proportions(girder)
    yield from _checks_under_load(girder)


def _checks_under_load(girder: PlateGirder) -> Iterator[PlateCheck]:
    """The checks of a girder's plates that differ from girder to girder."""
    yield from casting(girder)
    yield from erected(girder)
    yield from finished_in_wind(girder)
    yield from SteelFlexure(girder).plate_checks()
    yield from SteelWeb(girder).plate_checks()


def sized(blank: ContinuousGirder) -> ContinuousGirder:
    """The girder with every plate, stiffener and bar over a pier stated.

    It is analysed and sized in turn until its plates stop changing. The second pass starts afresh, on truer moments.
    """
    framing = blank.framing
    minimum = min_plates(blank)
    permits, continuous_girder = design_permits(framing.job), minimum
    for number in range(_PASSES):
        analysis = SteelAnalysis(continuous_girder, permits)
        girders = [PlateGirder.of(analysis, index) for index in framing.like_girders]
        continuous_girder = with_pier_bars(continuous_girder, girders)
        continuous_girder = grown(
            replace(continuous_girder, pieces=minimum.pieces) if number == 1 else continuous_girder, girders
        )
        if continuous_girder.pieces == analysis.continuous_girder.pieces:
            break
    return with_stiffeners(replace(continuous_girder, pieces=tuple(map(_joined, continuous_girder.pieces))), girders)


def min_plates(blank: ContinuousGirder) -> ContinuousGirder:
    """The girder with the least plates that the standard allows, wherever none are stated."""
    return replace(blank, pieces=tuple(_tidied(blank.framing, _minimum(blank, piece)) for piece in blank.pieces))


def _is_free(framing: SteelFraming, piece: GirderPiece, plate: str) -> bool:
    """Whether the design file leaves this plate of a field section to be designed."""
    return not getattr(given_section(framing, piece.number), "web_in" if plate == "web" else plate)


def _stocked(framing: SteelFraming, thickness_in: float) -> float:
    """The next thickness that the standard uses."""
    steps = framing.standard.rule("steel.plates.thickness_steps").value
    return round_up(thickness_in, next((step for maximum, step in steps if thickness_in <= maximum), steps[-1][1]))


def _minimum(continuous_girder: ContinuousGirder, piece: GirderPiece) -> GirderPiece:
    """A field section with the least plates that the code and the standard allow."""
    framing, standard = continuous_girder.framing, continuous_girder.framing.standard
    web = round_up(
        max(standard.quantity("steel.plates.least_web", "in"), framing.depth_in / steel.MAX_WEB_SLENDERNESS),
        _WEB_STEP_IN,
    )
    middles = (continuous_girder.supports_ft[1:] + continuous_girder.supports_ft[:-1]) / 2

    def flange(side: str) -> tuple[FlangeStrip, ...]:
        if not _is_free(framing, piece, side):
            return piece.flange(side)
        width = max(
            framing.min_width_in(side),
            framing.depth_in / steel.MAX_DEPTH_PER_FLANGE_WIDTH,
            12 * (piece.end_ft - piece.start_ft) / _SHIPPING if side == "top" else 0.0,
        )
        strips = []
        for strip in piece.flange(side):
            thickness = standard.quantity("steel.plates.least_flange", "in")
            for rule, places in (
                ("pier_flange", continuous_girder.supports_ft[1:-1]),
                ("span_flange", middles if side == "bottom" else middles[:0]),
            ):
                if np.any((strip.start_ft <= places) & (places < strip.end_ft)) and (
                    usual := sizes(standard, f"steel.plates.{rule}")
                ):
                    width, thickness = max(width, usual[0]), max(thickness, usual[1])
            strips.append(strip._replace(thickness_in=thickness))
        width = round_up(width, standard.quantity("steel.plates.width_step", "in"))
        return tuple(strip._replace(width_in=width) for strip in strips)

    return replace(piece, web_in=piece.web_in or web, top=flange("top"), bottom=flange("bottom"))


def grown(continuous_girder: ContinuousGirder, girders: Sequence[PlateGirder]) -> ContinuousGirder:
    """The girder with its plates enlarged step by step, under moments that are held as they are.

    It stops when every check is met, or when nothing more can grow.
    """
    framing, x_ft = continuous_girder.framing, girders[0].at.x_ft
    while True:
        ratios = {(plate, wider): np.zeros(len(x_ft)) for plate in (*SIDES, "web") for wider in (False, True)}
        trials = [replace(girder, continuous_girder=continuous_girder) for girder in girders]
        for plate, check, wider in chain(proportions(trials[0]), *map(_checks_under_load, trials)):
            ratio = (
                check.along.demand / np.maximum(check.along.capacity, 1e-6) / (1 + 1e-9 if check.detailing else _AIM)
            )
            ratios[plate, wider] = np.maximum(ratios[plate, wider], ratio)
        pieces = tuple(_step(framing, piece, x_ft, ratios) for piece in continuous_girder.pieces)
        if pieces == continuous_girder.pieces:
            pieces = _stiffened(continuous_girder, girders[0].analysis).pieces
        if pieces == continuous_girder.pieces:
            pieces = tuple(_tidied(framing, piece, saving=True) for piece in pieces)
            if pieces == continuous_girder.pieces:
                return continuous_girder
        continuous_girder = replace(continuous_girder, pieces=pieces)


def _stiffened(continuous_girder: ContinuousGirder, analysis: SteelAnalysis) -> ContinuousGirder:
    """The girder with wider flanges in each span that would buckle or sway as a whole before the deck hardens."""
    while True:
        weak = [
            continuous_girder.supports_ft[span.span : span.span + 2]
            for span in bare_spans(continuous_girder, analysis)
            if span.sizing_ratio > _AIM
        ]
        pieces = tuple(
            _widened(continuous_girder.framing, piece)
            if any(a < piece.end_ft and piece.start_ft < b for a, b in weak)
            else piece
            for piece in continuous_girder.pieces
        )
        if pieces == continuous_girder.pieces:
            return continuous_girder
        continuous_girder = replace(continuous_girder, pieces=pieces)


def _widened(framing: SteelFraming, piece: GirderPiece) -> GirderPiece:
    """A field section with one flange a step wider, and thinner to match.

    The flange is one that needs no more steel for it, or else the narrower.
    """
    step = framing.standard.quantity("steel.plates.width_step", "in")
    minimum = framing.standard.quantity("steel.plates.least_flange", "in")

    def wider(side: str) -> GirderPiece:
        strips = tuple(
            plate._replace(
                width_in=plate.width_in + step,
                thickness_in=max(minimum, round_down(plate.area_in2 / (plate.width_in + step), 1 / 8)),
            )
            for plate in piece.flange(side)
        )
        return _tidied(framing, replace(piece, top=strips) if side == "top" else replace(piece, bottom=strips))

    def order(side: str) -> tuple[bool, float]:
        before, after = (max(strip.area_in2 for strip in option.flange(side)) for option in (piece, wider(side)))
        return after > before, piece.flange(side)[0].width_in

    sides = [side for side in SIDES if _is_free(framing, piece, side) and piece.flange(side)[0].width_in < _WIDEST_IN]
    return wider(min(sides, key=order)) if sides else piece


def _step(
    framing: SteelFraming, piece: GirderPiece, x_ft: Array, ratios: Mapping[tuple[str, bool], Array]
) -> GirderPiece:
    """A field section with its overloaded plates one step larger.

    The flanges grow first, since they relieve the web.
    """

    def worst(key: tuple[str, bool], part: FlangeStrip | GirderPiece) -> float:
        return float(ratios[key][(part.start_ft < x_ft) & (x_ft < part.end_ft)].max(initial=0.0))

    def flange(side: str) -> tuple[FlangeStrip, ...]:
        strips = piece.flange(side)
        if not _is_free(framing, piece, side):
            return strips
        width, thickened, widen = strips[0].width_in, [], False
        for strip in strips:
            unstable, ratio = (
                worst((side, True), strip) > 1,
                max(worst((side, wider), strip) for wider in (False, True)),
            )
            thicker = _stocked(framing, strip.thickness_in * (1 + min(ratio - 1, 0.5) / 2) + 0.01)
            widen |= ratio > 1 and width < _WIDEST_IN and thicker > min(width / _STOCKIEST[unstable], _THICKEST_IN)
            thickened.append(strip._replace(thickness_in=min(thicker, _THICKEST_IN)) if ratio > 1 else strip)
        if widen:
            wider = width + framing.standard.quantity("steel.plates.width_step", "in")
            return tuple(strip._replace(width_in=wider) for strip in strips)
        return tuple(thickened)

    stepped = _tidied(framing, replace(piece, top=flange("top"), bottom=flange("bottom")))
    if stepped == piece and worst(("web", False), piece) > 1 and _is_free(framing, piece, "web"):
        return _tidied(framing, replace(piece, web_in=min(piece.web_in + _WEB_STEP_IN, _THICKEST_WEB_IN)))
    return stepped


def _tidied(framing: SteelFraming, piece: GirderPiece, *, saving: bool = False) -> GirderPiece:
    """A field section whose flange plates are thick enough for their width, the web and their neighbours.

    With `saving`, a thinner plate that is not worth its shop splices is thickened too.
    """
    standard = framing.standard
    share, (fixed_lb, lb_per_in2) = (
        standard.number("steel.plates.least_share"),
        standard.rule("steel.plates.splice_saving").value,
    )
    key = "steel.plates.greatest_change"
    change = standard.quantity(key, "in") if standard.has(key) else np.inf

    def flange(side: str) -> tuple[FlangeStrip, ...]:
        strips = list(piece.flange(side))
        for index, strip in enumerate(strips if _is_free(framing, piece, side) else ()):
            beside = [plate.thickness_in for plate in strips[max(index - 1, 0) : index + 2]]
            needed = max(
                strip.thickness_in,
                strip.width_in / steel.MAX_FLANGE_SLENDERNESS,
                steel.MIN_FLANGE_PER_WEB * piece.web_in,
                share * max(beside),
                max(beside) - change,
            )
            if saving and (thicker := [thickness for thickness in beside if thickness > strip.thickness_in]):
                alike = [
                    plate for plate in strips[max(index - 1, 0) : index + 2] if plate.thickness_in == strip.thickness_in
                ]
                saved_in2 = (min(thicker) - strip.thickness_in) * strip.width_in
                saved_lb = saved_in2 / 144 * sum(plate.end_ft - plate.start_ft for plate in alike) * 1000 * STEEL_KCF
                if saved_lb < fixed_lb + lb_per_in2 * strip.area_in2:
                    needed = max(needed, min(thicker))
            strips[index] = strip._replace(thickness_in=_stocked(framing, needed))
        return tuple(strips)

    return replace(piece, top=flange("top"), bottom=flange("bottom"))


def _joined(piece: GirderPiece) -> GirderPiece:
    """A field section in which like plates that meet have become one."""

    def flange(side: str) -> tuple[FlangeStrip, ...]:
        groups = (list(group) for _, group in groupby(piece.flange(side), lambda strip: strip[2:]))
        return tuple(group[0]._replace(end_ft=group[-1].end_ft) for group in groups)

    return replace(piece, top=flange("top"), bottom=flange("bottom"))
