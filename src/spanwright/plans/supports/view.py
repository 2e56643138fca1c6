"""A view of a support, in which places are given by the support's own coordinates."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from spanwright.drafting.view import Side
from spanwright.geometry.frame import Array, Frame
from spanwright.geometry.segments import Bounds
from spanwright.model.elements import Element
from spanwright.model.piles import Pile
from spanwright.model.reinforcement import BarSet
from spanwright.model.supports.facts import SupportFacts
from spanwright.plans.common.model_view import ModelView
from spanwright.plans.supports.sheet_data import SupportSheetData
from spanwright.units.rounding import round_to

FAR_FT = 1e6  # a side of a window that clips nothing
CUT_ONLY_FT = 0.01  # the depth of a section that shows nothing beyond its cut
_PRINTED_STEP_FT, _PRINTED_STEP_SI_FT = 1 / 96, 1 / 304.8  # 1/8 in and 1 mm


def window_above(bottom_ft: float, top_ft: float = FAR_FT) -> Bounds:
    """A window of any width, from one elevation up."""
    return (-FAR_FT, bottom_ft, FAR_FT, top_ft)


class SupportView(ModelView):
    """A view of one support. Where it stands for several piers, its subtitle names the one that is shown."""

    def __init__(self, support: SupportSheetData, title: str, frame: Frame, **options: Any) -> None:
        if support.is_shared:
            options["subtitle"] = ", ".join(filter(None, (f"{support.part.name} shown", options.get("subtitle"))))
        super().__init__(support.job, title, frame, **options)
        self.support = support

    @property
    def facts(self) -> SupportFacts:
        return self.support.facts

    def at(self, x: ArrayLike = 0.0, y: ArrayLike = 0.0, z: ArrayLike = 0.0) -> Array:
        """Where points given in the support's frame fall in the view."""
        return self.xy(self.support.part.frame.at(x, y, z))

    def beyond_cut(self) -> "SupportView":
        """A view that draws onto this section, and sees what its cut does not."""
        beyond = SupportView(self.support, "Beyond", self.frame, window=self.window)
        beyond.sketch = self.sketch
        return beyond

    def level(self, anchors: ArrayLike, elevation_ft: float, name: str, toward: Side | None = None) -> None:
        """Labels an elevation, or on a shared sheet refers to the table for it."""
        if self.support.is_shared:
            self.label(anchors, f"{name} EL., see table", toward)
        else:
            self.elevation(anchors, elevation_ft, name, toward)

    def labelled_bars(
        self,
        sets: Iterable[BarSet],
        text: str = "{}",
        *,
        max_bars: int | None = None,
        count: bool = True,
        toward: Side | None = None,
    ) -> None:
        """Draws bars, thinned to `max_bars` in each set, and labels each mark that shows."""
        self.call_out(self.bars(sets, max_bars=max_bars, call_out=False), text, count=count, toward=toward)

    def outermost_bars(self, bars: BarSet) -> None:
        """Draws only the leftmost and the rightmost of a set of upright bars."""
        x = self.xy(bars.paths[:, 1])[:, 0]
        self.bars([replace(bars, paths=bars.paths[[x.argmin(), x.argmax()]])], call_out=False)

    def dimension_about_reference_line(self, ends: ArrayLike, side: Side, text: str = "{}") -> None:
        """Ties two ends to the reference line, then gives the length between them as the printed parts add up."""
        first, last = sorted(np.asarray(ends, float), key=lambda point: point[0])
        chain = np.array(sorted([first, self.at(), last], key=lambda point: point[0]))
        step_ft = _PRINTED_STEP_SI_FT if self.notation.si else _PRINTED_STEP_FT
        overall_ft = sum(round_to(part_ft, step_ft) for part_ft in (-first[0], last[0]))
        self.dimension(chain, side, group=False)
        self.dimension([first, last], side, text.replace("{}", self.notation.length(overall_ft)))

    def piles_in_front(self, piles: Sequence[Pile]) -> list[Element]:
        """The nearest of each row of piles that stand one behind another. It draws their break lines at the window."""
        nearest: dict[tuple[float, ...], tuple[Element, Array]] = {}
        for pile in sorted(piles, key=lambda pile: float(self.frame.local(pile.head)[2])):
            ends = self.xy([pile.tip, pile.head])
            nearest[tuple(ends[:, 0].round(1))] = pile.element, ends
        data, (left, foot, right) = self.facts.pile_data, self.window[:3]
        for _, (tip, head) in nearest.values():
            x = float(np.interp(foot, (tip[1], head[1]), (tip[0], head[0])))
            if data and tip[1] < foot and left < x < right:
                self.break_line((x - data.section.width_in / 24, foot), (x + data.section.width_in / 24, foot))
        return [element for element, _ in nearest.values()]

    def draw_piles_beyond(self) -> None:
        """Draws in thin lines the piles behind a section through a footing."""
        beyond = self.beyond_cut()
        beyond.bodies([pile.solid for pile in beyond.piles_in_front(self.support.piles)], layer="thin")

    def draw_embedded_heads(self) -> None:
        """Draws dashed the heads of the piles in a cap or a footing."""
        data, base_ft = self.facts.pile_data, self.facts.base_ft
        if data is None:
            return
        half_ft = data.section.width_in / 24
        ends = np.unique(self.xy([(pile.head, pile.tip) for pile in self.support.piles]).round(3), axis=0)
        for (x, z), (tip_x, tip_z) in ends[ends[:, 0, 1] > base_ft + 0.01].tolist():
            at_base = x + (tip_x - x) * (z - base_ft) / (z - tip_z)
            outline = [(at_base - half_ft, base_ft), (x - half_ft, z), (x + half_ft, z), (at_base + half_ft, base_ft)]
            self.lines(outline, "hidden")
