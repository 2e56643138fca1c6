"""The sheets of a deck on girders: its sections, bar plans, pours and bill."""

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from spanwright.drafting.item import Item
from spanwright.drafting.lettering import sheet_of
from spanwright.drafting.series import ViewSeries
from spanwright.drafting.sheet import Topic
from spanwright.model.elements import Element, Kind
from spanwright.plans.common.bills import bill_of_bars
from spanwright.plans.common.grouping import bars_of
from spanwright.plans.common.job import PlanJob
from spanwright.plans.deck.bar_plan import bar_plan, like_decks, pour_sequence
from spanwright.plans.deck.cross_section import SectionView, plane_across
from spanwright.plans.deck.mapping import supports_of

_LONG_FT = 550.0  # of deck, in all its bar plans


class Girders(NamedTuple):
    """How a type of superstructure puts its girders in a cross section."""

    draw: Callable[[SectionView], list[Element]]  # returns one for each girder, from the left
    dimension: Callable[[SectionView, list[Element]], None]


def deck_topics(job: PlanJob, girders: Girders, notes: Mapping[str, bool]) -> list[Topic]:
    """`notes` turns deck notes on and off."""
    return section_topics(job, *deck_sections(job, girders), [_deck_notes(job, notes)])


def deck_sections(job: PlanJob, girders: Girders) -> tuple[SectionView, SectionView]:
    """Of the whole deck, and of its overhang."""
    whole = SectionView(
        job,
        "",
        0,
        plane_across(job, 0, 0.38),
        share=(1.0, 0.42),
        key="deck/section",
        coarsest=16 / 3,
        subtitle="Cross section in the span, looking up-station",
    )
    drawn = girders.draw(whole)
    whole.reinforce()
    whole.dimension_widths()
    girders.dimension(whole, drawn)
    return whole, _overhang_section(whole, girders, drawn)


def section_topics(job: PlanJob, whole: SectionView, part: SectionView, details: Sequence[Item]) -> list[Topic]:
    """With the bar plans, which on a long bridge have sheets of their own."""
    groups = like_decks(job)
    plans = [bar_plan(job, decks, (whole, part)) for decks in groups]
    pours = [pour_sequence(job, decks) for decks in groups if len(supports_of(decks[0])) > 2]
    rest: list[Item] = [part, *pours, *details, *bill_of_bars(job, job.bridge.parts[:1])]
    if sum(np.ptp(plan.sketch.bounds()[::2]) for plan in plans) < _LONG_FT:
        return [Topic("Superstructure", [whole, ViewSeries(plans), *rest], "superstructure", "superstructure")]
    return [
        Topic("Superstructure", [whole, *rest], "superstructure", "superstructure"),
        Topic("Deck bar plan", [ViewSeries(plans)], "superstructure"),
    ]


def _overhang_section(whole: SectionView, girders: Girders, drawn: list[Element]) -> SectionView:
    job, first, second = whole.job, whole.box(drawn[0]), whole.box(drawn[1])
    over_pier = len(supports_of(whole.deck)) > 2
    view = SectionView(
        job,
        "",
        0,
        plane_across(job, 0, 0.93 if over_pier else 0.7),
        share=(0.55, 0.42),
        window=(job.layout.edges_ft[0] - 1, first.top - 1.2, second.x + 1.0, whole.sketch.bounds()[3] + 3),
        key="deck/overhang",
        coarsest=2,
        subtitle=f"Overhang and first bay{' near a pier' * over_pier}",
    )
    view.finest = 4 / 3
    girders.draw(view)
    view.reinforce(in_detail=True)
    view.dimension_slab((first.x + second.x) / 2)
    return view


def _deck_notes(job: PlanJob, own: Mapping[str, bool]) -> Item:
    decks, layout = job.bridge.find(Kind.DECK), job.layout
    continuous = [len(supports_of(deck)) > 2 for deck in decks]
    series = any(bars.is_series for bars in job.bridge.bars_in(*decks))
    wanted = {
        "cover": True,
        "callouts": True,
        "along_skew": any(line.skew_deg for line in layout.supports) and not series,
        "series": series,
        "curve": bool(layout.max_curvature),
        "hooks": bool(job.design.superstructure.deck.hooked_top)
        or any(bars_of(job, deck, "overhang") for deck in decks),
        "continuity": any(continuous),
        "stagger": False,
        "pours": any(continuous),
        "one_pour": not all(continuous),
        "diaphragms": True,
        "elsewhere": True,
    }
    return job.notes(
        "deck",
        wanted | dict(own),
        cover=job.notation.inches(job.standard.quantity("cover.superstructure", "in")),
        age=f"{job.standard.quantity('girder.continuity.age', 'day'):.0f}",
        details=sheet_of("diaphragms"),
        barrier=sheet_of("barrier"),
    )
