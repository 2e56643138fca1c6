"""Checks the bridge against its site, and warns of a road or a survey that is likely to be a mistake."""

from collections.abc import Iterator

import numpy as np

from spanwright.calc.findings import Findings
from spanwright.calc.job import Job
from spanwright.calc.results import SuperstructureResult
from spanwright.geometry.frame import Array
from spanwright.geometry.siting import kinks
from spanwright.model.checks import Check

_STEP_FT = 1.0  # between the points of a soffit that are tried against the ground
# The rest are thresholds of judgement, and come from no specification.
_CUT_SLOPE = 3.0  # run for each unit of fall: the flattest end slope whose top is cut away for an abutment's berm
_GRADE_BREAK = 0.001  # a smaller change of grade is the rounding of elevations
_SPIKE_FT = 10.0  # a point this far above or below both its neighbours, at slopes steeper than _SPIKE_SLOPE, is suspect
_SPIKE_SLOPE = 2.0
_NEAR_FT = 50.0  # past the ends of the bridge, within which the ground matters


def site_findings(job: Job, superstructure: SuperstructureResult) -> Findings:
    """The checks of the bridge against its ground, and every warning about its site. `job` has any approach fill."""
    warnings = (
        *job.design.notices,
        *kinks(job.design, job.layout),
        *_grade_breaks(job),
        *_cross_slope_warnings(job),
        *_equations(job),
        *_stray_points(job),
        *_gap_warnings(job),
    )
    return Findings(checks=(_above_the_ground(job, superstructure), *_surveyed(job)), warnings=warnings)


def _station(job: Job, station_ft: float) -> str:
    """A station as the plans post it."""
    return job.design.notation.station(job.layout.horizontal.posted(float(station_ft)))


def _ends_ft(job: Job) -> tuple[float, float]:
    """The stations of the two abutments."""
    return job.layout.supports[0].station_ft, job.layout.supports[-1].station_ft


def _densified(line: Array) -> Array:
    """Evenly spaced points along a polyline, no more than `_STEP_FT` apart."""
    along = np.concatenate([[0.0], np.linalg.norm(np.diff(line, axis=0), axis=1).cumsum()])
    places = np.linspace(0, along[-1], 2 + int(along[-1] / _STEP_FT))
    return np.column_stack([np.interp(places, along, coordinate) for coordinate in line.T])


def _contour_stations_ft(job: Job, points: Array) -> Array:
    """The station at which the ground's contour through each point meets the alignment, parallel to the supports."""
    stations, offsets = job.layout.locate(points)
    places, skews = zip(*((line.station_ft, line.skew_deg) for line in job.layout.supports), strict=True)
    return stations - offsets * np.tan(np.radians(np.interp(stations, places, skews)))


def _cut_ft(job: Job, superstructure: SuperstructureResult, abutment: int) -> float:
    """How far from the first (0) or last (-1) abutment an end slope is above its berm, up to a third of the span."""
    berm_below_seat_ft = job.standard.quantity("abutment.berm_below_seat", "ft")
    fall_ft = superstructure.support_reactions[abutment].depth_ft + berm_below_seat_ft
    along_road_ft = _CUT_SLOPE * fall_ft / np.cos(np.radians(job.layout.supports[abutment].skew_deg))
    return float(min(along_road_ft, job.layout.spans_ft[abutment] / 3))


def _above_the_ground(job: Job, superstructure: SuperstructureResult) -> Check:
    """The check that the soffit is above the ground, except beside the abutments, where that is cut to the berm."""
    layout = job.layout
    points = np.vstack([_densified(line) for line in superstructure.soffits])
    stations, (start, end) = _contour_stations_ft(job, points), _ends_ft(job)
    cuts_ft = [_cut_ft(job, superstructure, abutment) for abutment in (0, -1)]
    ground = layout.ground(stations)
    buried = np.where((stations >= start + cuts_ft[0]) & (stations <= end - cuts_ft[1]), ground - points[:, 2], -np.inf)
    worst = int(buried.argmax())
    return Check(
        member="bridge",
        name="Ground above the soffit",
        clause="LRFD 2.5.2.2",
        location=f"Sta. {_station(job, stations[worst])}",
        demand=float(ground[worst] - points[worst, 2]),
        capacity=0.0,
        unit="ft",
        formula="ground - soffit <= 0",
        working=f"{ground[worst]:.2f} - {points[worst, 2]:.2f} <= 0",
        remedy="Give site.ground as it will be finished under the bridge, with any cut; or raise the profile.",
        detailing=True,
    )


def _gaps_ft(job: Job) -> Iterator[tuple[float, float]]:
    """The first and last stations of each stretch near the bridge that has no survey."""
    line, (start, end) = job.layout.horizontal, _ends_ft(job)

    def from_a_point_ft(station_ft: float) -> float:
        return float(np.abs(job.layout.ground_ft[:, 0] - station_ft).min())

    for gap in job.design.site.unsurveyed_ft:
        # A gap ends at points of the ground, which tell apart the two readings of a station in an overlap.
        ends = [min(line.readings(stated) or [stated], key=from_a_point_ft) for stated in gap]
        if min(ends) < end + _NEAR_FT and max(ends) > start - _NEAR_FT:
            yield min(ends), max(ends)


