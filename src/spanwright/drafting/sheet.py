"""Numbered sheets, with their title blocks filled and their references resolved."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from string import ascii_uppercase

import numpy as np

from spanwright.drafting import lettering
from spanwright.drafting.hatching import hatch_lines
from spanwright.drafting.ink import Ink, Insert, Text
from spanwright.drafting.item import Item, Room
from spanwright.drafting.kit import Kit
from spanwright.drafting.packing import PlacedPanel, pack

_STAMP_HEIGHT = 0.17  # of the lettering of a stamp such as NOT FOR CONSTRUCTION, in inches
_TIGHTEST = 0.6  # the most that a title block's lettering is narrowed before it is cut short. Drafting choice
_LETTERS = [letter for letter in ascii_uppercase if letter not in "IOQ"]  # for sections; I, O and Q are too like digits


@dataclass(frozen=True, eq=False)
class Topic:
    """What one sheet is about. It runs on to further sheets where it must."""

    title: str
    items: Sequence[Item]
    kind: str = ""  # by which a standard orders and renames it: "abutment", "girders"
    key: str = ""


@dataclass(frozen=True, eq=False)
class Sheet:
    """One finished, numbered sheet of the plans."""

    number: int
    title: str
    kit: Kit
    panels: tuple[PlacedPanel, ...]  # each with its ink in the panel's own coordinates, and its place on the sheet
    frame: Ink  # the title block and any stamp

    @cached_property
    def ink(self) -> Ink:
        """Everything on the sheet as lines, dots, fills and lettering, for a plotter."""
        ink = self.frame.flat()
        for placed in self.panels:
            panel_ink = placed.panel.ink.flat()
            for hatch in panel_ink.hatches:
                panel_ink.stroke(hatch_lines(hatch.region, self.kit.hatches[hatch.pattern]), "hatch")
            panel_ink.hatches = []
            ink.add(panel_ink.moved(placed.x, placed.y))
        return ink


@dataclass(frozen=True, eq=False)
class Packed:
    """A topic that has been drawn, and laid out on sheets that have no numbers yet."""

    title: str
    kind: str
    key: str
    pages: list[list[PlacedPanel]]


def room_on(kit: Kit, stamp: str) -> Room:
    """The space for panels on a sheet: the border's drawing area, less a band for any stamp."""
    x0, y0, x1, y1 = kit.area
    return Room(kit, x1 - x0, y1 - y0 - (2 * _STAMP_HEIGHT if stamp else 0))


def packed(topic: Topic, room: Room) -> Packed:
    """Draws a topic, and lays it out on sheets."""
    return Packed(topic.title, topic.kind, topic.key, pack(topic.items, room))


def sheet_titles(topics: Sequence[Packed]) -> list[str]:
    """The title of every sheet in order, with "(1 OF 2)" where a topic takes several."""
    return [
        f"{topic.title} ({number} OF {len(topic.pages)})" if len(topic.pages) > 1 else topic.title
        for topic in topics
        for number in range(1, len(topic.pages) + 1)
    ]


def bind(topics: Sequence[Packed], kit: Kit, fields: Mapping[str, str], stamp: str = "") -> list[Sheet]:
    """Numbers the sheets of all the topics, and fills in their title blocks and cross references.

    `fields` fills the title block's attributes by tag; SHEET_TITLE, SHEET and SHEETS are added to it.
    """
    pages = [page for topic in topics for page in topic.pages]
    lookup = _references(topics)
    sheets = []
    for number, (title, page) in enumerate(zip(sheet_titles(topics), pages, strict=True), 1):
        values = {**fields, "SHEET_TITLE": title, "SHEET": str(number), "SHEETS": str(len(pages))}
        frame = Ink(inserts=[_title_block(kit, values)])
        if stamp:
            x0, _, x1, y1 = kit.area
            frame.texts.append(
                Text((x0 + x1) / 2, y1 - _STAMP_HEIGHT, stamp, _STAMP_HEIGHT, 0.5, layer="title", bold=True)
            )
        panels = [
            PlacedPanel(replace(old.panel, ink=_final(old.panel.ink, lookup)), old.x + kit.area[0], old.y + kit.area[1])
            for old in page
        ]
        sheets.append(Sheet(number, lettering.lettered(title), kit, tuple(panels), frame))
    return sheets


def _references(topics: Sequence[Packed]) -> Callable[[str, str], str]:
    """A function that gives the sheet number or the section letter for a key. Letters start from A in each topic."""
    numbers: dict[str, int] = {}
    owners: dict[str, int] = {}
    letters: dict[str, str] = {}
    pages = [(index, topic, page) for index, topic in enumerate(topics) for page in topic.pages]
    for number, (index, topic, page) in enumerate(pages, 1):
        for key in (topic.key, *(key for placed in page for key in placed.panel.keys)):
            numbers.setdefault(key, number)
            owners.setdefault(key, index)

    def lookup(kind: str, key: str) -> str:
        if key not in numbers:
            return "??"
        if kind == "L" and key not in letters:
            letters[key] = _LETTERS[sum(owners[other] == owners[key] for other in letters) % len(_LETTERS)]
        return letters[key] if kind == "L" else str(numbers[key])

    return lookup


def _final(ink: Ink, lookup: Callable[[str, str], str]) -> Ink:
    """The ink with its cross references filled in, and its lettering in capitals."""

    def finished(text: str) -> str:
        return lettering.lettered(lettering.with_fields_filled(text, lookup) if "\ue000" in text else text)

    def final(text: Text) -> Text:
        return text if (new := finished(text.text)) == text.text else replace(text, text=new)

    return replace(
        ink,
        texts=[final(text) for text in ink.texts],
        inserts=[replace(old, attributes={k: final(v) for k, v in old.attributes.items()}) for old in ink.inserts],
        dimensions=[
            replace(old, text="\n".join(map(finished, old.text.split("\n"))), ink=_final(old.ink, lookup))
            for old in ink.dimensions
        ],
    )


def _title_block(kit: Kit, values: Mapping[str, str]) -> Insert:
    """The border, with each value fitted into the attribute of its tag."""
    lines = kit.border.ink.lines()
    attributes = {
        tag: _fitted(replace(place, text=lettering.lettered(values[tag])), lines)
        for tag, place in kit.border.fields.items()
        if values.get(tag, "").strip()
    }
    return Insert(kit.border, 0.0, 0.0, attributes=attributes, layer="border")


def _fitted(text: Text, border: np.ndarray) -> Text:
    """The text narrowed, made smaller and at last cut short, so as to stay between the title block's nearest rules."""
    middle = text.y + text.height / 2
    upright = border[(border[..., 1].min(axis=1) < middle) & (border[..., 1].max(axis=1) > middle), 0, 0] - text.x
    sides = ((-upright[upright < 0], text.align), (upright[upright > 0], 1 - text.align))
    max_width = min(((gaps.min() - 0.04) / part for gaps, part in sides if part and len(gaps)), default=np.inf)
    if text.angle_deg or text.width <= max_width:
        return text
    height = max(min(text.height, lettering.NOTE), text.height * min(1.0, max_width / text.width / 0.8))
    text = replace(text, height=height)
    while len(text.text) > 4 and text.width * _TIGHTEST > max_width:
        text = replace(text, text=f"{text.text.removesuffix('...')[:-1]}...")
    return replace(text, squeeze=text.squeeze * min(1.0, max_width / text.width))
