"""Load and resistance factor rating of a new bridge. MBE Section 6A."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from spanwright.calc.analysis.rated_vehicles import RatedVehicle, rated_vehicles
from spanwright.calc.findings import Findings
from spanwright.calc.job import Job
from spanwright.geometry.frame import Array
from spanwright.model.checks import Check, Rating
from spanwright.units.rounding import round_down

HL93 = "HL-93"
INVENTORY, OPERATING = 1.75, 1.35  # MBE Table 6A.4.2.2-1


def system_factor(*, girders: int, spacing_ft: float) -> float:
    """For flexure. MBE Table 6A.4.2.4-1."""
    return 0.85 if girders == 3 and spacing_ft <= 6 else 0.95 if girders == 4 and spacing_ft <= 4 else 1.0


@dataclass(frozen=True, eq=False, kw_only=True)
class Reserve:
    """What one force effect leaves for live load along a member. Everything is positive toward the limit."""

    effect: str  # "flexure"
    at: Sequence[str]
    spare: Array  # the factored resistance, less the factored DC
    wearing: Array  # the factored future wearing surface
    design: Array  # HL-93 on this member
    vehicles: Sequence[Array] = ()  # each of `rated_vehicles` on this member
    service_factors: Mapping[str, float] | None = None  # at a service limit: of live load, for each level that it rates

    def minimum(self, live: Array, *, worn: bool = False) -> tuple[float, int]:
        """The least rating factor for a factored live load, and where it is. MBE Eq. 6A.4.2.1-1."""
        spare = self.spare - self.wearing * worn
        factors = np.divide(spare, live, out=np.full_like(spare, 99.0), where=live > 1e-6)
        index = int(factors.round(9).argmin())
        return float(np.clip(factors[index], 0.0, 99.0)), index


@dataclass(frozen=True, eq=False, kw_only=True)
class RatedMember:
    name: str
    reserves: Sequence[Reserve]
    interior: bool = True

    def design_rating(self, level: str) -> Rating:
        cases = self._cases(level, "Strength I", INVENTORY if level == "inventory" else OPERATING)
        found = [(one, state, factor * one.design) for one, state, factor in cases]
        return self._minimum(found, HL93, level, worn=False)

    def vehicle_rating(self, index: int, rated: RatedVehicle, *, worn: bool = False) -> Rating:
        cases = self._cases(rated.level, "Strength II" if rated.level == "permit" else "Strength I", rated.load_factor)
        found = [(one, state, factor * one.vehicles[index]) for one, state, factor in cases if one.vehicles]
        rating = self._minimum(found, rated.vehicle.name, rated.level, worn=worn)
        return replace(rating, gross_kip=rated.vehicle.gross_kip)

    def _cases(self, level: str, strength: str, load_factor: float) -> Iterator[tuple[Reserve, str, float]]:
        """The reserves that rate a level, each with its limit state and live load factor."""
        for reserve in self.reserves:
            if reserve.service_factors is None:
                yield reserve, strength, load_factor
            elif level in reserve.service_factors:
                yield reserve, "Service", reserve.service_factors[level]

    def _minimum(self, cases: Sequence[tuple[Reserve, str, Array]], vehicle: str, level: str, *, worn: bool) -> Rating:
        results = [(*reserve.minimum(live, worn=worn), reserve, state) for reserve, state, live in cases]
        factor, index, reserve, state = min(results, key=lambda result: round(result[0], 9))
        governed_by = f"{state} {reserve.effect} at {reserve.at[index]}"
        return Rating(vehicle=vehicle, level=level, factor=factor, member=self.name, governed_by=governed_by)


def _lowest(ratings: Sequence[Rating]) -> Rating:
    return min(ratings, key=lambda rating: round(rating.factor, 9))


def rate(job: Job, members: Sequence[RatedMember]) -> tuple[tuple[Rating, ...], Findings]:
    """The bridge's ratings without the future wearing surface. Members that share their reserves are rated once."""
    standard = job.standard
    distinct = list({id(member.reserves): member for member in reversed(members)}.values())[::-1]
    levels = ("inventory", "operating")
    own = {id(member.reserves): [member.design_rating(level) for level in levels] for member in distinct}
    ratings = [_lowest(column) for column in zip(*own.values(), strict=True)]
    ratings = [replace(rating, plan_text=_plan_text(job, rating)) for rating in ratings]
    checks = []
    for index, rated in enumerate(rated_vehicles(job)):
        is_design_permit = rated.level == "permit" and rated.of_standard
        chosen = distinct
        if is_design_permit and standard.flag("rating.permit_interior_only"):
            chosen = [member for member in distinct if member.interior] or distinct
        rating = _lowest([member.vehicle_rating(index, rated) for member in chosen])
        ratings.append(replace(rating, plan_text=_plan_text(job, rating)) if is_design_permit else rating)
        if is_design_permit and standard.has("rating.permit_minimum"):
            worn = _lowest([member.vehicle_rating(index, rated, worn=True) for member in chosen])
            checks.append(_permit_check(job, worn, rated))
    values = {
        member.name: {f"rf_{rating.level}": rating.factor for rating in own[id(member.reserves)]} for member in members
    }
    assumption = "Ratings are of the bridge as built: no future wearing surface, and a condition factor of 1.0."
    return tuple(ratings), Findings(checks=tuple(checks), members=values, assumptions=(assumption,))


def _plan_text(job: Job, rating: Rating) -> str:
    standard = job.standard
    if not standard.has(f"rating.{rating.level}_text"):
        return ""
    weight = rating.factor * rating.gross_kip
    if rating.gross_kip:
        weight = round_down(weight, standard.quantity("rating.permit_weight_step", "kip"))
        if standard.has("rating.permit_weight_cap"):
            weight = min(weight, standard.quantity("rating.permit_weight_cap", "kip"))
    return standard.text(f"rating.{rating.level}_text").format(
        vehicle=rating.vehicle.upper(),
        factor=f"{round_down(rating.factor, 0.01):.2f}",
        weight=job.design.notation.measure(weight, "kip"),
    )


def _permit_check(job: Job, rating: Rating, rated: RatedVehicle) -> Check:
    required = job.standard.number("rating.permit_minimum")
    strength = f"(C - 1.25 DC - 1.5 DW) / ({rated.load_factor:.2f} (LL + IM))"
    service = "(fR - DC - DW) / (factor (LL + IM))"
    return Check(
        member=rating.member,
        name=f"{rating.vehicle} capacity",
        clause=job.standard.source("rating.permit_minimum"),
        location=rating.governed_by,
        demand=required * rating.gross_kip,
        capacity=rating.factor * rating.gross_kip,
        unit="kip",
        formula=f"required weight <= W {service if rating.governed_by.startswith('Service') else strength}",
        working=f"{required * rating.gross_kip:.0f} <= {rating.gross_kip:.0f} x {rating.factor:.2f}",
        remedy="Strengthen the member for the effect named, or bring the girders closer together.",
    )
