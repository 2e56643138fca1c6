"""The forces that a cap is designed for: envelopes along it, its short shear spans, and its bending in plan."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from spanwright.calc.analysis.frame import Response
from spanwright.calc.distribution import lever_shares
from spanwright.calc.lrfd.loads import TRUCK_KIP
from spanwright.calc.lrfd.reinforced import STRENGTH_PER_EXTREME
from spanwright.calc.lrfd.steel import fatigue_factor
from spanwright.calc.supports.abutments import walls
from spanwright.calc.supports.abutments.wings import WingDesign
from spanwright.calc.supports.caps.shear_spans import ShearSpan, shear_spans
from spanwright.calc.supports.context import SupportContext
from spanwright.calc.supports.loads.combinations import SEATS, Action, Combinations
from spanwright.geometry.frame import Array
from spanwright.model.supports.shapes import Bearers, CapShape

POSITIVE_MOMENT, NEGATIVE_MOMENT = 1, -1
_FATIGUE_ALLOWANCE = 0.15  # LRFD Table 3.6.2.1-1
_WHEELS_FT = np.array([-3.0, 3.0])
_TRUCK_TO_BARRIER_FT = 5.0  # from its centre. LRFD 3.6.1.3.1


@dataclass(frozen=True, kw_only=True)
class PlanBending:
    """Factored moments about the upright axis of an abutment's body."""

    back_kipft: float  # that pulls the face against the fill: from a wing, and the fill itself
    front_kipft: float
    wing_in: float  # the thickness of the wings, behind which the back bars are anchored


@dataclass(frozen=True, eq=False, kw_only=True)
class CapLoads:
    """At the cap's sections. Moments are keyed by `SAGGING` and `HOGGING`, and are magnitudes."""

    x_ft: Array
    bearers: Bearers
    factored_kipft: dict[int, Array]
    service_kipft: dict[int, Array]
    shear_kip: Array
    torsion_kipft: Array
    fatigue_kipft: tuple[Array, Array]  # least and greatest in Fatigue I, with the dead load. Sagging is positive
    spans: tuple[ShearSpan, ...] = ()  # those short enough for a strut-and-tie model
    in_plan: PlanBending | None = None


def cap_loads(
    context: SupportContext, shape: CapShape, bearers: Bearers, sections_ft: Array,
    states: Sequence[tuple[Response, Combinations]], *, wings: WingDesign | None = None, expansion_in: float = 0.0,
) -> CapLoads:  # fmt: skip
    """`states` are the frame with its combinations, for each level of the bed.

    `expansion_in` is how far a jointless end of the deck moves into its fill.
    """
    clear = ~np.isin(sections_ft, bearers.x_ft)
    factored, service, shear, torsion, spans = [], [], [], [], []
    for response, combinations in states:
        extreme = wings.struck_in_full(combinations.extreme.exposed) if wings else combinations.extreme.exposed
        cases = np.vstack([combinations.strength.exposed, STRENGTH_PER_EXTREME * extreme])
        factored.append(cases @ response.moment)
        service.append(combinations.service.exposed @ response.moment)
        shear.append(cases @ shear_past_bearers(context, bearers, sections_ft, response.shear) * clear)
        torsion.append(cases @ response.torsion * clear)
        spans += shear_spans(
            context, shape, bearers, sections_ft, moment_kipft=factored[-1], shear_kip=shear[-1],
            seats_kip=cases[:, SEATS:], tops=response.tops, cases=cases,
        )  # fmt: skip

    def maximum(effects: Sequence[Array], sign: int) -> Array:
        return np.asarray(np.max([(sign * effect).max(axis=0) for effect in effects], axis=0).clip(0))

    return CapLoads(
        x_ft=sections_ft,
        bearers=bearers,
        factored_kipft={sign: maximum(factored, sign) for sign in (POSITIVE_MOMENT, NEGATIVE_MOMENT)},
        service_kipft={sign: maximum(service, sign) for sign in (POSITIVE_MOMENT, NEGATIVE_MOMENT)},
        shear_kip=np.maximum(maximum(shear, 1), maximum(shear, -1)),
        torsion_kipft=np.maximum(maximum(torsion, 1), maximum(torsion, -1)),
        fatigue_kipft=_fatigue_kipft(context, states[0][0].moment),
        spans=tuple(spans),
        in_plan=_plan_bending(context, shape, bearers, wings, expansion_in) if wings else None,
    )


def shear_past_bearers(context: SupportContext, bearers: Bearers, sections_ft: Array, shear: Array) -> Array:
    """Shear for a unit of each action, with a bearing that lies across a bearer's face spread over its length."""
    x, reach = context.seats_ft[:, 0], context.reaches_ft[:, 0]
    to_face = np.abs(np.abs(x[:, None] - bearers.x_ft) - bearers.half_ft[0]).min(axis=1)
    astride = np.flatnonzero(to_face < reach)
    past = sections_ft - x[astride, None]
    spread = shear.copy()
    spread[SEATS + astride] += (past > 0) - np.clip(0.5 + past / (2 * reach[astride, None]), 0, 1)
    return spread


@lru_cache(maxsize=8)
def _truck_shares(context: SupportContext) -> Array:
    """Of one truck on each seat, for each place across the deck."""
    left, right = context.job.layout.faces_ft
    play = max(0.0, right - left - 2 * _TRUCK_TO_BARRIER_FT)
    centres = (left + right) / 2 + np.linspace(-play / 2, play / 2, 1 + round(play))
    spans, offsets = np.array([(seat.span, seat.offset_ft) for seat in context.reactions.seats]).T
    shares = np.zeros((len(centres), len(spans)))
    for span in np.unique(spans):
        seats = np.flatnonzero(spans == span)[offsets[spans == span].argsort()]
        shares[:, seats] = lever_shares(offsets[seats], centres[:, None] + _WHEELS_FT).mean(axis=1)
    return shares / len(np.unique(spans))


def _fatigue_kipft(context: SupportContext, moment: Array) -> tuple[Array, Array]:
    """One truck anywhere across the deck. The axles of HL-93, up to a truck's weight, bound its reaction."""
    live, seats = context.reactions.live, context.reactions.seats
    dead = moment[Action.DC] + np.array([seat.dc_kip + seat.dw_kip for seat in seats]) @ moment[SEATS:]
    reactions = np.array([min(live.axles_kip, TRUCK_KIP), -min(live.uplift_kip, TRUCK_KIP)])
    factor = fatigue_factor(context.job.edition) * (1 + _FATIGUE_ALLOWANCE)
    passing = factor * reactions[:, None, None] * (_truck_shares(context) @ moment[SEATS:])
    return dead + passing.min(axis=(0, 1)).clip(max=0), dead + passing.max(axis=(0, 1)).clip(min=0)


def _plan_bending(
    context: SupportContext, shape: CapShape, bearers: Bearers, wings: WingDesign, expansion_in: float
) -> PlanBending:
    """The body spans between its piles, or between the seats from which a deck pushes it into the fill."""
    span_ft = float(np.diff(bearers.x_ft).max())
    pushed = walls.is_pushed(context)
    if pushed and not context.reactions.direct:
        span_ft = max(span_ft, float(np.diff(np.sort(context.seats_ft[:, 0])).max(initial=0.0)))
    fill_kipft = walls.spanning_kipft(walls.body_pressure_klf(context, shape, expansion_in), span_ft)
    return PlanBending(
        back_kipft=wings.mu_kipft + wings.vu_kip * shape.width_ft / 2 + fill_kipft,
        front_kipft=fill_kipft,
        wing_in=wings.thickness_in,
    )
