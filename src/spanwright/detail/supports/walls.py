"""A backwall, and the bars of a wall that stands on a footing."""

from dataclasses import dataclass

import numpy as np

from spanwright.design.fields import Spaced, resolved
from spanwright.design.supports.bodies import Wall
from spanwright.detail.bar_paths import centred, hooked
from spanwright.detail.supports.cage import INCH, MIN_PAST_LAP_FT, SupportCage, diameter_ft
from spanwright.detail.supports.cap import step_blocks
from spanwright.detail.supports.cap_bars import add_back_bars, add_end_bars, lengthwise
from spanwright.detail.supports.detailer import SupportDetailer, to_world
from spanwright.geometry.frame import Array, xyz
from spanwright.geometry.solid import Solid, loft
from spanwright.geometry.sweep import with_crown
from spanwright.model.elements import Kind
from spanwright.model.reinforcement import BarLocation, Form
from spanwright.model.supports.bar_roles import CapBar, WallBar
from spanwright.model.supports.facts import SupportFacts
from spanwright.model.supports.members import WallFacts
from spanwright.model.supports.shapes import Pair
from spanwright.standards.bars import BARS
from spanwright.units.rounding import round_down, round_up

FIRST_ROW_FT = 2 * INCH  # from the foot of a wall to its lowest horizontal bar. Usual practice
LAST_BAR_FT = 3 * INCH  # the least by which bars run past the last bar that crosses them. Usual practice
_END_BAR_FT = 2 * INCH  # from the cover at the end of a wall to its first vertical bar. Usual practice
_MIN_EMBEDMENT_FT = 1.0  # of a backwall's bars in the cap. Usual practice
_MIN_PAST_CROWN_FT = 2.0  # a bar that ends nearer than this to the crown does not follow it. Drafting choice
_BELOW_SEATS_FT = 0.5  # how far a backwall's solid is begun below the lowest seat, before the steps trim it


@dataclass(frozen=True, kw_only=True)
class _Face:
    """The bars in one face of a wall. The horizontal ones lie inside the vertical ones."""

    is_back: bool
    vertical: Spaced
    horizontal: Spaced
    y_ft: float  # of the vertical bars
    inward: int  # the sign of y into the wall

    @property
    def name(self) -> str:
        return "back" if self.is_back else "front"

    def inner_y_ft(self, size: int) -> float:
        """y of horizontal bars of this size."""
        return self.y_ft + self.inward * (diameter_ft(self.vertical.size) + diameter_ft(size)) / 2


def _faces(support: SupportFacts, spec: Wall, y_ft: Pair) -> tuple[_Face, _Face]:
    """The back face and the front face of a wall between two values of y."""

    def face(is_back: bool, vertical: Spaced, horizontal: Spaced, surface_ft: float, inward: int) -> _Face:
        bars_ft = surface_ft + inward * (support.cover_ft + diameter_ft(vertical.size) / 2)
        return _Face(is_back=is_back, vertical=vertical, horizontal=horizontal, y_ft=bars_ft, inward=inward)

    (back_ft, front_ft), horizontal = support.back_and_front(y_ft), resolved(spec.horizontal_bars)
    return (
        face(True, resolved(spec.back_bars), spec.back_horizontal_bars or horizontal, back_ft, support.span_side),
        face(False, resolved(spec.front_bars), horizontal, front_ft, -support.span_side),
    )


def _vertical_bars_x(support: SupportFacts, face: _Face) -> Array:
    """x of each vertical bar in a face that is as long as the cap."""
    left, right = support.cap.ends_ft(face.y_ft)
    insets_ft = (support.cover_ft + _END_BAR_FT) * np.hypot(1, support.cap.end_slopes)
    return centred(float(left + insets_ft[0]), float(right - insets_ft[1]), face.vertical.spacing_in)


