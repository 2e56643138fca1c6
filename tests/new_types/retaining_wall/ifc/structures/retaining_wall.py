"""A retaining wall's spatial tree: one facility, which contains every element."""

from dataclasses import dataclass

from spanwright.model.retaining_wall import RetainingWall

from spanwright.ifc.export import Export, Node
from spanwright.ifc.payment import add_quantity_table
from spanwright.ifc.structures import StationedPart
from spanwright.model.elements import Element
from spanwright.takeoff.tables import Takeoff


@dataclass(frozen=True)
class WallFacility:
    """The IfcFacility, which is placed on the alignment by the station of the wall's start."""

    node: Node
    stationed_parts: list[StationedPart]

    def container(self, element: Element) -> Node:
        """The facility, whatever the element."""
        return self.node


def add_facility(export: Export, wall: RetainingWall, takeoff: Takeoff, site: Node) -> WallFacility:
    """Adds the wall to the site, with its quantities."""
    name = wall.parts[0].name
    node = export.add_product("IfcFacility", "#wall", name, within=site, CompositionType="ELEMENT")
    export.relate("IfcRelAggregates", site, node)
    add_quantity_table(export, node, takeoff)
    return WallFacility(node, [StationedPart(node, name, wall.corridor.limits_ft[0])])
