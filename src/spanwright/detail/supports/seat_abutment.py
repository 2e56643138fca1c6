"""The detailing of a seat abutment."""

from typing import cast

from spanwright.design.supports.seat_abutment import SeatAbutment
from spanwright.detail.supports.assemblies import add_approach, add_foundation, add_wall
from spanwright.detail.supports.detailer import SupportDetailer
from spanwright.detail.supports.walls import add_backwall
from spanwright.model.elements import Kind


def detail(detailer: SupportDetailer) -> None:
    """Adds the foundation, the wall on it, the backwall and the approach."""
    spec = cast(SeatAbutment, detailer.support.spec)
    add_foundation(detailer)
    add_wall(detailer, spec.body, "Body", Kind.ABUTMENT)
    add_backwall(detailer, spec.backwall)
    add_approach(detailer, spec.wings)
