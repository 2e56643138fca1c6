"""The project and its spatial tree: site, bridge, and the bridge's parts."""

from datetime import date

from spanwright.ifc.classes import CLASSES
from spanwright.ifc.export import Export, Node, Properties
from spanwright.ifc.step import enum, typed
from spanwright.model.bridge import SUPERSTRUCTURE, support_key
from spanwright.model.elements import Element, Kind
from spanwright.takeoff.tables import Takeoff


class Tree:
    def __init__(self, export: Export, takeoff: Takeoff, issued: date) -> None:
        self._export, self._takeoff = export, takeoff
        self._zones: dict[tuple[str, str], Node] = {}
        self.project = self._project(issued)
        county = export.bridge.design.project.county
        self.site = export.product(
            "IfcSite", "#site", county or "Site", None, enum("ELEMENT"), *[None] * 5, within=None
        )
        export.relate("IfcRelAggregates", self.project, self.site)
        bridge = self._bridge()
        self._parts = {SUPERSTRUCTURE: self._part(bridge, SUPERSTRUCTURE, "Superstructure", "SUPERSTRUCTURE")}
        below = self._part(bridge, "substructure", "Substructure", "SUBSTRUCTURE")
        self.supports: dict[int, Node] = {}
        for part in export.bridge.parts:
            if part.support is not None:
                node = self._part(below, part.key, part.name, part.role.upper())
                self.supports[part.support] = self._parts[part.key] = node
                self._describe_support(node, part.support)
            shares = {q.item.number: q.by_part[part.key] for q in takeoff.quantities if q.by_part.get(part.key)}
            self._describe_quantities(self._parts[part.key], shares)

    def container(self, element: Element) -> Node:
        """The part that holds an element. A bearing goes with the support that it stands on."""
        on_support = element.kind is Kind.BEARING and element.support is not None
        part = support_key(element.support or 0) if on_support else element.part
        zone = CLASSES[element.kind].zone
        if zone == "part" or (zone == "deck") != (part == SUPERSTRUCTURE):
            return self._parts[part]
        if (part, zone) not in self._zones:
            owner = next(unit.name for unit in self._export.bridge.parts if unit.key == part)
            name = "Deck" if zone == "deck" else f"{owner} foundation"
            self._zones[part, zone] = self._part(self._parts[part], f"{part}/{zone}", name, zone.upper())
        return self._zones[part, zone]

    def _project(self, issued: date) -> Node:
        export, about = self._export, self._export.bridge.design.project
        units = export.units.assignment(export.step)
        project = export.add(
            "IfcProject", "#project", about.structure, None, about.title or None, None, [export.context], units
        )
        values: Properties = {
            "ProjectNumber": about.number,
            "Office": about.office,
            "Designer": about.designer,
            "Checker": about.checker,
            "Issued": typed("IfcDate", issued.isoformat()),
            "Revision": str(about.revisions[-1].number) if about.revisions else None,
        }
        export.describe(project, "Spanwright_Project", values)
        return project

    def _bridge(self) -> Node:
        export, model = self._export, self._export.bridge
        about, girders = model.design.project, model.find(Kind.GIRDER, Kind.WEB)
        bridge = export.product(
            "IfcBridge", "#bridge", about.structure,
            about.title or None, enum("ELEMENT"), enum("GIRDER" if girders else "USERDEFINED"),
            within=self.site, object_type=None if girders else "SLAB",
            description=model.description,
        )  # fmt: skip
        export.relate("IfcRelAggregates", self.site, bridge)
        mixed = len({element.material.substance for element in (*girders, *model.find(Kind.DECK))}) > 1
        indicator = export.choice("StructureIndicator", "COMPOSITE" if mixed else "HOMOGENEOUS")
        export.describe(bridge, "Pset_BridgeCommon", {}, indicator)
        self._describe_bridge(bridge)
        self._describe_quantities(bridge, {q.item.number: q.total for q in self._takeoff.quantities})
        return bridge

    def _describe_bridge(self, bridge: Node) -> None:
        export, model = self._export, self._export.bridge
        layout, traffic, measure = model.layout, model.design.project.traffic, export.units.measure
        values: Properties = {
            "Standard": model.standard.name,
            "AllChecksPass": model.calculation.ok,
            "Status": None if model.calculation.ok else "NOT FOR CONSTRUCTION",
            "NumberOfSpans": len(layout.spans_ft),
            "StartStation": measure(layout.horizontal.posted(layout.supports[0].station_ft), "ft"),
            "EndStation": measure(layout.horizontal.posted(layout.supports[-1].station_ft), "ft"),
            "LengthBetweenEndBearings": measure(sum(layout.spans_ft), "ft"),
            "RoadwayWidth": measure(layout.roadway_ft, "ft"),
            "DeckWidth": measure(layout.width_ft, "ft"),
            "AverageDailyTraffic": traffic.adt if traffic else None,
            "AverageDailyTruckTraffic": traffic.adtt if traffic else None,
        }
        export.describe(bridge, "Spanwright_Bridge", values)
        ratings = model.calculation.ratings
        export.describe(bridge, "Spanwright_Rating", {f"{r.vehicle} {r.level}": round(r.factor, 3) for r in ratings})

    def _describe_support(self, part: Node, index: int) -> None:
        export, model = self._export, self._export.bridge
        line = model.layout.supports[index]
        values: Properties = {
            "Type": model.design.supports[index].type,
            "Station": export.units.measure(model.layout.horizontal.posted(line.station_ft), "ft"),
            "SkewDegrees": round(float(line.skew_deg), 6),
        }
        export.describe(part, "Spanwright_Support", values)

    def _describe_quantities(self, node: Node, amounts: dict[str, float]) -> None:
        """The quantity table, so that work with no solid is in the model too."""
        items = {quantity.item.number: quantity.item for quantity in self._takeoff.quantities}
        values = {f"{n} {items[n].description} ({items[n].unit})": float(amount) for n, amount in amounts.items()}
        self._export.describe(node, "Spanwright_Quantities", values)

    def _part(self, whole: Node, key: str, name: str, kind: str) -> Node:
        usage = "LONGITUDINAL" if kind in ("ABUTMENT", "PIER") else "VERTICAL"
        part = self._export.product(
            "IfcBridgePart", f"#part/{key}", name, None, enum("PARTIAL"), enum(usage), enum(kind), within=whole
        )
        self._export.relate("IfcRelAggregates", whole, part)
        return part
