"""The standard quantity sets of solid elements, measured from their solids."""

import numpy as np

from spanwright.ifc.classes import STRUCTURAL_CLASSES
from spanwright.ifc.export import BaseQuantities
from spanwright.model.elements import Element


def quantity_sets(ifc_class: str, element: Element) -> dict[str, BaseQuantities]:
    """The quantity sets of an element that is written as this class, by name. One of them holds its NetVolume."""
    volume_ft3 = element.solid.volume_ft3
    sizes = _sizes(ifc_class, element)
    volumes = {"GrossVolume": (volume_ft3, "ft3"), "NetVolume": (volume_ft3, "ft3")}
    name = f"Qto_{ifc_class.removeprefix('Ifc')}BaseQuantities"
    if ifc_class in STRUCTURAL_CLASSES:
        return {name: sizes | volumes}
    return ({name: sizes} if sizes else {}) | {"Qto_BodyGeometryValidation": volumes}


def _sizes(ifc_class: str, element: Element) -> BaseQuantities:
    """The lengths and areas that the base quantities of this class hold. Depths and section areas are means."""
    low, high = element.solid.extent(element.frame)
    x_ft, y_ft, z_ft = (high - low).tolist()
    volume_ft3 = element.solid.volume_ft3
    length_ft = element.length_ft or (z_ft if ifc_class in ("IfcColumn", "IfcPile") else x_ft)
    match ifc_class:
        case "IfcBeam" | "IfcMember" | "IfcColumn" | "IfcPile":
            return {"Length": (length_ft, "ft"), "CrossSectionArea": (volume_ft3 / length_ft, "ft2")}
        case "IfcFooting":
            return {"Length": (x_ft, "ft"), "Width": (y_ft, "ft"), "Height": (z_ft, "ft")}
        case "IfcSlab":
            area_ft2 = _footprint_ft2(element)
            width_ft, _ = _middle_section_ft(element)
            return {
                "Length": (area_ft2 / width_ft, "ft"),
                "Width": (width_ft, "ft"),
                "Depth": (volume_ft3 / area_ft2, "ft"),
                "GrossArea": (area_ft2, "ft2"),
            }
        case "IfcWall":
            width_ft, height_ft = _middle_section_ft(element)
            return {
                "Length": (length_ft, "ft"),
                "Width": (width_ft, "ft"),
                "Height": (height_ft, "ft"),
                "GrossFootPrintArea": (_footprint_ft2(element), "ft2"),
            }
        case "IfcPlate":
            thickness_ft = min(x_ft, *_middle_section_ft(element))
            return {"Width": (thickness_ft, "ft"), "GrossArea": (volume_ft3 / thickness_ft, "ft2")}
        case "IfcCourse":
            area_ft2 = element.area_ft2 or _footprint_ft2(element)
            return {"Thickness": (volume_ft3 / area_ft2, "ft"), "Volume": (volume_ft3, "ft3")}
        case "IfcPipeSegment":
            return {"Length": (length_ft, "ft")}
    return {}


def _footprint_ft2(element: Element) -> float:
    """The area that the element covers in plan."""
    return float(element.solid.body.project().area())


def _middle_section_ft(element: Element) -> tuple[float, float]:
    """The width and height of the element half way along it, where neither grade nor skew adds to them."""
    end_on = element.solid.in_frame(element.frame.turned("y", "z")).body
    low, high = np.reshape(end_on.bounding_box(), (2, 3))
    section = end_on.slice((low[2] + high[2]) / 2)
    if not section.is_empty():
        low, high = np.reshape(section.bounds(), (2, 2))
    return float(high[0] - low[0]), float(high[1] - low[1])
