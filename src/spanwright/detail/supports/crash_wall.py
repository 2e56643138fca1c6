"""The crash wall of a multi-column pier, with its bars."""

from itertools import pairwise

import numpy as np

from spanwright.design.fields import Spaced, resolved
from spanwright.design.supports.columns import CrashWall
from spanwright.detail.bar_paths import at_most, centred, hook_leg, hooked
from spanwright.detail.supports.cage import INCH, U_TIPS, SupportCage, diameter_ft
from spanwright.detail.supports.detailer import SupportDetailer
from spanwright.detail.supports.walls import FIRST_ROW_FT, LAST_BAR_FT
from spanwright.geometry.frame import Array, xyz
from spanwright.geometry.solid import box
from spanwright.model.elements import Kind
from spanwright.model.reinforcement import BarLocation, Form
from spanwright.model.supports.bar_roles import CrashWallBar
from spanwright.model.supports.members import WallFacts
from spanwright.standards.bars import BARS
from spanwright.units.rounding import round_down

_TOP_SPACING_IN = 18.0  # of the bars along its top. LRFD 5.10.6
_U_FACES = np.array([-1, -1, 1, 1])  # the sign of y at each point of a U bar


def add_crash_wall(detailer: SupportDetailer, spec: CrashWall) -> None:
    """Adds the wall. Its vertical bars hook on the footing's mat, and U bars close its ends and its top."""
    wall = resolved(detailer.support.crash_wall)
    host = detailer.add_element(
        "crash wall",
        Kind.CRASH_WALL,
        box(detailer.support.frame, wall.x_ft, wall.y_ft, wall.z_ft),
        length_ft=wall.x_ft[1] - wall.x_ft[0],
        member=detailer.full_name("crash wall"),
        facts=WallFacts(thickness_in=24 * wall.y_ft[1]),
    )
    cage = SupportCage.of(detailer, host, "body")
    vertical, horizontal, cover_ft = resolved(spec.vertical_bars), resolved(spec.horizontal_bars), cage.cover_ft
    x = centred(wall.x_ft[0] + cover_ft + LAST_BAR_FT, wall.x_ft[1] - cover_ft - LAST_BAR_FT, vertical.spacing_in)
    vertical_y_ft = wall.y_ft[1] - cover_ft - diameter_ft(vertical.size) / 2
    horizontal_y_ft = vertical_y_ft - (diameter_ft(vertical.size) + diameter_ft(horizontal.size)) / 2
    cover_in = 12 * (cover_ft + diameter_ft(vertical.size))  # of the horizontal bars
    lap_ft = cage.lap_ft(horizontal.size, top=True, cover_in=cover_in, spacing_in=horizontal.spacing_in)
    _add_vertical_bars(cage, vertical, x, vertical_y_ft)
    _add_horizontal_bars(cage, horizontal, horizontal_y_ft, cover_in, lap_ft)
    _add_top_bars(cage, spec, x, vertical_y_ft, horizontal_y_ft, lap_ft)


def _add_vertical_bars(cage: SupportCage, bars: Spaced, x: Array, y_ft: float) -> None:
    """Adds bars at each x, and `y_ft` to each side of the middle. They hook outward if the footing is wide enough."""
    support, bar = cage.support, BARS[bars.size]
    footing, top_ft = support.footings[0], resolved(support.crash_wall).z_ft[1]
    base_ft = footing.mat_top_ft + diameter_ft(bars.size) / 2
    z_ft = (base_ft, base_ft + round_down(top_ft - cage.cover_ft - base_ft, INCH))
    outward = 1 if y_ft + hook_leg(bar) + support.earth_cover_ft < footing.y_ft[1] else -1
    faces = [hooked(xyz(x[:, None], side * y_ft, z_ft), bar, (0, side * outward, 0), start=True) for side in (-1, 1)]
    paths = np.concatenate(faces)
    cage.add(
        CrashWallBar.VERTICAL,
        "vertical",
        BarLocation("Crash wall", "vertical"),
        bars.size,
        Form.BENT,
        paths,
        bars.spacing_in,
    )


def _add_horizontal_bars(cage: SupportCage, bars: Spaced, y_ft: float, cover_in: float, lap_ft: float) -> None:
    """Adds the rows in both faces, `y_ft` to each side of the middle, and the U bars that lap them at the ends."""
    wall, cover_ft, db_ft = resolved(cage.support.crash_wall), cage.cover_ft, diameter_ft(bars.size)
    (left_ft, right_ft), (foot_ft, top_ft) = wall.x_ft, wall.z_ft
    z = centred(foot_ft + FIRST_ROW_FT, top_ft - cover_ft - LAST_BAR_FT, bars.spacing_in)[:, None]
    ends_ft = np.array([left_ft + cover_ft, left_ft + cover_ft + round_down(right_ft - left_ft - 2 * cover_ft, INCH)])
    cage.add_lapped(
        CrashWallBar.HORIZONTAL,
        "side",
        BarLocation("Crash wall", "horizontal"),
        bars.size,
        np.concatenate([xyz(ends_ft, side * y_ft, z) for side in (-1, 1)]),
        spacing_in=bars.spacing_in,
        top=True,
        cover_in=cover_in,
    )
    u_bars = [
        xyz(end_ft + inward * (lap_ft * U_TIPS + db_ft / 2), _U_FACES * y_ft, z + db_ft)
        for end_ft, inward in zip(ends_ft, (1, -1), strict=True)
    ]
    paths = np.concatenate(u_bars)
    cage.add(CrashWallBar.END, "end", BarLocation("Crash wall", "ends"), bars.size, Form.BENT, paths, bars.spacing_in)


def _add_top_bars(
    cage: SupportCage, spec: CrashWall, vertical_x: Array, vertical_y_ft: float, horizontal_y_ft: float, lap_ft: float
) -> None:
    """Adds a U bar beside each pair of vertical bars that is clear of the columns, and bars along under the U bars."""
    wall, columns = resolved(cage.support.crash_wall), cage.support.columns
    vertical, size = resolved(spec.vertical_bars), resolved(spec.horizontal_bars).size
    vertical_db_ft, db_ft, (foot_ft, top_ft) = diameter_ft(vertical.size), diameter_ft(size), wall.z_ft
    z_ft, radius_ft = top_ft - cage.cover_ft - db_ft / 2, columns[0].size_ft[0] / 2
    to_column_ft = np.abs(vertical_x[:, None] + vertical_db_ft - [column.x_ft for column in columns]).min(axis=1)
    x = vertical_x[to_column_ft > radius_ft] + (vertical_db_ft + db_ft) / 2
    x = x[x < wall.x_ft[1] - cage.cover_ft - db_ft]
    paths = xyz(x[:, None], _U_FACES * vertical_y_ft, z_ft - min(lap_ft, (top_ft - foot_ft) / 2) * U_TIPS)
    cage.add(
        CrashWallBar.TOP_U_BAR, "top-u", BarLocation("Crash wall", "top"), size, Form.BENT, paths, vertical.spacing_in
    )
    y = at_most(-horizontal_y_ft, horizontal_y_ft, _TOP_SPACING_IN)[1:-1, None]
    bays = [xyz((left.x_ft + radius_ft, right.x_ft - radius_ft), y, z_ft - db_ft) for left, right in pairwise(columns)]
    cage.add(
        CrashWallBar.TOP_HORIZONTAL,
        "top-along",
        BarLocation("Crash wall", "top"),
        size,
        Form.STRAIGHT,
        np.concatenate(bays),
    )
