"""What a sheet is packed from."""

from dataclasses import dataclass
from typing import Protocol

from spanwright.drafting.ink import Panel
from spanwright.drafting.kit import Kit

Size = tuple[float, float]


@dataclass(frozen=True, eq=False)
class Room:
    """The space on one sheet, in inches."""

    kit: Kit
    width: float
    height: float


class Item(Protocol):
    """A view, table or block of notes. `zoom` widens or narrows the share of the sheet that a view asks for."""

    @property
    def share(self) -> Size | None:
        """The fractions of the sheet's width and height that it asks for; None for an item that has no scale."""

    def sizes(self, room: Room, zoom: float) -> list[Size]:
        """A quick estimate of the sizes of its panels."""

    def panels(self, room: Room, zoom: float) -> list[Panel]:
        """Draws the item as one panel, or several where it must be broken or continued. Each fits on a sheet."""
