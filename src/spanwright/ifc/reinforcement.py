"""A product for each set of bars and each set of strands."""

from collections.abc import Mapping

from spanwright.geometry.bends import leg_lengths
from spanwright.ifc.elements import payment
from spanwright.ifc.export import Export, Node, Properties
from spanwright.ifc.materials import STRAND, Finish, Materials, bar_finish
from spanwright.ifc.rods import Rods, RodShapes
from spanwright.ifc.spatial import Tree
from spanwright.ifc.step import Value, enum
from spanwright.model.reinforcement import BarSet, Form, StrandSet
from spanwright.takeoff.tables import BillLine, Takeoff

_ROLES = {Form.TIE: "LIGATURE", Form.HOOP: "RING", Form.SPIRAL: "RING"}
_QUANTITIES = "Qto_ReinforcingElementBaseQuantities"
_STEEL_PLF_PER_IN2 = 490 / 144


class Reinforcement:
    """Each set lies in the part that holds its host, and is assigned to that host."""

    def __init__(self, export: Export, tree: Tree, materials: Materials, hosts: Mapping[str, Node]) -> None:
        self._export, self._tree, self._materials, self._hosts = export, tree, materials, hosts
        self._types: dict[str, Node] = {}

    def add_bars(self, takeoff: Takeoff) -> None:
        export, bridge = self._export, self._export.bridge
        finishes = {coated: bar_finish(bridge, coated=coated) for coated in (False, True)}
        rods = {
            bars: Rods(
                paths=bars.paths,
                diameter_in=bars.bar.diameter_in,
                bend_radius_ft=bars.radius_ft,
                coiled=bars.form in (Form.HOOP, Form.SPIRAL),
                finish=finishes[bool(bars.coated)],
            )
            for bars in bridge.bars
        }
        shapes = RodShapes(export, self._materials, list(rods.values()))
        for bars, run in rods.items():
            line = takeoff.line_of[bars.key]
            name = f"{line.mark} {bars.location}"
            node = self._product("IfcReinforcingBar", bars, name, [line.mark, *[None] * 6], run, shapes)
            export.relate("IfcRelDefinesByType", self._bar_type(bars, line, run.finish), node)
            self._describe_bars(node, bars, line)

    def add_strands(self) -> None:
        export, units = self._export, self._export.units
        rods = {
            strands: Rods(paths=strands.paths, diameter_in=strands.diameter_in, finish=STRAND)
            for strands in export.bridge.strands
        }
        shapes = RodShapes(export, self._materials, list(rods.values()))
        for strands, run in rods.items():
            name = f"{export.bridge.element(strands.host).name}: {strands.name}"
            stress = (units.value(strands.force_kip, "kip"), units.value(strands.force_kip / strands.area_in2, "ksi"))
            node = self._product("IfcTendon", strands, name, [*[None] * 5, *stress, *[None] * 3], run, shapes)
            export.relate("IfcRelDefinesByType", self._strand_type(strands), node)
            self._describe_strands(node, strands)

    def _product(
        self, entity: str, steel: BarSet | StrandSet, name: str, rest: list[Value], rods: Rods, shapes: RodShapes
    ) -> Node:
        export = self._export
        container = self._tree.container(export.bridge.element(steel.host))
        body = shapes.body(rods)
        node = export.product(entity, steel.key, name, *rest, within=container, frame=rods.frame, shapes=[body])
        export.relate("IfcRelContainedInSpatialStructure", container, node)
        export.relate("IfcRelAssignsToProduct", self._hosts[steel.host], node)
        self._materials.assign(rods.finish, node)
        return node

    def _type(self, entity: str, key: str, name: str, finish: Finish, *rest: Value) -> Node:
        if key not in self._types:
            self._types[key] = self._export.add(entity, key, name, *[None] * 5, *rest)
            self._materials.assign(finish, self._types[key])
        return self._types[key]

    def _bar_type(self, bars: BarSet, line: BillLine, finish: Finish) -> Node:
        value = self._export.units.value
        return self._type(
            "IfcReinforcingBarType", f"#type/bar/{line.part}/{line.mark}", line.mark, finish,
            enum(_ROLES.get(bars.form, "MAIN")), value(bars.bar.diameter_in, "in"), value(bars.bar.area_in2, "in2"),
            value(line.length_in, "in"), enum("TEXTURED"), line.shape, None,
        )  # fmt: skip

    def _strand_type(self, strands: StrandSet) -> Node:
        value, notation = self._export.units.value, self._export.bridge.design.notation
        name = f"{notation.number(strands.diameter_in, 'in', 2)} {notation.unit('in')} strand"
        sizes = (value(strands.diameter_in, "in"), value(strands.area_in2, "in2"))
        key = f"#type/strand/{strands.diameter_in:g}/{strands.area_in2:g}"
        return self._type("IfcTendonType", key, name, STRAND, enum("STRAND"), *sizes, None)

    def _describe_bars(self, node: Node, bars: BarSet, line: BillLine) -> None:
        export, measure = self._export, self._export.units.measure
        values: Properties = {
            "Key": bars.key,
            "Mark": line.mark,
            "Size": export.bridge.design.notation.bar(bars.size),
            "Coated": bool(bars.coated),
            "Shape": line.shape,
            "Location": bars.location,
            "Spacing": measure(bars.spacing_in, "in") if bars.spacing_in else None,
            "Lap": measure(bars.lap_in, "in") if bars.lap_in else None,
            "Strength": measure(export.bridge.fy_ksi, "ksi"),
            "Host": export.bridge.element(bars.host).name,
        }
        export.describe(node, "Spanwright_Bars", values)
        if line.pay_item:
            export.describe(node, "Spanwright_Payment", payment(line.pay_item))
        self._quantify(node, bars.count, float(bars.lengths_ft.sum()), bars.bar.weight_plf)

    def _describe_strands(self, node: Node, strands: StrandSet) -> None:
        export = self._export
        values: Properties = {
            "Key": strands.key,
            "PostTensioned": strands.post_tensioned,
            "DebondedLength": export.units.measure(strands.debonded_ft, "ft"),
            "Host": export.bridge.element(strands.host).name,
        }
        if strands.bonded_ft:
            values = {**values, "TemporaryBondedLength": export.units.measure(strands.bonded_ft, "ft")}
        export.describe(node, "Spanwright_Strands", values)
        length = float(leg_lengths(strands.paths).sum())
        self._quantify(node, len(strands.paths), length, strands.area_in2 * _STEEL_PLF_PER_IN2)

    def _quantify(self, node: Node, count: int, length_ft: float, weight_plf: float) -> None:
        values = {"Count": (count, ""), "Length": (length_ft, "ft"), "Weight": (length_ft * weight_plf, "lb")}
        self._export.quantify(node, _QUANTITIES, values)
