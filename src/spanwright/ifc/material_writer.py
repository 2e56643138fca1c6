"""Writes materials, and the surface styles that colour solids."""

from spanwright.ifc.entities import Entity
from spanwright.ifc.export import Export, Node
from spanwright.ifc.materials import Finish

_STRENGTH_PROPERTIES = {  # the standard property set and the property in it, by category
    "concrete": ("Pset_MaterialConcrete", "CompressiveStrength"),
    "steel": ("Pset_MaterialSteel", "YieldStress"),
}


class MaterialWriter:
    """Writes each material once, when it is first used."""

    def __init__(self, export: Export) -> None:
        self._export = export
        self._materials: dict[str, Node] = {}

    def paint(self, solid: Entity, finish: Finish) -> None:
        """Colours a solid itself, since not every viewer looks to the material for that."""
        self._export.entities.add("IfcStyledItem", Item=solid, Styles=[self._style(finish)])

    def assign(self, finish: Finish, node: Node) -> None:
        """Gives a product or a type its material."""
        if finish.name not in self._materials:
            self._materials[finish.name] = Node(f"#material/{finish.name}", self._add_material(finish))
        self._export.relate("IfcRelAssociatesMaterial", self._materials[finish.name], node)

    def _style(self, finish: Finish) -> Entity:
        entities = self._export.entities
        red, green, blue = finish.colour
        colour = entities.share("IfcColourRgb", Red=red, Green=green, Blue=blue)
        shading = entities.share("IfcSurfaceStyleShading", SurfaceColour=colour, Transparency=0.0)
        return entities.share("IfcSurfaceStyle", Name=finish.name, Side="BOTH", Styles=(shading,))

    def _add_material(self, finish: Finish) -> Entity:
        export, entities = self._export, self._export.entities
        material = entities.add("IfcMaterial", Name=finish.name, Category=finish.category)
        appearance = entities.add(
            "IfcStyledRepresentation",
            ContextOfItems=export.subcontext("Body"),
            RepresentationIdentifier="Body",
            Items=[entities.add("IfcStyledItem", Styles=[self._style(finish)])],
        )
        entities.add("IfcMaterialDefinitionRepresentation", Representations=[appearance], RepresentedMaterial=material)
        if finish.strength_ksi and finish.category in _STRENGTH_PROPERTIES:
            set_name, property_name = _STRENGTH_PROPERTIES[finish.category]
            strength = export.single_values({property_name: export.units.measure(finish.strength_ksi, "ksi")})
            entities.add("IfcMaterialProperties", Name=set_name, Properties=strength, Material=material)
        return material
