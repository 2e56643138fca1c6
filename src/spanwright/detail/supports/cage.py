"""Places the bars of one element of a support. Paths are given in the support's frame, in feet."""

from dataclasses import dataclass
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from spanwright.calc.bar_rules import LARGEST_LAPPED
from spanwright.calc.concrete.bar_rules import BarRules
from spanwright.calc.concrete.basis import ConcretePart
from spanwright.design.fields import Spaced
from spanwright.detail.bar_paths import bend_radius, helix, hook_leg, hooked, lapped
from spanwright.detail.bar_placer import BarPlacer
from spanwright.detail.supports.detailer import SupportDetailer
from spanwright.geometry.bends import leg_lengths
from spanwright.geometry.frame import Array, Frame
from spanwright.model.elements import Element
from spanwright.model.facts import NO_FACTS, Facts
from spanwright.model.reinforcement import BarLocation, BarRole, Form
from spanwright.model.supports.facts import SupportFacts
from spanwright.standards.bars import BARS
from spanwright.units.rounding import round_up

INCH = 1 / 12
UP = np.array([0.0, 0.0, 1.0])
U_SIDES = [0, 0, 1, 1]  # for each of the four points of a U bar, which of its two legs it is on
U_TIPS = np.array([1, 0, 0, 1])  # 1 at the two points of a U bar that are the tips of its legs
SQUARE_SLOPE = 0.02  # dx/dy under which an end is reinforced as a square one. Drafting choice
MIN_PAST_LAP_FT = 2.0  # a bar that would run less than this past its dowel is one piece with it. Usual practice
_SPIRAL_END_TURNS = 1.5  # LRFD 5.10.4.2
_USUAL_SPACING_IN = 6.0  # taken for the lap of bars whose spacing is not given
_MIN_LEG_FT = 1.0  # a corner nearer than this to the end of a lapped length is left out of it


def diameter_ft(size: int) -> float:
    """The nominal diameter of a bar."""
    return BARS[size].diameter_in / 12


