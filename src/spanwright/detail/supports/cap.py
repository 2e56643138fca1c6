"""The solid that carries the seats: a cap, an abutment's body or a wall, with its steps."""

from collections.abc import Sequence

import numpy as np

from spanwright.detail.supports.detailer import SupportDetailer, to_world
from spanwright.geometry.frame import WORLD
from spanwright.geometry.solid import Solid, box, prism, union
from spanwright.geometry.sweep import sweep, with_crown
from spanwright.model.elements import Element, Kind
from spanwright.model.supports.facts import SupportFacts
from spanwright.model.supports.members import CapFacts
from spanwright.model.supports.shapes import CapShape, Pair

_TOUCH_FT3 = 0.05  # solids that share less than this are taken to touch, and not to overlap
_OVERRUN_FT = 10.0  # by which a cutting solid overruns what it cuts
_NUDGE_FT = 0.1  # keeps the faces and edges of a cutting solid off those of what it cuts
_CHORDS_ACROSS_A_CURVE = 6  # with which a skewed cap follows the soffit of a curved slab
_JOINT_SEARCH_FT, _JOINT_STEPS_PER_FT = 20, 4  # each way from the middle of a body. Drafting choice


def add_cap(detailer: SupportDetailer, name: str, kind: Kind, concrete_piles: Sequence[Solid] = ()) -> Element:
    """Adds the concrete that carries the seats, less the heads of any concrete piles in it."""
    support, cap = detailer.support, detailer.support.cap
    solid = _trimmed_to_slab(detailer) if cap.direct else to_world(support, _stepped(cap))
    if cap.level_x_ft and cap.end_rise_ft:
        for knee_ft, tip_ft in zip(cap.level_x_ft, cap.x_ft, strict=True):
            upward = np.array([-cap.end_rise_ft / (tip_ft - knee_ft), 0.0, 1.0]) @ support.frame.axes
            solid = solid.beyond(support.frame.at(knee_ft, 0.0, cap.bottom_ft), upward)
    return detailer.add_element(
        name,
        kind,
        solid - union(concrete_piles) if concrete_piles else solid,
        length_ft=cap.length_ft,
        member=detailer.full_name(name),
        facts=CapFacts(
            width_ft=cap.width_ft,
            depth_ft=cap.depth_ft,
            bottom_elevation_ft=cap.bottom_ft,
            construction_joint_ft=_construction_joint_ft(detailer) if support.spec.is_abutment else None,
            noun=name,
        ),
    )


def _up_to_soffit(support: SupportFacts) -> Solid:
    """The solid of a cap whose top is the soffit of the slab."""
    cap, layout, frame = support.cap, support.layout, support.frame
    highest_ft = float(layout.deck_over(frame.at(*np.array(cap.outline_ft).T)).max()) + _OVERRUN_FT
    left_ft, right_ft = support.deck_edges_ft()
    across_ft = (left_ft - _OVERRUN_FT, right_ft + _OVERRUN_FT)
    between = np.linspace(*across_ft, _CHORDS_ACROSS_A_CURVE + 1)[1:-1] + _NUDGE_FT if layout.max_curvature else ()
    offsets = sorted({*with_crown(layout, *across_ft), *between})
    soffit = [(offset, -support.superstructure_depth_ft) for offset in offsets]
    floor = [(offset, cap.bottom_ft - highest_ft) for offset in offsets[::-1]]
    below = sweep(
        layout, soffit + floor, frame.moved(y=cap.y_ft[0] - _NUDGE_FT), frame.moved(y=cap.y_ft[1] + _NUDGE_FT)
    )
    return below & prism(frame, cap.outline_ft, cap.bottom_ft, highest_ft)


def _trimmed_to_slab(detailer: SupportDetailer) -> Solid:
    """The solid of a cap under a cast slab, less any overlap: a warped deck's chords are not those of the cap."""
    solid = _up_to_soffit(detailer.support)
    overhead = [
        element.solid
        for element in detailer.into.elements
        if element.kind is Kind.DECK or (element.kind is Kind.DIAPHRAGM and element.support == detailer.index)
    ]
    return solid - union(overhead) if any((solid & slab).volume_ft3 > _TOUCH_FT3 for slab in overhead) else solid


def step_blocks(cap: CapShape) -> Solid:
    """Everything under the steps, in local coordinates. It overruns the outline, so as to share no face with it."""

    def overrun(extent_ft: Pair, cap_ft: Pair) -> Pair:
        low, high = extent_ft
        return (
            low - _OVERRUN_FT if low <= cap_ft[0] + 1e-6 else low,
            high + _OVERRUN_FT if high >= cap_ft[1] - 1e-6 else high,
        )

    def block(x_ft: Pair, y_ft: Pair, top_ft: float) -> Solid:
        return box(WORLD, overrun(x_ft, cap.x_ft), overrun(y_ft, cap.y_ft), (cap.bottom_ft - 1, top_ft))

    steps = [block(step.x_ft, step.y_ft, step.elevation_ft) for step in cap.steps]
    return union([block(cap.x_ft, cap.y_ft, cap.top_ft), *steps])


def _stepped(cap: CapShape) -> Solid:
    """The solid of a cap with level steps, in local coordinates."""
    highest_ft = max(step.elevation_ft for step in cap.steps)
    return step_blocks(cap) & prism(WORLD, cap.outline_ft, cap.bottom_ft, highest_ft + 1)


def _construction_joint_ft(detailer: SupportDetailer) -> float | None:
    """x of the keyed joint in a long body: the place nearest its middle that is clear of piles and bearings."""
    support, cap, standard = detailer.support, detailer.support.cap, detailer.standard
    if cap.length_ft <= standard.quantity("details.body.longest_pour", "ft"):
        return None
    steps = _JOINT_SEARCH_FT * _JOINT_STEPS_PER_FT
    x = round(sum(cap.x_ft) / 2) + np.array(sorted(range(-steps, steps + 1), key=abs)) / _JOINT_STEPS_PER_FT
    is_clear = np.ones(len(x), bool)
    for seat in () if cap.direct else support.seats:
        is_clear &= np.abs(x - seat.x_ft) >= seat.reach_ft[0] + standard.quantity("details.body.joint_to_bearing", "ft")
    if support.pile_data and support.has_piles_in_cap:
        clear_ft = support.pile_data.section.width_in / 24 + standard.quantity("details.body.joint_to_pile", "ft")
        is_clear &= np.abs(x[:, None] - [pile.x_ft for pile in support.piles]).min(axis=1) >= clear_ft
    return float(x[is_clear.argmax()])
