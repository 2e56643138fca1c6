"""Sets a design out on its road, and refuses a bridge that does not lie on it."""

from collections.abc import Iterable, Iterator
from itertools import pairwise
from math import degrees, radians, remainder, tau

import numpy as np

from spanwright.design.schema import Design
from spanwright.errors import InputError, Problem, a_or_an, refusal
from spanwright.geometry.alignment import Horizontal, horizontal
from spanwright.geometry.deck_strips import set_out_cross_section
from spanwright.geometry.frame import Frame
from spanwright.geometry.layout import Layout, SupportLine
from spanwright.geometry.profile import CrossSlope, Profile
from spanwright.standards.standard import Standard

SLACK_FT = 0.01  # exported profiles miss their ends, and their neighbouring curves, by thousandths
_STEEPEST_GRADE = 0.15  # a steeper one is taken for a mistake in the profile
_HIGHEST_FT = 500.0  # from the ground at a support to the deck; more is taken for a mistake in the elevations
_KINK_DEG = 0.01  # less is the rounding of coordinates
_SHORTEST_EDGE_FT = 8  # between two skewed supports, along the edge of the deck; less is taken for a mistake


def lay_out(design: Design, standard: Standard) -> Layout:
    """Sets out a bridge's supports and deck on its road. Raises `InputError` with every problem in its geometry."""
    if problems := [
        *support_problems(design),
        *profile_problems(design),
        *ground_problems(design),
        *sidewalk_problems(design),
    ]:
        raise InputError(*problems)
    line, stations = _stations(design)
    profile, ground = _profile(design, line), _ground(design, line)
    cross_slope, limits_ft = _cross_slope(design, standard, line, stations), (float(stations[0]), float(stations[-1]))
    origin = complex(line.position(stations[0]))
    layout = Layout(
        horizontal=line,
        profile=profile,
        cross_slope=cross_slope,
        origin=origin,
        supports=tuple(_support_line(design, line, origin, index, s) for index, s in enumerate(stations.tolist())),
        limits_ft=limits_ft,
        cross_section=set_out_cross_section(design.roadway, standard, cross_slope, limits_ft),
        ground_ft=ground,
    )
    if problems := list(_shape_problems(design, layout)):
        raise InputError(*problems)
    return layout


def _stations(design: Design) -> tuple[Horizontal, np.ndarray]:
    """The alignment, and the stations of the supports on it."""
    alignment = design.alignment
    reach = max(point.station_ft for point in alignment.profile) - alignment.start.station_ft
    line = horizontal(alignment, max(reach, 1.0))
    if np.any(np.diff([at for at, _ in line.equations]) <= 0):
        raise refusal("alignment.equations", "They do not follow each other.", "List them in order along the road.")
    if (alignment.region or 1) > len(line.equations) + 1:
        raise refusal("alignment.region", "The alignment has no such region.", f"Give 1 to {len(line.equations) + 1}.")
    first = continuous_station(design, line, design.layout.station_ft, "layout.station")
    return line, first + np.concatenate([[0.0], np.cumsum(design.layout.spans_ft)])


def _profile(design: Design, line: Horizontal) -> Profile:
    points = design.alignment.profile
    return Profile(
        np.array([continuous_station(design, line, p.station_ft, "alignment.profile", p.region) for p in points]),
        np.array([point.elevation_ft for point in points]),
        np.array([point.curve_ft or 0.0 for point in points]),
    )


def _ground(design: Design, line: Horizontal) -> np.ndarray:
    """The ground along the alignment, as rows of continuous station and elevation."""
    stated, elevations = zip(*design.site.ground_ft, strict=True)
    return np.column_stack([_in_order(design, line, stated, "site.ground"), elevations])


def _in_order(design: Design, line: Horizontal, stated_ft: Iterable[float], key: str) -> list[float]:
    """The continuous stations of a list. One that occurs twice is the first that lies past the station before it."""
    stations = [-np.inf]
    for stated in stated_ft:
        ahead = [station for station in line.readings(stated) if station > stations[-1]]
        stations.append(ahead[0] if ahead else continuous_station(design, line, stated, key))
    return stations[1:]


