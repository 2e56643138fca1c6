"""Plans of a deck, developed along the reference line: its bars, and the order in which it is cast."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from spanwright.design.fields import resolved
from spanwright.drafting.item import Size
from spanwright.drafting.view import Side
from spanwright.geometry.frame import Array, Frame
from spanwright.model.elements import Element, Kind
from spanwright.model.reinforcement import BarSet
from spanwright.plans.common.grouping import alike, bars_of, has_girders, named
from spanwright.plans.common.job import PlanJob
from spanwright.plans.common.model_view import ModelView
from spanwright.plans.deck.cross_section import SectionView, in_end_zone
from spanwright.plans.deck.mapping import LOOKING_DOWN, developed, redrawn, supports_of

_LONGEST_HOOK_FT = 1.0
# The share of a span at which a few bars of a run are drawn.
_SAMPLED_AT = {"top": 0.33, "overhang": 0.45, "edge": 0.45, "bottom": 0.58}


def like_decks(job: PlanJob) -> list[list[Element]]:
    """Lengths of deck that have the same spans, skews and bars."""

    def likeness(deck: Element) -> tuple[object, ...]:
        lines = [job.layout.supports[index] for index in supports_of(deck)]
        shape = [(round(line.station_ft - lines[0].station_ft, 2), line.skew_deg) for line in lines]
        return *shape, *((job.mark(bars), bars.count) for bars in job.bridge.bars_in(deck))

    return alike(job.bridge.find(Kind.DECK), likeness)


def spans_named(decks: Sequence[Element]) -> str:
    return named("Span", (index + 1 for deck in decks for index in supports_of(deck)[:-1]))


class DeckPlan(ModelView):
    """x is the station, and y the distance to the left. The first of some like decks is drawn."""

    def __init__(self, job: PlanJob, title: str, decks: Sequence[Element], *, share: Size, coarsest: float) -> None:
        curved = "Developed along the reference line" if job.layout.max_curvature else ""
        title = title if len(decks) == len(job.bridge.find(Kind.DECK)) == 1 else f"{title} - {spans_named(decks)}"
        super().__init__(job, title, LOOKING_DOWN, share=share, subtitle=curved, coarsest=coarsest)
        self.deck, self.mapping = decks[0], developed(job.layout)
        self.supports = [job.layout.supports[index] for index in supports_of(self.deck)]
        self.match_lines = [(a.station_ft + b.station_ft) / 2 for a, b in pairwise(self.supports)]
        self.match_name = lambda station: f"Sta. {job.station(station)}"
        self.solids([redrawn(self.deck, self.mapping)])
        for support in self.supports:
            at_abutment = support.index in (0, len(job.layout.supports) - 1)
            self.centreline(self.line_on(support.frame), f"C/L {'brg. ' * at_abutment}{support.name}")

    def line_on(self, plane: Frame) -> Array:
        """Where a plane crosses the deck, from the right edge to the left."""
        offsets = np.linspace(*self.job.layout.edges_ft[::-1], 2 + 3 * bool(self.job.layout.max_curvature))
        return np.column_stack([self.job.layout.station_on(plane, offsets), -offsets])


def bar_plan(job: PlanJob, decks: Sequence[Element], sections: Sequence[SectionView]) -> DeckPlan:
    """Each run is shown by a few of its bars. Those of the top mat are dimensioned above, and the others below."""
    length = (
        job.layout.supports[supports_of(decks[0])[-1]].station_ft
        - job.layout.supports[supports_of(decks[0])[0]].station_ft
    )
    share = (1.0 if length + job.layout.width_ft > 110 else 0.6, float(np.clip(job.layout.width_ft / 100, 0.55, 1.0)))
    view = DeckPlan(job, "Deck bar plan", decks, share=share, coarsest=20)
    edge = "overhang" if has_girders(job) else "edge"
    runs: tuple[tuple[str, str, Side], ...] = (
        ("overhang-left", edge, "above"),
        ("overhang-right", edge, "below"),
        ("transverse-top", "top", "above"),
        ("transverse-bottom", "bottom", "below"),
    )
    for purpose, words, side in runs:
        for bars in bars_of(job, view.deck, purpose):
            _run(view, bars, words, side, _in_pairs(job, view.deck, bars))
    for face, share_across in (("top", 0.2), ("bottom", 0.8)):
        if along := bars_of(job, view.deck, f"longitudinal-{face}"):
            _lengths(view, along, share_across, face)
    for support in view.supports[1:-1]:
        for letter, share_across in (("a", 0.36), ("b", 0.6)):
            if not (over := bars_of(job, view.deck, f"continuity-{support.index + 1}-{letter}")):
                continue
            start, end = _lengths(view, over, share_across, "top")
            pier = (float(job.layout.station_on(support.frame, -start[1])), start[1])
            stretch = 1 - float(job.layout.horizontal.evaluate(pier[0])[2]) * start[1]
            reaches = [job.notation.length(abs(x - pier[0]) * stretch, 1) for x in (start[0], end[0])]
            view.dimension([start, pier, end], "below", reaches, near=True, to_scale=False)
    _skewed_ends(view)
    ends = view.xy(view.mapping(view.deck.solid.vertices))
    side = ends[ends[:, 1] > ends[:, 1].max() - 0.01]
    piers = [view.line_on(support.frame)[-1] for support in view.supports[1:-1]]
    measured = "{} on R/L stations" if view.titled.subtitle else "{} along edge of deck"
    view.dimension([side[side[:, 0].argmin()], *piers, side[side[:, 0].argmax()]], "above", measured, group=False)
    view.dimension(view.line_on(view.supports[0].frame)[[0, -1]], "left")
    for section in sections:
        if section.deck is view.deck and section.titled.key:
            left, right = np.clip(section.window[::2], *job.layout.edges_ft)
            at = float(job.layout.station_on(section.plane, (left + right) / 2))
            view.section_mark((at, -left), (at, -right), section.titled.key)
    return view


def _skewed_ends(view: DeckPlan) -> None:
    for end in ("start", "end"):
        for face, share_across in (("top", 0.3), ("bottom", 0.7)):
            if doubled := bars_of(view.job, view.deck, f"doubled-{end}-{face}"):
                _lengths(view, doubled, share_across, f"{face}, between the through bars")
        for bars in bars_of(view.job, view.deck, f"skewed-{end}"):
            paths = view.xy(view.mapping(bars.paths))
            view.lines(paths, "bar")
            lap = f", {view.notation.length(bars.lap_in / 12)} lap" if bars.lap_in else ""
            view.label(paths.mean(axis=1), f"{view.callout(bars)} along the end, under the top mat{lap}")


def _in_pairs(job: PlanJob, deck: Element, bars: BarSet) -> bool:
    top_in = resolved(bars_of(job, deck, "transverse-top")[0].spacing_in)
    return "/overhang-" in bars.key and resolved(bars.spacing_in) < 0.51 * top_in


def _run(view: DeckPlan, bars: BarSet, words: str, side: Side, paired: bool) -> None:
    """The first and the last bar, and some between."""
    drawn = np.unique(
        np.linspace(0, bars.count - 1, (4 if words == "bottom" else 5) if bars.is_series else 2).round().astype(int)
    )
    paths = view.xy(view.mapping(bars.paths[drawn]))
    view.lines(paths, "bar")
    spans = len(view.supports) - 1
    if bars.count > 20 * spans and not bars.is_series and not in_end_zone(bars):
        shares = (np.arange(0, spans, 2) + _SAMPLED_AT[words]) / spans
        for sample in (shares * bars.count).astype(int):
            few = view.xy(view.mapping(bars.paths[sample : sample + 5 : 2]))
            view.lines(few, "bar")
            view.label(
                few[-1, 0] + (few[-1, -1] - few[-1, 0]) * np.array([[0.35], [0.5], [0.65]]),
                f"{view.job.mark(bars)} {words}",
            )
    legs = np.diff(paths[0], axis=0)
    across = np.flatnonzero(np.abs(legs[:, 1]) > _LONGEST_HOOK_FT)  # hooks are turned, and would spoil the measure
    main = paths[:, across[0] : across[-1] + 2] if len(across) else paths
    tips = main[[0, -1], (main[0, :, 1] * (1 if side == "above" else -1)).argmax()]
    text = f"{view.callout(bars)} {words}{', series' * bars.is_series}"
    if paired:
        text = f"{bars.count}-{view.job.mark(bars)} {words}, 2 evenly between top bars"
    if bars.lap_in:
        text += f", {view.notation.length(bars.lap_in / 12)} lap"
    if in_end_zone(bars) and np.ptp(tips[:, 0]) > 1:
        view.dimension(tips, side)
    if not in_end_zone(bars) and np.ptp(tips[:, 0]) > 0.35 * (
        view.supports[1].station_ft - view.supports[0].station_ft
    ):
        view.dimension(tips, side, text.replace(words, f"= {{}} {words}") if not view.titled.subtitle else text)
    else:
        view.label((paths[1:-1] if len(paths) > 2 else paths).mean(axis=1), text)


def _lengths(view: DeckPlan, sets: Sequence[BarSet], share_across: float, face: str) -> Array:
    """One line of a run along the deck, with its lengths set apart to show the laps. Returns its two ends."""
    line, apart = round(share_across * (sets[0].count - 1)), view.job.layout.width_ft / 70
    paths = {
        bars.key: view.xy(view.mapping(bars.paths[line])) + np.array([0, apart * (number % 2)])
        for number, bars in enumerate(sets)
    }
    for bars in sets:
        path = paths[bars.key]
        view.lines(path, "bar")
        words = f"{view.callout(bars)} {face}{', series' * bars.is_series}"
        if bars.lap_in and bars is sets[0]:
            words += f"\n{view.notation.length(bars.lap_in / 12)} min. lap"
        view.label(path[0] + (path[-1] - path[0]) * np.array([[0.3], [0.5], [0.7], [0.15], [0.85]]), words, "above")
    return np.array([paths[sets[0].key][0], paths[sets[-1].key][-1]])


def pour_sequence(job: PlanJob, decks: Sequence[Element]) -> DeckPlan:
    """Of a deck that is continuous over piers: the spans first, and then the lengths over the piers."""
    view = DeckPlan(job, "Pour sequence", decks, share=(0.5, 0.28), coarsest=60)
    view.finest = 16
    share = job.standard.number("details.deck.pour_joint")
    stations = [support.station_ft for support in view.supports]
    bounds = [stations[0]]
    for back, pier, ahead in zip(stations, view.supports[1:-1], stations[2:], strict=False):
        reaches = (round((back - pier.station_ft) * share), round((ahead - pier.station_ft) * share))
        line = view.line_on(pier.frame)
        joints = [line + np.array([reach, 0]) for reach in reaches]
        view.polygon(np.vstack([joints[0], joints[1][::-1]]), "thin", "shade")
        view.dimension([joints[0][0], line[0], joints[1][0]], "below", group=False)
        bounds += [pier.station_ft + reach for reach in reaches]
    for index, (start, end) in enumerate(pairwise([*bounds, stations[-1]])):
        view.text([((start + end) / 2, 0.0)], f"Pour {1 + index % 2}")
    return view
