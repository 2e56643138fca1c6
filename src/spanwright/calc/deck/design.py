"""Chooses the deck's bars that are not stated."""

from functools import partial

from spanwright.calc.checks import all_met
from spanwright.calc.deck.barrier import deck_dowels
from spanwright.calc.deck.barrier_design import EdgeDesigner
from spanwright.calc.deck.framing import DeckFraming
from spanwright.calc.deck.overhang import Overhang
from spanwright.calc.deck.reporting import cited, deck_findings
from spanwright.calc.deck.section import deck_section
from spanwright.calc.deck.slab import DeckStrip
from spanwright.calc.findings import Findings
from spanwright.calc.job import Job
from spanwright.calc.search import first_met
from spanwright.design.deck import Deck
from spanwright.design.fields import Spaced
from spanwright.standards.bars import area_in2_per_ft


def design_deck(job: Job, deck: Deck, framing: DeckFraming) -> tuple[Deck, Findings]:
    """Designs the bars that `deck` leaves out, and checks them all."""
    deck = deck_section(job, deck, spacing_ft=framing.spacing_ft)
    slab = DeckStrip(job, deck, framing)
    hooks = (False, True) if deck.hooked_top is None else (deck.hooked_top,)
    edge = EdgeDesigner(slab, deck_dowels(deck), partial(Overhang, slab), _serving_tops(slab), hooks).design()
    bottom = deck.transverse_bottom or (
        edge.end.top if slab.mats_match else first_met(_choices(job, "transverse"), slab.bottom_checks)
    )
    along = _choices(job, "longitudinal")
    deck = deck.replace(**edge.values()).with_defaults(
        transverse_bottom=bottom,
        longitudinal_top=first_met(along, lambda bars: slab.temperature_checks("top longitudinal", bars)),
        longitudinal_bottom=first_met(along, lambda bars: slab.distribution_checks(bars, bottom)),
    )
    return deck, cited(job, deck_findings(deck, edge))


def _choices(job: Job, direction: str) -> list[Spaced]:
    """The usual bars from the lightest up, and then closer ones."""
    widest = round(2 * job.standard.quantity(f"deck.{direction}_spacing", "in"))
    usual = [Spaced(size=size, spacing_in=half / 2) for size in (4, 5, 6) for half in range(12, widest + 1)]
    closer = [Spaced(size=size, spacing_in=half / 2) for size in (5, 6, 7) for half in (10, 11, 12)]
    return sorted(usual, key=area_in2_per_ft) + sorted(closer, key=area_in2_per_ft)


def _serving_tops(slab: DeckStrip) -> list[Spaced]:
    """Top bars that serve over the girders, from the lightest; else the heaviest."""
    tops = [slab.deck.transverse_top] if slab.deck.transverse_top else _choices(slab.job, "transverse")
    faces = (slab.top_checks, slab.bottom_checks) if slab.mats_match else (slab.top_checks,)
    return [top for top in tops if all(all_met(checks(top)) for checks in faces)] or tops[-1:]
