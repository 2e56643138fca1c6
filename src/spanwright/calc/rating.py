"""Load and resistance factor rating of a new bridge. MBE Section 6A."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from spanwright.calc.analysis.effects import Effects, Stage, envelope_row
from spanwright.calc.analysis.rated_vehicles import RatedVehicle, rated_vehicles
from spanwright.calc.findings import Findings
from spanwright.calc.job import Job
from spanwright.calc.lrfd.load_factors import DESIGN_LOAD_RATING, SERVICE_I, STRENGTH_I, STRENGTH_II, Load
from spanwright.calc.rating_text import plan_text
from spanwright.calc.section import Values
from spanwright.geometry.frame import Array
from spanwright.model.checks import MAX_RATIO, Check, Rating

HL93 = "HL-93"
_NO_LIVE_LOAD = 1e-6  # an effect below this is rounding, and is not rated


@dataclass(frozen=True, eq=False, kw_only=True)
class Reserve:
    """The terms of the rating equation for one force effect, at places along a member. MBE Eq. 6A.4.2.1-1.

    Every term is positive toward the limit.
    """

    effect: str  # "flexure"
    at: Sequence[str]
    capacity_less_dc: Array  # the factored resistance, less the factored DC
    factored_dw: Array  # the future wearing surface
    hl93: Array  # on this member, unfactored
    vehicles: Sequence[Array] = ()  # each of `rated_vehicles` on this member
    service_factors: Mapping[str, float] | None = None  # at a service limit: of live load, for each level that it rates

    @classmethod
    def of(
        cls,
        effects: Effects,
        sign: int,
        *,
        effect: str,
        at: Sequence[str],
        capacity: Values,
        unit_stresses: Mapping[Stage, Values] | None = None,
        service_factors: Mapping[str, float] | None = None,
    ) -> "Reserve":
        """What a capacity leaves for live load, against the extreme of this sign of a member's effects.

        The capacity is a force effect, or else a stress. Then `unit_stresses` are those from a unit of the effect on
        each stage that counts. With `service_factors` the permanent loads are unfactored.
        """
        limit_state = STRENGTH_I if service_factors is None else SERVICE_I
        scales = unit_stresses or dict.fromkeys(Stage, sign)

        def permanent(load: Load) -> Values:
            return sum(
                scale * effects.factored_permanent(limit_state, sign, load=load, stage=stage)
                for stage, scale in scales.items()
            )

        row, live_scale = envelope_row(sign), scales[Stage.SHORT_TERM]
        return cls(
            effect=effect,
            at=at,
            capacity_less_dc=capacity - permanent(Load.DC),
            factored_dw=permanent(Load.DW),
            hl93=live_scale * effects.live[row],
            vehicles=[live_scale * envelope[row] for envelope in effects.vehicles],
            service_factors=service_factors,
        )

    def only(self, chosen: np.ndarray, at: Sequence[str]) -> "Reserve":
        """The same reserve at the places that the mask `chosen` picks, whose names are `at`."""
        return replace(
            self,
            at=at,
            capacity_less_dc=self.capacity_less_dc[chosen],
            factored_dw=self.factored_dw[chosen],
            hl93=self.hl93[chosen],
            vehicles=[vehicle[chosen] for vehicle in self.vehicles],
        )

    def minimum(self, live: Array, *, with_future_wearing_surface: bool = False) -> tuple[float, int]:
        """The least rating factor for a factored live load, and the index of its place."""
        for_live = self.capacity_less_dc - self.factored_dw if with_future_wearing_surface else self.capacity_less_dc
        factors = np.divide(for_live, live, out=np.full_like(for_live, MAX_RATIO), where=live > _NO_LIVE_LOAD)
        index = int(factors.round(9).argmin())
        return min(max(float(factors[index]), 0.0), MAX_RATIO), index


class LeastRating(NamedTuple):
    """A member's least rating for one vehicle, and the reserve that gives it."""

    rating: Rating
    reserve: Reserve


