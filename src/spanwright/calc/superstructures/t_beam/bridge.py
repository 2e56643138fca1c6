"""From stems of one size to their result: deck, bars, bearings and ratings."""

from collections.abc import Iterator, Sequence

from spanwright.calc.cast_in_place.full_width import general_findings
from spanwright.calc.cast_in_place.reinforce import Reinforced, given_bars, reinforce
from spanwright.calc.checks import limit
from spanwright.calc.cover import cover_check
from spanwright.calc.deck.design import design_deck
from spanwright.calc.findings import Findings, merged
from spanwright.calc.lrfd import reinforced
from spanwright.calc.lrfd.articles import cite
from spanwright.calc.lrfd.redundancy import system_factor
from spanwright.calc.rating import rate
from spanwright.calc.results import EndDiaphragmKind
from spanwright.calc.superstructures.t_beam.framing import TBeamFraming, traditional_depth_in
from spanwright.calc.superstructures.t_beam.result import TBeamResult
from spanwright.calc.superstructures.t_beam.stems import StemBeam
from spanwright.design.fields import Spaced, resolved
from spanwright.design.superstructures.t_beam import Stem, StemSpan
from spanwright.model.checks import Check
from spanwright.model.design_data import MaterialStrength
from spanwright.standards.bars import area_in2_per_ft


def _side_bars(framing: TBeamFraming) -> tuple[Spaced, list[Check]]:
    """The bars in the side faces of the stems, and their checks.

    They are skin steel where the stem is deep (LRFD 5.6.7), and never less than shrinkage and temperature need.
    """
    job, (width_in, depth_in) = framing.job, framing.stem_in
    dl_in = resolved(framing.spec.depth_in) - framing.stack.cover_in - 1
    skin = reinforced.skin_steel_in2_per_ft(dl_in=dl_in)
    minimum = max(skin, reinforced.temperature_steel_in2_per_ft(b_in=depth_in, h_in=width_in, fy_ksi=job.fy_ksi))
    widest, clause = min(dl_in / 6, 12.0) if skin else 12.0, cite("5.6.7" if skin else "5.10.6", job.edition)
    usual = [Spaced(size=size, spacing_in=int(widest)) for size in range(4, 9)]
    bars = framing.spec.side_bars or next((choice for choice in usual if area_in2_per_ft(choice) >= minimum), usual[-1])
    return bars, [
        limit(
            "stems",
            "Side face steel",
            clause,
            minimum,
            area_in2_per_ft(bars),
            "in2/ft",
            "As,min ≤ As",
            "Add side bars.",
        ),
        limit("stems", "Side bar spacing", clause, bars.spacing_in, widest, "in", "s ≤ smax", "Space them closer."),
    ]


def _beams(framing: TBeamFraming, name: str) -> Iterator[tuple[StemBeam, Reinforced[StemSpan]]]:
    """The "interior" or the "exterior" beam of each unit, with its bars."""
    given = getattr(framing.spec, name)
    bars = given_bars(framing.spans, name, given.spans, StemSpan, given.piers)
    factor = system_factor(girders=len(framing.offsets_ft), spacing_ft=framing.spacing_ft)
    for unit in framing.spans.units:
        beam = framing.beam(unit, name)
        yield beam, reinforce(beam, bars, interior=name == "interior", system_factor=factor)


def _resolved(units: Sequence[tuple[StemBeam, Reinforced[StemSpan]]]) -> Stem:
    """The table of one kind of stem, with the bars of every span and pier stated."""
    return Stem(
        spans=tuple(bars for _, unit in units for bars in unit.spans),
        piers=tuple(bars for _, unit in units for bars in unit.piers),
    )


def _with_deck(framing: TBeamFraming) -> tuple[TBeamFraming, Findings]:
    """The framing with its deck designed, and the deck's findings.

    Over a pier the deck's longitudinal bars are the steel of the outer flange, and are chosen to be enough.
    """
    spec, job, deck = framing.spec, framing.job, framing.spec.deck
    if framing.spans.continuous_piers:
        deck = deck.with_defaults(
            longitudinal_top=Spaced(size=4 if resolved(deck.thickness_in) <= 9 else 5, spacing_in=12)
        )
    deck, findings = design_deck(job, deck, framing.deck_framing)
    return TBeamFraming(framing.spans, spec.replace(deck=deck)), findings


def calculate_framed(framing: TBeamFraming) -> TBeamResult:
    """The T-beams of one size, designed, checked and rated."""
    framing, deck_findings = _with_deck(framing)
    job, spans, spec = framing.job, framing.spans, framing.spec
    kinds = {name: list(_beams(framing, name)) for name in ("interior", "exterior")}
    every = [pair for units in kinds.values() for pair in units]
    full_width = framing.full_width(
        max(
            beam.distribution_factors(span, length).skew_shear
            for beam, _ in every
            for span, length in enumerate(beam.lengths_ft)
        )
    )
    (side_bars, checks), (pads, pad_findings) = _side_bars(framing), full_width.design_pads(spec.bearings)
    checks.append(cover_check(job, "stems", "stirrups", framing.stack.cover_in))
    for beam, unit in every:
        checks += [
            *(check for span, bars in enumerate(unit.spans) for check in beam.fit_checks(span, bars)),
            *beam.flange_checks(),
        ]
    ratings, rating_findings = rate(job, [member for _, unit in every for member in unit.rated])
    of_stems = Findings(
        checks=(*checks, *full_width.deflection_checks("interior beam"), *full_width.uplift_checks()),
        members={"stems": {"traditional_depth_in": traditional_depth_in(spans), "kg_in4": every[0][0].kg_in4}},
        assumptions=(
            "Barriers and surfacing are shared equally, or by tributary width where that gives a beam more.",
            "An exterior beam takes at least the live load of an interior one (LRFD 2.5.2.7.1).",
            "The skew correction for shear is applied along the whole of every beam.",
        ),
        not_checked=("Diaphragms within a span, which are nominal details.",),
    )
    return full_width.result(
        TBeamResult,
        "T-beam",
        pads,
        spec=spec.replace(
            side_bars=side_bars,
            bearings=tuple(pad.spec for pad in pads.values()),
            **{name: _resolved(units) for name, units in kinds.items()},
        ),
        findings=merged(
            *(unit.findings for _, unit in every),
            of_stems,
            rating_findings,
            deck_findings,
            pad_findings,
            general_findings(spans),
        ),
        ratings=ratings,
        soffits=full_width.soffits(
            [offset + side * framing.stem_in[0] / 24 for offset in framing.offsets_ft for side in (-1, 1)]
        ),
        materials=(MaterialStrength.of_concrete("Beam and deck concrete", full_width.fc_ksi, use="beam"),),
        stack=framing.stack,
        lines=tuple(beam for beam, _ in every),
        end_diaphragms=EndDiaphragmKind.MONOLITHIC,
        diaphragm_lines=framing.diaphragm_lines,
        top_counts={
            (name, pier.support - 1): int(beam.top_count(pier.bars, pier.support - 1 - beam.unit[0]))
            for name, units in kinds.items()
            for beam, unit in units
            for pier in unit.piers
            if isinstance(pier.bars, Spaced)
        },
    )
