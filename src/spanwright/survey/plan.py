"""A LandXML alignment in plan. Directions come from coordinates, since exporters disagree about `dir`."""

from cmath import phase
from dataclasses import replace
from math import degrees, tau
from xml.etree.ElementTree import Element

import numpy as np

from spanwright.design.road import Segment
from spanwright.errors import InputError
from spanwright.geometry.alignment import AlignmentPiece, Horizontal
from spanwright.survey.landxml import LandXml, Reach

_CLOSURE_FT = 0.02  # allows for coordinates written to the millimetre
_TANGENT_FT = 1e-4  # a change of direction that moves an element's end by less is no change
_SHORTEST_FT = 1e-3
_CORRECT_IT = "Ask the road designer to correct it, or state the alignment in the design file."


def read_horizontal(xml: LandXml, alignment: Element, reach: Reach) -> Horizontal:
    """Reads the unbroken stretch of an alignment that holds `reach`. A flaw outside that cuts the alignment short."""
    name = _name(alignment)
    station = xml.length(alignment, "staStart", name)
    pieces: list[AlignmentPiece] = []
    elements = [element for element in alignment.findall("CoordGeom/*") if element.tag != "Feature"]
    for number, element in enumerate(elements, 1):
        key = f"{name}, element {number} ({element.tag})"
        try:
            read = _read_element(xml, element, key, station)
        except InputError as flaw:
            if pieces and station >= reach[1]:
                xml.pass_over(flaw)
                break
            length = _stated_length_ft(xml, element)
            if length is None or station + length > reach[0]:
                raise
            xml.pass_over(flaw)
            pieces, station = [], station + length
            continue
        if read is None:
            continue
        piece, end = read
        if pieces and (gap := abs(_end(pieces[-1]) - piece.start)) > _CLOSURE_FT:
            break_in_line = xml.refusal(key, f"It starts {gap:.3f} ft from the end of the element before.", _CORRECT_IT)
            if reach[0] < station < reach[1]:
                raise break_in_line
            xml.pass_over(break_in_line)
            if station >= reach[1]:
                break
            pieces = []
        pieces.append(_joined(piece, pieces[-1] if pieces else None, end))
        station += piece.length_ft
    if not pieces:
        raise xml.refusal(name, "It has no lines or curves.")
    return Horizontal(tuple(pieces), read_equations(xml, alignment))


def _name(alignment: Element) -> str:
    return f'Alignment "{alignment.get("name", "")}"'


def _read_element(xml: LandXml, element: Element, key: str, station_ft: float) -> tuple[AlignmentPiece, complex] | None:
    """Reads a line, arc or spiral as a piece, with the End point that the file gives it; None if it has no length."""
    if element.tag not in ("Line", "Curve", "Spiral"):
        raise xml.refusal(key, "This kind of element is not read.", "Use lines, arcs and clothoids.")
    start, end = xml.point(element, "Start", key), xml.point(element, "End", key)
    if abs(end - start) < _SHORTEST_FT:
        return None
    piece = _piece(xml, element, key, AlignmentPiece(station_ft, abs(end - start), start, phase(end - start)))
    if (miss := abs(_end(piece) - end)) > _CLOSURE_FT:
        raise xml.refusal(key, f"Its length and radius miss its End point by {miss:.3f} ft.", _CORRECT_IT)
    return piece, end


def _stated_length_ft(xml: LandXml, element: Element) -> float | None:
    """An element's `length`, which gives the stations past a flawed element; None if it cannot be read."""
    try:
        return abs(xml.length(element, "length", ""))
    except InputError:
        return None


def _end(piece: AlignmentPiece) -> complex:
    return complex(piece.position(np.array(piece.length_ft)))


def _end_heading(piece: AlignmentPiece) -> float:
    return float(piece.heading_at(np.array(piece.length_ft)))


def _piece(xml: LandXml, element: Element, key: str, chord: AlignmentPiece) -> AlignmentPiece:
    """The piece that an element describes, given the chord from its Start to its End."""
    if element.tag == "Line":
        return chord
    turn_sign = {"ccw": 1, "cw": -1}.get(element.get("rot", "").lower())
    if turn_sign is None:
        raise xml.refusal(key, "It does not say which way it turns.")
    if element.tag == "Curve":
        centre = xml.point(element, "Center", key)
        radial = chord.start - centre
        if abs(radial) < _SHORTEST_FT:
            raise xml.refusal(key, "It starts at its centre.")
        length = abs(radial) * (turn_sign * phase((_end(chord) - centre) / radial) % tau)
        curvature = turn_sign / abs(radial)
        return AlignmentPiece(
            chord.station_ft, length or 1.0, chord.start, phase(radial * 1j * turn_sign), curvature, curvature
        )
    if (kind := element.get("spiType", "clothoid")).lower() != "clothoid":
        raise xml.refusal(key, f'A "{kind}" spiral is not read.', "Use clothoids.")
    radii = [
        0.0 if "INF" in element.get(name, "INF").upper() else abs(xml.length(element, name, key))
        for name in ("radiusStart", "radiusEnd")
    ]
    length = max(xml.length(element, "length", key), _SHORTEST_FT)
    heading = phase(xml.point(element, "PI", key) - chord.start)
    return AlignmentPiece(chord.station_ft, length, chord.start, heading, *(turn_sign / r if r else 0.0 for r in radii))


def _joined(piece: AlignmentPiece, before: AlignmentPiece | None, end: complex) -> AlignmentPiece:
    """The piece moved to start where the last one ends, and aimed at its own End so that rounding does not add up."""
    if before is not None:
        piece = replace(piece, start=_end(before), heading=_end_heading(before))
    if abs(_end(piece) - end) < _TANGENT_FT:
        return piece
    return replace(piece, heading=piece.heading + phase((end - piece.start) / (_end(piece) - piece.start)))


def read_equations(xml: LandXml, alignment: Element) -> tuple[tuple[float, float], ...]:
    """Reads the station equations: the continuous station of each, and the posted station ahead of it."""
    key, equations = f"{_name(alignment)}, StaEquation", list[tuple[float, float]]()
    for element in alignment.findall("StaEquation"):
        if element.get("staIncrement", "").lower() == "decreasing":
            raise xml.refusal(key, "Stations that decrease are not read.", "Station the alignment one way.")
        if "staInternal" in element.attrib:
            at = xml.length(element, "staInternal", key)
        else:
            at = xml.length(element, "staBack", key) + (equations[-1][0] - equations[-1][1] if equations else 0)
        equations.append((at, xml.length(element, "staAhead", key)))
    return tuple(sorted(equations))


def azimuth(piece: AlignmentPiece) -> float:
    """The direction at the start of a piece, in degrees clockwise from north."""
    return round(90 - degrees(piece.heading), 9) % 360


def segments(line: Horizontal) -> list[Segment]:
    """The pieces of an alignment as the design file's segments."""
    found = []
    for before, piece in zip((None, *line.pieces), line.pieces, strict=False):
        curvatures = (piece.start_curvature, piece.end_curvature)
        start, end = (round(1 / abs(curvature), 6) if curvature else None for curvature in curvatures)
        is_tangent = before is None or piece.heading == _end_heading(before)
        shape = {"radius_ft": start} if start == end else {"start_radius_ft": start, "end_radius_ft": end}
        turn = ("left" if sum(curvatures) > 0 else "right") if start or end else None
        placing = {"length_ft": round(piece.length_ft, 6), "bearing_deg": None if is_tangent else azimuth(piece)}
        found.append(Segment.model_validate({**placing, **shape, "turn": turn}))
    return found
