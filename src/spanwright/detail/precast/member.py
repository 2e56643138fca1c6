"""A pretensioned member of any section in the finished bridge: its element, its strands and the haunch over it."""

from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from spanwright.calc.job import Job
from spanwright.design.fields import resolved
from spanwright.detail.beams import BeamEnd
from spanwright.detail.deck_rules import DeckRules
from spanwright.geometry.frame import Array, Frame
from spanwright.geometry.girder_lines import GirderLine
from spanwright.geometry.layout import Layout
from spanwright.geometry.solid import Solid, loft
from spanwright.model.bridge import SUPERSTRUCTURE
from spanwright.model.deck import HaunchFacts
from spanwright.model.elements import Element, Kind, Material, Substance
from spanwright.model.precast import EIGHTHS_PER_FT, PieceMark, PrecastFacts, PrecastShape, Strand
from spanwright.model.reinforcement import StrandKind, StrandSet

BEARINGS_AND_MIDSPAN = np.array([0, 0.5, 1])
_LEAST_HAUNCH_IN = 0.1  # of the solid from which the deck is cut, so that it is never inside out


class PieceMarks:
    """Gives out marks in order, the same one to members that the plant would make alike."""

    def __init__(self, letters: str) -> None:
        self._letters = letters
        self._given: dict[object, PieceMark] = {}

    def of(self, shape: PrecastShape, *features: object) -> PieceMark:
        """The mark of a member with this design and length. `features` are whatever else sets it apart."""
        design = shape.result.design.model_dump_json(exclude={"span", "girders", "haunch"})
        likeness = (shape.section.name, design, round(shape.line.length_ft * EIGHTHS_PER_FT), *features)
        return self._given.setdefault(likeness, PieceMark(self._letters, len(self._given) + 1))


def skew_advance(layout: Layout, line: GirderLine, end: int) -> float:
    """How far the support at a girder's start (0) or end (1) goes along the girder for each unit to the left."""
    (along, left), normal = line.frame.axes[:2], layout.supports[line.span + end].frame.axes[1]
    return float(-(left @ normal) / (along @ normal))


def deck_elevation_ft(layout: Layout, shape: PrecastShape, x_ft: ArrayLike, left_in: ArrayLike = 0.0) -> Array:
    """The elevation of the top of the deck over a member."""
    return layout.deck_over(shape.line.frame.at(x_ft, np.asarray(left_in, float) / 12))


def depth_to_soffit_ft(layout: Layout, shape: PrecastShape, x_ft: ArrayLike) -> Array:
    """The depth from the top of the deck to a member's soffit, on its centreline."""
    return deck_elevation_ft(layout, shape, x_ft) - shape.soffit(x_ft)


def outer_solid(shape: PrecastShape) -> Solid:
    """The section's outline swept from end to end, with no voids or clips."""
    across, height = np.array(shape.section.outline_in).T
    return loft(shape.points(shape.soffit_corners_ft[0][:, None], across, height))


def precast_facts(job: Job, shape: PrecastShape, mark: PieceMark) -> PrecastFacts:
    """The facts that members of every section have."""
    result, concrete = shape.result, shape.result.design.concrete
    return PrecastFacts(
        section=shape.section.name,
        fci_ksi=resolved(concrete.fci_ksi),
        strands=len(result.strands),
        span_ft=shape.line.span_ft,
        residual_camber_in=result.residual_camber_in,
        shape=shape,
        mark=mark,
        concrete_kcf=concrete.weight_kcf or job.concrete_kcf,
    )


def member_element(facts: PrecastFacts, solid: Solid, work: str) -> Element:
    """The element of a girder or a box, paid for as `work`."""
    line, result = facts.shape.line, facts.shape.result
    return Element(
        key=f"span-{line.span + 1}/girder-{line.index + 1}",
        name=f"Span {line.span + 1} girder {line.index + 1}",
        kind=Kind.GIRDER,
        part=SUPERSTRUCTURE,
        solid=solid,
        material=Material(Substance.PRECAST, resolved(result.design.concrete.fc_ksi)),
        frame=line.frame,
        work=work,
        variant=facts.section,
        length_ft=result.sloped_length_ft,
        mark=str(facts.mark),
        member=line.member,
        span=line.span,
        girder=line.index,
        facts=facts,
    )


