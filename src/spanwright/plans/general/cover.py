"""The general plan: the first sheet."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from spanwright.drafting.ink import Panel
from spanwright.drafting.item import Item, Room
from spanwright.drafting.packing import GAP, on_one_sheet
from spanwright.drafting.paperwork import Space, Unscaled
from spanwright.drafting.scaling import Fitted
from spanwright.drafting.sheet import Topic
from spanwright.drafting.table import Table
from spanwright.drafting.together import lined_up
from spanwright.drafting.view import View
from spanwright.plans.common.job import PlanJob
from spanwright.plans.general.data import DATA_WIDTH, data_blocks
from spanwright.plans.general.site_elevation import annotated_elevation
from spanwright.plans.general.site_plan import annotated_plan

_COLUMN_WIDTHS = (DATA_WIDTH + 0.25, 4.2, 4.6, 5.0, 6.0)  # inches, at the right of the sheet
_BAND_HEIGHTS = (1.9, 2.3, 2.7, 3.2, 3.8)  # along its foot
_SEAL = 1.5  # inches square


@dataclass(frozen=True, eq=False)
class Cover:
    """The views and the data of the first sheet of any structure."""

    views: View
    data: Sequence[Item]

    def topic(self, titles: Sequence[str]) -> Topic:
        """The sheet, with a list of drawings. `titles` has the title of the topic on each sheet of the set."""
        layout = _Layout(self.views.fitted, self.data, _list_of_drawings(titles))
        return Topic("General plan", [layout], kind="general-plan", key="general-plan")


def general_plan(job: PlanJob) -> Cover:
    """The general plan of a bridge: its plan over its elevation, and its data."""
    return Cover(annotated_plan(job, (1.0, 1.0)).above(annotated_elevation(job)), data_blocks(job))


@dataclass(eq=False)
class _Layout(Unscaled):
    """The data stand in a column at the right, or in a band along the foot where that lets the views be larger.

    The views are spread over the rest. Those of a long bridge run on to further sheets.
    """

    views: Fitted
    data: Sequence[Item]
    drawings: Table

    def lay_out(self, room: Room) -> list[Panel]:
        data = [panel for item in self.data for panel in item.panels(room, 1.0)]
        seal = Space("Engineer's seal", _SEAL, _SEAL).lay_out(room)
        lists = [self.drawings.folded(columns).lay_out(room) for columns in (1, 2, 3)]
        choices = [[*data, lined_up([*folded, *seal], down=down)] for down in (False, True) for folded in lists]
        rooms: dict[Room, tuple[Panel, bool]] = {}  # what is left for the views: the data, and whether as a band
        if column := next(_blocks(choices, room, band=False), None):
            rooms[replace(room, width=room.width - column.width - GAP)] = column, False
        if foot := next(_blocks(choices, room, band=True), None):
            rooms[replace(room, height=room.height - foot.height - GAP)] = foot, True
        loose = [*data, *lists[1], *seal]
        if not rooms:
            return [*loose, *self.views.panels(room, 1.0)]

        def best() -> Room:
            return min(rooms, key=lambda left: (len(self.views.sizes(left, 1.0)), self.views.feet_per_inch(left, 1.0)))

        self.views.panels(best(), 1.0)  # once it is drawn, its size is known and may change the choice
        rest = best()
        (first, *others), (block, band) = self.views.panels(rest, 1.0), rooms[rest]
        if not (views := on_one_sheet([self.views.opened(first, rest.height)], rest)):
            return [*loose, first, *others]
        return [lined_up([views, block], down=band), *(self.views.opened(other, room.height) for other in others)]


def _blocks(choices: Sequence[Sequence[Panel]], room: Room, *, band: bool) -> Iterator[Panel]:
    """The bands or the columns that hold any one of these sets of panels, from the narrowest."""
    for size in _BAND_HEIGHTS if band else _COLUMN_WIDTHS:
        part = replace(room, height=size) if band else replace(room, width=size)
        yield from filter(None, (on_one_sheet(panels, part) for panels in choices))


def _list_of_drawings(titles: Sequence[str]) -> Table:
    """The table of sheet numbers and titles. The sheets of one topic share a line."""
    numbers: dict[str, list[int]] = {}
    for number, title in enumerate(titles, 1):
        numbers.setdefault(title, []).append(number)
    lines = [[f"{on[0]}-{on[-1]}" if len(on) > 1 else str(on[0]), title] for title, on in numbers.items()]
    return Table("List of drawings", ("Sheet", "Title"), lines, align="cl")
