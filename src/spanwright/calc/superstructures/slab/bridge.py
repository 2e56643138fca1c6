"""From a slab of one thickness to its result: strips, transverse bars, bearings and ratings."""

from collections.abc import Iterator, Sequence
from functools import partial
from math import ceil
from typing import Any

import numpy as np

from spanwright.calc.bearing_results import BearingResult
from spanwright.calc.cast_in_place.full_width import FullWidthSection, Place, general_findings
from spanwright.calc.cast_in_place.reinforce import Reinforced, given_bars, reinforce
from spanwright.calc.cast_in_place.spans import Spans
from spanwright.calc.checks import limit
from spanwright.calc.deck.section import deck_bar_skew_deg
from spanwright.calc.findings import Findings, merged
from spanwright.calc.lrfd import slab_strips
from spanwright.calc.lrfd.articles import cite
from spanwright.calc.rating import rate
from spanwright.calc.search import first_met
from spanwright.calc.superstructures.slab.ends import SlabEnd
from spanwright.calc.superstructures.slab.result import SlabResult
from spanwright.calc.superstructures.slab.strips import edge_width_ft, main_steel_in2_per_ft, slab_strip
from spanwright.calc.superstructures.slab.transverse import design_distribution, design_top_mat
from spanwright.design.deck import Deck
from spanwright.design.fields import Spaced, resolved
from spanwright.design.superstructures.slab import Slab, SlabStrip, StripSpan
from spanwright.geometry.framing import FramingPlan
from spanwright.model.checks import Check
from spanwright.model.design_data import MaterialStrength
from spanwright.standards.bars import BARS

_PAD_WIDTH_IN = 20.0  # the widest pad that is designed under a slab, by usual practice


def traditional_depth_in(spans: Spans) -> float:
    """The greatest traditional depth of the spans. LRFD Table 2.5.2.6.3-1."""
    return max(
        slab_strips.traditional_slab_in(span_ft=length, continuous=spans.is_continuous(span))
        for span, length in enumerate(spans.lengths_ft)
    )


def _strips(spans: Spans, deck: Deck, name: str, given: SlabStrip) -> tuple[list[Reinforced[StripSpan]], list[Check]]:
    """The interior or the edge strip of each unit with its bars, and the checks of their spacing."""
    bars, done, checks = given_bars(spans, name, given.spans, StripSpan, given.piers), [], []
    for unit in spans.units:
        strip = slab_strip(spans, unit, deck, at_edge=name == "edge")
        done.append(reinforce(strip, bars, interior=not strip.at_edge))
        checks += [
            check for span, span_bars in enumerate(done[-1].spans) for check in strip.spacing_checks(span, span_bars)
        ]
    return done, checks


def _resolved(units: Sequence[Reinforced[StripSpan]]) -> SlabStrip:
    """The table of one kind of strip, with the bars of every span and pier stated."""
    return SlabStrip(
        spans=tuple(bars for unit in units for bars in unit.spans),
        piers=tuple(bars for unit in units for bars in unit.piers),
    )


def largest_bottom_in(*strips: SlabStrip) -> float:
    """The diameter of the largest bottom main bars, on which the distribution bars lie."""
    return _largest_in(bars for table in strips for span in table.spans for bars in (span.bottom, span.added))


def _largest_in(sets: Iterator[object]) -> float:
    """The greatest diameter among sets of bars, of which some may be none."""
    return max(BARS[bars.size].diameter_in for bars in sets if isinstance(bars, Spaced))


def _distribution(spans: Spans, deck: Deck, interior: SlabStrip, edge: SlabStrip) -> tuple[Spaced, Findings]:
    """The bottom transverse bars, for the span that needs the most, and their checks."""
    needs = [
        (slab_strips.distribution_share(span_ft=length), main_steel_in2_per_ft(span_bars))
        for length, span_bars in zip(spans.lengths_ft, interior.spans, strict=True)
    ]
    top_in = _largest_in(iter([deck.longitudinal_top, *(pier.bars for pier in (*interior.piers, *edge.piers))]))
    share, main_in2 = max(needs, key=lambda need: need[0] * need[1])
    clause = cite("5.12.2.1", spans.job.edition)
    return design_distribution(
        spans.job, deck, share, main_in2, clause, main_in=top_in + largest_bottom_in(interior, edge)
    )


def _full_width(spans: Spans, spec: Slab, seats: int) -> FullWidthSection:
    job, layout, thickness_in = spans.job, spans.job.layout, resolved(spec.thickness_in)
    return FullWidthSection(
        spans=spans,
        plan=FramingPlan.without_girders(layout, spans.units),
        fc_ksi=resolved(spec.fc_ksi),
        depth_in=thickness_in,
        inertia_in4=spans.deck_section.width_ft * (thickness_in - resolved(spec.sacrificial_in)) ** 3,
        self_weight_klf=spans.deck_section.width_ft * thickness_in / 12 * job.concrete_kcf,
        offsets_ft=np.linspace(*spans.deck_section.edges_ft, 2 * seats + 1)[1::2],
        pad_width_in=_PAD_WIDTH_IN,
    )


