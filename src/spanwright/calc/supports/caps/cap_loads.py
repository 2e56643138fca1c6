"""The forces that a cap is designed for: envelopes along it, its short shear spans, and its bending in plan."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from spanwright.calc.analysis.frame import Response
from spanwright.calc.lrfd.load_factors import fatigue_i
from spanwright.calc.lrfd.loads import FATIGUE_DYNAMIC_ALLOWANCE, TRUCK_KIP
from spanwright.calc.lrfd.reinforced import STRENGTH_PER_EXTREME
from spanwright.calc.supports.abutments import backfill
from spanwright.calc.supports.abutments.wings import WingDesign
from spanwright.calc.supports.caps.shear_spans import ShearSpan, short_shear_spans
from spanwright.calc.supports.context import SupportContext
from spanwright.calc.supports.loads.actions import SEATS, Action, Combinations
from spanwright.calc.supports.loads.lanes import WHEELS_FT, lever_rule_on_seats
from spanwright.geometry.frame import Array
from spanwright.model.supports.shapes import Bearers, CapShape

POSITIVE_MOMENT, NEGATIVE_MOMENT = 1, -1  # which put the bottom of the cap in tension, and the top
_TRUCK_TO_BARRIER_FT = 5.0  # from its centre. LRFD 3.6.1.3.1


@dataclass(frozen=True, kw_only=True)
class PlanBending:
    """The factored moments about the vertical axis of an abutment's body."""

    back_kipft: float  # with tension in the face against the fill: from a wing, and from the fill itself
    front_kipft: float
    wing_thickness_in: float  # the back bars are anchored behind the wings


@dataclass(frozen=True, eq=False, kw_only=True)
class CapLoads:
    """The envelopes of a cap's forces at its sections, as magnitudes. Moments are keyed by their sign."""

    x_ft: Array
    bearers: Bearers
    factored_kipft: dict[int, Array]
    service_kipft: dict[int, Array]
    shear_kip: Array
    torsion_kipft: Array
    fatigue_kipft: tuple[Array, Array]  # the least and the greatest in Fatigue I, signed and with the dead load
    shear_spans: tuple[ShearSpan, ...] = ()  # those short enough for a strut-and-tie model
    in_plan: PlanBending | None = None  # at an abutment


def cap_loads(
    context: SupportContext,
    shape: CapShape,
    bearers: Bearers,
    sections_ft: Array,
    analyses: Sequence[tuple[Response, Combinations]],
    *,
    wings: WingDesign | None = None,
    expansion_in: float = 0.0,
) -> CapLoads:
    """The envelopes over the strength and extreme event cases, and over the service cases, of some analyses.

    `analyses` has the frame with its cases after scour, then any before it. `expansion_in` is how far a jointless end
    of the deck moves into its fill.
    """
    is_off_bearer = ~np.isin(sections_ft, bearers.x_ft)  # over a bearer's centreline only the moment counts
    factored, service, shear, torsion, spans = [], [], [], [], []
    for response, combinations in analyses:
        extreme = wings.struck_in_full(combinations.extreme.exposed) if wings else combinations.extreme.exposed
        cases = np.vstack([combinations.strength.exposed, STRENGTH_PER_EXTREME * extreme])
        factored.append(cases @ response.moment)
        service.append(combinations.service.exposed @ response.moment)
        shear.append(cases @ shear_past_bearers(context, bearers, sections_ft, response.shear) * is_off_bearer)
        torsion.append(cases @ response.torsion * is_off_bearer)
        spans += short_shear_spans(
            context,
            shape,
            bearers,
            sections_ft,
            cases=cases,
            moment_kipft=factored[-1],
            shear_kip=shear[-1],
            tops=response.tops,
        )
    return CapLoads(
        x_ft=sections_ft,
        bearers=bearers,
        factored_kipft=_envelopes(factored),
        service_kipft=_envelopes(service),
        shear_kip=np.maximum(*_envelopes(shear).values()),
        torsion_kipft=np.maximum(*_envelopes(torsion).values()),
        fatigue_kipft=_fatigue_kipft(context, analyses[0][0].moment),
        shear_spans=tuple(spans),
        in_plan=_plan_bending(context, shape, bearers, wings, expansion_in) if wings else None,
    )


