"""The shape of a designed support, worked out once for its calculation and its detailing.

Places are in the support's frame: x along it to the right, y up-station, z the elevation. Pairs run from low to high.
Bar sizes and spacings are in the result's `spec`.
"""

from dataclasses import dataclass, field

from spanwright.calc.analysis.frame import SectionForces
from spanwright.calc.results import SupportResult
from spanwright.calc.supports.loads.sharing import LongitudinalForces
from spanwright.design.supports.end_bent import EndBent
from spanwright.design.supports.hammerhead_pier import HammerheadPier
from spanwright.design.supports.multi_column_pier import MultiColumnPier
from spanwright.design.supports.pile_bent import PileBent
from spanwright.design.supports.seat_abutment import SeatAbutment
from spanwright.design.supports.sill_abutment import SillAbutment
from spanwright.geometry.frame import Array
from spanwright.model.supports.footing_shape import FootingShape
from spanwright.model.supports.pile_data import PileData
from spanwright.model.supports.shapes import BackwallShape, CapShape, ColumnShape, CrashWallShape, WingShape


@dataclass(frozen=True, eq=False, kw_only=True)
class Statics:
    """The analysis model of a support, for its tables of loads and its sketch."""

    base: SectionForces  # under a unit of each action: the forces on each leg's foundation
    level_ft: float  # where those forces act
    x_ft: Array  # of the legs
    fixed_ft: float  # the elevation at which the model fixes them
    batter: tuple[float, ...] = ()  # of each leg: the run in x for each unit of depth


@dataclass(frozen=True, eq=False, kw_only=True)
class Substructure(SupportResult):
    """Any support, as the parts that it has."""

    cap: CapShape
    ground_ft: float  # finished ground at a pier, or the berm in front of an abutment
    pile_data: PileData | None  # None on a spread footing
    columns: tuple[ColumnShape, ...] = ()
    crash_wall: CrashWallShape | None = None
    footings: tuple[FootingShape, ...] = ()
    wings: tuple[WingShape, ...] = ()
    backwall: BackwallShape | None = None
    bearing_ksf: float = 0.0  # greatest factored pressure under a spread footing
    statics: Statics | None = None
    share: LongitudinalForces = field(
        default_factory=LongitudinalForces
    )  # filled in once every support has its final stiffness


@dataclass(frozen=True, eq=False, kw_only=True)
class SillAbutmentResult(Substructure):
    spec: SillAbutment


@dataclass(frozen=True, eq=False, kw_only=True)
class EndBentResult(Substructure):
    spec: EndBent


@dataclass(frozen=True, eq=False, kw_only=True)
class SeatAbutmentResult(Substructure):
    """Its `cap` is the wall, from the top of the footing to the seats."""

    spec: SeatAbutment


@dataclass(frozen=True, eq=False, kw_only=True)
class MultiColumnPierResult(Substructure):
    spec: MultiColumnPier


@dataclass(frozen=True, eq=False, kw_only=True)
class HammerheadPierResult(Substructure):
    spec: HammerheadPier


@dataclass(frozen=True, eq=False, kw_only=True)
class PileBentResult(Substructure):
    spec: PileBent
