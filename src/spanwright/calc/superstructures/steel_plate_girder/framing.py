"""Sets steel girders out, and gives each its share of the deck and the loads."""

from dataclasses import dataclass
from functools import cached_property
from math import radians, tan

import numpy as np

from spanwright.calc import bearings
from spanwright.calc.deck.design import design_deck
from spanwright.calc.deck.section import deck_section
from spanwright.calc.deck.slab import DeckFraming
from spanwright.calc.distribution import LoadedSection
from spanwright.calc.findings import Findings
from spanwright.calc.job import Job
from spanwright.calc.joints import moving_ft, place_joints, units_between
from spanwright.calc.lrfd import steel
from spanwright.calc.lrfd.reinforced import modular_ratio
from spanwright.calc.seals import modular_gain
from spanwright.design.fields import resolved
from spanwright.design.superstructures.steel_plate_girder import SteelPlateGirder
from spanwright.errors import refusal
from spanwright.geometry.frame import Array
from spanwright.geometry.framing import ContinuousUnit, FramingPlan, set_out_girders
from spanwright.geometry.girder_lines import GirderForm, GirderLine
from spanwright.standards.standard import Standard
from spanwright.units.parse import quantity
from spanwright.units.rounding import round_up

SOLE_MARGIN_IN = 1.0  # of a sole plate past its pad
STRUT_INSET_IN = 6.0  # from a flange to the middle of a cross frame's strut
MIN_WEB_IN = 36.0


def sizes(standard: Standard, key: str, unit: str = "in") -> list[float]:
    """A rule that is a list of quantities; empty where the standard has none."""
    return [quantity(value, unit) for value in standard.rule(key).value] if standard.has(key) else []


@dataclass(frozen=True, eq=False)
class SteelFraming:
    """`spec` has its deck, depths, joints and fasteners stated."""

    job: Job
    spec: SteelPlateGirder

    @property
    def standard(self) -> Standard:
        return self.job.standard

    @property
    def fy_ksi(self) -> float:
        return resolved(self.spec.fy_ksi)

    @cached_property
    def fu_ksi(self) -> float:
        return float(
            max(fu for fy, fu in self.standard.rule("steel.tensile_strengths").value if fy <= self.fy_ksi + 0.5)
        )

    @property
    def depth_in(self) -> float:
        return resolved(self.spec.web_depth_in)

    @property
    def frame_depth_in(self) -> float:
        """Between the struts of a cross frame."""
        return self.depth_in - 2 * STRUT_INSET_IN

    @property
    def slab_in(self) -> float:
        return resolved(self.spec.deck.thickness_in) - resolved(self.spec.deck.sacrificial_in)

    @cached_property
    def n(self) -> float:
        exact = modular_ratio(fc_ksi=resolved(self.spec.deck.fc_ksi), edition=self.job.edition)
        return round_up(exact) if self.standard.flag("steel.analysis.whole_modular_ratio") else exact

    @cached_property
    def units(self) -> tuple[ContinuousUnit, ...]:
        units = units_between(self.job, resolved(self.spec.joints))
        return units if self.spec.continuous else tuple((span, span + 1) for span in range(units[-1][1]))

    @property
    def skew_deg(self) -> float:
        return self.job.layout.supports[0].skew_deg

    @cached_property
    def stagger_ft(self) -> float:
        """From the middle of a square cross frame to where it meets the girder on its left; 0 where they are skewed."""
        if abs(self.skew_deg) <= self.standard.number("steel.cross_frames.skewed_limit"):
            return 0.0
        return round(self.spec.spacing_ft / 2 * tan(radians(self.skew_deg)), 4)

    @cached_property
    def offsets_ft(self) -> Array:
        return np.array([line.offsets_ft[0] for line in self.lines[0]])

    @property
    def overhang_ft(self) -> float:
        return float(self.offsets_ft[0] - self.job.layout.edges_ft[0])

    @cached_property
    def plan(self) -> FramingPlan:
        form = GirderForm(
            end_to_bearing_ft=resolved(self.spec.end_to_bearing_in) / 12,
            end_width_ft=self.standard.quantity("steel.framing.end_width", "ft"),
            pier_clear_ft=self.standard.quantity("girder.framing.joint_clear", "ft"),
            is_one_piece=True,
        )
        return set_out_girders(
            self.job.layout, self.units, form, girders=self.spec.girders, spacing_ft=self.spec.spacing_ft
        )

    @property
    def lines(self) -> tuple[tuple[GirderLine, ...], ...]:
        return self.plan.lines

    @cached_property
    def cross_section(self) -> LoadedSection:
        offsets = tuple(self.offsets_ft.round(4).tolist())
        return LoadedSection(girders_ft=offsets, curbs_ft=self.job.layout.curbs_ft, lanes=self.job.lanes)

    def is_exterior(self, girder: int) -> bool:
        return self.cross_section.is_exterior(girder)

    def like(self, girder: int) -> int:
        """The first girder that is loaded and braced as this one is."""
        return 1 if not self.is_exterior(girder) else girder if self.stagger_ft else 0

    @cached_property
    def distinct(self) -> list[int]:
        return sorted({self.like(girder) for girder in range(self.spec.girders)})

    def width_ft(self, girder: int) -> float:
        """Of deck on a girder, which is also its effective width. LRFD 4.6.2.6.1."""
        return self.spec.spacing_ft / 2 + self.overhang_ft if self.is_exterior(girder) else self.spec.spacing_ft

    def deck_klf(self, girder: int) -> float:
        """The slab and its forms."""
        slab_ksf = resolved(self.spec.deck.thickness_in) / 12 * self.job.concrete_kcf
        open_ft = (self.spec.spacing_ft - 1) / (2 if self.is_exterior(girder) else 1)
        return slab_ksf * self.width_ft(girder) + open_ft * self.standard.quantity("girder.framing.form_weight", "ksf")

    def superimposed_klf(self, girder: int | None) -> tuple[float, float]:
        """Barriers and surfacing: an equal share (LRFD 4.6.2.2.1), or a given girder's by width if that is more."""
        layout = self.job.layout
        share = max(1 / self.spec.girders, 0.0 if girder is None else self.width_ft(girder) / layout.width_ft)
        wearing_klf = resolved(self.job.design.criteria.wearing_surface_ksf) * layout.roadway_ft
        return 2 * layout.barrier.weight_klf * share, wearing_klf * share

    def min_width_in(self, side: str) -> float:
        deep = sizes(self.standard, "steel.plates.deep_web")
        if side == "top" and deep and self.depth_in > deep[0]:
            return deep[1]
        return self.standard.quantity("steel.plates.least_width", "in")


