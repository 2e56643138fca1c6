"""Marks along the alignment: its first station, station equations, the stations of parts, and bench marks."""

from collections.abc import Iterable

import numpy as np

from spanwright.geometry.frame import Frame
from spanwright.geometry.siting import continuous_station
from spanwright.ifc.alignment import WrittenAlignment
from spanwright.ifc.entities import TypedValue
from spanwright.ifc.export import Export, Node
from spanwright.ifc.structures import StationedPart

_JUST_BACK_FT = 1e-3  # of a station equation, where the back stationing still holds


def add_referents(export: Export, alignment: WrittenAlignment, site: Node, parts: Iterable[StationedPart]) -> None:
    """Nests every referent in the alignment, and has each of `parts` positioned by its own."""
    _add_stationing(export, alignment)
    for part in parts:
        key = f"{part.node.key}/referent"
        referent = _add_on_alignment(export, alignment, key, "POSITION", part.station_ft, description=part.name)
        export.relate("IfcRelPositions", referent, part.node)
    _add_bench_marks(export, alignment, site)


def _add_stationing(export: Export, alignment: WrittenAlignment) -> None:
    """Adds a referent at the start of the alignment, and one at each station equation along it."""
    horizontal = export.structure.corridor.horizontal
    _add_on_alignment(export, alignment, "#referent/start", "STATION", alignment.start_ft)
    for number, (station_ft, _) in enumerate(horizontal.equations, 1):
        if alignment.start_ft < station_ft <= alignment.end_ft:
            back_ft = horizontal.posted(station_ft - _JUST_BACK_FT) + _JUST_BACK_FT
            key = f"#referent/equation-{number}"
            _add_on_alignment(export, alignment, key, "STATION", station_ft, back_station_ft=back_ft)


def _add_bench_marks(export: Export, alignment: WrittenAlignment, site: Node) -> None:
    """Adds a landmark for each bench mark that has a station."""
    design, corridor = export.structure.design, export.structure.corridor
    for number, mark in enumerate(design.project.bench_marks, 1):
        if mark.station_ft is None:
            continue
        key = f"project.bench_marks[{number}].station"
        station_ft = continuous_station(design, corridor.horizontal, mark.station_ft, key)
        x, y, _ = corridor.point(station_ft, mark.offset_ft or 0.0)
        referent = export.add_product(
            "IfcReferent",
            f"#{key}",
            mark.name,
            within=site,
            frame=Frame(np.array([x, y, mark.elevation_ft]), np.eye(3)),
            Description=mark.description or None,
            PredefinedType="LANDMARK",
        )
        export.add_property_set(referent, "Pset_Stationing", {"Station": export.units.measure(mark.station_ft, "ft")})
        export.relate("IfcRelNests", alignment.node, referent, role="LANDMARK")


def _add_on_alignment(
    export: Export,
    alignment: WrittenAlignment,
    key: str,
    predefined_type: str,
    station_ft: float,
    *,
    back_station_ft: float | None = None,
    description: str | None = None,
) -> Node:
    """Adds a referent at a continuous station, and names it for its posted station."""
    entities, corridor, units = export.entities, export.structure.corridor, export.units
    distance = TypedValue("IfcLengthMeasure", (station_ft - alignment.start_ft) * units.per_foot)
    point = entities.add("IfcPointByDistanceExpression", DistanceAlong=distance, BasisCurve=alignment.plan_curve)
    placement = entities.add(
        "IfcLinearPlacement",
        PlacementRelTo=alignment.node.placement,
        RelativePlacement=entities.add("IfcAxis2PlacementLinear", Location=point),
        # The same place again, for a program that cannot follow the curve.
        CartesianPosition=export.axes(corridor.square_frame(station_ft).turned("y", "-x")),
    )
    posted_ft = corridor.horizontal.posted(station_ft)
    referent = export.add_rooted(
        "IfcReferent",
        key,
        export.structure.design.notation.station(posted_ft),
        Description=description,
        ObjectPlacement=placement,
        PredefinedType=predefined_type,
    )
    stations = {
        "Station": units.measure(posted_ft, "ft"),
        "IncomingStation": None if back_station_ft is None else units.measure(back_station_ft, "ft"),
    }
    export.add_property_set(referent, "Pset_Stationing", stations)
    export.relate("IfcRelNests", alignment.node, referent, role=predefined_type)
    return referent
