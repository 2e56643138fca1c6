"""Plans of a deck, developed along the reference line: its bars, and the order in which it is cast."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from spanwright.drafting.item import Size
from spanwright.drafting.view import Side
from spanwright.geometry.frame import Array, Frame
from spanwright.model.deck import DeckBar, DeckBarFacts, DeckFacts
from spanwright.model.elements import Element, Kind
from spanwright.model.reinforcement import BarSet
from spanwright.plans.common.grouping import alike, bars_of, has_girders, named
from spanwright.plans.common.job import PlanJob
from spanwright.plans.common.model_view import ModelView
from spanwright.plans.deck.cross_section import SectionView, in_end_zone, overhang_bars
from spanwright.plans.deck.mapping import LOOKING_DOWN, developed, redrawn, supports_of

# Drafting choices.
_LONGEST_HOOK_FT = 1.0  # a leg that reaches no farther across the deck is part of a hook
_SAMPLED_AT = {DeckBar.TRANSVERSE_TOP: 0.33, DeckBar.OVERHANG: 0.45, DeckBar.TRANSVERSE_BOTTOM: 0.58}  # of a span
_MIN_SAMPLED = 20  # bars to a span: a set of more also shows a few bars within every other span
_MIN_DIMENSIONED = 0.35  # of the first span: a shorter set has a leader in place of a dimension
_FULL_SHEET_FT = 110.0  # the length plus the width of a deck whose plan takes the whole width of the sheet


def like_decks(job: PlanJob) -> list[list[Element]]:
    """The lengths of deck, in groups that have the same spans, skews and bars."""

    def likeness(deck: Element) -> tuple[object, ...]:
        supports = [job.layout.supports[index] for index in supports_of(deck)]
        shape = [(round(support.station_ft - supports[0].station_ft, 2), support.skew_deg) for support in supports]
        return *shape, *((job.mark(bars), bars.count) for bars in job.bridge.bars_in(deck))

    return alike(job.bridge.find(Kind.DECK), likeness)


def spans_named(decks: Sequence[Element]) -> str:
    """The spans that some decks cover, as `Spans 1-3`."""
    return named("Span", (span + 1 for deck in decks for span in DeckFacts.of(deck).spans))


def title_for(job: PlanJob, title: str, decks: Sequence[Element]) -> str:
    """A view's title, with the spans that it shows unless the deck is in one length."""
    return title if len(job.bridge.find(Kind.DECK)) == 1 else f"{title} - {spans_named(decks)}"


class DeckPlan(ModelView):
    """The plan of the first of some like decks. x is the station, and y the distance to the left."""

    def __init__(self, job: PlanJob, title: str, decks: Sequence[Element], *, share: Size, coarsest: float) -> None:
        curved = "Developed along the reference line" if job.layout.max_curvature else ""
        title = title_for(job, title, decks)
        super().__init__(job, title, LOOKING_DOWN, share=share, subtitle=curved, coarsest=coarsest)
        self.deck, self.mapping = decks[0], developed(job.layout)
        self.supports = [job.layout.supports[index] for index in supports_of(self.deck)]
        self.widest = job.layout.widest_section(self.supports[0].index, self.supports[-1].index)
        self.match_lines = [(a.station_ft + b.station_ft) / 2 for a, b in pairwise(self.supports)]
        self.match_name = lambda station: f"Sta. {job.station(station)}"
        self.solids([redrawn(self.deck, self.mapping)])
        for support in self.supports:
            at_abutment = support.index in (0, len(job.layout.supports) - 1)
            self.centreline(self.line_on(support.frame), f"{'C/L brg.' if at_abutment else 'C/L'} {support.name}")

    def line_on(self, plane: Frame) -> Array:
        """The points in the view at which a plane crosses the deck, from the right edge to the left."""
        layout = self.job.layout
        offsets = np.linspace(*layout.section_on(plane).edges_ft[::-1], 5 if layout.max_curvature else 2)
        return np.column_stack([layout.station_on(plane, offsets), -offsets])

    def paths(self, world_paths: Array) -> Array:
        """Where world points fall in the view, once developed."""
        return self.xy(self.mapping(world_paths))


