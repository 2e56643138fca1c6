"""An end bent."""

from typing import cast

from spanwright.calc.results import BridgeCalculation
from spanwright.design.supports.end_bent import EndBent
from spanwright.detail.supports.assemblies import add_approach, add_beam, add_foundation
from spanwright.detail.supports.detailer import SupportDetailer
from spanwright.detail.supports.walls import add_backwall
from spanwright.model.elements import Kind
from spanwright.model.structure import Assembly


def detail(calculation: BridgeCalculation, index: int, into: Assembly) -> None:
    site = SupportDetailer(calculation, index)
    spec = cast(EndBent, site.result.spec)
    add_beam(site, into, spec.cap, "Cap", Kind.ABUTMENT, add_foundation(site, into))
    add_backwall(site, into, spec.backwall)
    add_approach(site, into, spec.wings)
