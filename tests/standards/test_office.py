import pytest
from bridges import EXAMPLES, as_design, girder_bridge
from design_files import saved

import spanwright
from spanwright.calc.structures.bridge import calculate
from spanwright.cli.listing import print_rules
from spanwright.errors import InputError
from spanwright.standards.barriers import barrier_for
from spanwright.standards.sections import pile_section
from spanwright.standards.standard import named_rules, shipped_names, shipped_rules, standard_for


def rules_of(folder, text):
    saved(folder, text, "office.toml")
    return named_rules("office.toml", folder, key="standard")


def test_the_example_overrides_adds_and_inherits():
    standard = standard_for(spanwright.load(EXAMPLES / "office" / "county-bridge.toml"))
    assert (standard.quantity("cover.deck_top", "in"), standard.source("cover.deck_top")) == (
        3,
        "County bridge policy 4.2",
    )
    assert standard.quantity("criteria.wearing_surface", "psf") == 30
    assert standard.quantity("materials.substructure_fc", "ksi") == 3.5
    assert barrier_for(standard, None).height_in == 34
    assert pile_section(standard, "HP12X63", "").weight_plf == 63
    assert standard.names("notes.general")[-1] == "inspection"
    assert standard.to_confirm() == ()


@pytest.mark.parametrize("name", shipped_names())
def test_the_listing_of_a_shipped_standard_is_a_sound_office_standard(tmp_path, capsys, name):
    print_rules(name)
    copied = rules_of(tmp_path, 'extends = "aashto"\n' + capsys.readouterr().out)
    assert {key: rule.value for key, rule in copied.items()} == {k: r.value for k, r in shipped_rules(name).items()}


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ('cover.deck_tpo = "3 in"', 'Did you mean "deck_top"?'),
        ('covers.deck_top = "3 in"', 'Did you mean "cover"?'),
        ("girder.limits.service_tension = [0.19]", "too few values"),
        ('girder.limits.service_tension = ["0.6 ksi", 0.19]', "wrong order"),
        ("rating.legal_factor = [[1000]]", "too few values"),
        ('girder.strands.preference = ["draped"]', 'no method "draped"'),
        ('rating.legal_vehicles = ["type4"]', 'no vehicle "type4"'),
        ('rating.inventory_text = "RF {rf}"', "Use only"),
        ('marks.letters.abutment = ""', "one or more letters"),
        ("cover.deck_top = 3", "not a length with its unit"),
        ('cover.deck_top = "3 ksi"', "not a length with its unit"),
        ('cover.deck_top = "3 ft"', "out of range"),
        ('cover.deck_top = "-3 in"', "out of range"),
        ('cover.deck_top = "none"', "not a length"),
        ('materials.fy = "0 ksi"', "out of range"),
        ('coating.wings = "yes"', "not true or false"),
        ("coating.wings = 1", "not true or false"),
        ('criteria.losses = "refind"', 'Did you mean "refined"?'),
        ("criteria.edition = 2017", "not one of the choices"),
        ('cover.girder = { value = "2 in", sorce = "x" }', 'Did you mean "source"?'),
        ('cover.girder = { value = "2 in", cases = [{ when = { crosing = "road" }, value = "1 in" }] }', '"crossing"'),
        ('cover.girder = { value = "2 in", cases = [{ when = { crossing = "road" }, value = 1 }] }', "not a length"),
        ('barriers.X = { outline = [[0, 0], [16, 0], [0, 36]], weight = "400 plf" }', "test_level: The key is missing"),
        ('barriers.X = { outline = [[0, 0], [0, 36], [16, 0]], weight = "400 plf", test_level = 3 }', "anticlockwise"),
        ('pay.bakfill = { number = "1" }', 'Did you mean "backfill"?'),
    ],
)
def test_a_mistake_is_refused_with_its_file_and_line(tmp_path, line, words):
    with pytest.raises(InputError) as raised:
        rules_of(tmp_path, f'extends = "wisdot"\n\n{line}\n')
    (problem,) = raised.value.problems
    assert (problem.file.name, problem.line) == ("office.toml", 3)
    assert words in str(problem)


def test_a_chain_of_files_and_a_loop(tmp_path):
    saved(tmp_path, 'extends = "fdot"\ncover.girder = "2.25 in"\ncover.earth = "5 in"', "firm.toml")
    rules = rules_of(tmp_path, 'EXTENDS = "firm.toml"\nCover.Earth = "6 in"')
    assert [rules[f"cover.{name}"].value for name in ("deck_bottom", "girder", "earth")] == ["2 in", "2.25 in", "6 in"]
    with pytest.raises(InputError, match="extends itself"):
        rules_of(tmp_path, 'extends = "office.toml"')
    with pytest.raises(InputError, match="names no standard"):
        rules_of(tmp_path, 'cover.earth = "6 in"')


def test_a_drafting_file_is_found_from_the_standard_that_names_it(tmp_path):
    path = saved(tmp_path, 'extends = "aashto"\nplans.title_block = "cad/a.dxf"', "office.toml")
    standard = standard_for(as_design(girder_bridge(standard=str(path))))
    assert standard.path("plans.title_block") == tmp_path / "cad" / "a.dxf"


def test_strands_jacked_too_high_fail_after_losses(tmp_path):
    """0.9 fpu is 243 ksi, of which the handbook's girder loses 19.5 at transfer and 20.8 later in saturated air."""
    saved(tmp_path, 'extends = "aashto"\n[girder.strands]\njacking = { value = 0.9, source = "Trial" }', "office.toml")
    text = (EXAMPLES / "handbook-85ft.toml").read_text(encoding="utf-8").replace('"aashto"', '"office.toml"')
    text = text.replace('"70%"', '"100%"').replace('"refined"', '"approximate"')
    failed = calculate(spanwright.load(saved(tmp_path, text))).failed
    check = next(one for one in failed if one.name == "Strand stress after losses")
    assert check.capacity == pytest.approx(194.4)
    assert check.demand == pytest.approx(202.7, abs=0.2)
