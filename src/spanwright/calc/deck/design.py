"""Chooses the deck's bars that are not stated."""

from functools import partial
from itertools import product

import numpy as np

from spanwright.calc.checks import all_met
from spanwright.calc.deck.barrier import deck_dowels
from spanwright.calc.deck.barrier_design import EdgeDesigner
from spanwright.calc.deck.framing import DeckFraming
from spanwright.calc.deck.overhang import Overhang
from spanwright.calc.deck.reporting import cited, deck_findings
from spanwright.calc.deck.section import deck_section
from spanwright.calc.deck.slab import TransverseStrip
from spanwright.calc.findings import Findings
from spanwright.calc.job import Job
from spanwright.calc.search import first_met
from spanwright.design.deck import Deck
from spanwright.design.fields import Spaced
from spanwright.standards.bars import area_in2_per_ft

# The bars that are tried, by usual practice: first these, at every half inch up to the standard's spacing; then those.
_USUAL_SIZES, _CLOSEST_USUAL_IN = (4, 5, 6), 6.0
_HEAVY_SIZES, _CLOSE_IN = (5, 6, 7), (5.0, 5.5, 6.0)


def design_deck(job: Job, deck: Deck, framing: DeckFraming) -> tuple[Deck, Findings]:
    """Designs the bars that `deck` leaves out, and checks them all."""
    deck = deck_section(job, deck, spacing_ft=framing.spacing_ft)
    slab = TransverseStrip(job, deck, framing)
    hooks = (False, True) if deck.hooked_top is None else (deck.hooked_top,)
    edge = EdgeDesigner(slab, deck_dowels(deck), partial(Overhang, slab), _passing_tops(slab), hooks).design()
    bottom = deck.transverse_bottom or (
        edge.end.top if slab.mats_match else first_met(_choices(job, "transverse"), slab.bottom_checks)
    )
    longitudinal = _choices(job, "longitudinal")
    deck = deck.replace(**edge.values()).with_defaults(
        transverse_bottom=bottom,
        longitudinal_top=first_met(longitudinal, lambda bars: slab.temperature_checks("top longitudinal", bars)),
        longitudinal_bottom=first_met(longitudinal, lambda bars: slab.distribution_checks(bars, bottom)),
    )
    return deck, cited(job, deck_findings(deck, edge))


def _choices(job: Job, direction: str) -> list[Spaced]:
    """The "transverse" or "longitudinal" bars to try: the usual ones from the lightest, and then closer ones."""
    widest_in = round(2 * job.standard.quantity(f"deck.{direction}_spacing", "in")) / 2
    spacings_in = np.arange(_CLOSEST_USUAL_IN, widest_in + 0.25, 0.5).tolist()
    usual = [Spaced(size=size, spacing_in=spacing_in) for size, spacing_in in product(_USUAL_SIZES, spacings_in)]
    closer = [Spaced(size=size, spacing_in=spacing_in) for size, spacing_in in product(_HEAVY_SIZES, _CLOSE_IN)]
    return sorted(usual, key=area_in2_per_ft) + sorted(closer, key=area_in2_per_ft)


def _passing_tops(slab: TransverseStrip) -> list[Spaced]:
    """The top bars that pass over the girders, from the lightest; failing all, the heaviest."""
    tops = [slab.deck.transverse_top] if slab.deck.transverse_top else _choices(slab.job, "transverse")
    faces = (slab.top_checks, slab.bottom_checks) if slab.mats_match else (slab.top_checks,)
    return [top for top in tops if all(all_met(checks(top)) for checks in faces)] or tops[-1:]
