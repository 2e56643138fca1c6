"""The owner's names for concrete."""

from math import isclose

from spanwright.standards.standard import Standard
from spanwright.units.parse import quantity

_ROUNDING_KSI = 0.08  # a strength given in whole MPa is still of its class


def concrete_class(standard: Standard, fc_ksi: float, use: str = "") -> str:
    """The owner's name for concrete of this strength; empty if it has none.

    At the usual strength of its `use`, "deck" or "substructure", it is the class of that use. Otherwise it is the
    highest class whose strength it meets.
    """
    if standard.has(usual := f"materials.{use}_fc") and isclose(standard.quantity(usual, "ksi"), fc_ksi):
        return standard.text(f"materials.{use}_class")
    classes: dict[str, str] = standard.rule("materials.classes").value if standard.has("materials.classes") else {}
    met = {quantity(minimum, "ksi"): name for minimum, name in classes.items()}
    return met.get(max((minimum for minimum in met if minimum <= fc_ksi + _ROUNDING_KSI), default=0.0), "")
