"""The result of a takeoff, as sheets, IFC and reports read it."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from spanwright.geometry.frame import Array
from spanwright.model.reinforcement import Form


@dataclass(frozen=True, kw_only=True)
class PayItem:
    """A bid item, as the quantity table names it."""

    number: str
    description: str
    unit: str  # as printed: "CY", "LF", "EACH", "LS"


@dataclass(frozen=True, eq=False, kw_only=True)
class Bend:
    """A bar's shape as a bend diagram shows it."""

    outline_in: Array  # (points, 2): the centreline's sharp corners, laid flat with the longest leg along x
    legs_in: tuple[float, ...]  # out to out, to the half inch; empty for a hoop or a spiral
    angles_deg: tuple[float, ...]  # turned at each corner
    diameter_in: float = 0.0  # outside, of a hoop or a spiral
    lap_in: float = 0.0  # of a hoop
    pitch_in: float = 0.0  # of a spiral
    turns: float = 0.0


@dataclass(frozen=True, kw_only=True)
class Series:
    """Bars of one mark whose lengths step evenly."""

    runs: int
    each: int
    shortest_in: float
    longest_in: float
    varying: Mapping[int, tuple[float, float]] = field(default_factory=dict)  # every leg that varies, and its range
    uneven_in: tuple[float, ...] = ()  # the lengths of one run, given only where they do not step evenly


@dataclass(frozen=True, eq=False, kw_only=True)
class BillLine:
    """One mark of one part."""

    part: str
    mark: str
    size: int
    count: int  # in the whole part
    length_in: float  # to the inch; the average of a series
    weight_lb: float
    coated: bool
    form: Form
    shape: str  # in a word: "straight", "L", "U", "closed tie", "hoop"
    location: str
    precast: bool
    pay_item: PayItem | None
    bend: Bend | None
    series: Series | None
    sets: tuple[str, ...]  # keys of the bar sets that carry this mark


@dataclass(frozen=True, kw_only=True)
class Backup:
    """What one element, bill line or measure adds to a quantity, before rounding."""

    part: str
    key: str
    name: str
    amount: float
    rule: str


@dataclass(frozen=True)
class Price:
    """Dollars for one unit of a pay item."""

    dollars: float
    source: str
    year: int | None = None  # of a standard's price, which is open to escalation; None for the user's own


@dataclass(frozen=True, kw_only=True)
class Quantity:
    """A row of the table of total estimated quantities, in the pay item's unit."""

    item: PayItem
    by_part: Mapping[str, float]  # rounded so that they add up to the total; empty for a lump sum
    total: float
    decimals: int  # to print the parts with
    rounding: str  # the rule, and its source
    backup: tuple[Backup, ...]  # of a lump sum, each amount is a share of 1
    price: Price | None = None  # the standard's, or the design file's


@dataclass(frozen=True, eq=False, kw_only=True)
class Takeoff:
    """The bill of bars and the pay quantities of a structure."""

    bill: tuple[BillLine, ...]  # by part, then in order of mark
    quantities: tuple[Quantity, ...]  # in schedule order
    line_of: Mapping[str, BillLine]  # by bar set key
    pay_item_of: Mapping[str, PayItem]  # by element or measure key; what is incidental is absent
