"""The bars cast into a box. Bars across it are parallel to its ends."""

from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from spanwright.calc.superstructures.adjacent_box.fit import side_in
from spanwright.design.fields import resolved
from spanwright.detail.bar_paths import at_most, centred, hook_leg
from spanwright.detail.precast.girder_bars import GirderCage
from spanwright.detail.superstructures.adjacent_box.box import BoxBeam
from spanwright.geometry.frame import Array
from spanwright.model.precast import GirderBar
from spanwright.model.reinforcement import Form
from spanwright.standards.bars import BARS, Bar
from spanwright.units.rounding import round_down

_LEG_IN = 12.0  # of a tie, in the web
_ACROSS_IN = 12.0  # greatest spacing of the bars across a solid part


@dataclass(frozen=True, eq=False)
class BoxCage(GirderCage):
    girder: BoxBeam
    noun: ClassVar[str] = "Box"

    def add_all(self, tendons_ft: Array) -> None:
        self.stirrups()
        self.confinement()
        self.flange_bars()
        self.top_bars()
        self.solid_bars(tendons_ft)
        for end in (0, 1):
            self.end_bars(end, None)

    def _leg_in(self, bar: Bar) -> float:
        return side_in(self.girder.section) - self.cover_in - bar.diameter_in / 2

    def stirrups(self) -> None:
        """Under the strands and up both webs, with a hook on each leg that lies under the mat of the topping."""
        girder, deck = self.girder, self.rules.deck
        above_in = (
            resolved(deck.thickness_in)
            - resolved(deck.top_cover_in)
            - BARS[resolved(deck.transverse_top).size].diameter_in
        )
        sizes, x = np.array(girder.result.stirrup_sizes), girder.result.stirrups_ft[:, None] + girder.ends_ft[0]
        for size in np.unique(sizes).tolist():
            bar = BARS[size]
            leg, low = self._leg_in(bar), self.cover_in + bar.diameter_in / 2
            top = girder.section.depth_in + round_down(above_in, 0.5) - bar.diameter_in / 2
            tip = leg - 12 * hook_leg(bar, tie=True)
            paths = girder.points(x[sizes == size], [-tip, -leg, -leg, leg, leg, tip], [top, top, low, low, top, top])
            usual = size == girder.result.design.stirrups.size
            key, location = ("stirrups", "Box - stirrups") if usual else ("splitting", "Box - stirrups at ends")
            self.placer(projects=True)(
                key, location, size, Form.TIE, paths, role=GirderBar.STIRRUP if usual else GirderBar.SPLITTING
            )

    def _tie(self, bar: Bar, x_ft: Array, *, top: bool) -> Array:
        leg, depth = self._leg_in(bar), self.girder.section.depth_in
        heights = self.cover_in + np.array([_LEG_IN, bar.diameter_in / 2, bar.diameter_in / 2, _LEG_IN])
        return self.girder.points(x_ft[:, None], [-leg, -leg, leg, leg], depth - heights if top else heights)

    def strand_tie(self, bar: Bar, x_ft: Array) -> Array:
        """Under the strands, and anchored in the webs."""
        return self._tie(bar, x_ft, top=False)

    def flange_bars(self) -> None:
        ties, (start, end) = self.rules.standard.spaced("box.details.top_ties"), self.girder.ends_ft
        paths = self._tie(BARS[ties.size], centred(start + 0.25, end - 0.25, ties.spacing_in), top=True)
        self.placer()(
            "flange",
            "Box - top flange, transverse",
            ties.size,
            Form.TIE,
            paths,
            role=GirderBar.TOP_TRANSVERSE,
            spacing_in=ties.spacing_in,
        )

    @property
    def top_reach_in(self) -> float:
        return side_in(self.girder.section) - BARS[self.girder.result.stirrup_sizes[0]].diameter_in

    def solid_bars(self, tendons_ft: Array) -> None:
        """Across each solid end and diaphragm, above and below its duct."""
        girder, standard = self.girder, self.rules.standard
        bar = BARS[int(standard.number("box.details.diaphragm_bars"))]
        apart_ft = standard.quantity("box.diaphragm", "ft") / 2 - (self.cover_in + 1) / 12
        x = (tendons_ft[:, None] + girder.ends_ft[0] + np.array([-apart_ft, apart_ft])).ravel()
        middle, reach = girder.section.depth_in / 2, side_in(girder.section) - self.cover_in
        lower = at_most(_LEG_IN / 24, (middle - 5) / 12, _ACROSS_IN)[1:] * 12
        x, heights = (grid.reshape(-1, 1) for grid in np.meshgrid(x, [*lower, *(2 * middle - lower)], indexing="ij"))
        self.placer()(
            "solid",
            "Box - diaphragms",
            bar.size,
            Form.STRAIGHT,
            girder.points(x, [-reach, reach], heights),
            role=GirderBar.BOX_DIAPHRAGM,
        )
