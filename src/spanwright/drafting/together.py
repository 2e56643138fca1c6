"""Items that a reader needs side by side, and that are therefore packed as one."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate

from spanwright.drafting.ink import Ink, Panel
from spanwright.drafting.item import Item, Room, Size
from spanwright.drafting.packing import GAP, LAST_RESORT, Cluster, PlacedPanel
from spanwright.drafting.series import ViewSeries
from spanwright.drafting.view import View


def extent(sizes: Sequence[Size], *, down: bool, gap: float = GAP) -> Size:
    """The overall size of panels set in a row, or `down` a column."""
    along = sum(size[down] for size in sizes) + gap * (len(sizes) - 1)
    across = max(size[not down] for size in sizes)
    return (across, along) if down else (along, across)


def lined_up(panels: Sequence[Panel], *, down: bool, gap: float = GAP) -> Cluster:
    """Joins panels into one cluster, in a row or `down` a column.

    A row has its tops in line. A column is centred if it has a view, and otherwise has its left edges in line.
    """
    sizes = [(panel.width, panel.height) for panel in panels]
    width, height = extent(sizes, down=down, gap=gap)
    scale = max((panel.feet_per_inch for panel in panels if panel.feet_per_inch), default=None)
    parts = (
        PlacedPanel(panel, (width - panel.width) / 2 if scale else 0.0, height - start - panel.height)
        if down
        else PlacedPanel(panel, start, height - panel.height)
        for panel, start in zip(panels, accumulate((size[down] + gap for size in sizes), initial=0.0), strict=False)
    )
    return Cluster(Ink(), width, height, feet_per_inch=scale, parts=tuple(parts))


def fits(size: Size, room: Room) -> bool:
    """Whether a panel of this size fits on one sheet."""
    return size[0] <= room.width and size[1] <= room.height


@dataclass(frozen=True, eq=False)
class Together:
    """Items packed as one, in a row or `down` a column.

    They part only where that would overrun a sheet or waste one.
    """

    items: Sequence[Item]
    down: bool = False

    @property
    def share(self) -> Size | None:
        """The share of the sheet that its first scaled item asks for."""
        return next((item.share for item in self.items if item.share), None)

    def sizes(self, room: Room, zoom: float) -> list[Size]:
        """The estimated size of the items as one, or of each panel where they part."""
        sizes = [size for item in self.items for size in item.sizes(room, zoom)]
        return [joined] if zoom > LAST_RESORT and fits(joined := extent(sizes, down=self.down), room) else sizes

    def panels(self, room: Room, zoom: float) -> list[Panel]:
        """Draws the items as one cluster, or as separate panels where they part."""
        panels = [panel for item in self.items for panel in item.panels(room, zoom)]
        joined = lined_up(panels, down=self.down)
        return [joined] if zoom > LAST_RESORT and fits((joined.width, joined.height), room) else panels


def like_views(views: Sequence[View]) -> Together:
    """An item that keeps views side by side, at one scale."""
    return Together([ViewSeries(views)])
