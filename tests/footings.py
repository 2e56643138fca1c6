"""Footings under loads that a test gives, and bridges whose footings are hard to design."""

from dataclasses import replace

import numpy as np
from bridges import as_design, girder_bridge
from plain_deck import plain_deck, supports_of

from spanwright.calc.analysis.frame import SectionForces
from spanwright.calc.foundations.footings.members import SupportedMembers, WallStem
from spanwright.calc.job import start_job
from spanwright.calc.supports.context import SupportContext
from spanwright.calc.supports.founding.footings import design_footings
from spanwright.calc.supports.founding.load_cases import LoadedMembers
from spanwright.calc.supports.loads.actions import SEATS, Action, Cases, Combinations

H_PILE = {"section": "HP 12x53", "length": "60 ft", "resistance": "340 kip"}


def with_pier(pier, spans=(80, 80), **options):
    tables = girder_bridge(spans, **{"standard": "aashto", "grade": 0.0} | options)
    tables["supports"][1] = {"name": "Pier", "fc": "4 ksi"} | pier
    return tables


def with_abutments(abutment, **options):
    tables = girder_bridge((80,), **{"standard": "aashto", "grade": 0.0} | options)
    tables["supports"] = [{"name": name, "type": "seat-abutment", "fc": "4 ksi"} | abutment for name in "AB"]
    return tables


def pier_of(tables):
    return supports_of(as_design(tables))[1]


def check(result, name):
    (found,) = (c for c in result.findings.checks if c.name == name and c.member.endswith(("footings", "piles")))
    return found


def exhibit(result, title):
    return next(one for one in result.findings.exhibits if one.title == title and one.member.endswith("footings"))


def under(
    tables,
    *,
    sides_ft,
    x_ft=(0.0,),
    index=1,
    top_ft=860.0,
    factors=None,
    seat_share=0.0,
    impact=1.0,
    strike_kip=0.0,
    wall=None,
    **loads,
):
    """The footing of a support under one case, which is both factored and service.

    `loads` are the fields of `SectionForces` on each column. Other actions act only by their `factors`.
    `seat_share` is the part of a load on any seat that reaches each column, and `impact` scales an exposed case.
    `strike_kip` is added along the support in an extreme event.
    """
    job = start_job(as_design(tables))
    context = SupportContext(job, plain_deck(job), index)
    row = np.zeros((1, SEATS + len(context.reactions.seats)))
    for action, factor in ({Action.HX: 1.0} | (factors or {})).items():
        row[0, action] = factor
    forces = SectionForces(*np.zeros((5, row.size, len(x_ft))))
    forces.p[SEATS:] = seat_share
    for name, value in loads.items():
        getattr(forces, name)[Action.HX] = value
    cases = Cases(impact * row, row, np.zeros(1, bool), ("given",), ("",), np.zeros((1, 2), int))
    forces.hx[Action.CT_LEFT], strike = strike_kip, row.copy()
    strike[0, Action.CT_LEFT] = 1.0
    struck = replace(cases, buried=strike, exposed=strike)
    if context.span_side:
        spacing_ft = float(np.diff(np.unique(context.seats_ft[:, 0])).max())
        wall = (wall or WallStem(10.0, 0.4))._replace(load_spacing_ft=spacing_ft)
    members = SupportedMembers(
        x_ft=np.array(x_ft),
        half_x_ft=sides_ft[0] / 2,
        y_ft=(-sides_ft[1] / 2, sides_ft[1] / 2),
        reach_ft=sides_ft[0] / 2,
        base_ft=top_ft,
        dowel_size=8,
        wall=wall,
    )
    loaded = LoadedMembers(members=members, forces=forces, combinations=Combinations(cases, cases, row[0], struck))
    return design_footings(context, job.design.supports[index], loaded)
