"""Sets the boxes out, and describes each as a member. They are designed as girders that touch."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from math import ceil

import numpy as np

from spanwright.calc.deck.section import deck_section
from spanwright.calc.distribution import DistributionFactors
from spanwright.calc.exhibits import Derivation
from spanwright.calc.job import Job
from spanwright.calc.lrfd import box_distribution as tables
from spanwright.calc.precast.framing import PrecastFraming
from spanwright.calc.pretensioned.member import PretensionedMember
from spanwright.calc.pretensioned.rules import Rules
from spanwright.calc.section import shape_of
from spanwright.calc.superstructures.adjacent_box.fit import box_section, joint_in, refuse_unsupported
from spanwright.calc.superstructures.adjacent_box.shares import BoxShares
from spanwright.design.fields import resolved
from spanwright.design.superstructures.adjacent_box import AdjacentBox
from spanwright.design.superstructures.precast import GirderDesign
from spanwright.design.superstructures.prestressed_girder import PrestressedGirder
from spanwright.errors import refusal
from spanwright.geometry.frame import Array
from spanwright.geometry.girder_lines import GirderLine
from spanwright.standards.sections import GirderSection

_SHORTEST_VOID_FT = 1.0


class BoxRules(Rules):
    """The rules for girders, but for those that the standard gives again under `box`."""

    def full_key(self, key: str) -> str:
        own = f"box.girder.{key}"
        return own if own in self.job.standard.rules else super().full_key(key)


def flanges_in(section: GirderSection) -> tuple[float, float]:
    """Thickness of the bottom one and of the top one."""
    heights = [y for _, y in section.void_in]
    return min(heights), section.depth_in - max(heights)


@dataclass(frozen=True, eq=False)
class BoxFraming(PrecastFraming):
    """`box` has its joint, topping section, distribution, solid end and tendon spacing stated."""

    box: AdjacentBox

    @property
    def end_width_ft(self) -> float:
        return 0.0  # the ends follow the skew

    @property
    def overhang_in(self) -> float:
        """Of the topping, past each fascia."""
        boxes_in = 12 * self.spec.spacing_ft * self.spec.girders - resolved(self.box.joint_in)
        return (12 * self.job.layout.width_ft - boxes_in) / 2

    @property
    def edge_drop_in(self) -> float:
        """An overhang that has bars in it comes down beside the box, to cover them."""
        standard = self.job.standard
        has_bars = self.overhang_in > standard.quantity("cover.superstructure", "in") / 2
        return standard.quantity("box.topping.edge_drop", "in") if has_bars else 0.0

    @cached_property
    def torsion_in4(self) -> float:
        section, (bottom, top) = self.section, flanges_in(self.section)
        return tables.torsion_constant_in4(
            width_in=section.bottom_width_in,
            depth_in=section.depth_in,
            web_in=section.web_width_in / 2,
            top_in=top,
            bottom_in=bottom,
        )

    def tendons_ft(self, span: int) -> Array:
        """From the start end of each box. WBM 19.3.9."""
        length, first = self.lines[span][0].length_ft, self.job.standard.quantity("box.tendons.from_end", "ft")
        spaces = ceil(length / 2 / resolved(self.box.tendons.spacing_ft) - 1e-9)
        return np.array([first, *np.linspace(length / 4, 3 * length / 4, spaces + 1), length - first])

    def voids_ft(self, span: int) -> Array:
        """From and to of each void, from the start end. A void too short to form is left solid."""
        length, solid = self.lines[span][0].length_ft, resolved(self.box.solid_end_ft)
        inner, half = self.tendons_ft(span)[1:-1], self.job.standard.quantity("box.diaphragm", "ft") / 2
        voids = np.column_stack([np.append(0.0, inner + half), np.append(inner - half, length)])
        voids = voids.clip(solid, max(solid, length - solid))
        return voids[voids[:, 1] - voids[:, 0] >= _SHORTEST_VOID_FT]

    def _solids_kip(self, line: GirderLine, weight_kcf: float) -> tuple[tuple[float, float], ...]:
        """The solid ends and the diaphragms, each at its middle."""
        blocks = np.concatenate([[0.0], self.voids_ft(line.span).ravel(), [line.length_ft]]).reshape(-1, 2)
        klf = shape_of(self.section.void_in).gross.area_in2 / 144 * weight_kcf
        count = ceil(np.diff(blocks).max() / resolved(self.box.solid_end_ft) - 1e-9)  # of parts, for a longer block
        parts = [(a + (n + 0.5) * (b - a) / count, (b - a) / count) for a, b in blocks.tolist() for n in range(count)]
        return tuple((round(at - line.projections_ft[0], 4), round(klf * length, 6)) for at, length in parts)

    def deck_klf(self, line: GirderLine, haunch_in: float) -> float:
        """The topping, its depth over the camber, and the grout of the keys."""
        section, pitch_in = self.section, 12 * self.spec.spacing_ft
        keys_in2 = self.bays(line) * (pitch_in * section.depth_in - shape_of(section.outline_in).gross.area_in2)
        topping_in2 = 12 * self.tributary_ft[line.span, line.index] * resolved(self.spec.deck.thickness_in)
        if self.bays(line) < 1:
            topping_in2 += self.overhang_in * (haunch_in + self.edge_drop_in)
        return float(topping_in2 + pitch_in * haunch_in + keys_in2) / 144 * self.job.concrete_kcf

    def member(self, line: GirderLine, design: GirderDesign) -> PretensionedMember:
        member = super().member(line, design)
        solids = self._solids_kip(line, design.concrete.weight_kcf or self.job.concrete_kcf)
        return replace(member, dead=replace(member.dead, solids_kip=solids))

    def _factors(
        self, line: GirderLine, member: PretensionedMember
    ) -> tuple[DistributionFactors, DistributionFactors, DistributionFactors]:
        factors = self._shares(line, member).factors
        return factors, factors, factors

    def distribution(self, line: GirderLine, member: PretensionedMember) -> Derivation:
        return self._shares(line, member).derivation(line.member)

    def _shares(self, line: GirderLine, member: PretensionedMember) -> BoxShares:
        section, across = self.section, self.cross_sections[line.span]
        (left, right), offset = across.curbs_ft, across.girders_ft[line.index]
        de_ft = (right - offset if line.index else offset - left) - (
            section.bottom_width_in - section.web_width_in / 2
        ) / 24
        return BoxShares(
            section=section,
            boxes=self.spec.girders,
            lanes=self.job.lanes,
            l_ft=member.span_ft,
            i_in4=member.shape.gross.inertia_in4,
            j_in4=self.torsion_in4,
            hinged_ft=None if self.box.distribution == "unit" else (self.spec.spacing_ft, self.job.layout.width_ft),
            de_ft=de_ft if across.is_exterior(line.index) else None,
            skew_deg=max(line.skews_deg),
            reduce_for_skew=self.rules.flag("analysis.skew_reduces_moment"),
        )


def box_framings(job: Job, box: AdjacentBox) -> Iterator[BoxFraming]:
    """With each distance from the end of a box to its bearing."""
    refuse_unsupported(job, box)
    standard, rules, section = job.standard, BoxRules(job), box_section(job, box.section)
    topping = {f"{name}_in": standard.quantity(f"box.topping.{name}", "in") for name in ("thickness", "bottom_cover")}
    box = box.replace(
        joint_in=joint_in(job, box, section),
        deck=deck_section(job, box.deck.with_defaults(**topping)),
        tendons=box.tendons.with_defaults(spacing_ft=standard.quantity("box.tendons.spacing", "ft")),
    ).with_defaults(
        distribution=standard.text("box.distribution"), solid_end_ft=standard.quantity("box.solid_end", "ft")
    )
    shared = {name: value for name, value in box if name in PrestressedGirder.model_fields and name != "type"}
    pitch_ft = (section.bottom_width_in + resolved(box.joint_in)) / 12
    spec = PrestressedGirder(type="prestressed-girder", spacing_ft=pitch_ft, joints=(), diaphragms=0, **shared)
    for distance in [box.end_to_bearing_in] if box.end_to_bearing_in else rules.numbers("framing.end_to_bearing", "in"):
        framing = BoxFraming(rules, spec.replace(end_to_bearing_in=distance), section, box)
        if min(lines[0].span_ft for lines in framing.lines) < 20:
            message = "Adjacent boxes under 20 ft between bearings are outside LRFD Table 4.6.2.2.3a-1."
            raise refusal("layout.spans", message, 'Lengthen the span, or use type = "slab".')
        yield framing