def kinks(design: Design, layout: Layout) -> Iterator[str]:
    """Yields a warning for each abrupt change of direction on the bridge."""
    line = layout.horizontal
    for before, piece in pairwise(line.pieces):
        turn = degrees(remainder(piece.heading - float(before.heading_at(np.array(before.length_ft))), tau))
        if layout.supports[0].station_ft < piece.station_ft < layout.supports[-1].station_ft and abs(turn) > _KINK_DEG:
            station = design.notation.station(line.posted(piece.station_ft))
            yield f"The alignment turns by {abs(turn):.3f} degrees with no curve at {station}, on the bridge."


def continuous_station(
    design: Design, line: Horizontal, posted_ft: float, key: str, region: int | None = None
) -> float:
    """A station of the design file as a continuous one. It is refused if an equation skips or repeats it."""
    try:
        return line.continuous(posted_ft, region)
    except ValueError as cause:
        message = f"Station {design.notation.station(posted_ft)} {cause}, because of a station equation."
        remedy = "Use a station outside the equation's gap or overlap, or give alignment.region."
        raise refusal(key, message, remedy) from None


def _support_line(design: Design, line: Horizontal, origin: complex, index: int, station_ft: float) -> SupportLine:
    support = design.supports[index]
    skew = design.layout.skew_deg if support.skew_deg is None else support.skew_deg
    position, heading, _ = line.evaluate(station_ft)
    at, along = complex(position) - origin, float(heading) + radians(skew - 90)
    frame = Frame.level((at.real, at.imag), (np.cos(along), np.sin(along)))
    return SupportLine(index, support.name, station_ft, skew, frame)


def _cross_slope(design: Design, standard: Standard, line: Horizontal, stations: np.ndarray) -> CrossSlope:
    """The cross slopes from the roadway's transitions, or else its superelevation, or else its crown."""
    roadway = design.roadway
    if roadway.transitions:
        key = "roadway.transitions"
        places = _in_order(design, line, (slopes.station_ft for slopes in roadway.transitions), key)
        rows = [(at, slopes.left, slopes.right) for at, slopes in zip(places, roadway.transitions, strict=True)]
        if np.any(np.diff([row[0] for row in rows]) <= 0):
            raise refusal(key, "The stations do not increase.", "List them in order, each once.")
    elif roadway.superelevation is not None:
        turns_left = line.evaluate(np.linspace(stations[0], stations[-1], 50))[2].sum() > 0
        rise_right = roadway.superelevation if turns_left else -roadway.superelevation
        rows = [(0.0, -rise_right, rise_right)]
    else:
        fall = standard.quantity("roadway.cross_slope", "ft/ft") if roadway.cross_slope is None else roadway.cross_slope
        rows = [(0.0, -fall, -fall)]
    return CrossSlope(roadway.profile_offset_ft, *np.array(rows).T)


def support_problems(design: Design) -> Iterator[Problem]:
    """Yields the mistakes in the number, order and names of the supports."""
    supports, needed = design.supports, len(design.layout.spans_ft) + 1
    if len(supports) != needed:
        message = f"There are {len(supports)} supports for {needed - 1} spans."
        yield Problem("supports", message, f"Give {needed} [[supports]] tables, in order of station.")
        return
    names = [support.name.strip().lower() for support in supports]
    for index, support in enumerate(supports):
        key = f"supports[{index + 1}]"
        if support.is_abutment != (index in (0, needed - 1)):
            remedy = "Put an abutment or end bent at each end, and piers between them."
            yield Problem(f"{key}.type", f"{a_or_an(support.type)} cannot stand at this place.", remedy)
        if names[index] in (*names[:index], "superstructure", "item", "description", "unit", "total"):
            message = f'"{support.name}" already heads a column of the quantity table.'
            yield Problem(f"{key}.name", message, "Give each support a name of its own.")


def sidewalk_problems(design: Design) -> Iterator[Problem]:
    """Yields a problem if there are sidewalks on a type of superstructure that cannot carry them."""
    if design.roadway.sidewalks and not getattr(design.superstructure, "takes_sidewalks", False):
        message = f"{a_or_an(design.superstructure.type)} superstructure cannot carry sidewalks."
        yield Problem("roadway.sidewalks", message, 'Leave them out, or use the type "prestressed-girder".')