def add_backwall(detailer: SupportDetailer, spec: Wall) -> None:
    """Adds the backwall with its bars, if the support has one."""
    support, shape = detailer.support, detailer.support.backwall
    if shape is None:
        return
    host = detailer.add_element(
        "backwall",
        Kind.BACKWALL,
        _backwall_solid(support, shape.y_ft),
        length_ft=support.cap.length_ft,
        member=detailer.full_name("backwall"),
        facts=WallFacts(thickness_in=12 * (shape.y_ft[1] - shape.y_ft[0])),
    )
    cage = SupportCage.of(detailer, host, "wing")
    for face in _faces(support, spec, shape.y_ft):
        height_ft = _add_backwall_verticals(cage, face)
        _add_backwall_horizontals(cage, face, height_ft)


def _add_backwall_verticals(cage: SupportCage, face: _Face) -> float:
    """Adds bars of one length that hang from the deck surface and hook into the cap.

    Returns the greatest height of their tops above the cap.
    """
    support, bars, y_ft = cage.support, face.vertical, face.y_ft
    x = _vertical_bars_x(support, face)
    tops_ft = support.layout.deck_over(support.frame.at(x, y_ft)) - support.cover_ft
    height_ft = float((tops_ft - support.top_ft(x, y_ft)).max())
    length_ft = round_up(height_ft + max(cage.hook_development_ft(bars.size), _MIN_EMBEDMENT_FT), INCH)
    # The hooks turn toward the span, parallel to the nearer end of the cap so as to stay inside it.
    slopes = np.interp(x, [float(end) for end in support.cap.ends_ft(y_ft)], support.cap.end_slopes)
    toward = support.span_side * xyz(slopes, 1.0, 0.0)[:, None]
    paths = hooked(xyz(x[:, None], y_ft, tops_ft[:, None] - (length_ft, 0.0)), BARS[bars.size], toward, start=True)
    role, location = (
        WallBar.BACK_VERTICAL if face.is_back else WallBar.FRONT_VERTICAL,
        BarLocation("Backwall", f"vertical, {face.name}"),
    )
    cage.add(role, f"vertical-{face.name}", location, bars.size, Form.BENT, paths, bars.spacing_in)
    return height_ft


def _add_backwall_horizontals(cage: SupportCage, face: _Face, height_ft: float) -> None:
    """Adds rows of bars parallel to the deck surface, over a height below it."""
    support, layout, frame, bars = cage.support, cage.support.layout, cage.support.frame, face.horizontal
    y_ft = face.inner_y_ft(bars.size)
    left_ft, right_ft = lengthwise(support.cap, np.array([y_ft]), np.zeros(1), support.cover_ft)[0, :, 0]
    crown_ft = frame.local(layout.point_on(frame.moved(y=y_ft), layout.cross_slope.offset_ft))[0]
    over_crown = left_ft + _MIN_PAST_CROWN_FT < crown_ft < right_ft - _MIN_PAST_CROWN_FT
    x = np.array([left_ft, crown_ft, right_ft] if over_crown else [left_ft, right_ft])
    depths_ft = np.arange(support.cover_ft + INCH, height_ft, bars.spacing_in / 12)
    cage.add_lapped(
        WallBar.BACK_HORIZONTAL if face.is_back else WallBar.FRONT_HORIZONTAL,
        f"horizontal-{face.name}",
        BarLocation("Backwall", "horizontal"),
        bars.size,
        xyz(x, y_ft, layout.deck_over(frame.at(x, y_ft)) - depths_ft[:, None]),
        top=True,
        spacing_in=bars.spacing_in,
        cover_in=12 * (cage.cover_ft + diameter_ft(face.vertical.size)),
    )


