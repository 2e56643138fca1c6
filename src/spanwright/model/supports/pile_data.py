"""What the plans state of one support's piles or shafts."""

from dataclasses import dataclass

from spanwright.design.fields import Counted, Spaced
from spanwright.design.supports.deep_foundations import Piles, Shafts
from spanwright.standards.sections import PileSection


@dataclass(frozen=True, kw_only=True)
class HeadBars:
    """Bars that tie a head into the concrete over it: those of its cage, or anchors of their own."""

    bars: Counted
    rise_in: float  # above the cut-off, to the outside of any hook
    hooked: bool
    depth_in: float = 0.0  # of anchors below the cut-off: welded to an H-pile, or set in concrete
    places_in: tuple[tuple[float, float], ...] = ()  # x and y of each anchor, from the pile's axis


@dataclass(frozen=True, kw_only=True)
class PileData:
    """One support's row of the pile or shaft data table. An H-pile's web is square to the support."""

    spec: Piles | Shafts  # with every value stated
    section: PileSection  # the shape of a drilled shaft is "shaft"
    strength_ksi: float  # yield strength of a steel pile, or f'c of a precast pile or a shaft
    fill_ksi: float  # f'c of the concrete in a pipe
    factored_load_kip: float  # the greatest on any pile, without downdrag
    factored_uplift_kip: float
    required_resistance_kip: float  # nominal: (load + net scour + downdrag) / phi + settling
    settling_kip: float = 0.0  # side friction that driving meets in soil that will settle
    test_length_ft: float  # of a test pile
    bars: Counted | None = None  # vertical bars of a shaft or of a filled pipe
    ties: Spaced | None = None
    cage_ft: float = 0.0  # how far those bars run below the cut-off
    head: HeadBars | None = None
    min_tip_ft: float | None = None  # as stated, or the elevation that a driven pile must reach to be held sideways
