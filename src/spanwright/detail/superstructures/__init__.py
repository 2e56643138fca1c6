"""A module for each type of superstructure, named as the design file names it."""

from typing import Protocol

from spanwright.calc.results import BridgeCalculation
from spanwright.model.structure import Assembly


class SuperstructureType(Protocol):
    def detail(self, calculation: BridgeCalculation, into: Assembly) -> None:
        """Adds everything from the bearings up, and the deck lines."""
