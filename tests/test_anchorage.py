"""What holds a deck on its supports: forces and resistances against hand numbers, and the model against both."""

from functools import cache
from math import cos, hypot, pi, radians, sqrt

import numpy as np
import pytest
from bridges import as_design, girder_bridge
from pytest import approx
from soundness import assert_agreement

from spanwright.calc.lrfd import anchors
from spanwright.calc.structures.bridge import calculate
from spanwright.detail.structures.bridge import build_model
from spanwright.errors import InputError
from spanwright.model.bearing_plates import BearingPlateFacts
from spanwright.model.bearings import BearingFacts
from spanwright.model.elements import Kind
from spanwright.plans.common.job import PlanJob
from spanwright.plans.deck.anchorage import anchorage_topics
from spanwright.plans.office import office_notebook
from spanwright.takeoff.structure import take_off

FRAMING = {"girders": 5, "spacing": "7.5 ft"}
ABOVE = {
    "steel": {"type": "steel-plate-girder", **FRAMING},
    "boxes": {"type": "adjacent-box", "section": "BIII-48", "girders": 9},
    "slab": {"type": "slab"},
}


def tables_of(name):
    """Two continuous spans of girders; the rest have one span, on end bents but for the slab."""
    spans = {"girders": (70, 70), "slab": (28,)}.get(name, (70,))
    skew = 20 * (name in ("jointed", "steel"))
    tables = girder_bridge(spans, skew=skew, standard="aashto", height=14, stream=True)
    tables["superstructure"] = ABOVE.get(name, tables["superstructure"])
    for support in tables["supports"] if name in ("jointed", "steel", "boxes") else ():
        support["type"] = "end-bent"
    return tables


@cache
def calculated(name):
    return calculate(as_design(tables_of(name)))


@cache
def modelled(name):
    return build_model(calculated(name))


def restated(name, index, **keys):
    """The resolved design, with one anchorage given anew."""
    design = calculated(name).design
    old = design.anchorages[index]
    new = type(old)(span=old.span, end=old.end, **keys)
    return calculate(design.state(anchorages=(new,))).anchorages[index]


def checks_of(anchorage):
    return {check.name: check for check in anchorage.findings.checks}


def permanent_kip(calculation, *supports):
    seats = [seat for index in supports for seat in calculation.superstructure.support_reactions[index].seats]
    return sum(seat.dc_kip + seat.dw_kip for seat in seats)


def test_a_pin_has_the_closed_forms_of_its_limits():
    """With no gap, d² sqrt(f'c fy) at a bearing stress of 3 f'c; in rigid concrete, a cantilever's Mp/e."""
    assert anchors.pin_bending_kip(d_in=1, fy_ksi=60, gap_in=0, hinges=2, fb_ksi=(12, 12)) == approx(sqrt(240))
    assert anchors.pin_bending_kip(d_in=2, fy_ksi=105, gap_in=4, hinges=1, fb_ksi=(1e7,)) == approx(35, rel=1e-5)


def test_breakout_by_hand():
    alone = {"d_in": 1, "embedment_in": 12, "edge_in": 10, "width_in": 40, "depth_in": 30, "fc_ksi": 4}
    assert anchors.breakout_kip(**alone) == approx(18.0)  # 9 x 63.25 x 31.62
    assert anchors.breakout_kip(**alone | {"width_in": 12}) == approx(7.2)
    assert anchors.breakout_kip(**alone | {"depth_in": 10}) == approx(18 * 10 / 15 * sqrt(1.5))
    assert anchors.breakout_kip(**alone | {"d_in": 0.5}) == approx(15.005, abs=0.001)  # 7 x 1.5157 x 0.7071 x 2


@pytest.mark.parametrize(
    ("name", "devices"),
    [
        ("girders", ["guide pins", "dowels", "guide pins"]),
        ("jointed", ["anchor bolts", "keeper blocks"]),
        ("steel", ["anchor bolts", "anchor bolts"]),
        ("boxes", ["box pins", "box pins"]),
        ("slab", ["cast dowels", "cast dowels"]),
    ],
)
def test_every_line_is_held_drawn_and_paid_and_checks_the_same_when_stated(name, devices):
    calculation, bridge = calculated(name), modelled(name)
    assert [anchorage.line.device for anchorage in calculation.anchorages] == devices
    checks = [check for anchorage in calculation.anchorages for check in anchorage.findings.checks]
    assert all(check.ok and check.clause and check.formula and check.working and check.remedy for check in checks)
    assert [
        check for anchorage in calculate(calculation.design).anchorages for check in anchorage.findings.checks
    ] == checks
    takeoff = take_off(bridge)
    assert_agreement(bridge, takeoff)
    steel = bridge.find(Kind.ANCHOR, Kind.SLEEVE, Kind.BEARING_PLATE)
    paid = sum(row.total for row in takeoff.quantities if row.item.number == "GS-705")
    assert paid == approx(490 * sum(part.solid.volume_ft3 for part in steel), abs=5)
    (topic,) = anchorage_topics(PlanJob(bridge, takeoff, office_notebook(bridge)))
    table = next(item for item in topic.items if getattr(item, "title", "") == "Anchorages")
    assert [row[0] for row in table.rows] == [support.name for support in calculation.design.supports]


