"""The columns or the stem of a pier, as its frame sees them."""

from dataclasses import dataclass
from math import pi, sqrt

from spanwright.calc.analysis.frame import SHEAR_FLEXIBILITY
from spanwright.calc.supports.caps.cap_shape import cap_shape, pier_width_ft
from spanwright.calc.supports.context import SupportContext
from spanwright.calc.supports.loads.sharing import SupportStiffness
from spanwright.design.supports.bodies import Cap
from spanwright.geometry.frame import Array
from spanwright.model.supports.shapes import CapShape, Pair


@dataclass(frozen=True, eq=False, kw_only=True)
class ColumnRow:
    """Equal columns at equal spacing; or one stem or wall. An `axis` is 0 in the pier's plane, and 1 square to it."""

    x_ft: Array
    size_ft: Pair  # in x and in y
    is_round: bool
    base_ft: float  # the elevation of the top of the footing, shaft or crash wall
    bed_ft: float  # the elevation of the ground, after any scour
    extra_length_ft: float = 0.0  # of column below its base, that would bend as much as the shaft under it does
    restrained_strain: float = 1.0  # the fraction of the cap's change of length that their bases do not follow
    before_scour: "ColumnRow | None" = None  # where scour changes their frame

    @property
    def count(self) -> int:
        """The number of columns."""
        return len(self.x_ft)

    @property
    def spacing_ft(self) -> float:
        """The distance between the centres of two columns."""
        return float(self.x_ft[1] - self.x_ft[0])

    @property
    def fixed_ft(self) -> float:
        """The elevation at which the frame fixes them."""
        return self.base_ft - self.extra_length_ft

    @property
    def area_ft2(self) -> float:
        """The area of one column."""
        return self.size_ft[0] * self.size_ft[1] * (pi / 4 if self.is_round else 1.0)

    def inertia_ft4(self, axis: int) -> float:
        """The gross moment of inertia of one column."""
        return self.area_ft2 * self.size_ft[axis] ** 2 / (16 if self.is_round else 12)

    def radius_ft(self, axis: int) -> float:
        """The radius of gyration of one column."""
        return sqrt(self.inertia_ft4(axis) / self.area_ft2)

    def half_ft(self, axis: int) -> float:
        """The distance from a column's centre to its face. A round one is the square of equal area. LRFD 5.12.8.1."""
        return self.size_ft[axis] / 2 * (sqrt(pi) / 2 if self.is_round else 1.0)

    def cap_width_ft(self, context: SupportContext, cap: Cap) -> float:
        """The stated width of the cap, or the least that overhangs the columns and carries the bearings."""
        over_columns_ft = self.size_ft[1] + 2 * context.standard.quantity("cap.past_column", "ft")
        return cap.width_ft or pier_width_ft(context, over_columns_ft)

    def cap_shape(self, context: SupportContext, cap: Cap, *, length_ft: float, depth_ft: float) -> CapShape:
        """A cap of this length and depth, centred on the columns."""
        width_ft = self.cap_width_ft(context, cap)
        return cap_shape(context, length_ft=length_ft, faces_ft=(-width_ft / 2, width_ft / 2), depth_ft=depth_ft)

    def stiffness(self, context: SupportContext, cap: Cap) -> SupportStiffness:
        """Their uncracked stiffness on fixed bases: cantilevers square to the pier, a portal frame in its plane."""
        count, modulus = self.count, 12 * context.basis.ec_ksi  # which gives kip/in from sizes in feet
        height_ft = max(1.0, context.seat_ft - self.base_ft) + self.extra_length_ft
        square_kip_in = count * 3 * modulus * self.inertia_ft4(1) / height_ft**3
        if count == 1:
            flexibility = height_ft**3 / (3 * self.inertia_ft4(0)) + SHEAR_FLEXIBILITY * height_ft / self.area_ft2
            return SupportStiffness(square_kip_in, in_plane_kip_in=modulus / flexibility)
        depth_ft = cap.depth_ft or context.standard.quantity("pier.cap_depth", "ft")
        clear_ft = max(1.0, height_ft - depth_ft)
        cap_i_over_l = self.cap_width_ft(context, cap) * depth_ft**3 / 12 / self.spacing_ft
        joint_ratio = 6 * cap_i_over_l * 2 * (count - 1) / count / (self.inertia_ft4(0) / clear_ft)
        fixity = (joint_ratio + 1) / (joint_ratio + 4)  # 1 under a rigid cap, and a quarter under none
        in_plane_kip_in = count * 12 * modulus * self.inertia_ft4(0) / clear_ft**3 * fixity
        return SupportStiffness(square_kip_in, in_plane_kip_in=in_plane_kip_in)
