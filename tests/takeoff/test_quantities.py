import random

import pytest
from pytest import approx
from small_models import block, small_model, straight

from spanwright.errors import InputError
from spanwright.model.elements import Measure
from spanwright.standards.catalog import catalog
from spanwright.standards.standard import shipped_names, shipped_rules
from spanwright.takeoff.schedule import read_terms
from spanwright.takeoff.structure import take_off


def quantities(*arguments, **options):
    return {q.item.number: q for q in take_off(small_model(*arguments, **options)).quantities}


@pytest.mark.parametrize("seed", range(10))
def test_wisdot_concrete_parts_are_adjusted_to_a_whole_total(seed):
    pick = random.Random(seed)
    volumes = {part: pick.uniform(20, 400) for part in ("superstructure", "support-1", "support-2", "support-3")}
    concrete = quantities([block(part, volume, part=part) for part, volume in volumes.items()])["502.0100"]
    assert concrete.total == round(sum(volumes.values())) == approx(sum(concrete.by_part.values()))
    assert concrete.by_part == approx(volumes, abs=0.65)
    assert all(round(amount, 1) == amount for amount in concrete.by_part.values())


def test_wisdot_test_piles_are_rounded_as_other_piles_are():
    (found,) = quantities([block("pile", work="test-pile", variant="HP 12x53", length_ft=73)]).values()
    assert found.total == 75


def test_wisdot_rounding_and_order():
    found = quantities(
        [
            block("riprap", 38, work="riprap", part="support-1"),
            *(block(f"pile {n}", work="piling", variant="HP 12x53", length_ft=63, part="support-2") for n in range(4)),
            *(block(f"girder {n}", work="girder", variant="54W", length_ft=100.3) for n in range(3)),
            block("pad", work="bearing", variant="plain"),
            block("filler", work=None),
        ],
        [straight("a", [100], size=8), straight("b", [1], size=3, coated=True), straight("g", [99], precast=True)],
    )
    totals = [
        ("503.0155", 301),
        ("505.0405", 270),
        ("505.0605", 10),
        ("506.2605", 1),
        ("511.2110", 260),
        ("606.0300", 40),
    ]
    assert [(number, q.total) for number, q in found.items()] == totals


def test_a_lump_sum_is_priced_by_its_measure():
    joint = quantities([block("a", work="joint", length_ft=30), block("b", work="joint", length_ft=10)])["502.3100"]
    assert (joint.total, joint.by_part, joint.item.description) == (1, {}, "Expansion Device B-00-0001")
    assert [entry.amount for entry in joint.backup] == [0.75, 0.25]
    assert joint.price.dollars == approx(40 * 137.78)


def test_si_units_and_prices():
    membrane = Measure(key="m", name="m", part="support-1", work="membrane", rule="Stated", area_ft2=1000)
    found = quantities([block("deck", 100)], [straight("a", [1000], size=8)], [membrane], si=True)
    assert [(q.item.unit, q.total) for q in found.values()] == [("M3", 76), ("KG", 1210), ("M2", 93)]
    assert found["502.0100"].price.dollars == approx(436.88 / 0.9144**3, abs=0.005)


@pytest.mark.parametrize("standard", shipped_names())
def test_every_catalog_section_has_an_item_of_its_own(standard):
    sections = [(work, name) for work, kind in (("girder", "girders"), ("piling", "piles")) for name in catalog(kind)]
    elements = [block(name, work=work, variant=name, length_ft=50) for work, name in sections]
    assert set(take_off(small_model(elements, standard=standard)).pay_item_of) == {name for _, name in sections}
    assert all(
        read_terms(rule, ("superstructure", "abutment", "pier"))
        for key, rule in shipped_rules(standard).items()
        if key.startswith("pay.")
    )


def test_a_standard_picks_by_variant_role_and_strength():
    items = [
        {"variant": "barrier", "number": "1", "unit": "LF", "includes_bars": True},
        {"variant": "haunch", "incidental": True},
        {"role": "pier", "least_strength": "5.5 ksi", "number": "2"},
        {"number": "3"},
    ]
    rules = {"pay.concrete": {"description": "Concrete", "unit": "CY", "items": items}, "pay.riprap": "none"}
    elements = [
        block("rail", variant="barrier", length_ft=80),
        block("haunch", variant="haunch"),
        block("strong pier", 5, part="support-2", fc=5.5),
        block("weak pier", 6, part="support-2"),
        block("strong deck", 7, fc=6),
        block("stone", work="riprap"),
    ]
    found = quantities(elements, [straight("a", [50], host="rail")], rules=rules)
    assert {number: q.total for number, q in found.items()} == {"1": 80, "2": 5, "3": 13}


def test_a_new_work_by_weight():
    rules = {"pay.plate": {"number": "9", "description": "Steel", "unit": "LB"}}
    assert quantities([block("plate", work="plate")], rules=rules)["9"].total == 27 * 490


@pytest.mark.parametrize(
    ("value", "cause"),
    [(None, "no pay item"), ({"number": "9", "description": "x", "unit": "BAG"}, "unit must be"), (5, "tables")],
)
def test_a_work_without_a_sound_rule_is_refused(value, cause):
    with pytest.raises(InputError, match=cause):
        quantities([block("a", work="odd")], rules={} if value is None else {"pay.odd": value})


def extra(**fields):
    return {"item": "614.0150", "description": "Anchor assemblies", "unit": "each", "quantity": 2} | fields


def test_items_of_the_design_file():
    items = [
        extra(part="west abutment"),
        extra(part="East Abutment", quantity=2.5),
        extra(item="502.0100", unit="C.Y."),
    ]
    found = quantities([block("deck", 10)], estimate={"items": items})
    assert (found["614.0150"].by_part, found["614.0150"].item.unit) == ({"support-1": 2, "support-3": 2.5}, "EACH")
    assert found["502.0100"].total == 12


@pytest.mark.parametrize(
    ("fields", "key"), [({"part": "Pier 9"}, "part"), ({"item": "502.0100"}, "unit"), ({"unit": "LS"}, "quantity")]
)
def test_a_wrong_item_of_the_design_file_is_refused(fields, key):
    with pytest.raises(InputError, match=rf"items\[1\]\.{key}"):
        quantities([block("deck")], estimate={"items": [extra(**fields)]})
