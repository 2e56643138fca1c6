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
from spanwright.calc.supports.abutments import walls
from spanwright.calc.supports.context import SupportContext
from spanwright.calc.supports.loads.combinations import Action, LoadRows, combine, factor_table
from spanwright.calc.supports.loads.network import FIXED_KIP_IN, bearings_kip_in, road_axes
from spanwright.calc.supports.loads.sharing import SupportStiffness
from spanwright.calc.supports.loads.wind import DESIGN_GUST, wind_pressures
from spanwright.calc.supports.reporting.frame_sketch import frame_sketch
from spanwright.calc.supports.result import Statics, Substructure
from spanwright.geometry.frame import Array

_TRIFLE_KIP = 0.05


def _named_rows(rows: LoadRows) -> Iterator[tuple[str, str, Array]]:
    """Each load's symbol, what it is, and its row."""
    context, share, seats = rows.context, rows.share, rows.context.reactions.seats
    live, each = context.reactions.live, rows.on_seats(np.full(len(seats), 1 / len(seats)))
    # A jointless end lists its approach slab by itself, though the slab acts with these two actions.
    is_jointless = context.span_side and not context.job.design.supports[context.index].has_backwall
    slab_kip, on_slab_kip = walls.approach_slab_kip(context) if is_jointless else (0.0, 0.0)
    yield "DC", "superstructure, at the seats", rows.dc
    yield "DC", "the support's own weight, above any footing", rows.unit(Action.DC) - slab_kip * each
    yield "DW", "at the seats", rows.dw
    yield "LL", "one lane, with no dynamic allowance or presence factor", (live.axles_kip + live.lane_kip) * each
    yield "IM", "one lane", DYNAMIC_ALLOWANCE * live.axles_kip * each
    yield "BR", "one lane, at the seats, either way", rows.push(share.braking_kip)
    yield "CE", "one lane, on the vehicles", rows.outward * live.axles_kip * rows.vehicles
    wind, factor = rows.wind(DESIGN_GUST), context.standard.number(f"wind.{DESIGN_GUST}_factor")
    yield "WS", "design wind across the superstructure, either way", wind.across / factor
    yield "WS", "design wind along the superstructure, either way", wind.along / factor
    yield "WS", "upward on the deck, at its windward quarter point", (wind.upward + wind.rolling) / factor
    yield "WS", "design wind on the end of the support, either way", wind.on_end / factor
    yield "WS", "design wind on the face of the support, either way", wind.on_face / factor
    yield "WL", "on the vehicles, each part either way", rows.wl_along + rows.wl_across
    yield "TU", "rise in temperature, at the seats", rows.push(share.expansion_kip)
    yield "TU", "fall in temperature, at the seats", rows.push(share.contraction_kip)
    yield "SH", "shrinkage and creep (CR) of the superstructure, at the seats", rows.push(share.shortening_kip)
    yield "EH", "active, on the abutment and its wings above any footing", rows.unit(Action.EH)
    yield "EH", "active, through the deck to the seats", rows.push(share.earth_kip)
    yield "EH", "more at the seats as the deck expands into its fill", rows.push(share.passive_kip)
    yield "EV", "above any footing", rows.unit(Action.EV)
    yield (
        "LS",
        "on the abutment and its wings above any footing",
        rows.unit(Action.LS) + rows.unit(Action.LS_DOWN) - on_slab_kip * each,
    )
    yield "LS", "through the deck to the seats, either way", rows.push(share.surcharge_kip)
    yield "WA", "stream pressure, either way", rows.stream
    yield "WA", "buoyancy, above any footing", rows.unit(Action.BUOYANCY)
    part = "wing's barrier" if context.span_side else "end of the pier"
    yield "CT", f"on the left {part}", rows.unit(Action.CT_LEFT)
    yield "CT", f"on the right {part}", rows.unit(Action.CT_RIGHT)
    yield "CT", f"on the left {part}, at the least angle", rows.unit(Action.CT_LEFT_FLAT)
    yield "CT", f"on the right {part}, at the least angle", rows.unit(Action.CT_RIGHT_FLAT)


