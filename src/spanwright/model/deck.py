"""The facts and bar roles of a deck, and of the haunches under it and the joints between its lengths."""

from dataclasses import dataclass
from enum import auto

from spanwright.model.facts import Facts, unpublished
from spanwright.model.reinforcement import BarRole


@dataclass(frozen=True, kw_only=True)
class DeckFacts(Facts):
    """Of one length of deck between joints, or of a solid slab."""

    thickness_in: float
    first_support: int  # from 1, as published
    last_support: int
    start_notch_in: float  # width of the paving notch, square to the support; 0 where there is none
    end_notch_in: float
    notch_depth_in: float | None = None  # where the notch is shallower than the deck, and leaves a ledge

    @property
    def supports(self) -> range:
        """The supports under it, counted from 0."""
        return range(self.first_support - 1, self.last_support)

    @property
    def spans(self) -> range:
        """The spans that it covers, counted from 0."""
        return self.supports[:-1]


@dataclass(frozen=True, kw_only=True)
class HaunchFacts(Facts):
    """The depth of a haunch on its girder's centreline, at the bearings and at midspan."""

    start_in: float
    middle_in: float
    end_in: float


@dataclass(frozen=True, kw_only=True)
class FieldSectionHaunchFacts(Facts):
    """Of the haunch over one field section of a girder that is spliced. Both numbers count from 1, as published."""

    girder: int
    section: int


@dataclass(frozen=True, kw_only=True)
class JointFacts(Facts):
    """Of an expansion joint."""

    opening_in: float  # square to the support, at the setting temperature
    movement_in: float
    seals: int
    place: str = unpublished()  # as a table names it: "Pier 1"

    @property
    def is_modular(self) -> bool:
        """Whether it has more than one seal."""
        return self.seals > 1


class DeckBar(BarRole):
    """The bars of a deck's mats, and those added to them. Each set has `DeckBarFacts`."""

    TRANSVERSE_TOP = auto()
    TRANSVERSE_BOTTOM = auto()
    LONGITUDINAL_TOP = auto()
    LONGITUDINAL_BOTTOM = auto()
    OVERHANG = auto()  # hooked top bars under a barrier
    CONTINUITY = auto()  # negative moment bars over a pier
    DOUBLED_TOP = auto()  # added between the longitudinal bars at a skewed end
    DOUBLED_BOTTOM = auto()
    ALONG_SKEWED_END = auto()


@dataclass(frozen=True, kw_only=True)
class DeckBarFacts(Facts):
    """Which of a deck's sets in one role this is. A field that does not apply to the role is None."""

    side: int | None = None  # of overhang bars: 0 left, 1 right
    end: int | None = None  # 0 start, 1 end: the skewed end, or the barrier's end zone, that the bars belong to
    in_pairs: bool = False  # whether two overhang bars lie in each space between the top bars
    support: int | None = None  # from 0: the pier that continuity bars cross
    stagger: int | None = None  # 0 for the continuity bars that reach farther back, 1 for those that reach ahead
