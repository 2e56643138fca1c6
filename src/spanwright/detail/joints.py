"""Expansion joints in a deck."""

from spanwright.detail.deck_rules import DeckRules
from spanwright.geometry.bends import leg_lengths
from spanwright.geometry.sweep import slab, with_crown
from spanwright.model.bridge import SUPERSTRUCTURE, support_key
from spanwright.model.deck import JointFacts
from spanwright.model.elements import Element, Kind, Material, Substance
from spanwright.model.structure import Assembly


def opening_ft(rules: DeckRules, support: int) -> float:
    """The width of the joint at a support, square to it, at the setting temperature; 0 where there is none."""
    seal = rules.calculation.superstructure.support_reactions[support].seal
    return seal.setting_in / 12 if seal else 0.0


def add_joints(rules: DeckRules, into: Assembly) -> None:
    """Adds a seal across the whole deck at each joint: behind the deck at an abutment, and centred on a pier."""
    layout, standard = rules.layout, rules.standard
    for support, reactions in zip(layout.supports, rules.calculation.superstructure.support_reactions, strict=True):
        if (seal := reactions.seal) is None:
            continue
        gap_ft = opening_ft(rules, support.index)
        at_abutments = {0: -reactions.deck_end_ft - gap_ft, len(layout.supports) - 1: reactions.deck_end_ft}
        start = support.frame.moved(y=at_abutments.get(support.index, -gap_ft / 2))
        depths_ft = (standard.quantity("details.joint.recess", "ft"), standard.quantity("details.joint.depth", "ft"))
        across = layout.point_on(start, with_crown(layout, *layout.section_on(start).edges_ft))
        place = f"{support.name}, modular, {seal.gaps} seals" if seal.gaps > 1 else support.name
        facts = JointFacts(opening_in=gap_ft * 12, movement_in=float(seal.movement_in), seals=seal.gaps, place=place)
        joint = Element(
            key=f"{support_key(support.index)}/joint",
            name=f"Joint at {place}",
            kind=Kind.JOINT,
            part=SUPERSTRUCTURE,
            solid=slab(layout, lambda section: section.edges_ft, depths_ft, start, start.moved(y=gap_ft)),
            material=Material(Substance.ELASTOMER),
            frame=support.frame,
            work="modular-joint" if facts.is_modular else "joint",
            length_ft=float(leg_lengths(across).sum()),
            member=seal.member,
            support=support.index,
            facts=facts,
        )
        into.elements.append(joint)
