"""The plates of a steel I-girder's field sections. Places are in feet from the first bearing of its unit."""

from dataclasses import dataclass
from typing import NamedTuple

SIDES = ("top", "bottom")  # the two flanges


class FlangeStrip(NamedTuple):
    """One plate of a flange, between shop splices."""

    start_ft: float
    end_ft: float
    width_in: float
    thickness_in: float

    @property
    def area_in2(self) -> float:
        return self.width_in * self.thickness_in


@dataclass(frozen=True, kw_only=True)
class GirderPiece:
    """A field section: one shipping length of girder."""

    number: int  # from 1, at the start of the bridge
    start_ft: float
    end_ft: float
    web_in: float  # thickness
    top: tuple[FlangeStrip, ...]
    bottom: tuple[FlangeStrip, ...]

    def flange(self, side: str) -> tuple[FlangeStrip, ...]:
        """The plates of the "top" or the "bottom" flange, in order of station."""
        return self.top if side == "top" else self.bottom

    def member(self, girder: int) -> str:
        """The name under which its checks are listed, in a girder counted from 0."""
        return f"girder {girder + 1} section {self.number}"
