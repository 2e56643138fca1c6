"""The sheets of a deck on girders: its sections, bar plans, pours and bill."""

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from spanwright.drafting.item import Item
from spanwright.drafting.lettering import sheet_of
from spanwright.drafting.series import ViewSeries
from spanwright.drafting.sheet import Topic
from spanwright.model.deck import DeckBar
from spanwright.model.elements import Element, Kind
from spanwright.plans.common.bills import bill_of_bars
from spanwright.plans.common.grouping import bars_of
from spanwright.plans.common.job import PlanJob
from spanwright.plans.deck.bar_plan import bar_plan, like_decks, pour_sequence
from spanwright.plans.deck.cross_section import SectionView, plane_across
from spanwright.plans.deck.mapping import supports_of

_LONG_FT = 550.0  # of deck in all its bar plans, past which they have sheets of their own: a drafting choice


class Girders(NamedTuple):
    """How a type of superstructure puts its girders in a cross section of the view's span."""

    draw: Callable[[SectionView], list[Element]]  # returns one for each girder, from the left
    dimension: Callable[[SectionView, list[Element]], None]


def deck_topics(job: PlanJob, girders: Girders, notes: Mapping[str, bool], span: int = 0) -> list[Topic]:
    """The sheets of a deck on girders, with sections through one span. `notes` turns deck notes on and off."""
    return section_topics(job, *deck_sections(job, girders, span), [_deck_notes(job, notes)])


def deck_sections(job: PlanJob, girders: Girders, span: int = 0) -> tuple[SectionView, SectionView]:
    """The reinforced section of the full width of one span, and an enlarged one of its left overhang."""
    full_width = SectionView(
        job,
        "",
        span,
        plane_across(job, span, 0.38),
        share=(1.0, 0.42),
        key="deck/section",
        coarsest=16 / 3,
        subtitle="Cross section in the span, looking up-station",
    )
    drawn = girders.draw(full_width)
    full_width.reinforce()
    full_width.dimension_widths()
    girders.dimension(full_width, drawn)
    return full_width, _overhang_section(full_width, girders, drawn)


def section_topics(job: PlanJob, full_width: SectionView, edge: SectionView, details: Sequence[Item]) -> list[Topic]:
    """The sheets that hold two sections and some details, with the deck's bar plans, pours and bill."""
    groups = like_decks(job)
    plans = [bar_plan(job, decks, (full_width, edge)) for decks in groups]
    pours = [pour_sequence(job, decks) for decks in groups if len(supports_of(decks[0])) > 2]
    rest: list[Item] = [edge, *pours, *details, *bill_of_bars(job, [job.bridge.superstructure])]
    if sum(np.ptp(plan.sketch.bounds()[::2]) for plan in plans) < _LONG_FT:
        return [Topic("Superstructure", [full_width, ViewSeries(plans), *rest], "superstructure", "superstructure")]
    return [
        Topic("Superstructure", [full_width, *rest], "superstructure", "superstructure"),
        Topic("Deck bar plan", [ViewSeries(plans)], "superstructure"),
    ]


def _overhang_section(full_width: SectionView, girders: Girders, drawn: list[Element]) -> SectionView:
    """The section of the left overhang and first bay: near the pier ahead if the deck is continuous over it."""
    job, span, first, second = full_width.job, full_width.span, full_width.box(drawn[0]), full_width.box(drawn[1])
    over_pier = job.bridge.framing.is_continuous_at(span + 1)
    plane = plane_across(job, span, 0.93 if over_pier else 0.7)
    left_ft, top_ft = job.layout.section_on(plane).edges_ft[0], full_width.sketch.bounds()[3]
    view = SectionView(
        job,
        "",
        span,
        plane,
        share=(0.55, 0.42),
        window=(left_ft - 1, first.top - 1.2, second.x + 1.0, top_ft + 3),
        key="deck/overhang",
        coarsest=2,
        subtitle="Overhang and first bay near a pier" if over_pier else "Overhang and first bay",
    )
    view.finest = 4 / 3
    girders.draw(view)
    view.reinforce(in_detail=True)
    view.dimension_slab((first.x + second.x) / 2)
    return view


def _deck_notes(job: PlanJob, of_the_type: Mapping[str, bool]) -> Item:
    """The deck notes that the model calls for, as the type of superstructure amends them."""
    decks, layout = job.bridge.find(Kind.DECK), job.layout
    continuous = [len(supports_of(deck)) > 2 for deck in decks]
    series = any(bars.is_series for bars in job.bridge.bars_in(*decks))
    wanted = {
        "cover": True,
        "callouts": True,
        "along_skew": any(support.skew_deg for support in layout.supports) and not series,
        "series": series,
        "curve": bool(layout.max_curvature),
        "hooks": bool(job.design.superstructure.deck.hooked_top)
        or any(bars_of(job, deck, DeckBar.OVERHANG) for deck in decks),
        "continuity": any(continuous),
        "stagger": False,
        "pours": any(continuous),
        "one_pour": not all(continuous),
        "diaphragms": True,
        "elsewhere": True,
    }
    return job.notes(
        "deck",
        wanted | dict(of_the_type),
        cover=job.notation.inches(job.standard.quantity("cover.superstructure", "in")),
        age=f"{job.standard.quantity('girder.continuity.age', 'day'):.0f}",
        details=sheet_of("diaphragms"),
        barrier=sheet_of("barrier"),
    )
