"""Camber, deflection and shortening, on gross sections, in inches."""

from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from spanwright.calc.analysis.beam import deflected
from spanwright.calc.checks import governing
from spanwright.calc.lrfd.losses import AGEING_COEFFICIENT
from spanwright.calc.pretensioned.girder import CheckedSections, PretensionedGirder
from spanwright.calc.pretensioned.member import PretensionedMember
from spanwright.calc.pretensioned.rules import Rules
from spanwright.calc.pretensioned.strand_rules import detailing_check
from spanwright.geometry.frame import Array
from spanwright.model.checks import Check

_CELLS = 100  # along which curvature is integrated
_MIDDLES = (np.arange(_CELLS) + 0.5) / _CELLS


@dataclass(frozen=True, kw_only=True)
class Camber:
    """The camber at midspan, measured over the whole length of the girder, and its shortening."""

    prestress_in: float  # upward, at release
    self_weight_in: float  # downward, at release
    erection_in: float
    shortening_in: float  # of the whole length, from casting to erection

    @property
    def release_in(self) -> float:
        """The net upward camber at transfer."""
        return self.prestress_in - self.self_weight_in


def _multipliers(girder: PretensionedGirder, creep: float) -> tuple[float, float]:
    """The multipliers for erection on the upward and the downward part of the camber at transfer.

    They are the owner's, or else found from the creep and the loss of prestress up to the deck pour.
    """
    rules = girder.member.rules
    if rules.has("analysis.camber_multipliers"):
        upward, downward = rules.numbers("analysis.camber_multipliers")
        return upward, downward
    lost = girder.refined_losses.before_deck_ksi / (rules.fpi_ksi - girder.elastic_ksi)
    return 1 + creep - float(lost) * (1 + AGEING_COEFFICIENT * creep), 1 + creep


def camber_of(girder: PretensionedGirder) -> Camber:
    """The camber of a girder.

    Temporary strands hold the camber down as it grows. Cutting them gives back their elastic part.
    """
    camber = _uncut_camber(girder.as_cast)
    if not girder.temporary:
        return camber
    member, as_cast = girder.member, girder.as_cast
    stress_ksi = member.rules.fpi_ksi - as_cast.elastic_ksi - as_cast.refined_losses.before_deck_ksi
    force_kip, gross = len(girder.temporary) * girder.pattern.area_in2 * stress_ksi, member.shape.gross
    moment = force_kip * (girder.temporary[0].height_in - gross.centroid_in)
    rebound_in = moment * (12 * member.length_ft) ** 2 / (8 * member.ec_ksi * gross.inertia_in4)
    return replace(camber, erection_in=camber.erection_in + float(rebound_in))


@lru_cache(maxsize=16)
def _uncut_camber(girder: PretensionedGirder) -> Camber:
    """The camber of a girder whose pattern has all the strands that act."""
    member, gross = girder.member, girder.member.shape.gross
    rules, length_in, stiffness = member.rules, 12 * member.length_ft, girder.eci_ksi * gross.inertia_in4
    sections = CheckedSections(girder, _MIDDLES * member.length_ft - member.projection_ft)
    force = sections.strands.aps_in2 * (rules.fpi_ksi - girder.elastic_ksi)
    prestress = float(
        deflected(force * (gross.centroid_in - sections.strands.centroid_in) / stiffness, length_in)[_CELLS // 2]
    )
    weight = 5 * member.girder_klf / 12 * length_in**4 / (384 * stiffness)
    if member.dead.solids_kip:
        weight += float(deflected(12 * member.solids_effects(sections.x_ft)[0] / stiffness, length_in)[_CELLS // 2])
    transfer, pour, _ = rules.ages_days
    concrete = rules.ageing(fci_ksi=girder.fci_ksi, volume_to_surface_in=gross.area_in2 / member.shape.perimeter_in)
    strain = float(force.mean()) / (gross.area_in2 * girder.eci_ksi)
    creep = concrete.creep(at_days=pour, loaded_days=transfer)
    strain *= 1 + creep
    upward, downward = _multipliers(girder, creep)
    return Camber(
        prestress_in=prestress,
        self_weight_in=weight,
        erection_in=upward * prestress - downward * weight,
        shortening_in=(strain + concrete.shrinkage(drying_days=pour - transfer)) * length_in,
    )


def _composite_in(member: PretensionedMember) -> float:
    """The factor that turns EI times a deflection, in kip-ft³, into inches on the composite section."""
    return float(1728 / (member.ec_ksi * member.composite.inertia_in4))


def deck_deflections_in(member: PretensionedMember) -> Array:
    """The deflection at the tenth points from the deck and the diaphragms, on the bare girder."""
    moments = 12 * member.deck_effects(_MIDDLES * member.span_ft)[0]
    return deflected(moments / (member.ec_ksi * member.shape.gross.inertia_in4), 12 * member.span_ft)[:: _CELLS // 10]


def barrier_deflections_in(member: PretensionedMember) -> Array:
    """The deflection at the tenth points from the barriers and sidewalks, on the composite girder."""
    return member.dead.barrier_klf * member.loads.uniform_deflection_kipft3 * _composite_in(member)


def upward_camber(rules: Rules, camber: Camber, deflection_in: float) -> Check:
    """The check that the girder does not sag once its dead loads have deflected it."""
    clause, formula = rules.source("limits.upward_camber"), "dead load deflection <= camber at erection"
    remedy = "Add strands, or use a deeper section."
    return detailing_check("Final camber", clause, deflection_in, camber.erection_in, "in", formula, remedy, "0.5L")


def live_deflection(member: PretensionedMember) -> Check:
    """The check of deflection under live load, with all the girders deflecting alike. LRFD 2.5.2.6.2."""
    ratio, lane_in = (
        member.rules.number("limits.live_deflection"),
        member.loads.live_deflection_kipft3 * _composite_in(member),
    )
    return governing(
        name="Live load deflection",
        clause=member.rules.source("limits.live_deflection"),
        locations=("0.5L",),
        demand=member.deflection_lanes * lane_in,
        capacity=12 * member.span_ft / ratio,
        unit="in",
        formula=f"(m lanes / girders) x deflection under one lane <= L / {ratio:g}",
        working="{:.3f} x {:.2f} <= {:.0f} / {:g}",
        terms=(member.deflection_lanes, lane_in, 12 * member.span_ft, ratio),
        remedy="Use a deeper section, or more girders.",
    )
