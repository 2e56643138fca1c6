"""Where the cross frames, the field splices and the shop splices go, and the plates that a design starts from."""

from dataclasses import replace
from itertools import pairwise
from math import ceil

import numpy as np

from spanwright.calc.analysis.beam import Beam
from spanwright.calc.analysis.live_load import negative_moment_region
from spanwright.calc.steel.continuous_girder import ContinuousGirder
from spanwright.calc.steel.framing import SteelFraming
from spanwright.design.superstructures.steel import FieldSection, FlangePlate, Splice, SteelSpan
from spanwright.errors import refusal
from spanwright.geometry.frame import Array
from spanwright.model.superstructures.steel_plates import SIDES, FlangeStrip, GirderPiece
from spanwright.units.rounding import round_to

SPLICE_CLEAR_FT = 4.0  # from a field splice to a stiffener
_SHORTEST_PLATE_FT = 10.0  # of a flange, by usual practice
_END_CLEAR_FT = 9  # from an end bearing to a shop splice
_SPLICE_RANGE = (0.18, 0.3)  # of a span from its pier, within which a field splice is put, by usual practice
_ONE_SPLICE, _TWO_SPLICES = 0.3, (0.27, 0.73)  # fractions of a length that is too long to ship, at which it is cut
_END_PLATE = 0.2  # of an end span, where a lighter flange may serve


def arrange(framing: SteelFraming) -> list[ContinuousGirder]:
    """The girder of each unit with its cross frames and splices placed. Plates that are not stated have no size yet."""
    spec, continuous_girders, count = framing.spec, [], 0
    given = {stated.span: stated for stated in spec.spans}
    if max(given, default=0) > len(framing.lines):
        raise refusal("superstructure.spans", f"The bridge has no span {max(given)}.", "Correct the number.")
    for unit in framing.units:
        spans = tuple(given.get(span + 1) or SteelSpan(span=span + 1) for span in range(*unit))
        continuous_girder = ContinuousGirder(framing=framing, unit=unit, spans=spans)
        _refuse_misplaced(continuous_girder)
        continuous_girders.append(_with_pieces(_with_splices(_with_cross_frames(continuous_girder)), count))
        count += len(continuous_girders[-1].pieces)
        if given_section(framing, count).splice != Splice():
            message = f"Field section {count} ends the girder, and so has no splice."
            raise refusal("superstructure.sections", message, "State a splice with the section behind it.")
    if max((stated.number for stated in spec.sections), default=0) > count:
        remedy = "Correct the number, or state the splices of each span."
        raise refusal("superstructure.sections", f"The girders have only {count} field sections.", remedy)
    piers = {pier + 1 for first, last in framing.units for pier in range(first + 1, last)}
    if wrong := {stated.support for stated in spec.continuity} - piers:
        message = f"Support {min(wrong)} is not a pier that the girders run over."
        raise refusal("superstructure.continuity", message, "Correct the number.")
    return continuous_girders


def given_section(framing: SteelFraming, number: int) -> FieldSection:
    """The table of a field section; a blank one where none is stated."""
    return next((stated for stated in framing.spec.sections if stated.number == number), None) or FieldSection(
        number=number
    )


def stiffener_places_ft(continuous_girder: ContinuousGirder) -> Array:
    """The places at which any girder has a stiffener."""
    return continuous_girder.panels_ft(1)


def _refuse_misplaced(continuous_girder: ContinuousGirder) -> None:
    """Refuses stated cross frames, splices or stiffeners that are out of order or outside their span."""
    for stated, length in zip(continuous_girder.spans, continuous_girder.spans_ft, strict=True):
        for name in ("cross_frames", "splices", "stiffeners"):
            margin = 1 + (abs(continuous_girder.framing.stagger_ft) if name == "cross_frames" else 0.0)
            if np.any(np.diff([margin - 1, *(getattr(stated, name) or ()), length - margin + 1]) < 1):
                message = (
                    f"The {name.replace('_', ' ')} of span {stated.span} are out of order, or not within the span."
                )
                clear = continuous_girder.framing.job.design.notation.length(margin)
                remedy = f"Give rising distances from the first bearing, apart and at least {clear} from each bearing."
                raise refusal("superstructure.spans", message, remedy)
        if stated.end_stiffeners and stated is not continuous_girder.spans[-1]:
            remedy = "State start_stiffeners for the span ahead."
            raise refusal("superstructure.spans", f"The girders do not end with span {stated.span}.", remedy)


