"""The elevation of an interior and an exterior T-beam, and sections of their stems."""

from collections.abc import Sequence
from functools import partial

import numpy as np

from spanwright.drafting.table import Table
from spanwright.model.deck import DeckFacts
from spanwright.model.elements import Element, Kind
from spanwright.model.reinforcement import BarSet
from spanwright.model.superstructures.cast_in_place import MainBar
from spanwright.model.superstructures.t_beam import StemBar, StemStirrupFacts, StemZone, TBeamFacts
from spanwright.plans.cast_in_place.profile import LongitudinalSection
from spanwright.plans.common.grouping import alike, bars_of, named, numbered, tally, without_blank_columns
from spanwright.plans.common.job import PlanJob
from spanwright.plans.deck.cross_section import SectionView

DRAWN_GIRDERS = {1: "Interior", 0: "Exterior"}  # by index from the left, in the order of the sheet
_LONGITUDINAL = (MainBar.BOTTOM, MainBar.ADDED_BOTTOM, StemBar.SIDE_FACE)
_COLUMNS = {
    MainBar.BOTTOM: "Bottom",
    MainBar.ADDED_BOTTOM: "Added",
    StemBar.SIDE_FACE: "Side",
    StemBar.STIRRUP: "Stirrups",
}


def stem_offsets_ft(job: PlanJob, span: int) -> list[float]:
    """The offsets of a span's stems, which run parallel to the alignment."""
    return [line.offsets_ft[0] for line in job.bridge.framing.lines[span]]


def _stem(job: PlanJob, span: int, girder: int) -> Element:
    return next(stem for stem in job.bridge.find(Kind.GIRDER, span=span) if stem.girder == girder)


def _is_middle_zone(stirrups: BarSet) -> bool:
    return StemStirrupFacts.of(stirrups).zone is StemZone.MIDDLE


def beam_profile(job: PlanJob, decks: Sequence[Element], girder: int) -> LongitudinalSection:
    """The elevation of one girder of the first of some like decks, with all its bars."""
    facts = DeckFacts.of(decks[0])
    offset_ft = stem_offsets_ft(job, facts.spans[0])[girder]
    view = LongitudinalSection(job, f"{DRAWN_GIRDERS[girder]} girders", decks, offset_ft)
    stems = [_stem(job, span, girder) for span in facts.spans]
    ends = [
        e for e in job.bridge.find(Kind.DIAPHRAGM) if e.support in facts.supports and e.span in (None, *facts.spans)
    ]
    view.draw([*stems, *ends])
    for stem in stems:
        _stirrups(view, stem)
        _side_face_bars(view, stem)
    view.bottom_bars(stems, girder)
    view.top_bars(girder, clear_rows=1)
    view.dimension_spans()
    return view


def _stirrups(view: LongitudinalSection, stem: Element) -> None:
    """Draws every stirrup, and dimensions each zone. The middle zone is measured from the last stirrup before it."""
    sets = bars_of(view.job, stem, StemBar.STIRRUP)
    paths = [view.mapped(bars.paths) for bars in sets]
    stations, low, high = [zone[..., 1].mean(axis=1) for zone in paths], paths[0][..., 2].min(), paths[0][..., 2].max()
    view.lines([[(x, low), (x, high)] for x in np.concatenate(stations)], "thin")
    starts = [
        stations[index - 1][-1] if index and _is_middle_zone(bars) else stations[index][0]
        for index, bars in enumerate(sets)
    ]
    texts = [f"{view.callout(bars)} max. = {{}}" if _is_middle_zone(bars) else view.callout(bars) for bars in sets]
    view.chain([*starts, stations[-1][-1]], 0.0, "above", texts)


def _side_face_bars(view: LongitudinalSection, stem: Element) -> None:
    """Draws the bars of one face, and calls out their first length for all."""
    sets = bars_of(view.job, stem, StemBar.SIDE_FACE)
    for bars in sets:
        rows = view.mapped(bars.paths[: bars.count // 2])[..., 1:]
        view.lines(rows, "thin")
        if bars.piece == 0:
            anchors = rows[0, 0] + (rows[0, -1] - rows[0, 0]) * np.array([[0.15], [0.4], [0.6], [0.85]])
            lengths = f"{len(sets)} x " if len(sets) > 1 else ""
            lap = f", {view.notation.length(bars.lap_in / 12)} lap" if bars.lap_in else ""
            view.label(anchors, f"{lengths}{len(rows)}-{view.callout(bars, count=False)} each face{lap}", "below")


def mark_tables(job: PlanJob) -> list[Table]:
    """A table of the bars in every stem, where a curve or unlike skews make any differ from the girder drawn for it."""
    framing, rows, differ = job.bridge.framing, [], False
    for span, lines in enumerate(framing.lines):
        stems = [_stem(job, span, line.index) for line in lines]
        cells = [tuple(tally(job, bars_of(job, stem, role)) for role in _COLUMNS) for stem in stems]
        differ |= any(cells[line.index] != cells[0 if framing.is_exterior(line) else 1] for line in lines)
        for girders in alike(range(len(lines)), cells.__getitem__):
            rows.append([str(span + 1), numbered(girder + 1 for girder in girders), *cells[girders[0]]])
    if not differ:
        return []
    note = "The elevations show girders 1 and 2. The others are alike, with the bars listed here."
    headers, rows = without_blank_columns(["Span", "Girders", *_COLUMNS.values()], rows)
    return [Table("Bars in each stem", headers, rows, footnotes=[note])]


def stem_sections(job: PlanJob) -> list[SectionView]:
    """A midspan section of the interior and the exterior stem, for each arrangement of their longitudinal bars."""

    def arrangement(girder: int, span: int) -> tuple[object, ...]:
        return tuple((job.mark(bars), bars.count) for bars in bars_of(job, _stem(job, span, girder), *_LONGITUDINAL))

    count, views = len(job.layout.spans_ft), []
    for girder, name in DRAWN_GIRDERS.items():
        for spans in alike(range(count), partial(arrangement, girder)):
            title = f"{name}, {named('span', (span + 1 for span in spans))}" if count > 1 else f"{name} girder"
            views.append(_stem_section(job, title, spans[0], girder))
    return views


def _stem_section(job: PlanJob, title: str, span: int, girder: int) -> SectionView:
    facts, layout, stem = TBeamFacts.of(job.bridge.superstructure), job.layout, _stem(job, span, girder)
    offset, half, depth = stem_offsets_ft(job, span)[girder], facts.stem_width_in / 24, facts.depth_in / 12
    station = np.mean([layout.station_on(plane, offset) for plane in facts.bearing_lines[span]])
    plane = layout.square_frame(float(station))
    rise = float(layout.cross_slope.rise(station, offset))
    window = (offset - half - 0.5, rise - depth - 1, offset + half + 0.5, rise + 0.1)
    view = SectionView(job, title, span, plane, share=(0.2, 0.4), window=window, subtitle="At midspan")
    view.barriers = []
    view.draw([stem])
    stirrups = next(filter(_is_middle_zone, bars_of(job, stem, StemBar.STIRRUP)))
    view.label(view.surface(offset + half - 0.16, -depth / 3), f"{job.mark(stirrups)} stirrups", "right")
    view.across([stirrups])
    view.call_out(view.along(bars_of(job, stem, *_LONGITUDINAL)))
    corners = view.surface([offset - half, offset + half], -depth)
    view.dimension(corners, "below")
    under_deck = view.surface(offset - half, facts.stem_depth_in / 12 - depth)
    view.dimension([view.surface(offset - half), under_deck, corners[0]], "left", group=False)
    return view
