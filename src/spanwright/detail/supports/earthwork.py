"""Excavation, backfill, waterproofing and drainage."""

import numpy as np

from spanwright.detail.supports.detailer import SupportDetailer
from spanwright.geometry.bends import leg_lengths
from spanwright.geometry.frame import Array, xyz
from spanwright.geometry.solid import circle, loft
from spanwright.model.elements import Kind, Material, Substance
from spanwright.model.supports.facts import SupportFacts
from spanwright.model.supports.members import UnderdrainFacts
from spanwright.model.supports.shapes import Pair

_DRAIN_SIDES = 12  # of the polygon that stands for the pipe
_DRAIN_CLEAR_FT = 0.5  # behind the heel. Drafting choice
_ROAD_SAMPLES = 41  # across the deck, for the mean level of the road


def _length_text(detailer: SupportDetailer, length_ft: float) -> str:
    """A length with its unit, for the words of a measuring rule."""
    notation = detailer.calculation.design.notation
    return notation.length(length_ft) + (" mm" if notation.si else "")


def measure_excavation(detailer: SupportDetailer) -> None:
    """Adds the excavation for each footing, or else for the cap. A cap that stands above the ground needs none."""
    support, cap = detailer.support, detailer.support.cap
    margin_ft = detailer.standard.quantity("details.earthwork.working_room", "ft")
    bases = [(footing.x_ft, footing.y_ft, footing.z_ft[0]) for footing in support.footings]
    ground_ft = max(support.ground_ft, float(detailer.layout.ground(support.line.station_ft)))
    volume_ft3 = sum(
        (right - left + 2 * margin_ft) * (high - low + 2 * margin_ft) * max(ground_ft - bottom_ft, 0.0)
        for (left, right), (low, high), bottom_ft in bases or [(cap.x_ft, cap.y_ft, cap.bottom_ft)]
    )
    if volume_ft3:
        margin = _length_text(detailer, margin_ft)
        rule = f"Plumb sides {margin} outside the concrete, from its underside up to the finished ground."
        detailer.add_measure("excavation", rule, volume_ft3=volume_ft3)


def _heel_ft(support: SupportFacts) -> float:
    """y of the rearmost concrete of an abutment's body or its footing."""
    return support.back_and_front(support.footings[0].y_ft)[0] if support.footings else support.back_face_ft


def _backfill_outline_ft(detailer: SupportDetailer) -> tuple[Pair, ...]:
    """y and z round the backfill, square to the abutment and under the mean level of the road."""
    support, standard = detailer.support, detailer.standard
    back_ft, heel_ft, base_ft, away = support.back_face_ft, _heel_ft(support), support.base_ft, -support.span_side
    offsets_ft = np.linspace(*support.deck_edges_ft(back_ft), _ROAD_SAMPLES)
    road_ft = float(detailer.layout.point_on(support.frame.moved(y=back_ft), offsets_ft)[:, 2].mean())
    top_ft = road_ft - standard.quantity("details.earthwork.pavement", "ft")
    foot_ft = heel_ft + away * standard.quantity("details.earthwork.backfill_base", "ft")
    crest_ft = foot_ft + away * standard.number("details.earthwork.backfill_slope") * (top_ft - base_ft)
    over_heel = [(back_ft, support.cap.bottom_ft), (heel_ft, support.cap.bottom_ft)] if support.footings else []
    return ((back_ft, top_ft), *over_heel, (heel_ft, base_ft), (foot_ft, base_ft), (crest_ft, top_ft))


def _wing_corners(support: SupportFacts) -> Array:
    """The local points on the deck surface where the inner faces of the wings meet the back face."""
    offsets_ft = [wing.offsets_ft[1] for wing in support.wings] or support.deck_edges_ft(support.back_face_ft)
    return support.frame.local(support.layout.point_on(support.frame.moved(y=support.back_face_ft), offsets_ft))


def measure_backfill(detailer: SupportDetailer) -> None:
    """Adds the backfill between the wings, and records its outline for the sheets."""
    standard, outline_ft = detailer.standard, _backfill_outline_ft(detailer)
    y, z = np.array(outline_ft).T
    area_ft2 = abs(float(y @ np.roll(z, -1) - z @ np.roll(y, -1))) / 2
    length_ft = float(np.ptp(_wing_corners(detailer.support)[:, 0]))
    base = _length_text(detailer, standard.quantity("details.earthwork.backfill_base", "ft"))
    pavement = _length_text(detailer, standard.quantity("details.earthwork.pavement", "ft"))
    rule = (
        f"Between the wings: {base} wide behind the base, rising at "
        f"{standard.number('details.earthwork.backfill_slope'):g} to 1 to {pavement} under the road."
    )
    detailer.add_measure("backfill", rule, volume_ft3=area_ft2 * length_ft)
    detailer.record(backfill_ft=outline_ft)


def measure_membrane(detailer: SupportDetailer) -> None:
    """Adds the waterproofing over the joints in the back face, where the standard has any."""
    support, standard, cap = detailer.support, detailer.standard, detailer.support.cap
    if not standard.has("details.drain.membrane"):
        return
    width_ft, corners = standard.quantity("details.drain.membrane", "ft"), _wing_corners(support)
    length_ft, joints = float(np.ptp(corners[:, 0])), "the joint at the seats"
    if support.backwall is None:
        length_ft += float((corners[:, 2] - cap.top_ft).sum())
        joints += ", and up the joint at each wing"
    if cap.length_ft > standard.quantity("details.body.longest_pour", "ft"):
        length_ft += cap.depth_ft
        joints += ", and down the construction joint"
    rule = f"A strip {_length_text(detailer, width_ft)} wide on the back face, along {joints}."
    detailer.add_measure("membrane", rule, length_ft=length_ft, area_ft2=length_ft * width_ft)


def add_underdrain(detailer: SupportDetailer) -> None:
    """Adds a pipe behind the base, which falls both ways from the middle and passes under the wings."""
    support, standard = detailer.support, detailer.standard
    pipe_ft, outlet_ft = (standard.quantity(f"details.drain.{name}", "ft") for name in ("diameter", "outlet"))
    y_ft = _heel_ft(support) - support.span_side * (_DRAIN_CLEAR_FT + pipe_ft / 2)
    left_ft, right_ft = map(float, support.cap.ends_ft(y_ft))
    x = np.array([left_ft - outlet_ft, (left_ft + right_ft) / 2, right_ft + outlet_ft])
    summit_ft = min([support.base_ft + pipe_ft, *(wing.root_bottom_ft for wing in support.wings)]) - pipe_ft / 2
    axis = xyz(x, y_ft, summit_ft - np.abs(x - x[1]) * standard.quantity("details.drain.fall", "ft/ft"))
    detailer.add_element(
        "underdrain",
        Kind.UNDERDRAIN,
        loft(support.frame.world(axis[:, None] + xyz(0.0, *circle(pipe_ft, _DRAIN_SIDES).T))),
        material=Material(Substance.PLASTIC),
        work="underdrain",
        variant="",
        length_ft=float(leg_lengths(axis).sum()),
        facts=UnderdrainFacts(diameter_in=pipe_ft * 12, high_invert_elevation_ft=summit_ft - pipe_ft / 2),
    )
