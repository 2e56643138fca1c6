"""Wings, and the barriers on them."""

import numpy as np

from spanwright.design.supports.bodies import Wings
from spanwright.detail.barrier import add_barrier
from spanwright.detail.barrier_shape import BarrierRun
from spanwright.detail.supports.cage import SupportCage
from spanwright.detail.supports.detailer import SupportDetailer
from spanwright.detail.supports.wing_bars import reinforce_wing
from spanwright.detail.supports.wing_shape import WingGeometry
from spanwright.geometry.frame import Frame
from spanwright.model.barriers import SIDES
from spanwright.model.elements import Element, Kind
from spanwright.model.supports.members import WingFacts

# Wings are numbered clockwise. The keys are the abutment's `span_side` and the wing's side.
_MARKS = {(1, "right"): "1", (1, "left"): "2", (-1, "left"): "3", (-1, "right"): "4"}


def add_wings(detailer: SupportDetailer, spec: Wings) -> None:
    """Adds each wing with its bars and its barrier."""
    support = detailer.support
    for shape in support.wings:
        wing = WingGeometry(support, shape)
        root, tip = detailer.layout.point([shape.root_station_ft, shape.tip_station_ft], shape.offsets_ft[0])
        host = detailer.add_element(
            f"{shape.side} wing",
            Kind.WING,
            wing.solid(),
            frame=Frame.level(root, tip - root),
            length_ft=float(np.linalg.norm((tip - root)[:2])),
            member=detailer.full_name("wings"),
            mark=_MARKS[support.span_side, shape.side],
            facts=WingFacts(
                side=shape.side, thickness_in=shape.thickness_ft * 12, walls_beyond=bool(spec.walls_beyond), shape=shape
            ),
        )
        reinforce_wing(SupportCage.of(detailer, host, "wing"), wing, spec)
        _add_wing_barrier(detailer, wing, host)


def _add_wing_barrier(detailer: SupportDetailer, wing: WingGeometry, host: Element) -> None:
    """Adds the barrier from the end of the deck, or from the joint over a backwall, to the tip of the wing."""
    support, side = detailer.support, wing.shape.side
    root, at_start = support.frame.moved(y=support.upper_wing_root_ft), support.span_side > 0
    barrier = BarrierRun(
        key=f"{detailer.part}/{side}-barrier",
        name=detailer.full_name(f"{side} barrier"),
        part=detailer.part,
        host=host.key,
        side=SIDES.index(side),
        start=wing.tip if at_start else root,
        end=root if at_start else wing.tip,
        embedment_in=detailer.standard.quantity("details.body.barrier_embedment", "in"),
        base_width_in=wing.shape.thickness_ft * 12,
        free_end="start" if at_start else "end",
    )
    add_barrier(detailer.calculation, barrier, detailer.into)
