"""Sets the boxes out, and describes each as a pretensioned member with its share of the topping and the loads."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product
from math import ceil, radians

import numpy as np

from spanwright.calc.deck.section import deck_section
from spanwright.calc.exhibits import Derivation
from spanwright.calc.job import Job
from spanwright.calc.joints import units_between
from spanwright.calc.lrfd import box_distribution as tables
from spanwright.calc.precast.framing import GirderFactors, PrecastFraming
from spanwright.calc.pretensioned.member import PretensionedMember
from spanwright.calc.pretensioned.rules import Rules
from spanwright.calc.section import shape_of
from spanwright.calc.superstructures.adjacent_box.distribution import BoxDistribution
from spanwright.calc.superstructures.adjacent_box.fit import box_section, deck_width_ft, joint_in, refuse_unsupported
from spanwright.design.fields import resolved
from spanwright.design.superstructures.adjacent_box import AdjacentBox
from spanwright.design.superstructures.precast import GirderDesign
from spanwright.errors import refusal
from spanwright.geometry.frame import Array
from spanwright.geometry.framing import ContinuousUnit
from spanwright.geometry.girder_lines import GirderLine
from spanwright.standards.sections import GirderSection

_SHORTEST_VOID_FT = 1.0  # that is worth forming: usual practice
_SHORTEST_SPAN_FT = 20  # LRFD Table 4.6.2.2.3a-1


class BoxRules(Rules):
    """The standard's rules for girders, except where it has a rule of the same name under `box.girder`."""

    def full_key(self, key: str) -> str:
        for_boxes = f"box.girder.{key}"
        return for_boxes if for_boxes in self.job.standard.rules else super().full_key(key)


def flanges_in(section: GirderSection) -> tuple[float, float]:
    """The thicknesses of a box's bottom flange and of its top flange."""
    heights = [y for _, y in section.void_in]
    return min(heights), section.depth_in - max(heights)


