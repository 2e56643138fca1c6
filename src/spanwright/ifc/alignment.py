"""The alignment along the structure and its approaches: its horizontal and vertical layouts, and their curves."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from math import asinh, atan, copysign, cos, hypot, pi, remainder, sin, sqrt
from typing import NamedTuple

import numpy as np

from spanwright.geometry.corridor import Corridor
from spanwright.ifc.entities import Entities, Entity, TypedValue
from spanwright.ifc.export import Export, Node

APPROACH_FT = 300.0  # written past each end of the structure, by choice: an imported alignment may run for miles
_MIN_SEGMENT_FT = 1e-3
_CURVATURE_DECIMALS = 14  # so that the ends of an arc have equal curvatures, and a tangent has none
_SAME_DIRECTION = 1e-7  # radians, or a grade
_SAME_CURVATURE = 1e-10


@dataclass(frozen=True)
class WrittenAlignment:
    """An IfcAlignment, with what its referents are placed by."""

    node: Node
    plan_curve: Entity  # along which distances are measured
    start_ft: float  # the station at which that distance is 0
    end_ft: float


@dataclass(frozen=True)
class _Segment:
    """One segment of the plan or the profile, in the file's unit. Each pair is at its start and at its end."""

    start: tuple[float, float]  # in plan (x, y); in profile (distance along, elevation)
    length: float  # measured level
    directions: tuple[float, float]  # in plan, headings in radians; in profile, grades
    curvatures: tuple[float, float] = (0.0, 0.0)  # in plan, 1 / radius; in profile, the rate of change of grade


class _ParentCurve(NamedTuple):
    """The unbounded curve that a segment is cut from, where along it the segment starts, and how far it runs."""

    curve: Entity
    start: float
    length: float


def add_alignment(export: Export, project: Node) -> WrittenAlignment:
    """Adds the alignment to the project. IFC holds it twice: as design parameters, and as the curves that they give."""
    corridor, entities, per_foot = export.structure.corridor, export.entities, export.units.per_foot
    start_ft, end_ft = _station_limits_ft(corridor)
    plan = list(_plan_segments(corridor, start_ft, end_ft, per_foot))
    profile = list(_profile_segments(corridor, start_ft, end_ft, per_foot))
    plan_curve = entities.add(
        "IfcCompositeCurve", Segments=_curve_segments(entities, plan, vertical=False), SelfIntersect=False
    )
    gradient_curve = entities.add(
        "IfcGradientCurve",
        Segments=_curve_segments(entities, profile, vertical=True),
        SelfIntersect=False,
        BaseCurve=plan_curve,
    )
    shapes = [
        export.add_shape("Curve2D", [plan_curve], "FootPrint"),
        export.add_shape("Curve3D", [gradient_curve], "Axis"),
    ]
    name = export.structure.design.alignment.name or "Alignment"
    alignment = export.add_product("IfcAlignment", "#alignment", name, within=None, shapes=shapes)
    export.relate("IfcRelAggregates", project, alignment)
    _add_layout(export, alignment, "Horizontal", [_horizontal_parameters(entities, segment) for segment in plan])
    _add_layout(export, alignment, "Vertical", [_vertical_parameters(entities, segment) for segment in profile])
    return WrittenAlignment(alignment, plan_curve, start_ft, end_ft)


def _add_layout(export: Export, alignment: Node, name: str, segments: Sequence[Entity]) -> None:
    """Nests the "Horizontal" or the "Vertical" layout in the alignment, with segments named H1, H2 or V1, V2."""
    layout = export.add_rooted(f"IfcAlignment{name}", f"#alignment/{name}", name)
    export.relate("IfcRelNests", alignment, layout)
    for number, parameters in enumerate(segments, 1):
        label = f"{name[0]}{number}"
        segment = export.add_rooted("IfcAlignmentSegment", f"#alignment/{label}", label, DesignParameters=parameters)
        export.relate("IfcRelNests", layout, segment)


def _station_limits_ft(corridor: Corridor) -> tuple[float, float]:
    """The first and last stations written: the structure, and as much approach as both plan and profile cover."""
    first_ft, last_ft = corridor.limits_ft
    start_ft = max(first_ft - APPROACH_FT, corridor.horizontal.start_ft, float(corridor.profile.stations_ft[0]))
    end_ft = min(last_ft + APPROACH_FT, corridor.horizontal.end_ft, float(corridor.profile.stations_ft[-1]))
    return min(start_ft, first_ft), max(end_ft, last_ft)


