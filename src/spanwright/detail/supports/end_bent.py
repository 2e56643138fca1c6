"""The detailing of an end bent."""

from typing import cast

from spanwright.design.supports.end_bent import EndBent
from spanwright.detail.supports.assemblies import add_approach, add_cap_beam, add_foundation
from spanwright.detail.supports.detailer import SupportDetailer
from spanwright.detail.supports.walls import add_backwall
from spanwright.model.elements import Kind


def detail(detailer: SupportDetailer) -> None:
    """Adds the piles or shafts, the cap on them, the backwall and the approach."""
    spec = cast(EndBent, detailer.support.spec)
    add_cap_beam(detailer, spec.cap, "Cap", Kind.ABUTMENT, add_foundation(detailer))
    add_backwall(detailer, spec.backwall)
    add_approach(detailer, spec.wings)
