"""Materials: their names, strengths and colours."""

from dataclasses import dataclass

from spanwright.ifc.export import Export, Node
from spanwright.ifc.step import Token, enum
from spanwright.model.elements import Material, Substance
from spanwright.model.structure import Structure
from spanwright.units.notation import Notation

Colour = tuple[float, float, float]

_COLOURS: dict[Substance, Colour] = {
    Substance.CONCRETE: (0.80, 0.79, 0.76),
    Substance.PRECAST: (0.66, 0.70, 0.74),
    Substance.STEEL: (0.42, 0.33, 0.29),
    Substance.ELASTOMER: (0.13, 0.13, 0.14),
    Substance.STONE: (0.62, 0.58, 0.50),
    Substance.PLASTIC: (0.22, 0.30, 0.42),
}


@dataclass(frozen=True)
class Finish:
    """A material as a viewer shows it."""

    name: str
    category: str
    colour: Colour
    strength_ksi: float = 0.0


STRAND = Finish("Prestressing strand", "steel", (0.16, 0.42, 0.85))


def element_finish(material: Material, notation: Notation) -> Finish:
    substance, strength = material.substance, material.strength_ksi
    category = "concrete" if substance is Substance.PRECAST else substance.value
    name = substance.capitalize() + (f", {strength_text(strength, category, notation)}" if strength else "")
    return Finish(name, category, _COLOURS[substance], strength)


def bar_finish(bridge: Structure, *, coated: bool) -> Finish:
    strength = bridge.fy_ksi
    name = f"{'Coated' if coated else 'Uncoated'} bar steel, {strength_text(strength, 'steel', bridge.design.notation)}"
    return Finish(name, "steel", (0.16, 0.60, 0.32) if coated else (0.72, 0.34, 0.16), strength)


def strength_text(strength_ksi: float, category: str, notation: Notation) -> str:
    if category == "concrete":
        return f"f'c {notation.number(1000 * strength_ksi, 'psi', 0)} {notation.unit('psi')}"
    return f"Fy {notation.number(strength_ksi, 'ksi')} {notation.unit('ksi')}"


class Materials:
    """Writes each material once, when it is first used."""

    def __init__(self, export: Export) -> None:
        self._export = export
        self._written: dict[str, Node] = {}

    def paint(self, item: Token, finish: Finish) -> Token:
        """Colours a solid itself, since not every viewer looks to the material for that."""
        self._export.step.add("IfcStyledItem", item, [self._style(finish)], None)
        return item

    def assign(self, finish: Finish, *nodes: Node) -> None:
        if finish.name not in self._written:
            self._written[finish.name] = Node(f"#material/{finish.name}", self._material(finish))
        self._export.relate("IfcRelAssociatesMaterial", self._written[finish.name], *nodes)

    def _style(self, finish: Finish) -> Token:
        step = self._export.step
        shading = step.share("IfcSurfaceStyleShading", step.share("IfcColourRgb", None, *finish.colour), 0.0)
        return step.share("IfcSurfaceStyle", finish.name, enum("BOTH"), [shading])

    def _material(self, finish: Finish) -> Token:
        export, step = self._export, self._export.step
        material = step.add("IfcMaterial", finish.name, None, finish.category)
        styled = step.add("IfcStyledItem", None, [self._style(finish)], None)
        look = step.add("IfcStyledRepresentation", export.subcontext("Body"), "Body", None, [styled])
        step.add("IfcMaterialDefinitionRepresentation", None, None, [look], material)
        names = {"concrete": "CompressiveStrength", "steel": "YieldStress"}
        if finish.strength_ksi and finish.category in names:
            strength = export.single_values({names[finish.category]: export.units.measure(finish.strength_ksi, "ksi")})
            step.add("IfcMaterialProperties", f"Pset_Material{finish.category.capitalize()}", None, strength, material)
        return material
