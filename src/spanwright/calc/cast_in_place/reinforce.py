"""Designs and checks the bars of one strip, span by span and pier by pier."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Generic, TypeVar

import numpy as np

from spanwright.calc.cast_in_place.bottom import Spec, design_bottom, stated_face
from spanwright.calc.cast_in_place.design_strip import DesignStrip
from spanwright.calc.cast_in_place.face import TensionFace
from spanwright.calc.cast_in_place.spans import Spans
from spanwright.calc.cast_in_place.top import MAX_CUT_SHARE, design_top, stated_top, top_details
from spanwright.calc.cast_in_place.web import CastWeb, stirrup_spacings_in
from spanwright.calc.checks import limit
from spanwright.calc.findings import Diagram, Findings
from spanwright.calc.lrfd.articles import cite
from spanwright.calc.lrfd.load_factors import Load
from spanwright.calc.rating import RatedMember
from spanwright.design.fields import Table, resolved
from spanwright.design.superstructures.cast_in_place import PierBars, StemStirrups
from spanwright.errors import refusal
from spanwright.geometry.frame import Array
from spanwright.model.checks import Check
from spanwright.standards.bars import BARS

Entry = TypeVar("Entry", bound=Table)


@dataclass(frozen=True, eq=False, kw_only=True)
class Reinforced(Generic[Spec]):
    """A strip with all its bars designed, its findings, and its members to rate."""

    strip: DesignStrip
    spans: list[Spec]  # with every value stated
    piers: list[PierBars]
    findings: Findings
    rated: list[RatedMember]


def entries(
    key: str, given: Sequence[Entry], blank: type[Entry], field: str, numbers: Sequence[int]
) -> dict[int, Entry]:
    """The table of each span or continuous pier, by its number from 0; a blank one where none is stated.

    `numbers` are the spans or piers that the bridge has.
    """
    found: dict[int, Entry] = {}
    for place, entry in enumerate(given, 1):
        number, at = getattr(entry, field), f"superstructure.{key}[{place}]"
        if number - 1 not in numbers:
            message = (
                f"There is no span {number}." if field == "span" else f"Support {number} is not a continuous pier."
            )
            raise refusal(at, message, "Correct the number, or remove this table.")
        if number - 1 in found:
            raise refusal(at, f"{field.title()} {number} is given twice.", "Keep one of the two.")
        found[number - 1] = entry
    return {number: found.get(number) or blank(**{field: number + 1}) for number in numbers}


def given_bars(
    spans: Spans, key: str, of_spans: Sequence[Spec], blank: type[Spec], of_piers: Sequence[PierBars]
) -> tuple[dict[int, Spec], dict[int, PierBars]]:
    """The stated tables of the spans, and of the continuous piers, of one kind of strip."""
    return (
        entries(f"{key}.spans", of_spans, blank, "span", range(spans.count)),
        entries(f"{key}.piers", of_piers, PierBars, "support", spans.continuous_piers),
    )


def reinforce(
    strip: DesignStrip,
    given: tuple[dict[int, Spec], dict[int, PierBars]],
    *,
    interior: bool,
    system_factor: float = 1.0,
) -> Reinforced[Spec]:
    """A strip with the bars that are not stated designed, and all of them checked."""
    first, count = strip.unit[0], len(strip.lengths_ft)
    piers = {pier: design_top(strip, pier, given[1][first + pier]) for pier in range(1, count)}
    tops = {pier: stated_top(strip, pier, spec) for pier, spec in piers.items()}

    def web(span: int, spec: Spec) -> CastWeb:
        return CastWeb(
            strip, span, [stated_face(strip, span, spec), *(tops[at] for at in (span, span + 1) if at in tops)]
        )

    spans, webs, stirrups = [], [], list[StemStirrups | None]()
    for span in range(count):
        spec = design_bottom(strip, span, given[0][first + span])
        if stated := strip.stirrups(spec):
            spec = spec.replace(stirrups=web(span, spec).design(stated))
        spans.append(spec)
        webs.append(web(span, spec))
        stirrups.append(strip.stirrups(spec))

    steel = _stirrups_in2_per_in(strip, stirrups)
    checks, rated, members = [], [], {}
    for span, (span_web, ties) in enumerate(zip(webs, stirrups, strict=True)):
        name, bottom = strip.member(span), span_web.faces[0]
        of_span = [*bottom.checks(steel), *(span_web.checks(ties) if strip.checks_shear else ())]
        checks += [*(check.reported(name) for check in of_span), *_cut_share(name, bottom)]
        reserves = [bottom.reserve(system_factor), *(span_web.reserves(ties) if strip.checks_shear else ())]
        rated.append(RatedMember(name=name, reserves=reserves, interior=interior))
        members[name] = _values(bottom) | _distribution(strip, span)
    for pier, top in tops.items():
        name = strip.pier_member(pier)
        checks += [*(check.reported(name) for check in top.checks(steel)), *top_details(strip, pier, piers[pier])]
        rated.append(RatedMember(name=name, reserves=[top.reserve(system_factor)], interior=interior))
        members[name] = _values(top)
    diagrams = tuple(_diagrams(strip, webs, list(tops.values()), stirrups))
    findings = Findings(checks=tuple(checks), members=members, diagrams=diagrams)
    return Reinforced(strip=strip, spans=spans, piers=list(piers.values()), findings=findings, rated=rated)


def _stirrups_in2_per_in(strip: DesignStrip, stirrups: Sequence[StemStirrups | None]) -> Array:
    """The stirrup area for each inch, Av / s, at every place."""
    steel = np.zeros_like(strip.x_ft)
    for span, ties in enumerate(stirrups):
        if ties:
            in_span = strip.at.span == span
            spacings = stirrup_spacings_in(ties, strip.at.x_ft[in_span], strip.lengths_ft[span])
            steel[in_span] = 2 * BARS[resolved(ties.size)].area_in2 / spacings
    return steel


def _cut_share(member: str, face: TensionFace) -> Iterator[Check]:
    """The check that at most half of the bottom steel is cut off, which also meets LRFD 5.10.8.1.2b."""
    through, *added = (bars.group.area_in2 for bars in face.runs)
    if added:
        clause, share = cite("5.10.8.1.2a", face.strip.job.edition), added[0] / (through + added[0])
        remedy = "Run more of the bars from support to support."
        yield limit(member, "Steel cut at one section", clause, share, MAX_CUT_SHARE, "", "share ≤ 0.5", remedy)


def _values(face: TensionFace) -> dict[str, float | int | str]:
    """The values that are reported of a face, at its greatest moment. A slab's are for each foot of its width."""
    at, effects = int(face.mu_kipft.round(6).argmax()), face.strip.moment
    place = face.index[at]
    moment, area = ("kipft", "in2") if face.strip.has_stirrups else ("kipft_ft", "in2_ft")
    return {
        f"m_dc_{moment}": float(effects.unfactored(load=Load.DC)[place]),
        f"m_dw_{moment}": float(effects.unfactored(load=Load.DW)[place]),
        f"m_ll_im_{moment}": float(effects.live[face.row, place]),
        f"mu_{moment}": face.sign * float(face.mu_kipft[at]),
        f"phi_mn_{moment}": face.sign * float(face.strength[0, at]),
        f"as_{area}": float(face.developed[0][at]),
        "d_in": float(face.developed[1][at]),
    }