def test_the_fixed_pier_holds_the_whole_deck_by_dowel_action():
    calculation = calculated("girders")
    anchorage = restated("girders", 1, dowel=8, count=4, spacing_in=12, seat_ties="none", upper_ties="2-#4")
    checks, fc = (
        checks_of(anchorage),
        (calculation.design.supports[1].fc_ksi, calculation.design.superstructure.deck.fc_ksi),
    )
    force, gap = 0.15 * permanent_kip(calculation, 0, 1, 2), anchorage.line.pads[0].spec.height_in
    bending = checks["Dowel bending and bearing"]
    assert bending.demand == approx(force / 16, rel=0.01)  # but for any unbalanced earth
    assert gap * bending.capacity + bending.capacity**2 * sum(1 / (6 * one) for one in fc) == approx(2 * 60 / 6)
    assert checks["Dowel breakout from the concrete above"].capacity == approx(0.4 * 60)
    edge = 12 * (calculation.supports[1].cap.y_ft[1] - abs(anchorage.pins[0].y_ft))
    assert 36 + 3 * edge > 90  # so that each dowel has a quarter of the bay
    breakout = 1.2 * 9 * sqrt(1000 * fc[0]) * edge**1.5 / 1000 * 22.5 / (3 * edge)
    assert checks["Dowel breakout from the seat"].capacity == approx(breakout)


def test_a_guide_pin_is_a_cantilever_under_the_load_of_its_own_line():
    calculation, anchorage = calculated("girders"), restated("girders", 0, rod_in=1.5, count=2, connection_force=0.25)
    checks, fc = (
        checks_of(anchorage),
        (calculation.design.supports[0].fc_ksi, calculation.design.superstructure.deck.fc_ksi),
    )
    bending, pad = checks["Pin bending and bearing"], anchorage.line.pads[0]
    assert bending.demand == approx(0.25 * permanent_kip(calculation, 0) / 8)
    moment = pad.spec.height_in * bending.capacity + bending.capacity**2 * sum(1 / (9 * one) for one in fc)
    assert moment == approx(105 * 1.5**3 / 6)
    assert checks["Pin shear"].capacity == approx(0.384 * 1.767 * 125, rel=1e-3)
    assert 0 <= anchorage.spec.slot_in - (1.75 + 2 * pad.movement_in) < 0.25


def test_wind_across_governs_with_no_connection_force_and_takes_phi():
    calculation, anchorage = calculated("girders"), restated("girders", 0, rod_in=1.5, count=2, connection_force=0)
    exposed_ft = (
        calculation.superstructure.support_reactions[0].depth_ft
        + calculation.job.layout.cross_section.barriers[0].height_in / 12
    )
    wind = 2.56e-6 * calculation.design.criteria.wind_speed_mph**2 * 1.3 * exposed_ft * 35  # Kz = 1 up to 33 ft
    shear = checks_of(anchorage)["Pin shear"]
    assert shear.location.startswith("Strength III")
    assert (shear.demand, shear.capacity) == approx((wind / 8, 0.75 * 0.384 * 1.767 * 125), rel=0.01)


def test_braking_reaches_the_bolts_of_a_fixed_end():
    anchorage = restated("steel", 0, connection_force=0)
    weld, length = checks_of(anchorage)["Sole plate welds"], anchorage.line.soffit.plate_in[0]
    share = anchorage.line.horizontal_forces
    assert 12 < hypot(*share.braking_kip) <= 18  # the pads at the other end take the rest
    assert 5 * weld.demand >= 1.75 * 2 * share.braking_kip.along
    assert weld.capacity == approx(0.8 * 0.6 * 70 * 0.7071 * 5 / 16 * 2 * length, rel=1e-3)


