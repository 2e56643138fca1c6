"""Turns the numbers read from a survey file into values as a design file states them."""

import numpy as np

from spanwright.design.read import DesignFile
from spanwright.geometry.alignment import Horizontal
from spanwright.geometry.frame import Array
from spanwright.survey.landxml import LandXml
from spanwright.units.notation import Notation
from spanwright.units.table import FOOT_M, SURVEY_FOOT_M, convert

_BESIDE_EQUATION_FT = 0.01  # how far to each side of a station equation a row is put


def stated_length_ft(length_ft: float, file: DesignFile, decimals: int = 6) -> float:
    """A length in feet, rounded in the project's unit so that the resolved design states it exactly."""
    notation = Notation(file.context.si)
    return convert(round(notation.value(float(length_ft), "ft"), decimals), notation.unit("ft"), "ft")


def project_foot_m(file: DesignFile, xml: LandXml | None, crs: str | None) -> float:
    """The length of the project's foot in metres, international or US survey.

    It is that of the LandXML file, so that no number changes; or else that of the coordinate system.
    """
    if file.context.si:
        return FOOT_M
    of_crs = _crs_foot_m(crs) if crs else None
    if xml is None or xml.unit_m not in (FOOT_M, SURVEY_FOOT_M):
        return of_crs or FOOT_M
    if of_crs not in (None, xml.unit_m):
        message = f"Of {xml.path.name} and {crs}, one is in US survey feet and one in international feet."
        file.notices.append(f"{message} The coordinates are used as written.")
    return xml.unit_m


def _crs_foot_m(crs: str) -> float | None:
    """The length in metres of a coordinate system's foot; None if it is unknown or not in feet."""
    from pyproj import CRS
    from pyproj.exceptions import CRSError

    try:
        unit_m = CRS(crs).axis_info[0].unit_conversion_factor
    except (CRSError, IndexError):
        return None
    return next((foot for foot in (FOOT_M, SURVEY_FOOT_M) if abs(unit_m - foot) < 1e-9), None)


def stated_rows(line: Horizontal, rows: Array) -> list[list[float]]:
    """Rows by continuous station, converted to stated stations.

    Where an equation repeats stations, a row is added on each side of it to show which way they are to be read.
    """
    stations = rows[:, 0]
    repeats = [at for at, ahead in line.equations if line.posted(at - _BESIDE_EQUATION_FT) > ahead and not line.region]
    beside = [
        at + side * _BESIDE_EQUATION_FT for at in repeats for side in (-1, 1) if stations[0] + 1 < at < stations[-1] - 1
    ]
    clear = np.abs(stations[:, None] - np.array(beside)).min(axis=1, initial=np.inf) > _BESIDE_EQUATION_FT
    places = np.union1d(stations[clear], beside)
    if (earlier := line.readings(line.stated(places[0]))[0]) < places[0] - _BESIDE_EQUATION_FT / 2:
        # A list that started at the second of two like stations would be read from the first.
        at = min(at for at in repeats if at > earlier)
        places = np.union1d([at - _BESIDE_EQUATION_FT], np.maximum(places, at + _BESIDE_EQUATION_FT))
    values = [np.interp(places, stations, column) for column in rows.T[1:]]
    return np.column_stack([list(map(line.stated, places)), *values]).tolist()
