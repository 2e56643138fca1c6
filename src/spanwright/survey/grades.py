"""A LandXML design profile. Its stations are continuous, whatever the alignment's equations."""

from dataclasses import dataclass
from itertools import pairwise
from math import inf
from xml.etree.ElementTree import Element

from spanwright.errors import InputError
from spanwright.geometry.siting import SLACK_FT
from spanwright.survey.landxml import LandXml, Reach

Vertex = tuple[float, float, float]  # station, elevation, and length of the parabola centred there
_ROAD_DESIGNER = "Ask the road designer to correct it, or state alignment.profile."


@dataclass(frozen=True)
class _Flaw:
    """A mistake in a profile, and the stretch that it spoils."""

    between: Reach  # to leave the flaw out, end the profile by the first station or start it from the second
    error: InputError


def read_profile(xml: LandXml, profile: Element, reach: Reach) -> list[Vertex]:
    """Reads a profile's points of intersection, taking a circular curve as the parabola of the same length.

    A flaw outside `reach` cuts the profile short there. One inside it is refused.
    """
    name = f'ProfAlign "{profile.get("name", "")}"'
    vertices, flaws = _vertices(xml, profile, name, reach)
    if len(vertices) < 2:
        raise flaws[0].error if flaws else xml.refusal(name, "It has fewer than two points.")
    flaws += _overruns(xml, vertices, name)
    first = max((at for at, (s, _, curve) in enumerate(vertices) if s + curve / 2 <= reach[0]), default=None)
    last = min((at for at, (s, _, curve) in enumerate(vertices) if s - curve / 2 >= reach[1]), default=None)
    start, end = 0, len(vertices) - 1
    for flaw in flaws:
        if first is not None and flaw.between[1] <= vertices[first][0]:
            start = first
        elif last is not None and flaw.between[0] >= vertices[last][0]:
            end = last
        else:
            raise flaw.error
        xml.pass_over(flaw.error)
    kept = vertices[start : end + 1]
    return [(*kept[0][:2], 0.0), *kept[1:-1], (*kept[-1][:2], 0.0)]


def _overruns(xml: LandXml, vertices: list[Vertex], name: str) -> list[_Flaw]:
    """A flaw for each vertical curve that runs past its neighbour, or past an end of the profile."""
    flaws = []
    for station, _, curve in (vertices[0], vertices[-1]):
        if curve:
            error = xml.refusal(name, f"Its end point at {station / xml.scale:.2f} has a curve.", _ROAD_DESIGNER)
            flaws.append(_Flaw((station, station), error))
    for (back, _, behind), (ahead, _, before) in pairwise(vertices):
        if (behind + before) / 2 > ahead - back + SLACK_FT:
            message = f"A vertical curve overruns its neighbour after {back / xml.scale:.2f}."
            # Cutting at either point drops its curve, which mends the flaw if the other curve alone has room.
            cuts = (ahead if behind / 2 <= ahead - back else back, back if before / 2 <= ahead - back else ahead)
            flaws.append(_Flaw(cuts, xml.refusal(name, message, _ROAD_DESIGNER)))
    return flaws


def _vertices(xml: LandXml, profile: Element, name: str, reach: Reach) -> tuple[list[Vertex], list[_Flaw]]:
    """The points that can be read, and a flaw for each that cannot."""
    points: list[tuple[Element, str, float, float]] = []
    lost: list[tuple[int, float, InputError]] = []  # the number of sound points before it, and its own station
    for number, element in enumerate((element for element in profile if element.tag != "Feature"), 1):
        key = f"{name}, point {number} ({element.tag})"
        station = inf
        try:
            station, elevation, *_ = (value * xml.scale for value in xml.numbers(element.text, key, at_least=2))
            if not points or station > points[-1][2]:
                points.append((element, key, station, elevation))
            elif element.tag != "PVI" or (station, elevation) != points[-1][2:]:
                raise xml.refusal(key, "Its station is not past that of the point before.", _ROAD_DESIGNER)
        except InputError as error:
            lost.append((len(points), station, error))
    stations = [-inf, *(point[2] for point in points), inf]
    flaws = [
        _Flaw(
            (stations[count] if lost_station >= reach[1] else min(lost_station, stations[count]), stations[count + 1]),
            error,
        )
        for count, lost_station, error in lost
    ]
    vertices: list[Vertex] = []
    for index, (element, key, station, elevation) in enumerate(points):
        try:
            beside = [point[2:] for point in points[max(0, index - 1) : index + 2 : 2]] if index else []
            vertices += _curves(xml, element, key, (station, elevation), beside)
        except InputError as error:
            vertices.append((station, elevation, 0.0))
            flaws.append(_Flaw((stations[index], stations[index + 2]), error))
    return vertices, flaws


def _curves(
    xml: LandXml, element: Element, key: str, point: tuple[float, float], beside: list[tuple[float, float]]
) -> list[Vertex]:
    """The vertices for one point of a profile: one, or two for an unsymmetric curve. `beside` are its neighbours."""
    if element.tag == "PVI":
        return [(*point, 0.0)]
    if element.tag in ("ParaCurve", "CircCurve"):
        return [(*point, abs(xml.length(element, "length", key)))]
    if element.tag != "UnsymParaCurve" or len(beside) < 2:
        raise xml.refusal(key, "This kind of point is not read here.", "Use grade breaks and vertical curves.")
    # Two symmetric parabolas, each centred halfway along one tangent, are exactly this curve.
    halves = []
    for attribute, side, other in zip(("lengthIn", "lengthOut"), (-1, 1), beside, strict=True):
        length, grade = abs(xml.length(element, attribute, key)), (other[1] - point[1]) / (other[0] - point[0])
        halves.append((point[0] + side * length / 2, point[1] + side * grade * length / 2, length))
    return halves
