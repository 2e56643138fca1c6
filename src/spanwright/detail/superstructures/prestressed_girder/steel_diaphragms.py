"""Steel channels between the webs of precast girders."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import pairwise

import numpy as np

from spanwright.calc.job import Job
from spanwright.detail.beams import BeamShape
from spanwright.geometry.frame import Frame, xyz
from spanwright.geometry.solid import Solid, loft, union
from spanwright.model.bridge import SUPERSTRUCTURE
from spanwright.model.elements import Element, Kind, Material, Substance
from spanwright.model.precast import PrecastShape
from spanwright.model.superstructures.prestressed_girders import SteelDiaphragmFacts
from spanwright.units.rounding import round_to

# These sizes are usual practice.
_END_GAP_IN = 1.0  # between a channel and the web
_ANGLE_CLEAR_IN = 1.0  # above and below an angle, within which it must clear the flanges' fillets
_BOLT_PITCH_IN = 3.0
_BOLT_GAUGE_IN = 3.5  # from the web to the bolts through the channel


def steel_diaphragms(job: Job, girders: Sequence[PrecastShape], lines: int) -> Iterator[Element]:
    """The diaphragms of one span, line by line and then bay by bay.

    They are square to the girders, and so staggered on a skew: the middle of each is at an even fraction of the span.
    """
    for line, fraction in enumerate(np.linspace(0, 1, lines + 2)[1:-1].tolist()):
        for left, right in pairwise(girders):
            yield _steel_diaphragm(job, left, right, line, fraction)


def _steel_diaphragm(job: Job, left: PrecastShape, right: PrecastShape, line: int, fraction: float) -> Element:
    """A channel and its two connection angles, at the middle of the height of the girders' webs."""
    standard, notation, beam = job.standard, job.design.notation, BeamShape(left.section.outline_in)
    channels = standard.rule("details.steel_diaphragm.channels").value
    channel = next((entry for entry in channels if beam.depth_in <= entry["girder_depth"]), channels[-1])
    angle = standard.rule("details.steel_diaphragm.angle").value

    web_face_in = min(x for x, _ in beam.outline_in if x > 0)
    web_heights_in = [y for x, y in beam.outline_in if 0 < x <= web_face_in + 1e-6]
    middle_in, depth_in = (min(web_heights_in) + max(web_heights_in)) / 2, channel["depth"]
    heights_in = (middle_in - depth_in / 2, middle_in + depth_in / 2)
    face_in = beam.half_width_in(heights_in[0] - _ANGLE_CLEAR_IN, heights_in[1] + _ANGLE_CLEAR_IN)

    mid_bay = np.mean([girder.line.frame.at(fraction * girder.line.span_ft) for girder in (left, right)], axis=0)
    left_ft, right_ft = (float(girder.line.frame.local(mid_bay)[0]) for girder in (left, right))
    start, end = left.points(left_ft, 0.0, 0.0), right.points(right_ft, 0.0, 0.0)
    frame = Frame.level(start, end - start)
    length_in, rise_in = frame.local(end)[0] * 12, (end[2] - start[2]) * 12
    sizes_in = (channel["width"], channel["web"], channel["flange"], angle["leg"], angle["thickness"])
    solid = _channel_and_angles(sizes_in, heights_in, face_in, round(length_in, 4), round_to(rise_in, 1 / 16))
    span, bay = left.line.span, left.line.index
    return Element(
        key=f"span-{span + 1}/diaphragm-{line + 1}/bay-{bay + 1}",
        name=f"Span {span + 1} steel diaphragm {line + 1}, bay {bay + 1}",
        kind=Kind.STEEL_DIAPHRAGM,
        part=SUPERSTRUCTURE,
        solid=solid.placed(start, frame.axes),
        material=Material(Substance.STEEL, standard.quantity("details.steel_diaphragm.fy", "ksi")),
        frame=frame,
        work="steel-diaphragm",
        length_ft=float(np.hypot(1, rise_in / length_in) * (length_in - 2 * (face_in + _END_GAP_IN)) / 12),
        span=span,
        facts=SteelDiaphragmFacts(
            channel=notation.text(channel["name"]),
            angle=notation.text(angle["name"]),
            spacing_ft=float(length_in) / 12,
            depth_in=depth_in,
            height_in=middle_in,
            bolts=channel["bolts"],
            bolt_diameter_in=standard.quantity("details.steel_diaphragm.bolt", "in"),
            bolt_pitch_in=_BOLT_PITCH_IN,
            bolt_gauge_in=_BOLT_GAUGE_IN,
            line=line,
            bay=bay,
            along_girders_ft=(left_ft, right_ft),
        ),
    )


@lru_cache(maxsize=256)
def _channel_and_angles(
    sizes_in: tuple[float, ...], heights_in: tuple[float, float], face_in: float, length_in: float, rise_in: float
) -> Solid:
    """The solid about the left girder's soffit, with x toward the right girder. An angle meets a web at `face_in`."""
    (width, tw, tf, leg, t), (low, high) = sizes_in, heights_in
    y = np.array([0, width, width, tw, tw, width, width, 0])
    z = np.array([low, low, low + tf, low + tf, high - tf, high - tf, high, high])
    ends = np.array([[face_in + _END_GAP_IN], [length_in - face_in - _END_GAP_IN]])
    channel = xyz(ends, y, z + rise_in * ends / length_in)
    x, y = np.array([(0, 0), (leg, 0), (leg, -t), (t, -t), (t, -leg), (0, -leg)], float).T
    levels = np.array([[low], [high]])
    angles = (xyz(face_in + x, y, levels), xyz(length_in - face_in - x, y, levels + rise_in))
    return union(loft(rings / 12) for rings in (channel, *angles))
