"""Sets steel girders out, and gives each its share of the deck and the loads."""

from dataclasses import dataclass, replace
from functools import cached_property
from math import radians, tan

import numpy as np

from spanwright.calc.bearings.movement import DeckStrains, max_expansion_lengths, thermal_strain
from spanwright.calc.deck.design import design_deck
from spanwright.calc.deck.framing import DeckFraming
from spanwright.calc.deck.section import deck_section
from spanwright.calc.distribution import LoadedSection
from spanwright.calc.findings import Findings
from spanwright.calc.job import Job
from spanwright.calc.joints import longest_expansion_ft, place_joints, units_between
from spanwright.calc.load_sharing import GirderLoads, LoadSharing
from spanwright.calc.lrfd import steel
from spanwright.calc.lrfd.reinforced import modular_ratio
from spanwright.calc.seals import modular_gain
from spanwright.design.fields import resolved
from spanwright.design.superstructures.steel import SteelGirderTable
from spanwright.errors import refusal
from spanwright.geometry.framing import ContinuousUnit, FramingPlan, set_out_girders
from spanwright.geometry.girder_lines import GirderForm, GirderLine
from spanwright.standards.standard import Standard
from spanwright.units.parse import quantity
from spanwright.units.rounding import round_up

SOLE_MARGIN_IN = 1.0  # of a sole plate past its pad: usual practice
STRUT_INSET_IN = 6.0  # from a flange to the middle of a cross frame's strut
MIN_WEB_IN = 36.0  # the shallowest web that the design chooses: usual practice
_MIN_SPAN_OVER_DEPTH = 4  # under which a girder is too deep for beam theory: usual practice
_FLANGE_FOR_FORMS_FT = 1.0  # the width of top flange that is taken for the forms, before the plates are chosen
_BOLT_TOLERANCE_IN = 0.02  # within which a stated diameter, perhaps in millimetres, is a standard bolt
_FY_TOLERANCE_KSI = 0.5  # within which a stated yield strength, perhaps in MPa, is that of a grade
_DIGITS = 4  # of a foot
_METHOD = "The analysis of steel girders as one line"


def sizes(standard: Standard, key: str, unit: str = "in") -> list[float]:
    """The quantities that a rule lists; none where the standard has no such rule."""
    return [quantity(value, unit) for value in standard.rule(key).value] if standard.has(key) else []


