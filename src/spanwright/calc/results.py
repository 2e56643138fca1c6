"""What a calculation returns, and what a superstructure hands to its supports."""

from collections.abc import Mapping
from dataclasses import dataclass
from enum import Enum, auto

from spanwright.calc.bearing_results import BearingResult, JointSeal, Soffit
from spanwright.calc.defaults import Default
from spanwright.calc.findings import Findings
from spanwright.calc.job import Job
from spanwright.design.anchorage import Anchorage
from spanwright.design.schema import Design
from spanwright.design.superstructures.base import SuperstructureTable
from spanwright.design.supports import Support
from spanwright.geometry.frame import Array
from spanwright.geometry.framing import ContinuousUnit, FramingPlan
from spanwright.model.bridge import Clearance
from spanwright.model.checks import Check, Rating
from spanwright.model.design_data import MaterialStrength
from spanwright.model.piles import PileResult
from spanwright.standards.standard import Rule, Standard


@dataclass(frozen=True, kw_only=True)
class Seat:
    """One bearing, or one strip of a slab that rests directly on its support. Places are in the support's frame."""

    span: int  # from 0
    girder: int  # from 0, at the left
    x_ft: float
    y_ft: float
    offset_ft: float  # from the alignment, for placing lanes
    elevation_ft: float  # top of the support's concrete
    reach_ft: tuple[float, float]  # half the bearing's extent in x and in y
    dc_kip: float
    dw_kip: float
    fixed: bool
    stiffness_kip_in: float  # in shear, of an expansion bearing
    soffit: Soffit | None = None  # what is over it, which an anchorage is attached to


@dataclass(frozen=True, kw_only=True)
class LaneReaction:
    """One lane of HL-93 on a support, with no load or presence factor."""

    axles_kip: float  # the axles' share of the greatest HL-93 reaction, without dynamic allowance
    lane_kip: float  # the lane load's share of it
    one_span_kip: tuple[float, float]  # axles and lane, with only the span that gives the most loaded
    uplift_kip: float  # the most that HL-93 with dynamic allowance lifts it, as a positive number


@dataclass(frozen=True, kw_only=True)
class SupportReactions:
    """What one support carries from the superstructure, and how the two meet."""

    seats: tuple[Seat, ...]
    live: LaneReaction
    tributary_ft: float  # length of deck whose wind it takes
    depth_ft: float  # from the top of the deck down to the seats
    joint: bool  # whether the deck has a joint here
    seal: JointSeal | None = None  # of that joint
    deck_end_ft: float = 0.0  # at an abutment: from the bearing line back to the end of the deck, square to the line
    diaphragm_front_ft: float = 0.0  # from the support line to the span-side face of a full-depth diaphragm
    direct: bool = False  # the superstructure is cast on the support, whose top follows its soffit


class EndDiaphragmKind(Enum):
    """How the diaphragm under a deck joint is carried."""

    HUNG = auto()  # between precast or steel girders, from the deck over them
    MONOLITHIC = auto()  # cast with the beams, and as deep as they are


@dataclass(frozen=True, eq=False, kw_only=True)
class SuperstructureResult:
    """A designed and checked superstructure. Each type has a subclass, with what its detailing needs."""

    spec: SuperstructureTable  # with every value stated
    findings: Findings
    support_reactions: tuple[SupportReactions, ...]  # one for each support
    framing_plan: FramingPlan
    thermal_strain: float  # design contraction or expansion, whichever is greater, from the setting temperature
    shortening_strain: float  # creep and shrinkage after the bearings are set
    ratings: tuple[Rating, ...]
    soffits: tuple[Array, ...]  # world points along each lowest edge, for clearance
    materials: tuple[MaterialStrength, ...]  # for the design data
    description: str  # "2-span 54W prestressed girder"
    service_tension: Check | None = None  # the governing Service III tension, of a prestressed superstructure
    local_omissions: tuple[str, ...] = ()  # local effects of this type that are not checked, listed with the bridge's
    end_diaphragms: EndDiaphragmKind | None = (
        None  # what carries the edge of its deck at a joint; None if it needs none
    )

    @property
    def units(self) -> tuple[ContinuousUnit, ...]:
        """The first and last support of each length of deck between joints."""
        return self.framing_plan.units

    @property
    def pads(self) -> list[BearingResult]:
        """The designed pad of each line of bearings, in order of station."""
        soffits = (seat.soffit for reactions in self.support_reactions for seat in reactions.seats)
        return list(dict.fromkeys(soffit.pad for soffit in soffits if soffit and soffit.pad))


@dataclass(frozen=True, eq=False, kw_only=True)
class SupportResult:
    """A designed and checked support. A subclass adds what its detailing needs."""

    spec: Support  # with every value stated
    findings: Findings
    piles: tuple[PileResult, ...]


@dataclass(frozen=True, eq=False, kw_only=True)
class AnchorageResult:
    """What restrains one length of deck on one support. `calc.anchorage` adds what its detailing needs."""

    spec: Anchorage  # with every value stated
    findings: Findings


@dataclass(frozen=True, eq=False, kw_only=True)
class Calculation:
    """A checked design. Each kind of structure has a subclass, with what its detailing needs."""

    design: Design  # with every default and designed value stated
    standard: Standard
    description: str  # "2-span 54W prestressed girder"
    findings: Findings
    ratings: tuple[Rating, ...] = ()
    defaults: tuple[Default, ...] = ()

    @property
    def checks(self) -> tuple[Check, ...]:
        """Every check that was made."""
        return self.findings.checks

    @property
    def members(self) -> Mapping[str, Mapping[str, float | int | str]]:
        """The figures that are reported for each member, by its name. Each name of a figure ends in its unit."""
        return self.findings.members

    @property
    def failed(self) -> tuple[Check, ...]:
        """The checks that fail."""
        return tuple(check for check in self.checks if not check.ok)

    @property
    def ok(self) -> bool:
        """Whether every check passes."""
        return not self.failed

    @property
    def to_confirm(self) -> tuple[Rule, ...]:
        """The defaults that the design and its drawings rest on and no document confirms, those that govern first."""
        return tuple(default.rule.reworded(self.design.notation.text) for default in self.defaults)


@dataclass(frozen=True, eq=False, kw_only=True)
class BridgeCalculation(Calculation):
    """A checked bridge, with the result of each of its parts."""

    job: Job
    superstructure: SuperstructureResult
    supports: tuple[SupportResult, ...]
    clearance: Clearance | None
    anchorages: tuple[AnchorageResult, ...] = ()
