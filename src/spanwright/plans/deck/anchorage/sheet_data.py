"""One anchorage as its sheet reads it from the model."""

from dataclasses import dataclass
from functools import cached_property
from math import radians

from spanwright.model.bearing_plates import BearingPlateFacts, PlateRole, PlateStudFacts, SolePlateFacts
from spanwright.model.elements import Element, Kind
from spanwright.model.reinforcement import BarSet
from spanwright.model.supports.anchorage import AnchorageFacts, RodFacts
from spanwright.model.supports.bar_roles import AnchorageBar, AnchorageBarFacts
from spanwright.plans.common.job import PlanJob
from spanwright.plans.supports.sheet_data import SupportSheetData


@dataclass(frozen=True, eq=False)
class AnchorageSheetData:
    """An anchorage's facts, elements and bars, and the words that its sheet uses for it."""

    support: SupportSheetData
    facts: AnchorageFacts

    @property
    def job(self) -> PlanJob:
        return self.support.job

    @property
    def skew_rad(self) -> float:
        return radians(self.support.facts.line.skew_deg)

    @property
    def place(self) -> str:
        """The name of its support; with its span, where the support has two anchorages."""
        name = self.support.part.name
        return f"{name}, span {self.facts.span + 1}" if len(self.support.facts.anchorages) > 1 else name

    @property
    def title(self) -> str:
        """The name of its device; with its fixity, where that device serves for both."""
        name = self.facts.device_name.capitalize()
        if self.facts.device in ("box pins", "anchor bolts"):
            return f"{name}, {'fixed' if self.facts.fixed else 'expansion'}"
        return name

    @property
    def opening_text(self) -> str:
        """The size of the hole or the slot round a pin or a bolt."""
        inches, slot_in = self.job.notation.inches, self.facts.spec.slot_in
        width = inches(self.facts.hole_in, 16)
        return f"{width} x {inches(slot_in)} slot" if slot_in else f"{width} hole"

    @cached_property
    def elements(self) -> list[Element]:
        """Its own elements, then its pads, then any sole plates of steel girders."""
        return [self.job.bridge.element(key) for key in self.facts.element_keys]

    def find(self, kind: Kind) -> list[Element]:
        return [element for element in self.elements if element.kind is kind]

    def plates(self, role: PlateRole) -> list[Element]:
        """Its plates in one role. A steel girder's sole plate counts only where it is bolted down."""
        plates = BearingPlateFacts | SolePlateFacts
        return [each for each in self.elements if isinstance(each.facts, plates) and each.facts.role is role]

    def studs(self, plate: PlateRole) -> list[Element]:
        """The studs on its seat plates or on its soffit plates."""
        return [each for each in self.elements if isinstance(each.facts, PlateStudFacts) and each.facts.plate is plate]

    @cached_property
    def rod(self) -> RodFacts | None:
        """The sizes of its smooth pins or its bolts; None where it has neither."""
        return next((element.facts for element in self.elements if isinstance(element.facts, RodFacts)), None)

    @cached_property
    def _bars(self) -> list[BarSet]:
        facts = AnchorageBarFacts(support=self.support.facts.index, span=self.facts.span)
        return [bars for bars in self.job.bridge.bars if bars.facts == facts]

    def bars(self, role: AnchorageBar) -> list[BarSet]:
        """Its bars in one role, whichever element holds them."""
        return [bars for bars in self._bars if bars.role is role]

    @property
    def seat_ties(self) -> list[BarSet]:
        return self.bars(AnchorageBar.SEAT_TIE)

    @property
    def upper_ties(self) -> list[BarSet]:
        return self.bars(AnchorageBar.UPPER_TIE)
