"""The profile grade line and the cross slopes of the road at a structure."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from spanwright.drafting.table import Table
from spanwright.drafting.view import Side, View
from spanwright.geometry.frame import Array
from spanwright.plans.common.job import PlanJob

_DIAGRAM_FT = (60.0, 9.0)  # the profile is stretched to this shape: a drafting choice
_FLATTEST = 0.01  # a flatter profile is stretched only as much as one of this grade


class _Intersection(NamedTuple):
    """A vertical point of intersection (VPI), with the length of its curve."""

    station_ft: float
    elevation_ft: float
    curve_ft: float

    @property
    def start_ft(self) -> float:
        return self.station_ft - self.curve_ft / 2

    @property
    def end_ft(self) -> float:
        return self.station_ft + self.curve_ft / 2


def profile_grade_line(job: PlanJob, places: Sequence[tuple[str, float]]) -> View:
    """The grades and vertical curves that reach some named stations, given in order, with the heights exaggerated."""
    profile, first, last = job.structure.corridor.profile, places[0][1], places[-1][1]
    every = map(_Intersection, profile.stations_ft[1:-1], profile.elevations_ft[1:-1], profile.curves_ft[1:-1])
    points = [point for point in every if point.end_ft > first and point.start_ft < last]
    start, end = min([first, *(point.start_ft for point in points)]), max([last, *(point.end_ft for point in points)])
    stations = np.linspace(start, end, 61)
    elevations = profile.elevation(stations)
    rise_ft = np.ptp([*elevations, *(point.elevation_ft for point in points)])
    stretch = np.array([_DIAGRAM_FT[0] / (end - start), _DIAGRAM_FT[1] / max(rise_ft, _FLATTEST * (end - start))])
    title = f"Profile grade line {job.design.alignment.name}"
    view = View(title, job.notation, share=(0.4, 0.3), finest=8, to_scale=False)

    def xy(station_ft: float, elevation_ft: float) -> Array:
        return np.array([station_ft - start, elevation_ft - elevations[0]]) * stretch

    def on_grade(station_ft: float) -> tuple[float, float]:
        return station_ft, float(profile.elevation(station_ft))

    def mark(name: str, station_ft: float, elevation_ft: float, side: Side) -> None:
        text = f"{name}\nSta. {job.station(station_ft)}\nEl. {job.notation.elevation(elevation_ft)}"
        view.dots(xy(station_ft, elevation_ft), 0.4, "outline")
        view.label(xy(station_ft, elevation_ft), text, side, "plain")

    view.lines(list(map(xy, stations, elevations)), "cut")
    for name, station_ft in places:
        mark(name, *on_grade(station_ft), "below")
    for point in points:
        mark("VPI", point.station_ft, point.elevation_ft, "above")
        if point.curve_ft:
            vpc, vpt = on_grade(point.start_ft), on_grade(point.end_ft)
            view.lines([xy(*vpc), xy(point.station_ft, point.elevation_ft), xy(*vpt)], "thin")
            mark("VPC", *vpc, "above")
            mark("VPT", *vpt, "above")
            length = job.notation.measure(point.curve_ft, "ft", 2)
            view.dimension([xy(*vpc), xy(*vpt)], "below", f"{length} vertical curve")
    corners = [on_grade(start), *((point.station_ft, point.elevation_ft) for point in points), on_grade(end)]
    for back, ahead in pairwise(corners):
        grade = (ahead[1] - back[1]) / (ahead[0] - back[0])
        view.text(np.linspace(xy(*back), xy(*ahead), 5)[[2, 1, 3]], f"{grade:+.3%}", "above")
    return view


def cross_slope_tables(job: PlanJob) -> list[Table]:
    """The table of cross slopes, where they change along the road."""
    slope = job.structure.corridor.cross_slope
    if len(slope.stations_ft) < 2:
        return []
    rows = [
        [job.station(at), f"{left:+.2%}", f"{right:+.2%}"]
        for at, left, right in zip(slope.stations_ft, slope.left, slope.right, strict=True)
    ]
    return [Table("Cross slopes", ("Station", "Left", "Right"), rows, footnotes=[job.note("general", "cross_slopes")])]
