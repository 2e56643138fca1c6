"""What a girder has left for live load, for its rating."""

from collections.abc import Iterator, Sequence

import numpy as np

from spanwright.calc.places import Places
from spanwright.calc.pretensioned.girder import PretensionedGirder
from spanwright.calc.pretensioned.member import PretensionedEffects
from spanwright.calc.pretensioned.service import Service
from spanwright.calc.pretensioned.shear import RATING_STEP, PrestressedWeb, Shear
from spanwright.calc.pretensioned.top_steel import NegativeMoment
from spanwright.calc.rating import RatedVehicle, Reserve
from spanwright.calc.section import Values
from spanwright.geometry.frame import Array

_HIGHEST_LOAD_FACTOR = 16.0


def _moment_reserve(
    actions: PretensionedEffects, sign: int, resistance_kipft: Array, vehicles: Sequence[RatedVehicle]
) -> Reserve:
    row, per_lane = int(sign < 0), actions.per_lane(actions.member.loads.vehicle_moments)
    lanes = [actions.moment_lanes(one_truck=one_truck)[row] for one_truck in (False, True)]
    return Reserve(
        effect="flexure" if sign > 0 else "negative flexure",
        at=Places(actions.x_ft / actions.member.span_ft),
        spare=resistance_kipft - sign * actions.strength_dc(0, sign),
        wearing=sign * actions.strength_dw(0, sign),
        design=sign * actions.live_moment[row],
        vehicles=[sign * lanes[one.one_truck] * moments[row] for one, moments in zip(vehicles, per_lane, strict=True)],
    )


def _shear_reserves(shear: Shear, steel: Values, vehicles: Sequence[RatedVehicle]) -> Iterator[Reserve]:
    """Shear resistance falls as load rises, so it is taken at the multiple of HL-93 that just uses it up."""
    dc, dw, live = (part[1] for part in shear.loads)
    signs = np.array([[1], [-1], [1], [-1]])
    factor, step = np.zeros_like(dc), _HIGHEST_LOAD_FACTOR
    while step > RATING_STEP:
        step /= 2
        web = PrestressedWeb(shear, factor + step, worn=False)
        factor += step * (signs * web.forces[1] <= web.resistance_kip(steel))
    resistance = np.minimum(
        *(PrestressedWeb(shear, factor + more, worn=False).resistance_kip(steel) for more in (0.0, step))
    )
    resistance = np.maximum(resistance, signs * (dc + factor * live) * (factor > 0))
    actions = shear.cuts.actions
    per_lane = actions.per_lane(shear.member.loads.vehicle_shears)
    for row, sign in enumerate((1, -1)):
        yield Reserve(
            effect="shear",
            at=shear.cuts.places,
            spare=resistance[row] - sign * dc[row],
            wearing=sign * dw[row],
            design=sign * live[row],
            vehicles=[
                sign * actions.shear_lanes(one_truck=one.one_truck) * shears[row]
                for one, shears in zip(vehicles, per_lane, strict=True)
            ],
        )


def _service_reserve(girder: PretensionedGirder) -> Reserve:
    """MBE 6A.5.4.1."""
    cuts, member, service = girder.cuts, girder.member, Service(girder.cuts)
    barrier, wearing = (cuts.composite_ksi(0.0, part[0]) for part in (cuts.actions.barrier, cuts.actions.wearing))
    return Reserve(
        effect="III tension",
        at=cuts.places,
        spare=member.rules.service_tension_ksi(member.fc_ksi) + service.bare_ksi[1] - cuts.unearned_ksi + barrier,
        wearing=np.maximum(-wearing, 0),
        design=-service.service3_parts_ksi[2],
        service_factors={"inventory": member.rules.service3_live},
    )


def reserves(
    shear: Shear,
    steel: Values,
    negative_moment: NegativeMoment | None,
    vehicles: Sequence[RatedVehicle],
    system_factor: float,
) -> list[Reserve]:
    """`steel` is Av / s at each of the shear's sections."""
    girder = shear.cuts.girder
    resistance = np.where(girder.cuts.on_strands, system_factor * girder.cuts.flexure.mr_kipft, np.inf)
    found = [_moment_reserve(girder.cuts.actions, 1, resistance, vehicles)]
    if negative_moment:
        found.append(_moment_reserve(negative_moment.actions, -1, system_factor * negative_moment.mr_kipft, vehicles))
    return [*found, *_shear_reserves(shear, steel, vehicles), _service_reserve(girder)]
