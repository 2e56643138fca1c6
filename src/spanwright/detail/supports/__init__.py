"""A module for each type of support, named as the design file names it."""

from typing import Protocol

from spanwright.calc.results import BridgeCalculation
from spanwright.model.structure import Assembly


class SupportType(Protocol):
    def detail(self, calculation: BridgeCalculation, index: int, into: Assembly) -> None:
        """Adds one support with its foundation and earthwork. `into` already holds the superstructure."""
