"""The boxes of the model, laid out as they are cast."""

from dataclasses import dataclass, replace
from typing import ClassVar, cast

import numpy as np

from spanwright.calc.superstructures.adjacent_box.result import BoxResult
from spanwright.detail.superstructures.adjacent_box.box import BoxBeam
from spanwright.detail.superstructures.adjacent_box.casting import cast_boxes, duct_heights_in, fixed_ends
from spanwright.geometry.frame import Array
from spanwright.geometry.solid import union
from spanwright.model.elements import Element, Kind
from spanwright.plans.common.job import PlanJob
from spanwright.plans.deck.cross_section import SectionView
from spanwright.plans.deck.mapping import deck_over_span
from spanwright.plans.precast.members import PrecastSheetData

_OVERLAP_FT = 0.01


def result_of(job: PlanJob) -> BoxResult:
    return cast(BoxResult, job.bridge.whole_calculation.superstructure)


@dataclass(frozen=True, eq=False)
class BoxMember(PrecastSheetData):
    box: BoxBeam
    ducts_in: Array  # heights at the left face and the right
    noun: ClassVar[str] = "Box"

    def as_cast(self, points: Array) -> Array:
        """With the skew taken out too."""
        return self.box.unskewed(points)

    @property
    def tendons_ft(self) -> Array:
        return result_of(self.job).tendons_ft[self.result.line.span]

    @property
    def fixed_ends(self) -> tuple[str, ...]:
        return fixed_ends(result_of(self.job), self.result.line.span)

    @property
    def fascia(self) -> str:
        return {0: "Left", result_of(self.job).spec.girders - 1: "Right"}.get(self.result.line.index, "")


def whole_topping(job: PlanJob, span: int) -> Element:
    """With its depth over the camber, from which no joint parts it."""
    deck = deck_over_span(job.bridge.find(Kind.DECK), span)
    fills = [fill.solid for fill in job.bridge.find(Kind.HAUNCH, span=span)]
    lifted = [solid.warped(lambda points: points + np.array([0, 0, _OVERLAP_FT])) for solid in fills]
    return replace(deck, solid=union([deck.solid, *fills, *lifted]))


def draw_boxes(view: SectionView, *, hatch: bool) -> list[Element]:
    """Cuts the boxes, their keys and all that they carry. Returns the boxes as drawn."""
    deck, view.deck = view.deck, whole_topping(view.job, view.span)
    drawn = view.draw(view.job.bridge.find(Kind.GIRDER, Kind.SHEAR_KEY, span=view.span), hatch=hatch)
    view.deck = deck
    return [element for element in drawn if element.kind is Kind.GIRDER]


def boxes_of(job: PlanJob) -> list[BoxMember]:
    return [
        BoxMember(
            job, job.bridge.element(f"span-{box.line.span + 1}/girder-{box.line.index + 1}"), box.result, box, ducts
        )
        for boxes in cast_boxes(job.layout, result_of(job))
        for box, ducts in zip(boxes, duct_heights_in(boxes), strict=True)
    ]
