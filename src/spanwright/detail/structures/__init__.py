"""A module for each kind of structure."""

from typing import Any, Protocol, cast

from spanwright.calc.results import Calculation
from spanwright.kinds import module_for
from spanwright.model.structure import Structure


class StructureDetailer(Protocol):
    def build_model(self, calculation: Any) -> Structure:
        """The solids, bars and facts of a structure, from the calculation that its kind returns."""


def model_structure(calculation: Calculation) -> Structure:
    """The one model that every output reads, by the module for its kind of structure."""
    return cast(StructureDetailer, module_for(__name__, calculation.design.structure_type)).build_model(calculation)
