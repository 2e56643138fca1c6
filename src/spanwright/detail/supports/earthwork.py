"""Excavation, backfill, waterproofing and drainage."""

import numpy as np

from spanwright.detail.supports.cap import ends_at
from spanwright.detail.supports.detailer import SupportDetailer
from spanwright.geometry.bends import leg_lengths
from spanwright.geometry.frame import Array, xyz
from spanwright.geometry.solid import circle, loft
from spanwright.model.elements import Kind, Material, Substance
from spanwright.model.structure import Assembly

_DRAIN_SIDES = 12


def _length(site: SupportDetailer, feet: float) -> str:
    notation = site.calculation.design.notation
    return notation.length(feet) + (" mm" if notation.si else "")


def measure_excavation(site: SupportDetailer, into: Assembly) -> None:
    """Nothing is dug for a bent whose cap stands above the ground, or for a column on a shaft."""
    result, room = site.result, site.standard.quantity("details.earthwork.working_room", "ft")
    dug = [(f.x_ft, f.y_ft, f.z_ft[0]) for f in result.footings] or [
        (result.cap.x_ft, result.cap.y_ft, result.cap.bottom_ft)
    ]
    ground = max(result.ground_ft, float(site.layout.ground(site.layout.supports[site.index].station_ft)))
    volume = sum((x[1] - x[0] + 2 * room) * (y[1] - y[0] + 2 * room) * max(ground - z, 0.0) for x, y, z in dug)
    if volume:
        rule = f"Plumb sides {_length(site, room)} outside the concrete, from its underside up to the finished ground."
        site.measure(into, "excavation", rule, volume_ft3=volume)


def _heel_ft(site: SupportDetailer) -> float:
    """y of the rearmost concrete of the body or its footing."""
    footings = site.result.footings
    return footings[0].y_ft[site.toward_span < 0] if footings else site.faces_ft[0]


def backfill_section(site: SupportDetailer) -> Array:
    """Its outline in y and z, square to the abutment, under the mean level of the road."""
    standard, back, away, heel = site.standard, site.faces_ft[0], -site.toward_span, _heel_ft(site)
    surface = site.layout.point_on(site.frame.moved(y=back), np.linspace(*site.layout.edges_ft, 41))[:, 2]
    top = float(surface.mean()) - standard.quantity("details.earthwork.pavement", "ft")
    foot = heel + away * standard.quantity("details.earthwork.backfill_base", "ft")
    crest = foot + away * standard.number("details.earthwork.backfill_slope") * (top - site.base_ft)
    ledge = site.result.cap.bottom_ft
    over_heel = [(back, ledge), (heel, ledge)] if site.result.footings else []
    return np.array([(back, top), *over_heel, (heel, site.base_ft), (foot, site.base_ft), (crest, top)])


def _between_wings(site: SupportDetailer) -> Array:
    """World points on the deck surface where the inner faces of the wings meet the back face."""
    offsets = [wing.offsets_ft[1] for wing in site.result.wings] or site.layout.edges_ft
    return site.layout.point_on(site.frame.moved(y=site.faces_ft[0]), offsets)


def measure_backfill(site: SupportDetailer, into: Assembly) -> None:
    standard, (y, z) = site.standard, backfill_section(site).T
    area = abs(float(y @ np.roll(z, -1) - z @ np.roll(y, -1))) / 2
    length = float(np.ptp(site.frame.local(_between_wings(site))[:, 0]))
    base, under = (standard.quantity(f"details.earthwork.{name}", "ft") for name in ("backfill_base", "pavement"))
    rule = (
        f"Between the wings: {_length(site, base)} wide behind the base, rising at "
        f"{standard.number('details.earthwork.backfill_slope'):g} to 1 to {_length(site, under)} under the road."
    )
    site.measure(into, "backfill", rule, volume_ft3=area * length)


def measure_membrane(site: SupportDetailer, into: Assembly) -> None:
    if not site.standard.has("details.drain.membrane"):
        return
    width, cap = site.standard.quantity("details.drain.membrane", "ft"), site.result.cap
    corners = site.frame.local(_between_wings(site))
    length, joints = float(np.ptp(corners[:, 0])), "the joint at the seats"
    if site.result.backwall is None:
        length += float((corners[:, 2] - cap.top_ft).sum())
        joints += ", and up the joint at each wing"
    if cap.length_ft > site.standard.quantity("details.body.longest_pour", "ft"):
        length += cap.depth_ft
        joints += ", and down the construction joint"
    rule = f"A strip {_length(site, width)} wide on the back face, along {joints}."
    site.measure(into, "membrane", rule, length_ft=length, area_ft2=length * width)


def add_underdrain(site: SupportDetailer, into: Assembly) -> None:
    """Behind the base, falling both ways from the middle and passing under the wings."""
    standard, cap = site.standard, site.result.cap
    diameter, outlet = (standard.quantity(f"details.drain.{name}", "ft") for name in ("diameter", "outlet"))
    y = _heel_ft(site) - site.toward_span * (0.5 + diameter / 2)
    left, right = (float(end) for end in ends_at(cap, y))
    x = np.array([left - outlet, (left + right) / 2, right + outlet])
    crest = min([site.base_ft + diameter, *(wing.root_bottom_ft for wing in site.result.wings)]) - diameter / 2
    axis = xyz(x, y, crest - np.abs(x - x[1]) * standard.quantity("details.drain.fall", "ft/ft"))
    site.element(
        into,
        "underdrain",
        Kind.UNDERDRAIN,
        loft(site.frame.world(axis[:, None] + xyz(0.0, *circle(diameter, _DRAIN_SIDES).T))),
        material=Material(Substance.PLASTIC),
        work="underdrain",
        variant="",
        length_ft=float(leg_lengths(axis).sum()),
        legacy={"diameter_in": diameter * 12, "high_invert_elevation_ft": crest - diameter / 2},
    )