@dataclass(frozen=True, eq=False)
class SupportCage:
    """Adds bars to one element.

    In each method, `cover_in` is a bar's own clear cover where other bars lie outside it, and a `top` bar has over
    12 in of fresh concrete below it. `location` is the bar's description in the bill.
    """

    detailer: SupportDetailer
    host: Element
    rules: BarRules

    @classmethod
    def of(cls, detailer: SupportDetailer, host: Element, member: ConcretePart) -> Self:
        """The cage of an element, under the support's rules for that kind of member."""
        return cls(detailer, host, detailer.bar_rules(member))

    @property
    def support(self) -> SupportFacts:
        return self.detailer.support

    @property
    def cover_ft(self) -> float:
        """The clear cover of this element's outermost bars."""
        return self.rules.cover_in / 12

    def lap_ft(
        self, size: int, *, top: bool = False, cover_in: float | None = None, spacing_in: float = _USUAL_SPACING_IN
    ) -> float:
        """The length of a tension lap, to the next inch; 0 for bars so large that they are coupled."""
        if size > LARGEST_LAPPED:
            return 0.0
        return self.rules.lap_in(size, top=top, cover_in=cover_in, spacing_in=spacing_in) / 12

    def hook_development_ft(self, size: int) -> float:
        """The development length of a standard hook, to the next inch."""
        return round_up(self.rules.hook_development_in(size)) / 12

    def add(
        self,
        role: BarRole,
        key: str,
        location: BarLocation,
        size: int,
        form: Form,
        paths: ArrayLike,
        spacing_in: float | None = None,
        lap_ft: float = 0.0,
        *,
        facts: Facts = NO_FACTS,
        piece: int = 0,
    ) -> None:
        """Adds one set of bars, unless there are no paths."""
        if len(local := np.asarray(paths, float)):
            place, world = BarPlacer(self.host, self.detailer.into, self.rules.coated), self.support.frame.world(local)
            place(
                key, location, size, form, world,
                role=role, facts=facts, piece=piece, spacing_in=spacing_in, lap_in=lap_ft * 12,
            )  # fmt: skip

    def add_lapped(
        self,
        role: BarRole,
        key: str,
        location: BarLocation,
        size: int,
        lines: Array,
        *,
        spacing_in: float | None = None,
        form: Form = Form.STRAIGHT,
        top: bool = False,
        hooks_toward: ArrayLike | None = None,
        hook_space_ft: float = np.inf,
        hook_start: bool = True,
        cover_in: float | None = None,
        apart_in: float | None = None,
    ) -> None:
        """Adds like bars side by side, in lapped lengths where they are over the stock length.

        Their ends turn `hooks_toward` a direction: through 90 degrees if that fits in `hook_space_ft`, or else 180.
        `apart_in` is the least distance between bars that are counted and not spaced.
        """
        if not len(lines):
            return
        bar = BARS[size]
        lap_ft = self.lap_ft(size, top=top, cover_in=cover_in, spacing_in=spacing_in or apart_in or _USUAL_SPACING_IN)
        degrees = 90 if hook_leg(bar) <= hook_space_ft else 180
        hook_ft = 0.0 if hooks_toward is None else max(hook_leg(bar), 2 * bend_radius(bar) + hook_leg(bar, 180))
        pieces = cut_to_stock(lines, self.detailer.stock_ft - 2 * hook_ft, lap_ft)
        lapped_ft = lap_ft if len(pieces) > 1 else 0.0
        for piece, paths in enumerate(pieces):
            at_start, at_end = piece == 0 and hook_start, piece == len(pieces) - 1
            made = form if paths.shape[1] > 2 else Form.STRAIGHT
            if hooks_toward is not None and (at_start or at_end):
                paths, made = hooked(paths, bar, hooks_toward, start=at_start, end=at_end, degrees=degrees), Form.BENT
            self.add(role, f"{key}-{piece + 1}", location, size, made, paths, spacing_in, lapped_ft, piece=piece)

    def add_hoops(
        self, role: BarRole, location: BarLocation, ties: Spaced, axis: Frame, hoop_ft: float, heights_ft: Array
    ) -> None:
        """Adds lapped circular ties, whose centreline diameter is `hoop_ft`, at heights along a local frame's z."""
        lap_ft = self.lap_ft(ties.size, spacing_in=ties.spacing_in)
        ring = helix(hoop_ft, 1 + lap_ft / (np.pi * hoop_ft))
        paths = axis.world(ring + heights_ft[:, None, None] * UP)
        self.add(role, "ties", location, ties.size, Form.HOOP, paths, ties.spacing_in, lap_ft)

    def add_spiral(
        self, role: BarRole, location: BarLocation, ties: Spaced, axis: Frame, hoop_ft: float, height_ft: float
    ) -> None:
        """Adds a spiral from a local frame's origin up its z, with closed turns at each end. LRFD 5.10.4.2."""
        closed_ft = _SPIRAL_END_TURNS * diameter_ft(ties.size)
        turns = (height_ft - 2 * closed_ft) * 12 / ties.spacing_in + 2 * _SPIRAL_END_TURNS
        path = helix(hoop_ft, turns)
        at_turns = (0, _SPIRAL_END_TURNS, turns - _SPIRAL_END_TURNS, turns)
        heights_ft = (0, closed_ft, height_ft - closed_ft, height_ft)
        path[:, 2] = np.interp(np.linspace(0, turns, len(path)), at_turns, heights_ft)
        self.add(role, "spiral", location, ties.size, Form.SPIRAL, axis.world(path)[None], ties.spacing_in)


def cut_to_stock(lines: Array, stock_ft: float, lap_ft: float) -> list[Array]:
    """Lines shaped (lines, points, 3), cut into lapping lengths. Each length keeps the corners that fall in it."""
    distances = np.pad(leg_lengths(lines).cumsum(axis=1), ((0, 0), (1, 0)))
    corners_ft = distances[distances[:, -1].argmax()]  # along the longest line
    cuts = lapped(float(corners_ft[-1]), stock_ft, lap_ft)
    if len(cuts) == 1:
        return [lines]
    pieces = []
    for start, end in cuts:
        kept_ft = corners_ft[(corners_ft > start + _MIN_LEG_FT) & (corners_ft < end - _MIN_LEG_FT)]
        position = np.interp(np.concatenate([[start], kept_ft, [end]]), corners_ft, np.arange(len(corners_ft)))
        before = np.minimum(position.astype(int), len(corners_ft) - 2)
        fraction = (position - before)[None, :, None]
        pieces.append(lines[:, before] * (1 - fraction) + lines[:, before + 1] * fraction)
    return pieces
