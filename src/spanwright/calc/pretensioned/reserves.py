"""What a girder has left for live load, for its rating."""

from collections.abc import Iterator, Sequence

import numpy as np

from spanwright.calc.analysis.rated_vehicles import RatedVehicle
from spanwright.calc.places import Places
from spanwright.calc.pretensioned.girder import PretensionedGirder
from spanwright.calc.pretensioned.member import PretensionedEffects
from spanwright.calc.pretensioned.service import Service
from spanwright.calc.pretensioned.shear import RATING_STEP, PrestressedWeb, Shear
from spanwright.calc.pretensioned.top_steel import NegativeMoment
from spanwright.calc.rating import Reserve
from spanwright.calc.section import Values
from spanwright.geometry.frame import Array

_HIGHEST_LOAD_FACTOR = 16.0


def _moment_reserve(
    effects: PretensionedEffects, sign: int, resistance_kipft: Array, vehicles: Sequence[RatedVehicle]
) -> Reserve:
    row, per_lane = int(sign < 0), effects.per_lane(effects.member.loads.vehicle_moments_kipft)
    lanes = [effects.moment_lanes(one_truck=one_truck)[row] for one_truck in (False, True)]
    return Reserve(
        effect="flexure" if sign > 0 else "negative flexure",
        at=Places(effects.x_ft / effects.member.span_ft),
        spare=resistance_kipft - sign * effects.strength_dc(0, sign),
        wearing=sign * effects.strength_dw(0, sign),
        design=sign * effects.live_moment[row],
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
    effects = shear.sections.effects
    per_lane = effects.per_lane(shear.member.loads.vehicle_shears_kip)
    for row, sign in enumerate((1, -1)):
        yield Reserve(
            effect="shear",
            at=shear.sections.places,
            spare=resistance[row] - sign * dc[row],
            wearing=sign * dw[row],
            design=sign * live[row],
            vehicles=[
                sign * effects.shear_lanes(one_truck=one.one_truck) * shears[row]
                for one, shears in zip(vehicles, per_lane, strict=True)
            ],
        )


def _service_reserve(girder: PretensionedGirder) -> Reserve:
    """MBE 6A.5.4.1."""
    sections, member, service = girder.sections, girder.member, Service(girder.sections)
    barrier, wearing = (
        sections.composite_ksi(0.0, part[0]) for part in (sections.effects.barrier, sections.effects.wearing)
    )
    return Reserve(
        effect="III tension",
        at=sections.places,
        spare=member.rules.service_tension_ksi(member.fc_ksi) + service.bare_ksi[1] - sections.unearned_ksi + barrier,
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
    girder = shear.sections.girder
    resistance = np.where(girder.sections.on_strands, system_factor * girder.sections.flexure.mr_kipft, np.inf)
    found = [_moment_reserve(girder.sections.effects, 1, resistance, vehicles)]
    if negative_moment:
        found.append(_moment_reserve(negative_moment.effects, -1, system_factor * negative_moment.mr_kipft, vehicles))
    return [*found, *_shear_reserves(shear, steel, vehicles), _service_reserve(girder)]
