"""What each set of bars in a support is for. "Front" is the face toward the span, and "back" that against the fill."""

from dataclasses import dataclass
from enum import auto

from spanwright.model.facts import Facts
from spanwright.model.reinforcement import BarRole


class CapBar(BarRole):
    """The bars of a cap or a body that spans between piles or columns. A wall has its face bars and end bars too."""

    TOP = auto()
    BOTTOM = auto()
    BETWEEN_PILES = auto()  # short bottom bars
    SIDE = auto()  # horizontal, and alike in both faces
    FRONT_FACE = auto()  # horizontal
    BACK_FACE = auto()
    END = auto()  # horizontal U bars
    STIRRUP = auto()
    STIRRUP_AT_PILE = auto()  # open underneath
    END_STIRRUP = auto()  # along a skewed end
    PILE_SPIRAL = auto()  # round an embedded pile head
    SPIRAL_SPACER = auto()


class SeatBar(BarRole):
    """The bars under seats that stand well above the main bars of a cap."""

    U_BAR = auto()  # with `SeatBarFacts`
    HORIZONTAL = auto()
    LEFT_CORNER = auto()  # U bars that fan round to a skewed end
    RIGHT_CORNER = auto()


@dataclass(frozen=True, kw_only=True)
class SeatBarFacts(Facts):
    """Which part of the cap's width a set of U bars spans."""

    strip: int  # 0 for the whole width; or else one line of seats, from 1 at the lowest y


class WallBar(BarRole):
    """The bars of a backwall, and the upright bars of a wall on a footing."""

    FRONT_VERTICAL = auto()
    BACK_VERTICAL = auto()
    FRONT_DOWEL = auto()  # from the footing; in a low wall they run to the top
    BACK_DOWEL = auto()
    FRONT_HORIZONTAL = auto()
    BACK_HORIZONTAL = auto()


class WingBar(BarRole):
    """The bars of a wing. Its front is its outer face."""

    FRONT_VERTICAL = auto()
    BACK_VERTICAL = auto()
    FRONT_HORIZONTAL = auto()
    BACK_HORIZONTAL = auto()
    TOP = auto()
    BOTTOM = auto()
    CORNER = auto()  # added between the back rows at the root


@dataclass(frozen=True, kw_only=True)
class WingBarFacts(Facts):
    """Where a set of a wing's horizontal bars or corner bars is anchored."""

    in_body: bool  # or else they lie above the seats


class ColumnBar(BarRole):
    """The bars of a column or a stem."""

    VERTICAL = auto()
    DOWEL = auto()
    TIE = auto()
    SPIRAL = auto()


class CrashWallBar(BarRole):
    """The bars of a crash wall."""

    VERTICAL = auto()
    HORIZONTAL = auto()
    END = auto()  # horizontal U bars
    TOP_U_BAR = auto()
    TOP_HORIZONTAL = auto()


class FootingBar(BarRole):
    """The layers of a footing's mats, which run across the support or along it."""

    BOTTOM_ACROSS = auto()
    BOTTOM_ALONG = auto()
    TOP_ACROSS = auto()
    TOP_ALONG = auto()


FOOTING_LAYERS = {  # by the `mat` and the `way` of a layer
    ("bottom", "across"): FootingBar.BOTTOM_ACROSS,
    ("bottom", "along"): FootingBar.BOTTOM_ALONG,
    ("top", "across"): FootingBar.TOP_ACROSS,
    ("top", "along"): FootingBar.TOP_ALONG,
}


class PileBar(BarRole):
    """The bars of a pile or a drilled shaft."""

    VERTICAL = auto()
    TIE = auto()
    ANCHOR = auto()  # ties the head of a pile that has no cage into the concrete over it


class AnchorageBar(BarRole):
    """The bars that hold the superstructure on a support. Each set has `AnchorageBarFacts`."""

    DOWEL = auto()  # from the cap into a slab or a diaphragm
    SEAT_TIE = auto()  # U bars beside the anchors, in the cap
    UPPER_TIE = auto()  # the same, in the slab or the diaphragm
    KEEPER_TIE = auto()


@dataclass(frozen=True, kw_only=True)
class AnchorageBarFacts(Facts):
    """Which anchorage a set of bars belongs to. A pier under a joint has two."""

    support: int  # from 0
    span: int  # from 0: the span by which the anchorage is named
