"""Concrete diaphragms at supports: to full depth round the beam ends, or to part depth under a joint."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import cast

import numpy as np

from spanwright.calc.deck.edge_beam import MEMBER
from spanwright.calc.deck.free_edges import end_diaphragm_ft
from spanwright.calc.supports.result import Substructure
from spanwright.detail.beams import BeamEnd, BeamShape
from spanwright.detail.deck import DeckUnit
from spanwright.detail.deck_rules import DeckRules
from spanwright.geometry.frame import Array, Frame
from spanwright.geometry.layout import Layout
from spanwright.geometry.solid import Solid, box, union
from spanwright.model.bridge import SUPERSTRUCTURE, support_key
from spanwright.model.diaphragms import DiaphragmFacts, DiaphragmRole
from spanwright.model.elements import Element, Kind, Material, Substance
from spanwright.model.supports.shapes import SeatStep

_FAR_FT = 50.0  # past any real edge, for a solid that is only to be cut with
_STEEPEST_FALL = 0.2  # across the deck: a full-depth block starts this much deeper, and is cut off at the seats
_STEP_MARGIN_FT = 0.5  # past the sides of a step, within which it still limits the height of a tie


@dataclass(frozen=True, eq=False, kw_only=True)
class Diaphragm:
    """The shape of one diaphragm. Places are in the support's frame, and depths are from the surface of the deck."""

    unit: DeckUnit
    support: int
    role: DiaphragmRole
    shape: BeamShape
    beams: tuple[BeamEnd, ...]
    y_ft: tuple[float, float]  # of its back and front faces
    notches_ft: tuple[float, float]  # by which the deck stops short of each face
    across_ft: tuple[float, float]  # offsets of its ends, where it is narrowest
    depth_ft: float  # of a part-depth diaphragm; for the others, more than they reach
    floor: tuple[SeatStep, ...]  # the underside of a full-depth diaphragm

    @property
    def frame(self) -> Frame:
        """The frame of its support."""
        return self.unit.layout.supports[self.support].frame

    @property
    def faces(self) -> tuple[Frame, Frame]:
        """The planes of its back and front faces."""
        return self.frame.moved(y=self.y_ft[0]), self.frame.moved(y=self.y_ft[1])

    def min_depth_ft(self) -> float:
        """Its least depth anywhere, which sets the height of its ties."""
        offsets = np.linspace(*self.across_ft, 2 + int(np.ptp(self.across_ft) * 4))
        points: Array = np.concatenate([self.unit.layout.point_on(face, offsets) for face in self.faces])
        x, _, z = self.frame.local(points).T
        depths = [np.array([self.depth_ft])]
        for step in self.floor:
            over_step = (step.x_ft[0] - _STEP_MARGIN_FT < x) & (x < step.x_ft[1] + _STEP_MARGIN_FT)
            depths.append(z[over_step] - step.elevation_ft)
        return float(np.concatenate(depths).min())


def edges_within_ft(layout: Layout, frame: Frame, y_ft: tuple[float, float]) -> tuple[float, float]:
    """The offsets of the deck's edges where it is narrowest between two planes parallel to a support."""
    lefts, rights = zip(*(layout.section_on(frame.moved(y=y)).edges_ft for y in y_ft), strict=True)
    return max(lefts), min(rights)


def diaphragm_at(
    rules: DeckRules, unit: DeckUnit, support: int, shape: BeamShape, beams: Sequence[BeamEnd]
) -> Diaphragm:
    """The shape of a unit's diaphragm at one support. `beams` are those of this unit that bear there."""
    layout, reactions = rules.layout, rules.calculation.superstructure.support_reactions[support]
    front_ft, notches_ft = reactions.diaphragm_front_ft, (0.0, 0.0)
    depth_ft = max(beam.depth_ft for beam in beams) + _STEEPEST_FALL * layout.section_at_support(support).width_ft
    if support in unit.supports:
        end = unit.supports.index(support)
        role, back_ft = DiaphragmRole.END if reactions.joint else DiaphragmRole.ABUTMENT, unit.ends_ft[end]
        if reactions.joint:
            job, thickness_in = rules.calculation.job, 12 * rules.thickness_ft
            width_ft, depth_ft = end_diaphragm_ft(job, reactions, support - end, thickness_in)
            front_ft = (1 - 2 * end) * back_ft + width_ft
        y_ft = (-front_ft, back_ft) if end else (back_ft, front_ft)
        notches_ft = (0.0, unit.notches_ft[1]) if end else (unit.notches_ft[0], 0.0)
    else:
        role, y_ft = DiaphragmRole.PIER, (-front_ft, front_ft)
    left, right = edges_within_ft(layout, layout.supports[support].frame, y_ft)
    if role is DiaphragmRole.PIER:  # It ends just outside the exterior beams.
        offsets, past_ft = [seat.offset_ft for seat in reactions.seats], (shape.half_width_in() + rules.cover_in) / 12
        left, right = max(min(offsets) - past_ft, left), min(max(offsets) + past_ft, right)
    return Diaphragm(
        unit=unit,
        support=support,
        role=role,
        shape=shape,
        beams=tuple(beams),
        y_ft=y_ft,
        notches_ft=notches_ft,
        across_ft=(left, right),
        depth_ft=depth_ft,
        floor=() if reactions.joint else _floor(rules, support, beams),
    )