def test_keeper_by_hand():
    calculation, anchorage = calculated("jointed"), restated("jointed", 1, keeper_bars="4-#4", connection_force=0.5)
    check, skew = checks_of(anchorage)["Keeper shear friction"], radians(20)
    length, arm = 12 * np.ptp(anchorage.keepers[0].x_ft), anchorage.line.pads[0].spec.height_in + 2.5
    tipping = 2 * arm * (cos(skew) / (0.75 * length) + np.sin(skew) / 7.5)
    developed = min(1, (anchorage.keeper_height_in - 2) / anchorage.line.bars.hook_development_in(4))
    assert check.demand == approx(0.5 * permanent_kip(calculation, 1) / 4, rel=0.01)
    assert check.capacity == approx(developed * 1.6 * 60 / (1 / 0.6 + tipping))


def test_a_cast_slab_is_held_by_friction_and_the_developed_part_of_its_dowels():
    anchorage = restated("slab", 0, dowel=5, count=10, embedment_in=6)
    dead = sum(seat.dc_kip for seat in anchorage.line.seats)
    clamp = 0.9 * dead - 0.020 * calculated("slab").job.layout.widest_section().width_ft * 14  # less the upward wind
    share = 6 / anchorage.line.bars.development_in(5, cover_in=12, spacing_in=12)
    assert checks_of(anchorage)["Shear friction on the seat"].capacity == approx(0.54 * (share * 186 + clamp), rel=0.07)


@pytest.mark.parametrize(
    ("name", "index", "keys", "failing"),
    [
        ("girders", 1, {"dowel": 5, "count": 2}, "Dowel bending and bearing"),
        ("girders", 1, {"count": 12, "spacing_in": 12}, "Dowel row in its bay"),
        ("girders", 0, {"slot_in": 1.5}, "Pin slot"),
        ("girders", 0, {"embedment_in": 4}, "Pin length in the concrete"),
        ("steel", 0, {"seat_ties": "none", "connection_force": 0.8}, "Bolt breakout from the seat"),
        ("steel", 0, {"weld_in": 0.125}, "Weld size"),
        ("jointed", 1, {"keeper_bars": "1-#3"}, "Keeper shear friction"),
        ("boxes", 0, {"rod_in": 2}, "Pin in its hole"),
        ("boxes", 0, {"connection_force": 0.5}, "Pin breakout from the box"),
    ],
)
def test_what_is_stated_is_kept_and_can_fail(name, index, keys, failing):
    anchorage = restated(name, index, **keys)
    assert any(not check.ok and check.name.split()[1:] == failing.split()[1:] for check in anchorage.findings.checks)
    assert all(getattr(anchorage.spec, key) == value for key, value in keys.items() if not isinstance(value, str))


@pytest.mark.parametrize(
    ("given", "key"),
    [
        ({"span": 3, "end": "end"}, "span"),
        ({"span": 1, "end": "end", "dowel": "#6"}, "dowel"),
        ({"span": 1, "end": "end", "count": 3}, "count"),
    ],
)
def test_keys_that_do_not_fit_are_refused(given, key):
    with pytest.raises(InputError, match=rf"anchorages\[1\]\.{key}"):
        calculate(as_design(tables_of("steel") | {"anchorages": [given]}))


def test_wind_lifts_the_windward_girder_and_can_fail_it():
    calculation = calculated("steel")
    width, offsets = calculation.job.layout.widest_section().width_ft, np.arange(-15, 16, 7.5)
    exposed_ft = (
        calculation.superstructure.support_reactions[0].depth_ft
        + calculation.job.layout.cross_section.barriers[0].height_in / 12
    )
    for speed, ok in ((200, True), (800, False)):
        windy = calculate(calculation.design.state(criteria={"wind_speed_mph": speed}))
        across, upward = 2.56e-6 * speed**2 * 1.3 * exposed_ft * 35, 0.020 * width * 35
        lift = upward / 5 + (across * exposed_ft / 2 + upward * width / 4) * 15 / (offsets @ offsets)
        check = checks_of(windy.anchorages[0])["Uplift with wind and overturning"]
        assert (check.demand, check.ok) == (approx(lift, rel=0.02), ok)


def test_pads_of_a_floating_deck_take_the_braking():
    pad = {"fixity": "expansion"}
    tables = tables_of("jointed")
    tables["superstructure"]["bearings"] = [{"span": 1, "end": end, **pad} for end in ("start", "end")]
    calculation = calculate(as_design(tables))
    for anchorage in calculation.anchorages:
        shear, stiffness = (
            checks_of(anchorage)["Pad shear under all level forces"],
            anchorage.line.pads[0].stiffness_kip_in,
        )
        assert shear.ok
        assert shear.demand / 2 > 0.8 * (2 * 18 / 2) / (5 * stiffness * 0.13 / 0.2)


