"""Pretensioned I-girders, the steel diaphragms between them, and their temporary bracing."""

from dataclasses import dataclass

from spanwright.design.superstructures.prestressed_girder import Erection
from spanwright.geometry.frame import Array
from spanwright.model.facts import Facts, unpublished
from spanwright.model.precast import PrecastFacts


@dataclass(frozen=True, eq=False, kw_only=True)
class IGirderFacts(PrecastFacts):
    """Of one pretensioned I-girder."""

    start_clip_in: float  # cut from a corner of the top flange, along the girder, to clear a skewed support
    end_clip_in: float
    road_sag_in: float = unpublished()  # of the deck at midspan, below a straight line between the bearings
    cross_fall_in: float = unpublished()  # of the deck at midspan, from the centreline to the flange's lower edge

    @property
    def clips_in(self) -> tuple[float, float]:
        return self.start_clip_in, self.end_clip_in


@dataclass(frozen=True, eq=False, kw_only=True)
class SteelDiaphragmFacts(Facts):
    """Of a channel between two girders. Its frame starts at the left girder, with x toward the right one."""

    channel: str
    angle: str  # that connects each end to a web
    spacing_ft: float  # between the girders' centrelines
    depth_in: float  # of the channel
    height_in: float  # from the girders' soffits to the middle of the channel
    bolts: int  # in each leg of an angle
    bolt_diameter_in: float
    bolt_pitch_in: float = unpublished()
    bolt_gauge_in: float = unpublished()  # from the face of a web to the bolts through the channel
    line: int = unpublished()  # from 0, at the start of the span
    bay: int = unpublished()  # from 0, at the left
    along_girders_ft: tuple[float, float]  # from the first bearing of the left girder, and of the right


@dataclass(frozen=True, kw_only=True)
class TemporaryBracing:
    """What the bracing of one span must resist until the deck has hardened. Forces are factored."""

    spec: Erection  # with every value stated
    working_mph: float  # the strongest wind in which the bracing may be incomplete
    storm_mph: float
    anchor_kip: float  # across the bridge at each support, from all the girders
    end_kipft: float  # that rolls each end of each girder
    line_kip: float  # across the bridge, on a girder at each line of bracing
    line_kipft: float  # that rolls it there


@dataclass(frozen=True, eq=False, kw_only=True)
class PrestressedGirderFacts(Facts):
    """Of a whole superstructure of pretensioned I-girders."""

    bracing: tuple[TemporaryBracing, ...]  # by span
    diaphragm_lines: tuple[int, ...]  # by span: lines of steel diaphragms, evenly spaced between the bearings
    overhangs_ft: Array  # radial, from each exterior girder to the deck's edge, by span, side and tenth point
    has_staggered_pier_bars: bool
