"""What must hold for every support: solids that only touch, and bars that are covered and can be bent."""

from itertools import combinations, product

import numpy as np
import pytest
from supports import DESIGNS, job_of, support_of

from spanwright.calc.lrfd.development import development_in, hook_development_in
from spanwright.geometry import bends
from spanwright.geometry.frame import unit
from spanwright.model.bearings import BearingFacts
from spanwright.model.elements import Kind
from spanwright.model.reinforcement import Form
from spanwright.model.supports.bar_roles import AnchorageBar, ColumnBar, WingBar, WingBarFacts
from spanwright.model.supports.members import WingFacts, caps_and
from spanwright.standards.bars import BARS

pytestmark = pytest.mark.parametrize("name", DESIGNS)
PROBES = unit([way for way in product((-1, 0, 1), repeat=3) if np.abs(way).sum() in (1, 3)])
PLACING_TOLERANCE_FT = 1 / 48
OFF_JOINTS_FT = (1e-4, 2e-4, 3e-4)  # a point on the face between two solids is in neither


def inside(solid, points):
    """By the winding number of the surface about each point."""
    low, high = solid.extent()
    near = ((points >= low) & (points <= high)).all(axis=1)
    a, b, c = (solid.vertices[solid.triangles][None] - points[near, None, None]).transpose(2, 0, 1, 3)
    la, lb, lc = (np.linalg.norm(side, axis=-1) for side in (a, b, c))
    below = la * lb * lc + (a * b).sum(-1) * lc + (b * c).sum(-1) * la + (c * a).sum(-1) * lb
    near[near] = np.arctan2((a * np.cross(b, c)).sum(-1), below).sum(axis=1) > np.pi
    return near


def substructure_bars(bridge):
    return bridge.bars_in(*(e for e in bridge.elements if e.part != "superstructure" and e.kind is not Kind.BARRIER))


def overlaps(bridge):
    cast = [e for e in bridge.elements if e.material.substance != "steel" and e.kind is not Kind.JOINT]
    extents = {element.key: element.solid.extent() for element in cast}
    for a, b in combinations(cast, 2):
        (low, high), (other_low, other_high) = extents[a.key], extents[b.key]
        near = b.part != "superstructure" and (np.minimum(high, other_high) > np.maximum(low, other_low)).all()
        if near and (volume := (a.solid & b.solid).volume_ft3) > 0.02:
            yield a.key, b.key, volume


def thinly_covered(bridge):
    random, cover = np.random.default_rng(0), bridge.standard.quantity("cover.substructure", "ft")
    for bars in substructure_bars(bridge):
        if bars.role is AnchorageBar.DOWEL:
            continue
        solids = [e.solid for e in bridge.find(part=bars.part) if e.material.substance not in ("stone", "plastic")]
        ends = bars.centrelines[[0, -1]].reshape(-1, 3)
        points = np.vstack([random.permutation(ends)[:12], random.permutation(bars.centrelines.reshape(-1, 3))[:12]])
        minimum = min(cover, 1.5 / 12) if bridge.element(bars.host).kind is Kind.PILE else cover
        probes = (points[:, None] + OFF_JOINTS_FT + PROBES * (minimum - PLACING_TOLERANCE_FT)).reshape(-1, 3)
        if not np.any([inside(solid, probes) for solid in solids], axis=0).all():
            yield bars.key


def through_piles(bridge):
    for bars in substructure_bars(bridge):
        if bridge.element(bars.host).kind in (Kind.PILE, Kind.SHAFT, Kind.COLUMN):
            continue
        starts, steps = bars.paths[:, :-1, None], np.diff(bars.paths, axis=1)[:, :, None]
        count = 2 + int(np.linalg.norm(steps, axis=-1).max() * 4)
        points = (starts + steps * np.linspace(0, 1, count)[:, None]).reshape(-1, 3)
        for pile in (pile for pile in bridge.piles if pile.element.part == bars.part):
            section = support_of(bridge, pile.element.support).pile_data.section
            x, y, _ = np.abs(pile.element.frame.local(points[points[:, 2] < pile.head[2]])).T / (section.width_in / 24)
            reach = np.hypot(x, y) if section.shape in ("pipe", "shaft") else np.maximum(x, y)
            if (reach < 1).any():
                yield bars.key, pile.number


def materials(bridge, support, bars):
    edition = bridge.design.criteria.edition
    return {"size": bars.size, "fc_ksi": support.fc_ksi, "fy_ksi": 60, "coated": bars.coated, "edition": edition}


