"""The detailing of a pile bent."""

from typing import cast

from spanwright.design.supports.pile_bent import PileBent
from spanwright.detail.supports.assemblies import add_cap_beam, add_foundation
from spanwright.detail.supports.detailer import SupportDetailer
from spanwright.model.elements import Kind


def detail(detailer: SupportDetailer) -> None:
    """Adds the piles and the cap on them."""
    spec = cast(PileBent, detailer.support.spec)
    add_cap_beam(detailer, spec.cap, "Cap", Kind.CAP, add_foundation(detailer))
