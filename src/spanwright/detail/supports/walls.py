"""Walls that retain fill: a backwall, and the body of an abutment that stands on a footing."""

from typing import Any

import numpy as np

from spanwright.design.fields import Spaced, resolved
from spanwright.design.supports.bodies import Wall
from spanwright.detail.bar_paths import centred, hooked
from spanwright.detail.supports.cage import INCH, SupportCage, diameter_ft
from spanwright.detail.supports.cap import ends_at, step_blocks, top_at
from spanwright.detail.supports.cap_bars import back_bars, end_bars, lengthwise
from spanwright.detail.supports.detailer import SupportDetailer
from spanwright.geometry.frame import Array, xyz
from spanwright.geometry.solid import Solid, loft
from spanwright.geometry.sweep import with_crown
from spanwright.model.elements import Kind
from spanwright.model.reinforcement import Form
from spanwright.model.structure import Assembly
from spanwright.standards.bars import BARS
from spanwright.units.rounding import round_down, round_up

_MIN_EMBEDMENT_FT = 1.0


def _faces(site: SupportDetailer, spec: Wall, y_ft: tuple[float, float]) -> list[tuple[str, Spaced, float, int]]:
    """For each face: its name, its vertical bars, their y, and the sign of y into the wall."""
    ahead = site.toward_span
    back, front = y_ft if ahead > 0 else y_ft[::-1]
    faces = (("back", resolved(spec.back_bars), back, ahead), ("front", resolved(spec.front_bars), front, -ahead))
    return [(name, bars, y + way * (site.cover_ft + diameter_ft(bars.size) / 2), way) for name, bars, y, way in faces]


def _level_bars(spec: Wall, face: str) -> Spaced:
    return (face == "back" and spec.back_horizontal_bars) or resolved(spec.horizontal_bars)


def _along(site: SupportDetailer, bars: Spaced, y_ft: float) -> Array:
    cap = site.result.cap
    left, right = ends_at(cap, y_ft)
    inset = (site.cover_ft + 2 * INCH) * np.hypot(1, cap.end_slopes)
    return centred(float(left + inset[0]), float(right - inset[1]), bars.spacing_in)


def add_backwall(site: SupportDetailer, into: Assembly, spec: Wall) -> None:
    """Its vertical bars are all of one length: they hang from the deck surface, and hook into the cap."""
    if (shape := site.result.backwall) is None:
        return
    layout = site.layout
    host = site.element(
        into,
        "backwall",
        Kind.BACKWALL,
        _backwall_solid(site, shape.y_ft),
        length_ft=site.result.cap.length_ft,
        member=site.member("backwall"),
        legacy={"thickness_in": 12 * (shape.y_ft[1] - shape.y_ft[0])},
    )
    cage = SupportCage(site, host, into, site.bars("wing"))
    for name, bars, y, inward in _faces(site, spec, shape.y_ft):
        x, level = _along(site, bars, y), _level_bars(spec, name)
        tops = layout.deck_over(site.frame.at(x, y)) - site.cover_ft
        heights = tops - top_at(site, x, y)
        embedment = max(cage.hook_development_ft(bars.size), _MIN_EMBEDMENT_FT)
        paths = xyz(x[:, None], y, tops[:, None] - (round_up(float(heights.max()) + embedment, INCH), 0.0))
        paths = hooked(paths, BARS[bars.size], _hook_way(site, y, x), start=True)
        cage.add(f"vertical-{name}", f"Backwall - vertical, {name}", bars.size, Form.BENT, paths, bars.spacing_in)

        y += inward * (diameter_ft(bars.size) + diameter_ft(level.size)) / 2
        ends = lengthwise(site.result.cap, np.array([y]), np.zeros(1), site.cover_ft)[0]
        crown = site.frame.local(layout.point_on(site.frame.moved(y=y), layout.cross_slope.offset_ft))[0]
        x = np.unique([*ends[:, 0], *([crown] if ends[0, 0] + 2 < crown < ends[1, 0] - 2 else [])])
        depths = np.arange(site.cover_ft + INCH, float(heights.max()), level.spacing_in / 12)
        lines = xyz(x, y, layout.deck_over(site.frame.at(x, y)) - depths[:, None])
        bond: dict[str, Any] = {
            "spacing_in": level.spacing_in,
            "cover_in": 12 * (cage.cover_ft + diameter_ft(bars.size)),
        }
        cage.run(f"horizontal-{name}", "Backwall - horizontal", level.size, lines, top=True, **bond)


