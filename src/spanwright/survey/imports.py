"""Replaces the files that a design names with the values that they hold."""

from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any
from xml.etree.ElementTree import Element

import numpy as np
from pydantic import TypeAdapter

from spanwright.design.fields import Elevation, Station
from spanwright.design.imports import AlignmentFile, GroundFile
from spanwright.design.read import DesignFile
from spanwright.design.road import Alignment, CrossSlopes, Equation, ProfilePoint, Roadway, SpanLayout, Start
from spanwright.errors import InputError, refusal
from spanwright.geometry.alignment import Horizontal, horizontal
from spanwright.standards.standard import Standard, named_rules
from spanwright.survey.grades import read_profile
from spanwright.survey.ground import Ground, ground_table, surface_profile, surface_section
from spanwright.survey.landxml import LandXml, Reach
from spanwright.survey.plan import azimuth, read_equations, read_horizontal, segments
from spanwright.survey.stating import project_foot_m, stated_length_ft, stated_rows
from spanwright.survey.superelevation import read_superelevation
from spanwright.units.notation import Notation

_APPROACH_FT = 300.0  # of ground kept beyond each end of the bridge
_WINGS_FT = 60.0  # beyond each end of the bridge, within which the road must be sound


@dataclass(frozen=True)
class _Road:
    """An alignment read from a file, with what its ground is read against."""

    xml: LandXml
    element: Element
    alignment: Alignment


def import_files(file: DesignFile) -> tuple[str, ...]:
    """Replaces the alignment and ground files that a design names with their values, in `file.tables`.

    Problems are noted in `file.problems`. Returns the keys that could not be filled.
    """
    given, site = file.tables.get("alignment"), file.tables.get("site")
    road, unread = None, ["alignment", "site.ground"]
    try:
        if isinstance(given, dict) and "file" in given:
            del file.tables["alignment"]
            road = _read_road(file, given)
            if road is None:
                return tuple(unread)
            file.tables["alignment"] = road.alignment
        unread.remove("alignment")
        if isinstance(site, dict) and (isinstance(site.get("ground"), str | dict) or (road and "ground" not in site)):
            if (ground := _read_ground(file, site.pop("ground", None), road)) is None:
                return tuple(unread)
            site |= ground
    except InputError as error:
        file.problems += error.problems
        return tuple(unread)
    return ()


def _path(file: DesignFile, name: str, key: str) -> Path:
    path = file.path.parent / name.replace("\\", "/")
    if not path.is_file():
        raise refusal(key, f"There is no file {path}.", "Give its path from the folder of the design file.")
    return path


def _bridge_reach(file: DesignFile, line: Horizontal, margin_ft: float) -> Reach | None:
    """The continuous stations of the bridge's ends, with a margin. None where the layout has a mistake."""
    if (layout := file.read(SpanLayout, file.tables.get("layout", {}), "layout")) is None:
        return None
    firsts = line.readings(layout.station_ft) or [layout.station_ft]  # Siting refuses a gap, in its own words.
    return firsts[0] - margin_ft, firsts[-1] + sum(layout.spans_ft) + margin_ft


