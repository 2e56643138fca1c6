"""Ties across the bottom flange of an I-girder, where the web's strut spreads out to the strands at a bearing."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from spanwright.calc.bar_rules import girder_bars
from spanwright.calc.checks import governing
from spanwright.calc.findings import Findings
from spanwright.calc.lrfd.prestressed_shear import flange_tie_kip
from spanwright.calc.pretensioned.ends import MAX_CONFINEMENT_SPACING_IN
from spanwright.calc.pretensioned.failure_modes import GirderFailure
from spanwright.calc.pretensioned.girder import CheckedSections, PretensionedGirder
from spanwright.calc.pretensioned.shear import Shear
from spanwright.calc.pretensioned.strand_rules import detailing_check
from spanwright.calc.search import first_met
from spanwright.design.deck import Bearing
from spanwright.design.fields import Spaced, resolved
from spanwright.errors import refusal
from spanwright.geometry.frame import Array
from spanwright.model.checks import Check
from spanwright.model.precast import GirderResult
from spanwright.standards.bars import BARS, area_in2_per_ft

_FIRST_EDITION = 2024  # that asks for these ties
_CLAUSE = "LRFD (2024) 5.9.4.4.3"
_SIZES, _SPACINGS_IN = (3, 4, 5), (6.0, 4.0, 3.0, 2.0)  # that are designed, by usual practice
_BULB_TOP = 1.25  # the bottom flange ends where it has narrowed to this many web widths


def first_tie_in(result: GirderResult, ties: Spaced) -> float:
    """The distance from the girder's end to the first tie round the strands, which lies beside the first stirrup."""
    return (
        resolved(result.design.stirrups.first_in)
        + (BARS[ties.size].diameter_in + BARS[result.stirrup_sizes[0]].diameter_in) / 2
    )


