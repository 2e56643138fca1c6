"""What the anchorages set into the top of a support, which its builder must see on its own sheet."""

from collections.abc import Iterator

import numpy as np

from spanwright.calc.anchorage.result import Hold, holds_of
from spanwright.drafting.lettering import sheet_of
from spanwright.model.elements import Element, Kind
from spanwright.plans.supports.sheet_data import SupportSheetData, UnitView


def _holds(unit: SupportSheetData) -> list[Hold]:
    return [hold for hold in holds_of(unit.job.bridge.whole_calculation) if hold.line.support == unit.site.index]


def _noun(hold: Hold) -> str:
    return "keeper bars" if hold.keepers else hold.line.device.removeprefix("cast ")


def _seat_plates(unit: SupportSheetData) -> list[Element]:
    plates = unit.job.bridge.find(Kind.BEARING_PLATE)
    return [e for e in plates if e.support == unit.site.index and e.properties["role"] == "seat plate"]


def cast_in(unit: SupportSheetData) -> Iterator[str]:
    """The names of all that is set before the support is cast. The pins of boxes are drilled in later."""
    yield from (_noun(hold) for hold in _holds(unit) if hold.line.device != "box pins")
    if unit.bars(unit.cap, only=("anchor-ties",)):
        yield "U bars at the anchors"
    if _seat_plates(unit):
        yield "seat plates"


def draw_anchors(view: UnitView) -> None:
    """In plan, each in its place, with the sheet that dimensions them."""
    unit, see = view.unit, f"see sheet {sheet_of('anchorage')}"
    for hold in (hold for hold in _holds(unit) if hold.pins):
        places = view.at(*np.array(hold.pins)[:, :2].T)
        view.dots(places, hold.diameter_in / 12, "bar" if hold.spec.dowel else "outline")
        later = ", drilled in" * (hold.line.device == "box pins")
        view.label(places, f"{len(places)} {_noun(hold)}{later},\n{see}", "above")
    if keepers := unit.find(Kind.KEEPER):
        view.call_out(view.bars(unit.bars(*keepers), call_out=False), f"{{}} in keeper\nblocks, {see}", toward="above")
    if plates := _seat_plates(unit):
        view.bodies([plate.solid for plate in plates], layer="thin")
        corners = np.array([view.xy(plate.solid.vertices[0]) for plate in plates])
        view.label(corners, f"{len(plates)} seat plates,\n{see}", "above")
