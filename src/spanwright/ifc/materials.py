"""The names, strengths and colours of materials. The IFC file and the review page both show them."""

from dataclasses import dataclass

from spanwright.model.elements import Material, Substance
from spanwright.model.structure import Structure
from spanwright.units.notation import Notation

Colour = tuple[float, float, float]  # red, green and blue, from 0 to 1

_COLOURS: dict[Substance, Colour] = {
    Substance.CONCRETE: (0.80, 0.79, 0.76),
    Substance.PRECAST: (0.66, 0.70, 0.74),
    Substance.STEEL: (0.42, 0.33, 0.29),
    Substance.ELASTOMER: (0.13, 0.13, 0.14),
    Substance.STONE: (0.62, 0.58, 0.50),
    Substance.PLASTIC: (0.22, 0.30, 0.42),
}
_EPOXY_GREEN = (0.16, 0.60, 0.32)
_RUST = (0.72, 0.34, 0.16)


@dataclass(frozen=True)
class Finish:
    """A material as a viewer shows it."""

    name: str
    category: str  # as IfcMaterial has it: "concrete", "steel"
    colour: Colour
    strength_ksi: float = 0.0  # f'c, or the yield strength of steel


STRAND = Finish("Prestressing strand", "steel", (0.16, 0.42, 0.85))


def element_finish(material: Material, notation: Notation) -> Finish:
    """The finish of a solid element, named for its substance and strength: "Concrete, f'c 4,000 psi"."""
    substance, strength_ksi = material.substance, material.strength_ksi
    category = "concrete" if substance is Substance.PRECAST else substance.value
    name = substance.capitalize() + (f", {strength_text(strength_ksi, category, notation)}" if strength_ksi else "")
    return Finish(name, category, _COLOURS[substance], strength_ksi)


def bar_finish(structure: Structure, *, coated: bool) -> Finish:
    """The finish of the structure's coated or uncoated bars."""
    strength = strength_text(structure.fy_ksi, "steel", structure.design.notation)
    name = f"{'Coated' if coated else 'Uncoated'} bar steel, {strength}"
    return Finish(name, "steel", _EPOXY_GREEN if coated else _RUST, structure.fy_ksi)


def strength_text(strength_ksi: float, category: str, notation: Notation) -> str:
    """A strength with its symbol and unit: f'c for concrete, and Fy for anything else."""
    if category == "concrete":
        return f"f'c {notation.number(1000 * strength_ksi, 'psi', 0)} {notation.unit('psi')}"
    return f"Fy {notation.number(strength_ksi, 'ksi')} {notation.unit('ksi')}"