def _read_superelevation(file: DesignFile, xml: LandXml, element: Element, line: Horizontal, *, asked: bool) -> None:
    """Puts the file's superelevation into the roadway as transitions, unless the roadway states its own.

    A stated `cross_slope` also prevents this, unless the superelevation was `asked` for: it is then the normal crown.
    """
    roadway = file.tables.get("roadway")
    if not isinstance(roadway, dict) or roadway.keys() & {"superelevation", "transitions"}:
        return
    if element.find("Superelevation/*") is None or (reach := _bridge_reach(file, line, _WINGS_FT)) is None:
        return
    if (section := file.read(Roadway, roadway, "roadway")) is None:
        return
    crown = section.cross_slope
    if crown is None:
        rules = named_rules(str(file.tables.get("standard", "aashto")), file.path.parent, key="standard")
        crown = Standard("", rules).quantity("roadway.cross_slope", "ft/ft")
    rows = read_superelevation(xml, element, line, crown, reach)
    if rows is not None and section.cross_slope is not None and not asked:
        file.notices.append(
            f"The superelevation in {xml.path.name} is not read, since roadway.cross_slope states a crowned deck. "
            "To read it from that crown, write superelevation = true under [alignment]."
        )
    elif rows is not None:
        roadway.pop("cross_slope", None)
        roadway["transitions"] = [
            CrossSlopes(station_ft=stated_length_ft(station, file, 4), left=round(left, 6), right=round(right, 6))
            for station, left, right in stated_rows(line, rows)
        ]
        file.notices.append(
            f"The deck's cross slopes are read from the superelevation in {xml.path.name}, turned about the profile "
            f"grade line from a crown of {crown:.1%}. Check them against the road plans."
        )


def _read_road(file: DesignFile, given: dict[str, Any]) -> _Road | None:
    """Reads the alignment and profile from the LandXML file that `[alignment]` names; None if that table is wrong."""
    asked = file.read(AlignmentFile, given, "alignment")
    if asked is None:
        return None
    xml = LandXml(_path(file, asked.file, "alignment.file"), file.notices)
    xml.foot_m = project_foot_m(file, xml, asked.crs or xml.crs)
    element = xml.choose(list(xml.root.iter("Alignment")), asked.name, what="alignment", key="alignment.name")
    stationing = Horizontal((), read_equations(xml, element), asked.region)
    if (asked.region or 1) > (regions := len(stationing.equations) + 1):
        raise refusal("alignment.region", "The alignment has no such region.", f"Give 1 to {regions}.")
    reach = _bridge_reach(file, stationing, _WINGS_FT) or (-np.inf, np.inf)
    line = replace(read_horizontal(xml, element, reach), region=asked.region)
    if asked.superelevation is not False:
        _read_superelevation(file, xml, element, line, asked=bool(asked.superelevation))

    profile = asked.profile
    if not isinstance(profile, tuple):
        found = xml.choose(element.findall("Profile/ProfAlign"), profile, what="profile", key="alignment.profile")
        profile = tuple(
            ProfilePoint(
                station_ft=stated_length_ft(line.stated(station), file),
                elevation_ft=stated_length_ft(elevation, file),
                curve_ft=stated_length_ft(curve, file) or None,
                region=line.region_at(station) if len(line.readings(line.stated(station))) > 1 else None,
            )
            for station, elevation, curve in read_profile(xml, found, reach)
        )
    first = line.pieces[0]
    alignment = Alignment(
        name=" ".join(element.get("name", "").split()),
        crs=asked.crs or xml.crs,
        start=Start(
            station_ft=stated_length_ft(first.station_ft, file),
            northing_ft=stated_length_ft(first.start.imag, file, 5),
            easting_ft=stated_length_ft(first.start.real, file, 5),
        ),
        bearing_deg=azimuth(first),
        segments=tuple(segments(line)),
        equations=tuple(
            Equation(
                back_ft=stated_length_ft(replace(line, equations=line.equations[:index]).posted(at), file),
                ahead_ft=stated_length_ft(ahead, file),
            )
            for index, (at, ahead) in enumerate(line.equations)
        ),
        region=asked.region,
        profile=profile,
    )
    return _Road(xml, element, alignment)


