"""The loads on each support as a checker needs them: unfactored, shared, combined and sketched.

Each is the row of actions that the combinations use, put through the support's own analysis.
"""

from collections.abc import Iterator
from math import isfinite

import numpy as np

from spanwright.calc.analysis.frame import SectionForces
from spanwright.calc.exhibits import Derivation, Heading, Step, SupportLoad, Tabulation
from spanwright.calc.findings import Findings
from spanwright.calc.lrfd.loads import DYNAMIC_ALLOWANCE, max_lanes_times_m
from spanwright.calc.supports.abutments.backfill import approach_slab_kip
from spanwright.calc.supports.context import SupportContext
from spanwright.calc.supports.loads.actions import Action
from spanwright.calc.supports.loads.combinations import combine
from spanwright.calc.supports.loads.limit_states import combination_name, factor_table
from spanwright.calc.supports.loads.load_rows import LoadRows
from spanwright.calc.supports.loads.network import FIXED_KIP_IN, bearings_kip_in
from spanwright.calc.supports.loads.sharing import LongitudinalForces, SupportStiffness, scour_states
from spanwright.calc.supports.loads.wind import DESIGN_GUST, wind_pressures
from spanwright.calc.supports.reporting.frame_sketch import frame_sketch
from spanwright.calc.supports.result import Statics, Substructure
from spanwright.geometry.frame import Array

_LEAST_LISTED_KIP = 0.05  # a smaller load would print as zero


def load_findings(context: SupportContext, result: Substructure, stiffnesses: list[SupportStiffness]) -> Findings:
    """The table of a support's loads and the exhibits behind it; nothing, if its type gives no `statics`.

    `stiffnesses` are the support's own, in each of its `scour_states`.
    """
    if (statics := result.statics) is None:
        return Findings()
    rows, resultant = LoadRows(context, result.longitudinal_forces), _resultant(statics)
    exhibits = (
        frame_sketch(context, result, statics),
        _seat_reactions(context),
        _traffic_and_wind(rows),
        _stiffness_table(context, result.longitudinal_forces, stiffnesses),
        _load_factor_table(rows),
        _governing_cases(rows, resultant, statics.level_ft),
    )
    return Findings(loads=_unfactored_loads(rows, resultant), exhibits=exhibits)


def _design_wind_factor(context: SupportContext) -> float:
    return context.standard.number(f"wind.{DESIGN_GUST}_factor")


def _named_rows(rows: LoadRows) -> Iterator[tuple[str, str, Array]]:
    """Each unfactored load's symbol, its description and its row."""
    context, live, seat_count = rows.context, rows.context.reactions.live, len(rows.context.reactions.seats)
    spread_kip = rows.on_seats(np.full(seat_count, 1 / seat_count))  # one kip, spread evenly over the seats
    # A jointless end lists its approach slab by itself, though the slab is analysed as part of DC and LS.
    is_jointless = context.is_abutment and not context.spec.has_backwall
    slab_kip, on_slab_kip = approach_slab_kip(context) if is_jointless else (0.0, 0.0)
    yield "DC", "superstructure, at the seats", rows.dc
    yield "DC", "the support's own weight, above any footing", rows.unit(Action.DC) - slab_kip * spread_kip
    yield "DW", "at the seats", rows.dw
    yield "LL", "one lane, with no dynamic allowance or presence factor", (live.axles_kip + live.lane_kip) * spread_kip
    yield "IM", "one lane", DYNAMIC_ALLOWANCE * live.axles_kip * spread_kip
    yield "BR", "one lane, at the seats, either way", rows.braking
    yield "CE", "one lane, on the vehicles", rows.centrifugal_factor * live.axles_kip * rows.kip_across_on_vehicles
    wind, factor = rows.wind(DESIGN_GUST), _design_wind_factor(context)
    yield "WS", "design wind across the superstructure, either way", wind.across / factor
    yield "WS", "design wind along the superstructure, either way", wind.along / factor
    yield "WS", "upward on the deck, at its windward quarter point", (wind.upward + wind.overturning) / factor
    yield "WS", "design wind on the end of the support, either way", wind.on_end / factor
    yield "WS", "design wind on the face of the support, either way", wind.on_face / factor
    yield "WL", "on the vehicles, each part either way", rows.wl_along + rows.wl_across
    yield "TU", "rise in temperature, at the seats", rows.expansion
    yield "TU", "fall in temperature, at the seats", rows.contraction
    yield "SH", "shrinkage and creep (CR) of the superstructure, at the seats", rows.shortening
    yield "EH", "active, on the abutment and its wings above any footing", rows.unit(Action.EH)
    yield "EH", "active, through the deck to the seats", rows.earth
    yield "EH", "more at the seats as the deck expands into its fill", rows.passive
    yield "EV", "above any footing", rows.unit(Action.EV)
    surcharge = rows.unit(Action.LS) + rows.unit(Action.LS_DOWN) - on_slab_kip * spread_kip
    yield "LS", "on the abutment and its wings above any footing", surcharge
    yield "LS", "through the deck to the seats, either way", rows.surcharge
    yield "WA", "stream pressure, either way", rows.stream
    yield "WA", "buoyancy, above any footing", rows.unit(Action.BUOYANCY)
    part = "wing's barrier" if context.is_abutment else "end of the pier"
    yield "CT", f"on the left {part}", rows.unit(Action.CT_LEFT)
    yield "CT", f"on the right {part}", rows.unit(Action.CT_RIGHT)
    yield "CT", f"on the left {part}, at the least angle", rows.unit(Action.CT_LEFT_FLAT)
    yield "CT", f"on the right {part}, at the least angle", rows.unit(Action.CT_RIGHT_FLAT)