@dataclass(frozen=True, eq=False)
class SteelFraming:
    """Parallel, evenly spaced steel girders under a deck of constant section, so that every span is loaded alike.

    `spec` has its deck, depths, joints and fasteners stated.
    """

    job: Job
    spec: SteelGirderTable

    @property
    def standard(self) -> Standard:
        return self.job.standard

    @property
    def fy_ksi(self) -> float:
        """The yield strength of every plate."""
        return resolved(self.spec.fy_ksi)

    @cached_property
    def fu_ksi(self) -> float:
        """The tensile strength of the strongest grade whose yield strength the plates reach."""
        return float(
            max(
                fu
                for fy, fu in self.standard.rule("steel.tensile_strengths").value
                if fy <= self.fy_ksi + _FY_TOLERANCE_KSI
            )
        )

    @property
    def depth_in(self) -> float:
        """The depth of the web."""
        return resolved(self.spec.web_depth_in)

    @property
    def frame_depth_in(self) -> float:
        """The distance between the struts of a cross frame."""
        return self.depth_in - 2 * STRUT_INSET_IN

    @property
    def slab_in(self) -> float:
        """The structural thickness of the deck."""
        return resolved(self.spec.deck.thickness_in) - resolved(self.spec.deck.sacrificial_in)

    @cached_property
    def n(self) -> float:
        """The short-term modular ratio of the steel to the deck."""
        exact = modular_ratio(fc_ksi=resolved(self.spec.deck.fc_ksi), edition=self.job.edition)
        return round_up(exact) if self.standard.flag("steel.analysis.whole_modular_ratio") else exact

    @cached_property
    def units(self) -> tuple[ContinuousUnit, ...]:
        """The lengths of deck between joints."""
        return units_between(self.job, resolved(self.spec.joints), continuous=self.spec.continuous)

    @property
    def skew_deg(self) -> float:
        """The skew of every support."""
        return self.job.layout.supports[0].skew_deg

    @cached_property
    def plan(self) -> FramingPlan:
        """Where each girder lies. Over a continuous pier it has one bearing, on the centreline."""
        return self.sharing.plan

    @cached_property
    def sharing(self) -> LoadSharing:
        """The loads on each girder, which are the same for all the trial depths and plates of one bridge."""
        spec, standard = self.spec, self.standard
        form = GirderForm(
            end_to_bearing_ft=resolved(spec.end_to_bearing_in) / 12,
            end_width_ft=standard.quantity("steel.framing.end_width", "ft"),
            pier_clear_ft=standard.quantity("girder.framing.joint_clear", "ft"),
            is_one_piece=True,
        )

        def set_out() -> LoadSharing:
            plan = set_out_girders(self.job.layout, self.units, form, girders=spec.girders, spacing_ft=spec.spacing_ft)
            return LoadSharing(self.job, plan)

        return self.job.remembered((form, self.units, spec.girders, spec.spacing_ft), set_out)

    @property
    def lines(self) -> tuple[tuple[GirderLine, ...], ...]:
        """The girder lines of each span, from the left."""
        return self.plan.lines

    @property
    def girder_count(self) -> int:
        """The number of girders in every span."""
        return len(self.lines[0])

    @cached_property
    def spacing_ft(self) -> float:
        """The spacing in every bay."""
        return self.plan.common_spacing_ft(_METHOD)

    @cached_property
    def stagger_ft(self) -> float:
        """The distance along the bridge from the middle of a square cross frame to its end on the left girder.

        It is 0 where the frames follow the skew.
        """
        if abs(self.skew_deg) <= self.standard.number("steel.cross_frames.skewed_limit"):
            return 0.0
        return round(self.spacing_ft / 2 * tan(radians(self.skew_deg)), _DIGITS)

    @cached_property
    def overhangs_ft(self) -> tuple[float, float]:
        """The distances from the left and the right girder out to the edge of the deck."""
        left_ft, right_ft = self.plan.overhangs_ft(0).max(axis=1).tolist()
        return left_ft, right_ft

    @cached_property
    def loaded_section(self) -> LoadedSection:
        """The girders and the roadway, for the distribution factors."""
        section = self.sharing.loaded_section(0)
        return replace(section, girders_ft=tuple(np.round(section.girders_ft, _DIGITS).tolist()))

    def is_exterior(self, girder: int) -> bool:
        """Whether a girder, counted from 0 at the left, is one of the two outermost."""
        return self.plan.is_exterior(self.lines[0][girder])

    @cached_property
    def like_girders(self) -> dict[int, list[int]]:
        """The groups of girders that are loaded and braced alike, each under its first girder, which is checked.

        Staggered cross frames meet the two exterior girders at different places, so those are then never alike.
        """
        groups = [[line.index for line in group] for group in self.sharing.like_girders(0)]
        if self.stagger_ft:
            exterior = [[index] for group in groups for index in group if self.is_exterior(index)]
            groups = exterior + [group for group in groups if not self.is_exterior(group[0])]
        return {group[0]: group for group in sorted(groups)}

    def loads(self, girder: int) -> GirderLoads:
        """What a girder carries, in every span."""
        return self.sharing.of(self.lines[0][girder])

    def deck_klf(self, girder: int) -> float:
        """The weight of the slab and its forms on a girder."""
        slab_ksf, loads = resolved(self.spec.deck.thickness_in) / 12 * self.job.concrete_kcf, self.loads(girder)
        forms_ksf = self.standard.quantity("girder.framing.form_weight", "ksf")
        return slab_ksf * loads.tributary_ft + loads.formed_ft(_FLANGE_FOR_FORMS_FT) * forms_ksf

    def superimposed_klf(self, girder: int) -> tuple[float, float]:
        """The weights of barriers and of wearing surface that a girder is designed for."""
        loads = self.loads(girder).for_design
        return loads.barriers_klf, loads.wearing_klf

    def min_width_in(self, side: str) -> float:
        """The narrowest "top" or "bottom" flange that the standard allows with this web."""
        deep = sizes(self.standard, "steel.plates.deep_web")
        if side == "top" and deep and self.depth_in > deep[0]:
            return deep[1]
        return self.standard.quantity("steel.plates.least_width", "in")