def _split_at(breaks_ft: Iterable[float], start_ft: float, end_ft: float) -> Iterator[tuple[float, float]]:
    """The back and ahead stations of each segment into which the breaks divide the length from start to end."""
    stations_ft = [start_ft]
    for station_ft in sorted(breaks_ft):
        if stations_ft[-1] + _MIN_SEGMENT_FT < station_ft < end_ft - _MIN_SEGMENT_FT:
            stations_ft.append(station_ft)
    return pairwise([*stations_ft, end_ft])


def _plan_segments(corridor: Corridor, start_ft: float, end_ft: float, per_foot: float) -> Iterator[_Segment]:
    """The tangents, arcs and spirals between two stations, then the segment of no length with which IFC ends them."""
    pieces = corridor.horizontal.pieces
    for back_ft, ahead_ft in _split_at((piece.station_ft for piece in pieces[1:]), start_ft, end_ft):
        middle_ft = (back_ft + ahead_ft) / 2
        piece = next((piece for piece in reversed(pieces) if piece.station_ft <= middle_ft), pieces[0])
        along_ft = np.array([back_ft, ahead_ft]) - piece.station_ft
        first, last = ((piece.position(along_ft) - corridor.origin) * per_foot).tolist()
        headings = piece.heading_at(along_ft).tolist()
        curvatures = (piece.curvature(along_ft).round(_CURVATURE_DECIMALS) / per_foot).tolist()
        yield _Segment((first.real, first.imag), (ahead_ft - back_ft) * per_foot, tuple(headings), tuple(curvatures))
    yield _Segment((last.real, last.imag), 0.0, (headings[1], headings[1]))


def _profile_segments(corridor: Corridor, start_ft: float, end_ft: float, per_foot: float) -> Iterator[_Segment]:
    """The grades and vertical curves between two stations, then the segment of no length with which IFC ends them."""
    profile = corridor.profile
    pvis_ft, curves_ft, grade_changes = profile.stations_ft[1:-1], profile.curves_ft[1:-1], np.diff(profile.grades)
    curve_ends_ft = [*(pvis_ft - curves_ft / 2).tolist(), *(pvis_ft + curves_ft / 2).tolist()]

    def point(station_ft: float) -> tuple[float, float]:
        return (station_ft - start_ft) * per_foot, float(profile.elevation(station_ft)) * per_foot

    for back_ft, ahead_ft in _split_at(curve_ends_ft, start_ft, end_ft):
        # The grade is found at the middle of the segment, where a grade break at either end cannot confuse it.
        middle_ft, length_ft = (back_ft + ahead_ft) / 2, ahead_ft - back_ft
        fraction_passed = np.clip((middle_ft - pvis_ft) / np.maximum(curves_ft, 1e-9) + 0.5, 0, 1)  # of each curve
        on_curve = (fraction_passed > 0) & (fraction_passed < 1)
        rate_per_ft = round(float((grade_changes[on_curve] / curves_ft[on_curve]).sum()), _CURVATURE_DECIMALS)
        middle_grade = float(profile.grades[0] + grade_changes @ fraction_passed)
        grades = (middle_grade - rate_per_ft * length_ft / 2, middle_grade + rate_per_ft * length_ft / 2)
        yield _Segment(point(back_ft), length_ft * per_foot, grades, (rate_per_ft / per_foot, rate_per_ft / per_foot))
    yield _Segment(point(end_ft), 0.0, (grades[1], grades[1]))


def _horizontal_parameters(entities: Entities, segment: _Segment) -> Entity:
    start_curvature, end_curvature = segment.curvatures
    if start_curvature != end_curvature:
        predefined_type = "CLOTHOID"
    elif start_curvature:
        predefined_type = "CIRCULARARC"
    else:
        predefined_type = "LINE"
    return entities.add(
        "IfcAlignmentHorizontalSegment",
        StartPoint=_point(entities, segment.start),
        StartDirection=remainder(segment.directions[0], 2 * pi),
        StartRadiusOfCurvature=1 / start_curvature if start_curvature else 0.0,  # IFC writes a tangent's radius as 0
        EndRadiusOfCurvature=1 / end_curvature if end_curvature else 0.0,
        SegmentLength=segment.length,
        PredefinedType=predefined_type,
    )


