"""Girder 2 of PGSuper's regression case 38_Tx54_125 (github.com/WSDOT/PGSuper), 123 ft between bearings."""

from types import SimpleNamespace

import pytest
from girders import calculated, girder_of
from precast import one_span, reserves_of

from spanwright.calc.analysis.effects import BARRIERS
from spanwright.calc.pretensioned.camber import barrier_deflections_in, deck_deflections_in
from spanwright.calc.pretensioned.shear import Shear, shear_sections
from spanwright.calc.pretensioned.stirrups import StirrupLayout

OFFICE = """
extends = "aashto"

[girder.concrete]
modulus = { value = ["5000 ksi", "8.1 ksi"], source = "The case has 5000 ksi at any strength" }
deck_modulus = { value = ["5000 ksi", "4 ksi"], source = "The case" }
modulus_weight = { value = "145 pcf", source = "The case" }

[sections.girders.Tx54]
source = "The case"
value.top_width = 36.0
value.bottom_width = 32.0
value.web_width = 7.0
value.half_outline = [
  [0, 0], [15.25, 0], [16, 0.75], [16, 8.75], [6.5, 13.5], [3.5, 16.5], [3.5, 46.5], [5.5, 48.5], [18, 50.5], [18, 54],
  [0, 54],
]
value.strand_rows = [
  [2.5, [1, 3, 5, 7, 9, 11, 13]], [4.5, [1, 3, 5, 7, 9, 11, 13]], [6.5, [1, 3, 5, 7, 9, 11, 13]],
  [8.5, [1, 3, 5, 7, 9, 11]], [10.5, [1, 3, 5, 7]], [12.5, [1, 3]], [14.5, [1]],
]
value.harped_x = 1
value.also = ["TX54"]
value.strand_source = "The case"
"""
HEIGHTS = [2.5 + 2 * row for row in range(7)]


@pytest.fixture(scope="module")
def peer(tmp_path_factory):
    office = tmp_path_factory.mktemp("office") / "office.toml"
    office.write_text(OFFICE)
    tables = one_span(
        "Tx54",
        123,
        spacing=8.5,
        width=38,
        standard=str(office),
        criteria={"edition": 2012, "humidity": "60%", "wearing_surface": "0 psf"},
        deck={"thickness": "8 in", "sacrificial": "0 in", "fc": "4 ksi"},
        haunch="0 in",
        diaphragms=0,
        end_to_bearing="9 in",
        concrete={"fc": "8.1 ksi", "fci": "8 ksi"},
        strands={
            "diameter": "0.5 in",
            "straight": [
                {"height": f"{y} in", "count": n} for y, n in zip(HEIGHTS, (12, 12, 12, 10, 6, 2), strict=False)
            ],
            "harped": [{"height": f"{y} in", "end_height": f"{y + 8} in", "count": 2} for y in HEIGHTS],
            "harp_point": 0.45,
        },
        stirrups={
            "size": "#4",
            "first": "2.5 in",
            "zones": [{"spaces": n, "spacing": f"{s} in"} for n, s in ((10, 3), (20, 6), (15, 8), (15, 12))],
            "middle_spacing": "18 in",
        },
    )
    # Its 326 plf on three girders, as an equal share of five.
    tables["roadway"]["barrier"] = {"width": "12 in", "height": "32 in", "weight": "0.2717 klf"}
    result, girder = calculated(tables), girder_of(tables)
    shear = Shear(shear_sections(girder))
    area, spacing = StirrupLayout(result.girders[0][1].design.stirrups, 124.5).at(shear.sections.from_end_ft)
    return SimpleNamespace(
        values=result.findings.members["span 1 girder 2"], girder=girder, shear=shear, steel=area / spacing
    )


@pytest.mark.parametrize(
    ("name", "theirs", "tolerance"),
    [
        ("df_moment", 0.653, 0.002),  # printed to three places
        ("df_shear", 0.849, 0.002),
        ("mu_kipft", 8649, 0.005),  # the barrier is shared differently
        ("loss_elastic_ksi", 16.8, 0.03),  # theirs starts from 2 ksi less, lost to relaxation before transfer
    ],
)
def test_values(peer, name, theirs, tolerance):
    assert peer.values[name] == pytest.approx(theirs, rel=tolerance)


def test_stresses_and_deflection_from_the_loads(peer):
    """To 1%, for the barrier's share and the haunch that neither has quite alike."""
    member = peer.girder.member
    middle, gross, whole = member.at_midspan, member.shape.gross, member.composite
    bare, barrier, live = middle.moment.noncomposite[0], middle.moment.permanent[BARRIERS][0], middle.moment.live[0, 0]
    top = gross.bending_ksi(bare, 54) + whole.bending_ksi(barrier + live, 54)
    soffit = gross.bending_ksi(bare, 0) + whole.bending_ksi(barrier + 0.8 * live, 0)
    sag = deck_deflections_in(member)[5] + barrier_deflections_in(member)[5]
    assert (top, soffit, sag) == pytest.approx((4.475, -4.403, 3.091), rel=0.01)


def min_factor(spare, live):
    return float((spare[live > 0] / (1.75 * live[live > 0])).min())


def test_flexure_rating(peer):
    """To 5%: the dead load takes two fifths of the resistance, so 2.5% in that is 4% here."""
    flexure = reserves_of(peer.shear, peer.steel)[0]
    assert min_factor(flexure.capacity_less_dc, flexure.hl93) == pytest.approx(1.74, rel=0.05)


def test_the_shear_rating_differs_by_the_load_at_which_resistance_is_taken(peer):
    """PGSuper's 1.64 is met with the resistance under the design load. Under the rating load the web cracks more.

    To 8%, since its shear method is an older one, and it rates at fewer sections.
    """
    rated = reserves_of(peer.shear, peer.steel)[1]
    at_design_load = peer.shear.strength.resistance_kip(peer.steel)[0] - peer.shear.loads[0][1, 0]
    assert min_factor(at_design_load, rated.hl93) == pytest.approx(1.64, rel=0.08)
    assert min_factor(rated.capacity_less_dc, rated.hl93) == pytest.approx(1.33, abs=0.01)
