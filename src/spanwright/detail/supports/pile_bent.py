"""A pile bent."""

from typing import cast

from spanwright.calc.results import BridgeCalculation
from spanwright.design.supports.pile_bent import PileBent
from spanwright.detail.supports.assemblies import add_beam, add_foundation
from spanwright.detail.supports.detailer import SupportDetailer
from spanwright.model.elements import Kind
from spanwright.model.structure import Assembly


def detail(calculation: BridgeCalculation, index: int, into: Assembly) -> None:
    site = SupportDetailer(calculation, index)
    spec = cast(PileBent, site.result.spec)
    add_beam(site, into, spec.cap, "Cap", Kind.CAP, add_foundation(site, into))