def _vertical_parameters(entities: Entities, segment: _Segment) -> Entity:
    (distance, elevation), rate = segment.start, segment.curvatures[0]
    return entities.add(
        "IfcAlignmentVerticalSegment",
        StartDistAlong=distance,
        HorizontalLength=segment.length,
        StartHeight=elevation,
        StartGradient=segment.directions[0],
        EndGradient=segment.directions[1],
        RadiusOfCurvature=1 / rate if rate else None,
        PredefinedType="PARABOLICARC" if rate else "CONSTANTGRADIENT",
    )


def _curve_segments(entities: Entities, segments: list[_Segment], *, vertical: bool) -> list[Entity]:
    """An IfcCurveSegment for each segment of the profile, if `vertical`, or else of the plan."""
    written = []
    for segment, following in zip(segments, [*segments[1:], None], strict=True):
        parent = _profile_parent(entities, segment) if vertical else _plan_parent(entities, segment)
        angle = atan(segment.directions[0]) if vertical else segment.directions[0]
        curve_segment = entities.add(
            "IfcCurveSegment",
            Transition=_transition(segment, following),
            Placement=_placement(entities, segment.start, angle),
            SegmentStart=TypedValue("IfcLengthMeasure", parent.start),
            SegmentLength=TypedValue("IfcLengthMeasure", parent.length),
            ParentCurve=parent.curve,
        )
        written.append(curve_segment)
    return written


def _transition(segment: _Segment, following: _Segment | None) -> str:
    """The IfcTransitionCode that says how smoothly a segment meets the next."""
    if following is None:
        return "DISCONTINUOUS"
    if abs(remainder(segment.directions[1] - following.directions[0], 2 * pi)) > _SAME_DIRECTION:
        return "CONTINUOUS"
    if abs(segment.curvatures[1] - following.curvatures[0]) < _SAME_CURVATURE:
        return "CONTSAMEGRADIENTSAMECURVATURE"
    return "CONTSAMEGRADIENT"


def _point(entities: Entities, point: tuple[float, float]) -> Entity:
    """A point of the plan or the profile. It is not rounded as a solid's are, so that segments meet exactly."""
    return entities.share("IfcCartesianPoint", Coordinates=point)


def _direction(entities: Entities, angle: float) -> Entity:
    return entities.share("IfcDirection", DirectionRatios=(cos(angle), sin(angle)))


def _placement(entities: Entities, point: tuple[float, float] = (0.0, 0.0), angle: float = 0.0) -> Entity:
    direction = _direction(entities, angle)
    return entities.share("IfcAxis2Placement2D", Location=_point(entities, point), RefDirection=direction)


def _x_axis(entities: Entities) -> Entity:
    """The IfcLine that is the parent of every tangent and every constant grade."""
    along = entities.share("IfcVector", Orientation=_direction(entities, 0.0), Magnitude=1.0)
    return entities.share("IfcLine", Pnt=_point(entities, (0.0, 0.0)), Dir=along)


def _plan_parent(entities: Entities, segment: _Segment) -> _ParentCurve:
    """The clothoid, circle or line that a segment of the plan is cut from. A right turn runs backward on its circle."""
    start_curvature, end_curvature = segment.curvatures
    if start_curvature != end_curvature:
        rate = (end_curvature - start_curvature) / segment.length
        constant = copysign(1 / sqrt(abs(rate)), rate)
        clothoid = entities.add("IfcClothoid", Position=_placement(entities), ClothoidConstant=constant)
        return _ParentCurve(clothoid, start_curvature / rate, segment.length)
    if start_curvature:
        circle = entities.add("IfcCircle", Position=_placement(entities), Radius=1 / abs(start_curvature))
        return _ParentCurve(circle, 0.0, copysign(segment.length, start_curvature))
    return _ParentCurve(_x_axis(entities), 0.0, segment.length)


def _profile_parent(entities: Entities, segment: _Segment) -> _ParentCurve:
    """The parabola or line that a segment of the profile is cut from. Its length is measured along the slope."""
    (start_grade, end_grade), rate = segment.directions, segment.curvatures[0]
    if not rate:
        return _ParentCurve(_x_axis(entities), 0.0, segment.length * hypot(1, start_grade))
    parabola = entities.add(
        "IfcPolynomialCurve",
        Position=_placement(entities),
        CoefficientsX=(0.0, 1.0),
        CoefficientsY=(segment.start[1], start_grade, rate / 2),
    )

    def length_from_vertex(grade: float) -> float:
        return (grade * hypot(1, grade) + asinh(grade)) / (2 * rate)

    return _ParentCurve(parabola, 0.0, length_from_vertex(end_grade) - length_from_vertex(start_grade))