def _backwall_solid(site: SupportDetailer, y_ft: tuple[float, float]) -> Solid:
    """It stands on the steps. Its top meets the deck surface at the ends and the crown, and is straight between."""
    cap, layout, y = site.result.cap, site.layout, np.array(y_ft)
    left, right = ends_at(cap, y)
    crowns = [
        [site.frame.local(layout.point_on(site.frame.moved(y=face), offset))[0] for face in y_ft]
        for offset in with_crown(layout, *layout.edges_ft)[1:-1]
    ]
    x, y = np.array([left, *crowns, right])[:, [0, 1, 1, 0]], y[[0, 1, 1, 0]]
    z = np.where([True, True, False, False], layout.deck_over(site.frame.at(x, y)), cap.top_ft - 0.5)
    return site.placed(loft(xyz(x, y, z)) - step_blocks(cap))


def _hook_way(site: SupportDetailer, y_ft: float, x: Array) -> Array:
    """Toward the span, parallel to the nearer end of the cap so as to stay inside it."""
    cap = site.result.cap
    slopes = np.interp(x, [float(end) for end in ends_at(cap, y_ft)], cap.end_slopes)
    return site.toward_span * xyz(slopes, 1.0, 0.0)[:, None]


def reinforce_wall(cage: SupportCage, spec: Wall) -> None:
    """Vertical bars lap dowels that hook on the footing's mat. In a low wall the two are one bar."""
    site, cap, level = cage.site, cage.site.result.cap, resolved(spec.horizontal_bars)
    foot, rows = cap.bottom_ft, []
    top = foot + round_down(cap.depth_ft - site.cover_ft - INCH, INCH)
    levels = centred(foot + 2 * INCH, top - 3 * INCH, level.spacing_in)
    for name, bars, y, inward in _faces(site, spec, cap.y_ft):
        x, diameter = _along(site, bars, y)[:, None], diameter_ft(bars.size)
        base = site.result.footings[0].mat_top_ft + diameter / 2
        lap = cage.lap_ft(bars.size, spacing_in=bars.spacing_in)
        spliced = lap and top - foot > lap + 2
        reach = base + round_up(foot + lap - base, INCH) if spliced else top
        dowels = hooked(xyz(x, y, (base, reach)), BARS[bars.size], (0.0, inward, 0.0), start=True)
        location = f"Body - {'dowels' if spliced else 'vertical'}, {name}"
        cage.add(f"dowels-{name}", location, bars.size, Form.BENT, dowels, bars.spacing_in, lap if spliced else 0.0)
        if spliced:
            lines = xyz(x + diameter, y, (foot, top))
            cage.run(f"vertical-{name}", f"Body - vertical, {name}", bars.size, lines, spacing_in=bars.spacing_in)
        rows.append(y + inward * (diameter + diameter_ft(level.size)) / 2)
        own = _level_bars(spec, name)
        z = centred(foot + 2 * INCH, top - 3 * INCH, own.spacing_in)
        across = np.full(len(z), y + inward * (diameter + diameter_ft(own.size)) / 2)
        if name == "back":
            back_bars(cage, "Body", own, across, z, inset_ft=cage.cover_ft)
        else:
            lines = lengthwise(cap, across, z, cage.cover_ft)
            cage.run("face-front", "Body - front face", own.size, lines, spacing_in=own.spacing_in, top=True)
    end_bars(cage, "Body", level, (min(rows), max(rows)), levels, site.cover_ft)
