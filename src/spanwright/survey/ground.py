"""The ground along an alignment, as rows of station and elevation in feet."""

import re
from dataclasses import dataclass
from itertools import pairwise
from math import nan
from pathlib import Path
from xml.etree.ElementTree import Element

import numpy as np

from spanwright.design.tabular import Row, read_rows
from spanwright.errors import InputError, Problem
from spanwright.geometry.alignment import Horizontal
from spanwright.geometry.frame import Array
from spanwright.survey.landxml import LandXml, Reach
from spanwright.units import parse
from spanwright.units.notation import Notation
from spanwright.units.table import convert

_HEIGHTS = ("elevation", "elev", "el", "level")
_GROUNDS = ("ground", "existing ground", "existing", "exist", "original ground", "eg", "og", "surface")
_COLUMNS = {
    "station": ("station", "sta", "stations", "stn", "chainage"),
    "elevation": (
        *_HEIGHTS,
        *(f"{ground} {height}" for ground in _GROUNDS for height in _HEIGHTS),
        *(f"{height} {ground}" for ground in _GROUNDS for height in _HEIGHTS),
        *_GROUNDS,
        "z",
        "height",
    ),
    "offset": ("offset", "off"),
}
_NO_DATA = (-999, -9999, -99999, -32767, -32768)  # as survey programs write a missing elevation
_NEAR_ZERO_FT = 10.0  # an elevation of 0 is believed only where other ground is this near to it
_ON_LINE_FT = 1.0  # a shot this near to the alignment is on it
_MIN_GAP_FT = 2.0  # a shorter stretch with no surface is a sliver between triangles
_LINES_NAMED = 8  # the most line numbers that a notice lists
_STRETCHES = 8  # the alignment is cut into this many, and only triangles near one are kept
_STEP_FT = 0.5  # between samples of a TIN
_FLAT_FT = 0.01  # a sample that lies within this of its neighbours' line is dropped


def _is_real(elevations: Array, xml: LandXml) -> np.ndarray:
    """Whether each elevation is a real one, and not a mark for missing data.

    Exporters write 0 where there is no surface. It is believed only where the rest of the ground comes near it.
    """
    others = np.abs(elevations[np.nan_to_num(elevations) != 0])
    is_marked = np.isin(np.trunc((elevations / xml.scale).round(3)), _NO_DATA)
    return ((elevations != 0) | (others.min(initial=np.inf) < _NEAR_ZERO_FT)) & ~is_marked


@dataclass(frozen=True, eq=False)
class Ground:
    """A ground line, as rows of continuous station and elevation."""

    rows: Array
    gaps: tuple[Reach, ...] = ()  # between rows, where the survey has nothing


def _with_gaps(rows: Array) -> Ground:
    """The ground line from rows in which an elevation of NaN marks a place with no surface."""
    known = np.flatnonzero(~np.isnan(rows[:, 1]))
    pairs = [(rows[a, 0], rows[b, 0]) for a, b in pairwise(known.tolist()) if b > a + 1]
    return Ground(rows[known], tuple((float(start), float(end)) for start, end in pairs if end - start > _MIN_GAP_FT))


def surface_profile(xml: LandXml, surface: Element) -> Ground:
    """Reads the ground from a `ProfSurf`. It has a gap between two lists of points, and where it is written as 0."""
    key = f'ProfSurf "{surface.get("name", "")}"'
    lists = [points.text for points in surface.findall("PntList2D") if (points.text or "").strip()]
    xml.numbers(" ".join(map(str, lists)), key, at_least=4)
    numbers = [number for text in lists for number in (*xml.numbers(text, key), nan, nan)]
    if len(numbers) % 2:
        raise xml.refusal(key, "A station has no elevation.")
    rows = np.reshape(numbers, (-1, 2)) * xml.scale
    rows[~_is_real(rows[:, 1], xml), 1] = nan
    on_surface = np.flatnonzero(np.nan_to_num(rows[:, 1]))
    return _with_gaps(rows[on_surface[0] : on_surface[-1] + 1] if len(on_surface) else rows[:0])


def surface_section(xml: LandXml, surface: Element, line: Horizontal, reach: Reach) -> Ground:
    """The ground line found by cutting a TIN surface along the alignment, over `reach`."""
    import shapely

    stations = np.arange(np.floor(reach[0]), reach[1] + _STEP_FT, _STEP_FT)
    at = line.position(stations)
    corners = _faces_near(xml, surface, at)
    plan = corners[..., 0] + 1j * corners[..., 1]
    tree = shapely.STRtree(shapely.polygons(corners[..., :2]))
    sample, face = tree.query(shapely.points(at.real, at.imag), predicate="dwithin", distance=1e-6)
    arms = plan[face] - at[sample, None]
    weights = (np.roll(arms, -1, axis=1).conj() * np.roll(arms, -2, axis=1)).imag
    sound = np.abs(weights.sum(axis=1)) > 1e-9
    elevations = np.full(len(stations), nan)
    cut = (weights * corners[face, :, 2]).sum(axis=1)[sound] / weights.sum(axis=1)[sound]
    sample, first = np.unique(sample[sound], return_index=True)
    elevations[sample] = cut[first]
    ground = _with_gaps(np.column_stack([stations, elevations]))
    if len(ground.rows) < 2:
        return ground
    simple = shapely.simplify(shapely.linestrings(ground.rows), _FLAT_FT, preserve_topology=False)
    kept = np.isin(ground.rows[:, 0], [*shapely.get_coordinates(simple)[:, 0], *np.ravel(ground.gaps)])
    return Ground(ground.rows[kept], ground.gaps)