def _distribution(strip: DesignStrip, span: int) -> dict[str, float | int | str]:
    """The span and the distribution factors that are reported of a member; for a slab, its strip width."""
    factors = strip.distribution_factors(span, strip.lengths_ft[span])
    of_beam = {"df_moment": factors.for_moment(), "df_shear": factors.for_shear()}
    return {
        "span_ft": strip.lengths_ft[span],
        **(of_beam if strip.has_stirrups else {"strip_in": 12 / factors.moment, "skew_factor": factors.skew_moment}),
    }


def _diagrams(
    strip: DesignStrip, webs: Sequence[CastWeb], tops: Sequence[TensionFace], stirrups: Sequence[StemStirrups | None]
) -> Iterator[Diagram]:
    """The diagrams of moment and of shear against their resistances, along a strip."""
    (first, last), moments = strip.unit, strip.strength_cases[0]
    spans = f"span {last}" if last - first == 1 else f"spans {first + 1} to {last}"
    where = f"{spans}, {strip.name}"
    curves = {"Mu, greatest": moments[0], "phi Mn": np.concatenate([web.faces[0].strength[0] for web in webs])}
    if tops:
        negative = np.zeros_like(strip.x_ft)
        for top in tops:
            negative[top.index] = -top.strength[0]
        curves |= {"Mu, least": moments[1], "phi Mn, negative": negative}
    unit = "kip-ft" if strip.has_stirrups else "kip-ft/ft"
    yield Diagram(title=f"Strength I moment: {where}", unit=unit, x_ft=strip.x_ft, curves=curves)
    if strip.checks_shear:
        shears = [web.shear(ties) for web, ties in zip(webs, stirrups, strict=True)]
        curves = {
            "Vu": np.hstack([check.along.demand for check in shears]),
            "phi Vn": np.hstack([check.along.capacity for check in shears]),
        }
        x_ft = np.concatenate([strip.x_ft[web.index] for web in webs])
        yield Diagram(title=f"Strength I shear: {where}", unit=shears[0].unit, x_ft=x_ft, curves=curves)