def _resultant(statics: Statics) -> SectionForces:
    """The sum of the forces on all the legs' foundations, about their middle, for a unit of each action."""
    base = statics.base
    about_middle = base._replace(mx=base.mx + base.p * (statics.x_ft - statics.x_ft.mean()))
    return SectionForces(*(force.sum(axis=1) for force in about_middle))


def _unfactored_loads(rows: LoadRows, resultant: SectionForces) -> tuple[SupportLoad, ...]:
    """Each load that reaches the support, as a vertical force and forces along and across the road."""
    context, listed = rows.context, []
    for load, note, row in _named_rows(rows):
        p, hx, hy, _, _ = resultant.under(row)
        forces_kip = np.array([p, *context.road_axes @ (hx, hy)])
        if np.abs(forces_kip).max() >= _LEAST_LISTED_KIP:
            vertical, along, across = (forces_kip.round(3) + 0.0).tolist()
            listed.append(
                SupportLoad(
                    member=context.name, load=load, vertical_kip=vertical, along_kip=along, across_kip=across, note=note
                )
            )
    return tuple(listed)


def _seat_reactions(context: SupportContext) -> Tabulation:
    seats = context.reactions.seats
    rows: list[tuple[str | float, ...]] = [
        (str(seat.span + 1), str(seat.girder + 1), seat.x_ft, seat.y_ft, seat.dc_kip, seat.dw_kip) for seat in seats
    ]
    rows.append(("All", "", "", "", sum(seat.dc_kip for seat in seats), sum(seat.dw_kip for seat in seats)))
    return Tabulation(
        member=context.name,
        title="Dead load reactions at the seats",
        headings=(
            Heading("Span"),
            Heading("Strip" if context.reactions.direct else "Girder"),
            *(Heading(axis, "ft") for axis in ("x", "y")),
            *(Heading(load, "kip") for load in ("DC", "DW")),
        ),
        rows=tuple(rows),
        note="x is along the support, to the right of the alignment; y is square to it, up-station.",
    )


def _traffic_and_wind(rows: LoadRows) -> Derivation:
    context, live = rows.context, rows.context.reactions.live
    wind, factor = wind_pressures(context, DESIGN_GUST), _design_wind_factor(context)
    lanes_times_m = max_lanes_times_m(context.traffic.lanes_without_sidewalks)
    steps = [
        Step("Reaction of one lane's axles", live.axles_kip, "kip", "LRFD 3.6.1.3.1"),
        Step("Reaction of one lane's lane load", live.lane_kip, "kip", "LRFD 3.6.1.3.1"),
        Step("Axles, with one span loaded", live.one_span_kip[0], "kip"),
        Step("Lane load, with one span loaded", live.one_span_kip[1], "kip"),
        Step("Uplift from one lane", live.uplift_kip, "kip"),
        Step("Most lanes times their presence factor", lanes_times_m, "", "LRFD 3.6.1.1.2"),
        Step("Centrifugal factor, C", abs(rows.centrifugal_factor), "", "LRFD 3.6.3"),
        Step("Design wind on the superstructure", wind.superstructure_klf / factor, "klf", "LRFD 3.8.1.2"),
        Step("Design wind on the support", wind.substructure_ksf / factor, "ksf", "LRFD 3.8.1.2"),
        Step("Length whose wind across the bridge it takes", context.reactions.tributary_ft, "ft"),
        Step("Length whose wind along the bridge it takes", rows.longitudinal.wind_length_ft.along, "ft"),
    ]
    return Derivation(
        member=context.name,
        title="Lane reaction and wind",
        steps=tuple(step for step in steps if step.value),
        note="Lanes are placed across the deck for each effect, and reach the seats by the lever rule.",
    )