def _faces_near(xml: LandXml, surface: Element, positions: np.ndarray) -> Array:
    """The triangles near the positions, shaped (faces, 3, 3): the easting, northing and elevation of each corner."""
    key, tin = f'Surface "{surface.get("name", "")}"', xml.tins[surface]
    stray = f"A face uses point {tin.strays[0]}, which is not there." if tin.strays else ""
    if not tin.corners:
        raise xml.refusal(key, stray or "It has no faces.", "Export the surface with its points and faces.")
    points = np.frombuffer(tin.points).reshape(-1, 3)[:, [1, 0, 2]] * xml.scale
    faces = np.frombuffer(tin.corners, np.intc).reshape(-1, 3)
    unread = ~(np.abs(points) < 1e15).all(axis=1)
    if stray or unread.any():
        flaw = stray or "A point is not three numbers."
        xml.notices.append(f"{xml.path.name}, {key}: {flaw} Such faces are left out.")
    faces = faces[(~unread & _is_real(points[:, 2], xml))[faces].all(axis=1)]

    def beside(some: np.ndarray, stretch: np.ndarray) -> np.ndarray:
        """Whether each triangle is not wholly to one side of the box round the stretch."""
        box = np.array([stretch.real, stretch.imag])
        sides = np.packbits(
            np.hstack([points[:, :2] < box.min(axis=1) - 1, points[:, :2] > box.max(axis=1) + 1]), axis=1
        )
        return np.bitwise_and.reduce(sides[some, 0], axis=1) == 0

    faces = faces[beside(faces, positions)]
    return points[faces[np.any([beside(faces, stretch) for stretch in np.array_split(positions, _STRETCHES)], axis=0)]]


def ground_table(path: Path, notices: list[str], *, si: bool) -> Array:
    """Reads rows of stated station and elevation from a CSV or xlsx file.

    Each station takes its shot nearest to the alignment. Stations that are passed over are reported in `notices`.
    """
    found: dict[float, tuple[float, float]] = {}  # offset and elevation
    blank, off_line = list[int](), dict[float, int]()
    problems: list[Problem] = []
    for row in read_rows(path, _COLUMNS, optional=("offset",)):
        try:
            elevation, offset = _feet(row, "elevation", si), _offset_ft(row, si)
            if elevation is None:
                if re.search(r"\d", row.text("station")):
                    blank.append(row.line)
            elif offset > _ON_LINE_FT:
                off_line.setdefault(_station(row, si), row.line)
            else:
                nearest = found.setdefault(station := _station(row, si), (offset, elevation))
                if nearest[0] == offset and nearest[1] != elevation and not offset:
                    problems.append(row.problem("station", "The station has two elevations.", "Keep one."))
                found[station] = min(nearest, (offset, elevation))
        except InputError as error:
            problems += error.problems
    if problems:
        raise InputError(*problems)
    far = f"no shot within {Notation(si).length(_ON_LINE_FT)} of the alignment"
    for lines, cause in ((blank, "no elevation"), ([n for s, n in off_line.items() if s not in found], far)):
        if lines:
            shown = ", ".join(map(str, lines[:_LINES_NAMED])) + ("..." if len(lines) > _LINES_NAMED else "")
            counted = "1 station is" if len(lines) == 1 else f"{len(lines)} stations are"
            notices.append(f"{path.name}: {counted} passed over, with {cause} (line {shown}).")
    return np.array(sorted((station, z) for station, (_, z) in found.items())).reshape(-1, 2)


def _offset_ft(row: Row, si: bool) -> float:
    """The distance from the alignment, whichever side is written: `-12`, `12.5 LT`, `CL`."""
    digits = re.search(r"\d*[.,]?\d+([eE][-+]?\d+)?", row.text("offset"))
    return convert(float(digits[0].replace(",", ".")), _unit(row, "offset", si), "ft") if digits else 0.0


def _unit(row: Row, column: str, si: bool) -> str:
    """The unit that the heading names, or else the project's."""
    heading = parse.plain(row.headings.get(column, "")).replace("_", " ")
    if re.search(r"\b(ft|feet|usft)\b", heading):
        return "ft"
    return "m" if si or re.search(r"\b(m|meters|metres)\b", heading) else "ft"


def _feet(row: Row, column: str, si: bool) -> float | None:
    """A cell's length in feet; None if it is blank or marks a missing elevation."""
    found = parse.split_quantity(row.text(column)) if row.decimal_mark != "," else None
    if found and found[1] in ("ft", "in", "m"):
        return convert(*found, "ft")
    number = row.number(column)
    if number is None or (column == "elevation" and int(number) in _NO_DATA):
        return None
    return convert(number, _unit(row, column, si), "ft")


def _station(row: Row, si: bool) -> float:
    """A row's station in feet, whether it is written with a plus sign or as a plain number."""
    text = row.text("station")
    if "+" in text[1:]:
        try:
            return parse.station(text.replace(",", "."), si=_unit(row, "station", si) == "m")
        except ValueError as cause:
            raise InputError(row.problem("station", str(cause), "")) from None
    if (station := _feet(row, "station", si)) is None:
        raise InputError(row.problem("station", "The elevation has no station.", "Give one, or delete the row."))
    return station
