"""The detailing of a multi-column pier."""

from typing import cast

from spanwright.design.fields import resolved
from spanwright.design.supports.multi_column_pier import MultiColumnPier
from spanwright.detail.supports.assemblies import add_cap_beam, add_foundation
from spanwright.detail.supports.columns import add_columns
from spanwright.detail.supports.crash_wall import add_crash_wall
from spanwright.detail.supports.detailer import SupportDetailer
from spanwright.model.elements import Kind


def detail(detailer: SupportDetailer) -> None:
    """Adds the foundation, any crash wall, the columns and the cap."""
    spec = cast(MultiColumnPier, detailer.support.spec)
    add_foundation(detailer)
    if spec.crash_wall:
        add_crash_wall(detailer, spec.crash_wall)
    column = spec.column
    add_columns(detailer, "Column", resolved(column.bars).size, resolved(column.ties), spiral=bool(column.spiral))
    add_cap_beam(detailer, spec.cap, "Cap", Kind.CAP)
