"""The slope that is protected in front of an abutment."""

from collections.abc import Sequence

import numpy as np

from spanwright.calc.findings import Findings
from spanwright.calc.job import Job
from spanwright.calc.supports.result import Substructure
from spanwright.geometry.crossing import crossing_strips
from spanwright.geometry.frame import Array

# These three are drafting choices.
_MIN_SLOPE_FT = 1.0  # the least protection past the berm
_SHORT_OF_MIDDLE_FT = 1.0  # by which it stops short of the middle of the bridge
_MIN_SEGMENT_FT = 0.5  # between two corners of its surface


def protected_line(job: Job, index: int, abutment: Substructure) -> Array:
    """The protected surface, from the front face to the toe: rows of distance from that face, and elevation.

    It is level at the berm, then follows the ground down until that flattens or reaches a road or a track.
    """
    layout, berm_ft, span_side = job.layout, abutment.ground_ft, 1 if index == 0 else -1
    support, front_y_ft = layout.supports[index], abutment.cap.y_ft[span_side > 0]
    face_station_ft = float(layout.station_on(support.frame.moved(y=front_y_ft)))
    cos_skew = np.cos(np.radians(support.skew_deg))

    def from_face_ft(station_ft: Array) -> Array:
        return (station_ft - face_station_ft) * span_side * cos_skew

    middle_station_ft = layout.supports[0].station_ft + sum(layout.spans_ft) / 2
    stops_ft = [float(from_face_ft(np.array(middle_station_ft))) - _SHORT_OF_MIDDLE_FT]
    if job.design.site.crossing.type != "stream":
        edges_ft = from_face_ft(np.array([strip.stations_ft for strip in crossing_strips(job.design, layout)]).ravel())
        stops_ft += edges_ft[edges_ft > 0].tolist()
    berm_width_ft = job.standard.quantity("details.slope.berm", "ft")
    farthest_ft = max(min(stops_ft), berm_width_ft + _MIN_SLOPE_FT)
    corners_ft = from_face_ft(layout.ground_ft[:, 0])
    is_between = (corners_ft > berm_width_ft + _MIN_SEGMENT_FT) & (corners_ft < farthest_ft - _MIN_SEGMENT_FT)
    distances_ft = np.array([berm_width_ft, *np.sort(corners_ft[is_between]), farthest_ft])
    ground_ft = layout.ground(face_station_ft + span_side * distances_ft / cos_skew)
    is_steep = -np.diff(ground_ft) / np.diff(distances_ft) > 1 / job.standard.number("details.slope.flattest")
    is_steep &= ground_ft[1:] < berm_ft
    if not is_steep.any():
        return np.array([(0.0, berm_ft), (berm_width_ft + _MIN_SLOPE_FT, berm_ft)])
    first = int(is_steep.argmax())
    toe = first + int(np.append(is_steep[first:], False).argmin())
    shoulder_ft = float(np.interp(berm_ft, ground_ft[first : first + 2][::-1], distances_ft[first : first + 2][::-1]))
    slope = np.column_stack([distances_ft, ground_ft])[first + 1 : toe + 1]
    return np.array([(0.0, berm_ft), (min(shoulder_ft, slope[0, 0] - _MIN_SEGMENT_FT), berm_ft), *slope])


def steep_slopes(job: Job, supports: Sequence[Substructure]) -> Findings:
    """A warning for each abutment whose protection is steeper than the standard allows, square to its face."""
    if job.design.site.slope_protection == "none":
        return Findings()
    steepest, warnings = job.standard.number("details.slope.steepest"), []
    for index in (0, len(supports) - 1):
        run_ft, rise_ft = np.diff(protected_line(job, index, supports[index]), axis=0).T
        falls = rise_ft < 0
        if (run_per_fall := round(float((run_ft[falls] / -rise_ft[falls]).min(initial=np.inf)), 2)) < steepest:
            warnings.append(
                f"The {job.design.site.slope_protection} at {job.layout.supports[index].name} slopes at "
                f"{run_per_fall:g} to 1, square to the abutment, which is steeper than {steepest:g} to 1. Flatten "
                "site.ground, or lengthen the bridge."
            )
    return Findings(warnings=tuple(warnings))
