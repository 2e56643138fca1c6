"""An owner's rules, each with its source.

A shipped standard is a folder of TOML files under `data/`, one for each topic. A rule is a table with a `value`
and a `source`; `unverified = true` marks one that no source confirms, and `cases` gives other values for other
conditions. `extends`, in any of the files, names the standard that supplies the remaining rules.
An office's own standard is one such file, named in the design or offered by an installed package.
"""

import re
import tomllib
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cache
from pathlib import Path
from typing import Any

from spanwright.design.criteria import Environment, Exposure
from spanwright.design.fields import Counted, Spaced
from spanwright.design.lines import located
from spanwright.design.schema import Design
from spanwright.design.shapes import shape_of
from spanwright.design.syntax import LIMIT_MB, parse_toml
from spanwright.design.text import read_text
from spanwright.errors import InputError, refusal, suggest
from spanwright.standards.rule import Rule as Rule
from spanwright.units import parse

DATA = Path(__file__).parent / "data"


@dataclass(frozen=True)
class Standard:
    """The rules that apply to one bridge. It remembers the unconfirmed ones that were read, to show the engineer."""

    name: str
    rules: Mapping[str, Rule]
    conditions: Mapping[str, Any] = field(default_factory=dict)
    _used: dict[str, Rule] = field(default_factory=dict, compare=False, repr=False)
    _chosen: dict[str, Rule] = field(default_factory=dict, init=False, compare=False, repr=False)

    def rule(self, key: str) -> Rule:
        """The rule, with the value of its first case whose conditions hold."""
        if key not in self._chosen:
            rule = self.rules[key]
            if case := next((case for case in rule.cases if self._holds(case["when"])), None):
                rule = replace(rule, cases=(), **{name: value for name, value in case.items() if name != "when"})
            self.rely_on(rule)
            self._chosen[key] = rule
        return self._chosen[key]

    def _holds(self, when: Mapping[str, Any]) -> bool:
        """Whether this bridge meets every condition of a case."""
        return all(
            self.conditions["length_ft"] > parse.quantity(value, "ft")
            if name == "longer_than"
            else _label(self.conditions.get(name)) in map(_label, value if isinstance(value, list) else [value])
            for name, value in when.items()
        )

    def rely_on(self, rule: Rule) -> None:
        """Notes that the design depends on `rule`, which may also come from a catalog."""
        if rule.is_unconfirmed:
            self._used[rule.key] = rule

    def to_confirm(self) -> tuple[Rule, ...]:
        """The unconfirmed rules that have been read so far."""
        return tuple(self._used[key] for key in sorted(self._used))

    def has(self, key: str) -> bool:
        """Whether the standard sets this rule. A value of "none" lifts a rule that it would inherit."""
        return key in self.rules and self.rule(key).value != "none"

    def names(self, prefix: str) -> list[str]:
        """The names one level under `prefix`, in the order of the files."""
        below = (key.removeprefix(f"{prefix}.") for key in self.rules if key.startswith(f"{prefix}."))
        return list(dict.fromkeys(key.split(".")[0] for key in below))

    def quantity(self, key: str, unit: str) -> float:
        """A rule's value, such as "2 in", as a number of `unit`."""
        return _quantity(self.rule(key).value, unit)

    def number(self, key: str) -> float:
        """The value of a rule that is a number with no unit."""
        return float(self.rule(key).value)

    def flag(self, key: str) -> bool:
        """The value of a rule that is true or false."""
        return bool(self.rule(key).value)

    def text(self, key: str) -> str:
        """The value of a rule as text."""
        return str(self.rule(key).value)

    def spaced(self, key: str) -> Spaced:
        """The value of a rule that is a bar size and spacing."""
        return Spaced.model_validate(self.rule(key).value)

    def counted(self, key: str) -> Counted:
        """The value of a rule that is a bar count and size."""
        return Counted.model_validate(self.rule(key).value)

    def path(self, key: str) -> Path:
        """A file that a rule names, relative to the office's standard."""
        return (self.rule(key).folder or Path()) / self.text(key).replace("\\", "/")

    def source(self, key: str) -> str:
        """Where a rule's value comes from, for citing."""
        return self.rule(key).source


_quantity = cache(parse.quantity)


@cache
def _label(value: object) -> str:
    """A condition's value without case, punctuation or a final "county", for comparing."""
    return re.sub(r"\W|county$", "", str(value).lower())