def _with_cross_frames(continuous_girder: ContinuousGirder) -> ContinuousGirder:
    """The girder with its cross frames in even bays.

    The bays at the supports are shorter by the stagger that lengthens them on one girder.
    """
    stagger, spacing = (
        abs(continuous_girder.framing.stagger_ft),
        continuous_girder.framing.standard.quantity("steel.cross_frames.spacing", "ft"),
    )

    def places(length: float) -> tuple[float, ...]:
        bays = max(2, ceil((length + stagger) / spacing - 1e-9))
        step = round_to((length + stagger) / bays, 0.25)
        first = round_to((length - (bays - 2) * step) / 2, 0.25)
        return tuple(first + step * number for number in range(bays - 1))

    spans = (
        stated.with_defaults(cross_frames=places(length))
        for stated, length in zip(continuous_girder.spans, continuous_girder.spans_ft, strict=True)
    )
    return replace(continuous_girder, spans=tuple(spans))


def _contraflexure_ft(continuous_girder: ContinuousGirder) -> list[float]:
    """The points of contraflexure on each side of each pier under a uniform load, kept within the usual range."""
    beam, found = Beam(continuous_girder.spans_ft), []
    negative_fractions = (
        negative_moment_region(beam, beam.sections(np.linspace(0.005, 0.995, 100))).reshape(-1, 2, 50).sum(axis=2) / 100
    )
    for span, (length, shares) in enumerate(
        zip(continuous_girder.spans_ft, negative_fractions.clip(*_SPLICE_RANGE), strict=True)
    ):
        if span > 0:
            found.append(continuous_girder.supports_ft[span] + shares[0] * length)
        if span < len(negative_fractions) - 1:
            found.append(continuous_girder.supports_ft[span + 1] - shares[1] * length)
    return found


def _clear_of(continuous_girder: ContinuousGirder, x_ft: float, clear_ft: float) -> float:
    """The whole foot of its span that is nearest to a place, and clear of every stiffener."""
    start = continuous_girder.supports_ft[np.searchsorted(continuous_girder.supports_ft, x_ft) - 1]
    choices = start + round(x_ft - start) + np.array(sorted(range(-8, 9), key=abs))
    gaps = np.abs(choices[:, None] - stiffener_places_ft(continuous_girder)).min(axis=1)
    return float(choices[np.minimum(gaps, clear_ft).round(6).argmax()])


def _with_splices(continuous_girder: ContinuousGirder) -> ContinuousGirder:
    """The girder with its field splices placed.

    They go at as few points of contraflexure as shipping allows, and then in any length that is still too long.
    """
    longest = continuous_girder.framing.standard.quantity("steel.framing.longest_section", "ft")
    start, end = continuous_girder.ends_ft
    free = [stated.splices is None for stated in continuous_girder.spans]
    points = [_clear_of(continuous_girder, x, SPLICE_CLEAR_FT) for x in _contraflexure_ft(continuous_girder)]
    points = [x for x in points if free[int(np.searchsorted(continuous_girder.supports_ft, x)) - 1]]
    fixed, kept = continuous_girder.places_ft("splices").tolist(), [start]
    for x, beyond in pairwise([*sorted(points + fixed), end]):
        if x in fixed or beyond - kept[-1] > longest:
            kept.append(x)
    for a, b in pairwise([*kept, end]):
        if b - a > longest:
            shares = (_ONE_SPLICE,) if (1 - _ONE_SPLICE) * (b - a) <= longest - SPLICE_CLEAR_FT else _TWO_SPLICES
            shares = (1 - _ONE_SPLICE,) if len(shares) == 1 and b == end and a != start else shares
            kept += [_clear_of(continuous_girder, a + share * (b - a), SPLICE_CLEAR_FT) for share in shares]
    spans = (
        stated.with_defaults(splices=tuple(round(x - a, 4) for x in sorted(kept) if a < x < b))
        for stated, (a, b) in zip(
            continuous_girder.spans, pairwise(continuous_girder.supports_ft.tolist()), strict=True
        )
    )
    return replace(continuous_girder, spans=tuple(spans))