@dataclass(frozen=True, eq=False, kw_only=True)
class RatedMember:
    """A member with the reserves of every force effect for which it is rated."""

    name: str
    reserves: Sequence[Reserve]
    interior: bool = True

    def design_rating(self, level: str) -> LeastRating:
        """Its rating for HL-93 at the "inventory" or the "operating" level."""
        cases = self._cases(level, STRENGTH_I.name, DESIGN_LOAD_RATING[level])
        loaded = [(reserve, state, factor * reserve.hl93) for reserve, state, factor in cases]
        return self._least(loaded, HL93, level, 0.0, with_future_wearing_surface=False)

    def vehicle_rating(
        self, index: int, rated: RatedVehicle, *, with_future_wearing_surface: bool = False
    ) -> LeastRating:
        """Its rating for the vehicle `rated`, which is at `index` among the rated vehicles."""
        strength, vehicle = STRENGTH_II if rated.level == "permit" else STRENGTH_I, rated.vehicle
        cases = self._cases(rated.level, strength.name, rated.load_factor)
        loaded = [(reserve, state, factor * reserve.vehicles[index]) for reserve, state, factor in cases]
        return self._least(loaded, vehicle.name, rated.level, vehicle.gross_kip, with_future_wearing_surface)

    def _cases(self, level: str, strength: str, load_factor: float) -> Iterator[tuple[Reserve, str, float]]:
        """The reserves that rate a level, each with its limit state and live load factor."""
        for reserve in self.reserves:
            if reserve.service_factors is None:
                yield reserve, strength, load_factor
            elif level in reserve.service_factors:
                yield reserve, "Service", reserve.service_factors[level]

    def _least(
        self,
        cases: Sequence[tuple[Reserve, str, Array]],
        vehicle: str,
        level: str,
        gross_kip: float,
        with_future_wearing_surface: bool,
    ) -> LeastRating:
        """The least rating among reserves, each given with its limit state and its factored live load."""
        results = [
            (*reserve.minimum(live, with_future_wearing_surface=with_future_wearing_surface), reserve, state)
            for reserve, state, live in cases
        ]
        factor, index, reserve, state = min(results, key=lambda result: round(result[0], 9))
        governed_by = f"{state} {reserve.effect} at {reserve.at[index]}"
        rating = Rating(
            vehicle=vehicle, level=level, factor=factor, member=self.name, governed_by=governed_by, gross_kip=gross_kip
        )
        return LeastRating(rating, reserve)


def _lowest(ratings: Sequence[LeastRating]) -> LeastRating:
    """The rating with the least factor; of those that are equal, the first."""
    return min(ratings, key=lambda least: round(least.rating.factor, 9))


def rate(job: Job, members: Sequence[RatedMember]) -> tuple[tuple[Rating, ...], Findings]:
    """The bridge's ratings without the future wearing surface, and the findings that go with them.

    Members that share their reserves are rated once.
    """
    standard = job.standard
    distinct = list({id(member.reserves): member for member in reversed(members)}.values())[::-1]
    design_ratings = {
        id(member.reserves): [member.design_rating(level) for level in DESIGN_LOAD_RATING] for member in distinct
    }
    ratings = [_lowest(column).rating for column in zip(*design_ratings.values(), strict=True)]
    ratings = [replace(rating, plan_text=plan_text(job, rating)) for rating in ratings]
    checks = []
    for index, rated in enumerate(rated_vehicles(job)):
        is_owners_permit = rated.level == "permit" and rated.of_standard
        chosen = distinct
        if is_owners_permit and standard.flag("rating.permit_interior_only"):
            chosen = [member for member in distinct if member.interior] or distinct
        rating = _lowest([member.vehicle_rating(index, rated) for member in chosen]).rating
        ratings.append(replace(rating, plan_text=plan_text(job, rating)) if is_owners_permit else rating)
        if is_owners_permit and standard.has("rating.permit_minimum"):
            surfaced = _lowest(
                [member.vehicle_rating(index, rated, with_future_wearing_surface=True) for member in chosen]
            )
            checks.append(_permit_check(job, surfaced, rated))
    values = {
        member.name: {f"rf_{rating.level}": rating.factor for rating, _ in design_ratings[id(member.reserves)]}
        for member in members
    }
    assumption = "Ratings are of the bridge as built: no future wearing surface, and a condition factor of 1.0."
    return tuple(ratings), Findings(checks=tuple(checks), members=values, assumptions=(assumption,))


def _permit_check(job: Job, least: LeastRating, rated: RatedVehicle) -> Check:
    """The check that the bridge carries the weight of permit vehicle that the standard requires."""
    (rating, reserve), required = least, job.standard.number("rating.permit_minimum")
    dc, dw = (STRENGTH_II.permanent(load).maximum for load in (Load.DC, Load.DW))
    strength = f"(C - {dc:g} DC - {dw:g} DW) / ({rated.load_factor:.2f} (LL + IM))"
    service = "(fR - DC - DW) / (factor (LL + IM))"
    return Check(
        member=rating.member,
        name=f"{rating.vehicle} capacity",
        clause=job.standard.source("rating.permit_minimum"),
        location=rating.governed_by,
        demand=required * rating.gross_kip,
        capacity=rating.factor * rating.gross_kip,
        unit="kip",
        formula=f"required weight <= W {strength if reserve.service_factors is None else service}",
        working=f"{required * rating.gross_kip:.0f} <= {rating.gross_kip:.0f} x {rating.factor:.2f}",
        remedy="Strengthen the member for the effect named, or bring the girders closer together.",
    )
