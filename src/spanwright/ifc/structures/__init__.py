"""A module for each kind of structure, which writes its facility: the branch of the spatial tree under the site."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Protocol, cast

from spanwright.ifc.export import Export, Node
from spanwright.kinds import module_for
from spanwright.model.elements import Element
from spanwright.takeoff.tables import Takeoff


@dataclass(frozen=True)
class StationedPart:
    """A part of a facility that stands at a station of the alignment, such as a pier."""

    node: Node
    name: str
    station_ft: float


class Facility(Protocol):
    """A structure's spatial tree, as the writers of its elements, bars and alignment see it."""

    @property
    def stationed_parts(self) -> Sequence[StationedPart]:
        """The parts that are each given a referent on the alignment."""

    def container(self, element: Element) -> Node:
        """The spatial part that contains an element, and the bars and strands in it."""


class StructureType(Protocol):
    def add_facility(self, export: Export, structure: Any, takeoff: Takeoff, site: Node) -> Facility:
        """Adds the facility and its parts to the site, with their property sets. `structure` is of this kind."""


def add_facility(export: Export, takeoff: Takeoff, site: Node) -> Facility:
    """Adds the structure's facility to the site, by the module for its kind of structure."""
    kind = cast(StructureType, module_for(__name__, export.structure.type))
    return kind.add_facility(export, export.structure, takeoff, site)
