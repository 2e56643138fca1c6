"""What holds the superstructure on its supports. It is added when both have been modelled."""

from spanwright.calc.anchorage.result import holds_of
from spanwright.calc.results import BridgeCalculation
from spanwright.detail.anchorage.keepers import add_keepers
from spanwright.detail.anchorage.parts import Parts
from spanwright.detail.anchorage.pins import add_pins
from spanwright.detail.anchorage.plates import add_plates
from spanwright.detail.supports.detailer import SupportDetailer
from spanwright.model.structure import Assembly


def add_anchorages(calculation: BridgeCalculation, into: Assembly) -> None:
    for hold in holds_of(calculation):
        parts = Parts(hold, SupportDetailer(calculation, hold.line.support), into)
        (add_keepers if hold.keepers else add_pins)(parts)
        for seat in hold.line.seats if hold.line.pads else ():
            add_plates(parts, seat)
