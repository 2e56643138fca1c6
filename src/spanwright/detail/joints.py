"""Expansion joints in a deck."""

from spanwright.calc.seals import joint_member
from spanwright.detail.deck_rules import DeckRules
from spanwright.geometry.bends import leg_lengths
from spanwright.geometry.sweep import slab, with_crown
from spanwright.model.bridge import SUPERSTRUCTURE, support_key
from spanwright.model.deck import JointFacts
from spanwright.model.elements import Element, Kind, Material, Substance
from spanwright.model.structure import Assembly


def _value(rules: DeckRules, index: int, name: str) -> float:
    return float(rules.calculation.members[joint_member(rules.calculation.job, index)][name])


def opening_ft(rules: DeckRules, index: int) -> float:
    """Square to the support, at the setting temperature."""
    return _value(rules, index, "setting_in") / 12


def add_joints(rules: DeckRules, into: Assembly) -> None:
    """A seal across the whole deck at each joint."""
    layout, above = rules.layout, rules.calculation.superstructure
    for support, interface in zip(layout.supports, above.support_reactions, strict=True):
        if not interface.joint:
            continue
        gap, gaps = opening_ft(rules, support.index), int(_value(rules, support.index, "gaps"))
        ends = {0: -interface.deck_end_ft - gap, len(layout.supports) - 1: interface.deck_end_ft}
        start = support.frame.moved(y=ends.get(support.index, -gap / 2))
        depths = (rules.standard.quantity(f"details.joint.{name}", "ft") for name in ("recess", "depth"))
        joint = Element(
            key=f"{support_key(support.index)}/joint",
            name=f"Joint at {support.name}" + f", modular, {gaps} seals" * (gaps > 1),
            kind=Kind.JOINT,
            part=SUPERSTRUCTURE,
            solid=slab(layout, layout.edges_ft, (next(depths), next(depths)), start, start.moved(y=gap)),
            material=Material(Substance.ELASTOMER),
            frame=support.frame,
            work="modular-joint" if gaps > 1 else "joint",
            length_ft=float(leg_lengths(layout.point_on(start, with_crown(layout, *layout.edges_ft))).sum()),
            member=joint_member(rules.calculation.job, support.index),
            support=support.index,
            facts=JointFacts(
                opening_in=gap * 12,
                movement_in=_value(rules, support.index, "movement_in"),
                seals=gaps,
            ),
        )
        into.elements.append(joint)