def weak_wings(bridge):
    """Those whose back bars in the body, each counted for as much as it develops, are fewer than the design's."""
    for wing in bridge.find(Kind.WING):
        support, shape = support_of(bridge, wing.support), WingFacts.of(wing).shape
        spec, developed = support.spec.wings.back_bars, 0.0
        for bars in bridge.bars_in(wing, roles=(WingBar.BACK_HORIZONTAL, WingBar.CORNER)):
            if WingBarFacts.of(bars).in_body:
                behind = support.span_side * (support.back_face_ft - support.frame.local(bars.paths[:, -1])[:, 1])
                reach = behind / np.cos(np.radians(support.line.skew_deg))
                cover_in = support.cover_in + BARS[support.spec.wings.back_vertical_bars.size].diameter_in
                bond = {"top": True, "cover_in": cover_in, "spacing_in": spec.spacing_in}
                needed = development_in(**materials(bridge, support, bars), **bond) / 12
                developed += np.minimum(reach / needed, 1).sum()
        counted = shape.root_bars
        if developed < counted - 0.05:
            yield wing.key, round(developed, 2), counted


def test_wings_are_anchored_by_all_the_bars_that_their_design_counts(name):
    assert list(weak_wings(job_of(name).bridge)) == []


def test_column_bars_develop_in_the_cap_straight_or_hooked(name):
    bridge = job_of(name).bridge
    for column in bridge.find(Kind.COLUMN):
        support = support_of(bridge, column.support)
        bars = max(bridge.bars_in(column, roles=(ColumnBar.VERTICAL,)), key=lambda b: b.paths[..., 2].max())
        embedded_in = 12 * (bars.paths[..., 2].max() - support.cap.bottom_ft) + bars.bar.diameter_in / 2
        bond = {**materials(bridge, support, bars), "cover_in": 2.5}
        if bars.paths[0, -1, 2] < bars.paths[0, :, 2].max():
            assert embedded_in >= hook_development_in(**bond), bars.key
        else:
            assert embedded_in >= development_in(**bond, top=False, spacing_in=24), bars.key


def slivers(bridge):
    for element in bridge.elements:
        corners = element.solid.vertices[element.solid.triangles]
        sides = corners - np.roll(corners, 1, axis=1)
        heights = np.linalg.norm(np.cross(sides[:, 0], sides[:, 1]), axis=1) / np.linalg.norm(sides, axis=2).max(axis=1)
        if element.part != "superstructure" and heights.min() < 1e-5:
            yield element.key


def test_no_solid_has_a_triangle_without_area(name):
    assert list(slivers(job_of(name).bridge)) == []


def test_no_two_solids_overlap(name):
    assert list(overlaps(job_of(name).bridge)) == []


def test_every_bar_has_its_cover(name):
    assert list(thinly_covered(job_of(name).bridge)) == []


def test_no_bar_passes_through_a_pile(name):
    assert list(through_piles(job_of(name).bridge)) == []


def test_every_bar_can_be_bent_from_stock(name):
    bridge = job_of(name).bridge
    for bars in substructure_bars(bridge):
        if bars.radius_ft:
            assert bends.straight_lengths(bars.paths, bars.radius_ft).min() > -1e-3, bars.key
        if bars.form is not Form.SPIRAL:
            assert bars.lengths_ft.max() <= bridge.standard.quantity("materials.stock_length", "ft"), bars.key


def test_each_bearing_stands_on_its_seat(name):
    bridge = job_of(name).bridge
    for pad in bridge.find(Kind.BEARING):
        (cap,) = bridge.find(Kind.CAP, Kind.ABUTMENT, part=f"support-{pad.support + 1}")
        corners = pad.solid.vertices[pad.solid.vertices[:, 2] < pad.solid.extent()[0][2] + 1e-3].copy()
        corners[:, 2] = BearingFacts.of(pad).seat_elevation_ft  # a secured pad stands on its load plate
        assert inside(cap.solid, corners - (0, 0, 0.003)).all(), pad.key
        assert not inside(cap.solid, corners + np.array([0, 0, 0.003])).any(), pad.key


def test_keys_are_unique_and_cast_members_carry_checks(name):
    bridge = job_of(name).bridge
    keys = [each.key for each in (*bridge.elements, *bridge.bars, *bridge.measures)]
    assert len(set(keys)) == len(keys)
    checked = {check.member for check in bridge.calculation.checks}
    kinds = (Kind.CAP, Kind.ABUTMENT, Kind.COLUMN, Kind.FOOTING, Kind.WING, Kind.BACKWALL, Kind.PILE, Kind.SHAFT)
    assert [element.key for element in bridge.find(*kinds) if element.member not in checked] == []


def test_every_member_has_facts_and_one_carries_the_seats(name):
    bridge = job_of(name).bridge
    for part in bridge.supports:
        assert [element.key for element in bridge.find(part=part.key) if not element.facts.published()] == []
        assert len(caps_and(bridge, part=part.key)) == 1
