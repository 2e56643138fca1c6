"""A hammerhead pier."""

from typing import cast

from spanwright.calc.results import BridgeCalculation
from spanwright.design.fields import resolved
from spanwright.design.supports.hammerhead_pier import HammerheadPier
from spanwright.detail.supports.assemblies import add_beam, add_foundation
from spanwright.detail.supports.columns import add_columns
from spanwright.detail.supports.detailer import SupportDetailer
from spanwright.model.elements import Kind
from spanwright.model.structure import Assembly


def detail(calculation: BridgeCalculation, index: int, into: Assembly) -> None:
    site = SupportDetailer(calculation, index)
    spec = cast(HammerheadPier, site.result.spec)
    add_foundation(site, into)
    add_columns(site, into, "Stem", resolved(spec.stem.bars).size, resolved(spec.stem.ties))
    add_beam(site, into, spec.cap, "Cap", Kind.CAP)
