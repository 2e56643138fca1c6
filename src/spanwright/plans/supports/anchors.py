"""What the anchorages set into the top of a support, which its builder must see on its own sheet."""

from collections.abc import Iterator

import numpy as np

from spanwright.drafting.lettering import sheet_of
from spanwright.model.bearing_plates import BearingPlateFacts, PlateRole
from spanwright.model.elements import Element, Kind
from spanwright.model.supports.anchorage import AnchorageFacts
from spanwright.model.supports.bar_roles import AnchorageBar
from spanwright.plans.supports.sheet_data import SupportSheetData
from spanwright.plans.supports.view import SupportView


def _noun(anchorage: AnchorageFacts) -> str:
    """What an anchorage puts into the support."""
    return "keeper bars" if anchorage.keepers else anchorage.device_name


def _seat_plates(support: SupportSheetData) -> list[Element]:
    plates = (plate for plate in support.job.bridge.find(Kind.BEARING_PLATE) if plate.support == support.facts.index)
    return [plate for plate in plates if BearingPlateFacts.of(plate).role is PlateRole.SEAT]


def cast_in(support: SupportSheetData) -> Iterator[str]:
    """The names of all that is set before the support is cast."""
    yield from (_noun(anchorage) for anchorage in support.facts.anchorages if not anchorage.is_drilled_in)
    if support.cap_bars(AnchorageBar.SEAT_TIE):
        yield "U bars at the anchors"
    if _seat_plates(support):
        yield "seat plates"


def draw_anchors(view: SupportView) -> None:
    """Draws the pins, the keepers' bars and the seat plates on a plan, with the sheet that dimensions them."""
    support, see = view.support, f"see sheet {sheet_of('anchorage')}"
    for anchorage in support.facts.anchorages:
        if anchorage.pins:
            places = view.at(*np.array(anchorage.pins)[:, :2].T)
            view.dots(places, anchorage.diameter_in / 12, "bar" if anchorage.spec.dowel else "outline")
            drilled = ", drilled in" if anchorage.is_drilled_in else ""
            view.label(places, f"{len(places)} {_noun(anchorage)}{drilled},\n{see}", "above")
    keeper_bars = support.job.bridge.bars_in(*support.find(Kind.KEEPER))
    view.labelled_bars(keeper_bars, f"{{}} in keeper\nblocks, {see}", toward="above")
    if plates := _seat_plates(support):
        view.bodies([plate.solid for plate in plates], layer="thin")
        corners = np.array([view.xy(plate.solid.vertices[0]) for plate in plates])
        view.label(corners, f"{len(plates)} seat plates,\n{see}", "above")
