"""The detailing of a hammerhead pier."""

from typing import cast

from spanwright.design.fields import resolved
from spanwright.design.supports.hammerhead_pier import HammerheadPier
from spanwright.detail.supports.assemblies import add_cap_beam, add_foundation
from spanwright.detail.supports.columns import add_columns
from spanwright.detail.supports.detailer import SupportDetailer
from spanwright.model.elements import Kind


def detail(detailer: SupportDetailer) -> None:
    """Adds the foundation, the stem and the cap."""
    spec = cast(HammerheadPier, detailer.support.spec)
    add_foundation(detailer)
    add_columns(detailer, "Stem", resolved(spec.stem.bars).size, resolved(spec.stem.ties))
    add_cap_beam(detailer, spec.cap, "Cap", Kind.CAP)
