"""The lane load that goes with rated vehicles, and the rounding of ratings on the plans."""

import numpy as np
import pytest
from bridges import as_design, girder_bridge

from spanwright.calc.analysis.beam import Beam
from spanwright.calc.analysis.live_load import axle_effect
from spanwright.calc.analysis.rated_vehicles import rated_vehicles
from spanwright.calc.analysis.span_loads import analyse_line
from spanwright.calc.job import start_job
from spanwright.calc.rating import RatedMember, Reserve, rate

JOB = start_job(as_design(girder_bridge()))


def added_kipft(name, spans, fraction, sign):
    """What the rated effect in the first span has beyond the vehicle's own axles."""
    rated = next(one for one in rated_vehicles(JOB) if one.vehicle.name.lower() == name)
    beam, loads = Beam(spans), analyse_line(tuple((0.0, span, 0.0) for span in spans), (rated,))[0]
    axles = axle_effect(beam.influence(beam.sections([fraction]))[0], rated.vehicle, sign)[0][0]
    return loads.vehicle_moments_kipft[0, int(sign < 0), round(40 * fraction)] - 1.33 * axles


@pytest.mark.parametrize("name", ["ev2", "ev3", "wis-spv"])
def test_emergency_and_permit_vehicles_share_their_lane(name):
    assert added_kipft(name, (120, 120), 1.0, -1) == pytest.approx(-0.2 * 120**2 / 8, rel=1e-3)
    assert added_kipft(name, (120, 120), 0.5, -1) == pytest.approx(-0.2 * 120**2 / 32, rel=1e-3)
    assert added_kipft(name, (210,), 0.5, 1) == pytest.approx(0.2 * 210**2 / 8, rel=1e-3)
    assert added_kipft(name, (120, 120), 0.4, 1) == pytest.approx(0, abs=1e-6)


def test_a_hauling_vehicle_is_alone_in_its_lane():
    assert added_kipft("su7", (120, 120), 1.0, -1) == pytest.approx(0, abs=1e-6)


def test_ratings_on_the_plans_are_rounded_down():
    one = np.ones(1)
    vehicles = [one] * len(rated_vehicles(JOB))
    reserve = Reserve(
        effect="flexure",
        at=["0.5L"],
        capacity_less_dc=1.75 * 1.089 * one,
        factored_dw=0 * one,
        hl93=one,
        vehicles=vehicles,
    )
    inventory, operating, *_, permit = rate(JOB, [RatedMember(name="girder", reserves=[reserve])])[0]
    assert inventory.plan_text.endswith("RF = 1.08")
    assert operating.plan_text.endswith("RF = 1.41")  # 1.4117
    assert permit.factor == pytest.approx(1.75 * 1.089 / 1.2)