@dataclass(frozen=True, eq=False)
class FlangeTies:
    """The ties at the two ends of one girder, which are alike. `pads` are those of its start and its end."""

    girder: PretensionedGirder
    result: GirderResult
    pads: Sequence[Bearing]

    @cached_property
    def reaches_in(self) -> Array:
        """The length from each end in which ties count: to a quarter of the depth past its pad."""
        member = self.girder.member
        return (
            12 * member.projection_ft
            + np.array([resolved(pad.length_in) / 2 for pad in self.pads])
            + member.section.depth_in / 4
        )

    def places_in(self, ties: Spaced) -> Array:
        """The distance from an end to each tie."""
        return np.arange(first_tie_in(self.result, ties), self.reaches_in.max() + 1e-6, ties.spacing_in)

    @cached_property
    def _strut(self) -> dict[str, float]:
        """The geometry of the strut, as `flange_tie_kip` takes it.

        It comes from the straight strands that are bonded at the end, and those of them that lie to one side of the
        web.
        """
        member, shape, web_in = self.girder.member, self.girder.member.shape, self.girder.member.section.web_width_in
        hb_in = float(shape.edges_in[np.argmax(shape.widths_in <= _BULB_TOP * web_in)])
        bonded = [s for s in self.girder.pattern.strands if not s.debonded_ft and s.height_in == s.end_height_in]
        outer = [(s.x_in, s.height_in) for s in bonded if s.x_in > web_in / 2 and s.height_in < hb_in]
        xp_in, yp_in = np.mean(outer, axis=0).tolist() if outer else (member.section.bottom_width_in / 2, hb_in / 2)
        return {"outer_share": len(outer) / max(len(bonded), 1), "xp_in": xp_in, "yp_in": yp_in, "hb_in": hb_in}

    @cached_property
    def vu_kip(self) -> Array:
        """The factored shear at each bearing."""
        return Shear(CheckedSections(self.girder, np.array([0.0, self.girder.member.span_ft]))).strength.vu_kip.max(
            axis=0
        )

    def fit_checks(self, ties: Spaced) -> Iterator[Check]:
        """The checks that the ties fit under the strands, and are close enough to confine them."""
        member, pattern = self.girder.member, self.girder.pattern
        under_in = min(strand.height_in for strand in pattern.strands) - pattern.diameter_in / 2
        needed_in = girder_bars(member.rules.job, member.fc_ksi).cover_in + BARS[ties.size].diameter_in
        formula, remedy = "cover + tie <= underside of the strands", "Use smaller flange_ties, closer together."
        yield detailing_check("Flange ties under the strands", "Geometry", needed_in, under_in, "in", formula, remedy)
        clause, remedy = member.rules.cite("5.9.4.4.2"), "Use closer flange_ties."
        yield detailing_check(
            "Flange tie spacing", clause, ties.spacing_in, MAX_CONFINEMENT_SPACING_IN, "in", "s <= 6 in", remedy
        )

    def strength_check(self, ties: Spaced) -> Check:
        """The check of the tie force. Each tie has one leg across the soffit."""
        widths_in, fy_ksi = np.array([resolved(pad.width_in) for pad in self.pads]), self.girder.member.rules.fy_ksi
        counts = (self.places_in(ties) <= self.reaches_in[:, None] + 1e-6).sum(axis=1)
        strut, area_in2 = self._strut, BARS[ties.size].area_in2
        return governing(
            name="Tie across the bottom flange",
            clause=_CLAUSE,
            locations=("0L", "1L"),
            demand=flange_tie_kip(vu_kip=self.vu_kip, bb_in=widths_in, **strut),
            capacity=counts * area_in2 * fy_ksi,
            unit="kip",
            formula="(nf/Nw) (xp/(hb - yp) + (xp - cb)/yp) Vu/phi <= As fy, with cb = (bb/2) (1 - nf/Nw)",
            working="{0:.3f} x ({1:.2f}/({3:.2f} - {2:.2f}) + ({1:.2f} - {4:.2f})/{2:.2f})"
            " x {5:.1f}/0.9 <= {6} x {7:g} x {8:g}",
            terms=(*strut.values(), widths_in / 2 * (1 - strut["outer_share"]), self.vu_kip, counts, area_in2, fy_ksi),
            remedy="Use larger or closer flange_ties, wider pads, or a longer end_to_bearing.",
            mode=GirderFailure.FLANGE_TIE,
        )


def with_flange_ties(
    girders: Sequence[PretensionedGirder], results: Sequence[GirderResult], pads: Sequence[Bearing]
) -> tuple[list[GirderResult], Findings]:
    """One span's girders with their ties: those stated, or from 2024 on the lightest that serve all the rest."""
    member, ends = girders[0].member, [FlangeTies(*pair, pads) for pair in zip(girders, results, strict=True)]
    is_required = member.rules.job.edition >= _FIRST_EDITION and member.section.shape == "I"
    if member.section.shape != "I" and any(result.design.flange_ties for result in results):
        raise refusal("superstructure.designs", "A box has no flange_ties.", "Leave the key out.")
    designed, unstated = None, [end for end in ends if not end.result.design.flange_ties]
    if is_required and unstated:
        choices = [Spaced(size=size, spacing_in=spacing) for size in _SIZES for spacing in _SPACINGS_IN]
        fitting = [ties for ties in choices if all(check.ok for check in unstated[0].fit_checks(ties))]
        ordered = sorted(fitting or choices[:1], key=lambda ties: (ties.spacing_in < 3, area_in2_per_ft(ties)))
        designed = first_met(ordered, lambda ties: (end.strength_check(ties) for end in unstated))
    tied, checks = [], []
    for end in ends:
        result = end.result
        if ties := result.design.flange_ties or designed:
            result = replace(
                result, design=result.design.replace(flange_ties=ties), flange_ties_ft=end.places_in(ties) / 12
            )
            of_girder = [*end.fit_checks(ties), *([end.strength_check(ties)] if is_required else [])]
            checks += [check.reported(result.line.member) for check in of_girder]
        tied.append(result)
    return tied, Findings(checks=tuple(checks))
