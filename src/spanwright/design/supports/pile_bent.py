"""A pile bent."""

from typing import ClassVar, Literal

from spanwright.design.supports.bodies import Cap
from spanwright.design.supports.deep_foundations import Piles
from spanwright.design.supports.parts import SupportBase


class PileBent(SupportBase):
    """A cap on one row of piles that stand as its columns."""

    has_exposed_piles: ClassVar[bool] = True

    type: Literal["pile-bent"]
    cap: Cap = Cap()
    piles: Piles
    protected: bool | None = None
    """Whether a barrier or an embankment shields it from a road or track within the clear zone. If none does, it
    fails."""
