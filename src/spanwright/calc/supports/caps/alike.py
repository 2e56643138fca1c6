"""Gives caps of one size the same bars, so that they can be built from one detail."""

from collections.abc import Sequence

from spanwright.design.fields import resolved
from spanwright.design.supports import Support
from spanwright.design.supports.bodies import Cap
from spanwright.standards.bars import area_in2, area_in2_per_ft


def with_like_caps(given: Sequence[Support], designed: Sequence[Support]) -> list[Support]:
    """Each support with the heaviest bars of the caps that were stated as its own was and came out the same size."""
    caps: dict[int, Cap] = {i: spec.cap for i, spec in enumerate(designed) if hasattr(spec, "cap")}
    likeness = {
        i: (given[i].type, getattr(given[i], "cap", None), cap.length_ft, cap.width_ft, cap.depth_ft)
        for i, cap in caps.items()
    }
    alike = list(designed)
    for i, cap in caps.items():
        group = [other for j, other in caps.items() if likeness[j] == likeness[i]]
        tied = max(group, key=lambda one: resolved(one.stirrup_legs) * area_in2_per_ft(resolved(one.stirrups)))
        heaviest = cap.replace(
            top_bars=max((resolved(one.top_bars) for one in group), key=area_in2),
            bottom_bars=max((resolved(one.bottom_bars) for one in group), key=area_in2),
            side_bars=max((resolved(one.side_bars) for one in group), key=area_in2_per_ft),
            back_bars=max((one.back_bars for one in group if one.back_bars), key=area_in2_per_ft, default=None),
            between_piles=max((one.between_piles for one in group if one.between_piles), key=area_in2, default=None),
            stirrups=tied.stirrups,
            stirrup_legs=tied.stirrup_legs,
        )
        alike[i] = designed[i].replace(cap=heaviest)
    return alike