def bar_plan(job: PlanJob, decks: Sequence[Element], sections: Sequence[SectionView]) -> DeckPlan:
    """The plan of a deck's bars, with a few of each set drawn, and with the cuts of any `sections` through it."""
    layout, supports = job.layout, supports_of(decks[0])
    length_ft = layout.supports[supports[-1]].station_ft - layout.supports[supports[0]].station_ft
    width_ft = layout.widest_section(supports[0], supports[-1]).width_ft
    share = (1.0 if length_ft + width_ft > _FULL_SHEET_FT else 0.6, float(np.clip(width_ft / 100, 0.55, 1.0)))
    view = DeckPlan(job, "Deck bar plan", decks, share=share, coarsest=20)
    edge = "overhang" if has_girders(job) else "edge"
    transverse: tuple[tuple[list[BarSet], str, Side], ...] = (
        (overhang_bars(job, view.deck, 0), edge, "above"),
        (overhang_bars(job, view.deck, 1), edge, "below"),
        (bars_of(job, view.deck, DeckBar.TRANSVERSE_TOP), "top", "above"),
        (bars_of(job, view.deck, DeckBar.TRANSVERSE_BOTTOM), "bottom", "below"),
    )
    for sets, name, side in transverse:
        for bars in sets:
            _transverse_bars(view, bars, name, side)
    _longitudinal_bars(view, bars_of(job, view.deck, DeckBar.LONGITUDINAL_TOP), 0.2, "top")
    _longitudinal_bars(view, bars_of(job, view.deck, DeckBar.LONGITUDINAL_BOTTOM), 0.8, "bottom")
    _continuity_bars(view)
    _skewed_ends(view)
    _dimension_deck(view)
    for section in sections:
        if section.deck is view.deck and section.titled.key:
            left, right = np.clip(section.window[::2], *section.section.edges_ft)
            at = float(layout.station_on(section.plane, (left + right) / 2))
            view.section_mark((at, -left), (at, -right), section.titled.key)
    return view


def _dimension_deck(view: DeckPlan) -> None:
    """Dimensions the length along the left edge, and the width at the start; also at the end where that differs."""
    layout, points = view.job.layout, view.paths(view.deck.solid.vertices)
    outward = points[:, 1] + layout.cross_section.offsets(lambda section: section.edges_ft[0], points[:, :1])[:, 0]
    edge = points[outward > outward.max() - 0.01]
    piers = [view.line_on(support.frame)[-1] for support in view.supports[1:-1]]
    is_true_length = layout.cross_section.is_prismatic and not layout.max_curvature
    measured = "{} along edge of deck" if is_true_length else "{} on R/L stations"
    view.dimension([edge[edge[:, 0].argmin()], *piers, edge[edge[:, 0].argmax()]], "above", measured, group=False)
    start, end = (view.line_on(view.supports[index].frame)[[0, -1]] for index in (0, -1))
    view.dimension(start, "left")
    if not np.allclose(start[:, 1], end[:, 1]):
        view.dimension(end, "right")


def _continuity_bars(view: DeckPlan) -> None:
    """Draws each set of bars over each pier, and dimensions its cut-offs from the pier's centreline."""
    job, layout = view.job, view.job.layout
    for sets in alike(bars_of(job, view.deck, DeckBar.CONTINUITY), lambda bars: bars.facts):
        facts = DeckBarFacts.of(sets[0])
        assert facts.support is not None
        start, end = _longitudinal_bars(view, sets, 0.6 if facts.stagger else 0.36, "top")
        pier = (float(layout.station_on(layout.supports[facts.support].frame, -start[1])), start[1])
        feet_per_station = 1 - float(layout.horizontal.evaluate(pier[0])[2]) * start[1]
        lengths = [job.notation.length(abs(x - pier[0]) * feet_per_station, 1) for x in (start[0], end[0])]
        view.dimension([start, pier, end], "below", lengths, near=True, to_scale=False)


def _skewed_ends(view: DeckPlan) -> None:
    """Draws the bars added at each end that is too skewed for the transverse bars to follow."""

    def at_end(end: int, role: DeckBar) -> list[BarSet]:
        return [bars for bars in bars_of(view.job, view.deck, role) if DeckBarFacts.of(bars).end == end]

    for end in (0, 1):
        _longitudinal_bars(view, at_end(end, DeckBar.DOUBLED_TOP), 0.3, "top, between the through bars")
        _longitudinal_bars(view, at_end(end, DeckBar.DOUBLED_BOTTOM), 0.7, "bottom, between the through bars")
        for bars in at_end(end, DeckBar.ALONG_SKEWED_END):
            paths = view.paths(bars.paths)
            view.lines(paths, "bar")
            view.label(paths.mean(axis=1), f"{view.callout(bars)} along the end, under the top mat{_lap(view, bars)}")


def _lap(view: DeckPlan, bars: BarSet) -> str:
    return f", {view.notation.length(bars.lap_in / 12)} lap" if bars.lap_in else ""