def set_out(job: Job, spec: SteelPlateGirder) -> tuple[SteelFraming, Findings]:
    """With the findings of the deck, which is designed for the narrowest flange that it could have."""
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
    if abs(nearest - resolved(spec.bolt_diameter_in)) > 0.02:
        choices = ", ".join(job.design.notation.inches(size) for size in steel.BOLT_TENSION_KIP)
        raise refusal("superstructure.bolt_diameter", "There is no such bolt.", f"Choose from: {choices}.")
    framing = SteelFraming(job, spec.replace(bolt_diameter_in=nearest))
    framing = SteelFraming(job, framing.spec.with_defaults(web_depth_in=_web_depth_in(framing)))
    narrowest = min([framing.min_width_in("top"), *(p.width_in for one in spec.sections for p in one.top)])
    if 12 * framing.overhang_ft < narrowest / 2:
        message = "The exterior girders are not under the deck."
        raise refusal("superstructure.spacing", message, "Use fewer girders, or space them closer.")
    if min(span[0].span_ft for span in framing.lines) < 4 * framing.depth_in / 12:
        message = "A span is under four times the depth of the web, and so is not a beam."
        raise refusal("superstructure.web_depth", message, "Use a shallower web.")
    under = DeckFraming(
        spacing_ft=spec.spacing_ft,
        girders=spec.girders,
        overhang_ft=framing.overhang_ft,
        top_width_in=narrowest,
        web_width_in=0.0,
        skew_deg=abs(framing.skew_deg),
        steel=True,
    )
    deck, findings = design_deck(job, spec.deck, under)
    return SteelFraming(job, framing.spec.replace(deck=deck)), findings


def _web_depth_in(framing: SteelFraming) -> float:
    standard, spans = framing.standard, framing.job.layout.spans_ft
    simple, continuous = standard.rule("steel.framing.span_to_web").value
    needed = max(12 * max(spans[a:b]) / (continuous if b - a > 1 else simple) for a, b in framing.units)
    return round_up(max(needed, MIN_WEB_IN), standard.quantity("steel.plates.depth_step", "in"))


def _with_joints(job: Job, spec: SteelPlateGirder) -> SteelPlateGirder:
    """The girder ends are as short as leaves room for a pad to take the deck's movement."""
    strain, given = bearings.thermal_strain(job, "steel"), spec.end_to_bearing_in
    reaches = {
        end: bearings.reach_ft(job, room_in=2 * (end - SOLE_MARGIN_IN), thermal_strain=strain, shortening_strain=0.0)
        for end in ([given] if given else sizes(job.standard, "steel.framing.end_to_bearing"))
    }
    if spec.joints is None and spec.continuous:
        longest = job.standard.quantity("steel.framing.longest_unit", "ft")
        at_bearing, at_joint = max(reaches.values())
        at_joint *= modular_gain(job)  # continuity is worth a modular joint
        spec = spec.replace(
            joints=place_joints(job, longest_ft=longest, at_bearing_ft=at_bearing, at_joint_ft=at_joint)
        )
    spec = spec.with_defaults(joints=())
    moving = max(max(moving_ft(job, unit)) for unit in SteelFraming(job, spec).units)
    return spec.with_defaults(
        end_to_bearing_in=next((end for end in reaches if reaches[end][0] >= moving), max(reaches))
    )


def _refuse_unsupported(job: Job, spec: SteelPlateGirder) -> None:
    layout, standard = job.layout, job.standard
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
        ("spans", [one.span for one in spec.spans]),
        ("sections", [one.number for one in spec.sections]),
        ("continuity", [one.support for one in spec.continuity]),
    ):
        if len(set(numbers)) < len(numbers):
            raise refusal(f"superstructure.{key}", "Two entries have the same number.", "Keep one of the two.")
