"""Keeper blocks and their bars."""

from math import cos, tan

import numpy as np

from spanwright.design.fields import resolved
from spanwright.detail.anchorage.detailer import AnchorageDetailer
from spanwright.detail.bar_placer import BarPlacer
from spanwright.detail.supports.cage import U_SIDES, diameter_ft
from spanwright.geometry.solid import prism
from spanwright.model.elements import Kind, Material, Substance
from spanwright.model.reinforcement import BarLocation, Form
from spanwright.model.supports.anchorage import KeeperFacts
from spanwright.model.supports.bar_roles import AnchorageBar
from spanwright.units.rounding import round_down

_SPACING_STEP_IN = 0.25  # to which the spacing of the bars is rounded down. Drafting choice


def add_keepers(detailer: AnchorageDetailer) -> None:
    """Adds each block on its girder's seat. Its U bars are parallel to the road, with their legs in the support."""
    anchorage, support, line = detailer.anchorage, detailer.support, detailer.line
    bars, slope = resolved(anchorage.spec.keeper_bars), tan(line.skew)
    inset_ft = line.bars.cover_in / 12 + diameter_ft(bars.size) / 2
    for keeper in anchorage.keepers:
        seat_ft, (left, right), (low, high) = line.row[keeper.girder].elevation_ft, keeper.x_ft, keeper.y_ft
        middle_ft, top_ft = (low + high) / 2, seat_ft + anchorage.keeper_height_in / 12
        corners = ((left, low), (right, low), (right, high), (left, high))
        block = detailer.add_element(
            f"keeper {'left' if keeper.side < 0 else 'right'} of girder {keeper.girder + 1}",
            Kind.KEEPER,
            prism(support.frame, [(x + (y - middle_ft) * slope, y) for x, y in corners], seat_ft, top_ft),
            part=detailer.cap.part,
            material=Material(Substance.CONCRETE, support.fc_ksi),
            frame=support.frame,
            work="concrete",
            variant=detailer.cap.variant,
            length_ft=right - left,
            facts=KeeperFacts(width_in=12 * (high - low), height_in=anchorage.keeper_height_in),
        )
        spread_in = 12 * (right - left - 2 * inset_ft / cos(line.skew))
        spacing_in = round_down(spread_in / max(bars.count - 1, 1), _SPACING_STEP_IN)
        x = (left + right) / 2 + (np.arange(bars.count) - (bars.count - 1) / 2) * spacing_in / 12
        y = np.array([low + inset_ft, high - inset_ft])[U_SIDES]
        z = np.array([seat_ft - anchorage.keeper_legs_in / 12, top_ft - inset_ft])[[0, 1, 1, 0]]
        BarPlacer(block, detailer.into, line.bars.coated)(
            "bars",
            BarLocation("Keeper blocks"),
            bars.size,
            Form.TIE,
            support.frame.at(x[:, None] + (y - middle_ft) * slope, y, z),
            role=AnchorageBar.KEEPER_TIE,
            facts=detailer.bar_facts,
            spacing_in=spacing_in or None,
        )
