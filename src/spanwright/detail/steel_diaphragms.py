"""Steel channels between the webs of precast girders."""

from functools import lru_cache

import numpy as np

from spanwright.calc.job import Job
from spanwright.detail.beams import BeamShape
from spanwright.geometry.frame import Array, Frame, xyz
from spanwright.geometry.solid import Solid, loft, union
from spanwright.model.bridge import SUPERSTRUCTURE
from spanwright.model.elements import Element, Kind, Material, Substance
from spanwright.units.rounding import round_to

_END_GAP_IN = 1.0  # between a channel and the web


def steel_diaphragm(
    job: Job, shape: BeamShape, soffits: tuple[Array, Array], *, span: int, line: int, bay: int
) -> Element:
    """A channel and its two connection angles, between points on the soffits of neighbouring girders."""
    standard, notation = job.standard, job.design.notation
    channels = standard.rule("details.steel_diaphragm.channels").value
    channel = next((entry for entry in channels if shape.depth_in <= entry["girder_depth"]), channels[-1])
    angle = standard.rule("details.steel_diaphragm.angle").value
    web = [y for x, y in shape.outline_in if 0 < x <= min(x for x, _ in shape.outline_in if x > 0) + 1e-6]
    middle, depth = (min(web) + max(web)) / 2, channel["depth"]
    frame = Frame.level(soffits[0], soffits[1] - soffits[0])
    length_in, rise_in = frame.local(soffits[1])[0] * 12, (soffits[1][2] - soffits[0][2]) * 12
    heights = (middle - depth / 2, middle + depth / 2)
    face = shape.half_width_in(heights[0] - 1, heights[1] + 1)
    sizes = (channel["width"], channel["web"], channel["flange"], angle["leg"], angle["thickness"])
    body = _assembly(sizes, heights, face, round(length_in, 4), round_to(rise_in, 1 / 16))
    return Element(
        key=f"span-{span + 1}/diaphragm-{line + 1}/bay-{bay + 1}",
        name=f"Span {span + 1} steel diaphragm {line + 1}, bay {bay + 1}",
        kind=Kind.STEEL_DIAPHRAGM,
        part=SUPERSTRUCTURE,
        solid=body.placed(soffits[0], frame.axes),
        material=Material(Substance.STEEL, standard.quantity("details.steel_diaphragm.fy", "ksi")),
        frame=frame,
        work="steel-diaphragm",
        length_ft=float(np.hypot(1, rise_in / length_in) * (length_in - 2 * (face + _END_GAP_IN)) / 12),
        span=span,
        legacy={
            "channel": notation.text(channel["name"]),
            "angle": notation.text(angle["name"]),
            "spacing_ft": float(length_in) / 12,
            "depth_in": depth,
            "height_in": middle,
            "bolts": channel["bolts"],
            "bolt_diameter_in": standard.quantity("details.steel_diaphragm.bolt", "in"),
        },
    )


@lru_cache(maxsize=256)
def _assembly(
    sizes_in: tuple[float, ...], heights_in: tuple[float, float], face_in: float, length_in: float, rise_in: float
) -> Solid:
    """From the left girder's soffit, with x toward the right girder. `face_in` is where an angle meets a web."""
    (width, tw, tf, leg, t), (low, high) = sizes_in, heights_in
    y = np.array([0, width, width, tw, tw, width, width, 0])
    z = np.array([low, low, low + tf, low + tf, high - tf, high - tf, high, high])
    ends = np.array([[face_in + _END_GAP_IN], [length_in - face_in - _END_GAP_IN]])
    channel = xyz(ends, y, z + rise_in * ends / length_in)
    x, y = np.array([(0, 0), (leg, 0), (leg, -t), (t, -t), (t, -leg), (0, -leg)], float).T
    levels = np.array([[low], [high]])
    angles = (xyz(face_in + x, y, levels), xyz(length_in - face_in - x, y, levels + rise_in))
    return union(loft(rings / 12) for rings in (channel, *angles))
