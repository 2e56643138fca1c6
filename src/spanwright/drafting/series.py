"""Views of like things, which keep their order and share one scale."""

from collections.abc import Sequence

from spanwright.drafting.ink import Panel
from spanwright.drafting.item import Room, Size
from spanwright.drafting.view import View


class ViewSeries:
    """Views that are packed in order, at one scale.

    Each view has the largest of their shares, and all take the scale of the one that must be drawn smallest.
    """

    def __init__(self, views: Sequence[View]) -> None:
        self.share: Size = (max(view.share[0] for view in views), max(view.share[1] for view in views))
        for view in views:
            view.share = self.share
        self._fitted = [view.fitted for view in views]

    def _finest(self, room: Room, zoom: float) -> float:
        return max(fitted.feet_per_inch(room, zoom) for fitted in self._fitted)

    def sizes(self, room: Room, zoom: float) -> list[Size]:
        """The estimated size of each view's panels, at the common scale."""
        finest = self._finest(room, zoom)
        return [size for fitted in self._fitted for size in fitted.sizes(room, zoom, finest)]

    def panels(self, room: Room, zoom: float) -> list[Panel]:
        """Draws every view at the common scale, and again if their true sizes change that scale."""
        while True:
            finest = self._finest(room, zoom)
            panels = [panel for fitted in self._fitted for panel in fitted.panels(room, zoom, finest)]
            if self._finest(room, zoom) == finest:
                return panels