def _shop_splices_ft(continuous_girder: ContinuousGirder) -> list[float]:
    """Where a flange may change: past the first brace from each pier, at contraflexure, and near the ends."""
    frames, reach = continuous_girder.places_ft("cross_frames"), abs(continuous_girder.framing.stagger_ft) + 2
    found = [
        _END_PLATE * continuous_girder.spans_ft[0],
        continuous_girder.supports_ft[-1] - _END_PLATE * continuous_girder.spans_ft[-1],
    ]
    for pier in continuous_girder.supports_ft[1:-1]:
        found += [*(frames[frames < pier][-1:] - reach), *(frames[frames > pier][:1] + reach)]
    inside = (
        x
        for x in (*found, *_contraflexure_ft(continuous_girder))
        if _END_CLEAR_FT < x < continuous_girder.supports_ft[-1] - _END_CLEAR_FT
    )
    return [_clear_of(continuous_girder, x, 1.0) for x in inside]


def _with_pieces(continuous_girder: ContinuousGirder, before: int) -> ContinuousGirder:
    """The girder cut into field sections, numbered on from `before`, each with the extents of its flange plates."""
    pieces, choices = [], _shop_splices_ft(continuous_girder)
    ends = [
        continuous_girder.ends_ft[0],
        *continuous_girder.places_ft("splices").tolist(),
        continuous_girder.ends_ft[1],
    ]
    for number, (start, end) in enumerate(pairwise(ends), before + 1):
        cuts = [start, end]
        for x in choices:
            if start < x < end and min(abs(x - cut) for cut in cuts) >= _SHORTEST_PLATE_FT:
                cuts.append(x)
        given = given_section(continuous_girder.framing, number)
        blank = [round_to(b - a, 1 / 12) for a, b in pairwise(sorted(cuts))][:-1]
        top, bottom = (
            _stated_strips(continuous_girder, number, getattr(given, side), start, end)
            or tuple(FlangeStrip(a, b, 0.0, 0.0) for a, b in _extents(start, blank, end))
            for side in SIDES
        )
        pieces.append(
            GirderPiece(number=number, start_ft=start, end_ft=end, web_in=given.web_in or 0, top=top, bottom=bottom)
        )
    return replace(continuous_girder, pieces=tuple(pieces))


def _extents(start_ft: float, lengths_ft: list[float], end_ft: float) -> list[tuple[float, float]]:
    """The start and the end of each plate, from the lengths of all but the last."""
    return list(pairwise([start_ft, *(start_ft + np.cumsum(lengths_ft)).round(6).tolist(), end_ft]))


def _stated_strips(
    continuous_girder: ContinuousGirder, number: int, plates: tuple[FlangePlate, ...], start: float, end: float
) -> tuple[FlangeStrip, ...]:
    """The stated plates of one flange of a field section, which must make up its length."""
    if not plates:
        return ()
    lengths = [plate.length_ft or 0.0 for plate in plates]
    rest = end - start - sum(lengths[:-1])
    if not all(lengths[:-1]) or rest < 1 or (lengths[-1] and abs(lengths[-1] - rest) > 0.1):
        length = continuous_girder.framing.job.design.notation.length(end - start)
        message = f"The plates of a flange do not make up field section {number}, which is {length} long."
        raise refusal("superstructure.sections", message, "Give the length of each plate but the last.")
    extents = _extents(start, lengths[:-1], end)
    return tuple(
        FlangeStrip(a, b, plate.width_in, plate.thickness_in) for (a, b), plate in zip(extents, plates, strict=True)
    )
