"""Concrete diaphragms and deck joints: one of each kind is drawn, and a table gives the bars of them all."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from spanwright.drafting.item import Item
from spanwright.drafting.table import Table
from spanwright.drafting.together import Together
from spanwright.geometry.frame import WORLD, Array
from spanwright.geometry.layout import SupportLine
from spanwright.model.bridge import SUPERSTRUCTURE, support_key
from spanwright.model.deck import DeckFacts
from spanwright.model.diaphragms import DiaphragmBar, DiaphragmFacts, DiaphragmRole
from spanwright.model.elements import Element, Kind
from spanwright.model.precast import GirderBar
from spanwright.model.reinforcement import BarSet
from spanwright.model.supports.bar_roles import AnchorageBar
from spanwright.model.supports.facts import SupportFacts
from spanwright.model.supports.members import caps_and
from spanwright.plans.common.grouping import alike, bars_of, tally, without_blank_columns
from spanwright.plans.common.job import PlanJob
from spanwright.plans.common.model_view import ModelView
from spanwright.plans.deck.joints import joint_items
from spanwright.plans.deck.mapping import near, redrawn, redrawn_bars, squared, supports_of

_COLUMNS = {
    DiaphragmBar.TIE: "Ties",
    DiaphragmBar.HAIRPIN: "Hairpins",
    DiaphragmBar.TIE_UNDER_FLANGE: "Ties under flanges",
    DiaphragmBar.TOP: "Top, in deck",
    DiaphragmBar.BOTTOM: "Bottom",
    DiaphragmBar.THROUGH: "Through",
    DiaphragmBar.BETWEEN_GIRDERS: "Between girders",
    DiaphragmBar.OUTSIDE_GIRDERS: "Outside girders",
}
# The bars that a section shows of the diaphragm on the other side of a joint.
_ACROSS_THE_JOINT = (
    DiaphragmBar.TIE,
    DiaphragmBar.TOP,
    DiaphragmBar.THROUGH,
    DiaphragmBar.BETWEEN_GIRDERS,
    DiaphragmBar.BOTTOM,
)
_MARGIN_FT = 1.5  # shown past the farther face: a drafting choice


def diaphragm_items(job: PlanJob, beams: Sequence[Element] = ()) -> list[Item]:
    """Three views of each kind of diaphragm, the table of their bars, and the deck joints.

    `beams` stand in for girders that the model has in many pieces, and for their haunches.
    """
    diaphragms = job.bridge.find(Kind.DIAPHRAGM, part=SUPERSTRUCTURE)
    items: list[Item] = []
    for of_a_kind in alike(diaphragms, lambda element: (DiaphragmFacts.of(element).role, _is_at_pier(job, element))):
        with_span_behind = next((element for element in of_a_kind if _toward_span(element) < 0), of_a_kind[0])
        items.append(_DiaphragmViews(job, with_span_behind, beams).together())
    return [*items, diaphragm_table(job, diaphragms), *joint_items(job)]


def _is_at_pier(job: PlanJob, element: Element) -> bool:
    return element.support not in (0, len(job.layout.supports) - 1)


def _toward_span(diaphragm: Element) -> int:
    """1 where a diaphragm's span lies ahead of it, and otherwise -1."""
    return 1 if diaphragm.support == 0 or diaphragm.span == diaphragm.support else -1


def _is_girder(element: Element, index: int) -> bool:
    return element.kind is Kind.GIRDER and element.girder == index