def _stiffness_table(
    context: SupportContext, longitudinal: LongitudinalForces, stiffnesses: list[SupportStiffness]
) -> Tabulation:
    """The springs at a support, with a column for after scour and one for before it where scour is stated."""
    rows: dict[str, list[str | float]] = {}
    for stiffness, (_, forces) in zip(stiffnesses, scour_states(context, longitudinal), strict=True):
        column: dict[str, str | float] = {
            "Support, square to its line": stiffness.square_kip_in,
            "Support, along its line": stiffness.in_plane_kip_in if isfinite(stiffness.in_plane_kip_in) else "rigid",
        }
        for first, last in context.deck_units:
            kip_in = bearings_kip_in(context, first, last)
            spans = f"spans {first + 1} to {last}" if last > first + 1 else f"span {last}"
            column[f"Bearings of {spans}"] = kip_in if kip_in < FIXED_KIP_IN else "fixed"
        if not context.is_abutment:
            column["Bracing of its top by the abutments"] = forces.restraint_kip_in
        for name, value in column.items():
            rows.setdefault(name, []).append(value)
    titles = ("After scour", "Before scour") if longitudinal.unscoured else ("Stiffness",)
    return Tabulation(
        member=context.name,
        title="Stiffness at the seats",
        headings=(Heading("Spring"), *(Heading(title, "kip/in") for title in titles)),
        rows=tuple((name, *values) for name, values in rows.items()),
        note="Each length of deck between joints is rigid in plan. These springs share out BR, TU, SH, the wind along "
        "the bridge, and the EH and LS that pass through the deck.",
    )


def _load_factor_table(rows: LoadRows) -> Tabulation:
    context, table = rows.context, []
    design_ksf = wind_pressures(context, DESIGN_GUST).substructure_ksf / _design_wind_factor(context)
    for state, factors in factor_table(context):
        on_wind = wind_pressures(context, state.wind).substructure_ksf / design_ksf if state.wind else 0.0
        permanent = (factors.dc, factors.dw, factors.eh, factors.ev)
        transient = (state.live, round(on_wind, 3), state.wind_on_vehicles, rows.movement_factors(state).on_deck_force)
        table.append((combination_name(state, factors), *permanent, *transient))
    return Tabulation(
        member=context.name,
        title="Load combinations",
        headings=tuple(map(Heading, ("Limit state", "DC", "DW", "EH", "EV", "LL IM BR CE LS", "WS", "WL", "TU SH"))),
        rows=tuple(table),
        note="LRFD Tables 3.4.1-1 and -2. The factor on WS multiplies the design wind, and allows for the lower speed "
        "of its limit state; the upward wind acts in Strength III alone. WA and CT have 1.0. Each combination is tried "
        "both ways along and across the bridge, in each season, with each placing of the lanes.",
    )


def _governing_cases(rows: LoadRows, resultant: SectionForces, level_ft: float) -> Tabulation:
    """The strength case that makes each force on the whole support greatest, with the forces that act with it."""
    context, influence = rows.context, np.column_stack([resultant.p, resultant.mx, resultant.my])
    cases = combine(context, rows.longitudinal, influence, with_unscoured=True).strength
    forces = resultant.under(cases.exposed)
    governing = {"Greatest P": int(forces.p.argmax()), "Least P": int(forces.p.argmin())}
    for symbol, force in zip(("Hx", "Hy", "Mx", "My"), forces[1:], strict=True):
        governing[f"Greatest {symbol}"] = int(np.abs(force).argmax())
    return Tabulation(
        member=context.name,
        title="Factored forces on the whole support",
        headings=(
            Heading("For"),
            Heading("Case"),
            *(Heading(symbol, "kip") for symbol in ("P", "Hx", "Hy")),
            *(Heading(symbol, "kip-ft") for symbol in ("Mx", "My")),
        ),
        rows=tuple(
            (name, cases.name(case), *(float(force[case]) for force in forces)) for name, case in governing.items()
        ),
        note=f"At elevation {context.notation.elevation(level_ft)}, about the middle of the support, with "
        "dynamic allowance and before magnification. Mx tips it toward +x, and My toward +y.",
    )
