"""What holds the superstructure on its supports. It is added when both have been modelled."""

from spanwright.calc.anchorage.result import anchorages_of
from spanwright.calc.results import BridgeCalculation
from spanwright.detail.anchorage.detailer import AnchorageDetailer
from spanwright.detail.anchorage.keepers import add_keepers
from spanwright.detail.anchorage.pins import add_pins
from spanwright.detail.anchorage.plates import add_plates
from spanwright.detail.supports.detailer import SupportDetailer
from spanwright.model.structure import Assembly


def add_anchorages(calculation: BridgeCalculation, into: Assembly) -> None:
    """Adds the pins or keepers and the bearing plates of every anchorage, and records each with its support."""
    for anchorage in anchorages_of(calculation):
        detailer = AnchorageDetailer(anchorage, SupportDetailer(calculation, anchorage.line.support, into))
        if anchorage.keepers:
            add_keepers(detailer)
        else:
            add_pins(detailer)
        if anchorage.line.pads:
            for seat in anchorage.line.seats:
                add_plates(detailer, seat)
        detailer.record()