def set_out(job: Job, spec: SteelGirderTable) -> tuple[SteelFraming, Findings]:
    """The framing with its defaults stated, and the findings of its deck, designed for the narrowest top flange."""
    _refuse_unsupported(job, spec)
    standard = job.standard
    spec = _with_joints(job, spec.replace(deck=deck_section(job, spec.deck, spacing_ft=spec.spacing_ft)))
    spec = spec.with_defaults(
        fy_ksi=standard.quantity("steel.fy", "ksi"),
        haunch_in=standard.quantity("steel.framing.haunch", "in"),
        bolt_diameter_in=standard.quantity("steel.bolts.diameter", "in"),
        faying_surface=standard.text("steel.bolts.surface"),
    )
    nearest = min(steel.BOLT_TENSION_KIP, key=lambda size: abs(size - resolved(spec.bolt_diameter_in)))
    if abs(nearest - resolved(spec.bolt_diameter_in)) > _BOLT_TOLERANCE_IN:
        choices = ", ".join(job.design.notation.inches(size) for size in steel.BOLT_TENSION_KIP)
        raise refusal("superstructure.bolt_diameter", "There is no such bolt.", f"Choose from: {choices}.")
    framing = SteelFraming(job, spec.replace(bolt_diameter_in=nearest))
    framing = SteelFraming(job, framing.spec.with_defaults(web_depth_in=_web_depth_in(framing)))
    narrowest_in = min(
        [framing.min_width_in("top"), *(plate.width_in for piece in spec.sections for plate in piece.top)]
    )
    if 12 * min(framing.overhangs_ft) < narrowest_in / 2:
        message = "The exterior girders are not under the deck."
        raise refusal("superstructure.spacing", message, "Use fewer girders, or space them closer.")
    if min(lines[0].span_ft for lines in framing.lines) < _MIN_SPAN_OVER_DEPTH * framing.depth_in / 12:
        message = "A span is under four times the depth of the web, and so is not a beam."
        raise refusal("superstructure.web_depth", message, "Use a shallower web.")
    deck_framing = DeckFraming.on_girders(framing.plan, top_width_in=narrowest_in, web_width_in=0.0, steel=True)
    deck, findings = design_deck(job, spec.deck, deck_framing)
    return SteelFraming(job, framing.spec.replace(deck=deck)), findings


def steel_strains(job: Job) -> DeckStrains:
    """The strains that move steel girders on their bearings."""
    return DeckStrains(thermal_strain(job, "steel"), 0.0)


def _web_depth_in(framing: SteelFraming) -> float:
    """The depth of web that the standard's ratios of span to depth give for the longest span."""
    standard, spans_ft = framing.standard, framing.job.layout.spans_ft
    simple, continuous = standard.rule("steel.framing.span_to_web").value
    needed_in = max(
        12 * max(spans_ft[first:last]) / (continuous if last - first > 1 else simple) for first, last in framing.units
    )
    return round_up(max(needed_in, MIN_WEB_IN), standard.quantity("steel.plates.depth_step", "in"))


def _with_joints(job: Job, spec: SteelGirderTable) -> SteelGirderTable:
    """The table with its joints stated, and the shortest girder ends that suit a pad for the deck's movement."""
    ends_in = (
        [spec.end_to_bearing_in] if spec.end_to_bearing_in else sizes(job.standard, "steel.framing.end_to_bearing")
    )
    limits = {
        end_in: max_expansion_lengths(job, steel_strains(job), pad_length_in=2 * (end_in - SOLE_MARGIN_IN))
        for end_in in ends_in
    }
    if spec.joints is None and spec.continuous:
        longest_ft, limit = job.standard.quantity("steel.framing.longest_unit", "ft"), max(limits.values())
        limit = limit._replace(at_joint_ft=limit.at_joint_ft * modular_gain(job))  # continuity is worth a modular joint
        spec = spec.replace(joints=place_joints(job, longest_unit_ft=longest_ft, max_expansion=limit))
    spec = spec.with_defaults(joints=())
    expansion_ft = longest_expansion_ft(job, SteelFraming(job, spec).units)
    long_enough = (end_in for end_in in ends_in if limits[end_in].at_pad_ft >= expansion_ft)
    return spec.with_defaults(end_to_bearing_in=next(long_enough, max(ends_in)))


def _refuse_unsupported(job: Job, spec: SteelGirderTable) -> None:
    """Refuses what a line analysis cannot cover, and tables that repeat a number."""
    layout, standard = job.layout, job.standard
    layout.cross_section.prismatic(_METHOD)
    if layout.max_curvature:
        remedy = 'Put the bridge on a tangent, or use "prestressed-girder", whose girders are chords.'
        raise refusal("superstructure.type", "Curved steel girders are not supported.", remedy)
    skews = [support.skew_deg for support in layout.supports]
    if np.ptp(skews) > 1e-6:
        message = "Steel girders on supports that are not parallel are not supported."
        raise refusal("layout.skew", message, "Give every support the same skew.")
    if abs(skews[0]) > (maximum := standard.number("steel.analysis.greatest_skew")):
        source = standard.source("steel.analysis.greatest_skew")
        message = (
            f"Steel girders skewed over {maximum:g} degrees need a refined analysis, which is not supported ({source})."
        )
        raise refusal("layout.skew", message, "Reduce the skew, or use another type of superstructure.")
    for key, numbers in (
        ("spans", [span.span for span in spec.spans]),
        ("sections", [piece.number for piece in spec.sections]),
        ("continuity", [bars.support for bars in spec.continuity]),
    ):
        if len(set(numbers)) < len(numbers):
            raise refusal(f"superstructure.{key}", "Two entries have the same number.", "Keep one of the two.")