def _gap_warnings(job: Job) -> Iterator[str]:
    for start, end in _gaps_ft(job):
        yield (
            f"The survey has no ground from {_station(job, start)} to {_station(job, end)}, so a straight line stands "
            "for it. Add the missing shots, such as those of a stream's bed."
        )


def _surveyed(job: Job) -> Iterator[Check]:
    """For each support that stands in a gap of the survey, the check of its distance from known ground."""
    for start, end in _gaps_ft(job):
        for support in job.layout.supports:
            if start < support.station_ft < end:
                distance_ft = min(support.station_ft - start, end - support.station_ft)
                max_distance_ft = job.standard.quantity("embankment.survey_reach", "ft")
                yield Check(
                    member="bridge",
                    name="Distance to surveyed ground",
                    clause="LRFD 2.3.1.1",
                    location=f"{support.name}, no survey from {_station(job, start)} to {_station(job, end)}",
                    demand=distance_ft,
                    capacity=max_distance_ft,
                    unit="ft",
                    formula="support to the nearest shot <= greatest",
                    working=f"{distance_ft:.2f} <= {max_distance_ft:.2f}",
                    remedy="Survey the ground there, or state site.ground as [station, elevation] pairs.",
                    detailing=True,
                )


def _grade_breaks(job: Job) -> Iterator[str]:
    """A warning for each change of grade on the bridge that has no vertical curve."""
    profile, (start, end) = job.layout.profile, _ends_ft(job)
    for at, curve, change in zip(
        profile.stations_ft[1:-1], profile.curves_ft[1:-1], np.diff(profile.grades), strict=True
    ):
        if start < at < end and not curve and abs(change) > _GRADE_BREAK:
            yield (
                f"The grade breaks by {abs(change):.2%} with no vertical curve at {_station(job, at)}, on the bridge. "
                "Give that point of alignment.profile a curve."
            )


def _cross_slope_warnings(job: Job) -> Iterator[str]:
    """Warnings of one superelevation on a reverse curve, and of a profile grade line that is off the deck."""
    roadway, layout = job.design.roadway, job.layout
    start, end = _ends_ft(job)
    curvatures = layout.horizontal.evaluate(np.linspace(start + 0.01, end - 0.01, 200))[2]
    if roadway.superelevation and curvatures.min() < 0 < curvatures.max():
        yield (
            "The road curves both ways on the bridge, so one roadway.superelevation falls to the outside of one "
            "curve. State roadway.transitions."
        )
    edges_ft = [section.edges_ft for section in layout.cross_section.over(start, end)]
    if not all(left_ft <= roadway.profile_offset_ft <= right_ft for left_ft, right_ft in edges_ft):
        yield (
            f"The profile grade line, {job.design.notation.length(abs(roadway.profile_offset_ft))} from the alignment, "
            "is off the deck. roadway.profile_offset moves only that line: the deck is still centred on the alignment. "
            "For a deck beside the survey line, give an alignment along the deck's own centre."
        )


def _equations(job: Job) -> Iterator[str]:
    """A warning for each station equation on the bridge."""
    line, notation, (start, end) = job.layout.horizontal, job.design.notation, _ends_ft(job)
    for at, ahead in line.equations:
        if start < at < end and line.region:
            yield (
                f"A station equation lies on the bridge: {_station(job, at - 1e-6)} back is {notation.station(ahead)} "
                f"ahead. The design file's stations are all read as those of region {line.region}; the plans post the "
                f"road's, so that {job.layout.supports[-1].name} is at {_station(job, end)}."
            )


def _stray_points(job: Job) -> Iterator[str]:
    """A warning for each point of the ground near the bridge that is a spike, or has an elevation of zero."""
    (stations, elevations), (start, end) = job.layout.ground_ft.T, _ends_ft(job)
    rises, runs = np.diff(elevations), np.diff(stations)
    abrupt = (np.abs(rises) > _SPIKE_FT) & (np.abs(rises) > _SPIKE_SLOPE * runs)
    suspect = np.pad(abrupt[:-1] & abrupt[1:] & (rises[:-1] * rises[1:] < 0), 1)
    suspect |= (elevations == 0) & (np.abs(elevations[elevations != 0]).min(initial=np.inf) > 2 * _SPIKE_FT)
    following, preceding = np.append(stations[1:], np.inf), np.append(-np.inf, stations[:-1])
    matters = (following > start - _NEAR_FT) & (preceding < end + _NEAR_FT)
    for at in np.flatnonzero(suspect & matters & (len(stations) > 2)):
        yield (
            f"The ground at {_station(job, stations[at])}, elevation {job.design.notation.elevation(elevations[at])}, "
            "is far from the points beside it. Correct it in site.ground if it is a stray shot."
        )
