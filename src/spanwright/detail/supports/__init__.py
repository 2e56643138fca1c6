"""The solids and bars of abutments and piers. Each type has a module, named as the design file names it."""

from typing import Protocol, cast

from spanwright.calc.results import BridgeCalculation
from spanwright.detail.supports.detailer import SupportDetailer
from spanwright.kinds import module_for
from spanwright.model.structure import Assembly


class SupportType(Protocol):
    def detail(self, detailer: SupportDetailer) -> None:
        """Adds one support with its foundation and earthwork. The assembly already holds the superstructure."""


def add_supports(calculation: BridgeCalculation, into: Assembly) -> None:
    """Adds every support. The facts of all are recorded first, as a slope must be cut round its neighbours."""
    detailers = [SupportDetailer(calculation, index, into) for index in range(len(calculation.supports))]
    into.part_facts |= {detailer.part: detailer.support for detailer in detailers}
    for detailer in detailers:
        cast(SupportType, module_for(__name__, detailer.support.spec.type)).detail(detailer)
