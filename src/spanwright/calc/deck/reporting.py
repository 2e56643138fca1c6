"""The checks, values and remarks of a designed deck."""

from collections.abc import Iterator
from dataclasses import replace

from spanwright.calc.checks import limit
from spanwright.calc.cover import cover_check
from spanwright.calc.deck.barrier_design import DeckEdge
from spanwright.calc.deck.barrier_report import edge_findings
from spanwright.calc.deck.slab import MEMBER, STRENGTH_I_FORMULA, TransverseStrip
from spanwright.calc.exhibits import Derivation, Step
from spanwright.calc.findings import Findings, merged
from spanwright.calc.job import Job
from spanwright.calc.lrfd.articles import renumbered
from spanwright.calc.lrfd.reinforced import BETWEEN_LAYERS_IN
from spanwright.design.deck import Deck
from spanwright.design.fields import resolved
from spanwright.model.checks import Check, Component
from spanwright.standards.bars import BARS

_EDGE_THICKNESS_IN = 8.0  # LRFD 13.7.3.1.2


def cited(job: Job, findings: Findings) -> Findings:
    """A deck's findings as they are reported: with the article numbers of the job's edition."""
    checks = tuple(replace(check, clause=renumbered(check.clause, job.edition)) for check in findings.checks)
    exhibits = tuple(
        replace(
            exhibit, steps=tuple(step._replace(clause=renumbered(step.clause, job.edition)) for step in exhibit.steps)
        )
        if isinstance(exhibit, Derivation)
        else exhibit
        for exhibit in findings.exhibits
    )
    return replace(findings, checks=checks, exhibits=exhibits).of(Component.DECK)


def _size_checks(deck: Deck, edge: DeckEdge) -> Iterator[Check]:
    """The checks of the deck's thickness and covers."""
    slab, thicken = edge.end.slab, "Thicken the deck."
    standard, thickness_in = slab.job.standard, resolved(deck.thickness_in)
    min_in, clause = (
        standard.quantity("deck.least_structural_thickness", "in"),
        standard.source("deck.least_structural_thickness"),
    )
    yield limit(MEMBER, "Least thickness", clause, min_in, slab.h_in, "in", "tmin ≤ t − sacrificial", thicken)
    yield cover_check(slab.job, MEMBER, "top", resolved(deck.top_cover_in))
    yield cover_check(slab.job, MEMBER, "bottom", resolved(deck.bottom_cover_in))
    top_size = max(bars.size for part in edge.parts for bars in (part.top, part.added) if bars)
    others = (resolved(bars).size for bars in (deck.longitudinal_top, deck.longitudinal_bottom, deck.transverse_bottom))
    stack_in = sum(BARS[size].diameter_in for size in (top_size, *others))
    stack_in += resolved(deck.top_cover_in) + resolved(deck.bottom_cover_in) + BETWEEN_LAYERS_IN
    formula = "covers + four bars + 1 in ≤ t"
    yield limit(MEMBER, "Room between the mats", "LRFD 5.10.3.1.3", stack_in, thickness_in, "in", formula, thicken)


def _overhang_checks(slab: TransverseStrip) -> Iterator[Check]:
    """The checks of the standard's greatest and least overhang."""
    standard, framing = slab.job.standard, slab.framing
    wide = standard.has("deck.wide_flange") and framing.top_width_in >= standard.quantity("deck.wide_flange", "in")
    cases = {"curved": bool(slab.job.layout.max_curvature), "wide_flange": wide, "usual": True}
    keys = (f"deck.greatest_overhang.{case}" for case, applies in cases.items() if applies)
    if key := next(filter(standard.has, keys), None):
        lengths, remedy = (framing.overhang_ft, standard.quantity(key, "ft")), "Add a girder, or space them wider."
        yield limit(MEMBER, "Greatest overhang", standard.source(key), *lengths, "ft", "overhang ≤ limit", remedy)
    past_in = 12 * min(framing.overhang_ft, framing.min_overhang_ft or framing.overhang_ft) - framing.top_width_in / 2
    key, remedy = "deck.least_past_flange", "Space the girders closer."
    lengths = (standard.quantity(key, "in"), past_in)
    yield limit(MEMBER, "Deck past the flange", standard.source(key), *lengths, "in", "limit ≤ projection", remedy)


