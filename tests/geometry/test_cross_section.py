"""The cross section by station, and the solids that follow it, against closed forms."""

from math import radians, tan

import numpy as np
import pytest
from bridges import as_design, girder_bridge
from pytest import approx
from reshaped import heavier_on_the_right, reshaped, shifted, tapered

from spanwright.errors import InputError
from spanwright.geometry.cross_section import CrossSection, DeckSection, DeckStrip, StripKind
from spanwright.geometry.siting import lay_out
from spanwright.geometry.sweep import slab
from spanwright.standards.standard import standard_for


def laid_out(skew=0, **roadway):
    """One span from 10+00 to 11+00, with a 33 ft roadway."""
    tables = girder_bridge((100,), skew=skew, standard="aashto")
    tables["roadway"] |= roadway
    design = as_design(tables)
    return lay_out(design, standard_for(design))


def edges(section):
    return section.edges_ft


def test_the_strips_run_from_left_to_right_with_no_gap():
    cross_section = laid_out(sidewalks={"right": "6 ft"}).cross_section
    section, barrier_ft = cross_section.at(1050), cross_section.barriers[0].width_in / 12
    assert [strip.kind for strip in section.strips] == ["railing", "roadway", "sidewalk", "railing"]
    assert section.boundaries_ft == approx((-16.5 - barrier_ft, -16.5, 16.5, 22.5, 22.5 + barrier_ft))
    assert (section.curbs_ft, section.faces_ft, section.roadway_ft) == ((-16.5, 16.5), (-16.5, 22.5), 33)
    left, right = cross_section.barriers_on_plinths
    assert right.height_in - left.height_in == approx(section.sidewalk(1).back_in)
    assert section.sidewalk(0) is None


def test_a_taper_is_straight_between_its_stations_and_constant_beyond():
    with tapered(right_ft=8):
        cross_section = laid_out(sidewalks={"right": "6 ft"}).cross_section
    assert [cross_section.at(at).roadway_ft for at in (900, 1000, 1025, 1100, 1300)] == approx([33, 33, 35, 41, 41])
    walk = cross_section.at(1025).sidewalk(1)
    assert (walk.curb_ft, walk.back_ft) == approx((18.5, 24.5))
    assert cross_section.widest(1010, 1050).roadway_ft == approx(37)
    assert cross_section.area_ft2(950, 1100) == approx(150 * cross_section.at(1000).width_ft + 8 * 100 / 2)


def test_a_skewed_plane_meets_a_tapered_edge_where_the_two_lines_cross():
    with tapered(right_ft=8):
        layout = laid_out(skew=30)
    # The edge is e + 0.08 (s - 1000), and the abutment's line is s = 1000 + offset × tan 30°.
    square = layout.cross_section.at(1000).edges_ft
    assert layout.section_at_support(0).edges_ft == approx((square[0], square[1] / (1 - 0.08 * tan(radians(30)))))


def test_a_slab_follows_edges_that_change_direction_within_the_span():
    def bulged(section, _):
        wide = section.with_boundaries(np.add(section.boundaries_ft, [0, 0, 10, 10]))
        return CrossSection((1020.0, 1050.0, 1090.0), (section, wide, section))

    with reshaped(bulged):
        layout = laid_out()
    start, end = (support.frame for support in layout.supports)
    plan_ft2 = 100 * layout.cross_section.at(1000).width_ft + 10 * 70 / 2
    for planes in ((start, end), (end, start)):
        assert slab(layout, edges, (0, 0.75), *planes).volume_ft3 == approx(0.75 * plan_ft2, rel=1e-6)


def test_a_shifted_deck_has_the_same_slab():
    def volume(layout):
        return slab(layout, edges, (0, 0.75), *(support.frame for support in layout.supports)).volume_ft3

    with shifted(30):
        moved = laid_out(skew=20)
    assert moved.cross_section.at(1000).middle_ft == approx(30)
    assert volume(moved) == approx(volume(laid_out(skew=20)))


def test_a_median_parts_two_roadways_and_its_barrier_is_weighed():
    left, roadway, right = laid_out().cross_section.at(1000).strips
    median = DeckStrip(kind=StripKind.MEDIAN, offsets_ft=(-1, 1), barrier=left.barrier)
    section = DeckSection((left, roadway.between(-16.5, -1), median, roadway.between(1, 16.5), right))
    assert (section.roadways_ft, section.roadway_ft) == (((-16.5, -1), (1, 16.5)), 31)
    assert section.barriers_klf == approx(3 * left.barrier.weight_klf)


def test_a_method_for_a_constant_section_or_like_barriers_refuses_any_other():
    with tapered(left_ft=1), pytest.raises(InputError, match="The strip method needs a deck of constant section"):
        laid_out().cross_section.prismatic("The strip method")
    with heavier_on_the_right(0.1), pytest.raises(InputError, match="One cage needs like barriers"):
        laid_out().cross_section.common_barrier("One cage")