def _resultant(statics: Statics) -> SectionForces:
    """Of a unit of each action, about the middle of the legs."""
    base = statics.base
    about = base._replace(mx=base.mx + base.p * (statics.x_ft - statics.x_ft.mean()))
    return SectionForces(*(force.sum(axis=1) for force in about))


def _loads(rows: LoadRows, whole: SectionForces) -> tuple[SupportLoad, ...]:
    found, road = [], road_axes(rows.context)
    for load, note, row in _named_rows(rows):
        p, hx, hy, _, _ = whole.under(row)
        forces = np.array([p, *road @ (hx, hy)])
        if np.abs(forces).max() >= _TRIFLE_KIP:
            vertical, along, across = (forces.round(3) + 0.0).tolist()
            member = rows.context.line.name
            found.append(
                SupportLoad(
                    member=member, load=load, vertical_kip=vertical, along_kip=along, across_kip=across, note=note
                )
            )
    return tuple(found)


def _headings(*names: str) -> tuple[Heading, ...]:
    """From "name" or "name, unit"."""
    return tuple(Heading(*name.split(", ")) for name in names)


def _seats(context: SupportContext) -> Tabulation:
    interface, seats = context.reactions, context.reactions.seats
    rows: list[tuple[str | float, ...]] = [
        (str(seat.span + 1), str(seat.girder + 1), seat.x_ft, seat.y_ft, seat.dc_kip, seat.dw_kip) for seat in seats
    ]
    rows.append(("All", "", "", "", sum(seat.dc_kip for seat in seats), sum(seat.dw_kip for seat in seats)))
    return Tabulation(
        member=context.line.name,
        title="Dead load reactions at the seats",
        headings=_headings("Span", "Strip" if interface.direct else "Girder", "x, ft", "y, ft", "DC, kip", "DW, kip"),
        rows=tuple(rows),
        note="x is along the support, to the right of the alignment; y is square to it, up-station.",
    )


def _traffic_and_wind(rows: LoadRows) -> Derivation:
    context, live = rows.context, rows.context.reactions.live
    wind, factor = wind_pressures(context, DESIGN_GUST), context.standard.number(f"wind.{DESIGN_GUST}_factor")
    steps = [
        Step("Reaction of one lane's axles", live.axles_kip, "kip", "LRFD 3.6.1.3.1"),
        Step("Reaction of one lane's lane load", live.lane_kip, "kip", "LRFD 3.6.1.3.1"),
        Step("Axles, with one span loaded", live.one_span_kip[0], "kip"),
        Step("Lane load, with one span loaded", live.one_span_kip[1], "kip"),
        Step("Uplift from one lane", live.uplift_kip, "kip"),
        Step(
            "Most lanes times their presence factor",
            max_lanes_times_m(context.job.lanes_without_sidewalks),
            "",
            "LRFD 3.6.1.1.2",
        ),
        Step("Centrifugal factor, C", abs(rows.outward), "", "LRFD 3.6.3"),
        Step("Design wind on the superstructure", wind.superstructure_klf / factor, "klf", "LRFD 3.8.1.2"),
        Step("Design wind on the support", wind.substructure_ksf / factor, "ksf", "LRFD 3.8.1.2"),
        Step("Length whose wind across the bridge it takes", context.reactions.tributary_ft, "ft"),
        Step("Length whose wind along the bridge it takes", rows.share.wind_length_ft.along, "ft"),
    ]
    return Derivation(
        member=context.line.name,
        title="Lane reaction and wind",
        steps=tuple(step for step in steps if step.value),
        note="Lanes are placed across the deck for each effect, and reach the seats by the lever rule.",
    )


