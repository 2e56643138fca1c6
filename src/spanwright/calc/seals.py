"""The seal of a deck joint: one gap where that serves, or else a modular joint of several. LRFD 14.5.3.2."""

from math import ceil

from spanwright.calc.bearing_results import JointSeal
from spanwright.calc.findings import Findings
from spanwright.calc.job import Job
from spanwright.model.checks import Check, Component
from spanwright.units.rounding import round_down, round_up

_MODULAR = ("Modular joints: the maker's centre beams and support boxes, and the recesses that hold them.",)
_USUAL_STEP_IN, _FINE_STEP_IN = 0.25, 1 / 16  # to which a joint is set when widened, and when narrowed: usual practice


def joint_member(job: Job, index: int) -> str:
    """The name under which the checks of the joint at a support are listed."""
    return f"{job.layout.supports[index].name} joint"


def modular_gain(job: Job) -> float:
    """The movement that the largest modular joint takes, as a multiple of a single seal's."""
    single, modular = (
        job.standard.quantity(f"joints.greatest_{kind}", "in") - job.standard.quantity(f"joints.least_{kind}", "in")
        for kind in ("opening", "modular_opening")
    )
    gaps = job.standard.number("joints.most_gaps")
    return gaps * modular / single if gaps > 1 else 1.0


def _has_backwall(job: Job, index: int) -> bool:
    support = job.design.supports[index]
    return support.is_abutment and support.has_backwall


def design_seal(job: Job, index: int, length_ft: float, strain: float) -> tuple[JointSeal, Findings]:
    """The seal of the joint at a support, where `length_ft` of deck moves by this strain, and its findings.

    The width that is built is the standard's usual one, made wider if the joint would close too far, or narrower if it
    would open too far.
    """
    standard, movement_in = job.standard, 12 * length_ft * strain
    min_in, max_in = (standard.quantity(f"joints.{name}_opening", "in") for name in ("least", "greatest"))
    gaps, rule, closed_in = 1, "joints.greatest_opening", min_in
    if min_in + movement_in > max_in and (max_gaps := int(standard.number("joints.most_gaps"))) > 1:
        rule = "joints.greatest_modular_opening"
        min_in, max_in = standard.quantity("joints.least_modular_opening", "in"), standard.quantity(rule, "in")
        gaps = min(max_gaps, max(2, ceil(movement_in / (max_in - min_in))))
        closed_in = gaps * min_in + (gaps - 1) * standard.quantity("joints.centre_beam", "in")
    opening_share = standard.number("bearings.setting_share")  # of the movement, that opens it from its setting
    beams_in, widening_in = closed_in - gaps * min_in, opening_share * movement_in
    narrowest_in, widest_in = closed_in + movement_in - widening_in, beams_in + gaps * max_in - widening_in
    usual = "abutment.backwall_gap" if _has_backwall(job, index) else "details.joint.opening"
    wanted_in = max(round_up(narrowest_in, _USUAL_STEP_IN), standard.quantity(usual, "in"))
    setting_in = max(narrowest_in, min(wanted_in, round_down(widest_in, _FINE_STEP_IN)))
    movement = f"{12 * length_ft:.0f} × {strain:.6f}"
    check = Check(
        member=joint_member(job, index),
        name="Joint opening",
        clause=standard.source(rule),
        demand=(setting_in - beams_in + widening_in) / gaps,
        capacity=max_in,
        unit="in",
        formula="(setting - center beams + share × L (γ α ΔT + shortening)) / gaps ≤ Wmax",
        working=f"({setting_in:.3f} - {beams_in:g} + {opening_share:g} × {movement}) / {gaps} ≤ {max_in:g}",
        remedy="Add a deck joint, so that less deck moves at this one.",
    )
    values = {
        "movement_in": movement_in,
        "greatest_opening_in": setting_in + widening_in,
        "setting_in": setting_in,
        "gaps": gaps,
    }
    seal = JointSeal(member=check.member, setting_in=setting_in, movement_in=movement_in, gaps=gaps)
    return seal, Findings(checks=(check,), members={check.member: values}, not_checked=_MODULAR if gaps > 1 else ()).of(
        Component.JOINT
    )
