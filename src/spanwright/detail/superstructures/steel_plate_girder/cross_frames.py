"""K frames of single angles between the girders."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import pairwise

import numpy as np

from spanwright.calc.superstructures.steel_plate_girder.bracing import FRAME_BOLTS, SETBACK_IN, AngleSection
from spanwright.calc.superstructures.steel_plate_girder.framing import STRUT_INSET_IN
from spanwright.design.fields import resolved
from spanwright.design.superstructures.steel_plate_girder import PlateSize
from spanwright.detail.superstructures.steel_plate_girder.girder import WORK, PlateGirderDetailer
from spanwright.geometry.frame import WORLD, Array, Frame, unit, xyz
from spanwright.geometry.solid import Solid, loft, prism, union
from spanwright.model.bridge import SUPERSTRUCTURE
from spanwright.model.elements import Element, Kind, Material, Substance
from spanwright.model.superstructures.steel_girders import GirderSupport
from spanwright.model.superstructures.steel_splices import END_IN, PITCH_IN
from spanwright.units.rounding import round_to


def members_in(length_in: float, rise_in: float, depth_in: float, leg_in: float) -> Array:
    """The ends of the top strut, the bottom strut and the two diagonals, from the top of the left web."""
    top, bottom, middle = -STRUT_INSET_IN, STRUT_INSET_IN - depth_in, length_in / 2
    near, far, under, toe = SETBACK_IN, length_in - SETBACK_IN, top - 1.25 * leg_in, 0.5 * leg_in
    ends = np.array([
        [(near, top), (far, top)],
        [(near, bottom), (far, bottom)],
        [(near + toe / 2, under), (middle - toe, bottom + 1.25 * leg_in)],
        [(far - toe / 2, under), (middle + toe, bottom + 1.25 * leg_in)],
    ])  # fmt: skip
    ends[..., 1] += rise_in * ends[..., 0] / length_in
    return ends


def gusset_in(length_in: float, rise_in: float, depth_in: float, leg_in: float) -> Array:
    """Its outline, on the middle of the bottom strut."""
    x, z = np.array([(-2, -0.5), (2, -0.5), (2, 2.5), (-2, 2.5)]).T * leg_in
    return np.column_stack([length_in / 2 + x, STRUT_INSET_IN - depth_in + z + rise_in * (0.5 + x / length_in)])


def bolts_in(ends: Array) -> Array:
    """At the girder end of each angle."""
    starts, toward = np.vstack([ends[:, 0], ends[:2, 1]]), np.vstack([ends[:, 1], ends[:2, 0]])
    return (
        starts[:, None] + unit(toward - starts)[:, None] * (END_IN + PITCH_IN * np.arange(FRAME_BOLTS))[:, None]
    ).reshape(-1, 2)


@lru_cache(maxsize=256)
def _frame(angle: AngleSection, length_in: float, rise_in: float, depth_in: float, plate_in: float, face: int) -> Solid:
    """With x toward the right girder. The angles lie on the down-station (-1) or up-station (1) face of the plates."""
    leg, t, sizes = angle.leg, angle.thickness, (length_in, rise_in, depth_in, angle.leg)
    across, out = np.array([(0, 0), (leg, 0), (leg, leg), (leg - t, leg), (leg - t, t), (0, t)], float).T
    parts = [
        prism(
            WORLD.turned("x", "z"),
            gusset_in(*sizes) / 12,
            -plate_in / 24 - 1e-4 * (face > 0),
            plate_in / 24 + 1e-4 * (face < 0),
        )
    ]
    for ends in members_in(*sizes):
        along = unit(ends[1] - ends[0])
        up = np.array([-along[1], along[0]]) * np.sign(along[0])
        x, z = np.moveaxis(ends[:, None] + (across - leg / 2)[:, None] * up, -1, 0)
        parts.append(loft(xyz(x, face * (out + plate_in / 2), z) / 12))
    return union(parts)


def support_frame_name(at: GirderSupport) -> str:
    """A pier under a joint has a line of frames for each span."""
    return f"support {at.support + 1} cross frame" + (" back" if at.span < at.support else "")


def cross_frames(girders: Sequence[PlateGirderDetailer]) -> Iterator[Element]:
    """In the spans, and then at each support."""
    result, steel, run = girders[0].result, girders[0].unit, girders[0].run
    stagger, plate = run.framing.stagger_ft, resolved(result.spec.stiffener)
    lines: list[tuple[str, int | None, int | None, float, float, PlateSize]] = [
        (f"span {span.span} cross frame {number}", span.span - 1, None, start + x, stagger, plate)
        for span, start in zip(run.spans, run.supports_ft.tolist(), strict=False)
        for number, x in enumerate(resolved(span.cross_frames), 1)
    ]
    lines += [(support_frame_name(at), None, at.support, at.x_ft, 0.0, at.stiffeners) for at in steel.supports]
    for name, span, support, x, apart, size in lines:
        angle = result.angle if support is None else result.support_angle
        face = 1 if support == run.unit[1] else -1  # at an end, toward the thick side of the diaphragm
        for left, right in pairwise(girders):
            start, end = left.points(x + apart, 0, 0), right.points(x - apart, 0, 0)
            frame = Frame.level(start, end - start)
            length_in, rise_in = round(12 * float(frame.local(end)[0]), 3), round_to(12 * (end[2] - start[2]), 1 / 16)
            body = _frame(angle, length_in, rise_in, left.depth_in, size.thickness_in, face)
            yield Element(
                key=f"{name.replace(' cross frame', '/cross frame').replace(' ', '-')}/bay-{left.index + 1}",
                name=f"{name.capitalize()}, bay {left.index + 1}",
                kind=Kind.CROSS_FRAME,
                part=SUPERSTRUCTURE,
                solid=body.placed(start, frame.axes),
                material=Material(Substance.STEEL, run.framing.fy_ksi),
                frame=frame,
                work=WORK,
                length_ft=length_in / 12,
                member="cross frames" if support is None else "support cross frames",
                span=span,
                support=support,
                legacy={"angle": angle.name, "rise_in": rise_in, "gusset_in": size.thickness_in},
            )
