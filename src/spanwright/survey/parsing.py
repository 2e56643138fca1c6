"""Parses LandXML piece by piece. The points and faces of a TIN go straight into arrays, so a large one fits."""

import re
from array import array
from dataclasses import dataclass, field
from math import nan
from pathlib import Path
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers.expat import ErrorString, ExpatError

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import DefusedXMLParser

from spanwright.design.text import read_pieces
from spanwright.errors import InputError, Problem, refusal

EXPORT_AGAIN = "Export the file again as LandXML."
_LIMIT_MB = 200
_UNREAD = ("SourceData", "CrossSects")  # bulky, and of no use here


@dataclass(eq=False)
class Tin:
    """The visible triangles of one surface, in the file's units."""

    # The northing, easting and elevation of each point; NaN if it is unreadable.
    points: "array[float]" = field(default_factory=lambda: array("d"))
    corners: "array[int]" = field(default_factory=lambda: array("i"))  # three places in `points` for each triangle
    strays: list[str] = field(default_factory=list)  # for each face that was left out, the point that is not there


class _Reader:
    """Builds the tree, with its tags out of their namespace, of everything but a TIN's points and faces."""

    def __init__(self) -> None:
        self.tree, self.tins = TreeBuilder(), dict[Element, Tin]()
        self._tin: Tin | None = None
        self._places: dict[str, int] = {}
        self._text: list[str] = []
        self._record: dict[str, str] | None = None  # the attributes of the point or face being read
        self._skipped = 0  # depth within a part that is not read

    def start(self, name: str, attributes: dict[str, str]) -> None:
        tag = name.rpartition("}")[2]
        if self._skipped or tag in _UNREAD or self._record is not None:
            self._skipped += 1
        elif self._tin and tag in ("P", "F"):
            self._record, self._text = attributes, []
        else:
            element = self.tree.start(tag, attributes)
            if tag == "Surface":
                self._tin = self.tins[element] = Tin()

    def data(self, text: str) -> None:
        if self._record is not None:
            self._text.append(text)
        elif not (self._skipped or self._tin):
            self.tree.data(text)

    def end(self, name: str) -> None:
        tag = name.rpartition("}")[2]
        if self._skipped:
            self._skipped -= 1
        elif self._tin and self._record is not None:
            words = "".join(self._text).split()
            if tag == "P":
                self._point(self._tin, self._record.get("id", "").strip(), words)
            elif self._record.get("i") != "1":
                self._face(self._tin, words)
            self._record = None
        elif self.tree.end(tag).tag == "Surface":
            self._tin, self._places = None, {}

    def _point(self, tin: Tin, name: str, words: list[str]) -> None:
        self._places[name] = len(tin.points) // 3
        try:
            northing, easting, elevation = map(float, words[:3])
        except ValueError:
            northing = easting = elevation = nan
        tin.points.extend((northing, easting, elevation))

    def _face(self, tin: Tin, names: list[str]) -> None:
        """Adds a face as triangles. A minus sign on a point, by which some exporters hide an edge, is ignored."""
        known = self._places
        try:
            places = [known[name] if name in known else known[name.removeprefix("-")] for name in names]
        except KeyError as cause:
            tin.strays.append(cause.args[0])
            return
        for corner in range(1, len(places) - 1):
            tin.corners.extend((places[0], places[corner], places[corner + 1]))


def parse_landxml(path: Path) -> tuple[Element, dict[Element, Tin]]:
    """Parses a file, and returns its root element and the triangles of each `Surface` under it."""
    reader, guard = _Reader(), DefusedXMLParser()
    expat = guard.parser  # with the guard's handlers, which refuse entities
    expat.StartElementHandler, expat.EndElementHandler = reader.start, reader.end
    expat.CharacterDataHandler, expat.DefaultHandlerExpand, expat.ordered_attributes = reader.data, None, False
    try:
        for number, piece in enumerate(read_pieces(path, limit_mb=_LIMIT_MB)):
            expat.Parse(piece if number else _without_declaration(piece), False)
        expat.Parse("", True)
    except DefusedXmlException:
        raise refusal("", "The file defines XML entities, which are not read.", EXPORT_AGAIN, path) from None
    except ExpatError as cause:
        message = f"This is not sound XML: {ErrorString(cause.code)}."
        raise InputError(Problem("", message, EXPORT_AGAIN, path, cause.lineno)) from None
    except MemoryError:
        remedy = "Close other programs, or export only the part near the bridge."
        raise refusal("", "There is not enough memory to read the file.", remedy, path) from None
    root = reader.tree.close()
    if root.tag != "LandXML":
        raise refusal("", "This is XML, but not LandXML.", EXPORT_AGAIN, path)
    return root, reader.tins


def _without_declaration(text: str) -> str:
    """The text without its XML declaration, which may name the wrong encoding. Line numbers are kept."""
    return re.sub(r"\A(\s*)(<\?xml.*?\?>)?", lambda found: "\n" * found[0].count("\n"), text)
