"""Footings and piles from stated forces and soil, with no design file and no bridge, against hand values.

The wall is 30 ft long, 18 in thick and 12 ft high. It retains fill of 120 pcf with ka = 1/3 and 2 ft of surcharge,
and has 2 ft of soil over its toe. On each foot its stem weighs 2.7 kip and takes 2.88 kip of EH and 0.96 kip of LS.
"""

import numpy as np
import pytest
from design_basis import aashto_basis

from spanwright.calc.analysis.frame import SectionForces
from spanwright.calc.foundations.footings.design import design_footings
from spanwright.calc.foundations.footings.members import SupportedMembers, WallStem
from spanwright.calc.foundations.load_cases import FootingLoadFactors, FoundationLoads, LoadCases
from spanwright.calc.foundations.site import Backfill, FoundationSite, GroundConditions
from spanwright.design.supports.deep_foundations import Piles
from spanwright.design.supports.footings import Footing, Spread

approx = pytest.approx
TOP_FT, LENGTH_FT = 100.0, 30.0
SOIL = Spread(resistance_ksf=4.0, friction=0.6)
WALL_FOOTING = Footing(length_ft=LENGTH_FT, width_ft=10.0, thickness_ft=2.0, toe_ft=3.0)
H_PILES = Piles(section="HP 12x53", length_ft=60.0, resistance_kip=250.0)


def cases(named):
    """Each case is a dictionary of its forces on one member and its load factors. What it leaves out is 0."""

    def column(key):
        return np.array([case.get(key, 0.0) for case in named.values()])

    return LoadCases(
        name=list(named).__getitem__,
        forces=SectionForces(*(column(key)[:, None] for key in SectionForces._fields)),
        factors=FootingLoadFactors(*map(column, FootingLoadFactors._fields)),
        twist_kipft=column("twist"),
    )


def site(backfill=None):
    ground = GroundConditions(finished_ft=TOP_FT + 2, soil_kcf=0.120, backfill=backfill)
    return FoundationSite(name="Wall A", key="walls[1]", basis=aashto_basis(), ground=ground)


def under_the_wall(footing, foundation, toe_side=1):
    def case(dc, ev, eh, ls, ls_vertical):
        hy, my = eh * 2.88 + ls * 0.96, eh * 2.88 * 4 + ls * 0.96 * 6
        forces = {"p": dc * 2.7 * LENGTH_FT, "hy": toe_side * hy * LENGTH_FT, "my": toe_side * my * LENGTH_FT}
        return forces | {"dc": dc, "ev": ev, "eh": eh, "ls": ls, "ls_vertical": ls_vertical}

    fill = Backfill(toe_side=toe_side, top_ft=TOP_FT + 12, equivalent_fluid_kcf=0.040, surcharge_ft=lambda _: 2.0)
    wall = SupportedMembers(
        x_ft=np.zeros(1),
        half_x_ft=LENGTH_FT / 2,
        y_ft=(-0.75, 0.75),
        reach_ft=LENGTH_FT / 2,
        base_ft=TOP_FT,
        dowel_size=6,
        wall=WallStem(height_ft=12.0, horizontal_in2_per_ft=0.4),
    )
    loads = FoundationLoads(
        strength=cases({"max": case(1.25, 1.35, 1.5, 1.75, 1.75), "min": case(0.9, 1.0, 1.5, 1.75, 0.0)}),
        service=cases({"service": case(1.0, 1.0, 1.0, 1.0, 1.0)}),
    )
    return design_footings(site(fill), footing, foundation, wall, loads)


def by_name(design):
    return {check.name: check for check in design.findings.checks}


def failed(design):
    return [check.name for check in design.findings.checks if not check.ok]


