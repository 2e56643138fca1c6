"""Takes a bridge of each type from its design to its sheets, with a deck that is off its alignment or tapered."""

from contextlib import nullcontext
from math import radians, tan

import numpy as np
import pytest
from boxes import box_bridge
from bridges import as_design, girder_bridge
from cast_in_place import cast_bridge
from drawing import words
from reshaped import shifted, tapered
from steel_bridges import steel_bridge

from spanwright.calc.structures.bridge import calculate
from spanwright.design.schema import Design
from spanwright.design.shapes import by_type, keys_of
from spanwright.detail.structures.bridge import build_model
from spanwright.errors import InputError
from spanwright.plans.plan_set import draw_plans
from spanwright.takeoff.structure import take_off

SHIFT_FT, SKEW_DEG = 25.0, 20
SITE = {"skew": SKEW_DEG, "grade": 0.02, "stream": True, "height": 14.0}
BRIDGES = {
    "prestressed-girder": lambda: girder_bridge((60,), girders=4, width=25, **SITE),
    "adjacent-box": lambda: box_bridge((50,), ends="end-bent", **SITE),
    "steel-plate-girder": lambda: steel_bridge((60,), girders=4, **SITE),
    "slab": lambda: cast_bridge("slab", (26,), site=SITE),
    "t-beam": lambda: cast_bridge("t-beam", (40,), abutment="seat-abutment", site=SITE),
}
# Round-off decides these checks of a cap where two load cases or two sections tie for the greatest force, or a seat is
# exactly at the limit of a shear span. They can differ so even between the like abutments of a centred bridge.
DECIDED_BY_ROUND_OFF = ("Node over a column or pile", "Fatigue, top bars", "Fatigue, bottom bars")


def modelled(kind, offset_ft):
    """The model and the takeoff of a bridge whose deck, crown and valley are all moved along its support lines."""
    tables = BRIDGES[kind]()
    tables["roadway"]["profile_offset"] = f"{offset_ft} ft"
    design, back_ft = as_design(tables), offset_ft * tan(radians(SKEW_DEG))
    ground = tuple((station - back_ft, elevation) for station, elevation in design.site.ground_ft)
    design = design.replace(
        layout=design.layout.replace(station_ft=design.layout.station_ft - back_ft),
        site=design.site.replace(ground_ft=ground),
    )
    with shifted(offset_ft) if offset_ft else nullcontext():
        bridge = build_model(calculate(design))
    return bridge, take_off(bridge)


def bill(takeoff):
    return [
        (line.part, line.mark, line.count, line.length_in, line.location, line.bend and line.bend.legs_in)
        for line in takeoff.bill
    ]


def test_every_type_is_tried():
    assert set(BRIDGES) == set(by_type(keys_of(Design)["superstructure"].shape.tables))


@pytest.mark.parametrize("kind", BRIDGES)
def test_a_deck_off_its_alignment_is_the_same_bridge(kind):
    (centred, expected), (moved, takeoff) = modelled(kind, 0.0), modelled(kind, SHIFT_FT)
    assert moved.layout.section_at_support(0).edges_ft[0] > 5

    for check, usual in zip(moved.calculation.checks, centred.calculation.checks, strict=True):
        assert (check.member, check.name, check.ok) == (usual.member, usual.name, True)
        tolerance = 0.05 if check.name.startswith(DECIDED_BY_ROUND_OFF) else 1e-5
        assert check.ratio == pytest.approx(usual.ratio, rel=tolerance, abs=1e-6), (check.member, check.name)
    factors, usual_factors = ([rating.factor for rating in each.calculation.ratings] for each in (moved, centred))
    assert factors == pytest.approx(usual_factors)
    assert [(row.item, row.total, row.by_part) for row in takeoff.quantities] == [
        (row.item, row.total, row.by_part) for row in expected.quantities
    ]
    assert bill(takeoff) == bill(expected)

    # The world's origin is where the first support crosses the alignment, so everything moves along that support.
    move_ft = centred.layout.supports[0].frame.at(SHIFT_FT / np.cos(radians(SKEW_DEG)), 0.0)
    for element, usual in zip(moved.elements, centred.elements, strict=True):
        assert element.solid.extent() - move_ft == pytest.approx(np.array(usual.solid.extent()), abs=1e-3), element.key
    for bars, usual in zip(moved.bars, centred.bars, strict=True):
        assert np.abs(bars.centrelines - move_ft - usual.centrelines).max() < 1e-3, bars.key

    plans = draw_plans(moved, takeoff)
    assert plans.warnings == ()
    to_deck = moved.design.notation.length(moved.layout.section_at_support(0).edges_ft[0])
    assert to_deck in words(plans.sheets[1:2])  # the typical section is tied to the alignment


@pytest.mark.parametrize(
    ("kind", "method"),
    [
        ("prestressed-girder", "The deck's bar layout"),
        ("adjacent-box", "A bridge of adjacent boxes"),
        ("steel-plate-girder", "steel girders"),
        ("slab", "one prismatic beam"),
        ("t-beam", "one prismatic beam"),
    ],
)
def test_a_tapered_deck_is_refused_by_the_method_that_cannot_take_it(kind, method):
    with tapered(right_ft=2.0), pytest.raises(InputError, match=method):
        build_model(calculate(as_design(BRIDGES[kind]())))
