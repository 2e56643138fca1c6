"""Volumes, elevations and bar lengths against closed forms."""

from math import cos, pi, radians

import numpy as np
import pytest
import shapely
from supports import job_of, support_of

from spanwright.calc.lrfd.development import lap_in
from spanwright.model.elements import Kind
from spanwright.model.supports.members import SlopeProtectionFacts
from spanwright.standards.bars import BARS


def bars_of(bridge, key):
    return next(bars for bars in bridge.bars if bars.key == key)


def stepped_volume(cap):
    """Exact for square ends, and for skewed ones where a step spans the whole width."""
    return cap.length_ft * cap.width_ft * cap.depth_ft + sum(
        np.ptp(np.clip(step.x_ft, *cap.x_ft)) * np.ptp(np.clip(step.y_ft, *cap.y_ft)) * (step.elevation_ft - cap.top_ft)
        for step in cap.steps
    )


def test_slope_protection_has_its_full_thickness_from_the_berm_to_the_toe():
    bridge = job_of("square").bridge
    slope = SlopeProtectionFacts.of(bridge.find(Kind.SLOPE_PROTECTION)[0])
    under_the_slope = shapely.LineString(slope.underside_ft[2:])
    assert np.ptp(slope.surface_ft[:, 1]) > 5
    assert 12 * under_the_slope.distance(shapely.LineString(slope.surface_ft)) == pytest.approx(slope.thickness_in)


def test_a_skewed_pier_is_its_cap_steps_cylinders_and_boxes():
    bridge = job_of("skewed").bridge
    shapes = support_of(bridge, 1)
    assert bridge.element("support-2/cap").solid.volume_ft3 == pytest.approx(stepped_volume(shapes.cap))
    height = shapes.cap.bottom_ft - shapes.footings[0].z_ft[1]
    column = pi / 4 * shapes.spec.column.diameter_ft**2 * height
    assert [e.solid.volume_ft3 for e in bridge.find(Kind.COLUMN, part="support-2")] == pytest.approx(
        [column] * shapes.spec.columns
    )
    footing = shapes.spec.footing
    for element in bridge.find(Kind.FOOTING, part="support-2"):
        assert element.solid.volume_ft3 == pytest.approx(footing.length_ft * footing.width_ft * footing.thickness_ft)


def test_a_sill_runs_the_width_of_the_deck_along_the_skew():
    bridge = job_of("skewed").bridge
    body = bridge.element("support-1/body")
    assert body.length_ft == pytest.approx(bridge.layout.section_at_support(0).width_ft / cos(radians(45)))
    offsets = bridge.layout.locate(body.solid.vertices)[1]
    assert (offsets.min(), offsets.max()) == pytest.approx(bridge.layout.section_at_support(0).edges_ft)


def test_concrete_pile_heads_are_deducted_and_steel_ones_are_not():
    steel = job_of("square").bridge
    assert steel.element("support-1/body").solid.volume_ft3 == pytest.approx(stepped_volume(support_of(steel, 0).cap))
    bridge = job_of("bents").bridge
    bent = support_of(bridge, 1)
    heads = sum(2 * 2 * (pile.cutoff_ft - bent.cap.bottom_ft) * np.hypot(1, pile.batter[0]) for pile in bent.piles)
    assert bridge.element("support-2/cap").solid.volume_ft3 == pytest.approx(stepped_volume(bent.cap) - heads)


def test_a_hammerhead_lacks_two_wedges():
    bridge = job_of("walls").bridge
    cap = support_of(bridge, 1).cap
    wedges = (cap.length_ft - np.ptp(cap.level_x_ft)) * cap.end_rise_ft / 2 * cap.width_ft
    assert wedges > 0
    assert bridge.element("support-2/cap").solid.volume_ft3 == pytest.approx(stepped_volume(cap) - wedges)


def test_a_level_wing_is_a_trapezoid_under_the_edge_of_the_deck():
    bridge = job_of("square").bridge
    shapes = support_of(bridge, 0)
    wing, thickness = shapes.wings[0], shapes.spec.wings.thickness_in / 12
    top = 900 - 0.02 * (bridge.layout.section_at_support(0).width_ft - thickness) / 2
    volume = (top - (wing.root_bottom_ft + wing.tip_bottom_ft) / 2) * shapes.spec.wings.length_ft * thickness
    assert bridge.element("support-1/left-wing").solid.volume_ft3 == pytest.approx(volume)


def test_piles_have_their_section_length_and_batter():
    pile = job_of("square").bridge.piles[0]
    area_in2 = 2 * 12 * 0.435 + (11.8 - 2 * 0.435) * 0.435
    assert pile.element.solid.volume_ft3 == pytest.approx(area_in2 / 144 * 55)
    assert pile.head - pile.tip == pytest.approx([0, 0, 55])
    bent = [pile for pile in job_of("bents").bridge.piles if pile.element.part == "support-2"]
    run = bent[-1].tip - bent[-1].head
    assert np.hypot(*run[:2]) / -run[2] == pytest.approx(0.125)
    (test,) = [pile.element for pile in bent if pile.result.test_pile]
    assert (test.work, test.length_ft) == ("test-pile", 90)