@pytest.mark.parametrize("toe_side", [1, -1])
def test_the_stability_of_a_wall_on_soil(toe_side):
    """On each foot the heel carries 7.92 kip of fill and 1.32 of surcharge, the toe 0.72, and the footing weighs 3.0.

    With 1.84 kip on the edge of the heel, H = 7.84 kip. With the greatest factors, P = 21.10 kip and M = 19.57 kip-ft
    about the centre; with the least, P = 13.77 kip and M = 28.94 kip-ft.
    """
    checks = by_name(under_the_wall(WALL_FOOTING, SOIL, toe_side))
    bearing, eccentricity, sliding = (
        checks[name] for name in ("Bearing", "Eccentricity across the support", "Sliding")
    )
    assert (bearing.member, bearing.location, eccentricity.location) == ("Wall A footings", "max", "min")
    assert bearing.demand == approx(21.10 / (10 - 2 * 19.57 / 21.10), rel=1e-3)
    assert (eccentricity.demand, eccentricity.capacity) == approx((28.94 / 13.77, 10 / 3), rel=1e-3)
    assert (sliding.demand, sliding.capacity) == approx((7.84 * LENGTH_FT, 0.8 * 0.6 * 13.77 * LENGTH_FT))
    assert not sliding.ok


def test_the_toe_and_the_heel_of_a_wall_on_soil():
    """With the greatest factors the pressure falls from 3.284 ksf to 2.579 along the toe, whose weight is 0.699 ksf.

    With the least it is a triangle 8.696 ft long, which reaches 4.196 ft under the heel, and is 1.528 ksf at the wall.
    The heel then weighs 1.71 ksf.
    """
    checks = by_name(under_the_wall(WALL_FOOTING, SOIL))
    toe_kipft = (2.579 - 0.699) * 3**2 / 2 + (3.284 - 2.579) * 3**2 / 3
    heel_kipft = 1.71 * 5.5**2 / 2 - 1.528 * 4.196**2 / 6
    assert checks["Flexure, bars across"].demand == approx(toe_kipft, rel=0.005)  # the pressure is in 40 strips
    assert checks["Flexure, top bars"].demand == approx(heel_kipft, rel=0.005)


def test_a_wall_gets_a_footing_that_passes_and_is_no_wider_than_it_need_be():
    design = under_the_wall(Footing(), SOIL)
    footing = design.resolved_tables["footing"]
    assert not failed(design)
    assert footing.length_ft == LENGTH_FT
    narrower = Footing(width_ft=footing.width_ft - 0.5, thickness_ft=footing.thickness_ft)
    assert failed(under_the_wall(narrower, SOIL)) == ["Sliding"]


def test_a_wall_on_piles_has_its_front_row_battered():
    design = under_the_wall(Footing(), H_PILES)
    front_ft = max(pile.y_ft for pile in design.piles)
    assert not failed(design)
    assert {(pile.y_ft == front_ft, pile.batter) for pile in design.piles} == {(True, (0, 0.25)), (False, (0, 0))}


def test_a_group_of_six_piles_under_a_column():
    """The footing, 11 by 7 by 4 ft, and its soil add 1.25 × 46.2 + 1.35 × 18.48 = 82.7 kip to the column's 900.

    At the underside M = 600 + 30 × 4 = 720 kip-ft, and Σx² = 64 ft², so the piles take 163.8 ± 45.0 kip.
    """
    column = SupportedMembers(
        x_ft=np.zeros(1), half_x_ft=1.5, y_ft=(-1.5, 1.5), reach_ft=1.5, base_ft=TOP_FT, dowel_size=8
    )
    loads = FoundationLoads(
        strength=cases({"wind": {"p": 900, "hx": 30, "mx": 600, "dc": 1.25, "ev": 1.35}}),
        service=cases({"service": {"p": 650, "hx": 20, "mx": 400, "dc": 1.0, "ev": 1.0}}),
    )
    piles = H_PILES.replace(rows=2, per_row=3, spacing_ft=4.0, row_spacing_ft=4.0, phi=0.5)
    design = design_footings(site(), Footing(length_ft=11.0, width_ft=7.0, thickness_ft=4.0), piles, column, loads)
    checks = by_name(design)
    assert not failed(design)
    assert [pile.factored_load_kip for pile in design.piles] == approx([118.8, 163.8, 208.8] * 2, abs=0.05)
    assert design.pile_data.required_resistance_kip == approx(208.8 / 0.5, abs=0.1)
    assert (checks["Axial resistance"].location, checks["Axial resistance"].capacity) == ("pile 3, wind", 250)
    at_the_face_kipft = 2 * 208.8 * 2.5 - 82.7 / 11 * 4**2 / 2
    assert checks["Flexure, bars along"].demand == approx(at_the_face_kipft / 7, rel=1e-3)
