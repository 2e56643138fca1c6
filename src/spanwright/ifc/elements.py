"""Solid elements, with their types, assemblies, properties and quantities."""

from spanwright.geometry.frame import Frame
from spanwright.geometry.slivers import without_slivers
from spanwright.ifc.classes import STRUCTURAL_CLASSES, Classification, classify
from spanwright.ifc.entities import Entity, TypedValue, rounded_rows
from spanwright.ifc.export import Export, Node, Properties
from spanwright.ifc.facts import governing_by_member, paid_amounts, split_unit
from spanwright.ifc.material_writer import MaterialWriter
from spanwright.ifc.materials import Finish, element_finish, strength_text
from spanwright.ifc.payment import add_payment
from spanwright.ifc.quantities import quantity_sets
from spanwright.ifc.structures import Facility
from spanwright.model.elements import Element, Kind, Substance
from spanwright.model.facts import Scalar
from spanwright.model.precast import PrecastFacts
from spanwright.takeoff.tables import Takeoff

_NOT_LOAD_BEARING = (Kind.BARRIER, Kind.SIDEWALK)


class ElementWriter:
    """Writes each element as a product. A type or an assembly is written when its first element is."""

    def __init__(self, export: Export, takeoff: Takeoff, facility: Facility, materials: MaterialWriter) -> None:
        self._export, self._takeoff, self._facility, self._materials = export, takeoff, facility, materials
        self._notation = export.structure.design.notation
        self._governing_checks = governing_by_member(export.structure.calculation.checks)
        self._paid_amounts = paid_amounts(takeoff)
        self._assemblies: dict[str, Node] = {}
        self._types: dict[str, Node] = {}

    def add(self, element: Element) -> Node:
        """Adds an element's product, with its body, type, material, property sets and quantities."""
        export = self._export
        classification = classify(export.structure, element)
        finish = element_finish(element.material, self._notation)
        container = self._facility.container(element)
        assembly = self._assembly(element, classification, container)
        frame = _placement_frame(element)
        product = export.add_product(
            classification.ifc_class,
            element.key,
            element.name,
            within=assembly or container,
            frame=frame,
            shapes=[self._add_body(element, frame, finish)],
            Tag=element.mark or None,
            ObjectType=classification.user_defined_type,  # its PredefinedType is left to its type object
        )
        if assembly:
            export.relate("IfcRelAggregates", assembly, product)
        else:
            export.relate("IfcRelContainedInSpatialStructure", container, product)
        export.relate("IfcRelDefinesByType", self._type(element, classification, finish), product)
        self._materials.assign(finish, product)

        export.add_property_set(product, "Spanwright_Element", self._design_values(element))
        if item := self._takeoff.pay_item_of.get(element.key):
            add_payment(export, product, item, self._paid_amounts.get((element.key, item.number)))
        self._add_governing_check(product, element.member)
        if classification.ifc_class in STRUCTURAL_CLASSES:
            self._add_standard_properties(product, element, classification, finish)
        for name, sizes in quantity_sets(classification.ifc_class, element).items():
            export.add_quantity_set(product, name, sizes)
        return product

    def _add_body(self, element: Element, frame: Frame, finish: Finish) -> Entity:
        """Adds the element's solid as a closed mesh, in the coordinates of `frame`."""
        export, solid = self._export, element.solid
        vertices = rounded_rows(frame.local(solid.vertices) * export.units.per_foot)
        triangles = without_slivers(solid.vertices, solid.triangles) + 1  # IFC counts from 1
        mesh = export.entities.add(
            "IfcTriangulatedFaceSet",
            Coordinates=export.entities.add("IfcCartesianPointList3D", CoordList=vertices),
            Closed=True,
            CoordIndex=triangles.tolist(),
        )
        self._materials.paint(mesh, finish)
        return export.add_shape("Tessellation", [mesh])

    def _assembly(self, element: Element, classification: Classification, container: Node) -> Node | None:
        """The steel girder that a plate belongs to, or the cross frame that a member makes; None for anything else."""
        if classification.assembly == "GIRDER" and element.member:
            key, name = f"#assembly/{element.member}", element.member[0].upper() + element.member[1:]
        elif classification.assembly == "CROSS_BRACING":
            key, name = f"#assembly/{element.key}", element.name
        else:
            return None
        if key not in self._assemblies:
            assembly = self._assemblies[key] = self._export.add_product(
                "IfcElementAssembly",
                key,
                name,
                within=container,
                AssemblyPlace="FACTORY",
                PredefinedType=classification.assembly,
            )
            self._export.relate("IfcRelContainedInSpatialStructure", container, assembly)
            self._add_governing_check(assembly, element.member)
        return self._assemblies[key]

    def _type(self, element: Element, classification: Classification, finish: Finish) -> Node:
        """The type object that all elements of one kind, variant and material share."""
        variant = "" if element.variant == element.kind else element.variant
        name = f"{element.kind.capitalize()} {variant}".strip() + f" ({finish.name})"
        key = f"#type/{classification.type_name}/{name}"
        if key not in self._types:
            self._types[key] = self._export.add_rooted(
                f"{classification.ifc_class}Type",
                key,
                name,
                PredefinedType=classification.predefined_type,
                ElementType=classification.user_defined_type,
            )
            self._materials.assign(finish, self._types[key])
        return self._types[key]

    def _design_values(self, element: Element) -> Properties:
        """What identifies an element, then its published facts: `camber_in` becomes the length `Camber`."""
        measure, strength_ksi = self._export.units.measure, element.material.strength_ksi
        values: dict[str, TypedValue | Scalar | None] = {
            "Key": element.key,
            "Kind": element.kind.value,
            "Mark": element.mark,
            "Variant": element.variant,
            "SpanNumber": None if element.span is None else element.span + 1,
            "Strength": measure(strength_ksi, "ksi") if strength_ksi else None,
        }
        for name, value in element.properties.items():
            words, unit = split_unit(name)
            label = "".join(word[:1].upper() + word[1:] for word in words)
            values.setdefault(label, measure(value, unit) if unit and not isinstance(value, str) else value)
        return values

    def _add_governing_check(self, product: Node, member: str) -> None:
        """Gives a product the check that governs its member, if the calculation has checked that member."""
        if check := self._governing_checks.get(member):
            values: Properties = {
                "Member": member,
                "GoverningCheck": check.name,
                "Clause": check.clause,
                "Location": check.location,
                "GoverningRatio": TypedValue("IfcRatioMeasure", round(check.ratio, 4)),
                "AllChecksPass": check.ok,
            }
            self._export.add_property_set(product, "Spanwright_Checks", values)

    def _add_standard_properties(
        self, product: Node, element: Element, classification: Classification, finish: Finish
    ) -> None:
        """Gives a structural element the common property set of its class, and those of concrete if it is concrete."""
        export = self._export
        common_set = f"Pset_{classification.ifc_class.removeprefix('Ifc')}Common"
        status = export.enumerated_value("Status", "NEW")
        export.add_property_set(product, common_set, {"LoadBearing": element.kind not in _NOT_LOAD_BEARING}, status)
        if finish.category != "concrete":
            return
        is_precast = element.material.substance is Substance.PRECAST
        method = export.enumerated_value("CastingMethod", "PRECAST" if is_precast else "INSITU")
        strength = strength_text(finish.strength_ksi, finish.category, self._notation) if finish.strength_ksi else None
        export.add_property_set(product, "Pset_ConcreteElementGeneral", {"StrengthClass": strength}, method)
        if is_precast:
            release = element.facts.fci_ksi if isinstance(element.facts, PrecastFacts) else None
            values: Properties = {
                "TypeDesignation": element.variant,
                "PieceMark": element.mark,
                "ReleaseStrength": export.units.measure(float(release), "ksi") if release else None,
            }
            export.add_property_set(product, "Pset_PrecastConcreteElementGeneral", values)


def _placement_frame(element: Element) -> Frame:
    """The element's frame, moved up to its solid: a level frame has its origin at elevation 0, far below."""
    low, high = element.solid.extent(element.frame)
    return element.frame.moved(*low.clip(0, high).tolist())
