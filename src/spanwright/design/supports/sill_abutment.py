"""A sill abutment."""

from typing import ClassVar, Literal

from spanwright.design.supports.bodies import Cap
from spanwright.design.supports.deep_foundations import Piles
from spanwright.design.supports.parts import StubAbutment


class SillAbutment(StubAbutment):
    """A low wall on one row of piles, with wings. The superstructure's end diaphragm sits on it."""

    rule_table: ClassVar[str] = "sill_abutment"

    type: Literal["sill-abutment"]
    body: Cap = Cap()
    piles: Piles