def deck_findings(deck: Deck, edge: DeckEdge) -> Findings:
    """The checks, figures and working of a deck on girders whose bars are all stated."""
    slab, bottom = edge.end.slab, resolved(deck.transverse_bottom)
    positive, negative = slab.moments
    of_slab = Findings(
        checks=(
            *slab.bottom_checks(bottom),
            *slab.top_checks(edge.end.top),
            *slab.distribution_checks(resolved(deck.longitudinal_bottom), bottom),
            *slab.temperature_checks("top longitudinal", resolved(deck.longitudinal_top)),
            *_size_checks(deck, edge),
            *_overhang_checks(slab),
        ),
        members={
            MEMBER: {
                "design_section_in": slab.framing.section_in,
                "live_positive_kipft": positive.live,
                "live_negative_kipft": negative.live,
                "mu_positive_kipft": positive.strength,
                "mu_negative_kipft": negative.strength,
                "bar_skew_deg": slab.bar_skew_deg,
            },
        },
        exhibits=(Derivation(member=MEMBER, title="Moments in a strip 1 ft wide", steps=tuple(_strip_steps(slab))),),
        assumptions=tuple(_assumptions(slab)),
        not_checked=tuple(_not_checked(slab)),
    )
    return merged(of_slab, edge_findings(edge))


def _strip_steps(slab: TransverseStrip) -> Iterator[Step]:
    """The working of the design moments between the girders."""
    framing, unit, divisor = slab.framing, "kip-ft/ft", slab.dead_divisor
    yield Step("Girder spacing, S", framing.spacing_ft, "ft")
    yield Step("From a girder to the section for negative moment", framing.section_in, "in", "LRFD 4.6.2.1.6")
    dead = slab.moments[0]
    for load, ksf, moment in (("DC", slab.dead_ksf, dead.dc), ("DW", slab.surfacing_ksf, dead.dw)):
        working = f"{ksf:.4f} × {framing.spacing_ft:.2f}²/{divisor}"
        yield Step(f"{load}, in either face", moment, unit, "", f"w S²/{divisor}", working)
    clause = "LRFD Table A4-1" if slab.tabulated else "LRFD 4.6.2.1.3"
    for face, moments in zip(("Positive", "Negative"), slab.moments, strict=True):
        yield Step(f"{face} LL, with dynamic allowance and multiple presence", moments.live, unit, clause)
        formula, working = STRENGTH_I_FORMULA, moments.strength_working()
        yield Step(f"{face} moment, Strength I", moments.strength, unit, "LRFD 3.4.1", formula, working)
        working = f"{moments.dc:.2f} + {moments.dw:.2f} + {moments.live:.2f}"
        yield Step(f"{face} moment, Service I", moments.service, unit, "LRFD 3.4.1", "DC + DW + LL", working)


def _assumptions(slab: TransverseStrip) -> Iterator[str]:
    if slab.tabulated:
        yield "Deck live-load moments are those of LRFD Table A4-1."
    else:
        yield "The deck is outside LRFD Table A4-1, so its strip is analysed on rigid girders by LRFD 4.6.2.1."
    if slab.bar_skew_deg:
        yield "Transverse deck bars follow the skew, and count by the cosine of its angle."
    yield "The overhang is as thick as the deck, and resists the barrier's base moment, spread at 30 degrees."


def _not_checked(slab: TransverseStrip) -> Iterator[str]:
    yield "The forms and brackets of the deck's overhang, which the contractor designs."
    if resolved(slab.deck.thickness_in) < _EDGE_THICKNESS_IN:
        minimum = f"{_EDGE_THICKNESS_IN:g} in"
        yield f"The deck's edge is under {minimum} thick, which LRFD 13.7.3.1.2 allows only where crash tests prove it."
