"""The camber table of a prismatic simple span, against 5 w L⁴ / 384 E I."""

from fractions import Fraction

import pytest
from bridges import as_design
from drawing import plan_job
from steel_bridges import steel_bridge

from spanwright.plans.steel.camber import camber_items


def test_each_girder_is_cambered_for_its_own_concrete():
    flange = [{"width": "16 in", "thickness": "1.25 in"}]
    section = {"number": 1, "web": "0.5 in", "top": flange, "bottom": flange}
    steel = {"web_depth": "44 in", "haunch": "2 in", "deck": {"thickness": "9 in"}, "sections": [section]}
    job = plan_job(as_design(steel_bridge(girders=4, spacing=11, standard="aashto", steel=steel)))
    table = camber_items(job)[-1].items[0]
    inertia_in4 = (16 * 46.5**3 - 15.5 * 44**3) / 12
    for girders, width_ft in (("1, 4", 5.5 + (job.layout.widest_section().width_ft - 33) / 2), ("2, 3", 11)):
        klf = 0.15 * (width_ft * 9 / 12 + 16 * 0.75 / 144)
        concrete = table.rows[table.rows.index(f"Span 1, girders {girders}") + 2]
        lettered_in = float(sum(map(Fraction, concrete[6].rstrip('"').split())))
        assert concrete[0] == "Concrete"
        assert lettered_in == pytest.approx(5 * klf * 100**4 * 1728 / (384 * 29_000 * inertia_in4), abs=1 / 32)