def _coverage_problems(design: Design, key: str, covered: np.ndarray) -> Iterator[Problem]:
    """Yields a problem if the stations `covered` are out of order, or stop short of an end of the bridge."""
    line, stations = _stations(design)
    if np.any(np.diff(covered) <= 0):
        yield Problem(key, "The stations do not increase.", "List them in order, each once.")
    elif stations[0] < covered[0] - SLACK_FT or stations[-1] > covered[-1] + SLACK_FT:
        ends = [design.notation.station(line.posted(s)) for s in (stations[0], stations[-1], covered[0], covered[-1])]
        message = "The bridge runs from {} to {}, but this covers only {} to {}.".format(*ends)
        yield Problem(key, message, "Extend it past both ends of the bridge, or correct layout.station.")


def ground_problems(design: Design) -> Iterator[Problem]:
    """Yields a problem if the ground line is out of order or does not cover the bridge."""
    yield from _coverage_problems(design, "site.ground", _ground(design, _stations(design)[0])[:, 0])


def profile_problems(design: Design) -> Iterator[Problem]:
    """Yields a problem if the alignment or profile does not cover the bridge, or vertical curves overlap."""
    line, _ = _stations(design)
    profile = _profile(design, line)
    if design.alignment.segments:
        yield from _coverage_problems(design, "alignment.segments", np.array([line.start_ft, line.end_ft]))
    yield from _coverage_problems(design, "alignment.profile", profile.stations_ft)
    tangents_ft = np.diff(profile.stations_ft) - (profile.curves_ft[:-1] + profile.curves_ft[1:]) / 2
    if profile.curves_ft[0] or profile.curves_ft[-1]:
        yield Problem("alignment.profile", "An end point has a curve.", "Add a point beyond it, or drop the curve.")
    elif np.all(np.diff(profile.stations_ft) > 0) and np.any(tangents_ft < -SLACK_FT):
        after = design.notation.station(design.alignment.profile[tangents_ft.argmin()].station_ft)
        message = f"A vertical curve overruns its neighbour after {after}."
        yield Problem("alignment.profile", message, "Shorten the curve, or move the points apart.")


def _shape_problems(design: Design, layout: Layout) -> Iterator[Problem]:
    """Yields a problem for each grade, radius, skew or ground level that no real bridge would have."""
    stations = np.array([support.station_ft for support in layout.supports])
    if (grade := np.abs(layout.profile.grade(stations)).max()) > _STEEPEST_GRADE:
        message = f"The grade on the bridge reaches {grade:.0%}, past the limit of {_STEEPEST_GRADE:.0%}."
        yield Problem("alignment.profile", message, "Check the stations and elevations.")
    if layout.max_curvature * layout.widest_section().width_ft > 0.5:
        yield Problem("alignment.segments", "The radius is under twice the deck's width.", "Check the radius.")
        return
    corners = [layout.station_on(line.frame, layout.section_on(line.frame).edges_ft) for line in layout.supports]
    along_edges = np.diff(corners, axis=0)
    for span in np.flatnonzero(along_edges.min(axis=1) < _SHORTEST_EDGE_FT):
        message = f"The supports of span {span + 1} all but meet at the edge of the deck."
        yield Problem(f"supports[{span + 2}].skew", message, "Bring their skews closer together.")
    for index in np.flatnonzero(layout.ground(stations) > layout.profile.elevation(stations) + 1):
        message = f"The ground at {design.supports[index].name} is above the deck."
        yield Problem("site.ground", message, "Give the finished ground, on the datum of the profile.")
    for index in np.flatnonzero(layout.ground(stations) < layout.profile.elevation(stations) - _HIGHEST_FT):
        message = (
            f"The ground at {design.supports[index].name} is over {design.notation.length(_HIGHEST_FT)} below the deck."
        )
        yield Problem("site.ground", message, "Check for a missing elevation, and the datum of the profile.")
