"""A sill abutment."""

from typing import cast

from spanwright.calc.results import BridgeCalculation
from spanwright.design.supports.sill_abutment import SillAbutment
from spanwright.detail.supports.assemblies import add_approach, add_beam, add_foundation
from spanwright.detail.supports.detailer import SupportDetailer
from spanwright.detail.supports.piles import wrap_pile_heads
from spanwright.model.elements import Kind
from spanwright.model.structure import Assembly


def detail(calculation: BridgeCalculation, index: int, into: Assembly) -> None:
    site = SupportDetailer(calculation, index)
    spec = cast(SillAbutment, site.result.spec)
    body = add_beam(site, into, spec.body, "Body", Kind.ABUTMENT, add_foundation(site, into))
    wrap_pile_heads(body)
    add_approach(site, into, spec.wings)