def _read_ground(file: DesignFile, given: object, road: _Road | None) -> dict[str, Any] | None:
    """The site's keys for the ground near the bridge; None where a mistake elsewhere keeps it from being read."""
    asked = None if given is None else file.read(GroundFile, given, "site", "ground")
    alignment = road.alignment if road else file.read(Alignment, file.tables.get("alignment", {}), "alignment")
    if alignment is None or (given is not None and asked is None):
        return None
    line = horizontal(alignment, 1.0)
    if (alignment.region or 1) > len(line.equations) + 1 or not (reach := _bridge_reach(file, line, _APPROACH_FT)):
        return None

    path = _path(file, asked.file, "site.ground") if asked else None
    if path and path.suffix.lower() not in (".xml", ".landxml"):
        ground = _table_ground(file, path, line, reach)
    else:
        xml = road.xml if road and path in (None, road.xml.path) else LandXml(path or Path(), file.notices)
        xml.foot_m = road.xml.foot_m if road else project_foot_m(file, xml, alignment.crs)
        ground = _landxml_ground(xml, asked.name if asked else None, road, alignment, line, reach)

    rows = ground.rows[np.unique(ground.rows[:, 0].round(2), return_index=True)[1]]
    start, end = np.searchsorted(rows[:, 0], reach)
    if len(rows := rows[max(start - 1, 0) : end + 1]) < 2:
        remedy = "Check layout.station, and that the file is of this road, in the same coordinates."
        raise refusal("site.ground", "The file gives no ground at the bridge.", remedy)
    points = [
        (stated_length_ft(station, file, 4), stated_length_ft(z, file, 4)) for station, z in stated_rows(line, rows)
    ]
    near = (gap for gap in ground.gaps if gap[0] < reach[1] and gap[1] > reach[0])
    gaps = [tuple(stated_length_ft(line.stated(station), file, 4) for station in gap) for gap in near]
    written = {"ground": TypeAdapter(list[tuple[Station, Elevation]]).dump_python(points, context=file.context)}
    if gaps:
        written["unsurveyed"] = TypeAdapter(list[tuple[Station, ...]]).dump_python(gaps, context=file.context)
    return {key: [list(row) for row in table] for key, table in written.items()}


def _table_ground(file: DesignFile, path: Path, line: Horizontal, reach: Reach) -> Ground:
    """The ground from a CSV or xlsx file, less the shots whose stations an equation skips or repeats."""
    shots = [(line.readings(s), s, z) for s, z in ground_table(path, file.notices, si=file.context.si).tolist()]
    unplaced = [stated for found, stated, _ in shots if len(found) > 1 and found[0] < reach[1] and found[-1] > reach[0]]
    if unplaced:
        first, last = (Notation(file.context.si).station(stated) for stated in (unplaced[0], unplaced[-1]))
        file.notices.append(
            f"{path.name}: the shots from {first} to {last} are passed over, since an equation repeats their stations. "
            "To use them, state site.ground as pairs, in order along the road."
        )
    if line.region and any(
        line.region_at(found[0]) != line.region and reach[0] < found[0] < reach[1] for found, _, _ in shots
    ):
        file.notices.append(
            f"{path.name}: its stations past an equation are read as region {line.region} would number them, not as "
            "the road posts them. If they are the road's, leave alignment.region out."
        )
    return Ground(np.array([(found[0], z) for found, _, z in shots if len(found) == 1]).reshape(-1, 2))


def _landxml_ground(
    xml: LandXml,
    name: str | None,
    road: _Road | None,
    alignment: Alignment,
    line: Horizontal,
    reach: Reach,
) -> Ground:
    """The ground from LandXML: a surface profile of the alignment if there is one, and otherwise a TIN."""
    if road and xml is road.xml:
        profiles = road.element.findall("Profile/ProfSurf")
    else:
        same_name = [element for element in xml.root.iter("Alignment") if element.get("name") == alignment.name]
        profiles = [profile for element in same_name for profile in element.findall("Profile/ProfSurf")]
    tins = list(xml.root.iter("Surface"))
    offered = [*profiles, *tins] if name else profiles or tins
    if name and sum(element.get("name") == name for element in offered) > 1:
        offered = profiles
    surface = xml.choose(offered, name, what="ground surface", key="site.ground")
    return surface_profile(xml, surface) if surface.tag == "ProfSurf" else surface_section(xml, surface, line, reach)
