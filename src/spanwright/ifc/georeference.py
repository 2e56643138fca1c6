"""Ties the model, which lies near its own origin, to the map grid."""

import re
from dataclasses import dataclass
from math import isclose
from typing import TYPE_CHECKING

from spanwright.design.schema import Design
from spanwright.errors import InputError, refusal
from spanwright.ifc.export import Export
from spanwright.ifc.units import LENGTH, converted_unit, si_unit
from spanwright.units.table import FOOT_M, SURVEY_FOOT_M

if TYPE_CHECKING:
    from pyproj import CRS

_CODES = re.compile(r"(?:EPSG\W*)?(\d{1,8})(?:\s*\+\s*(?:EPSG\W*)?(\d{1,8}))?", re.IGNORECASE | re.ASCII)
_REMEDY = 'Give the EPSG code of a map grid, such as "EPSG:6609", or "EPSG:6609+6360" with its height system.'


@dataclass(frozen=True, kw_only=True)
class MapGrid:
    """A projected coordinate system."""

    name: str
    description: str
    unit: str
    unit_m: float  # the length of that unit
    datum: str | None = None
    vertical_datum: str | None = None
    projection: str | None = None
    zone: str | None = None
    well_known_text: str | None = None


def map_grid(design: Design) -> MapGrid:
    """The design's coordinate system, or a local one. Refuses a code that is not that of a map grid."""
    if not (text := (design.alignment.crs or "").strip()):
        return _local_grid("metre", 1.0) if design.units == "si" else _local_grid("foot", FOOT_M)
    if not (codes := _CODES.fullmatch(text)):
        raise _refused(f'"{text}" is not an EPSG code.')
    system = _epsg_system(codes[1])
    plan, *heights = system.sub_crs_list or [system]
    if not plan.is_projected:
        raise _refused(f"EPSG:{codes[1]} is {system.name}, which has no northings and eastings.")
    if codes[2]:
        heights = [_epsg_system(codes[2])]
        if not heights[0].is_vertical:
            raise _refused(f"EPSG:{codes[2]} is {heights[0].name}, which is not a height system.")
    axis, operation = plan.axis_info[0], plan.coordinate_operation
    return MapGrid(
        name=f"EPSG:{int(codes[1])}",
        description=system.name,
        unit=axis.unit_name,
        unit_m=axis.unit_conversion_factor,
        datum=plan.datum.name if plan.datum else None,
        vertical_datum=f"EPSG:{heights[0].to_epsg()}" if heights else None,
        projection=operation.method_name if operation else None,
        zone=operation.name if operation else None,
    )


def _refused(message: str) -> InputError:
    return refusal("alignment.crs", message, _REMEDY)


def _epsg_system(code: str) -> "CRS":
    """The coordinate system with this EPSG code. Only a design that names one loads pyproj."""
    from pyproj import CRS
    from pyproj.exceptions import CRSError

    try:
        return CRS.from_epsg(int(code))
    except CRSError:
        raise _refused(f"There is no coordinate system EPSG:{code}.") from None


def _local_grid(unit: str, unit_m: float) -> MapGrid:
    """A grid that keeps the design file's own northings and eastings, for a design that names no coordinate system."""
    text = (
        'ENGCRS["Project grid",EDATUM["Not stated"],CS[Cartesian,2],AXIS["easting (E)",east],'
        f'AXIS["northing (N)",north],LENGTHUNIT["{unit}",{unit_m}]]'
    )
    description = "The design file's own northings and eastings; it names no coordinate system"
    return MapGrid(name="WKT", description=description, unit=unit, unit_m=unit_m, well_known_text=text)


def add_georeference(export: Export) -> None:
    """Adds the coordinate system, and the IfcMapConversion that puts the model's origin on it."""
    entities = export.entities
    grid = map_grid(export.structure.design)
    system = entities.add(
        "IfcProjectedCRS",
        Name=grid.name,
        Description=grid.description,
        GeodeticDatum=grid.datum,
        VerticalDatum=grid.vertical_datum,
        MapProjection=grid.projection,
        MapZone=grid.zone,
        MapUnit=si_unit(entities, LENGTH)
        if grid.unit_m == 1
        else converted_unit(entities, LENGTH, grid.unit, grid.unit_m),
    )
    if grid.well_known_text:
        entities.add("IfcWellKnownText", WellKnownText=grid.well_known_text, CoordinateReferenceSystem=system)
    # A design in feet on a survey-foot grid gives the grid's own coordinates: 2 ppm of them is several feet.
    in_grid_units = not export.units.si and isclose(grid.unit_m, SURVEY_FOOT_M)
    origin = export.structure.corridor.origin * (1.0 if in_grid_units else FOOT_M / grid.unit_m)
    entities.add(
        "IfcMapConversion",
        SourceCRS=export.context,
        TargetCRS=system,
        Eastings=origin.real,
        Northings=origin.imag,
        OrthogonalHeight=0.0,
        XAxisAbscissa=1.0,
        XAxisOrdinate=0.0,
        Scale=FOOT_M / export.units.per_foot / grid.unit_m,
    )