def _seat_counts(spans: Spans, spec: Slab) -> Sequence[int]:
    """The numbers of pads in a line to try, from the fewest."""
    width_ft, standard = spans.deck_section.width_ft, spans.job.standard
    fewest = max(3, ceil(width_ft / standard.quantity("cast_in_place.slab.pad_spacing", "ft")))
    maximum = int(width_ft / standard.quantity("cast_in_place.slab.least_pad_spacing", "ft"))
    return [spec.pads] if spec.pads else range(fewest, max(fewest, maximum) + 1)


def _supported(
    spans: Spans, spec: Slab, deck: Deck, main_bar_in: float, bar_skew_deg: float
) -> tuple[FullWidthSection, dict[Place, BearingResult], Findings]:
    """The slab on as few pads as its ends can span between, with the checks of both."""

    def end_checks(seats: int, pads: dict[Place, BearingResult]) -> Iterator[Check]:
        terms: dict[str, Any] = {"deck": deck, "main_bar_in": main_bar_in, "bar_skew_deg": bar_skew_deg}
        full_width = _full_width(spans, spec, seats)
        for place, pad in pads.items():
            yield from SlabEnd(full_width=full_width, place=place, pad=pad.spec, **terms).checks()
        if pads:
            widths_in = (
                max(resolved(pad.spec.width_in) for pad in pads.values()),
                12 * spans.deck_section.width_ft / seats,
            )
            yield limit(
                "deck", "Room for the pads", "LRFD 14.8.1", *widths_in, "in", "pad width ≤ spacing", "Use fewer pads."
            )

    counts = _seat_counts(spans, spec)
    while True:
        full_width = _full_width(spans, spec, counts[0])
        pads, findings = full_width.design_pads(spec.bearings)
        seats = first_met(counts, partial(end_checks, pads=pads))
        if seats == counts[0]:
            return full_width, pads, merged(findings, Findings(checks=tuple(end_checks(seats, pads))))
        counts = counts[counts.index(seats) :]


def calculate_slab(spans: Spans, spec: Slab) -> SlabResult:
    """The slab of one thickness, designed, checked and rated."""
    job = spans.job
    deck, top_findings = design_top_mat(job, spec.deck)
    (inner, inner_checks), (outer, outer_checks) = (
        _strips(spans, deck, name, getattr(spec, name)) for name in ("interior", "edge")
    )
    interior, edge = _resolved(inner), _resolved(outer)
    across, across_findings = _distribution(spans, deck, interior, edge)
    ratings, rating_findings = rate(job, [member for unit in (*inner, *outer) for member in unit.rated])
    bar_skew_deg, main_bar_in = deck_bar_skew_deg(job), largest_bottom_in(interior, edge)
    full_width, pads, pad_findings = _supported(
        spans, spec, deck.model_copy(update={"transverse_bottom": across}), main_bar_in, bar_skew_deg
    )
    of_slab = Findings(
        checks=(
            *inner_checks,
            *outer_checks,
            *full_width.deflection_checks("interior strip"),
            *full_width.uplift_checks(),
        ),
        members={
            "deck": {"traditional_depth_in": traditional_depth_in(spans), "edge_strip_in": 12 * edge_width_ft(spans)}
        },
        assumptions=tuple(_assumptions(inner)),
        not_checked=tuple(_not_checked(spans)),
    )
    return full_width.result(
        SlabResult,
        "slab",
        pads,
        spec=spec.replace(
            **{
                name: getattr(deck, name)
                for name in (
                    "transverse_top",
                    "longitudinal_top",
                    "barrier_bars",
                    "barrier_longitudinal",
                    "barrier_interior",
                )
            },
            transverse_bottom=across,
            edge_bars=deck.overhang_bars,
            edge_bar_length_ft=deck.overhang_bar_length_ft,
            interior=interior,
            edge=edge,
            pads=len(full_width.offsets_ft) if pads else spec.pads,
            bearings=tuple(pad.spec for pad in pads.values()),
        ),
        findings=merged(
            *(unit.findings for unit in (*inner, *outer)),
            of_slab,
            rating_findings,
            top_findings,
            across_findings,
            pad_findings,
            general_findings(spans),
        ),
        ratings=ratings,
        soffits=full_width.soffits(spans.deck_section.edges_ft),
        materials=(MaterialStrength.of_concrete("Slab concrete", full_width.fc_ksi, use="slab"),),
        edge_ft=edge_width_ft(spans),
        lines=tuple(unit.strip for unit in (*inner, *outer)),
    )


def _assumptions(units: Sequence[Reinforced[StripSpan]]) -> Iterator[str]:
    """What the slab's calculation assumes."""
    yield "An edge strip carries its whole barrier and half of HL-93. The interior also takes a share of the barriers."
    if not all(unit.strip.checks_shear for unit in units):
        clause = cite("5.12.2.1", units[0].strip.job.edition)
        yield f"A slab that is cast on all its supports and designed by strips is satisfactory in shear ({clause})."


def _not_checked(spans: Spans) -> Iterator[str]:
    """What the slab's calculation leaves out."""
    if any(support.skew_deg for support in spans.job.layout.supports):
        yield "Slab: the twisting moment at its obtuse corners, which the strip method of LRFD 4.6.2.3 leaves out."
