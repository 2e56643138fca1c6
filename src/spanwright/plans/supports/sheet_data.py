"""The support that a topic draws, and views placed by its own coordinates."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from spanwright.calc.supports.result import Substructure
from spanwright.detail.supports.cap import top_at
from spanwright.detail.supports.detailer import SupportDetailer
from spanwright.drafting.view import Side
from spanwright.geometry.frame import Array, Frame
from spanwright.geometry.sweep import with_crown
from spanwright.model.elements import Element, Kind
from spanwright.model.piles import Pile
from spanwright.model.reinforcement import BarSet
from spanwright.model.structure import Part
from spanwright.plans.common.job import PlanJob
from spanwright.plans.common.model_view import ModelView
from spanwright.units.rounding import round_to


@dataclass(frozen=True, eq=False)
class SupportSheetData:
    job: PlanJob
    part: Part
    others: Sequence["SupportSheetData"] = ()  # piers that are built from the same views, with a table of differences

    @property
    def shared(self) -> bool:
        return bool(self.others)

    @cached_property
    def sizes_ft(self) -> dict[str, float]:
        """What may differ between piers that share views."""
        sizes = {"Cap width": self.shapes.cap.width_ft, "Cap depth": self.shapes.cap.depth_ft}
        for column in self.shapes.columns[:1]:
            sizes |= {"Column length": column.z_ft[1] - column.z_ft[0], "Column size": column.size_ft[1]}
        for footing in self.shapes.footings[:1]:
            extents = {"length": footing.x_ft, "width": footing.y_ft, "depth": footing.z_ft}
            sizes |= {f"Footing {name}": high - low for name, (low, high) in extents.items()}
        return sizes

    @cached_property
    def letters(self) -> dict[str, str]:
        """A letter for each size that does differ."""
        printed = self.job.notation.length
        varying = [
            name
            for name, size in self.sizes_ft.items()
            if any(printed(other.sizes_ft[name]) != printed(size) for other in self.others)
        ]
        return dict(zip(varying, "HJKLMNP", strict=False))

    def size(self, name: str, text: str = "{}", *, half: bool = False) -> str:
        """The text of a dimension, with its letter for the measure where that differs between piers."""
        return text.replace("{}", self.letters[name] + "/2" * half) if name in self.letters else text

    @cached_property
    def site(self) -> SupportDetailer:
        assert self.part.support is not None
        return SupportDetailer(self.job.bridge.whole_calculation, self.part.support)

    @property
    def shapes(self) -> Substructure:
        return self.site.result

    @property
    def is_abutment(self) -> bool:
        return self.part.role == "abutment"

    @property
    def has_wing_joints(self) -> bool:
        """With no backwall, the wings stand against the superstructure."""
        return bool(self.shapes.wings) and not self.shapes.backwall

    @cached_property
    def facing(self) -> Frame:
        """The plan, turned so that an abutment's front is toward the foot of the sheet."""
        return self.part.frame.turned("-x", "-y") if self.part.support == 0 else self.part.frame

    @property
    def looking(self) -> str:
        return "Looking back-station" if self.part.support == 0 else "Looking up-station"

    @property
    def axis_name(self) -> str:
        return "C/L brg." if self.is_abutment else "C/L bent" if "bent" in self.part.name.lower() else "C/L pier"

    @property
    def top_points(self) -> dict[str, tuple[float, float]]:
        """x and the elevation at each end and at any crown, of a cap whose top follows a slab."""
        layout, frame, (left, right) = self.job.layout, self.part.frame, self.shapes.cap.x_ft
        crown = [frame.local(layout.point_on(frame, at))[0] for at in with_crown(layout, *layout.edges_ft)[1:-1]]
        places = {"left end": left, **dict(zip(["crown"], crown, strict=False)), "right end": right}
        return {name: (x, float(top_at(self.site, x, 0.0))) for name, x in places.items()}

    @cached_property
    def elements(self) -> list[Element]:
        return self.job.bridge.find(part=self.part.key)

    def find(self, *kinds: Kind) -> list[Element]:
        return [element for element in self.elements if element.kind in kinds]

    @property
    def cap(self) -> Element:
        return self.find(Kind.CAP, Kind.ABUTMENT)[0]

    @property
    def cap_name(self) -> str:
        return self.cap.key.rpartition("/")[2]

    @cached_property
    def piles(self) -> list[Pile]:
        return [pile for pile in self.job.bridge.piles if pile.element.part == self.part.key]

    @property
    def pile_word(self) -> str:
        return "shaft" if self.find(Kind.SHAFT) else "pile"

    def bars(self, *hosts: Element, only: Sequence[str] = ("",), but: Sequence[str] = ()) -> list[BarSet]:
        """Bars in these elements, chosen by how their own part of the key begins."""
        named = [(bars.key.rpartition("/")[2], bars) for bars in self.job.bridge.bars_in(*hosts)]
        return [bars for name, bars in named if name.startswith(tuple(only)) and not name.startswith(tuple(but))]

    def key(self, name: str) -> str:
        return f"{self.part.key}/view/{name}"


