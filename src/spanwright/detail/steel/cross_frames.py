"""K frames of single angles between the girders."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise

import numpy as np

from spanwright.calc.steel.bracing import FRAME_BOLTS, SETBACK_IN, AngleSection
from spanwright.calc.steel.framing import STRUT_INSET_IN
from spanwright.design.fields import resolved
from spanwright.detail.steel.girder import PlateGirderDetailer
from spanwright.geometry.frame import WORLD, Array, Frame, unit, xyz
from spanwright.geometry.solid import Solid, loft, prism, union
from spanwright.model.bridge import SUPERSTRUCTURE
from spanwright.model.elements import Element, Kind, Material, Substance
from spanwright.model.superstructures.steel_facts import STRUCTURAL_STEEL, CrossFrameFacts, CrossFrameShape
from spanwright.model.superstructures.steel_splices import END_IN, PITCH_IN
from spanwright.units.rounding import round_to

BOLTED_ENDS = 6  # of the angles of one frame: both ends of each strut, and the top of each diagonal

# These are in legs of the angle, and are usual practice.
_DIAGONAL_CLEAR = 1.25  # from the middle of a strut to the end of a diagonal
_DIAGONAL_TOE = 0.5  # from the middle of the gusset to the end of a diagonal
_GUSSET = np.array([(-2, -0.5), (2, -0.5), (2, 2.5), (-2, 2.5)])  # about the middle of the bottom strut

_OVERLAP_FT = 1e-4  # of the gusset into the angles, so that they make one solid


@dataclass(frozen=True, kw_only=True)
class _FrameLine:
    """A line of cross frames across all the bays, in a span or at a support."""

    key: str
    name: str
    x_ft: float  # from the unit's first bearing to the middle of each frame
    stagger_ft: float = 0.0
    angle: AngleSection
    plate_in: float  # the thickness of the gusset, and of the plates to which the angles are fixed
    face: int = -1  # of those plates on which the angles lie: -1 down-station, 1 up-station
    span: int | None = None
    number: int | None = None  # from 0, in its span
    support: int | None = None


def cross_frames(girders: Sequence[PlateGirderDetailer]) -> list[Element]:
    """The frames between the girders of a unit, line by line: those in the spans, and then those at the supports."""
    return [_cross_frame(line, left, right) for line in _frame_lines(girders[0]) for left, right in pairwise(girders)]


def _frame_lines(girder: PlateGirderDetailer) -> Iterator[_FrameLine]:
    result, continuous = girder.result, girder.continuous_girder
    for span, start_ft in zip(continuous.spans, continuous.supports_ft.tolist(), strict=False):
        for number, x_ft in enumerate(resolved(span.cross_frames)):
            yield _FrameLine(
                key=f"span-{span.span}/cross-frame-{number + 1}",
                name=f"Span {span.span} cross frame {number + 1}",
                x_ft=start_ft + x_ft,
                stagger_ft=continuous.framing.stagger_ft,
                angle=result.angle,
                plate_in=resolved(result.spec.stiffener).thickness_in,
                span=span.span - 1,
                number=number,
            )
    for support in girder.unit.supports:
        is_unit_end = support.span < support.support  # a pier under a joint has a line of frames for each span
        yield _FrameLine(
            key=f"support-{support.support + 1}/cross-frame{'-back' if is_unit_end else ''}",
            name=f"Support {support.support + 1} cross frame{' back' if is_unit_end else ''}",
            x_ft=support.x_ft,
            angle=result.support_angle,
            plate_in=support.stiffeners.thickness_in,
            face=1 if is_unit_end else -1,  # toward the thick side of an end diaphragm
            support=support.support,
        )


def _cross_frame(line: _FrameLine, left: PlateGirderDetailer, right: PlateGirderDetailer) -> Element:
    start, end = left.points(line.x_ft + line.stagger_ft, 0, 0), right.points(line.x_ft - line.stagger_ft, 0, 0)
    frame = Frame.level(start, end - start)
    length_in, rise_in = round(12 * float(frame.local(end)[0]), 3), round_to(12 * (end[2] - start[2]), 1 / 16)
    shape = _shape(length_in, rise_in, left.depth_in, line.angle.leg)
    return Element(
        key=f"{line.key}/bay-{left.index + 1}",
        name=f"{line.name}, bay {left.index + 1}",
        kind=Kind.CROSS_FRAME,
        part=SUPERSTRUCTURE,
        solid=_solid(shape, line.angle, line.plate_in, line.face).placed(start, frame.axes),
        material=Material(Substance.STEEL, resolved(left.result.spec.fy_ksi)),
        frame=frame,
        work=STRUCTURAL_STEEL,
        length_ft=length_in / 12,
        member="cross frames" if line.support is None else "support cross frames",
        span=line.span,
        support=line.support,
        facts=CrossFrameFacts(
            angle=line.angle.name,
            rise_in=rise_in,
            gusset_in=line.plate_in,
            shape=shape,
            web_top_ft=float(left.continuous_girder.web_top_ft(left.index, line.x_ft + line.stagger_ft)),
            line=line.number,
            bay=left.index,
        ),
    )


@lru_cache(maxsize=256)
def _shape(length_in: float, rise_in: float, depth_in: float, leg_in: float) -> CrossFrameShape:
    """The members, gusset and bolts of a frame between webs `length_in` apart, the right one `rise_in` higher."""
    top, bottom, middle = -STRUT_INSET_IN, STRUT_INSET_IN - depth_in, length_in / 2
    left, right, clear, toe = SETBACK_IN, length_in - SETBACK_IN, _DIAGONAL_CLEAR * leg_in, _DIAGONAL_TOE * leg_in
    members = np.array([
        [(left, top), (right, top)],
        [(left, bottom), (right, bottom)],
        [(left + toe / 2, top - clear), (middle - toe, bottom + clear)],
        [(right - toe / 2, top - clear), (middle + toe, bottom + clear)],
    ])  # fmt: skip
    members[..., 1] += rise_in * members[..., 0] / length_in
    x, z = _GUSSET.T * leg_in
    gusset = np.column_stack([middle + x, bottom + z + rise_in * (0.5 + x / length_in)])
    return CrossFrameShape(members_in=members, gusset_in=gusset, bolts_in=_bolts_in(members), strut_inset_in=-top)


def _bolts_in(members_in: Array) -> Array:
    """The bolts at each end of an angle that meets a girder, by end."""
    ends, toward = np.vstack([members_in[:, 0], members_in[:2, 1]]), np.vstack([members_in[:, 1], members_in[:2, 0]])
    return ends[:, None] + unit(toward - ends)[:, None] * (END_IN + PITCH_IN * np.arange(FRAME_BOLTS))[:, None]


@lru_cache(maxsize=256)
def _solid(shape: CrossFrameShape, angle: AngleSection, plate_in: float, face: int) -> Solid:
    """The gusset and angles about the top of the left web, with x toward the right girder."""
    leg, t = angle.leg, angle.thickness
    across, outward = np.array([(0, 0), (leg, 0), (leg, leg), (leg - t, leg), (leg - t, t), (0, t)], float).T
    ahead_ft, behind_ft = (_OVERLAP_FT, 0.0) if face > 0 else (0.0, _OVERLAP_FT)
    parts = [prism(WORLD.turned("x", "z"), shape.gusset_in / 12, -plate_in / 24 - ahead_ft, plate_in / 24 + behind_ft)]
    for ends in shape.members_in:
        along = unit(ends[1] - ends[0])
        up = np.array([-along[1], along[0]]) * np.sign(along[0])
        x, z = np.moveaxis(ends[:, None] + (across - leg / 2)[:, None] * up, -1, 0)
        parts.append(loft(xyz(x, face * (outward + plate_in / 2), z) / 12))
    return union(parts)