@dataclass(frozen=True, eq=False)
class _DiaphragmViews:
    """The left end of one diaphragm. The elevation and the section look along and across the girders, at any skew."""

    job: PlanJob
    diaphragm: Element
    beams: Sequence[Element] = ()

    @property
    def support(self) -> SupportLine:
        return self.job.layout.supports[self.diaphragm.support or 0]

    @property
    def facts(self) -> DiaphragmFacts:
        return DiaphragmFacts.of(self.diaphragm)

    @property
    def title(self) -> str:
        return f"{self.facts.role.title()} diaphragm"

    @property
    def centreline_name(self) -> str:
        return "C/L pier" if _is_at_pier(self.job, self.diaphragm) else "C/L brg."

    @property
    def left_edge_ft(self) -> float:
        return self.job.layout.section_at_support(self.support.index).edges_ft[0]

    def squared(self, points: Array) -> Array:
        """World points as offset, distance from the support line, and elevation."""
        return squared(self.job.layout, self.support.frame)(points)

    @cached_property
    def y_ft(self) -> tuple[float, float]:
        """The distances of its two faces from the support line."""
        low, high = self.diaphragm.solid.extent(self.support.frame)
        return float(low[1]), float(high[1])

    @property
    def shown_ft(self) -> float:
        """How far the views reach on each side of the support line."""
        return max(map(abs, self.y_ft)) + _MARGIN_FT

    @cached_property
    def around(self) -> list[Element]:
        """What is near the support line, cut off there. Of the girders and their bearings, only the first two."""
        bridge, index = self.job.bridge, self.support.index
        in_spans = [e for e in self.beams or bridge.find(Kind.GIRDER, Kind.HAUNCH) if e.span in (index - 1, index)]
        on_support = [e for e in bridge.find(Kind.DIAPHRAGM, Kind.BEARING, Kind.JOINT) if e.support == index]
        decks = [deck for deck in bridge.find(Kind.DECK) if index in supports_of(deck)]
        below = caps_and(bridge, Kind.BACKWALL, part=support_key(index))
        first_two = [e for e in (*in_spans, *on_support) if e.girder in (None, 0, 1)]
        return near([*first_two, *decks, *below], self.support.frame, (-self.shown_ft - 1, self.shown_ft + 1))

    @cached_property
    def around_squared(self) -> list[Element]:
        """The same elements with the skew taken out."""
        return [redrawn(element, self.squared) for element in self.around]

    @cached_property
    def pads(self) -> Array:
        """The middles of the first two pads on its span's side: offset, distance from the support, elevation."""
        span = self.support.index if _toward_span(self.diaphragm) > 0 else self.support.index - 1
        pads = (e for e in self.around_squared if e.kind is Kind.BEARING and e.span == span)
        return np.array([pad.solid.vertices.mean(axis=0) for pad in pads])

    @cached_property
    def z_ft(self) -> tuple[float, float]:
        """The elevations that the views reach: below the pads, and above the deck."""
        deck = self.job.layout.point_on(self.support.frame, self.pads[:, 0])[:, 2]
        return float(self.pads[:, 2].min()) - 1.0, float(deck.max()) + 1.0

    @cached_property
    def bars_squared(self) -> list[BarSet]:
        """Its bars with the skew taken out."""
        return redrawn_bars(self.job.bridge.bars_in(self.diaphragm), self.squared)

    def together(self) -> Together:
        """The part elevation, the section and the part plan."""
        section, elevation = self.section(), self.elevation()
        elevation.mark_cut(section)
        return Together([elevation, section, self.plan()])

    def elevation(self) -> ModelView:
        """The face toward the span, from the left edge to past the second girder."""
        toward = _toward_span(self.diaphragm)
        frame = WORLD.moved(y=self.y_ft[toward > 0] + 0.05 * toward).turned("-x" if toward > 0 else "x", "z")
        x = sorted(-toward * np.array([self.left_edge_ft - 1, self.pads[1, 0] + 0.45 * np.ptp(self.pads[:, 0])]))
        view = ModelView(
            self.job,
            f"{self.title} - part elevation",
            frame,
            cut=True,
            depth_ft=self.y_ft[1] - self.y_ft[0] - 0.1,
            window=(x[0], self.z_ft[0], x[1], self.z_ft[1]),
            share=(0.44, 0.42),
            coarsest=8 / 3,
            subtitle=f"At {self.support.name}, looking along the girders from the span",
        )
        view.solids(self.around_squared, hatch=False)
        view.cut = False
        view.bars(bars for bars in self.bars_squared if bars.role is not DiaphragmBar.THROUGH)
        vertices = next(e for e in self.around_squared if e.key == self.diaphragm.key).solid.vertices
        lower_left = vertices[np.argmin(vertices[:, 0] + 0.01 * vertices[:, 2])]
        view.dimension(view.xy([lower_left, *self.pads]), "below", group=False)
        for x, z in view.xy(self.pads):
            view.centreline([(x, z), (x, self.z_ft[1] - 1)])
        return view

    def section(self) -> ModelView:
        """The section in the first bay, clear of the flanges, looking toward the first girder."""
        job, (back, front) = self.job, self.y_ft
        flange_ft = max(e.solid.extent()[1][0] for e in self.around_squared if _is_girder(e, 0))
        offset_ft = max(float(flange_ft) + 0.1, float(self.pads[0, 0] + 0.27 * np.ptp(self.pads[:, 0])))
        view = ModelView(
            job,
            "",
            WORLD.moved(x=offset_ft).turned("y", "z"),
            cut=True,
            depth_ft=offset_ft - self.pads[0, 0] + 1,
            window=(-self.shown_ft, self.z_ft[0], self.shown_ft, self.z_ft[1]),
            share=(0.27, 0.42),
            finest=4 / 3,
            coarsest=8 / 3,
            subtitle=f"{self.title}. Deck bars not shown.\nWidths are square to the support",
            key=f"{self.diaphragm.key}/section",
        )
        faces = dict(zip((e.key for e in self.around_squared), view.solids(self.around_squared), strict=True))
        bottom = faces[self.diaphragm.key].bounds[1]
        cut = [bars for bars in self.bars_squared if bars.role is not DiaphragmBar.TIE_UNDER_FLANGE]
        view.call_out(view.bars(cut, call_out=False), count=False)
        for other in (e for e in self.around if e.kind is Kind.DIAPHRAGM and e.key != self.diaphragm.key):
            view.bars(redrawn_bars(bars_of(job, other, *_ACROSS_THE_JOINT), self.squared), call_out=False)
        view.cut = False
        self._positive_moment_connection(view)
        self._dowels(view, offset_ft)
        top = float(job.layout.point_on(self.support.frame, offset_ft)[2])
        view.centreline([(0, self.z_ft[0]), (0, top + 0.3)], self.centreline_name)
        view.dimension([(y, bottom) for y in sorted({back, 0.0, front})], "below", group=False)
        if self.facts.depth_in is not None:
            surface = float(job.layout.point_on(self.support.frame.moved(y=back), offset_ft)[2])
            view.dimension([(back, surface - self.facts.depth_in / 12), (back, surface)], "left")
        else:
            view.label([(y, bottom) for y in np.linspace(back, front, 5)[1:-1]], job.note("diaphragms", "filler"))
        if self.facts.role is DiaphragmRole.ABUTMENT:
            self._paving_notch(view, top)
        return view

    def _positive_moment_connection(self, view: ModelView) -> None:
        """Draws one of the hooked bars that project into the diaphragm from each end of the first girder."""
        girders = (e for e in self.around if _is_girder(e, 0))
        sets = self.job.bridge.bars_in(*girders, roles=(GirderBar.POSITIVE_MOMENT_CONNECTION,))
        hooks = [bars for bars in sets if abs(self.support.frame.local(bars.paths[0, -1])[1]) < self.shown_ft]
        view.bars(redrawn_bars((replace(bars, paths=bars.paths[:1]) for bars in hooks), self.squared), call_out=False)
        view.call_out(hooks[:1], "{} from each girder")

    def _dowels(self, view: ModelView, offset_ft: float) -> None:
        """Draws the nearest of the dowels that rise from the support, unless it holds two lengths of deck."""
        part = self.job.bridge.supports[self.support.index]
        if len(SupportFacts.of(part).anchorages) > 1:
            return
        caps = caps_and(self.job.bridge, part=part.key)
        for bars in redrawn_bars(self.job.bridge.bars_in(*caps, roles=(AnchorageBar.DOWEL,)), self.squared):
            nearest = replace(bars, paths=bars.paths[[np.abs(bars.paths[:, 0, 0] - offset_ft).argmin()]])
            view.bars([nearest], call_out=False)
            view.call_out([bars], f"{{}} dowels,\nbilled with {self.support.name}", count=False)

    def _paving_notch(self, view: ModelView, top: float) -> None:
        """Dimensions the width and the depth of the paving notch, below the deck surface at `top`."""
        toward = _toward_span(self.diaphragm)
        deck = DeckFacts.of(next(element for element in self.around if element.kind is Kind.DECK))
        width_ft, back = (deck.start_notch_in if toward > 0 else deck.end_notch_in) / 12, self.y_ft[toward < 0]
        ledge = top - deck.thickness_in / 12
        view.dimension([(back, ledge), (back + toward * width_ft, top)], "above", "{}")
        view.dimension([(back, ledge), (back + toward * width_ft, top)], "left" if toward > 0 else "right")
        view.label([(back + toward * width_ft / 2, ledge)], "Paving notch", "above")

    def plan(self) -> ModelView:
        """The plan at its true skew, cut through the webs of the girders."""
        frame, shown_ft = self.support.frame, self.shown_ft
        low, high = next(element for element in self.around if element.kind is Kind.GIRDER).solid.extent()
        x = frame.local(self.job.layout.point_on(frame, [self.left_edge_ft, *self.pads[:, 0]]))[:, 0]
        level_ft = float(low[2] + (high[2] - low[2]) * 0.62)
        view = ModelView(
            self.job,
            f"{self.title} - part plan",
            frame.moved(z=level_ft),
            cut=True,
            depth_ft=float(high[2] - low[2]),
            window=(x[0] - shown_ft, -shown_ft, x[2] + 0.45 * (x[2] - x[1]), shown_ft),
            share=(0.36, 0.3),
            coarsest=4,
            subtitle=f"At {self.support.name}, cut through the webs",
        )
        view.solids([e for e in self.around if e.part == SUPERSTRUCTURE and e.kind is not Kind.BEARING], hatch=False)
        view.bodies([e.solid for e in self.around if e.kind is Kind.BEARING], layer="hidden")
        below_deck = [bars for bars in self.job.bridge.bars_in(self.diaphragm) if bars.role is not DiaphragmBar.TOP]
        view.call_out(view.bars([_nearest_rows(bars, level_ft) for bars in below_deck], call_out=False), count=False)
        view.centreline([(x[0] - 0.5, 0), (view.window[2], 0)], self.centreline_name)
        if _is_at_pier(self.job, self.diaphragm):
            girders = (e.solid.vertices for e in self.around if _is_girder(e, 1))
            flanges = (view.xy(points[points[:, 2] < level_ft]) for points in girders)
            view.dimension([corners[np.abs(corners[:, 1]).argmin()] for corners in flanges], "right", "{} clear")
        outline = view.xy(self.diaphragm.solid.vertices)
        view.dimension([(outline[np.abs(outline[:, 1] - y) < 0.01, 0].min(), y) for y in self.y_ft], "left")
        return view


