"""A product for each set of bars and each set of strands."""

from collections.abc import Mapping
from typing import Any

from spanwright.geometry.bends import leg_lengths
from spanwright.ifc.export import BaseQuantities, Export, Node, Properties
from spanwright.ifc.material_writer import MaterialWriter
from spanwright.ifc.materials import STRAND, Finish, bar_finish
from spanwright.ifc.payment import add_payment
from spanwright.ifc.rods import Rods, RodShapeWriter
from spanwright.ifc.structures import Facility
from spanwright.model.reinforcement import BarSet, Form, StrandSet
from spanwright.takeoff.tables import BillLine, Takeoff

_BAR_TYPES = {Form.TIE: "LIGATURE", Form.HOOP: "RING", Form.SPIRAL: "RING"}  # any other bar is MAIN
_STEEL_PLF_PER_IN2 = 490 / 144  # steel weighs 490 pcf: LRFD Table 3.5.1-1


class ReinforcementWriter:
    """Writes bars and strands. Each set lies in the part that contains its host, and is assigned to that host."""

    def __init__(
        self, export: Export, facility: Facility, materials: MaterialWriter, hosts: Mapping[str, Node]
    ) -> None:
        """`hosts` are the products of the structure's elements, by key."""
        self._export, self._facility, self._materials, self._hosts = export, facility, materials, hosts
        self._structure = export.structure
        self._types: dict[str, Node] = {}

    def add_bars(self, takeoff: Takeoff) -> None:
        """Adds an IfcReinforcingBar for each set of bars, under its mark in the bill of bars."""
        export = self._export
        finishes = {coated: bar_finish(self._structure, coated=coated) for coated in (False, True)}
        rods_of = {
            bars: Rods(
                paths=bars.paths,
                diameter_in=bars.bar.diameter_in,
                bend_radius_ft=bars.radius_ft,
                coiled=bars.form in (Form.HOOP, Form.SPIRAL),
                finish=finishes[bool(bars.coated)],
            )
            for bars in self._structure.bars
        }
        shapes = RodShapeWriter(export, self._materials, rods_of.values())
        for bars, rods in rods_of.items():
            billed = takeoff.line_of[bars.key]
            name = f"{billed.mark} {bars.location}"
            product = self._add_product("IfcReinforcingBar", bars, name, rods, shapes, Tag=billed.mark)
            export.relate("IfcRelDefinesByType", self._bar_type(bars, billed, rods.finish), product)
            export.add_property_set(product, "Spanwright_Bars", self._bar_properties(bars, billed))
            if billed.pay_item:
                add_payment(export, product, billed.pay_item)
            self._add_quantities(product, bars.count, float(bars.lengths_ft.sum()), bars.bar.weight_plf)

    def add_strands(self) -> None:
        """Adds an IfcTendon for each set of strands, with the force and stress in one strand before transfer."""
        export, units = self._export, self._export.units
        rods_of = {
            strands: Rods(paths=strands.paths, diameter_in=strands.diameter_in, finish=STRAND)
            for strands in self._structure.strands
        }
        shapes = RodShapeWriter(export, self._materials, rods_of.values())
        for strands, rods in rods_of.items():
            product = self._add_product(
                "IfcTendon",
                strands,
                f"{self._structure.element(strands.host).name}: {strands.name}",
                rods,
                shapes,
                TensionForce=units.value(strands.force_kip, "kip"),
                PreStress=units.value(strands.force_kip / strands.area_in2, "ksi"),
            )
            export.relate("IfcRelDefinesByType", self._strand_type(strands), product)
            export.add_property_set(product, "Spanwright_Strands", self._strand_properties(strands))
            length_ft = float(leg_lengths(strands.paths).sum())
            self._add_quantities(product, len(strands.paths), length_ft, strands.area_in2 * _STEEL_PLF_PER_IN2)

    def _add_product(
        self,
        ifc_class: str,
        steel: BarSet | StrandSet,
        name: str,
        rods: Rods,
        shapes: RodShapeWriter,
        **attributes: Any,
    ) -> Node:
        export = self._export
        container = self._facility.container(self._structure.element(steel.host))
        product = export.add_product(
            ifc_class, steel.key, name, within=container, frame=rods.frame, shapes=[shapes.add_body(rods)], **attributes
        )
        export.relate("IfcRelContainedInSpatialStructure", container, product)
        export.relate("IfcRelAssignsToProduct", self._hosts[steel.host], product)
        self._materials.assign(rods.finish, product)
        return product

    def _type(self, ifc_class: str, key: str, name: str, finish: Finish, **attributes: Any) -> Node:
        """The type object with this key, which is written the first time that it is asked for."""
        if key not in self._types:
            self._types[key] = self._export.add_rooted(ifc_class, key, name, **attributes)
            self._materials.assign(finish, self._types[key])
        return self._types[key]

    def _bar_type(self, bars: BarSet, billed: BillLine, finish: Finish) -> Node:
        """The type object of one line of the bill of bars."""
        units = self._export.units
        return self._type(
            "IfcReinforcingBarType",
            f"#type/bar/{billed.part}/{billed.mark}",
            billed.mark,
            finish,
            PredefinedType=_BAR_TYPES.get(bars.form, "MAIN"),
            NominalDiameter=units.value(bars.bar.diameter_in, "in"),
            CrossSectionArea=units.value(bars.bar.area_in2, "in2"),
            BarLength=units.value(billed.length_in, "in"),
            BarSurface="TEXTURED",
            BendingShapeCode=billed.shape,
        )

    def _strand_type(self, strands: StrandSet) -> Node:
        """The type object of one size of strand."""
        units, notation = self._export.units, self._structure.design.notation
        return self._type(
            "IfcTendonType",
            f"#type/strand/{strands.diameter_in:g}/{strands.area_in2:g}",
            f"{notation.number(strands.diameter_in, 'in', 2)} {notation.unit('in')} strand",
            STRAND,
            PredefinedType="STRAND",
            NominalDiameter=units.value(strands.diameter_in, "in"),
            CrossSectionArea=units.value(strands.area_in2, "in2"),
        )

    def _bar_properties(self, bars: BarSet, billed: BillLine) -> Properties:
        structure, measure = self._structure, self._export.units.measure
        return {
            "Key": bars.key,
            "Mark": billed.mark,
            "Size": structure.design.notation.bar(bars.size),
            "Coated": bool(bars.coated),
            "Shape": billed.shape,
            "Location": bars.location,
            "Spacing": measure(bars.spacing_in, "in") if bars.spacing_in else None,
            "Lap": measure(bars.lap_in, "in") if bars.lap_in else None,
            "Strength": measure(structure.fy_ksi, "ksi"),
            "Host": structure.element(bars.host).name,
        }

    def _strand_properties(self, strands: StrandSet) -> Properties:
        measure = self._export.units.measure
        return {
            "Key": strands.key,
            "PostTensioned": strands.post_tensioned,
            "DebondedLength": measure(strands.debonded_ft, "ft"),
            "Host": self._structure.element(strands.host).name,
            "TemporaryBondedLength": measure(strands.bonded_ft, "ft") if strands.bonded_ft else None,
        }

    def _add_quantities(self, product: Node, count: int, total_length_ft: float, weight_plf: float) -> None:
        sizes: BaseQuantities = {
            "Count": (count, ""),
            "Length": (total_length_ft, "ft"),
            "Weight": (total_length_ft * weight_plf, "lb"),
        }
        self._export.add_quantity_set(product, "Qto_ReinforcingElementBaseQuantities", sizes)