class UnitView(ModelView):
    def __init__(self, unit: SupportSheetData, title: str, frame: Frame, **options: Any) -> None:
        if unit.shared:
            options["subtitle"] = ", ".join(filter(None, (f"{unit.part.name} shown", options.get("subtitle"))))
        super().__init__(unit.job, title, frame, **options)
        self.unit = unit

    def at(self, x: ArrayLike = 0.0, y: ArrayLike = 0.0, z: ArrayLike = 0.0) -> Array:
        """Where points given in the support's frame fall in the view."""
        return self.xy(self.unit.part.frame.at(x, y, z))

    def level(self, anchors: ArrayLike, elevation_ft: float, name: str, toward: Side | None = None) -> None:
        """An elevation, which on a shared sheet is left to the table."""
        if self.unit.shared:
            self.label(anchors, f"{name} EL., see table", toward)
        else:
            self.elevation(anchors, elevation_ft, name, toward)

    def parts_and_whole(self, points: ArrayLike, side: Side, text: str = "{}") -> None:
        """A level chain, then its overall length, which is printed as the sum of the parts as they are printed."""
        path = np.asarray(points, float)
        path, step = path[path[:, 0].argsort()], 1 / 304.8 if self.notation.si else 1 / 96
        whole = sum(round_to(part, step) for part in np.diff(path[:, 0]).tolist())
        self.dimension(path, side, group=False)
        self.dimension(path[[0, -1]], side, text.replace("{}", self.notation.length(whole)))

    def piles_in_front(self, piles: Sequence[Pile]) -> list[Element]:
        """Of piles that stand one behind another, the nearest. Each gets a break line at the foot of the window."""
        nearest: dict[tuple[float, ...], Pile] = {}
        for pile in sorted(piles, key=lambda pile: float(self.frame.local(pile.head)[2])):
            nearest[tuple(self.xy([pile.head, pile.tip])[:, 0].round(1))] = pile
        data, foot = self.unit.shapes.pile_data, self.window[1]
        for pile in nearest.values():
            tip, head = self.xy([pile.tip, pile.head])
            x = float(np.interp(foot, (tip[1], head[1]), (tip[0], head[0])))
            if data and tip[1] < foot and self.window[0] < x < self.window[2]:
                self.break_line((x - data.section.width_in / 24, foot), (x + data.section.width_in / 24, foot))
        return [pile.element for pile in nearest.values()]


def stirrup_loops(unit: SupportSheetData) -> int:
    """How many stirrups stand side by side across the cap."""
    sets = [bars for bars in unit.bars(unit.cap, only=("stirrups",)) if bars.spacing_in]
    return len({round(y, 2) for bars in sets for y in unit.part.frame.local(bars.paths)[..., 1].min(axis=1).tolist()})


def batter_text(pile: Pile) -> str:
    """As run to rise; empty for a plumb pile."""
    slope = float(np.hypot(*pile.result.batter))
    return f"1:{round(1 / slope, 1):g}" if slope else ""
