"""A type of support that the package lacks, a wall pier with no cap, needs only its own table and module."""

import sys
from dataclasses import replace
from types import SimpleNamespace
from typing import Literal

import numpy as np
import pytest
from bridges import as_design, girder_bridge
from plain_deck import DECK_KSF, plain_deck

from spanwright.calc.foundations.footings.members import SupportedMembers
from spanwright.calc.job import start_job
from spanwright.calc.supports.caps.cap_frame import cap_loading
from spanwright.calc.supports.caps.cap_shape import cap_shape, min_length_ft
from spanwright.calc.supports.founding import footings
from spanwright.calc.supports.founding.load_cases import LoadedMembers
from spanwright.calc.supports.loads.combinations import combine
from spanwright.calc.supports.loads.sharing import SupportStiffness
from spanwright.calc.supports.result import Statics, Substructure
from spanwright.calc.supports.together import design_supports
from spanwright.design.supports.parts import OnAnyFoundation


class WallPier(OnAnyFoundation):
    type: Literal["wall-pier"]


def design(context, spec, longitudinal):
    """A wall 4 ft thick, from the seats down to its footing."""
    length_ft, base_ft = min_length_ft(context), footings.footing_top_ft(context, spec, context.seat_ft - 10)
    wall = cap_shape(context, length_ft=length_ft, faces_ft=(-2, 2), depth_ft=context.seat_ft - base_ft)
    base = cap_loading(context, wall).resultant(0.0, base_ft)
    members = SupportedMembers(
        x_ft=np.zeros(1), half_x_ft=length_ft / 2, y_ft=(-2, 2), reach_ft=length_ft / 2, base_ft=base_ft, dowel_size=6
    )
    combinations = combine(context, longitudinal, np.hstack([base.p, base.mx]))
    loaded = LoadedMembers(members=members, forces=base, combinations=combinations)
    foundation = footings.design_footings(context, spec, loaded)
    return Substructure(
        spec=context.resolved_spec(spec, **foundation.resolved_tables),
        findings=foundation.findings,
        piles=foundation.piles,
        pile_data=foundation.pile_data,
        footings=foundation.shapes,
        cap=wall,
        ground_ft=context.ground_ft,
        statics=Statics(base=base, level_ft=base_ft, x_ft=members.x_ft, fixed_ft=base_ft),
    )


def test_a_wall_pier_is_designed_with_the_others_and_gets_its_tables_of_loads(monkeypatch):
    module = SimpleNamespace(design=design, stiffness=lambda context, spec: SupportStiffness(500.0))
    monkeypatch.setitem(sys.modules, "spanwright.calc.supports.wall_pier", module)
    job = start_job(as_design(girder_bridge((60, 60), standard="aashto")))
    first, usual, last = job.design.supports
    wall = WallPier(type="wall-pier", name=usual.name, spread={"resistance": "12 ksf"})
    job = replace(job, design=job.design.model_copy(update={"supports": (first, wall, last)}))

    _, pier, _ = design_supports(job, plain_deck(job))
    assert pier.spec.footing.width_ft > 4
    assert [check.name for check in pier.findings.checks if not check.ok] == []
    deck_kip, own_kip = (load.vertical_kip for load in pier.findings.loads if load.load == "DC")
    assert deck_kip == pytest.approx(DECK_KSF * 60 * job.layout.widest_section().width_ft, abs=0.01)
    assert own_kip == pytest.approx(
        0.15 * 4 * pier.cap.length_ft * pier.cap.depth_ft, rel=0.02
    )  # the steps add a little
    assert pier.longitudinal_forces.braking_kip.along > 9
