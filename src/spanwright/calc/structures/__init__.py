"""A module for each kind of structure."""

from typing import Protocol, cast

from spanwright.calc.results import Calculation
from spanwright.design.schema import Design
from spanwright.kinds import module_for


class StructureCalculator(Protocol):
    def calculate(self, design: Design) -> Calculation:
        """Designs what the file leaves out, and returns the checks of all of it."""


def calculate(design: Design) -> Calculation:
    """The checked design, by the module for its kind of structure."""
    return cast(StructureCalculator, module_for(__name__, design.structure_type)).calculate(design)
