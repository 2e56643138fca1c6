"""Footing loads: the forces from above, with the weight, earth and water that act on the footing itself."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from spanwright.calc.analysis.frame import SectionForces
from spanwright.calc.foundations.footings.members import SupportedMembers
from spanwright.calc.foundations.load_cases import FootingLoadFactors, FoundationLoads, FrameRestraint, LoadCases
from spanwright.calc.foundations.site import FoundationSite
from spanwright.calc.lrfd.loads import WATER_KCF
from spanwright.geometry.frame import Array

Number = float | Array

# Weights on P, |Mx|, My, |Hx| and Hy. A case with the greatest sum by any row may govern a footing of some
# proportions: the first rows press or lift a corner, and the rest slide it. They steer the search only.
_GOVERNING_WEIGHTS = np.array(
    [
        *((p, mx, my, 0, 0) for p, mx, my in product((-1, 1), (0.03, 0.3), (-0.6, -0.15, 0.15, 0.6))),
        *((p, 0, 0, hx, hy) for p, hx, hy in product((-0.3, 0), (0.2, 2), (-1, 1))),
    ]
)


class FootingSize(NamedTuple):
    """The size of one footing; or, as columns of numbers, of many."""

    length_ft: Number
    width_ft: Number
    thickness_ft: float
    y_ft: Number  # of its centre


class WeightBand(NamedTuple):
    """A downward pressure over the length of a footing, between two values of y."""

    low_ft: Number
    high_ft: Number
    ksf: Array  # in each case


@dataclass(frozen=True, eq=False, kw_only=True)
class FootingLoads:
    """The load cases of one limit state on one footing.

    Separate footings are all made alike, so the loads on each of them are listed as further cases on one.
    """

    site: FoundationSite
    members: SupportedMembers
    x_ft: Array  # of the members on this footing, from its centre
    name: Callable[[int], str]
    forces: SectionForces  # case by member, at the top of the footing and about y = 0
    member_twist_kipft: Array
    factors: FootingLoadFactors
    ground_ft: Array  # the elevation of the ground in each case, before scour or after it
    extreme: NDArray[np.bool_]  # whether each case is an extreme event
    stream_ksf: tuple[float, float]
    shift_kip: Array | None = None  # case by line across the footing: what its bending adds to the rigid reactions

    @cached_property
    def _total_forces(self) -> SectionForces:
        return SectionForces(*(force.sum(axis=1) for force in self.forces))

    def weights(self, size: FootingSize) -> list[WeightBand]:
        """The factored weight of the footing less its buoyancy, and of the soil and surcharge on it."""
        ground, factors, top_ft = self.site.ground, self.factors, self.members.base_ft
        low, high = size.y_ft - size.width_ft / 2, size.y_ft + size.width_ft / 2
        cover_ft = np.maximum(0.0, self.ground_ft - top_ft)
        submerged_ft = np.clip(ground.high_water_ft - top_ft + size.thickness_ft, 0, size.thickness_ft + cover_ft)
        concrete_ksf = factors.dc * self.site.basis.concrete_kcf * size.thickness_ft
        concrete_ksf = concrete_ksf - factors.buoyancy * WATER_KCF * submerged_ft
        backfill = ground.backfill
        if not backfill:
            return [WeightBand(low, high, concrete_ksf + factors.ev * ground.soil_kcf * cover_ft)]

        faces, fill_ft = self.members.y_ft, backfill.top_ft - top_ft
        surcharge_ksf = ground.soil_kcf * backfill.surcharge_ft(fill_ft)
        heel_ksf = factors.ev * ground.soil_kcf * fill_ft + factors.ls_vertical * surcharge_ksf
        mid_toe_ft = (faces[1] + high if backfill.toe_side > 0 else faces[0] + low) / 2
        toe_ksf = factors.ev * ground.soil_kcf * np.clip(ground.elevation_ft(mid_toe_ft) - top_ft, 0.0, cover_ft)
        low_ksf, high_ksf = (heel_ksf, toe_ksf) if backfill.toe_side > 0 else (toe_ksf, heel_ksf)
        return [
            WeightBand(low, high, concrete_ksf),
            WeightBand(low, faces[0], low_ksf),
            WeightBand(faces[1], high, high_ksf),
        ]

    def weight_klf(self, size: FootingSize) -> Array:
        """The sum of `weights` on each foot of the footing's length."""
        return np.asarray(sum(ksf * (high - low) for low, high, ksf in self.weights(size)))

    def backfill_thrust(self, size: FootingSize) -> tuple[Number, Number]:
        """The force of any backfill on the edge of the heel, and its moment about the underside."""
        backfill = self.site.ground.backfill
        if not backfill:
            return 0.0, 0.0
        depth_ft = backfill.top_ft - self.members.base_ft
        earth, surcharge = backfill.thrusts(depth_ft, depth_ft + size.thickness_ft)
        klf = self.factors.eh * earth.klf + self.factors.ls * surcharge.klf
        force_kip = backfill.toe_side * klf * size.length_ft
        return force_kip, force_kip * size.thickness_ft / 2

    def stream_thrust(self, size: FootingSize) -> tuple[Number, Number, Number]:
        """The stream's force in x and in y on the footing and piles above the bed, and its height over the underside.

        Debris is taken to close the gaps between the piles.
        """
        if not any(self.stream_ksf):
            return 0.0, 0.0, 0.0
        wet_top_ft = min(self.members.base_ft, self.site.ground.high_water_ft)
        wet_ft = np.maximum(0.0, wet_top_ft - self.ground_ft)
        factored_ft = self.factors.stream * wet_ft
        height_ft = np.maximum(0.0, wet_top_ft - wet_ft / 2 - self.members.base_ft + size.thickness_ft)
        nose_ksf, side_ksf = self.stream_ksf
        return nose_ksf * size.width_ft * factored_ft, side_ksf * size.length_ft * factored_ft, height_ft

    def resultant(self, size: FootingSize) -> SectionForces:
        """The sum of all the loads in each case, about the centre of the underside."""
        p, hx, hy, mx, my = self._total_forces.lower(size.thickness_ft)
        mx, my = mx + self.forces.p @ self.x_ft, my - p * size.y_ft
        for low, high, ksf in self.weights(size):
            weight_kip = ksf * (high - low) * size.length_ft
            p, my = p + weight_kip, my + weight_kip * ((low + high) / 2 - size.y_ft)
        earth_kip, earth_kipft = self.backfill_thrust(size)
        nose_kip, side_kip, height_ft = self.stream_thrust(size)
        return SectionForces(
            p=p,
            hx=hx + nose_kip,
            hy=hy + earth_kip + side_kip,
            mx=mx + nose_kip * height_ft,
            my=my + earth_kipft + side_kip * height_ft,
        )

    def twist_kipft(self, size: FootingSize) -> Array:
        """The moment in plan about the centre of the footing, from x toward y."""
        return np.asarray(self.member_twist_kipft + self.forces.hy @ self.x_ft + self._total_forces.hx * size.y_ft)

    def likely_worst(self, size: FootingSize) -> "FootingLoads":
        """The few cases that govern footings of any proportions, for screening plans before one is checked in full."""
        p, hx, hy, mx, my = self.resultant(size)
        scores = np.column_stack([p, np.abs(mx), my, np.abs(hx), hy]) @ _GOVERNING_WEIGHTS.T
        cases = np.unique(
            [
                np.where(self.extreme[:, None] == is_extreme, scores, -np.inf).argmax(axis=0)
                for is_extreme in np.unique(self.extreme)
            ]
        )
        return self.only(cases)

    def only(self, cases: NDArray[np.intp]) -> "FootingLoads":
        """These of its cases, on a rigid footing."""
        return replace(
            self,
            name=lambda case: self.name(int(cases[case])),
            forces=SectionForces(*(force[cases] for force in self.forces)),
            member_twist_kipft=self.member_twist_kipft[cases],
            factors=FootingLoadFactors(*(factor[cases] for factor in self.factors)),
            ground_ft=self.ground_ft[cases],
            extreme=self.extreme[cases],
            shift_kip=None,
        )


