"""A view of the model: its solids projected or cut, its bars drawn and called out."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from math import atan2, degrees, inf

import numpy as np
import shapely
from numpy.typing import ArrayLike

from spanwright.drafting.item import Size
from spanwright.drafting.view import Side, View, section_title
from spanwright.geometry import segments
from spanwright.geometry.frame import Array, Frame, unit, xyz
from spanwright.geometry.projection import NO_REGION, boundary, project
from spanwright.geometry.segments import Bounds
from spanwright.geometry.solid import Solid
from spanwright.model.elements import Element, Substance
from spanwright.model.reinforcement import BarSet
from spanwright.plans.common.bar_traces import Trace, trace
from spanwright.plans.common.job import PlanJob

EVERYWHERE: Bounds = (-1e7, -1e7, 1e7, 1e7)
_HATCHES = {
    Substance.CONCRETE: "concrete",
    Substance.PRECAST: "concrete",
    Substance.STEEL: "steel",
    Substance.ELASTOMER: "elastomer",
    Substance.STONE: "riprap",
}


@dataclass(frozen=True)
class Extent:
    """A rectangle in a view that holds something."""

    left: float
    bottom: float
    right: float
    top: float

    @property
    def x(self) -> float:
        """The middle, across."""
        return (self.left + self.right) / 2

    @property
    def y(self) -> float:
        """The middle, upward."""
        return (self.bottom + self.top) / 2


class ModelView(View):
    """Looks down the frame's z axis, with its x to the right. For a support's frame `f`:

    `f` is the plan, `f.turned("x", "z")` the elevation looking up-station, and `f.turned("y", "z")` the end view.
    With `cut` it is a section on the frame's plane z = 0, which sees `depth_ft` beyond the cut; an empty title is
    then lettered to match its mark. Solids and bars are clipped to `window`, and cut faces get break lines there.
    """

    def __init__(
        self,
        job: PlanJob,
        title: str,
        frame: Frame,
        *,
        cut: bool = False,
        depth_ft: float = inf,
        window: Bounds = EVERYWHERE,
        share: Size = (0.5, 0.5),
        subtitle: str = "",
        key: str = "",
        finest: float = 0.0,
        coarsest: float = inf,
    ) -> None:
        title = title or section_title(key)
        super().__init__(title, job.notation, share=share, subtitle=subtitle, key=key, finest=finest, coarsest=coarsest)
        self.job, self.frame, self.cut, self.depth_ft, self.window = job, frame, cut, depth_ft, window
        self._traces: dict[str, Trace] = {}

    def xy(self, points: ArrayLike) -> Array:
        """Where world points fall in the view."""
        return self.frame.local(points)[..., :2]

    def box(self, *elements: Element) -> Extent:
        """The extent of whole elements, whatever the cut and the window."""
        points = self.xy(np.vstack([element.solid.vertices for element in elements]))
        (left, bottom), (right, top) = points.min(axis=0).tolist(), points.max(axis=0).tolist()
        return Extent(left, bottom, right, top)

    def show_north(self) -> None:
        """Adds a north arrow to a plan."""
        self.north(degrees(atan2(self.frame.axes[1, 1], self.frame.axes[0, 1])))

    def solids(
        self, elements: Sequence[Element], *, hidden: bool = False, hatch: bool = True, layer: str = ""
    ) -> list[shapely.Geometry]:
        """Draws elements that hide one another, with dashed edges if `hidden`. Returns the face cut in each."""
        faces = self.bodies([element.solid for element in elements], hidden=hidden, layer=layer)
        for element, face in zip(elements, faces, strict=True):
            if hatch and element.material.substance in _HATCHES:
                self.hatch(face, _HATCHES[element.material.substance])
        return faces

    def bodies(self, solids: Sequence[Solid], *, hidden: bool = False, layer: str = "") -> list[shapely.Geometry]:
        """Draws bare solids as `solids` draws elements, with no hatching. Returns the face cut in each."""
        near = [index for index, solid in enumerate(solids) if self._may_show(solid)]
        seen = project([solids[index] for index in near], self.frame, cut=self.cut, depth_ft=self.depth_ft)
        self.lines(segments.clipped(seen.visible, self.window), layer or ("thin" if self.cut else "outline"))
        if hidden:
            self.lines(segments.clipped(seen.hidden, self.window), "hidden")
        window, faces = shapely.box(*self.window), [NO_REGION] * len(solids)
        for index, face in zip(near, seen.faces, strict=True):
            if not face.is_empty:
                self.lines(segments.clipped(boundary(face), self.window), layer or "cut")
                faces[index] = face.intersection(window)
        if self.cut and self.window != EVERYWHERE:
            self._break_at_window(seen.faces, window)
        return faces

    def _break_at_window(self, faces: Sequence[shapely.Geometry], window: shapely.Geometry) -> None:
        """Draws a break line wherever cut faces run out of the window."""
        joined = shapely.union_all([face.buffer(1e-3, join_style="mitre") for face in faces])
        for edge in shapely.get_parts(joined.intersection(window.boundary)):
            for start, end in segments.of_paths(shapely.get_coordinates(edge)) if edge.length else ():
                self.break_line(start, end)

    def _may_show(self, solid: Solid) -> bool:
        """Whether a solid's bounding box reaches into the window, and into the depth that a section sees."""
        if not self.cut and self.window == EVERYWHERE:
            return True
        low, high = solid.extent(self.frame)
        in_depth = not self.cut or (low[2] < 0 and high[2] > -self.depth_ft)
        return bool(in_depth and (low[:2] < self.window[2:]).all() and (high[:2] > self.window[:2]).all())

    def bars(self, sets: Iterable[BarSet], *, max_bars: int | None = None, call_out: bool = True) -> list[BarSet]:
        """Draws bars, and returns the sets that show.

        A section shows the bars that it cuts as dots, and the nearest of those that lie along it. `max_bars` thins
        a long set to that many bars, from its two ends.
        """
        shown = []
        for bars in sets:
            drawn = trace(bars, self.frame, cut=self.cut, window=self.window, max_bars=max_bars)
            if len(drawn.anchors):
                self._traces[bars.key] = drawn
                self.lines(drawn.lines, "bar")
                self.dots(drawn.dots, bars.bar.diameter_in / 12)
                shown.append(bars)
        if call_out:
            self.call_out(shown)
        return shown

    def call_out(
        self, sets: Iterable[BarSet], text: str = "{}", *, count: bool = True, toward: Side | None = None
    ) -> None:
        """Labels each mark among sets that have been drawn, as `12-P501 @ 6"`. `{}` stands for that."""
        by_mark: dict[str, list[BarSet]] = {}
        for bars in sets:
            if bars.key in self._traces:
                by_mark.setdefault(self.job.mark(bars), []).append(bars)
        for marked in by_mark.values():
            anchors = np.vstack([self._traces[bars.key].anchors for bars in marked])
            self.label(anchors, text.replace("{}", self.callout(*marked, count=count)), toward)

    def callout(self, *sets: BarSet, count: bool = True) -> str:
        """The callout of sets of one mark: their count, the mark, and their spacing if they share one."""
        text = self.job.mark(sets[0])
        spacings = {self.notation.length(bars.spacing_in / 12) if bars.spacing_in else "" for bars in sets}
        total = sum(bars.count for bars in sets)
        if len(spacings) == 1 and (spacing := spacings.pop()) and total > 1:
            text += f" @ {spacing}"
        return f"{total}-{text}" if count else text

    def mark_cut(self, section: "ModelView") -> None:
        """Marks where a section, which must have a key and be drawn already, is cut."""
        looking = self.frame.axes[:2] @ -section.frame.axes[2]
        along = unit([looking[1], -looking[0]])
        x0, y0, x1, y1 = section.sketch.bounds()
        corners = self.xy(section.frame.world(xyz([x0, x1, x1, x0], [y0, y0, y1, y1], 0)))
        middle, half = corners.mean(axis=0), np.ptp(corners @ along) / 2
        line = np.array([[middle - along * half, middle + along * half]])
        within = segments.clipped(line, self.sketch.bounds())
        start, end = (within if len(within) else line)[0]
        self.section_mark(start, end, section.titled.key)
