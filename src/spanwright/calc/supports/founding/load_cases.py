"""Turns a support's load combinations into the load cases on its footing."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from spanwright.calc.analysis.frame import CapBeam, Legs, SectionForces, bending
from spanwright.calc.foundations.footings.members import SupportedMembers
from spanwright.calc.foundations.load_cases import FootingLoadFactors, FoundationLoads, FrameRestraint, LoadCases
from spanwright.calc.lrfd.load_factors import fatigue_i
from spanwright.calc.lrfd.loads import multiple_presence
from spanwright.calc.supports.context import SupportContext
from spanwright.calc.supports.loads.actions import SEATS, Action, Cases, Combinations
from spanwright.calc.supports.loads.leg_loads import stream_ksf
from spanwright.geometry.frame import Array

_FATIGUE = fatigue_i(2020)  # in every edition, which is on the safe side of the lesser factor of 2012


@dataclass(frozen=True, eq=False, kw_only=True)
class LoadedMembers:
    """The columns, the stem or the wall of a support, with the forces at their bases."""

    members: SupportedMembers
    forces: SectionForces  # under a unit of each action, on fixed bases
    combinations: Combinations
    frame: tuple[CapBeam, Legs] | None = None  # the cap and the columns of a pier
    twist_kipft: Array | None = None  # in plan on a wall or stem, from x toward y, under a unit of each action


def foundation_loads(
    context: SupportContext, loaded: LoadedMembers, scour_elevation_ft: float | None
) -> FoundationLoads:
    """The load cases of every limit state. The stream presses on a pier's footing, and not on an abutment's."""
    combinations, forces = loaded.combinations, loaded.forces

    def limit_state(cases: Cases) -> LoadCases:
        exposed = _load_cases(loaded, cases.exposed, cases.name)
        return replace(_load_cases(loaded, cases.buried, cases.name), if_exposed=exposed)

    is_struck = context.is_abutment or forces.hx[Action.CT_LEFT].any()
    is_washed = min(loaded.members.base_ft, context.high_water_ft) > context.bed_ft(scour_elevation_ft)
    restraint = None
    if loaded.frame:
        strain_forces = np.concatenate([force[Action.STRAIN] for force in (forces.hx, forces.p, forces.mx)])
        restraint = FrameRestraint(frame_stiffness(*loaded.frame), strain_forces)
    return FoundationLoads(
        strength=limit_state(combinations.strength),
        service=limit_state(combinations.service),
        extreme=limit_state(combinations.extreme) if is_struck else None,
        fatigue=_load_cases(loaded, _fatigue_rows(context, loaded), lambda _: _FATIGUE.name),
        stream_ksf=stream_ksf(context) if is_washed and not context.is_abutment else (0.0, 0.0),
        restraint=restraint,
    )


def _load_cases(loaded: LoadedMembers, rows: Array, name: Callable[[int], str]) -> LoadCases:
    """The cases whose amounts of each action and seat load are `rows`."""
    twist = loaded.twist_kipft
    return LoadCases(
        name=name,
        forces=loaded.forces.under(rows),
        factors=FootingLoadFactors(
            dc=rows[:, Action.DC],
            ev=rows[:, Action.EV],
            eh=rows[:, Action.EH],
            ls=rows[:, Action.LS],
            ls_vertical=rows[:, Action.LS_DOWN],
            buoyancy=rows[:, Action.BUOYANCY],
            stream=rows[:, Action.STREAM],
            strain=rows[:, Action.STRAIN],
        ),
        twist_kipft=np.zeros(len(rows)) if twist is None else rows[:, :SEATS] @ twist[:SEATS],
    )


def _fatigue_rows(context: SupportContext, loaded: LoadedMembers) -> Array:
    """The permanent loads, alone and with one lane's design axles wherever they do most.

    Those axles are never lighter than the fatigue truck.
    """
    patterns = context.traffic.patterns(np.hstack([loaded.forces.p, loaded.forces.mx])[SEATS:])
    one_lane = patterns.lanes_times_m <= multiple_presence(1) + 1e-9
    rows = np.tile(loaded.combinations.permanent, (one_lane.sum(), 1))
    rows[:, SEATS:] += _FATIGUE.live * patterns.axles_kip[one_lane] / multiple_presence(1)
    return rows


def frame_stiffness(beam: CapBeam, legs: Legs) -> Array:
    """The stiffness of a pier against movement of its column bases, in the order of `FrameRestraint`."""
    count, height, arm = len(legs.x_ft), legs.height_ft, beam.depth_ft / 2
    matrix, bar = np.zeros((6 * count, 6 * count)), np.array([[1.0, -1.0], [-1.0, 1.0]])

    def add(freedoms: list[int], stiffness: Array) -> None:
        matrix[np.ix_(freedoms, freedoms)] += stiffness

    to_cap = np.eye(4)
    to_cap[2, 3] = -arm
    for leg in range(count):
        u, w, turn, top_u, top_w, top_turn = (leg + count * n for n in range(6))
        add([u, turn, top_u, top_turn], to_cap.T @ bending(legs.ei_kipft2, height) @ to_cap)
        add([w, top_w], legs.axial_kip_ft * bar)
        if leg:
            span = float(legs.x_ft[leg] - legs.x_ft[leg - 1])
            add([top_u - 1, top_u], beam.ea_kip / span * bar)
            add([top_w - 1, top_turn - 1, top_w, top_turn], bending(beam.ei_kipft2, span))
    bases, cap = slice(3 * count), slice(3 * count, None)
    return matrix[bases, bases] - matrix[bases, cap] @ np.linalg.solve(matrix[cap, cap], matrix[cap, bases])
