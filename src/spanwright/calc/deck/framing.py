"""What a deck rests on, as the design of its slab needs it."""

from dataclasses import dataclass

from spanwright.geometry.framing import FramingPlan

_MAX_SECTION_IN = 15.0  # from the centreline of a precast girder to the design section. LRFD 4.6.2.1.6


@dataclass(frozen=True)
class DeckFraming:
    """The girders under a deck, at their worst: one slab is designed for the whole bridge.

    A cast-in-place stem has the same top and web width.
    """

    spacing_ft: float  # the widest
    girders: int  # the fewest in any span
    overhang_ft: float  # the greatest, from the exterior girder's centreline
    top_width_in: float
    web_width_in: float
    skew_deg: float  # the greatest
    steel: bool = False
    min_overhang_ft: float | None = None  # where it varies

    @classmethod
    def on_girders(
        cls, plan: FramingPlan, *, top_width_in: float, web_width_in: float, steel: bool = False
    ) -> "DeckFraming":
        """The widest bay, and the greatest and least overhang on either side, anywhere in a framing plan."""
        spans = range(len(plan.lines))
        return cls(
            spacing_ft=float(max(plan.bays_ft(span, end).max() for span in spans for end in (0, 1))),
            girders=min(map(len, plan.lines)),
            overhang_ft=float(max(plan.overhangs_ft(span).max() for span in spans)),
            top_width_in=top_width_in,
            web_width_in=web_width_in,
            skew_deg=max(abs(support.skew_deg) for support in plan.layout.supports),
            steel=steel,
            min_overhang_ft=float(min(plan.overhangs_ft(span).min() for span in spans)),
        )

    @property
    def section_in(self) -> float:
        """The distance from a girder's centreline to the design section for negative moment. LRFD 4.6.2.1.6."""
        if self.steel:
            return self.top_width_in / 4
        if self.top_width_in <= self.web_width_in:
            return self.web_width_in / 2
        return min(self.top_width_in / 3, _MAX_SECTION_IN)

    @property
    def effective_span_ft(self) -> float:
        """The effective length of the slab between two girders. LRFD 9.7.2.3."""
        return self.spacing_ft - (self.top_width_in + self.web_width_in) / 24