def _floor(rules: DeckRules, support: int, beams: Sequence[BeamEnd]) -> tuple[SeatStep, ...]:
    """The steps of the seat, raised to the top of their pads and carried on past the edges of the cap."""
    frame = rules.layout.supports[support].frame
    steps = cast(Substructure, rules.calculation.supports[support]).cap.steps
    pads = [(frame.local(beam.pad.vertices.mean(axis=0)), beam.pad_height_ft) for beam in beams]

    def carried_on(sides: tuple[float, float], every: list[tuple[float, float]]) -> tuple[float, float]:
        low, high = sides
        return low - _FAR_FT if low == np.min(every) else low, high + _FAR_FT if high == np.max(every) else high

    def raised(step: SeatStep) -> SeatStep:
        x, y = carried_on(step.x_ft, [s.x_ft for s in steps]), carried_on(step.y_ft, [s.y_ft for s in steps])
        heights = [height for at, height in pads if x[0] <= at[0] <= x[1] and y[0] <= at[1] <= y[1]]
        return SeatStep(x_ft=x, y_ft=y, elevation_ft=step.elevation_ft + max(heights, default=pads[0][1]))

    return tuple(map(raised, steps))


def diaphragm_element(rules: DeckRules, diaphragm: Diaphragm, deck: Element) -> Element:
    """The concrete of a diaphragm: a block under the deck, less the beams, their pads and what is below its floor."""
    unit, frame, (back, front) = diaphragm.unit, diaphragm.frame, diaphragm.faces
    depths_ft = (rules.thickness_ft, diaphragm.depth_ft)
    if diaphragm.role is DiaphragmRole.PIER:
        # Over so short a length the block's chords are not those of the deck, so the deck is cut out of it.
        block = unit.layer([back, frame, front], depths_ft, diaphragm.across_ft) - deck.solid
    else:
        block = unit.layer([back, front], depths_ft)
    below = [box(frame, s.x_ft, s.y_ft, (s.elevation_ft - 2 * _FAR_FT, s.elevation_ft)) for s in diaphragm.floor]
    solid = block - union([*below, *(beam.solid for beam in diaphragm.beams), *(beam.pad for beam in diaphragm.beams)])
    return support_diaphragm(
        rules,
        diaphragm.support,
        diaphragm.role,
        solid,
        span=diaphragm.beams[0].line.span if diaphragm.role is DiaphragmRole.END else None,
        width_ft=diaphragm.y_ft[1] - diaphragm.y_ft[0],
        depth_ft=None if diaphragm.floor else diaphragm.depth_ft,
    )


def support_diaphragm(
    rules: DeckRules,
    support: int,
    role: DiaphragmRole,
    solid: Solid,
    *,
    span: int | None,
    width_ft: float,
    depth_ft: float | None,
) -> Element:
    """The element for a diaphragm at a support. One at a joint belongs to a `span`, and is checked as an edge beam."""
    line = rules.layout.supports[support]
    place = line.name if span is None else f"{line.name}, span {span + 1}"
    return Element(
        key=f"{support_key(support)}/diaphragm{'' if span is None else f'-span-{span + 1}'}",
        name=f"Diaphragm at {place}",
        kind=Kind.DIAPHRAGM,
        part=SUPERSTRUCTURE,
        solid=solid,
        material=Material(Substance.CONCRETE, rules.fc_ksi),
        frame=line.frame,
        work="concrete",
        variant=Kind.DIAPHRAGM.value,
        span=span,
        support=support,
        member=MEMBER if role is DiaphragmRole.END and rules.deck.edge_beam else "",
        facts=DiaphragmFacts(
            role=role, width_in=width_ft * 12, depth_in=None if depth_ft is None else depth_ft * 12, place=place
        ),
    )
