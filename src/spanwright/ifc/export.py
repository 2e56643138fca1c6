"""One IFC file in the making: its contexts, placements, property sets and relationships."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from spanwright.geometry.frame import WORLD, Frame
from spanwright.ifc.entities import Entities, Entity, TypedValue, rounded_rows
from spanwright.ifc.identity import global_id
from spanwright.ifc.units import FileUnits
from spanwright.model.facts import Scalar
from spanwright.model.structure import Structure

Properties = Mapping[str, TypedValue | Scalar | None]
BaseQuantities = dict[str, tuple[float, str]]  # each size with its US unit, or with "" for a count

LABEL_LENGTH = 255  # the most characters that an IfcLabel holds
_PRECISION = 1e-5  # points that are closer than this, in the file's unit, are one point
_AXIS_DECIMALS = 10  # of a placement's axes, whose error grows with the length of the element

_VALUE_TYPES: dict[type, str] = {bool: "IfcBoolean", int: "IfcInteger", float: "IfcReal"}
_QUANTITY_KINDS = {"": "Count", "ft": "Length", "ft2": "Area", "ft3": "Volume", "lb": "Weight"}
_RELATIONSHIP_ATTRIBUTES = {  # the attribute for the one relating entity, and that for the many related ones
    "IfcRelAggregates": ("RelatingObject", "RelatedObjects"),
    "IfcRelAssignsToProduct": ("RelatingProduct", "RelatedObjects"),
    "IfcRelAssociatesMaterial": ("RelatingMaterial", "RelatedObjects"),
    "IfcRelContainedInSpatialStructure": ("RelatingStructure", "RelatedElements"),
    "IfcRelDefinesByProperties": ("RelatingPropertyDefinition", "RelatedObjects"),
    "IfcRelDefinesByType": ("RelatingType", "RelatedObjects"),
    "IfcRelNests": ("RelatingObject", "RelatedObjects"),
    "IfcRelPositions": ("RelatingPositioningElement", "RelatedProducts"),
}


@dataclass(frozen=True)
class Node:
    """An entity, with the key from which its GlobalId and those of its relationships derive."""

    key: str
    entity: Entity
    placement: Entity | None = None


class Export:
    """The file for one structure. Capitalised keyword arguments are attributes, as the IFC schema names them."""

    def __init__(self, structure: Structure) -> None:
        self.structure = structure
        self.entities = Entities()
        self.units = FileUnits(si=structure.design.units == "si")
        self.world_axes = self.axes(WORLD)
        self.context = self.entities.add(
            "IfcGeometricRepresentationContext",
            ContextType="Model",
            CoordinateSpaceDimension=3,
            Precision=_PRECISION,
            WorldCoordinateSystem=self.world_axes,
        )
        self._relationships: dict[str, tuple[str, Entity, list[Entity]]] = {}  # class, relating and related, by key

    def add_rooted(self, ifc_class: str, key: str, name: str | None = None, **attributes: Any) -> Node:
        """Adds an entity that has a GlobalId, which derives from `key`."""
        label = name and name[:LABEL_LENGTH]
        return Node(
            key, self.entities.add(ifc_class, GlobalId=global_id(self.structure, key), Name=label, **attributes)
        )

    def add_product(
        self,
        ifc_class: str,
        key: str,
        name: str,
        *,
        within: Node | None,
        frame: Frame = WORLD,
        shapes: Sequence[Entity] = (),
        **attributes: Any,
    ) -> Node:
        """Adds an entity that is placed at `frame`, relative to the product that it is `within`.

        A product that holds others is left at the origin, so every frame is in world coordinates.
        """
        placement = self.entities.add(
            "IfcLocalPlacement", PlacementRelTo=within.placement if within else None, RelativePlacement=self.axes(frame)
        )
        shape = self.entities.add("IfcProductDefinitionShape", Representations=shapes) if shapes else None
        node = self.add_rooted(ifc_class, key, name, ObjectPlacement=placement, Representation=shape, **attributes)
        return replace(node, placement=placement)

    def axes(self, frame: Frame) -> Entity:
        """The IfcAxis2Placement3D of a frame."""
        (origin,) = rounded_rows([frame.origin * self.units.per_foot])
        x_axis, _, z_axis = rounded_rows(frame.axes, _AXIS_DECIMALS)
        return self.entities.share(
            "IfcAxis2Placement3D",
            Location=self.entities.point(origin),
            Axis=self.entities.direction(z_axis),
            RefDirection=self.entities.direction(x_axis),
        )

    def subcontext(self, identifier: str) -> Entity:
        """The context of the shapes with this identifier: "Body", "Axis" or "FootPrint"."""
        return self.entities.share(
            "IfcGeometricRepresentationSubContext",
            ContextIdentifier=identifier,
            ContextType="Model",
            ParentContext=self.context,
            TargetView="MODEL_VIEW",
        )

    def add_shape(self, representation_type: str, items: list[Entity], identifier: str = "Body") -> Entity:
        """Adds an IfcShapeRepresentation of some solids, curves or mapped items."""
        return self.entities.add(
            "IfcShapeRepresentation",
            ContextOfItems=self.subcontext(identifier),
            RepresentationIdentifier=identifier,
            RepresentationType=representation_type,
            Items=items,
        )

    def relate(self, ifc_class: str, relating: Node, related: Node, *, role: str = "") -> None:
        """Records that `related` is in the relationship that `relating` heads. `role` tells apart two of one class."""
        key = f"{relating.key}#{ifc_class}{role}"
        _, _, members = self._relationships.setdefault(key, (ifc_class, relating.entity, []))
        members.append(related.entity)

    def add_relationships(self) -> None:
        """Adds every relationship that `relate` has recorded. Call it once, last."""
        for key, (ifc_class, relating, related) in self._relationships.items():
            relating_attribute, related_attribute = _RELATIONSHIP_ATTRIBUTES[ifc_class]
            attributes: dict[str, Any] = {relating_attribute: relating, related_attribute: related}
            self.add_rooted(ifc_class, key, **attributes)

    def single_values(self, values: Properties) -> list[Entity]:
        """An IfcPropertySingleValue for each value that is neither missing nor blank."""
        return [
            self.entities.share("IfcPropertySingleValue", Name=name[:LABEL_LENGTH], NominalValue=_typed(value))
            for name, value in values.items()
            if value is not None and value != ""
        ]

    def enumerated_value(self, name: str, value: str) -> Entity:
        """A property that a standard property set defines by an enumeration."""
        chosen = (TypedValue("IfcLabel", value),)
        return self.entities.share("IfcPropertyEnumeratedValue", Name=name, EnumerationValues=chosen)

    def add_property_set(self, node: Node, name: str, values: Properties, *enumerated: Entity) -> None:
        """Gives `node` a property set, unless that would be empty."""
        if properties := [*self.single_values(values), *enumerated]:
            property_set = self.add_rooted("IfcPropertySet", f"{node.key}#{name}", name, HasProperties=properties)
            self.relate("IfcRelDefinesByProperties", property_set, node)

    def add_quantity_set(self, node: Node, name: str, sizes: BaseQuantities) -> None:
        """Gives `node` a standard quantity set."""
        quantities = []
        for label, (size, unit) in sizes.items():
            kind = _QUANTITY_KINDS[unit]
            value = {f"{kind}Value": self.units.value(size, unit) if unit else size}
            quantities.append(self.entities.share(f"IfcQuantity{kind}", Name=label, **value))
        quantity_set = self.add_rooted(
            "IfcElementQuantity",
            f"{node.key}#{name}",
            name,
            MethodOfMeasurement="BaseQuantities",
            Quantities=quantities,
        )
        self.relate("IfcRelDefinesByProperties", quantity_set, node)


def _typed(value: TypedValue | Scalar) -> TypedValue:
    """A property's value with its IFC type, which is found from its Python type where none is given."""
    if isinstance(value, TypedValue):
        return value
    if isinstance(value, str):
        return TypedValue("IfcText" if len(value) > LABEL_LENGTH else "IfcLabel", str(value))
    number = np.asarray(value).item()  # a NumPy number as a Python one
    return TypedValue(_VALUE_TYPES[type(number)], number)
