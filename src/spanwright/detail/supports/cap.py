"""The solid of a cap or of an abutment's body, with its stepped seats."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from spanwright.detail.supports.detailer import SupportDetailer
from spanwright.geometry.frame import WORLD, Array
from spanwright.geometry.solid import Solid, box, prism, union
from spanwright.geometry.sweep import sweep, with_crown
from spanwright.model.elements import Element, Kind
from spanwright.model.structure import Assembly
from spanwright.model.supports.shapes import CapShape

_TOUCH_FT3 = 0.05
_PAST_FT = 10.0  # by which a cutting solid overruns what it cuts


def add_cap(site: SupportDetailer, into: Assembly, name: str, kind: Kind, heads: Sequence[Solid]) -> Element:
    """`heads` are the concrete piles, whose volume it does not include."""
    cap = site.result.cap
    solid = _under_slab(site, into) if cap.direct else site.placed(_stepped(cap))
    for knee, tip in zip(cap.level_x_ft, cap.x_ft, strict=True) if cap.level_x_ft and cap.end_rise_ft else ():
        upward = np.array([-cap.end_rise_ft / (tip - knee), 0.0, 1.0]) @ site.frame.axes
        solid = solid.beyond(site.frame.at(knee, 0.0, cap.bottom_ft), upward)
    properties = {"width_ft": cap.width_ft, "depth_ft": cap.depth_ft, "bottom_elevation_ft": cap.bottom_ft}
    if site.result.spec.is_abutment and (joint := _construction_joint(site)) is not None:
        properties["construction_joint_ft"] = joint
    return site.element(
        into,
        name,
        kind,
        solid - union(heads) if heads else solid,
        length_ft=cap.length_ft,
        member=site.member(name),
        legacy=properties,
    )


def ends_at(cap: CapShape, y_ft: ArrayLike) -> tuple[Array, Array]:
    """x of the left end and of the right end."""
    y = np.asarray(y_ft, float)
    return cap.x_ft[0] + cap.end_slopes[0] * y, cap.x_ft[1] + cap.end_slopes[1] * y


def whole_section(cap: CapShape) -> tuple[float, float]:
    """The range of x in which a square section meets both faces."""
    left, right = ends_at(cap, cap.y_ft)
    return float(left.max()), float(right.min())


def top_at(site: SupportDetailer, x_ft: ArrayLike, y_ft: ArrayLike) -> Array:
    """Elevation of the top of the cap."""
    cap = site.result.cap
    x, y = np.broadcast_arrays(np.asarray(x_ft, float), np.asarray(y_ft, float))
    if cap.direct:
        return site.layout.deck_over(site.frame.at(x, y)) - site.reactions.depth_ft
    top = np.full(x.shape, cap.top_ft)
    for step in cap.steps:
        on = (x >= step.x_ft[0]) & (x <= step.x_ft[1]) & (y >= step.y_ft[0]) & (y <= step.y_ft[1])
        top = np.where(on, np.maximum(top, step.elevation_ft), top)
    return top


def _under_soffit(site: SupportDetailer) -> Solid:
    """A cap whose top is the soffit of the slab."""
    cap, layout = site.result.cap, site.layout
    y_ft, outline, depth_ft, bottom_ft = cap.y_ft, cap.outline_ft, site.reactions.depth_ft, cap.bottom_ft
    highest = float(layout.deck_over(site.frame.at(*np.array(outline).T)).max()) + _PAST_FT
    across = (layout.edges_ft[0] - _PAST_FT, layout.edges_ft[1] + _PAST_FT)
    planes = (site.frame.moved(y=y_ft[0] - 0.1), site.frame.moved(y=y_ft[1] + 0.1))
    offsets = sorted(
        {*with_crown(layout, *across), *(np.linspace(*across, 7)[1:-1] + 0.1 if layout.max_curvature else ())}
    )
    section = [(offset, -depth_ft) for offset in offsets] + [(offset, bottom_ft - highest) for offset in offsets[::-1]]
    below = sweep(layout, section, *planes)
    return below & prism(site.frame, outline, bottom_ft, highest)


def _under_slab(site: SupportDetailer, into: Assembly) -> Solid:
    """Where the deck is warped, its chords are not those of the cap, and so the two are trimmed to meet."""
    solid = _under_soffit(site)
    over = [
        e.solid for e in into.elements if e.kind is Kind.DECK or (e.kind is Kind.DIAPHRAGM and e.support == site.index)
    ]
    return solid - union(over) if any((solid & one).volume_ft3 > _TOUCH_FT3 for one in over) else solid


def step_blocks(cap: CapShape) -> Solid:
    """Everything under the steps, in local coordinates. It overruns the outline, so as to share no face with it."""

    def overrun(pair: tuple[float, float], limits: tuple[float, float]) -> tuple[float, float]:
        return pair[0] - _PAST_FT * (pair[0] <= limits[0] + 1e-6), pair[1] + _PAST_FT * (pair[1] >= limits[1] - 1e-6)

    low = cap.bottom_ft - 1
    blocks = [box(WORLD, overrun(cap.x_ft, cap.x_ft), overrun(cap.y_ft, cap.y_ft), (low, cap.top_ft))]
    blocks += [
        box(WORLD, overrun(step.x_ft, cap.x_ft), overrun(step.y_ft, cap.y_ft), (low, step.elevation_ft))
        for step in cap.steps
    ]
    return union(blocks)


def _stepped(cap: CapShape) -> Solid:
    highest = max(step.elevation_ft for step in cap.steps)
    return step_blocks(cap) & prism(WORLD, cap.outline_ft, cap.bottom_ft, highest + 1)


def _construction_joint(site: SupportDetailer) -> float | None:
    """x of the keyed joint in a long body: the place nearest its middle that is clear of piles and bearings."""
    cap, standard, data = site.result.cap, site.standard, site.result.pile_data
    if cap.length_ft <= standard.quantity("details.body.longest_pour", "ft"):
        return None
    x = round(sum(cap.x_ft) / 2) + np.array(sorted(range(-80, 81), key=abs)) / 4
    clear = np.ones(len(x), bool)
    for seat in () if cap.direct else site.reactions.seats:
        clear &= np.abs(x - seat.x_ft) >= seat.reach_ft[0] + standard.quantity("details.body.joint_to_bearing", "ft")
    if data and not site.result.footings:
        room = data.section.width_in / 24 + standard.quantity("details.body.joint_to_pile", "ft")
        clear &= np.abs(x[:, None] - [pile.x_ft for pile in site.result.piles]).min(axis=1) >= room
    return float(x[clear.argmax()])
