"""The elevation of an interior and an exterior T-beam, and sections of their stems."""

from collections.abc import Sequence
from typing import cast

import numpy as np

from spanwright.calc.superstructures.t_beam.result import TBeamResult
from spanwright.drafting.table import Table
from spanwright.model.elements import Element, Kind
from spanwright.plans.cast_in_place.profile import LongitudinalSection
from spanwright.plans.common.grouping import alike, bars_of, named, numbered, tally, without_blank_columns
from spanwright.plans.common.job import PlanJob
from spanwright.plans.deck.cross_section import SectionView
from spanwright.plans.deck.mapping import supports_of

_PURPOSES = ("bottom", "added", "side", "stirrups")
_KINDS = ("exterior", "interior")  # of girders 1 and 2


def result_of(job: PlanJob) -> TBeamResult:
    return cast(TBeamResult, job.bridge.whole_calculation.superstructure)


def _stem(job: PlanJob, span: int, girder: int) -> Element:
    return job.bridge.element(f"span-{span + 1}/girder-{girder + 1}")


def beam_profile(job: PlanJob, decks: Sequence[Element], girder: int) -> LongitudinalSection:
    result, deck = result_of(job), decks[0]
    view = LongitudinalSection(
        job, result, f"{_KINDS[girder].title()} girders", decks, float(result.offsets_ft[girder])
    )
    spans = supports_of(deck)[:-1]
    stems = [_stem(job, span, girder) for span in spans]
    ends = [e for e in job.bridge.find(Kind.DIAPHRAGM) if e.support in supports_of(deck) and e.span in (None, *spans)]
    view.draw([*stems, *ends])
    for stem in stems:
        _stirrups(view, stem)
        for bars in bars_of(job, stem, "side"):
            rows = view.mapped(bars.paths[: bars.count // 2])[..., 1:]
            view.lines(rows, "thin")
            anchors = rows[0, 0] + (rows[0, -1] - rows[0, 0]) * np.array([[0.15], [0.4], [0.6], [0.85]])
            lap = f", {job.notation.length(bars.lap_in / 12)} lap" * bool(bars.lap_in)
            lengths = len(bars_of(job, stem, "side"))
            words = f"{f'{lengths} x ' * (lengths > 1)}{len(rows)}-{view.callout(bars, count=False)} each face{lap}"
            view.label(anchors, words * bars.key.endswith("-1"), "below")
    through, added = ([bars_of(job, stem, name) for stem in stems] for name in ("bottom", "added"))
    view.bottom_bars(through, added)
    for pier in spans[1:]:
        view.top_bars(
            pier, [bars_of(job, deck, f"pier-{pier + 1}-girder-{girder + 1}-{letter}") for letter in "ab"], above=1
        )
    view.dimension_spans()
    return view


def _stirrups(view: LongitudinalSection, stem: Element) -> None:
    """Every one is drawn. The chain runs from the first of each zone to the first of the next."""
    sets = bars_of(view.job, stem, "stirrups")
    shapes = [view.mapped(bars.paths) for bars in sets]
    places, (low, high) = (
        [shape[..., 1].mean(axis=1) for shape in shapes],
        (shapes[0][..., 2].min(), shapes[0][..., 2].max()),
    )
    view.lines([[(x, low), (x, high)] for x in np.concatenate(places)], "thin")
    starts = [
        own[0] if "middle" not in bars.key or not index else places[index - 1][-1]
        for index, (bars, own) in enumerate(zip(sets, places, strict=True))
    ]
    words = [view.callout(bars) + " max. = {}" * ("middle" in bars.key) for bars in sets]
    view.chain([*starts, places[-1][-1]], 0.0, "above", words)


def mark_tables(job: PlanJob) -> list[Table]:
    """Where a curve or unlike skews give girders other bars than those of the girder that is drawn."""
    result, rows, differ = result_of(job), [], False
    for span in range(result.spans.count):

        def cells(girder: int, span: int = span) -> tuple[str, ...]:
            return tuple(tally(job, bars_of(job, _stem(job, span, girder), purpose)) for purpose in _PURPOSES)

        count = result.spec.girders
        differ |= any(cells(girder) != cells(int(0 < girder < count - 1)) for girder in range(count))
        rows += [
            [str(span + 1), numbered(girder + 1 for girder in own), *cells(own[0])]
            for own in alike(range(count), cells)
        ]
    headers = ["Span", "Girders", *(purpose.title() for purpose in _PURPOSES)]
    note = "The elevations show girders 1 and 2. The others are alike, with the bars listed here."
    return [Table("Bars in each stem", *without_blank_columns(headers, rows), footnotes=[note])] * differ


def stem_sections(job: PlanJob) -> list[SectionView]:
    """One for each arrangement of bottom bars."""
    result, views = result_of(job), []
    for girder in (1, 0):
        specs = getattr(result.spec, _KINDS[girder]).spans

        def likeness(span: int, girder: int = girder) -> tuple[object, ...]:
            return tuple(
                (job.mark(bars), bars.count)
                for bars in bars_of(job, _stem(job, span, girder), "bottom", "added", "side")
            )

        for spans in alike(range(len(specs)), likeness):
            title = _KINDS[girder].title() + (
                f", {named('span', (span + 1 for span in spans))}" if len(specs) > 1 else " girder"
            )
            views.append(_stem_section(job, title, spans[0], girder))
    return views


def _stem_section(job: PlanJob, title: str, span: int, girder: int) -> SectionView:
    result, layout, stem = result_of(job), job.layout, _stem(job, span, girder)
    offset, half, depth = float(result.offsets_ft[girder]), result.stack.width_in / 24, result.depth_in / 12
    station = np.mean([layout.station_on(result.spans.plane(span, end), offset) for end in (0, 1)])
    plane = layout.square_frame(float(station))
    rise = float(layout.cross_slope.rise(station, offset))
    window = (offset - half - 0.5, rise - depth - 1, offset + half + 0.5, rise + 0.1)
    view = SectionView(job, title, span, plane, share=(0.2, 0.4), window=window, subtitle="At midspan")
    view.barriers = []
    view.draw([stem])
    ties = next(bars for bars in bars_of(job, stem, "stirrups") if "middle" in bars.key)
    view.label(view.surface(offset + half - 0.16, -depth / 3), f"{job.mark(ties)} stirrups", "right")
    view.across([ties])
    view.call_out(view.along(bars_of(job, stem, "bottom", "added", "side")))
    corners = view.surface([offset - half, offset + half], -depth)
    view.dimension(corners, "below")
    view.dimension(
        [view.surface(offset - half), view.surface(offset - half, result.stack.depth_in / 12 - depth), corners[0]],
        "left",
        group=False,
    )
    return view
