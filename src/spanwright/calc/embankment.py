"""Approach fill, where the ground is too low for an abutment that sits at the top of a slope."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from spanwright.calc.findings import Findings
from spanwright.calc.job import Job
from spanwright.calc.results import SuperstructureResult
from spanwright.calc.supports.context import SupportContext
from spanwright.design.supports.parts import StubAbutment
from spanwright.errors import refusal
from spanwright.geometry.crossing import crossing_strips
from spanwright.geometry.frame import Array
from spanwright.model.checks import Check
from spanwright.units.rounding import round_down

_FAR_FT = 1000.0  # below the berm, where any slope has met the ground


def with_fill(job: Job, superstructure: SuperstructureResult) -> tuple[Job, Findings]:
    """The job with its fill stated and added to its ground."""
    supports, ground = list(job.design.supports), job.layout.ground_ft
    checks: list[Check] = []
    notices: list[str] = []
    toes: list[float] = []
    for index in (0, len(supports) - 1):
        context, spec = SupportContext(job, superstructure, index), supports[index]
        if not isinstance(spec, StubAbutment) or (berm := _berm_ft(context, spec)) is None:
            continue
        supports[index] = spec.replace(fill_elevation_ft=berm)
        fill = _surface(context, berm)
        toe = _toe_ft(context, fill)
        ground = _higher_of(ground, fill)
        checks += _toe_checks(context, toe)
        toes.append(toe)
        notices.append(_notice(context, berm, toe))
    if not notices:
        return job, Findings()
    if len(toes) == 2:
        checks.append(_toes_apart(job, toes))
    filled = Job(job.design.replace(supports=tuple(supports)), job.standard, replace(job.layout, ground_ft=ground))
    return filled, Findings(checks=tuple(checks), warnings=tuple(notices))


def _berm_ft(context: SupportContext, spec: StubAbutment) -> float | None:
    standard, layout = context.standard, context.job.layout
    rules = context.job.design.supports[context.index].type.replace("-", "_")
    ground, highest = context.ground_ft, context.seat_ft - standard.quantity("abutment.berm_below_seat", "ft")
    if (stated := spec.fill_elevation_ft) is not None:
        if stated > highest:
            remedy = f"Keep it below {context.job.design.notation.elevation(highest)}, or leave it out."
            raise refusal(f"{context.key}.fill_elevation", "The fill would bury the seats.", remedy)
        return stated if stated > ground else None
    cover, usual = (standard.quantity(f"{rules}.{name}", "ft") for name in ("ground_cover", "cap_depth"))
    too_deep = context.seat_ft - ground + cover > standard.quantity("abutment.greatest_depth", "ft")
    road = float(layout.point_on(context.line.frame, layout.edges_ft)[:, 2].max())
    wing = standard.number("wings.fill_slope") * (road - ground) - standard.quantity(f"{rules}.cap_width", "ft")
    too_long = wing > standard.quantity("wings.greatest_length", "ft") and not spec.wings.walls_beyond
    berm = round_down(min(highest, context.seat_ft - usual + cover + 0.25), 0.25)
    return berm if (too_deep or too_long) and berm > ground else None


def _surface(context: SupportContext, berm_ft: float) -> Array:
    """Stations and elevations of the berm's edge and a point far down its slope."""
    standard, along = context.standard, context.span_side / context.skew_sin_cos[1]
    level = standard.quantity("details.slope.berm", "ft") + standard.quantity("embankment.front_face", "ft")
    edge = context.line.station_ft + along * level
    foot = edge + along * standard.number("embankment.slope") * _FAR_FT
    return np.array(sorted([(edge, berm_ft), (foot, berm_ft - _FAR_FT)]))


def _meetings(ground: Array, fill: Array) -> tuple[Array, Array]:
    """The stations of the corners of both lines, and those where they cross."""
    corners = np.union1d(ground[:, 0], fill[:, 0])
    depth = np.interp(corners, *fill.T) - np.interp(corners, *ground.T)
    at = np.flatnonzero((depth[:-1] > 0) != (depth[1:] > 0))
    return corners, corners[at] + np.diff(corners)[at] * depth[at] / (depth[at] - depth[at + 1])


def _higher_of(ground: Array, fill: Array) -> Array:
    corners, crossings = _meetings(ground, fill)
    stations = np.union1d(corners[(corners >= ground[0, 0]) & (corners <= ground[-1, 0])], crossings)
    return np.column_stack([stations, np.maximum(np.interp(stations, *ground.T), np.interp(stations, *fill.T))])


def _toe_ft(context: SupportContext, fill: Array) -> float:
    """How far along the road the fill reaches from the bearing line."""
    ahead = context.span_side * (_meetings(context.job.layout.ground_ft, fill)[1] - context.line.station_ft)
    return float(ahead[ahead > 0].min())


def _toe_checks(context: SupportContext, toe_ft: float) -> Iterator[Check]:
    job = context.job
    edges = np.array([strip.stations_ft for strip in crossing_strips(job.design, job.layout)]).reshape(-1, 2)
    ahead = context.span_side * (edges - context.line.station_ft)
    if len(ahead := ahead[ahead.max(axis=1) > 0]):
        room = max(0.0, float(ahead.min()))
        yield Check(
            member=f"{context.line.name} fill",
            name="Toe clear of the crossing",
            clause="LRFD 2.3.3",
            demand=toe_ft,
            capacity=room,
            unit="ft",
            formula="bearing line to toe <= bearing line to crossing",
            working=f"{toe_ft:.2f} <= {room:.2f}",
            remedy="Lengthen the bridge, use a seat abutment, or correct site.ground and site.crossing.stations.",
            detailing=True,
        )


def _toes_apart(job: Job, toes_ft: list[float]) -> Check:
    """Fills that meet close the opening that the bridge is there to leave."""
    length = sum(job.layout.spans_ft)
    return Check(
        member="bridge",
        name="Approach fills do not meet",
        clause="LRFD 2.6.4.3" if job.design.site.crossing.type == "stream" else "LRFD 2.3.3",
        demand=sum(toes_ft),
        capacity=length,
        unit="ft",
        formula="reach of one fill + reach of the other <= length between bearing lines",
        working=f"{toes_ft[0]:.2f} + {toes_ft[1]:.2f} <= {length:.2f}",
        remedy="Lengthen the bridge, use seat abutments, or correct site.ground.",
        detailing=True,
    )


def _notice(context: SupportContext, berm_ft: float, toe_ft: float) -> str:
    words = context.job.design.notation
    toe = context.job.layout.horizontal.posted(context.line.station_ft + context.span_side * toe_ft)
    return (
        f"{context.line.name} stands on approach fill, built up from site.ground at "
        f"{words.elevation(context.ground_ft)} to a berm at {words.elevation(berm_ft)}, with its toe at "
        f"{words.station(toe)}. The fill is drawn but not paid for; its settlement, its drag on the piles and its "
        "effect on any waterway are not checked."
    )
