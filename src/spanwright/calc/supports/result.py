"""A designed support of any type, as the shapes of its parts, worked out once for its checks and its detailing.

Places are in the support's frame: x along it to the right, y up-station, z the elevation. Bar sizes and spacings are
in the result's `spec`.
"""

from dataclasses import dataclass, field

from spanwright.calc.analysis.frame import SectionForces
from spanwright.calc.results import SupportResult
from spanwright.calc.supports.loads.sharing import LongitudinalForces
from spanwright.geometry.frame import Array
from spanwright.model.supports.footing_shape import FootingShape
from spanwright.model.supports.pile_data import PileData
from spanwright.model.supports.shapes import BackwallShape, CapShape, ColumnShape, CrashWallShape, WingShape


@dataclass(frozen=True, eq=False, kw_only=True)
class Statics:
    """The analysis model of a support, for its tables of loads and its sketch. A wall is one leg."""

    base: SectionForces  # the forces on each leg's foundation, under a unit of each action
    level_ft: float  # the elevation at which those forces act
    x_ft: Array  # of the legs
    fixed_ft: float  # the elevation at which the model fixes them
    batter: tuple[float, ...] = ()  # of each leg: the run in x for each unit of depth


@dataclass(frozen=True, eq=False, kw_only=True)
class Substructure(SupportResult):
    """Any support, as the parts that it has. A type with a part of its own adds it in a subclass, in its module."""

    cap: CapShape  # whatever concrete carries the seats: a cap beam, an abutment's body, or a wall down to its footing
    ground_ft: float  # the finished ground at a pier, or the berm in front of an abutment
    pile_data: PileData | None  # None on a spread footing
    columns: tuple[ColumnShape, ...] = ()
    crash_wall: CrashWallShape | None = None
    footings: tuple[FootingShape, ...] = ()
    wings: tuple[WingShape, ...] = ()
    backwall: BackwallShape | None = None
    bearing_ksf: float = 0.0  # the greatest factored pressure under a spread footing
    statics: Statics | None = None
    # `design_supports` fills in these two, once every support has its final stiffness.
    longitudinal_forces: LongitudinalForces = field(default_factory=LongitudinalForces)
    shielding: str = ""  # what must shield a pier in the clear zone that is stated to be protected, in words