def _envelopes(effects: Sequence[Array]) -> dict[int, Array]:
    """The greatest magnitude of each sign at each section, over some arrays that are by case and section."""
    greatest = np.max([effect.max(axis=0) for effect in effects], axis=0)
    least = np.min([effect.min(axis=0) for effect in effects], axis=0)
    return {POSITIVE_MOMENT: greatest.clip(0), NEGATIVE_MOMENT: (-least).clip(0)}


def shear_past_bearers(context: SupportContext, bearers: Bearers, sections_ft: Array, shear: Array) -> Array:
    """The shear under a unit of each action, with a bearing that lies across a bearer's face spread over its length."""
    x_ft, half_ft = context.seats_ft[:, 0], context.bearing_halves_ft[:, 0]
    to_face_ft = np.abs(np.abs(x_ft[:, None] - bearers.x_ft) - bearers.half_ft[0]).min(axis=1)
    astride = np.flatnonzero(to_face_ft < half_ft)
    past_ft = sections_ft - x_ft[astride, None]
    spread = shear.copy()
    spread[SEATS + astride] += (past_ft > 0) - np.clip(0.5 + past_ft / (2 * half_ft[astride, None]), 0, 1)
    return spread


@lru_cache(maxsize=8)
def _truck_on_seats(context: SupportContext) -> Array:
    """The fraction of one truck's reaction on each seat, with a row for the truck at about each foot of the deck."""
    (left_ft, right_ft), seats = context.deck_section.faces_ft, context.reactions.seats
    travel_ft = max(0.0, right_ft - left_ft - 2 * _TRUCK_TO_BARRIER_FT)
    centres_ft = (left_ft + right_ft) / 2 + np.linspace(-travel_ft / 2, travel_ft / 2, 1 + round(travel_ft))
    return lever_rule_on_seats(seats, centres_ft[:, None] + WHEELS_FT) / len({seat.span for seat in seats})


def _fatigue_kipft(context: SupportContext, unit_moments: Array) -> tuple[Array, Array]:
    """The least and the greatest moment at each section in Fatigue I, with one truck anywhere across the deck.

    The reaction of the fatigue truck is bounded by that of the axles of HL-93, and by a truck's weight.
    """
    live, seats = context.reactions.live, context.reactions.seats
    dead_kip = np.array([seat.dc_kip + seat.dw_kip for seat in seats])
    dead_kipft = unit_moments[Action.DC] + dead_kip @ unit_moments[SEATS:]
    reactions_kip = np.array([min(live.axles_kip, TRUCK_KIP), -min(live.uplift_kip, TRUCK_KIP)])
    factor = fatigue_i(context.job.edition).live * (1 + FATIGUE_DYNAMIC_ALLOWANCE)
    truck_kipft = factor * reactions_kip[:, None, None] * (_truck_on_seats(context) @ unit_moments[SEATS:])
    least_kipft, greatest_kipft = truck_kipft.min(axis=(0, 1)), truck_kipft.max(axis=(0, 1))
    return dead_kipft + least_kipft.clip(max=0), dead_kipft + greatest_kipft.clip(min=0)


def _plan_bending(
    context: SupportContext, shape: CapShape, bearers: Bearers, wings: WingDesign, expansion_in: float
) -> PlanBending:
    """The moments in plan of a body that spans between its piles, or between the seats that push it into the fill."""
    span_ft = float(np.diff(bearers.x_ft).max())
    if backfill.is_pushed(context) and not context.reactions.direct:
        span_ft = max(span_ft, context.widest_seat_spacing_ft)
    fill_kipft = backfill.continuous_beam_kipft(backfill.body_pressure_klf(context, shape, expansion_in), span_ft)
    return PlanBending(
        back_kipft=wings.mu_kipft + wings.vu_kip * shape.width_ft / 2 + fill_kipft,
        front_kipft=fill_kipft,
        wing_thickness_in=wings.thickness_in,
    )
