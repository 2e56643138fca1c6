"""Sizes the diaphragms at the joints of a deck on girders, and designs one set of bars for them all."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import product

import numpy as np

from spanwright.calc.checks import all_met
from spanwright.calc.deck.edge_beam import MEMBER, EndDiaphragm
from spanwright.calc.deck.reporting import cited
from spanwright.calc.exhibits import Heading, Tabulation
from spanwright.calc.findings import Findings, merged
from spanwright.calc.job import Job
from spanwright.calc.results import EndDiaphragmKind, SuperstructureResult, SupportReactions
from spanwright.design.deck import EdgeBeam
from spanwright.design.fields import Counted, Spaced, resolved
from spanwright.errors import refusal
from spanwright.model.checks import Check
from spanwright.standards.bars import BARS, area_in2_per_ft
from spanwright.units.rounding import round_up

_BARS = tuple(product((2, 3, 4), range(6, 11)))  # the counts and sizes that are tried in each face
_TIES = ((4, 6), (5, 9), (5, 6), (5, 4), (6, 4), (6, 3))  # the sizes and spacings that are tried
_RULE = "details.end_diaphragm"
_ON_THE_SEAT = "At an abutment with no joint, the end of the deck lies on a diaphragm that is cast down to the seat."


def end_diaphragm_ft(job: Job, reactions: SupportReactions, span: int, thickness_in: float) -> tuple[float, float]:
    """The width of the diaphragm between one span's girders at a joint, and its depth from the surface of the deck."""
    standard, thickness_ft = job.standard, thickness_in / 12
    seat_ft = max(abs(seat.y_ft) for seat in reactions.seats if seat.span == span)
    width_ft = seat_ft + reactions.deck_end_ft + standard.quantity(f"{_RULE}.past_bearing", "ft")
    depth_ft = thickness_ft + standard.number(f"{_RULE}.depth") * (reactions.depth_ft - thickness_ft)
    return max(round_up(width_ft, 1 / 12), standard.quantity(f"{_RULE}.width", "ft")), round_up(depth_ft, 0.25)


def end_diaphragms(job: Job, superstructure: SuperstructureResult) -> Iterator[EndDiaphragm]:
    """The diaphragm at the end of each span at each joint.

    One that is cast with its beams is as deep as they are, and reaches past their bearings.
    """
    deck, hung = superstructure.spec.deck, superstructure.end_diaphragms is EndDiaphragmKind.HUNG
    for support, reactions in zip(job.layout.supports, superstructure.support_reactions, strict=True):
        for span in sorted({seat.span for seat in reactions.seats}) if reactions.joint else ():
            seats = [seat for seat in reactions.seats if seat.span == span]
            x_ft = np.sort([seat.x_ft for seat in seats])
            plane = support.frame.moved(y=seats[0].y_ft)
            section = job.layout.section_on(plane)
            left, right = plane.local(job.layout.point_on(plane, section.edges_ft))[:, 0]
            width_ft, depth_ft = end_diaphragm_ft(job, reactions, span, resolved(deck.thickness_in))
            if not hung:
                depth_ft = (
                    reactions.depth_ft - max((pad.height_in for pad in superstructure.spec.bearings), default=0.0) / 12
                )
            yield EndDiaphragm(
                job=job,
                deck=deck,
                section=section,
                place=f"{support.name}, span {span + 1}",
                width_in=round(12 * width_ft, 6),
                depth_in=round(12 * depth_ft, 6),
                span_ft=float(np.diff(x_ft).max()),
                cantilever_ft=float(max(x_ft[0] - left, right - x_ft[-1])),
                skew_deg=abs(support.skew_deg),
                hung=hung,
            )


def with_edge_beams(job: Job, superstructure: SuperstructureResult) -> SuperstructureResult:
    """The superstructure with the free edges of its deck designed and checked."""
    if superstructure.end_diaphragms is None:
        return superstructure
    beams, findings = list(end_diaphragms(job, superstructure)), Findings()
    if not (superstructure.support_reactions[0].joint and superstructure.support_reactions[-1].joint):
        findings = Findings(assumptions=(_ON_THE_SEAT,))
    if not beams:
        return replace(superstructure, findings=merged(superstructure.findings, findings))
    bars, ties = _design(job, beams, superstructure.spec.deck.edge_beam or EdgeBeam())
    worst: dict[str, Check] = {}
    for check in (check for beam in beams for check in beam.checks(bars, ties)):
        worst[check.name] = max(worst.get(check.name, check), check, key=lambda same: round(same.ratio, 9))
    of_beams = cited(job, Findings(checks=tuple(worst.values()), exhibits=(_forces(beams),)))
    spec = superstructure.spec.replace(deck=superstructure.spec.deck.replace(edge_beam=EdgeBeam(bars=bars, ties=ties)))
    return replace(superstructure, spec=spec, findings=merged(superstructure.findings, findings, of_beams))


def _design(job: Job, beams: list[EndDiaphragm], given: EdgeBeam) -> tuple[Counted, Spaced]:
    """The lightest bars and ties that pass in every beam, from the standard's own up; failing all, the nearest."""
    if given.bars and given.bars.count < 2:
        message = "The beam needs a bar in each corner of its ties."
        raise refusal("superstructure.deck.edge_beam.bars", message, "Use two or more.")
    usual, size = job.standard.spaced(f"{_RULE}.ties"), job.standard.spaced(f"{_RULE}.bars").size
    others = sorted((Spaced(size=tie, spacing_in=spacing_in) for tie, spacing_in in _TIES), key=area_in2_per_ft)
    ties = [usual, *(tie for tie in others if area_in2_per_ft(tie) > area_in2_per_ft(usual))]
    bars = [Counted(count=count, size=bar) for count, bar in ((2, size), *_BARS) if bar >= size]
    bars.sort(key=lambda layer: layer.count * BARS[layer.size].area_in2)
    choices = list(product([given.bars] if given.bars else bars, [given.ties] if given.ties else ties))

    def checks(choice: tuple[Counted, Spaced]) -> Iterator[Check]:
        return (check for beam in beams for check in beam.checks(*choice))

    passing = next((choice for choice in choices if all_met(checks(choice))), None)
    return passing or min(choices, key=lambda choice: sum(max(check.ratio - 1, 0) for check in checks(choice)))


def _forces(beams: list[EndDiaphragm]) -> Tabulation:
    """The table of each beam's size and loads."""
    headings = (
        Heading("At"),
        *(Heading(name, "in") for name in ("Width", "Depth")),
        Heading("Span", "ft"),
        *(Heading(name, "klf") for name in ("DC", "DW")),
        *(Heading(name, "kip-ft") for name in ("LL moment", "LL moment, overhang")),
        Heading("LL shear", "kip"),
    )

    def row(beam: EndDiaphragm) -> tuple[str | float, ...]:
        live = (beam.span_effects[0].live, beam.cantilever_moments.live, beam.span_effects[1].live)
        return beam.place, beam.width_in, beam.depth_in, beam.span_ft, *beam.dead_klf, *live

    note = "Unfactored, on a simple span along the skew. Live load has its dynamic allowance and multiple presence."
    return Tabulation(member=MEMBER, title="Loads", headings=headings, rows=tuple(map(row, beams)), note=note)
