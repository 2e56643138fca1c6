"""Vertical clearance and freeboard."""

import numpy as np

from spanwright.calc.findings import Findings
from spanwright.calc.job import Job
from spanwright.calc.results import SuperstructureResult
from spanwright.errors import refusal
from spanwright.geometry.crossing import crossing_strips
from spanwright.geometry.frame import Array
from spanwright.model.bridge import Clearance
from spanwright.model.checks import Check


def min_clearance(job: Job, superstructure: SuperstructureResult) -> Clearance | None:
    """The least vertical clearance over a road or track, or the freeboard over a stream.

    None where the design does not say where the crossing is, or how high the water rises.
    """
    site, standard = job.design.site, job.standard
    if site.crossing.type == "stream":
        if site.hydraulics is None:
            return None
        points = np.vstack(superstructure.soffits)
        required_ft = site.hydraulics.freeboard_ft
        return Clearance(
            point=points[points[:, 2].argmin()],
            over_ft=site.hydraulics.high_water_ft,
            required_ft=standard.quantity("clearance.freeboard", "ft") if required_ft is None else required_ft,
            is_freeboard=True,
        )

    candidates = []
    for strip in crossing_strips(job.design, job.layout):
        lowest_points = [
            _lowest_between(line, strip.start.local(line)[:, 1], strip.end.local(line)[:, 1])
            for line in superstructure.soffits
        ]
        candidates += [(point, strip.elevation_ft) for point in lowest_points if point is not None]
    if not candidates:
        if site.crossing.stations_ft:
            raise refusal("site.crossing.stations", "They do not lie under the bridge.", "Check the stations.")
        return None
    point, surface_ft = min(candidates, key=lambda pair: pair[0][2] - pair[1])
    required_ft = site.crossing.clearance_ft or standard.quantity(f"clearance.{site.crossing.type}", "ft")
    return Clearance(point=point, over_ft=surface_ft, required_ft=required_ft, is_freeboard=False)


def obstructions(job: Job) -> Findings:
    """A warning for each support that stands in a roadway or on a track."""
    crossing, notation, posted = job.design.site.crossing, job.design.notation, job.layout.horizontal.posted
    if crossing.type == "stream":
        return Findings()
    warnings = (
        f"{support.name}, at {notation.station(posted(support.station_ft))}, stands in the {crossing.type} below. "
        "Change layout.spans, or correct site.crossing.stations."
        for strip in crossing_strips(job.design, job.layout)
        for support in job.layout.supports
        if strip.stations_ft[0] < support.station_ft < strip.stations_ft[1]
    )
    return Findings(warnings=tuple(warnings), not_checked=("Horizontal clearance to the road or track below.",))


def _lowest_between(line: Array, past_start: Array, past_end: Array) -> Array | None:
    """The lowest point of a polyline over a strip, given how far each of its points is past each edge."""
    points = list(line[(past_start >= 0) & (past_end <= 0)])
    for past in (past_start, past_end):
        for index in np.flatnonzero(past[:-1] * past[1:] < 0):
            points.append(line[index] + (line[index + 1] - line[index]) * past[index] / (past[index] - past[index + 1]))
    return min(points, key=lambda point: point[2], default=None)


def clearance_findings(job: Job, clearance: Clearance | None) -> Findings:
    """The check of the clearance or the freeboard; or the note that it could not be checked."""
    crossing = job.design.site.crossing
    if clearance is None:
        if crossing.type == "stream":
            return Findings(not_checked=("Freeboard: site.hydraulics is not given.",))
        return Findings(not_checked=("Vertical clearance: site.crossing.stations is not given.",))
    station, offset = (float(value) for value in job.layout.locate(clearance.point))
    notation = job.design.notation
    rule = "clearance.freeboard" if clearance.is_freeboard else f"clearance.{crossing.type}"
    check = Check(
        member="bridge",
        name="Freeboard" if clearance.is_freeboard else "Vertical clearance",
        clause="LRFD 2.6.4.3" if clearance.is_freeboard else job.standard.rules[rule].source,
        location=f"Sta. {notation.station(job.layout.horizontal.posted(station))}, offset {notation.elevation(offset)}",
        demand=clearance.required_ft,
        capacity=clearance.height_ft,
        unit="ft",
        formula="required <= low chord - surface below",
        working=f"{clearance.required_ft:.2f} <= {clearance.point[2]:.2f} - {clearance.over_ft:.2f}",
        remedy="Raise the profile, or use a shallower superstructure.",
        detailing=True,
    )
    assumption = "The road or track below is level across the bridge, at its highest elevation."
    return Findings(checks=(check,), assumptions=() if clearance.is_freeboard else (assumption,))
