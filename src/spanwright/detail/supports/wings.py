"""Wings, and the barriers on them."""

import numpy as np

from spanwright.design.supports.bodies import Wings
from spanwright.detail.barrier import BarrierRun, add_barrier
from spanwright.detail.supports.cage import SupportCage
from spanwright.detail.supports.detailer import SupportDetailer
from spanwright.detail.supports.wing_bars import reinforce_wing
from spanwright.detail.supports.wing_shape import Wing, backwall_front
from spanwright.geometry.frame import Frame
from spanwright.model.barriers import SIDES
from spanwright.model.elements import Kind
from spanwright.model.structure import Assembly

_NUMBERS = {(1, "right"): "1", (1, "left"): "2", (-1, "left"): "3", (-1, "right"): "4"}  # clockwise


def add_wings(site: SupportDetailer, into: Assembly, spec: Wings) -> None:
    for shape in site.result.wings:
        wing, name = Wing(site, shape), f"{shape.side} wing"
        root, tip = site.layout.point([shape.root_station_ft, shape.tip_station_ft], shape.offsets_ft[0])
        host = site.element(
            into,
            name,
            Kind.WING,
            wing.solid(),
            frame=Frame.level(root, tip - root),
            length_ft=float(np.linalg.norm((tip - root)[:2])),
            member=site.member("wings"),
            mark=_NUMBERS[site.toward_span, shape.side],
            legacy={
                "side": shape.side,
                "thickness_in": wing.thickness_ft * 12,
                "walls_beyond": bool(spec.walls_beyond),
            },
        )
        reinforce_wing(SupportCage(site, host, into, site.bars("wing")), wing, spec)
        _barrier(site, wing, into)


def _barrier(site: SupportDetailer, wing: Wing, into: Assembly) -> None:
    """It runs from the end of the deck, or from the joint over a backwall, to the tip."""
    front, side = backwall_front(site), wing.shape.side
    root = site.frame.moved(y=site.faces_ft[0] if front is None else front)
    first = site.toward_span > 0
    run = BarrierRun(
        key=f"{site.part}/{side}-barrier",
        name=f"{site.name} {side} barrier",
        part=site.part,
        side=SIDES.index(side),
        start=wing.tip if first else root,
        end=root if first else wing.tip,
        embedment_in=site.standard.quantity("details.body.barrier_embedment", "in"),
        base_width_in=wing.thickness_ft * 12,
        free_end="start" if first else "end",
    )
    add_barrier(site.calculation, run, into)
