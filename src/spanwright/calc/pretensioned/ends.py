"""The ends of a girder: splitting, confinement, and the tie at a simply supported bearing."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from spanwright.calc.bar_rules import girder_bars
from spanwright.calc.checks import governing
from spanwright.calc.pretensioned.bar_places import bottom_development_in, bottom_heights_in
from spanwright.calc.pretensioned.failure_modes import GirderFailure
from spanwright.calc.pretensioned.girder import PretensionedGirder
from spanwright.calc.pretensioned.shear import PrestressedWeb
from spanwright.calc.pretensioned.strand_rules import detailing_check
from spanwright.calc.section import Values
from spanwright.design.fields import Counted, Spaced
from spanwright.geometry.frame import Array
from spanwright.model.checks import Check
from spanwright.standards.bars import area_in2

_SPLITTING_SHARE, _SPLITTING_KSI = 0.04, 20.0  # LRFD 5.9.4.4.1
MAX_CONFINEMENT_SPACING_IN = 6.0  # LRFD 5.9.4.4.2
_PAD_EDGE_IN = 3.0  # from the bearing's centre to its inside edge, for the shortest pad that is designed


def splitting_kip(girder: PretensionedGirder) -> float:
    """The splitting force at an end: 4% of the force before transfer in the strands that are bonded there."""
    pattern = girder.as_cast.pattern
    bonded = len(pattern.strands) - len(pattern.debonded_ft)
    return _SPLITTING_SHARE * bonded * pattern.area_in2 * girder.member.rules.fpi_ksi


def splitting_steel_in2(girder: PretensionedGirder) -> float:
    """The area of stirrups that the splitting force needs."""
    return splitting_kip(girder) / _SPLITTING_KSI


def end_zone_checks(girder: PretensionedGirder, steel_in2: float, confinement: Spaced) -> Iterator[Check]:
    """The checks of splitting and confinement. `steel_in2` is the stirrup area within h/4 of the end."""
    rules = girder.member.rules
    yield governing(
        name="Splitting",
        clause=rules.cite("5.9.4.4.1"),
        locations=("girder end",),
        demand=splitting_kip(girder),
        capacity=_SPLITTING_KSI * steel_in2,
        unit="kip",
        formula="0.04 Pi <= 20 ksi x As within h/4 of the end",
        working="0.04 x {:.0f} <= 20 x {:.2f}",
        terms=(splitting_kip(girder) / _SPLITTING_SHARE, steel_in2),
        remedy="Use larger or closer stirrups at the end.",
    )
    clause, remedy = rules.cite("5.9.4.4.2"), "Use closer ties."
    yield detailing_check(
        "Confinement spacing",
        clause,
        confinement.spacing_in,
        MAX_CONFINEMENT_SPACING_IN,
        "in",
        "s <= 6 in",
        remedy,
        "girder end",
    )


@dataclass(frozen=True)
class BottomBars:
    """Straight bars from each end of the girder, which start at the cover."""

    bars: Counted
    length_ft: float
    hooks: int = 0  # of a positive moment connection, that lie beside them

    def development_in(self, girder: PretensionedGirder) -> float:
        """The development length of the bars, among the others in the bottom flange."""
        member, count = girder.member, self.bars.count + self.hooks
        return bottom_development_in(
            girder_bars(member.rules.job, member.fc_ksi), member.section, self.bars.size, count
        )

    def force_kip(self, girder: PretensionedGirder, from_end_in: Values) -> Array:
        """The force that the bars can carry at a distance from the girder's end, as far as they are developed."""
        along = from_end_in - girder_bars(girder.member.rules.job, girder.member.fc_ksi).cover_in
        share = np.clip(np.minimum(along, 12 * self.length_ft - along) / self.development_in(girder), 0, 1)
        return share * area_in2(self.bars) * girder.member.rules.fy_ksi


def bearing_tie(web: PrestressedWeb, steel: Values, bars: BottomBars | None) -> Check | None:
    """The check of the longitudinal steel at each simply supported end; None if both ends are continuous.

    It is made where a crack from the bearing's inside edge crosses the steel, for the forces of the critical section.
    LRFD Eq. 5.7.3.5-2.
    """
    sections, member = web.shear.sections, web.shear.member
    ends = [end for end in (0, 1) if not member.loads.continuous[end]]
    if not ends:
        return None
    at = np.array(ends), -np.array(ends)  # the greatest shear at the first section, and the least at the last
    demand, cotangent = web.shear_tension_kip(steel)[at], web.concrete[1][at]
    areas, _, heights, debonded = sections.girder.pattern.groups
    edge_in = 12 * member.projection_ft + _PAD_EDGE_IN
    stresses = sections.developed_ksi(
        edge_in + heights * cotangent, sections.flexure.fps_ksi[at[1]], sections.fpe_ksi[at[1]]
    )
    strands = (areas * stresses * (debonded == 0) * (heights < member.section.depth_in / 3)).sum(axis=0)
    lowest_in = bottom_heights_in(member.section, 1)[0]
    added = bars.force_kip(sections.girder, edge_in + lowest_in * cotangent) if bars else 0.0
    return governing(
        name="Longitudinal tie at the bearing",
        clause=member.rules.cite("5.7.3.5"),
        locations=[f"{end}L" for end in ends],
        demand=demand,
        capacity=strands + added,
        unit="kip",
        formula="(Vu/phi - Vs/2 - Vp) cot(theta) <= Aps fpx + As fs, as far as each is developed",
        working="{:.1f} x {:.2f} <= {:.1f} + {:.1f}, with phi {:g}",
        terms=(demand / cotangent, cotangent, strands, added, web.shear.phi[at[1]]),
        remedy="Add bottom bars or stirrups, debond fewer strands, or move the bearing further from the girder end.",
        mode=GirderFailure.BEARING_TIE,
    )
