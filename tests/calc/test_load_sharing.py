"""The loads on each girder and each bearing, against hand values and statics, on decks that are not symmetric."""

from unittest.mock import patch

import numpy as np
import pytest
from boxes import box_bridge
from bridges import as_design, girder_bridge
from cast_in_place import cast_bridge
from pytest import approx
from reshaped import heavier_on_the_right, shifted, tapered
from steel_bridges import steel_bridge

from spanwright.calc.job import start_job
from spanwright.calc.load_sharing import LoadSharing
from spanwright.calc.precast import framing as precast_framing
from spanwright.errors import InputError
from spanwright.geometry.framing import FramingPlan
from spanwright.geometry.girder_lines import GirderForm
from spanwright.kinds import module_for

WEARING_KSF = 0.02
BRIDGES = {
    "girders": girder_bridge((60,)),
    "boxes": box_bridge((50,)),
    "steel": steel_bridge((70,), steel={"web_depth": "36 in"}),
    "t-beam": cast_bridge("t-beam", (36,)),
    "slab": cast_bridge("slab", (24,)),
}


def job_of(tables):
    return start_job(as_design(tables | {"criteria": {"wearing_surface": f"{WEARING_KSF} ksf"}}))


def superstructure_of(tables):
    job = job_of(tables)
    return module_for("spanwright.calc.superstructures", job.design.superstructure.type).calculate(job)


def sharing_of(offsets_ft, tables=BRIDGES["girders"]):
    job = job_of(tables)
    return LoadSharing(
        job, FramingPlan.at_offsets(job.layout, ((0, 1),), [offsets_ft], GirderForm(end_to_bearing_ft=0))
    )


def seats_of(result):
    return [seat for reactions in result.support_reactions for seat in reactions.seats]


def test_unequal_bays_by_hand():
    sharing = sharing_of([-15, -9, 0, 13])
    section, lines = sharing.section(0), sharing.plan.lines[0]
    light, _, heavy, right = map(sharing.of, lines)
    assert (heavy.tributary_ft, heavy.half_bays_ft, heavy.formed_ft(3), right.formed_ft(3)) == approx((11, 11, 8, 5))
    assert light.for_design.wearing_klf == approx(WEARING_KSF * 33 / 4)
    assert heavy.for_design.wearing_klf == approx(WEARING_KSF * 33 * 11 / section.width_ft)
    loaded = sharing.loaded_section(0)
    assert (loaded.to_curb_ft(0), loaded.to_curb_ft(3), loaded.spacing_ft(1)) == approx((1.5, 3.5, 7.5))


def test_the_shares_add_up_to_the_whole_load():
    tables = girder_bridge((60,), width=28)
    tables["roadway"]["sidewalks"] = {"right": "6 ft"}
    with heavier_on_the_right(0.3):
        sharing = sharing_of([-12, -6, 3, 17], tables)
    section, lines, whole = sharing.section(0), sharing.plan.lines[0], sharing.whole_width(0)
    assert whole.barriers_klf == approx(2 * section.strips[0].barrier.weight_klf + 0.3)
    assert whole.sidewalks_klf > 6 * 0.5 * 0.15
    assert sum(sharing.of(line).tributary_ft for line in lines) == approx(section.width_ft)
    reactions = np.sum([sharing.reaction_kip(line, 30) for line in lines], axis=0)
    assert reactions == approx([30 * (whole.barriers_klf + whole.sidewalks_klf), 30 * WEARING_KSF * 28])


@pytest.mark.parametrize(
    ("offsets_ft", "groups"),
    [
        ([-14, -7, 0, 7, 14], [[0, 4], [1, 2, 3]]),
        ([-13, -6, 1, 8, 15], [[0], [1, 2, 3], [4]]),
        ([-14, -8, 0, 8, 14], [[0, 4], [1, 3], [2]]),
    ],
)
def test_girders_are_alike_only_where_they_carry_the_same(offsets_ft, groups):
    assert [[line.index for line in group] for group in sharing_of(offsets_ft).like_girders(0)] == groups


@pytest.mark.parametrize("name", BRIDGES)
def test_a_shifted_deck_has_the_same_members_and_reactions(name):
    tables = BRIDGES[name]
    centred = superstructure_of(tables)
    with shifted(20):
        moved = superstructure_of(tables | {"roadway": tables["roadway"] | {"profile_offset": "20 ft"}})
    assert moved.spec == centred.spec
    assert [check.ratio for check in moved.findings.checks] == approx(
        [check.ratio for check in centred.findings.checks], abs=1e-4
    )
    for after, before in zip(seats_of(moved), seats_of(centred), strict=True):
        assert (after.offset_ft - 20, after.dc_kip, after.dw_kip) == approx(
            (before.offset_ft, before.dc_kip, before.dw_kip), abs=1e-3
        )


@pytest.mark.parametrize("name", BRIDGES)
def test_a_heavier_barrier_adds_its_weight_to_the_reactions(name):
    tables, extra_klf = BRIDGES[name], 0.01  # too little to change a member
    usual = superstructure_of(tables)
    with heavier_on_the_right(extra_klf):
        heavier = superstructure_of(tables)
    length_ft = usual.framing_plan.layout.spans_ft[0] + 2 * usual.support_reactions[0].deck_end_ft
    added_kip = sum(seat.dc_kip for seat in seats_of(heavier)) - sum(seat.dc_kip for seat in seats_of(usual))
    assert added_kip == approx(extra_klf * length_ft, rel=1e-3)


def test_flared_girders_under_a_tapered_deck_carry_its_whole_wearing_surface():
    def flared(layout, units, form, **_):
        return FramingPlan.at_offsets(layout, units, [[[-15, -8, 0, 7, 15], [-15, -7, 2, 10, 19]]], form)

    with tapered(right_ft=4), patch.object(precast_framing, "set_out_girders", flared):
        result = superstructure_of(BRIDGES["girders"])
    length_ft = 60 + 2 * result.support_reactions[0].deck_end_ft
    assert sum(seat.dw_kip for seat in seats_of(result)) == approx(WEARING_KSF * 35 * length_ft, rel=2e-3)
    assert [seat.offset_ft for seat in result.support_reactions[1].seats] == approx([-15, -7, 2, 10, 19])


def test_spans_with_different_numbers_of_girders_each_have_their_own_seats():
    def fewer_ahead(layout, units, form, **_):
        return FramingPlan.at_offsets(layout, units, [[-15, -7.5, 0, 7.5, 15], [-14, -5, 5, 14]], form)

    with patch.object(precast_framing, "set_out_girders", fewer_ahead):
        result = superstructure_of(girder_bridge((50, 50), continuous=False))
    pier = result.support_reactions[1].seats
    assert [(seat.span, seat.girder) for seat in pier] == [*((0, n) for n in range(5)), *((1, n) for n in range(4))]
    assert 5 * pier[0].dw_kip == approx(4 * pier[-1].dw_kip)


@pytest.mark.parametrize("name", ["boxes", "steel", "t-beam", "slab"])
def test_a_method_that_needs_a_constant_section_refuses_a_taper(name):
    with tapered(right_ft=4), pytest.raises(InputError, match="needs a deck of constant section"):
        superstructure_of(BRIDGES[name])
