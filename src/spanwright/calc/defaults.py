"""The defaults that an engineer must confirm: every rule behind the design that no document at hand gives.

The list is settled once, when the calculation ends. It holds the rules that the calculation read, those that the design
names as having filled in its values, and those that the model, the quantities and the plans will read.
"""

import re
from collections.abc import Container, Iterator, Sequence
from dataclasses import dataclass
from typing import get_args

from spanwright.design.schema import Design
from spanwright.design.superstructures import Superstructure
from spanwright.model.checks import Check, Component
from spanwright.standards.rule import Rule
from spanwright.standards.standard import Standard

_EVERY = frozenset(Component)
_FOUNDATIONS = {Component.FOOTING, Component.PILE}
_SUPPORTS = {
    Component.CAP,
    Component.BODY,
    Component.COLUMN,
    Component.CRASH_WALL,
    Component.WALL,
    Component.WING,
    *_FOUNDATIONS,
}
# The start of a rule's key, and the kinds of member whose checks it can change. The first that matches serves.
_BEARS_ON: tuple[tuple[str, Container[Component | None]], ...] = (
    (r"details\.|marks\.|notes\.|plans\.|pay$|\w+\.details\.|rating\.\w+_text|materials\.(stock|\w*class)", ()),
    (r"criteria\.wearing|materials\.", _EVERY),
    (r"collision\.|crash_wall\.", {Component.COLUMN, Component.CRASH_WALL}),
    (r"criteria\.wind|loads\.|approach_slab\.|embankment\.", _SUPPORTS),
    (
        r"criteria\.|girder\.|box\.|steel\.|cast_in_place\.|sections\.|rating\.|vehicles\.",
        {Component.MAIN_MEMBER, Component.ERECTION},
    ),
    (r"soil\.|piles\.|shafts\.", {Component.PILE}),
    (r"footing\.", {Component.FOOTING}),
    (r"cap\.|pier\.", {Component.CAP, Component.COLUMN}),
    (
        r"pile_bent\.|sill_abutment\.|end_bent\.|abutment\.",
        {Component.CAP, Component.BODY, Component.WALL, Component.PILE},
    ),
    (r"wings\.", {Component.WING}),
    (r"bearings\.", {Component.BEARING}),
    (r"anchorage\.", {Component.ANCHORAGE}),
    (r"wind\.", {Component.ERECTION}),
    (r"joints\.", {Component.JOINT}),
    (r"deck\.|barriers\.|roadway\.|railing\.|sidewalk\.|cover\.", {Component.DECK}),
    (r"clearance\.", {Component.SITE}),
    ("", _EVERY),
)
_CRITERIA = {"criteria.humidity": ("humidity", "ft/ft"), "criteria.wind_speed": ("wind_speed_mph", "mph")}
_CRITERIA["criteria.wearing_surface"] = ("wearing_surface_ksf", "ksf")


@dataclass(frozen=True)
class Default:
    """A rule to confirm, with the check of the highest ratio among the members that it bears on."""

    rule: Rule
    check: Check | None


def rules_behind(design: Design, standard: Standard) -> tuple[Rule, ...]:
    """The unconfirmed rules that have been read so far, and those that filled in the values of a resolved design."""
    named = (standard.rule(key) for key in design.to_confirm if key in standard.rules)
    carried = [rule for rule in named if rule.is_unconfirmed and not _is_replaced(design, standard, rule.key)]
    read = {rule.key: rule for rule in standard.to_confirm() if not _is_replaced(design, standard, rule.key)}
    return tuple(rule for _, rule in sorted((read | {rule.key: rule for rule in carried}).items()))


def _is_replaced(design: Design, standard: Standard, key: str) -> bool:
    """Whether the engineer has since stated another value for one of the criteria."""
    if key not in _CRITERIA:
        return False
    field, unit = _CRITERIA[key]
    return bool(abs(getattr(design.criteria, field) - standard.quantity(key, unit)) > 1e-9)


def defaults_to_confirm(
    design: Design, standard: Standard, behind: Sequence[Rule], checks: Sequence[Check]
) -> tuple[Default, ...]:
    """The rules to confirm, in order: assumed values, then usual practice, each by its highest ratio; then details."""
    rules = {rule.key: rule for rule in (*behind, *_drawing_rules(design, standard), *_pay_items(standard))}
    ranked = sorted(checks, key=lambda check: (check.ok and check.detailing, -round(check.ratio, 4)))
    highest = {start: next((check for check in ranked if check.component in kinds), None) for start, kinds in _BEARS_ON}
    defaults = [
        Default(rule, next(check for start, check in highest.items() if re.match(start, key)))
        for key, rule in rules.items()
    ]

    def order(default: Default) -> tuple[bool, bool, float, str]:
        check = default.check
        ratio = round(check.ratio, 4) if check and not (check.detailing and check.ok) else 0.0
        return check is None, not default.rule.unverified, -ratio, default.rule.key

    return tuple(sorted(defaults, key=order))


def _drawing_rules(design: Design, standard: Standard) -> Iterator[Rule]:
    """The unconfirmed rules that only the model, the quantities or the plans of such a bridge read."""
    protection = design.site.slope_protection
    of_some_type = (start for table in get_args(Superstructure) for start in table.drawing_rules)
    applies = {
        **{start: start in design.superstructure.drawing_rules for start in of_some_type},
        "details.slope.paving_panel": True,
        "details.slope.riprap": protection == "riprap",
        "details.slope.paving": protection == "slope paving",
        "details.pile.": any(support.piles for support in design.supports),
        "details.railroad.": design.site.crossing.type == "railroad",
        "details.": True,
        "sidewalk.": design.roadway.sidewalks is not None,
        "anchorage.embedded_plate": True,
        "anchorage.stud_length": True,
        "joints.centre_beam": True,
        "materials.": True,
        "marks.": True,
        "notes.": True,
        "plans.": True,
        "coating.": True,
    }
    for key in standard.rules:
        if next((is_read for start, is_read in applies.items() if key.startswith(start)), False) and (
            (rule := standard.rule(key)).is_unconfirmed
        ):
            yield rule


def _pay_items(standard: Standard) -> Iterator[Rule]:
    """One entry for the kinds of work whose item number, unit or rounding is recalled."""

    def is_recalled(rule: Rule) -> bool:
        terms = [rule.value, *rule.value.get("items", ())] if isinstance(rule.value, dict) else []
        return rule.unverified or any(term.get("unverified") for term in terms)

    if works := [name for name in standard.names("pay") if is_recalled(standard.rule(f"pay.{name}"))]:
        yield Rule("pay", works, "Recalled", True, "Pay items of these kinds of work, where the bridge has them")
