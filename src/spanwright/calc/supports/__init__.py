"""Abutments and piers. `together.design_supports` designs all those of a bridge.

Each type of support has a module here, named as the design file names it, which is a `SupportCalculator`. What the
types share is in the subpackages.
"""

from typing import Any, Protocol

from spanwright.calc.supports.context import SupportContext
from spanwright.calc.supports.loads.sharing import LongitudinalForces, SupportStiffness
from spanwright.calc.supports.result import Substructure


class SupportCalculator(Protocol):
    """What the module of a type of support provides. `spec` is that type's design table."""

    def stiffness(self, context: SupportContext, spec: Any) -> SupportStiffness:
        """The support's stiffness at its seats, from the sizes that `spec` states and a first guess at the rest."""

    def design(self, context: SupportContext, spec: Any, longitudinal: LongitudinalForces) -> Substructure:
        """Designs what `spec` leaves out, and checks all of it."""
