"""A program changes a design with `state`, and is told of its mistakes as a design file's author is."""

import pickle

import pytest
from bridges import as_design, girder_bridge
from pydantic import ValidationError

from spanwright import InputError


@pytest.fixture(scope="module")
def design():
    return as_design(girder_bridge())


def refused(change, **values):
    with pytest.raises(InputError) as caught:
        change(**values)
    return caught.value


def test_a_change_is_a_copy_and_takes_numbers_or_text(design):
    changed = design.superstructure.state(girders=7, spacing_ft="8'-6")
    assert (changed.girders, changed.spacing_ft) == (7, 8.5)
    assert design.superstructure.girders != 7


def test_the_error_is_also_pydantics(design):
    error = refused(design.superstructure.state, girders=1)
    assert isinstance(error, ValidationError)
    assert isinstance(error, ValueError)
    assert [(details["type"], details["loc"], details["input"]) for details in error.errors()] == [
        ("greater_than_equal", ("girders",), 1)
    ]
    assert (error.error_count(), error.title) == (1, type(design.superstructure).__name__)
    assert str(error) == "girders: The value is out of range. Make it at least 3."


def test_the_error_survives_a_trip_to_another_process(design):
    error = refused(design.superstructure.state, girders=1, spacing_ft="8 kip", colour="red")
    copy = pickle.loads(pickle.dumps(error))
    assert len(error.problems) == 3
    assert (type(copy), copy.problems, copy.json()) == (type(error), error.problems, error.json())


@pytest.mark.parametrize(
    ("table", "values", "key", "remedy"),
    [
        ("", {"girders": 1}, "girders", "State it on `superstructure`."),
        ("", {"unit": "si"}, "unit", 'Did you mean "units"?'),
        ("", {"units": "SI units"}, "units", "Choose from: us, si."),
        ("", {"project": None}, "project", "Write { key = value }"),
        ("", {"project": {"title": "No number"}}, "project.structure", "Add it"),
        ("", {"criteria": {"humidty": 0.5}}, "criteria.humidty", 'Did you mean "humidity"?'),
        ("", {"supports": ({"type": "sil-abutment"},)}, "supports[1].type", 'Did you mean "sill-abutment"?'),
        ("superstructure", {"spacing": 8}, "spacing", 'Did you mean "spacing_ft"?'),
        ("superstructure", {"spacing_ft": -8}, "spacing_ft", "Make it more than 0 ft."),
        ("superstructure", {"spacing_ft": object()}, "spacing_ft", "Give one in ft."),
        ("superstructure", {"girders": None}, "girders", "Write it bare, such as 4."),
        ("layout", {"spans_ft": (80, -1)}, "spans_ft[2]", "Make it more than 0 ft."),
    ],
)
def test_each_mistake_has_its_key_and_a_remedy(design, table, values, key, remedy):
    (problem,) = refused((getattr(design, table) if table else design).state, **values).problems
    assert (problem.key, problem.remedy[: len(remedy)]) == (key, remedy)


def test_fill_keeps_what_is_stated_and_refuses_as_state_does(design):
    deck = design.superstructure.deck.state(fc_ksi=5.0).fill(fc_ksi=4.0, top_cover_in=3.0)
    assert (deck.fc_ksi, deck.top_cover_in) == (5.0, 3.0)
    assert [problem.key for problem in refused(deck.fill, cover=3.0).problems] == ["cover"]


def test_a_bad_value_from_spanwright_itself_is_not_blamed_on_the_input(design):
    with pytest.raises(ValidationError) as caught:
        design.superstructure.replace(girders=1)
    assert not isinstance(caught.value, InputError)