def _transverse_bars(view: DeckPlan, bars: BarSet, name: str, side: Side) -> None:
    """Draws the first and the last bar of a set and some between, and dimensions or labels it on one side."""
    count = 2 if not bars.is_series else 4 if bars.role is DeckBar.TRANSVERSE_BOTTOM else 5
    paths = view.paths(bars.paths[np.unique(np.linspace(0, bars.count - 1, count).round().astype(int))])
    view.lines(paths, "bar")
    if not bars.is_series and not in_end_zone(bars):
        _samples(view, bars, name)
    legs = np.diff(paths[0], axis=0)
    across = np.flatnonzero(np.abs(legs[:, 1]) > _LONGEST_HOOK_FT)  # hooks are turned, and would spoil the measure
    unhooked = paths[:, across[0] : across[-1] + 2] if len(across) else paths
    tips = unhooked[[0, -1], (unhooked[0, :, 1] * (1 if side == "above" else -1)).argmax()]
    if DeckBarFacts.of(bars).in_pairs:
        callout, rest = f"{bars.count}-{view.job.mark(bars)}", f"{name}, 2 evenly between top bars{_lap(view, bars)}"
    else:
        callout, rest = view.callout(bars), f"{name}{', series' if bars.is_series else ''}{_lap(view, bars)}"
    length_ft, span_ft = np.ptp(tips[:, 0]), view.supports[1].station_ft - view.supports[0].station_ft
    if in_end_zone(bars) and length_ft > 1:
        view.dimension(tips, side)
    if not in_end_zone(bars) and length_ft > _MIN_DIMENSIONED * span_ft:
        view.dimension(tips, side, f"{callout} {rest}" if view.job.layout.max_curvature else f"{callout} = {{}} {rest}")
    else:
        view.label((paths[1:-1] if len(paths) > 2 else paths).mean(axis=1), f"{callout} {rest}")


def _samples(view: DeckPlan, bars: BarSet, name: str) -> None:
    """Draws and labels three bars of a long set in every other span."""
    spans, role = len(view.supports) - 1, bars.role
    assert isinstance(role, DeckBar)
    if bars.count > _MIN_SAMPLED * spans:
        fractions = (np.arange(0, spans, 2) + _SAMPLED_AT[role]) / spans
        for first in (fractions * bars.count).astype(int):
            few = view.paths(bars.paths[first : first + 5 : 2])
            view.lines(few, "bar")
            anchors = few[-1, 0] + (few[-1, -1] - few[-1, 0]) * np.array([[0.35], [0.5], [0.65]])
            view.label(anchors, f"{view.job.mark(bars)} {name}")


def _longitudinal_bars(view: DeckPlan, sets: Sequence[BarSet], across: float, name: str) -> Array:
    """Draws one line of lapped bars, a fraction of the way `across` the deck, with its lengths set apart at the laps.

    Returns the two ends of the line, or no points if there are no bars.
    """
    if not sets:
        return np.empty((0, 2))
    index, apart_ft = round(across * (sets[0].count - 1)), view.widest.width_ft / 70
    paths = [view.paths(bars.paths[index]) + np.array([0, apart_ft * (piece % 2)]) for piece, bars in enumerate(sets)]
    for bars, path in zip(sets, paths, strict=True):
        view.lines(path, "bar")
        text = f"{view.callout(bars)} {name}{', series' if bars.is_series else ''}"
        if bars.lap_in and bars is sets[0]:
            text += f"\n{view.notation.length(bars.lap_in / 12)} min. lap"
        view.label(path[0] + (path[-1] - path[0]) * np.array([[0.3], [0.5], [0.7], [0.15], [0.85]]), text, "above")
    return np.array([paths[0][0], paths[-1][-1]])


def pour_sequence(job: PlanJob, decks: Sequence[Element]) -> DeckPlan:
    """The order of casting a deck that is continuous over piers: the spans first, then the lengths over the piers."""
    view = DeckPlan(job, "Pour sequence", decks, share=(0.5, 0.28), coarsest=60)
    view.finest = 16
    fraction = job.standard.number("details.deck.pour_joint")
    stations = [support.station_ft for support in view.supports]
    joint_stations = []
    for back, pier, ahead in zip(stations, view.supports[1:-1], stations[2:], strict=False):
        from_pier_ft = (round((back - pier.station_ft) * fraction), round((ahead - pier.station_ft) * fraction))
        centreline = view.line_on(pier.frame)
        joints = [centreline + np.array([distance, 0]) for distance in from_pier_ft]
        view.polygon(np.vstack([joints[0], joints[1][::-1]]), "thin", "shade")
        view.dimension([joints[0][0], centreline[0], joints[1][0]], "below", group=False)
        joint_stations += [pier.station_ft + distance for distance in from_pier_ft]
    left, right = view.widest.curbs_ft
    y = 0.0 if left < 0 < right else -view.widest.middle_ft
    for index, (start, end) in enumerate(pairwise([stations[0], *joint_stations, stations[-1]])):
        view.text([((start + end) / 2, y)], f"Pour {1 + index % 2}")
    return view
