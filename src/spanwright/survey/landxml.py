"""A LandXML file: its units, its points and its named parts."""

from collections.abc import Sequence
from math import isfinite
from pathlib import Path
from xml.etree.ElementTree import Element

from spanwright.errors import InputError, refusal, suggest
from spanwright.survey.parsing import EXPORT_AGAIN, parse_landxml
from spanwright.units.parse import plain
from spanwright.units.table import FOOT_M, SURVEY_FOOT_M

_METRES = {
    "millimeter": 0.001, "centimeter": 0.01, "meter": 1.0, "kilometer": 1000.0, "feet": FOOT_M, "foot": FOOT_M,
    "ussurveyfoot": SURVEY_FOOT_M, "inch": FOOT_M / 12, "mile": 5280 * FOOT_M,
}  # fmt: skip
Reach = tuple[float, float]  # continuous stations


class LandXml:
    """A parsed LandXML file.

    Lengths come out in the project's feet, each `foot_m` metres long. What is passed over is added to `notices`.
    """

    def __init__(self, path: Path, notices: list[str]) -> None:
        self.path = path
        self.root, self.tins = parse_landxml(path)
        self.notices = notices
        self.foot_m = FOOT_M
        system = self.root.find("Units/*")
        units = {} if system is None else system.attrib
        if units.get("linearUnit", "").lower() not in _METRES:
            raise self.refusal("Units", "The file does not state a known linear unit.")
        self.unit_m = _METRES[units["linearUnit"].lower()]
        height_m = _METRES.get(units.get("elevationUnit", "").lower(), self.unit_m)
        if abs(height_m / self.unit_m - 1) > 1e-5:
            raise self.refusal("Units", "Elevations and lengths are in different units.", "Export both in one unit.")
        self._points = {point.get("name"): point for point in self.root.iter("CgPoint")}

    @property
    def scale(self) -> float:
        """The project's feet in one of the file's units of length."""
        return self.unit_m / self.foot_m

    @property
    def crs(self) -> str | None:
        """The file's coordinate system as "EPSG:<code>", if it names one."""
        system = self.root.find("CoordinateSystem")
        code = "" if system is None else system.get("epsgCode", "").strip()
        return f"EPSG:{code}" if code.isdecimal() and int(code) else None

    def refusal(self, key: str, message: str, remedy: str = EXPORT_AGAIN) -> InputError:
        """An error for the part of this file that `key` describes."""
        return refusal(key, message, remedy, self.path)

    def pass_over(self, flaw: InputError) -> None:
        """Notes a flaw that is too far from the bridge to matter."""
        (problem,) = flaw.problems
        self.notices.append(
            f"{self.path.name}, {problem.key}: {problem.message} That part is away from the bridge, and is left out."
        )

    def numbers(self, text: str | None, key: str, *, at_least: int = 1) -> list[float]:
        """The numbers in a text. It is refused unless they are all finite and there are enough."""
        try:
            numbers = [float(word) for word in (text or "").split()]
        except ValueError:
            numbers = []
        if len(numbers) < at_least or not all(isfinite(number) and abs(number) < 1e15 for number in numbers):
            raise self.refusal(key, f'"{(text or "").strip()[:40]}" is not the number or numbers expected.')
        return numbers

    def length(self, element: Element, attribute: str, key: str) -> float:
        """The length or station in an element's attribute, in feet."""
        return self.numbers(element.get(attribute), f"{key}, {attribute}")[0] * self.scale

    def point(self, element: Element, tag: str, key: str) -> complex:
        """An element's point with this tag, as easting + i northing in feet. The file gives northing first."""
        point = element.find(tag)
        if point is not None and not (point.text or "").strip():
            point = self._points.get(point.get("pntRef", ""))
        if point is None:
            raise self.refusal(key, f"It has no {tag} point.")
        northing, easting, *_ = self.numbers(point.text, f"{key}, {tag}", at_least=2)
        return complex(easting, northing) * self.scale

    def choose(self, elements: Sequence[Element], name: str | None, *, what: str, key: str) -> Element:
        """The element of this name, or the only one if no name is given. `key` is where the design file names it."""
        names = [element.get("name", "") for element in elements]
        found = [e for e, given in zip(elements, names, strict=True) if name is None or plain(given) == plain(name)]
        found = [element for element in found if element.get("name") == name] or found
        if len(found) == 1:
            return found[0]
        if not elements:
            raise refusal(key, f"{self.path.name} holds no {what}.", "Export one with it, or state it here.")
        if not found:
            raise refusal(key, f'{self.path.name} holds no {what} named "{name}".', suggest(name or "", names))
        remedy = f"Name one: {', '.join(names)}." if name is None else "Export the file with only one of them."
        raise refusal(key, f"{self.path.name} holds more than one {what}.", remedy)
