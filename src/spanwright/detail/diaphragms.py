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
from spanwright.geometry.solid import box, union
from spanwright.model.bridge import SUPERSTRUCTURE, support_key
from spanwright.model.diaphragms import DiaphragmFacts, DiaphragmRole
from spanwright.model.elements import Element, Kind, Material, Substance
from spanwright.model.supports.shapes import SeatStep

_FAR_FT = 50.0


@dataclass(frozen=True, eq=False, kw_only=True)
class Diaphragm:
    """Places are in the support's frame, and depths are from the surface of the deck."""

    unit: DeckUnit
    support: int
    role: DiaphragmRole
    shape: BeamShape
    beams: tuple[BeamEnd, ...]
    y_ft: tuple[float, float]
    notches_ft: tuple[float, float]  # by which the deck stops short of each face
    across_ft: tuple[float, float]  # offsets of its ends
    depth_ft: float  # of a part-depth diaphragm; for the others, more than they reach
    floor: tuple[SeatStep, ...]  # the underside of a full-depth diaphragm

    @property
    def frame(self) -> Frame:
        return self.unit.layout.supports[self.support].frame

    @property
    def faces(self) -> tuple[Frame, Frame]:
        return self.frame.moved(y=self.y_ft[0]), self.frame.moved(y=self.y_ft[1])

    def min_depth_ft(self) -> float:
        layout = self.unit.layout
        offsets = np.linspace(*self.across_ft, 2 + int(np.ptp(self.across_ft) * 4))
        points: Array = np.concatenate([layout.point_on(face, offsets) for face in self.faces])
        x, _, z = self.frame.local(points).T
        over = ((z[(step.x_ft[0] - 0.5 < x) & (x < step.x_ft[1] + 0.5)] - step.elevation_ft) for step in self.floor)
        return float(np.concatenate([[self.depth_ft], *over]).min())


def diaphragm_at(
    rules: DeckRules, unit: DeckUnit, support: int, shape: BeamShape, beams: Sequence[BeamEnd]
) -> Diaphragm:
    """`beams` are those of this unit that bear on the support."""
    layout, interface = rules.layout, rules.calculation.superstructure.support_reactions[support]
    front = interface.diaphragm_front_ft
    across, notches, deepest = layout.edges_ft, (0.0, 0.0), max(beam.depth_ft for beam in beams)
    depth, floor = deepest + 0.2 * layout.width_ft, () if interface.joint else _floor(rules, support, beams)
    if support in unit.supports:
        end = unit.supports.index(support)
        inward, back = 1 - 2 * end, unit.ends_ft[end]
        if interface.joint:
            width, depth = end_diaphragm_ft(rules.calculation.job, interface, support - end, 12 * rules.thickness_ft)
            front = inward * back + width
        y = (-front, back) if end else (back, front)
        notches = (0.0, unit.notches_ft[1]) if end else (unit.notches_ft[0], 0.0)
    else:
        y, reach = (-front, front), (shape.half_width_in() + rules.cover_in) / 12
        offsets = [seat.offset_ft for seat in interface.seats]
        across = (max(min(offsets) - reach, across[0]), min(max(offsets) + reach, across[1]))
    role = (
        DiaphragmRole.END
        if interface.joint
        else DiaphragmRole.ABUTMENT
        if support in unit.supports
        else DiaphragmRole.PIER
    )
    return Diaphragm(
        unit=unit,
        support=support,
        role=role,
        shape=shape,
        beams=tuple(beams),
        y_ft=y,
        notches_ft=notches,
        across_ft=across,
        depth_ft=depth,
        floor=floor,
    )


def _floor(rules: DeckRules, support: int, beams: Sequence[BeamEnd]) -> tuple[SeatStep, ...]:
    """The steps of the seat, raised to the top of their pads and carried on past the edges of the cap."""
    frame = rules.layout.supports[support].frame
    steps = cast(Substructure, rules.calculation.supports[support]).cap.steps
    pads = [(frame.local(beam.pad.vertices.mean(axis=0)), beam.pad_height_ft) for beam in beams]

    def carried_on(pair: tuple[float, float], pairs: list[tuple[float, float]]) -> tuple[float, float]:
        return pair[0] - _FAR_FT * (pair[0] == np.min(pairs)), pair[1] + _FAR_FT * (pair[1] == np.max(pairs))

    def raised(step: SeatStep) -> SeatStep:
        x, y = carried_on(step.x_ft, [s.x_ft for s in steps]), carried_on(step.y_ft, [s.y_ft for s in steps])
        on_it = [height for at, height in pads if x[0] <= at[0] <= x[1] and y[0] <= at[1] <= y[1]]
        return SeatStep(x_ft=x, y_ft=y, elevation_ft=step.elevation_ft + max(on_it, default=pads[0][1]))

    return tuple(map(raised, steps))


def diaphragm_element(rules: DeckRules, diaphragm: Diaphragm, deck: Element) -> Element:
    unit, frame, line = diaphragm.unit, diaphragm.frame, rules.layout.supports[diaphragm.support]
    planes = list(diaphragm.faces)
    if diaphragm.role == "pier":
        planes.insert(1, frame)
    block = unit.layer(planes, (rules.thickness_ft, diaphragm.depth_ft), diaphragm.across_ft)
    below = [box(frame, s.x_ft, s.y_ft, (s.elevation_ft - 2 * _FAR_FT, s.elevation_ft)) for s in diaphragm.floor]
    if diaphragm.role == "pier":
        block -= deck.solid  # whose chords, over so short a length, are not its own
    beams = [beam.solid for beam in diaphragm.beams]
    span = diaphragm.beams[0].line.span if diaphragm.role == "end" else None
    side = "" if span is None else f", span {span + 1}"
    return Element(
        key=f"{support_key(line.index)}/diaphragm{'' if span is None else f'-span-{span + 1}'}",
        name=f"Diaphragm at {line.name}{side}",
        kind=Kind.DIAPHRAGM,
        part=SUPERSTRUCTURE,
        solid=block - union([*below, *beams, *(beam.pad for beam in diaphragm.beams)]),
        material=Material(Substance.CONCRETE, rules.fc_ksi),
        frame=frame,
        work="concrete",
        variant=Kind.DIAPHRAGM.value,
        span=span,
        support=line.index,
        member=MEMBER if diaphragm.role == "end" and rules.deck.edge_beam else "",
        facts=DiaphragmFacts(
            role=diaphragm.role,
            width_in=(diaphragm.y_ft[1] - diaphragm.y_ft[0]) * 12,
            depth_in=None if diaphragm.floor else diaphragm.depth_ft * 12,
            place=f"{line.name}{side}",
        ),
    )
