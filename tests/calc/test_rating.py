import numpy as np
import pytest
from bridges import as_design, example, girder_bridge
from girders import calculated, check, girder_of

from spanwright.calc.analysis.beam import Beam
from spanwright.calc.analysis.live_load import axle_effect
from spanwright.calc.analysis.rated_vehicles import rated_vehicles
from spanwright.calc.job import start_job
from spanwright.calc.pretensioned.reserves import reserves
from spanwright.calc.pretensioned.shear import PrestressedWeb, Shear, shear_sections
from spanwright.calc.rating import RatedMember, Reserve, rate

STIRRUPS = {"size": "#5", "zones": [{"spaces": 4, "spacing": "3 in"}], "middle_spacing": "6 in"}


def job_of(**tables):
    return start_job(as_design(girder_bridge() | tables))


def test_handbook_girder_in_closed_form():
    """With ample stirrups, flexure and Service III at midspan govern. Forces are the book's."""
    inventory, operating, *_ = calculated(example("handbook-85ft"), stirrups=STIRRUPS).ratings
    assert operating.factor == pytest.approx((4104 - 1.25 * (526.8 + 489.2 + 143.2)) / (1.35 * 1246.5), rel=0.002)
    assert inventory.factor == pytest.approx(operating.factor * 1.35 / 1.75)
    assert (inventory.member, inventory.governed_by) == ("span 1 girder 2", "Strength I flexure at 0.5L")


def test_shear_is_rated_at_the_load_that_uses_it_up():
    shear = Shear(shear_sections(girder_of(example("handbook-85ft")), 20))
    reserve = next(one for one in reserves(shear, 0.4 / 18, None, 1.0) if one.effect == "shear")
    factor, index = reserve.minimum(reserve.hl93)
    web = PrestressedWeb(shear, factor, with_future_wearing_surface=False)
    assert web.vu_kip[0, index] == pytest.approx(web.resistance_kip(0.4 / 18)[0, index], rel=0.01)


@pytest.mark.parametrize(("factor", "text"), [(1.17, "220 KIPS"), (2.0, "250 KIPS"), (0.9, "170 KIPS")])
def test_wisconsin_permit_weight_on_the_plans(factor, text):
    job, one = job_of(), np.ones(1)
    vehicles = [one] * len(rated_vehicles(job))
    reserve = Reserve(
        effect="flexure",
        at=["0.5L"],
        capacity_less_dc=1.2 * factor * one,
        factored_dw=0.24 * one,
        hl93=one,
        vehicles=vehicles,
    )
    ratings, findings = rate(job, [RatedMember(name="girder", reserves=[reserve])])
    assert ratings[-1].plan_text.endswith(text)
    assert findings.checks[0].capacity == pytest.approx(190 * (factor - 0.2))  # with the wearing surface on


@pytest.mark.parametrize(("traffic", "factor"), [({}, 1.45), ({"adtt": 3000}, 1.375), ({"adtt": 200}, 1.30)])
def test_legal_load_factor_follows_the_truck_traffic(traffic, factor):
    job = job_of(standard="aashto", project={"structure": "B", "traffic": traffic})
    assert rated_vehicles(job)[0].load_factor == pytest.approx(factor)


def test_lane_type_legal_load_governs_over_a_pier():
    rated, beam = next(one for one in rated_vehicles(job_of()) if one.lane_type), Beam([150, 150])
    moment, _ = beam.influence(beam.sections([1.0]))
    pair = axle_effect(moment, rated.vehicle.doubled(30), -1)[0][0]
    found = rated.effect(moment, -1, negative_moment=np.array([True, False]), spans_ft=beam.spans_ft)
    assert found[0] == pytest.approx(0.75 * 1.33 * pair - 0.2 * 150**2 / 8, rel=1e-3)


def test_own_vehicles_are_rated_and_replace_shipped_ones():
    crane = {"name": "Crane", "axles": ["30 kip", "30 kip"], "spacings": ["5.5 ft"], "load_factor": 1.5}
    heavy = {"name": "wis-spv", "axles": ["200 kip", "200 kip"], "spacings": ["4 ft"]}
    result = calculated(girder_bridge() | {"criteria": {"vehicles": [crane, heavy]}})
    assert [(one.vehicle, one.gross_kip) for one in result.ratings[-2:]] == [("wis-spv", 400), ("Crane", 60)]
    assert not check(result, "wis-spv capacity").ok
