"""A module for each type of support, named as the design file names it. `together` designs them all."""

from typing import Any, Protocol

from spanwright.calc.results import SupportResult
from spanwright.calc.supports.context import SupportContext
from spanwright.calc.supports.loads.sharing import LongitudinalForces, SupportStiffness


class SupportCalculator(Protocol):
    def spring(self, context: SupportContext, spec: Any) -> SupportStiffness:
        """From the sizes that `spec` states, and a first guess at the rest."""

    def solve(self, context: SupportContext, spec: Any, share: LongitudinalForces) -> SupportResult:
        """Designs what `spec` leaves out, and checks all of it."""
