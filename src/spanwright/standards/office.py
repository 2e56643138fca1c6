"""The rules of an office's own standard, each checked against the shipped rules that it overrides or joins."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from spanwright.design.criteria import Criteria, Exposure
from spanwright.design.lines import plain_key
from spanwright.design.schema import Design
from spanwright.design.shapes import by_type, keys_of, shape_of
from spanwright.design.site import Crossing
from spanwright.errors import Problem, nearest, suggest
from spanwright.standards.catalog import catalog
from spanwright.standards.forms import form_problems, unknown_names
from spanwright.standards.likeness import unlike
from spanwright.standards.rule import Rule

_FIELDS = {"source": "", "about": "", "unverified": False}
_OPEN = re.compile(r"(barriers|vehicles|sections\.girders|sections\.piles|notes\.[^.]+)\..+")  # these take new names
_GROUPS = re.compile(r"sections(\.girders|\.piles)?|notes(\.[^.]+)?")


def _conditions() -> dict[str, Sequence[Any]]:
    """What a case may depend on, and the values of each that is a choice."""
    return {
        "edition": keys_of(Criteria)["edition"].shape.words,
        "superstructure": list(by_type(keys_of(Design)["superstructure"].shape.tables)),
        "superstructure_environment": shape_of(Exposure).words,
        "substructure_environment": shape_of(Exposure).words,
        "crossing": keys_of(Crossing)["type"].shape.words,
        "county": (),
        "longer_than": (),
    }


@dataclass
class OfficeRules:
    """Reads the tables of one file. `shipped` holds the rules of every shipped standard."""

    path: Path
    inherited: Mapping[str, Rule]
    shipped: Sequence[Mapping[str, Rule]]
    rules: dict[str, Rule] = field(default_factory=dict)
    problems: list[Problem] = field(default_factory=list)

    def __post_init__(self) -> None:
        self._known: dict[str, list[Rule]] = {}
        for rules in (self.inherited, *self.shipped):
            for key, rule in rules.items():
                self._known.setdefault(key, []).append(rule)
        self._spelt = {plain_key(key): key for key in self._known}

    def read(self, tables: Mapping[str, Any], prefix: str = "") -> None:
        """Reads every rule in these tables into `rules`, and notes its mistakes in `problems`."""
        for name, entry in tables.items():
            key = self._spelt.get(plain_key(prefix + name), prefix + name)
            is_group = any(known.startswith(f"{plain_key(key)}.") for known in self._spelt)
            if (is_group or _GROUPS.fullmatch(key.lower())) and isinstance(entry, dict):
                self.read(entry, f"{key.lower()}.")
            elif examples := self._examples(key):
                self._add(key, entry if isinstance(entry, dict) and "value" in entry else {"value": entry}, examples)
            else:
                beside = [known[len(prefix) :].split(".")[0] for known in self._known if known.startswith(prefix)]
                remedy = suggest(name, beside) if nearest(name, beside) else "`spanwright rules` lists them all."
                self.problems.append(Problem(key, "There is no such rule.", remedy))
        if not prefix and not self.problems:
            self.problems += self._vehicle_problems()

    def _vehicle_problems(self) -> Iterator[Problem]:
        """Yields a problem for each vehicle that a rating rule names but no rule defines."""
        defined = [
            key.removeprefix("vehicles.") for key in {**self.inherited, **self.rules} if key.startswith("vehicles.")
        ]
        for key, rule in self.rules.items():
            if re.fullmatch(r"rating\.\w+_vehicles?", key):
                for value in _values([rule]):
                    yield from unknown_names(key, value, defined, "vehicle") if value != "none" else ()

    def _examples(self, key: str) -> list[Any]:
        """The values that the rule has elsewhere; in a family that takes new names, those of all its members."""
        if not (match := _OPEN.fullmatch(key)):
            values = _values(self._known.get(key, []))
            return [{}, "none"] if values and key.startswith("pay.") else values  # The takeoff checks the terms.
        family, _, kind = match[1].partition(".")
        if family == "sections":
            return [{k: v for k, v in entry.items() if k != "source"} for entry in catalog(kind).values()]
        members = [rule for known, rules in self._known.items() if known.startswith(f"{family}.") for rule in rules]
        if family == "barriers":  # The shipped ones all have bars, which an office's own may leave to be designed.
            return [*(values := _values(members)), {key: values[0][key] for key in ("outline", "weight", "test_level")}]
        return [""] if family == "notes" else _values(members)

    def _add(self, key: str, entry: dict[str, Any], examples: list[Any]) -> None:
        """Checks one rule and its cases, and keeps it."""
        parent = self.inherited.get(key)
        fields = self._entry(key, entry, examples, also="cases")
        cases = fields.pop("cases", [])
        if not (isinstance(cases, list) and all(isinstance(c, dict) and "when" in c for c in cases)):
            remedy = 'Write cases = [{ when = { crossing = "stream" }, value = ... }].'
            self.problems.append(Problem(f"{key}.cases", "Each case needs `when`.", remedy))
            cases = []
        for case in cases:
            self.problems += _condition_problems(f"{key}.cases", case["when"])
        fields["cases"] = tuple(
            self._entry(key, {"value": fields["value"]} | case, examples, also="when") for case in cases
        )
        defaults: dict[str, Any] = {"source": self.path.name, "about": parent.about if parent else ""}
        self.rules[key] = Rule(key, **defaults | fields, folder=self.path.parent)

    def _entry(self, key: str, entry: dict[str, Any], examples: list[Any], *, also: str) -> dict[str, Any]:
        """Checks a rule or one of its cases, and returns its known fields. `also` names one more that it may have."""
        value = entry["value"]
        if isinstance(value, str) and value.lower() in (*self._choices(key), "none"):
            value = value.lower()
        problems = list(unlike(key, value, examples, choices=self._choices(key)))
        self.problems += problems or [*_outline_problems(key, value), *form_problems(key, value, examples)]
        allowed = ("value", also, *_FIELDS)
        for name in entry:
            if name in _FIELDS:
                self.problems += unlike(f"{key}.{name}", entry[name], [_FIELDS[name]])
            elif name not in allowed:
                self.problems.append(Problem(f"{key}.{name}", "There is no such key.", suggest(name, allowed)))
        return {name: entry[name] for name in allowed if name in entry} | {"value": value}

    def _choices(self, key: str) -> list[Any]:
        """The choices of a rule: the design file's, or the words that the shipped rules use or quote."""
        table, _, name = key.partition(".")
        if table == "criteria" and name in keys_of(Criteria):
            return keys_of(Criteria)[name].shape.words
        rules = self._known.get(key, [])
        values = _values(rules)
        if set(map(str, values)) == {"none"} or not all(re.fullmatch("[a-z][a-z -]{1,24}", str(v)) for v in values):
            return []
        return list(dict.fromkeys([*values, *(word for rule in rules for word in re.findall('"(.+?)"', rule.about))]))