@dataclass(frozen=True, eq=False)
class BoxFraming(PrecastFraming):
    """Boxes side by side. `spec` also has its joint, distribution, solid end and tendon spacing stated."""

    spec: AdjacentBox

    @cached_property
    def units(self) -> tuple[ContinuousUnit, ...]:
        return units_between(self.job, (), continuous=False)

    @property
    def stated_spacing_ft(self) -> float:
        """The width of a box and a joint."""
        return (self.section.bottom_width_in + resolved(self.spec.joint_in)) / 12

    @property
    def end_width_ft(self) -> float:
        return 0.0  # the ends follow the skew

    @property
    def skew(self) -> float:
        """The skew of every support, in radians and unsigned."""
        return radians(self.lines[0][0].skews_deg[0])

    @property
    def overhang_in(self) -> float:
        """The projection of the topping past each fascia."""
        boxes_in = 12 * self.stated_spacing_ft * self.spec.girders - resolved(self.spec.joint_in)
        return (12 * deck_width_ft(self.job) - boxes_in) / 2

    @property
    def edge_drop_in(self) -> float:
        """How far the overhang comes down beside the box to cover its bars; 0 where it is too short to have any."""
        standard = self.job.standard
        has_bars = self.overhang_in > standard.quantity("cover.superstructure", "in") / 2
        return standard.quantity("box.topping.edge_drop", "in") if has_bars else 0.0

    @cached_property
    def torsion_in4(self) -> float:
        """J, the St Venant torsion constant of one bare box."""
        section, (bottom_in, top_in) = self.section, flanges_in(self.section)
        return tables.torsion_constant_in4(
            width_in=section.bottom_width_in,
            depth_in=section.depth_in,
            web_in=section.web_width_in / 2,
            top_in=top_in,
            bottom_in=bottom_in,
        )

    def tendons_ft(self, span: int) -> Array:
        """The places of the transverse tendons, from the start end of each box. WBM 19.3.9."""
        length_ft, first_ft = self.lines[span][0].length_ft, self.job.standard.quantity("box.tendons.from_end", "ft")
        spaces = ceil(length_ft / 2 / resolved(self.spec.tendons.spacing_ft) - 1e-9)
        return np.array([first_ft, *np.linspace(length_ft / 4, 3 * length_ft / 4, spaces + 1), length_ft - first_ft])

    def voids_ft(self, span: int) -> Array:
        """A row for each void, with its two ends from the start end of the box. One too short to form is left solid."""
        length_ft, solid_ft = self.lines[span][0].length_ft, resolved(self.spec.solid_end_ft)
        diaphragms_ft, half_ft = self.tendons_ft(span)[1:-1], self.job.standard.quantity("box.diaphragm", "ft") / 2
        voids = np.column_stack(
            [np.append(0.0, diaphragms_ft + half_ft), np.append(diaphragms_ft - half_ft, length_ft)]
        )
        voids = voids.clip(solid_ft, max(solid_ft, length_ft - solid_ft))
        return voids[voids[:, 1] - voids[:, 0] >= _SHORTEST_VOID_FT]

    def _solids_kip(self, line: GirderLine, weight_kcf: float) -> tuple[tuple[float, float], ...]:
        """The solid ends and the diaphragms as point loads: pairs of a distance from the first bearing and a weight.

        Every block is divided into as many parts as keep the longest no longer than a solid end.
        """
        blocks_ft = np.concatenate([[0.0], self.voids_ft(line.span).ravel(), [line.length_ft]]).reshape(-1, 2)
        fill_klf = shape_of(self.section.void_in).gross.area_in2 / 144 * weight_kcf
        count = ceil(np.diff(blocks_ft).max() / resolved(self.spec.solid_end_ft) - 1e-9)
        loads = []
        for (start_ft, end_ft), part in product(blocks_ft.tolist(), range(count)):
            middle_ft = start_ft + (part + 0.5) * (end_ft - start_ft) / count
            loads.append(
                (round(middle_ft - line.projections_ft[0], 4), round(fill_klf * ((end_ft - start_ft) / count), 6))
            )
        return tuple(loads)

    def deck_klf(self, line: GirderLine, haunch_in: float) -> float:
        """The weight of the topping, with its extra depth over the camber, and of the grout in the keys."""
        section, loads, pitch_in = self.section, self.sharing.of(line), 12 * self.stated_spacing_ft
        key_in2 = pitch_in * section.depth_in - shape_of(section.outline_in).gross.area_in2
        topping_in2 = 12 * loads.tributary_ft * resolved(self.spec.deck.thickness_in)
        if self.plan.is_exterior(line):
            topping_in2 += self.overhang_in * (haunch_in + self.edge_drop_in)
        return (
            float(topping_in2 + pitch_in * haunch_in + len(loads.bays_ft) / 2 * key_in2) / 144 * self.job.concrete_kcf
        )

    def member(self, line: GirderLine, design: GirderDesign) -> PretensionedMember:
        member = super().member(line, design)
        solids = self._solids_kip(line, design.concrete.weight_kcf or self.job.concrete_kcf)
        return replace(member, dead=replace(member.dead, solids_kip=solids))

    def distribution_factors(self, line: GirderLine, member: PretensionedMember) -> GirderFactors:
        factors = self._distribution(line, member).factors
        return factors, factors, factors

    def distribution(self, line: GirderLine, member: PretensionedMember) -> Derivation:
        return self._distribution(line, member).derivation(line.member)

    def _distribution(self, line: GirderLine, member: PretensionedMember) -> BoxDistribution:
        section, loaded = self.section, self.sharing.loaded_section(line.span)
        to_outer_web_ft = (section.bottom_width_in - section.web_width_in / 2) / 24
        return BoxDistribution(
            section=section,
            boxes=len(self.lines[line.span]),
            lanes=loaded.lanes,
            l_ft=member.span_ft,
            i_in4=member.shape.gross.inertia_in4,
            j_in4=self.torsion_in4,
            hinged_ft=None if self.spec.distribution == "unit" else (self.stated_spacing_ft, deck_width_ft(self.job)),
            de_ft=loaded.to_curb_ft(line.index) - to_outer_web_ft if self.plan.is_exterior(line) else None,
            skew_deg=max(line.skews_deg),
            reduce_for_skew=self.rules.flag("analysis.skew_reduces_moment"),
        )


def box_framings(job: Job, spec: AdjacentBox) -> Iterator[BoxFraming]:
    """The framing with each distance from the end of a box to its bearing, from the shortest."""
    refuse_unsupported(job, spec)
    standard, rules, section = job.standard, BoxRules(job), box_section(job, spec.section)
    topping = {f"{name}_in": standard.quantity(f"box.topping.{name}", "in") for name in ("thickness", "bottom_cover")}
    spec = spec.replace(
        joint_in=joint_in(job, spec, section),
        deck=deck_section(job, spec.deck.with_defaults(**topping)),
        tendons=spec.tendons.with_defaults(spacing_ft=standard.quantity("box.tendons.spacing", "ft")),
    ).with_defaults(
        distribution=standard.text("box.distribution"), solid_end_ft=standard.quantity("box.solid_end", "ft")
    )
    for end_in in [spec.end_to_bearing_in] if spec.end_to_bearing_in else rules.numbers("framing.end_to_bearing", "in"):
        framing = BoxFraming(rules, spec.replace(end_to_bearing_in=end_in), section)
        if min(line.span_ft for lines in framing.lines for line in lines) < _SHORTEST_SPAN_FT:
            message = (
                f"Adjacent boxes under {_SHORTEST_SPAN_FT} ft between bearings are outside LRFD Table 4.6.2.2.3a-1."
            )
            raise refusal("layout.spans", message, 'Lengthen the span, or use type = "slab".')
        yield framing
