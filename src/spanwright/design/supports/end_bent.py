"""An end bent."""

from typing import ClassVar, Literal, Self

from pydantic import model_validator

from spanwright.design.supports.bodies import Cap, Wall
from spanwright.design.supports.deep_foundations import Piles, Shafts
from spanwright.design.supports.parts import StubAbutment


class EndBent(StubAbutment):
    """A cap on one row of piles or shafts, with a backwall and wings."""

    rule_table: ClassVar[str] = "end_bent"
    has_backwall: ClassVar[bool] = True
    foundations: ClassVar[tuple[str, ...]] = ("piles", "shafts")

    type: Literal["end-bent"]
    cap: Cap = Cap()
    backwall: Wall = Wall()
    piles: Piles | None = None
    shafts: Shafts | None = None

    @model_validator(mode="after")
    def _founded(self) -> Self:
        if not (self.piles or self.shafts):
            raise ValueError("It has no foundation. Give piles or shafts.")
        return self