def _stiffness(context: SupportContext, result: Substructure, springs: list[SupportStiffness]) -> Tabulation:
    """A column for each bed, where scour is stated."""
    shares = [result.share, *filter(None, [result.share.unscoured])]
    lines: dict[str, list[str | float]] = {}
    for spring, share in zip(springs, shares, strict=True):
        figures: dict[str, str | float] = {
            "Support, square to its line": spring.stiffness_kip_in,
            "Support, along its line": spring.in_plane_kip_in if isfinite(spring.in_plane_kip_in) else "rigid",
        }
        for first, last in context.superstructure.units:
            if first <= context.index <= last:
                bearings = bearings_kip_in(context, first, last)
                spans = f"spans {first + 1} to {last}" if last > first + 1 else f"span {last}"
                figures[f"Bearings of {spans}"] = bearings if bearings < FIXED_KIP_IN else "fixed"
        if not context.span_side:
            figures["Bracing of its top by the abutments"] = share.restraint_kip_in
        for name, figure in figures.items():
            lines.setdefault(name, []).append(figure)
    beds = ("After scour", "Before scour") if len(shares) > 1 else ("Stiffness",)
    return Tabulation(
        member=context.line.name,
        title="Stiffness at the seats",
        headings=(Heading("Spring"), *(Heading(bed, "kip/in") for bed in beds)),
        rows=tuple((name, *figures) for name, figures in lines.items()),
        note="Each length of deck between joints is rigid in plan. These springs share out BR, TU, SH, the wind along "
        "the bridge, and the EH and LS that pass through the deck.",
    )


def _factors(rows: LoadRows) -> Tabulation:
    context, table = rows.context, []
    design = wind_pressures(context, DESIGN_GUST).substructure_ksf / context.standard.number(
        f"wind.{DESIGN_GUST}_factor"
    )
    for state, factors in factor_table(context):
        wind = wind_pressures(context, state.wind).substructure_ksf / design if state.wind else 0.0
        permanent = (factors.dc, factors.dw, factors.eh, factors.ev)
        name, movement = f"{state.name} {factors.name}".rstrip(), rows.movement_factors(state)[0]
        table.append((name, *permanent, state.live, round(wind, 3), state.wind_on_vehicles, movement))
    return Tabulation(
        member=context.line.name,
        title="Load combinations",
        headings=tuple(map(Heading, ("Limit state", "DC", "DW", "EH", "EV", "LL IM BR CE LS", "WS", "WL", "TU SH"))),
        rows=tuple(table),
        note="LRFD Tables 3.4.1-1 and -2. The factor on WS multiplies the design wind, and allows for the lower speed "
        "of its limit state; the upward wind acts in Strength III alone. WA and CT have 1.0. Each combination is tried "
        "both ways along and across the bridge, in each season, with each placing of the lanes.",
    )


def _governing(context: SupportContext, result: Substructure, whole: SectionForces, level_ft: float) -> Tabulation:
    influence = np.column_stack([whole.p, whole.mx, whole.my])
    cases = combine(context, result.share, influence, both_beds=True).strength
    forces = whole.under(cases.exposed)
    measures = {"Greatest P": forces.p, "Least P": -forces.p}
    measures |= {
        f"Greatest {name}": np.abs(one) for name, one in zip(("Hx", "Hy", "Mx", "My"), forces[1:], strict=True)
    }
    return Tabulation(
        member=context.line.name,
        title="Factored forces on the whole support",
        headings=_headings("For", "Case", "P, kip", "Hx, kip", "Hy, kip", "Mx, kip-ft", "My, kip-ft"),
        rows=tuple(
            (name, cases.name(case), *(float(force[case]) for force in forces))
            for name, case in ((name, int(measure.argmax())) for name, measure in measures.items())
        ),
        note=f"At elevation {context.job.design.notation.elevation(level_ft)}, about the middle of the support, with "
        "dynamic allowance and before magnification. Mx tips it toward +x, and My toward +y.",
    )


def load_findings(context: SupportContext, result: Substructure, springs: list[SupportStiffness]) -> Findings:
    """`springs` are the support's own, after scour and then before it where that is stated."""
    if (statics := result.statics) is None:
        return Findings()
    rows, whole = LoadRows(context, result.share), _resultant(statics)
    exhibits = (
        frame_sketch(context, result, statics),
        _seats(context),
        _traffic_and_wind(rows),
        _stiffness(context, result, springs),
        _factors(rows),
        _governing(context, result, whole, statics.level_ft),
    )
    return Findings(loads=_loads(rows, whole), exhibits=exhibits)
