"""The columns or the stem of a pier, as its frame sees them."""

from dataclasses import dataclass
from math import pi, sqrt

from spanwright.calc.supports.caps import cap_shape
from spanwright.calc.supports.context import SupportContext
from spanwright.calc.supports.loads.sharing import SupportStiffness
from spanwright.design.supports.bodies import Cap
from spanwright.geometry.frame import Array
from spanwright.model.supports.shapes import Pair

_SHEAR_FLEXIBILITY = 1.2 * 2.4  # the shape factor of a rectangle, times E/G


@dataclass(frozen=True, eq=False, kw_only=True)
class Posts:
    """Equal columns."""

    x_ft: Array
    size_ft: Pair
    is_round: bool
    foot_ft: float
    bed_ft: float
    deeper_ft: float = 0.0  # the further length of column that bends as much as a shaft under it does
    strain_share: float = 1.0  # of the cap's change of length that what they stand on does not follow
    before_scour: "Posts | None" = None  # where scour changes their frame

    @property
    def area_ft2(self) -> float:
        return self.size_ft[0] * self.size_ft[1] * (pi / 4 if self.is_round else 1.0)

    def inertia_ft4(self, axis: int) -> float:
        return self.area_ft2 * self.size_ft[axis] ** 2 / (16 if self.is_round else 12)

    def radius_ft(self, axis: int) -> float:
        """The radius of gyration."""
        return sqrt(self.inertia_ft4(axis) / self.area_ft2)

    def half_ft(self, axis: int) -> float:
        """A round column is taken as the square of equal area. LRFD 5.12.8.3."""
        return self.size_ft[axis] / 2 * (sqrt(pi) / 2 if self.is_round else 1.0)

    def cap_width_ft(self, context: SupportContext, cap: Cap) -> float:
        around = self.size_ft[1] + 2 * context.standard.quantity("cap.past_column", "ft")
        return cap.width_ft or cap_shape.pier_width_ft(context, around)

    def spring(self, context: SupportContext, cap: Cap) -> SupportStiffness:
        """Uncracked, and fixed at the feet: cantilevers square to the pier, and in its plane a portal frame."""
        count, modulus = len(self.x_ft), 12 * context.ec_ksi
        height = max(1.0, context.seat_ft - self.foot_ft) + self.deeper_ft
        square = count * 3 * modulus * self.inertia_ft4(1) / height**3
        if count == 1:
            flexibility = height**3 / (3 * self.inertia_ft4(0)) + _SHEAR_FLEXIBILITY * height / self.area_ft2
            return SupportStiffness(square, in_plane_kip_in=modulus / flexibility)
        depth = cap.depth_ft or context.standard.quantity("pier.cap_depth", "ft")
        clear = max(1.0, height - depth)
        cap_ft3 = self.cap_width_ft(context, cap) * depth**3 / 12 / float(self.x_ft[1] - self.x_ft[0])
        joints = 6 * cap_ft3 * 2 * (count - 1) / count / (self.inertia_ft4(0) / clear)
        held = (joints + 1) / (joints + 4)  # 1 under a rigid cap, and a quarter under none
        return SupportStiffness(square, in_plane_kip_in=count * 12 * modulus * self.inertia_ft4(0) / clear**3 * held)