@dataclass(frozen=True, eq=False)
class LimitStateLoads:
    """The loads on one footing in each limit state."""

    strength: FootingLoads  # with any extreme event, for which the concrete keeps its strength factors
    service: FootingLoads
    fatigue: FootingLoads  # only the range between its cases counts
    restraint: FrameRestraint | None

    @property
    def states(self) -> tuple[FootingLoads, FootingLoads, FootingLoads]:
        """Strength, service and fatigue, in that order."""
        return self.strength, self.service, self.fatigue


def footing_loads(
    site: FoundationSite,
    members: SupportedMembers,
    loads: FoundationLoads,
    scour_elevation_ft: float | None,
    *,
    separate: bool,
) -> LimitStateLoads:
    """Every case with the ground as built, and again after any scour. `separate` gives each column its own footing."""
    grounds_ft = sorted({site.ground.finished_ft, site.ground.after_scour_ft(scour_elevation_ft)}, reverse=True)
    footings = len(members.x_ft) if separate else 1

    def gathered(ordinary: LoadCases, extreme: LoadCases | None, grounds_ft: list[float]) -> FootingLoads:
        given = [ordinary, extreme] if extreme else [ordinary]
        # Only a footing that is wholly buried is spared the dynamic allowance. LRFD 3.6.2.1
        sets = [
            cases if ground_ft >= members.base_ft else cases.if_exposed or cases
            for ground_ft in grounds_ft
            for cases in given
        ]
        ordinary_count, count = len(ordinary.twist_kipft), sum(len(cases.twist_kipft) for cases in given)

        def name(case: int) -> str:
            row, footing = divmod(case, footings)
            is_scoured, number = divmod(row, count)
            text = given[0].name(number) if number < ordinary_count else given[1].name(number - ordinary_count)
            if footings > 1:
                text = f"footing {footing + 1}, {text}"
            return f"{text}, with the soil scoured away" if is_scoured else text

        def on_each_footing(*values: Array) -> Array:
            return np.concatenate(values).repeat(footings)

        forces = [np.vstack(force) for force in zip(*(cases.forces for cases in sets), strict=True)]
        return FootingLoads(
            site=site,
            members=members,
            x_ft=np.zeros(1) if separate else members.x_ft - members.x_ft.mean(),
            name=name,
            forces=SectionForces(*(force.reshape(-1, 1) if separate else force for force in forces)),
            member_twist_kipft=on_each_footing(*(cases.twist_kipft for cases in sets)),
            factors=FootingLoadFactors(*map(on_each_footing, *(cases.factors for cases in sets))),
            ground_ft=np.repeat(grounds_ft, count * footings),
            extreme=np.tile(np.arange(count) >= ordinary_count, len(grounds_ft)).repeat(footings),
            stream_ksf=loads.stream_ksf,
        )

    service = gathered(loads.service, None, grounds_ft)
    # One case alone has no range, and so stands for no fatigue load.
    fatigue = gathered(loads.fatigue, None, grounds_ft[:1]) if loads.fatigue else service.only(np.arange(1))
    return LimitStateLoads(gathered(loads.strength, loads.extreme, grounds_ft), service, fatigue, loads.restraint)
