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
_BERM_STEP_FT = 0.25  # a designed berm is a multiple of this, and gives up to this much more than the least cover


def with_fill(job: Job, superstructure: SuperstructureResult) -> tuple[Job, Findings]:
    """The job with any approach fill stated and added to its ground; and the checks and warnings of that fill."""
    supports, ground = list(job.design.supports), job.layout.ground_ft
    checks: list[Check] = []
    notices: list[str] = []
    toes_ft: list[float] = []
    for index in (0, len(supports) - 1):
        context, spec = SupportContext(job, superstructure, index), supports[index]
        if not isinstance(spec, StubAbutment) or (berm_ft := _berm_ft(context, spec)) is None:
            continue
        supports[index] = spec.replace(fill_elevation_ft=berm_ft)
        fill = _surface(context, berm_ft)
        toe_ft = _toe_ft(context, fill)
        ground = _higher_of(ground, fill)
        checks += _toe_checks(context, toe_ft)
        toes_ft.append(toe_ft)
        notices.append(_notice(context, berm_ft, toe_ft))
    if not notices:
        return job, Findings()
    if len(toes_ft) == 2:
        checks.append(_toes_apart(job, toes_ft))
    filled = Job(job.design.replace(supports=tuple(supports)), job.standard, replace(job.layout, ground_ft=ground))
    return filled, Findings(checks=tuple(checks), warnings=tuple(notices))


def _berm_ft(context: SupportContext, spec: StubAbutment) -> float | None:
    """The elevation of the berm of an abutment's fill; None if it stands on the ground as it is.

    Where none is stated, there is fill only if the body would be too deep, or the wings too long, without it.
    """
    standard, rules = context.standard, spec.rule_table
    ground, highest_ft = context.ground_ft, context.seat_ft - standard.quantity("abutment.berm_below_seat", "ft")
    if (stated_ft := spec.fill_elevation_ft) is not None:
        if stated_ft > highest_ft:
            remedy = f"Keep it below {context.notation.elevation(highest_ft)}, or leave it out."
            raise refusal(f"{context.key}.fill_elevation", "The fill would bury the seats.", remedy)
        return stated_ft if stated_ft > ground else None
    cover_ft, usual_depth_ft = (standard.quantity(f"{rules}.{name}", "ft") for name in ("ground_cover", "cap_depth"))
    too_deep = context.seat_ft - ground + cover_ft > standard.quantity("abutment.greatest_depth", "ft")
    road_ft = float(context.job.layout.point_on(context.frame, context.deck_section.edges_ft)[:, 2].max())
    wing_length_ft = standard.number("wings.fill_slope") * (road_ft - ground) - standard.quantity(
        f"{rules}.cap_width", "ft"
    )
    too_long = wing_length_ft > standard.quantity("wings.greatest_length", "ft") and not spec.wings.walls_beyond
    berm_ft = round_down(min(highest_ft, context.seat_ft - usual_depth_ft + cover_ft + _BERM_STEP_FT), _BERM_STEP_FT)
    return berm_ft if (too_deep or too_long) and berm_ft > ground else None


def _surface(context: SupportContext, berm_ft: float) -> Array:
    """A fill's surface, as rows of station and elevation: the edge of its berm, and a point far down its slope."""
    standard, along = context.standard, context.span_side / context.skew_sin_cos[1]
    berm_width_ft = standard.quantity("details.slope.berm", "ft") + standard.quantity("embankment.front_face", "ft")
    edge = context.station_ft + along * berm_width_ft
    foot = edge + along * standard.number("embankment.slope") * _FAR_FT
    return np.array(sorted([(edge, berm_ft), (foot, berm_ft - _FAR_FT)]))


def _corners_and_crossings(ground: Array, fill: Array) -> tuple[Array, Array]:
    """The stations of the corners of the ground and of the fill, and the stations at which the two cross."""
    corners = np.union1d(ground[:, 0], fill[:, 0])
    depth = np.interp(corners, *fill.T) - np.interp(corners, *ground.T)
    at = np.flatnonzero((depth[:-1] > 0) != (depth[1:] > 0))
    return corners, corners[at] + np.diff(corners)[at] * depth[at] / (depth[at] - depth[at + 1])


def _higher_of(ground: Array, fill: Array) -> Array:
    """The ground with a fill on it, as rows of station and elevation."""
    corners, crossings = _corners_and_crossings(ground, fill)
    stations = np.union1d(corners[(corners >= ground[0, 0]) & (corners <= ground[-1, 0])], crossings)
    return np.column_stack([stations, np.maximum(np.interp(stations, *ground.T), np.interp(stations, *fill.T))])


def _toe_ft(context: SupportContext, fill: Array) -> float:
    """How far along the road the fill reaches from the bearing line."""
    ahead = context.span_side * (_corners_and_crossings(context.job.layout.ground_ft, fill)[1] - context.station_ft)
    return float(ahead[ahead > 0].min())


def _toe_checks(context: SupportContext, toe_ft: float) -> Iterator[Check]:
    """The check that a fill stops short of the road, track or stream in front of it, if one is located."""
    job = context.job
    edges = np.array([strip.stations_ft for strip in crossing_strips(job.design, job.layout)]).reshape(-1, 2)
    ahead = context.span_side * (edges - context.station_ft)
    if len(ahead := ahead[ahead.max(axis=1) > 0]):
        to_crossing_ft = max(0.0, float(ahead.min()))
        yield Check(
            member=f"{context.name} fill",
            name="Toe clear of the crossing",
            clause="LRFD 2.3.3",
            demand=toe_ft,
            capacity=to_crossing_ft,
            unit="ft",
            formula="bearing line to toe <= bearing line to crossing",
            working=f"{toe_ft:.2f} <= {to_crossing_ft:.2f}",
            remedy="Lengthen the bridge, use a seat abutment, or correct site.ground and site.crossing.stations.",
            detailing=True,
        )


def _toes_apart(job: Job, toes_ft: list[float]) -> Check:
    """The check that the two fills do not meet, which would close the opening under the bridge."""
    length_ft = sum(job.layout.spans_ft)
    return Check(
        member="bridge",
        name="Approach fills do not meet",
        clause="LRFD 2.6.4.3" if job.design.site.crossing.type == "stream" else "LRFD 2.3.3",
        demand=sum(toes_ft),
        capacity=length_ft,
        unit="ft",
        formula="reach of one fill + reach of the other <= length between bearing lines",
        working=f"{toes_ft[0]:.2f} + {toes_ft[1]:.2f} <= {length_ft:.2f}",
        remedy="Lengthen the bridge, use seat abutments, or correct site.ground.",
        detailing=True,
    )


def _notice(context: SupportContext, berm_ft: float, toe_ft: float) -> str:
    """The warning that an abutment stands on fill, and of what is not checked about it."""
    notation = context.notation
    posted_ft = context.job.layout.horizontal.posted(context.station_ft + context.span_side * toe_ft)
    return (
        f"{context.name} stands on approach fill, built up from site.ground at "
        f"{notation.elevation(context.ground_ft)} to a berm at {notation.elevation(berm_ft)}, with its toe at "
        f"{notation.station(posted_ft)}. The fill is drawn but not paid for; its settlement, its drag on the piles "
        "and its effect on any waterway are not checked."
    )
