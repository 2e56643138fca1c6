"""A seat abutment."""

from typing import cast

from spanwright.calc.results import BridgeCalculation
from spanwright.design.supports.seat_abutment import SeatAbutment
from spanwright.detail.supports.assemblies import add_approach, add_foundation
from spanwright.detail.supports.cage import SupportCage
from spanwright.detail.supports.cap import add_cap
from spanwright.detail.supports.detailer import SupportDetailer
from spanwright.detail.supports.seats import add_dowels, reinforce_seats
from spanwright.detail.supports.walls import add_backwall, reinforce_wall
from spanwright.model.elements import Kind
from spanwright.model.structure import Assembly


def detail(calculation: BridgeCalculation, index: int, into: Assembly) -> None:
    site = SupportDetailer(calculation, index)
    spec = cast(SeatAbutment, site.result.spec)
    add_foundation(site, into)
    body = SupportCage(site, add_cap(site, into, "body", Kind.ABUTMENT, ()), into, site.bars("body"))
    reinforce_wall(body, spec.body)
    reinforce_seats(body, everywhere=True)
    add_dowels(site, body.host, into)
    add_backwall(site, into, spec.backwall)
    add_approach(site, into, spec.wings)
