"""A designed value never fails its own check, before or after it is written to resolved.toml."""

import random
import tomllib

import pytest
from bridges import as_design, girder_bridge
from findings import failed
from supports import H_PILES, supported

from spanwright.calc.checks import at_least, at_most
from spanwright.calc.structures.bridge import calculate
from spanwright.design.write import design_tables, design_text
from spanwright.units.rounding import round_up


def test_what_rounding_up_forgives_is_met_and_a_sixteenth_is_not():
    needed = 1.7500000161
    assert at_least("Seat width", "", round_up(needed, 0.25), needed, "ft", "").ok
    assert at_most("Depth", "", 10.0000004, 10.0, "ft", "").ok
    assert not at_least("Seat width", "", 1.75, 1.75 + 1 / 192, "ft", "").ok
    assert not at_most("Length", "", 26 + 1 / 192, 26, "ft", "").ok


def in_si(design):
    return as_design(design_tables(design.model_copy(update={"units": "si"})))


def assert_holds_through_its_file(design):
    first = calculate(design)
    assert [failed(support) for support in first.supports] == [set()] * 3
    again = calculate(as_design(tomllib.loads(design_text(first.design))))
    for one, other in zip(first.supports, again.supports, strict=True):
        assert [(check.name, check.ok) for check in other.findings.checks] == [
            (check.name, check.ok) for check in one.findings.checks
        ]
        ratios = [check.ratio for check in one.findings.checks]
        assert [check.ratio for check in other.findings.checks] == pytest.approx(ratios, abs=1e-6)


def test_the_cap_under_a_square_continuous_bridge_is_wide_enough_for_its_seats():
    tables = girder_bridge((105, 105), section="BT-63", standard="aashto", grade=0.005)
    ends = ("end-bent", H_PILES)
    assert_holds_through_its_file(as_design(supported(tables, ends, ("multi-column-pier", H_PILES), ends)))


@pytest.mark.parametrize("seed", range(4))
def test_square_and_skewed_bridges_in_both_units(seed):
    pick = random.Random(seed)
    span, skew = round(pick.uniform(60, 78), 2), pick.choice((-1, 1)) * pick.randint(7, 35) * (seed % 2)
    tables = girder_bridge((span, span), skew=skew, grade=pick.uniform(-0.03, 0.03), standard="aashto")
    ends = (("sill-abutment", "end-bent", "seat-abutment", "sill-abutment")[seed], H_PILES)
    pier = (("multi-column-pier", "hammerhead-pier")[seed in (1, 2)], H_PILES)
    design = as_design(supported(tables, ends, pier, ends))
    assert_holds_through_its_file(in_si(design) if seed >= 2 else design)