def test_a_stirrup_is_its_perimeter_and_two_hooks():
    bridge = job_of("square").bridge
    cap, bars = support_of(bridge, 0).cap, bars_of(bridge, "support-1/body/stirrups")
    db, radius = bars.bar.diameter_in, 2.5 * bars.bar.diameter_in
    width, height = 12 * cap.width_ft - 2 * 2 - db, 12 * cap.depth_ft - 2 - 3 - db
    straight, bends = 2 * (width + height) - 8 * radius + 2 * 6 * db, radius * radians(3 * 90 + 2 * 135)
    assert 12 * bars.lengths_ft == pytest.approx(straight + bends, abs=0.01)


def test_stirrups_keep_their_spacing_past_the_piles():
    bridge = job_of("square").bridge
    sets = [bars_of(bridge, f"support-1/body/{key}") for key in ("stirrups", "stirrups-at-piles")]
    x = np.sort(bridge.parts[1].frame.local(np.vstack([bars.paths[:, 0] for bars in sets]))[:, 0])
    assert 12 * np.diff(x) == pytest.approx(bridge.design.supports[0].body.stirrups.spacing_in)


def test_column_bars_lap_their_dowels_and_weigh_what_the_design_says():
    job = job_of("square")
    bridge, column = job.bridge, job.design.supports[1].column
    dowels, bars = (bars_of(bridge, f"support-2/column-1/{key}") for key in ("dowels", "vertical-1"))
    lapped_in = 12 * (dowels.paths[..., 2].max() - bars.paths[..., 2].min())
    minimum = lap_in(
        size=bars.size, fc_ksi=3.5, coated=True, edition=job.design.criteria.edition, cover_in=2.5, spacing_in=24
    )
    assert lapped_in >= dowels.lap_in - 1e-6 >= minimum
    db = BARS[bars.size].diameter_in
    radius_in = (4.5 if bars.size > 8 else 3.5) * db
    hook_in = (pi - 1) * radius_in + 4 * db if bars.radius_ft else 0.0
    length_ft = round(12 * np.ptp(bars.paths[..., 2]) + hook_in) / 12
    weight = job.design.supports[1].columns * column.bars.count * length_ft * BARS[bars.size].weight_plf
    assert job.takeoff.line_of[bars.key].weight_lb == pytest.approx(weight)


def test_long_bars_are_lapped():
    bridge = job_of("skewed").bridge
    first, second = (bars_of(bridge, f"support-1/body/face-front-{piece}") for piece in (1, 2))
    ends = [bridge.parts[1].frame.local(bars.paths[0])[:, 0] for bars in (first, second)]
    assert 12 * (ends[0].max() - ends[1].min()) >= first.lap_in - 1e-6 > 12


def test_coating_follows_the_standard():
    def coated(name, kind):
        bridge = job_of(name).bridge
        return {bars.coated for bars in bridge.bars_in(*bridge.find(kind)) if bars.location != "Seats - dowels"}

    assert coated("square", Kind.WING) == coated("square", Kind.COLUMN) == {True}
    assert coated("square", Kind.ABUTMENT) == coated("square", Kind.FOOTING) == coated("curved", Kind.WING) == {False}


def test_backfill_is_a_wedge_between_the_wings():
    bridge = job_of("square").bridge
    shapes, half = support_of(bridge, 0), bridge.layout.section_at_support(0).width_ft / 2
    height, length = 900 - 0.02 * half / 2 - 1 - shapes.cap.bottom_ft, 2 * half - shapes.spec.wings.thickness_in / 6
    backfill = next(measure for measure in bridge.measures if measure.key == "support-1/backfill")
    assert backfill.volume_ft3 == pytest.approx((3 + 1.5 * height / 2) * height * length, rel=2e-3)


def test_slope_paving_is_measured_on_the_slope():
    bridge = job_of("square").bridge
    paving, front = bridge.element("support-1/slope-paving"), support_of(bridge, 0).cap.y_ft[1]
    local = bridge.parts[1].frame.local(paving.solid.vertices)
    berm, toe = SlopeProtectionFacts.of(paving).berm_elevation_ft, SlopeProtectionFacts.of(paving).toe_elevation_ft
    knee = local[np.abs(local[:, 2] - berm) < 1e-6, 1].max()
    assert (toe, local[:, 1].max()) == pytest.approx((876, 28))
    length = knee - front + np.hypot(28 - knee, berm - toe)
    assert paving.area_ft2 == pytest.approx(length * (bridge.layout.section_at_support(0).width_ft + 4))