def _nearest_rows(bars: BarSet, elevation_ft: float) -> BarSet:
    """A set of ties as it is; of horizontal bars, only the nearest to an elevation and those within a foot of it."""
    if bars.spacing_in:
        return bars
    away_ft = np.abs(bars.paths[..., 2] - elevation_ft).min(axis=1)
    return replace(bars, paths=bars.paths[away_ft < max(1.0, away_ft.min() + 0.01)])


def diaphragm_rows(
    job: PlanJob, diaphragms: Sequence[Element], columns: Mapping[DiaphragmBar, str]
) -> tuple[list[str], list[list[str]]]:
    """The headings and rows of a table of sizes and bars, in which like diaphragms share a row."""

    def cells(diaphragm: Element) -> tuple[str, ...]:
        facts = DiaphragmFacts.of(diaphragm)
        sizes = (job.notation.length(size / 12) if size else "-" for size in (facts.width_in, facts.depth_in))
        return *sizes, *(tally(job, bars_of(job, diaphragm, role)) for role in columns)

    rows = [
        ["; ".join(dict.fromkeys(DiaphragmFacts.of(element).place for element in group)), *cells(group[0])]
        for group in alike(diaphragms, cells)
    ]
    return without_blank_columns(["At", "Width", "Depth", *columns.values()], rows)


def diaphragm_table(job: PlanJob, diaphragms: Sequence[Element]) -> Table:
    """The table of the diaphragms that are cast round the ends of girders."""
    headers, rows = diaphragm_rows(job, diaphragms, _COLUMNS)
    return Table("Bars in each diaphragm", headers, rows, align="lc", footnotes=[job.note("diaphragms", "spacing")])
