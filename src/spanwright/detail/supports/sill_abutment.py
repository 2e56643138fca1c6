"""The detailing of a sill abutment."""

from typing import cast

from spanwright.design.supports.sill_abutment import SillAbutment
from spanwright.detail.supports.assemblies import add_approach, add_cap_beam, add_foundation
from spanwright.detail.supports.detailer import SupportDetailer
from spanwright.detail.supports.piles import wrap_pile_heads
from spanwright.model.elements import Kind


def detail(detailer: SupportDetailer) -> None:
    """Adds the piles, the body on them and the approach."""
    spec = cast(SillAbutment, detailer.support.spec)
    body = add_cap_beam(detailer, spec.body, "Body", Kind.ABUTMENT, add_foundation(detailer))
    wrap_pile_heads(body)
    add_approach(detailer, spec.wings)
