"""What the tables of seats and piles letter, against numbers worked out here."""

from functools import cache

import numpy as np
import pytest
from bridges import as_design, girder_bridge
from drawing import plan_job

from spanwright.plans.foundations.data_tables import data_tables
from spanwright.plans.supports.sheet_data import all_supports
from spanwright.plans.supports.tables import seat_table


@cache
def units():
    """An 80 ft span on a 2% grade, whose deck falls 3% to the left."""
    tables = girder_bridge((80,), grade=0.02, standard="aashto")
    tables["roadway"]["transitions"] = [{"station": "9+00", "left": "-3%", "right": "3%"}]
    for support in tables["supports"]:
        support["piles"] |= {"length": "55.2 ft", "min_tip": 850.7}
    job = plan_job(as_design(tables))
    return all_supports(job)


def test_seats_rise_from_girder_1_on_the_left_with_the_deck():
    (table,) = seat_table(units())
    assert list(table.headers[2:]) == ["G1", "G2", "G3", "G4", "G5"]
    for row, crown in zip(table.rows, (899.2, 900.8), strict=True):
        depths = crown + 0.03 * 7.5 * np.arange(-2, 3) - np.array(row[2:], float)
        assert np.ptp(depths) <= 0.011  # each is lettered to 0.01 ft
        assert 12 * depths[0] == pytest.approx(36 + 8 + 4, abs=3)  # girder and deck, with a haunch and a pad


def test_a_tip_is_rounded_down_and_a_length_up():
    (table,) = data_tables(units()[0].job, units())
    row = dict(zip(table.headers, table.rows[0], strict=True))
    assert (row["Minimum tip elevation"], row["Estimated length (ft)"]) == ("850", "56")