def test_bolts_stand_as_deep_as_checked_beside_the_flange_and_between_the_bars():
    bridge, anchorage = modelled("steel"), calculated("steel").anchorages[1]
    frame, seat, d = bridge.layout.supports[1].frame, anchorage.line.row[2], anchorage.spec.rod_in
    bolts = bridge.element("span-1/anchorage-end/bolts-girder-3")
    assert 12 * (seat.elevation_ft - bolts.solid.extent()[0][2]) == approx(max(12, 8 * d))
    pad = bridge.element("span-1/girder-3/bearing-end")
    feet = bolts.solid.vertices[bolts.solid.vertices[:, 2] < seat.elevation_ft]
    widest = max(anchorage.line.pads[0].spec.width_in, anchorage.line.soffit.width_in)
    assert 12 * np.abs(pad.frame.local(feet)[:, 1]).mean() == approx(widest / 2 + 2.5, abs=0.01)
    top_bars = np.array(calculated("steel").supports[1].cap.top_bars_ft)[:, 0]
    assert 12 * np.abs(frame.local(feet)[:, 1].mean() - top_bars).min() >= d / 2 + 1 - 1e-6
    for plate in bridge.find(Kind.SOLE_PLATE):
        assert (plate.solid & bolts.solid).volume_ft3 < 1e-6


def test_dowels_reach_a_foot_into_each_side_and_their_ties_keep_their_cover():
    design = calculated("girders").design
    given = design.anchorages[1].state(dowel=8, rod_in=None, seat_ties="2-#5", upper_ties="2-#5", embedment_in=12)
    calculation = calculate(design.state(anchorages=(given.state(projection_in=12),)))
    bridge, anchorage = build_model(calculation), calculation.anchorages[1]
    sets, frame = {bars.key: bars for bars in bridge.bars}, bridge.layout.supports[1].frame
    dowels, cap = sets["support-2/cap/dowels"], calculation.supports[1].cap
    assert dowels.count == 4 * given.count
    assert 12 * dowels.lengths_ft == approx(24 + anchorage.line.pads[0].spec.height_in)
    x, _, foot = frame.local(dowels.paths[0, 0])
    assert min(abs(s.elevation_ft - foot - 1) for s in cap.steps if s.x_ft[0] < x < s.x_ft[1]) < 1e-6
    ties, upper = sets["support-2/cap/anchor-ties"], sets["support-2/diaphragm/anchor-ties-2"]
    assert ties.count == upper.count == 2 * dowels.count
    assert 12 * (cap.y_ft[1] - frame.local(ties.paths)[..., 1].max()) == approx(2 + 0.625 / 2)


def test_keepers_stand_an_eighth_from_each_flange_with_their_bars_developed():
    bridge, anchorage = modelled("jointed"), calculated("jointed").anchorages[1]
    block, pad = bridge.element("span-1/anchorage-end/keeper-left-of-girder-2"), "span-1/girder-2/bearing-end"
    assert len(bridge.find(Kind.KEEPER)) == 8
    assert 12 * bridge.element(pad).frame.local(block.solid.vertices)[:, 1].min() == approx(15 + 0.125, abs=0.01)
    (bars,) = bridge.bars_in(block)
    assert 12 * (anchorage.line.row[1].elevation_ft - bars.paths[..., 2].min()) >= 12
    assert 12 * (block.solid.extent()[1][2] - bars.paths[..., 2].max()) == approx(2 + bars.bar.diameter_in / 2)


def test_plates_and_pad_fill_the_height_from_seat_to_soffit():
    design = calculated("jointed").design
    pads = (design.superstructure.bearings[0], design.superstructure.bearings[1].state(anchored=True))
    calculation = calculate(design.state(superstructure=design.superstructure.state(bearings=pads)))
    bridge, girder = build_model(calculation), calculation.superstructure.girders[0][2]
    for end, plates_in in enumerate((1.25, 1.0)):
        pad = bridge.element(f"span-1/girder-3/bearing-{('start', 'end')[end]}")
        height_in = 12 * (girder.soffits_ft[end] - BearingFacts.of(pad).seat_elevation_ft)
        assert height_in == approx(12 * pad.solid.volume_ft3 / pad.area_ft2 + plates_in)
    roles = {BearingPlateFacts.of(part).role for part in bridge.find(Kind.BEARING_PLATE) if part.support == 1}
    assert roles == {"seat plate", "lower load plate", "upper load plate", "soffit plate"}


def test_a_box_pad_has_its_hole():
    pad = modelled("boxes").element("span-1/girder-4/bearing-start")
    area_in2 = 1728 * pad.solid.volume_ft3 / BearingFacts.of(pad).height_in
    assert area_in2 == approx(144 * pad.area_ft2 - pi, abs=0.2)
