"""A bent bar, drawn out of scale so that each leg has room for its dimension."""

from collections.abc import Sequence
from math import atan2, degrees

import numpy as np

from spanwright.drafting.view import Side, View
from spanwright.geometry import bends
from spanwright.geometry.frame import Array, unit, xyz
from spanwright.model.reinforcement import Form
from spanwright.standards.bars import BARS
from spanwright.takeoff.tables import Bend, BillLine
from spanwright.units.notation import Notation

_LONGEST, _SHORTEST = 0.8, 0.15  # of a leg, in inches of paper: a drafting choice
_RADIUS, _HOOK_RADIUS = 0.03, 0.06  # of a bend, and of a 180° hook, likewise
_HOOK_DIAMETERS = 12.5  # of the bar; no standard hook is wider or has a longer tail


def bend_diagram(line: BillLine, title: str, notation: Notation, texts: Sequence[str] = ()) -> View:
    """The diagram of a bent bar. Any `texts` replace the figures of `bend_figures`; an empty one leaves a leg bare."""
    assert line.bend
    view, texts = View(title, notation, to_scale=False), texts or bend_figures(line, notation)
    if line.form is Form.SPIRAL:
        _spiral(view, *texts)
    elif line.form is Form.HOOP:
        _hoop(view, *texts)
    else:
        _legs(view, line.bend, texts, BARS[line.size].diameter_in)
    return view


def bend_figures(line: BillLine, notation: Notation) -> list[str]:
    """A bend's printed dimensions: each leg; a hoop's diameter and lap; or a spiral's diameter, pitch and turns."""
    assert line.bend
    bend, diameter = line.bend, notation.length(line.bend.diameter_in / 12, 2)
    if line.form is Form.SPIRAL:
        return [diameter, notation.inches(bend.pitch_in), f"{bend.turns:.1f}"]
    if line.form is Form.HOOP:
        return [diameter, notation.length(bend.lap_in / 12, 1)]
    varying = line.series.varying if line.series else {}
    ranges = (varying.get(index, (leg,)) for index, leg in enumerate(bend.legs_in))
    return [" to ".join(notation.length(leg / 12, 2) for leg in legs) for legs in ranges]


def _half_turns(bend: Bend, bar_in: float) -> list[int]:
    """The indices of the legs that only cross from a bar to the tail of its 180° hook."""
    legs, turns = bend.legs_in, bend.angles_deg
    return [
        across
        for across, tail in ((1, 0), (len(legs) - 2, -1))
        if len(legs) > 2
        and abs(abs(turns[across - 1] + turns[across]) - 180) < 1
        and max(legs[across], legs[tail]) <= _HOOK_DIAMETERS * bar_in
    ]


def _legs(view: View, bend: Bend, texts: Sequence[str], bar_in: float) -> None:
    """Draws a bar of straight legs, with the long ones shortened, and letters each leg and each odd angle."""
    legs = np.diff(bend.outline_in, axis=0)
    lengths = np.linalg.norm(legs, axis=1)
    closed = len(legs) >= 4 and np.linalg.norm(legs[1:-1].sum(axis=0)) < 0.5 * lengths[1:-1].min()
    drawn = np.maximum(_SHORTEST, _LONGEST * (lengths / lengths.max()) ** 0.55)
    hooks = _half_turns(bend, bar_in)
    drawn[hooks] = 2 * _HOOK_RADIUS
    corners = np.vstack([[0, 0], np.cumsum(unit(legs) * drawn[:, None], axis=0)])
    view.lines(bends.rounded(xyz(corners[:, 0], corners[:, 1], 0), _HOOK_RADIUS if hooks else _RADIUS)[:, :2], "bar")
    at_hooks = [corners[index + 1 if index > 1 else index] for index in hooks]
    view.label(at_hooks, "180° HOOKS" if len(hooks) > 1 else "180° HOOK", "above", "plain")

    for index, text in enumerate(texts):
        middle = corners[index : index + 2].mean(axis=0)
        if closed and index in (0, len(texts) - 1):
            if not index:
                tails = " AND ".join(dict.fromkeys((text, texts[-1])))
                angles = " AND ".join(dict.fromkeys(f"{abs(bend.angles_deg[end]):.0f}°" for end in (0, -1)))
                side = _outside(corners[1] - corners.mean(axis=0), np.array([0, 1]))
                view.label(corners[1], f"{tails} HOOKS,\nBENT {angles}", side, "plain")
            continue
        angle = (degrees(atan2(legs[index, 1], legs[index, 0])) + 89) % 180 - 89
        view.text(middle, text, _outside(middle - corners.mean(axis=0), legs[index]), round(angle))
    for index, turned in enumerate(bend.angles_deg):
        if abs(abs(turned) - 90) > 1 and not (closed and index in (0, len(bend.angles_deg) - 1)):
            view.label(corners[index + 1], f"{abs(turned):.0f}° BEND", tip="plain")


def _outside(away: Array, leg: Array) -> Side:
    """The side of a leg that faces away from the middle of the diagram."""
    if abs(leg[0]) >= abs(leg[1]):
        return "above" if away[1] > 0 else "below"
    return "right" if away[0] > 0 else "left"


def _hoop(view: View, diameter: str, lap: str) -> None:
    turn = np.linspace(0.5, 0.5 + 2.3 * np.pi, 48)
    view.lines((np.linspace(0.27, 0.3, 48) * [np.cos(turn), np.sin(turn)]).T, "bar")
    view.dimension([(-0.29, 0), (0.29, 0)], "below", f"{diameter} DIA.")
    view.label([(0.19, 0.23)], f"{lap} LAP")


def _spiral(view: View, diameter: str, pitch: str, turns: str) -> None:
    view.lines([(0.5 * (step % 2), 0.05 * step) for step in range(13)], "bar")
    view.dimension([(0, 0), (0.5, 0.05)], "below", f"{diameter} DIA.")
    view.label([(0.5, 0.35)], f"{turns} TURNS\n{pitch} PITCH", "right")