def strand_sets(member: Element) -> list[StrandSet]:
    """A member's strands in sets: straight, debonded by length, harped, and then any temporary ones."""
    result = PrecastFacts.of(member).shape.result
    groups: dict[tuple[bool, float], list[Strand]] = {}
    for strand in result.strands:
        is_harped = strand.end_height_in != strand.height_in
        groups.setdefault((is_harped, strand.debonded_ft), []).append(strand)
    sets = []
    for number, (is_harped, debonded_ft) in enumerate(sorted(groups), 1):
        straight = StrandKind.DEBONDED if debonded_ft else StrandKind.STRAIGHT
        kind = StrandKind.HARPED if is_harped else straight
        sets.append(_strand_set(member, number, kind, groups[is_harped, debonded_ft]))
    if result.temporary:
        temporary = _strand_set(member, len(sets) + 1, StrandKind.TEMPORARY, list(result.temporary))
        sets.append(replace(temporary, bonded_ft=result.temporary_bonded_ft))
    return sets


def _strand_set(member: Element, number: int, kind: StrandKind, strands: list[Strand]) -> StrandSet:
    shape = PrecastFacts.of(member).shape
    result, (start, end), span = shape.result, shape.ends_ft, shape.line.span_ft
    across, low, high = np.array([(-s.x_in, s.height_in, s.end_height_in) for s in strands]).T[..., None]
    x, heights = shape.soffit_corners_ft[0][::2], low
    if kind is StrandKind.HARPED:
        harp_ft = resolved(result.design.strands.harp_point) * span
        x = np.unique([start, harp_ft / 2, harp_ft, span / 2, span - harp_ft, span - harp_ft / 2, end])
        toward_start, toward_end = (harp_ft - x) / (harp_ft - start), (x - span + harp_ft) / (end - span + harp_ft)
        heights = low + (high - low) * np.maximum(0, np.maximum(toward_start, toward_end))
    return StrandSet(
        key=f"{member.key}/strands-{number}",
        part=SUPERSTRUCTURE,
        host=member.key,
        kind=kind,
        diameter_in=resolved(result.design.strands.diameter_in),
        area_in2=result.strand_area_in2,
        force_kip=result.strand_force_kip,
        paths=shape.points(x, across, heights),
        debonded_ft=strands[0].debonded_ft,
    )


def beam_end(layout: Layout, member: Element, end: int, pad: Element, pad_height_in: float) -> BeamEnd:
    """A member's start (0) or end (1) on its pad, as a diaphragm is cast round it."""
    shape = PrecastFacts.of(member).shape
    x_ft = end * shape.line.span_ft
    return BeamEnd(
        line=shape.line,
        soffit_ft=float(shape.soffit(x_ft)),
        depth_ft=float(depth_to_soffit_ft(layout, shape, x_ft)),
        solid=member.solid,
        pad=pad.solid,
        pad_height_ft=pad_height_in / 12,
    )


def haunch(rules: DeckRules, member: Element, deck: Solid, between: tuple[Frame, Frame]) -> Element | None:
    """The concrete from a top flange up to the deck, between the faces of two diaphragms; None if they touch."""
    layout, shape = rules.layout, PrecastFacts.of(member).shape
    x, half_in, depth_in = shape.soffit_corners_ft[0][:, None], shape.section.top_width_in / 2, shape.section.depth_in
    across = np.linspace(-half_in, half_in, 3)
    mid_deck_in = (deck_elevation_ft(layout, shape, x, across) - rules.thickness_ft / 2 - shape.soffit(x)) * 12
    heights = np.column_stack([np.full((len(x), 2), depth_in), np.maximum(mid_deck_in, depth_in + _LEAST_HAUNCH_IN)])
    solid = (loft(shape.points(x, [half_in, -half_in, *across], heights)) - deck).between(*between)
    if solid.is_empty:
        return None
    line = shape.line
    under_deck_ft = depth_to_soffit_ft(layout, shape, BEARINGS_AND_MIDSPAN * line.span_ft) - rules.thickness_ft
    start, middle, end = (under_deck_ft * 12 - depth_in).tolist()
    facts, name = HaunchFacts(start_in=start, middle_in=middle, end_in=end), f"{member.name} haunch"
    return rules.haunch(member.key, name, solid, line.frame, line.span, girder=line.index, host=member.key, facts=facts)