def _backwall_solid(support: SupportFacts, y_ft: Pair) -> Solid:
    """A wall on the steps, whose top meets the deck surface at the ends and the crown and is straight between."""
    cap, layout, frame, y = support.cap, support.layout, support.frame, np.array(y_ft)
    left, right = cap.ends_ft(y)
    crowns = [
        [frame.local(layout.point_on(frame.moved(y=face_ft), offset))[0] for face_ft in y_ft]
        for offset in with_crown(layout, *support.deck_edges_ft(y_ft[0]))[1:-1]
    ]
    x, y = np.array([left, *crowns, right])[:, [0, 1, 1, 0]], y[[0, 1, 1, 0]]
    z = np.where([True, True, False, False], layout.deck_over(frame.at(x, y)), cap.top_ft - _BELOW_SEATS_FT)
    return to_world(support, loft(xyz(x, y, z)) - step_blocks(cap))


def reinforce_wall(cage: SupportCage, spec: Wall, title: str) -> None:
    """Adds the bars in both faces and both ends of a wall on a footing. `title` names it in the bill of bars."""
    support, cap, end_bars = cage.support, cage.support.cap, resolved(spec.horizontal_bars)
    top_ft = cap.bottom_ft + round_down(cap.depth_ft - support.cover_ft - INCH, INCH)  # of the vertical bars

    def levels_ft(bars: Spaced) -> Array:
        return centred(cap.bottom_ft + FIRST_ROW_FT, top_ft - LAST_BAR_FT, bars.spacing_in)

    faces = _faces(support, spec, cap.y_ft)
    for face in faces:
        _add_wall_verticals(cage, face, title, top_ft)
        bars, z = face.horizontal, levels_ft(face.horizontal)
        y = np.full(len(z), face.inner_y_ft(bars.size))
        if face.is_back and support.spec.is_abutment:
            add_back_bars(cage, title, bars, y, z, cage.cover_ft)
        else:
            role = CapBar.BACK_FACE if face.is_back else CapBar.FRONT_FACE
            lines, location = lengthwise(cap, y, z, cage.cover_ft), BarLocation(title, f"{face.name} face")
            cage.add_lapped(role, f"face-{face.name}", location, bars.size, lines, spacing_in=bars.spacing_in, top=True)
    low_ft, high_ft = sorted(face.inner_y_ft(end_bars.size) for face in faces)
    add_end_bars(cage, title, end_bars, (low_ft, high_ft), levels_ft(end_bars), support.cover_ft)


def _add_wall_verticals(cage: SupportCage, face: _Face, title: str, top_ft: float) -> None:
    """Adds dowels that hook on the footing's mat, and bars that lap them. In a low wall the two are one bar."""
    support, bars, foot_ft = cage.support, face.vertical, cage.support.cap.bottom_ft
    x, db_ft = _vertical_bars_x(support, face)[:, None], diameter_ft(bars.size)
    base_ft, lap_ft = support.footings[0].mat_top_ft + db_ft / 2, cage.lap_ft(bars.size, spacing_in=bars.spacing_in)
    if top_ft - foot_ft <= lap_ft + MIN_PAST_LAP_FT:
        lap_ft = 0.0
    dowel_top_ft = base_ft + round_up(foot_ft + lap_ft - base_ft, INCH) if lap_ft else top_ft
    paths = hooked(xyz(x, face.y_ft, (base_ft, dowel_top_ft)), BARS[bars.size], (0.0, face.inward, 0.0), start=True)
    role = WallBar.BACK_DOWEL if face.is_back else WallBar.FRONT_DOWEL
    location = BarLocation(title, f"{'dowels' if lap_ft else 'vertical'}, {face.name}")
    cage.add(role, f"dowels-{face.name}", location, bars.size, Form.BENT, paths, bars.spacing_in, lap_ft)
    if lap_ft:
        cage.add_lapped(
            WallBar.BACK_VERTICAL if face.is_back else WallBar.FRONT_VERTICAL,
            f"vertical-{face.name}",
            BarLocation(title, f"vertical, {face.name}"),
            bars.size,
            xyz(x + db_ft, face.y_ft, (foot_ft, top_ft)),
            spacing_in=bars.spacing_in,
        )
