"""A multi-column pier."""

from typing import cast

from spanwright.calc.results import BridgeCalculation
from spanwright.design.fields import resolved
from spanwright.design.supports.multi_column_pier import MultiColumnPier
from spanwright.detail.supports.assemblies import add_beam, add_foundation
from spanwright.detail.supports.columns import add_columns
from spanwright.detail.supports.crash_wall import add_crash_wall
from spanwright.detail.supports.detailer import SupportDetailer
from spanwright.model.elements import Kind
from spanwright.model.structure import Assembly


def detail(calculation: BridgeCalculation, index: int, into: Assembly) -> None:
    site = SupportDetailer(calculation, index)
    spec = cast(MultiColumnPier, site.result.spec)
    add_foundation(site, into)
    if spec.crash_wall:
        add_crash_wall(site, into, spec.crash_wall)
    column = spec.column
    add_columns(site, into, "Column", resolved(column.bars).size, resolved(column.ties), spiral=bool(column.spiral))
    add_beam(site, into, spec.cap, "Cap", Kind.CAP)
