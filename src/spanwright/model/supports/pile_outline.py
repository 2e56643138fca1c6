"""The cross section of a pile or a drilled shaft."""

import numpy as np

from spanwright.geometry.frame import Array
from spanwright.geometry.solid import circle
from spanwright.standards.sections import PileSection

_PIPE_SIDES = 24  # of the polygon that stands for a pipe


def pile_outline_ft(section: PileSection) -> Array:
    """The corners of a section about its axis, with its depth along y. A filled pipe is solid."""
    x, y = section.width_in / 24, section.depth_in / 24
    if section.shape == "square":
        return np.array([(-x, -y), (x, -y), (x, y), (-x, y)])
    if section.shape != "H":
        return circle(2 * x, _PIPE_SIDES) if section.wall_in else circle(2 * x)
    web, inner = section.web_in / 24, y - section.flange_in / 12
    half = [(x, -y), (x, -inner), (web, -inner), (web, inner), (x, inner), (x, y)]
    return np.array([*half, *((-a, -b) for a, b in half)])
