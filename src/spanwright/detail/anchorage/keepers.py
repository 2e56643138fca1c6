"""Keeper blocks and their bars."""

from math import cos, tan

import numpy as np

from spanwright.design.fields import resolved
from spanwright.detail.anchorage.parts import Parts, anchorage_key
from spanwright.detail.bar_placer import BarPlacer
from spanwright.detail.supports.cage import diameter_ft
from spanwright.geometry.solid import prism
from spanwright.model.elements import Element, Kind, Material, Substance
from spanwright.model.reinforcement import Form
from spanwright.units.rounding import round_down


def add_keepers(parts: Parts) -> None:
    """Each stands on its girder's seat. Its U bars are parallel to the road, with their legs in the support."""
    hold, site, line = parts.hold, parts.site, parts.hold.line
    bars, lean = resolved(hold.spec.keeper_bars), tan(line.skew)
    inset = line.bars.cover_in / 12 + diameter_ft(bars.size) / 2
    for keeper in hold.keepers:
        seat, (left, right), (back, front) = line.row[keeper.girder].elevation_ft, keeper.x_ft, keeper.y_ft
        middle, top = (back + front) / 2, seat + hold.keeper_height_in / 12
        outline = [
            (x + (y - middle) * lean, y) for x, y in ((left, back), (right, back), (right, front), (left, front))
        ]
        name = f"keeper {'left' if keeper.side < 0 else 'right'} of girder {keeper.girder + 1}"
        block = Element(
            key=f"{anchorage_key(hold)}/{name.replace(' ', '-')}",
            name=f"{line.member}: {name}",
            kind=Kind.KEEPER,
            part=site.part,
            solid=prism(site.frame, outline, seat, top),
            material=Material(Substance.CONCRETE, site.fc_ksi),
            frame=site.frame,
            work="concrete",
            variant=parts.cap.variant,
            length_ft=right - left,
            member=line.member,
            support=line.support,
            legacy={"width_in": 12 * (front - back), "height_in": hold.keeper_height_in},
        )
        parts.into.elements.append(block)
        spacing_in = round_down(12 * (right - left - 2 * inset / cos(line.skew)) / max(bars.count - 1, 1), 0.25)
        x = (left + right) / 2 + (np.arange(bars.count) - (bars.count - 1) / 2) * spacing_in / 12
        y = np.array([back + inset, front - inset])[[0, 0, 1, 1]]
        foot = seat - hold.keeper_legs_in / 12
        paths = site.frame.at(x[:, None] + (y - middle) * lean, y, np.array([foot, top - inset, top - inset, foot]))
        place = BarPlacer(block, parts.into, line.bars.coated)
        place("bars", "Keeper blocks", bars.size, Form.TIE, paths, spacing_in=spacing_in or None)
