"""A bridge's spatial tree: the IfcBridge, its superstructure and deck, and its supports and their foundations."""

from spanwright.ifc.classes import CLASSES, Zone
from spanwright.ifc.export import Export, Node, Properties
from spanwright.ifc.payment import add_quantity_table
from spanwright.ifc.structures import StationedPart
from spanwright.model.bridge import Bridge
from spanwright.model.elements import Element, Kind
from spanwright.model.structure import Part
from spanwright.takeoff.tables import Takeoff


def add_facility(export: Export, bridge: Bridge, takeoff: Takeoff, site: Node) -> "BridgeFacility":
    """Adds the bridge and its parts to the site, with their property sets."""
    return BridgeFacility(export, bridge, takeoff, site)


class BridgeFacility:
    """The IfcBridge and its parts. A deck or a foundation is added when an element first needs it."""

    def __init__(self, export: Export, bridge: Bridge, takeoff: Takeoff, site: Node) -> None:
        self._export, self._bridge = export, bridge
        self._parts = {part.key: part for part in bridge.parts}
        facility = self._add_bridge(site)
        add_quantity_table(export, facility, takeoff)

        superstructure = self._add_part(facility, bridge.superstructure.key, "Superstructure", "SUPERSTRUCTURE")
        add_quantity_table(export, superstructure, takeoff, bridge.superstructure)
        self._containers = {(bridge.superstructure.key, Zone.PART): superstructure}

        substructure = self._add_part(facility, "substructure", "Substructure", "SUBSTRUCTURE")
        self.stationed_parts: list[StationedPart] = []
        for part, support_line in zip(bridge.supports, bridge.layout.supports, strict=True):
            support = self._add_part(substructure, part.key, part.name, part.role.upper(), usage="LONGITUDINAL")
            values: Properties = {
                "Type": part.type,
                "Station": export.units.measure(bridge.layout.horizontal.posted(support_line.station_ft), "ft"),
                "SkewDegrees": round(float(support_line.skew_deg), 6),
            }
            export.add_property_set(support, "Spanwright_Support", values)
            add_quantity_table(export, support, takeoff, part)
            self._containers[part.key, Zone.PART] = support
            self.stationed_parts.append(StationedPart(support, support_line.name, support_line.station_ft))

    def container(self, element: Element) -> Node:
        """The part that contains an element. Only the superstructure has a deck, and only a support a foundation."""
        part, zone = self._part_of(element), CLASSES[element.kind].zone
        is_superstructure = part is self._bridge.superstructure
        if zone is Zone.DECK and is_superstructure:
            name, predefined_type = "Deck", "DECK"
        elif zone is Zone.FOUNDATION and not is_superstructure:
            name, predefined_type = f"{part.name} foundation", "FOUNDATION"
        else:
            return self._containers[part.key, Zone.PART]
        if (part.key, zone) not in self._containers:
            parent = self._containers[part.key, Zone.PART]
            self._containers[part.key, zone] = self._add_part(parent, f"{part.key}/{zone}", name, predefined_type)
        return self._containers[part.key, zone]

    def _part_of(self, element: Element) -> Part:
        """The element's own part, except that a bearing goes with the support that it stands on."""
        if element.kind is Kind.BEARING and element.support is not None:
            return self._bridge.supports[element.support]
        return self._parts[element.part]

    def _add_bridge(self, site: Node) -> Node:
        export, bridge = self._export, self._bridge
        girders = bridge.find(Kind.GIRDER, Kind.WEB)
        facility = export.add_product(
            "IfcBridge",
            "#bridge",
            bridge.design.project.structure,
            within=site,
            Description=bridge.description or None,
            LongName=bridge.design.project.title or None,
            CompositionType="ELEMENT",
            PredefinedType="GIRDER" if girders else "USERDEFINED",
            ObjectType=None if girders else "SLAB",
        )
        export.relate("IfcRelAggregates", site, facility)
        substances = {element.material.substance for element in (*girders, *bridge.find(Kind.DECK))}
        indicator = export.enumerated_value("StructureIndicator", "COMPOSITE" if len(substances) > 1 else "HOMOGENEOUS")
        export.add_property_set(facility, "Pset_BridgeCommon", {}, indicator)
        export.add_property_set(facility, "Spanwright_Bridge", self._design_data())
        factors = {f"{rating.vehicle} {rating.level}": round(rating.factor, 3) for rating in bridge.calculation.ratings}
        export.add_property_set(facility, "Spanwright_Rating", factors)
        return facility

    def _design_data(self) -> Properties:
        """The bridge's standard, status, stations, widths and traffic. The widths are those of its widest section."""
        bridge, measure = self._bridge, self._export.units.measure
        layout, traffic = bridge.layout, bridge.design.project.traffic
        section = layout.widest_section()
        return {
            "Standard": bridge.standard.name,
            "AllChecksPass": bridge.calculation.ok,
            "Status": None if bridge.calculation.ok else "NOT FOR CONSTRUCTION",
            "NumberOfSpans": len(layout.spans_ft),
            "StartStation": measure(layout.horizontal.posted(layout.supports[0].station_ft), "ft"),
            "EndStation": measure(layout.horizontal.posted(layout.supports[-1].station_ft), "ft"),
            "LengthBetweenEndBearings": measure(sum(layout.spans_ft), "ft"),
            "RoadwayWidth": measure(section.roadway_ft, "ft"),
            "DeckWidth": measure(section.width_ft, "ft"),
            "AverageDailyTraffic": traffic.adt if traffic else None,
            "AverageDailyTruckTraffic": traffic.adtt if traffic else None,
        }

    def _add_part(self, parent: Node, key: str, name: str, predefined_type: str, usage: str = "VERTICAL") -> Node:
        """Adds an IfcBridgePart. `usage` says which way it divides its parent: up and down, or along the bridge."""
        part = self._export.add_product(
            "IfcBridgePart",
            f"#part/{key}",
            name,
            within=parent,
            CompositionType="PARTIAL",
            UsageType=usage,
            PredefinedType=predefined_type,
        )
        self._export.relate("IfcRelAggregates", parent, part)
        return part
