"""Gives caps of one size the same bars, so that they can be built from one detail."""

from collections.abc import Sequence

from spanwright.design.fields import resolved
from spanwright.design.supports import Support
from spanwright.design.supports.bodies import Cap
from spanwright.standards.bars import area_in2, area_in2_per_ft


def with_like_caps(stated: Sequence[Support], designed: Sequence[Support]) -> list[Support]:
    """The designed supports, each cap with the heaviest bars of those like it. A support with no cap is unchanged.

    Caps are alike if their supports are of one type, the design file says the same of them, and they are of one size.
    """
    caps = {index: spec.cap_table for index, spec in enumerate(designed) if spec.cap_table}
    likeness = {
        index: (stated[index].type, stated[index].cap_table, cap.length_ft, cap.width_ft, cap.depth_ft)
        for index, cap in caps.items()
    }
    supports = list(designed)
    for index, cap in caps.items():
        like_caps = [caps[other] for other in caps if likeness[other] == likeness[index]]
        supports[index] = designed[index].replace(cap=_with_heaviest_bars(cap, like_caps))
    return supports


def _with_heaviest_bars(designed: Cap, caps: Sequence[Cap]) -> Cap:
    """A cap with the heaviest of each kind of bar that any of `caps` has."""
    most_stirrups = max(caps, key=lambda cap: resolved(cap.stirrup_legs) * area_in2_per_ft(resolved(cap.stirrups)))
    return designed.replace(
        top_bars=max((resolved(cap.top_bars) for cap in caps), key=area_in2),
        bottom_bars=max((resolved(cap.bottom_bars) for cap in caps), key=area_in2),
        side_bars=max((resolved(cap.side_bars) for cap in caps), key=area_in2_per_ft),
        back_bars=max((cap.back_bars for cap in caps if cap.back_bars), key=area_in2_per_ft, default=None),
        between_piles=max((cap.between_piles for cap in caps if cap.between_piles), key=area_in2, default=None),
        stirrups=most_stirrups.stirrups,
        stirrup_legs=most_stirrups.stirrup_legs,
    )
