"""LandXML superelevation, as cross slopes at continuous stations. The roadway turns about the profile grade line."""

from dataclasses import dataclass
from itertools import pairwise
from xml.etree.ElementTree import Element

import numpy as np

from spanwright.errors import InputError
from spanwright.geometry.alignment import Horizontal
from spanwright.geometry.frame import Array
from spanwright.survey.landxml import LandXml, Reach

Slopes = tuple[float, float, float]  # station; left and right, each positive where the deck rises from the grade line
_LONGEST_TRANSITION_FT = 500.0  # beyond this from full superelevation, a road with no transition given is crowned
_SHORT_TANGENT_FT = 200.0  # on less, the slopes run from one curve's to the next's with no crown between
_STEEPEST = 0.12  # the steepest slope that a design can state; a greater number is taken to be in percent


@dataclass(frozen=True)
class _Curve:
    """The superelevation of one horizontal curve."""

    start: Slopes  # of its full rate
    end: Slopes
    entry: list[Slopes]  # as much of each transition as the file gives, from the outside in
    leaving: list[Slopes]


def read_superelevation(xml: LandXml, alignment: Element, line: Horizontal, crown: float, reach: Reach) -> Array | None:
    """Rows of `Slopes` over the reach. None where the road is crowned there, or the file does not settle its slopes."""
    curves = []
    for number, element in enumerate(alignment.findall("Superelevation"), 1):
        try:
            curves += _curve(xml, element, f"Superelevation {number}", line, crown, reach)
        except InputError as error:
            return _unread(xml, f"{error.problems[0].key}: {error.problems[0].message}")
    if not curves:
        return None
    rows, unknown = _joined(sorted(curves, key=lambda curve: curve.start), crown)
    if any(start < reach[1] and end > reach[0] for start, end in unknown):
        return _unread(xml, "It gives no transition at the bridge.")
    table = np.array(rows)
    stations = np.union1d(reach, table[(table[:, 0] > reach[0]) & (table[:, 0] < reach[1]), 0].round(2))
    slopes = np.column_stack([np.interp(stations, table[:, 0], table[:, side]) for side in (1, 2)])
    return None if np.allclose(slopes, -crown) else np.column_stack([stations, slopes])


def _unread(xml: LandXml, cause: str) -> Array | None:
    """Notes why the superelevation is not read, and returns None."""
    message = f"The superelevation in {xml.path.name} is not read, so the deck is crowned. {cause}"
    xml.notices.append(f"{message} State roadway.superelevation or roadway.transitions.")
    return None


def _curve(xml: LandXml, element: Element, key: str, line: Horizontal, crown: float, reach: Reach) -> list[_Curve]:
    """Reads one `Superelevation` as a list of one curve; empty if it keeps its crown or is far from the bridge."""

    def station(tag: str, attribute: str = "") -> float | None:
        text = (element.findtext(tag) or "").strip() or element.get(attribute)
        return xml.numbers(text, f"{key}, {tag or attribute}")[0] * xml.scale if text else None

    extent = station("BeginRunoutSta", "staStart"), station("EndofRunoutSta", "staEnd")
    margin = 2 * _LONGEST_TRANSITION_FT
    if (extent[0] or -np.inf) > reach[1] + margin or (extent[1] or np.inf) < reach[0] - margin:
        return []
    if not (element.findtext("FullSuperelev") or "").strip():
        if len(element) and (extent[0] or -np.inf) < reach[1] and (extent[1] or np.inf) > reach[0]:
            raise xml.refusal(key, "It has no rate.")
        return []
    rate = abs(xml.numbers(element.findtext("FullSuperelev"), f"{key}, FullSuperelev")[0])
    rate /= 100 if rate > _STEEPEST else 1
    start, end = station("FullSuperSta", "staStart"), station("RunoffSta", "staEnd")
    if start is None or end is None or rate > _STEEPEST:
        raise xml.refusal(key, f"It has no stations, or is steeper than {_STEEPEST:.0%}.")
    turn = float(line.evaluate(np.linspace(start, end, 9))[2].sum())
    if not turn:
        if end < line.start_ft or start > line.end_ft:  # on a part of the alignment that was left out
            return []
        raise xml.refusal(key, "It lies on no curve, so its direction is unknown.")
    high_on_right = (turn > 0) != ((element.findtext("AdverseSE") or "").strip().lower() == "adverse")
    entry = _transition(station("BeginRunoutSta"), station("BeginRunoffSta"), start, rate, crown)
    leaving = _transition(station("EndofRunoutSta"), station("StartofRunoutSta"), end, rate, crown)
    entry, leaving = (
        [(at, inner, outer) if high_on_right else (at, outer, inner) for at, outer, inner in rows]
        for rows in (entry, leaving)
    )
    return [_Curve(entry[-1], leaving[-1], entry[:-1], leaving[:-1])] if rate else []


def _transition(normal: float | None, level: float | None, full: float, rate: float, crown: float) -> list[Slopes]:
    """Station, outer slope and inner slope, from normal crown through level and reverse crown to the full rate."""
    rows = [(at, outer, -crown) for at, outer in ((normal, -crown), (level, 0.0)) if at is not None and at != full]
    if rows and rate > crown:
        at, outer, _ = rows[-1]
        rows.append((at + (full - at) * (crown - outer) / (rate - outer), crown, -crown))
    return [*rows, (full, rate, -rate)]


def _joined(curves: list[_Curve], crown: float) -> tuple[list[Slopes], list[Reach]]:
    """The rows of all the curves, and the stretches beside them whose slopes the file leaves open."""
    rows, unknown = list[Slopes](), list[Reach]()

    def add_transition(full: Slopes, given: list[Slopes], farthest_ft: float) -> None:
        rows.extend(given)
        if not _reaches_crown(given):
            rows.append((farthest_ft, -crown, -crown))
            outermost = (given or [full])[0][0]
            unknown.append((min(outermost, farthest_ft), max(outermost, farthest_ft)))

    first, last = curves[0], curves[-1]
    add_transition(first.start, first.entry, first.start[0] - _LONGEST_TRANSITION_FT)
    add_transition(last.end, last.leaving, last.end[0] + _LONGEST_TRANSITION_FT)
    for before, after in pairwise(curves):
        leaves, enters = (before.leaving or [before.end])[0][0], (after.entry or [after.start])[0][0]
        is_crowned = _reaches_crown(before.leaving) and _reaches_crown(after.entry)
        if enters - leaves >= (0.0 if is_crowned else _SHORT_TANGENT_FT):
            middle = (leaves + enters) / 2
            add_transition(before.end, before.leaving, min(middle, before.end[0] + _LONGEST_TRANSITION_FT))
            add_transition(after.start, after.entry, max(middle, after.start[0] - _LONGEST_TRANSITION_FT))
        elif before.end[1] * after.start[1] < 0:  # A reverse curve turns as one plane, level where the file says.
            levels = [row[0] for row in (*before.leaving, *after.entry) if 0.0 in row[1:]]
            rows += [(float(np.mean(levels)), 0.0, 0.0)] if levels else []
    return sorted([*rows, *(row for curve in curves for row in (curve.start, curve.end))]), unknown


def _reaches_crown(transition: list[Slopes]) -> bool:
    """Whether a transition's outermost row is a normal crown, with both sides falling."""
    return bool(transition) and max(transition[0][1:]) < 0
