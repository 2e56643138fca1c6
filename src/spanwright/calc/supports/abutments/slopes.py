"""The slope that is protected in front of an abutment."""

from collections.abc import Sequence
from typing import cast

import numpy as np

from spanwright.calc.findings import Findings
from spanwright.calc.job import Job
from spanwright.calc.results import SupportResult
from spanwright.calc.supports.result import Substructure
from spanwright.geometry.crossing import crossing_strips
from spanwright.geometry.frame import Array

_MIN_RUN_FT = 1.0


def protected_line(job: Job, index: int, abutment: Substructure) -> Array:
    """The protected surface, from the front face to the toe: rows of distance from that face, and elevation.

    It is level at the berm, then follows the ground down until that flattens or reaches a road or a track.
    """
    layout, berm, ahead = job.layout, abutment.ground_ft, 1 if index == 0 else -1
    line, front = layout.supports[index], abutment.cap.y_ft[ahead > 0]
    start, square = float(layout.station_on(line.frame.moved(y=front))), np.cos(np.radians(line.skew_deg))

    def distance(station_ft: Array) -> Array:
        return (station_ft - start) * ahead * square

    limits = [float(distance(np.array(layout.supports[0].station_ft + sum(layout.spans_ft) / 2))) - 1]
    if job.design.site.crossing.type != "stream":
        edges = distance(np.array([s.stations_ft for s in crossing_strips(job.design, layout)]).ravel())
        limits += edges[edges > 0].tolist()
    minimum = job.standard.quantity("details.slope.berm", "ft")
    limit = max(min(limits), minimum + _MIN_RUN_FT)
    corners = distance(layout.ground_ft[:, 0])
    run = np.array([minimum, *np.sort(corners[(corners > minimum + 0.5) & (corners < limit - 0.5)]), limit])
    ground = layout.ground(start + ahead * run / square)
    steep = -np.diff(ground) / np.diff(run) > 1 / job.standard.number("details.slope.flattest")
    steep &= ground[1:] < berm
    if not steep.any():
        return np.array([(0.0, berm), (minimum + _MIN_RUN_FT, berm)])
    first = int(steep.argmax())
    toe = first + int(np.append(steep[first:], False).argmin())
    knee = float(np.interp(berm, ground[first : first + 2][::-1], run[first : first + 2][::-1]))
    below = np.column_stack([run, ground])[first + 1 : toe + 1]
    return np.array([(0.0, berm), (min(knee, below[0, 0] - 0.5), berm), *below])


def steep_slopes(job: Job, supports: Sequence[SupportResult]) -> Findings:
    """A warning for each abutment whose protection is steeper than the standard's limit, square to its face."""
    if job.design.site.slope_protection == "none":
        return Findings()
    limit, warnings = job.standard.number("details.slope.steepest"), []
    for index in (0, len(supports) - 1):
        run, rise = np.diff(protected_line(job, index, cast(Substructure, supports[index])), axis=0).T
        if (ratio := round(float((run[rise < 0] / -rise[rise < 0]).min(initial=np.inf)), 2)) < limit:
            warnings.append(
                f"The {job.design.site.slope_protection} at {job.layout.supports[index].name} slopes at {ratio:g} to "
                f"1, square to the abutment, which is steeper than {limit:g} to 1. Flatten site.ground, or lengthen "
                "the bridge."
            )
    return Findings(warnings=tuple(warnings))
