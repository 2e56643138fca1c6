"""The crash wall of a multi-column pier, with its bars."""

from itertools import pairwise

import numpy as np

from spanwright.design.fields import resolved
from spanwright.design.supports.columns import CrashWall
from spanwright.detail.bar_paths import at_most, centred, hook_leg, hooked
from spanwright.detail.supports.cage import INCH, SupportCage, diameter_ft
from spanwright.detail.supports.detailer import SupportDetailer
from spanwright.geometry.frame import xyz
from spanwright.geometry.solid import box
from spanwright.model.elements import Kind
from spanwright.model.reinforcement import Form
from spanwright.model.structure import Assembly
from spanwright.standards.bars import BARS
from spanwright.units.rounding import round_down

_TOP_SPACING_IN = 18.0  # of the bars along its top. LRFD 5.10.6


def add_crash_wall(site: SupportDetailer, into: Assembly, spec: CrashWall) -> None:
    """Its vertical bars hook on the footing's mat. U bars close its ends, and its top between the columns."""
    wall, footing = resolved(site.result.crash_wall), site.result.footings[0]
    (left, right), (foot, top), half = wall.x_ft, wall.z_ft, wall.y_ft[1]
    host = site.element(
        into,
        "crash wall",
        Kind.CRASH_WALL,
        box(site.frame, wall.x_ft, wall.y_ft, wall.z_ft),
        length_ft=right - left,
        member=site.member("crash wall"),
        legacy={"thickness_in": 24 * half},
    )
    cage, upright, level = (
        SupportCage(site, host, into, site.bars("body")),
        resolved(spec.vertical_bars),
        resolved(spec.horizontal_bars),
    )
    cover, db, dh = cage.cover_ft, diameter_ft(upright.size), diameter_ft(level.size)

    y, base = half - cover - db / 2, footing.mat_top_ft + db / 2
    x = centred(left + cover + 3 * INCH, right - cover - 3 * INCH, upright.spacing_in)
    reach = (base, base + round_down(top - cover - base, INCH))
    outward = 1 if y + hook_leg(BARS[upright.size]) + site.earth_cover_ft < footing.y_ft[1] else -1
    paths = [
        hooked(xyz(x[:, None], side * y, reach), BARS[upright.size], (0, side * outward, 0), start=True)
        for side in (-1, 1)
    ]
    cage.add("vertical", "Crash wall - vertical", upright.size, Form.BENT, np.concatenate(paths), upright.spacing_in)

    inner, inside_in = y - (db + dh) / 2, 12 * (cover + db)
    heights = centred(foot + 2 * INCH, top - cover - 3 * INCH, level.spacing_in)
    ends = np.array([left + cover, left + cover + round_down(right - left - 2 * cover, INCH)])
    lines = np.concatenate([xyz(ends, side * inner, heights[:, None]) for side in (-1, 1)])
    cage.run(
        "side", "Crash wall - horizontal", level.size, lines, spacing_in=level.spacing_in, top=True, cover_in=inside_in
    )
    lap = cage.lap_ft(level.size, top=True, cover_in=inside_in, spacing_in=level.spacing_in)
    legs, across = np.array([lap, 0, 0, lap]), np.array([-1, -1, 1, 1])
    closers = [
        xyz(end + way * (legs + dh / 2), across * inner, heights[:, None] + dh)
        for end, way in zip(ends, (1, -1), strict=True)
    ]
    cage.add("end", "Crash wall - ends", level.size, Form.BENT, np.concatenate(closers), level.spacing_in)

    columns, crown = site.result.columns, top - cover - dh / 2
    radius = columns[0].size_ft[0] / 2
    clear = x[np.abs(x[:, None] + db - [column.x_ft for column in columns]).min(axis=1) > radius] + (db + dh) / 2
    caps = xyz(clear[clear < right - cover - dh][:, None], across * y, crown - legs.clip(max=(top - foot) / 2))
    cage.add("top-u", "Crash wall - top", level.size, Form.BENT, caps, upright.spacing_in)
    rows = at_most(-inner, inner, _TOP_SPACING_IN)[1:-1, None]
    bays = [xyz((a.x_ft + radius, b.x_ft - radius), rows, crown - dh) for a, b in pairwise(columns)]
    cage.add("top-along", "Crash wall - top", level.size, Form.STRAIGHT, np.concatenate(bays))