def _rules(table: Mapping[str, Any], prefix: str = "") -> Iterator[Rule]:
    """Yields every rule in nested tables, under its dotted key."""
    for name, entry in table.items():
        if "value" in entry:
            yield Rule(prefix + name, **entry | {"cases": tuple(entry.get("cases", ()))})
        else:
            yield from _rules(entry, f"{prefix}{name}.")


def shipped_names() -> list[str]:
    """The names of the standards that come with Spanwright."""
    return sorted(folder.name for folder in DATA.iterdir() if folder.is_dir())


@cache
def shipped_rules(name: str) -> Mapping[str, Rule]:
    """All the rules of a shipped standard by key, with those that it inherits."""
    inherited: Mapping[str, Rule] = {}
    stated: dict[str, Rule] = {}
    for path in sorted((DATA / name).glob("*.toml")):
        table = tomllib.loads(path.read_text(encoding="utf-8"))
        if parent := table.pop("extends", None):
            inherited = shipped_rules(parent)
        for rule in _rules(table):
            assert rule.key not in stated, f"{name} states {rule.key} twice"
            stated[rule.key] = rule
    described = {
        key: replace(rule, about=rule.about or inherited[key].about) for key, rule in stated.items() if key in inherited
    }
    return {**inherited, **stated, **described}


def named_rules(name: str, folder: Path, *, key: str, within: tuple[Path, ...] = ()) -> Mapping[str, Rule]:
    """The rules of a shipped or an installed standard, or of a file in `folder`. `key` is where it was named."""
    label = name.strip().lower()
    if label in shipped_names():
        return shipped_rules(label)
    if label.endswith(".toml"):
        path = folder / name.replace("\\", "/")
    else:
        from spanwright.plugins import loaded, registered

        offered = {offered_name.lower(): point for offered_name, point in registered("spanwright.standards").items()}
        if label not in offered:
            remedy = f"{suggest(label, [*shipped_names(), *offered])} A file of your own must end in .toml."
            raise refusal(key, f'There is no standard "{name}".', remedy)
        path = Path(loaded(offered[label]))
    if not path.is_file():
        raise refusal(key, f"There is no file {path}.", "Give its path from the folder of this file.")
    if path.resolve() in within:
        raise refusal(key, "The standard extends itself.", "Extend a shipped standard.")
    return _office_rules(path, (*within, path.resolve()))


def _office_rules(path: Path, within: tuple[Path, ...]) -> Mapping[str, Rule]:
    """Reads and checks an office's standard. `within` are the files that extend it, to catch a loop."""
    from spanwright.standards.office import OfficeRules

    tables, text, slips = parse_toml(read_text(path, limit_mb=LIMIT_MB), path)
    parent = next((tables.pop(key) for key in list(tables) if key.lower() == "extends"), None)
    try:
        if not isinstance(parent, str):
            raise refusal("extends", "The file names no standard to extend.", 'Begin it with: extends = "aashto"')
        inherited = named_rules(parent, path.parent, key="extends", within=within)
    except InputError as error:
        raise InputError(*located([*slips, *error.problems], path, text)) from None
    office = OfficeRules(path, inherited, [shipped_rules(name) for name in shipped_names()])
    office.read(tables)
    if slips or office.problems:
        raise InputError(*located([*slips, *office.problems], path, text))
    return {**inherited, **office.rules}


def rules_for(design: Design) -> Mapping[str, Rule]:
    """The rules of the standard that a design names, with their cases not yet settled."""
    return named_rules(design.standard, design.path_to("."), key="standard")


def standard_for(design: Design) -> Standard:
    """The design's standard, with its cases settled for this bridge. A file is named by its stem."""
    name = Path(design.standard.strip().lower().replace("\\", "/")).name.removesuffix(".toml")
    rules = rules_for(design)
    conditions = {
        "edition": design.criteria.edition or rules["criteria.edition"].value,
        "superstructure": design.superstructure.type,
        "superstructure_environment": design.criteria.environment.superstructure,
        "substructure_environment": design.criteria.environment.substructure,
        "crossing": design.site.crossing.type,
        "county": design.project.county,
        "length_ft": sum(design.layout.spans_ft),
    }
    standard = Standard(name, rules, conditions)
    _refuse_a_milder_substructure(standard, design.criteria.environment)
    return standard


def _refuse_a_milder_substructure(standard: Standard, environment: Environment) -> None:
    key, rank = "criteria.ranked_environments", shape_of(Exposure).words.index
    if standard.flag(key) and rank(environment.substructure) < rank(environment.superstructure):
        message = f"The substructure is classed as milder than the superstructure, which {standard.source(key)} bars."
        raise refusal("criteria.environment", message, f'Write substructure = "{environment.superstructure}".')