def _values(rules: Sequence[Rule]) -> list[Any]:
    """Every value that these rules take, in any of their cases."""
    return [value for rule in rules for value in (rule.value, *(case.get("value", rule.value) for case in rule.cases))]


def _condition_problems(key: str, when: Any) -> Iterator[Problem]:
    """Yields the mistakes in the `when` of a case."""
    conditions = _conditions()
    for name, wanted in when.items() if isinstance(when, dict) else [(str(when), None)]:
        if name not in conditions or wanted is None:
            yield Problem(key, f'A case cannot depend on "{name}".', suggest(name, conditions))
        elif name == "longer_than":
            yield from unlike(key, wanted, ["20 ft", "1000 ft"])
        else:
            for value in wanted if isinstance(wanted, list) else [wanted]:
                yield from unlike(key, value, (), choices=conditions[name])


def _outline_problems(key: str, value: Any) -> Iterator[Problem]:
    """Yields a problem for each outline that is not an anticlockwise polygon."""
    for name in ("outline", "half_outline", "half_void"):
        if points := isinstance(value, dict) and value.get(name):
            is_pairs = all(len(point) == 2 for point in points)
            sides = zip(points, [*points[1:], points[0]], strict=True)
            if not is_pairs or sum(a[0] * b[1] - b[0] * a[1] for a, b in sides) <= 0:
                remedy = "List the corners as [x, y] pairs in inches, anticlockwise."
                yield Problem(f"{key}.{name}", "The points do not enclose a shape.", remedy)
