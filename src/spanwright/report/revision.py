"""What differs between two issues of a bridge."""

import csv
import hashlib
import io
import json
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

from spanwright.design.syntax import read_toml
from spanwright.design.text import read_text
from spanwright.errors import refusal
from spanwright.report.inputs import flattened
from spanwright.report.summary import member_kind

if TYPE_CHECKING:
    from spanwright.drafting.sheet import Sheet

Rows = list[tuple[str, ...]]
_OF_THE_ISSUE = re.compile("DATE|REV|SHEET")  # title block fields that change with no change to the drawing
_MIN_CHANGE = 0.005  # in a ratio


def sheet_record(sheet: "Sheet") -> dict[str, Any]:
    """A sheet's number and title, and a digest of what it shows, leaving out its date and revision table."""
    digest = hashlib.sha256()
    fields = [
        (tag, text.text)
        for insert in sheet.frame.inserts
        for tag, text in insert.attributes.items()
        if not _OF_THE_ISSUE.search(tag)
    ]
    digest.update(repr((fields, [text.text for text in sheet.frame.texts])).encode())
    for placed in sheet.panels:
        ink = placed.panel.ink.flat()
        digest.update(repr([text.text for text in ink.texts]).encode())
        for points in (ink.lines(), *(centres for _, centres, _ in ink.dots)):
            digest.update((points * 1000 + 0.123).round().astype("<i8").tobytes())  # off the ties of round numbers
    return {"number": sheet.number, "title": sheet.title, "digest": digest.hexdigest()[:16]}


@dataclass(frozen=True, kw_only=True)
class Issue:
    """What is compared of one build."""

    stated: Mapping[str, str] | None  # the design file's own values, where it is at hand
    resolved: Mapping[str, str]
    checks: Sequence[Mapping[str, Any]]
    bars: Mapping[tuple[str, str], str]  # by unit and mark
    quantities: Mapping[tuple[str, str, str], str]  # by item, description and unit
    cost: float
    unpriced: Sequence[str]
    sheets: Mapping[str, Mapping[str, Any]]  # by title


def _inputs(tables: Mapping[str, Any]) -> dict[str, str]:
    """The text of each value of a design by its dotted key, without the list of defaults to confirm."""
    return dict(flattened({key: value for key, value in tables.items() if key != "to_confirm"}))


def read_issue(folder: Path, facts: Mapping[str, Any], stated: Mapping[str, Any] | None = None) -> Issue:
    """Reads from a build folder what is needed to compare it with another.

    `facts` are the cost and the sheets, as the folder's manifest records them.
    """

    def rows(name: str) -> Iterator[dict[str, str]]:
        return csv.DictReader(io.StringIO(read_text(folder / name, limit_mb=200)))

    try:
        return Issue(
            stated=None if stated is None else _inputs(stated),
            resolved=_inputs(read_toml(folder / "resolved.toml")),
            checks=json.loads(read_text(folder / "results.json", limit_mb=200))["checks"],
            bars={(row["unit"], row["mark"]): _bar(row) for row in rows("bars.csv")},
            quantities={(q["item"], q["description"], q["unit"]): q["total"] for q in rows("quantities.csv")},
            cost=facts["cost"],
            unpriced=facts["unpriced"],
            sheets={sheet["title"]: sheet for sheet in facts["sheets"]},
        )
    except (KeyError, ValueError, TypeError):
        raise refusal("", "The tables here are not as Spanwright wrote them.", "Build it again.", folder) from None


def _bar(row: Mapping[str, str]) -> str:
    length = f"{row['length_in']} in" if "length_in" in row else f"{row['length_mm']} mm"
    return f"{row['count']} of #{row['size'].lstrip('#')} x {length}, {row['shape']}"


def _changed(old: Mapping[Any, str], new: Mapping[Any, str]) -> list[tuple[Any, str, str]]:
    """The key, old text and new text of each entry that differs. A missing one reads "-"."""
    return [(key, old.get(key, "-"), new.get(key, "-")) for key in {**old, **new} if old.get(key) != new.get(key)]


def _value_changes(old: Mapping[str, str], new: Mapping[str, str]) -> Rows:
    """The values that differ. A table that only one side has in a list takes one row, as added or removed."""

    def tables(key: str) -> list[str]:
        return [key[: found.end() - 1] for found in re.finditer(r"\]\.", key)]

    before, after = ({table for key in side for table in tables(key)} for side in (old, new))
    rows: Rows = []
    for key, *values in _changed(old, new):
        table = next((table for table in tables(key) if (table in before) != (table in after)), None)
        rows.append(
            (key, *values) if table is None else (table, "-", "added") if table in after else (table, "removed", "-")
        )
    return list(dict.fromkeys(rows))


def input_changes(old: Issue, new: Issue) -> tuple[Rows, Rows]:
    """The changes to what the engineer stated, and the changes to what was designed.

    A build folder does not tell the two apart, so with one on either side every change is in the first list.
    """
    resolved: Rows = _value_changes(old.resolved, new.resolved)
    if old.stated is None or new.stated is None:
        return resolved, []
    stated: Rows = list(_changed(old.stated, new.stated))
    return stated, [row for row in resolved if row[0] not in {key for key, *_ in stated}]


def _governing(issue: Issue) -> dict[tuple[str, str], Mapping[str, Any]]:
    """The worst check of each name in each kind of member."""
    worst: dict[tuple[str, str], Mapping[str, Any]] = {}
    for check in issue.checks:
        key = (member_kind(check["member"]), check["name"])
        worst[key] = max(worst.get(key, check), check, key=lambda check: (not check["ok"], check["ratio"]))
    return worst


def check_changes(old: Issue, new: Issue) -> Rows:
    """Governing checks whose ratio moves. Limits on size and spacing count only where they fail."""

    def text(check: Mapping[str, Any] | None) -> str:
        return f"{check['ratio']:.3f}{'' if check['ok'] else ' FAILS'}" if check else "-"

    before, after, rows = _governing(old), _governing(new), Rows()
    for key, check in (before | after).items():
        a, b = before.get(key), after.get(key)
        is_same = a and b and a["ok"] == b["ok"] and abs(a["ratio"] - b["ratio"]) < _MIN_CHANGE
        if not is_same and any(c and not (c["detailing"] and c["ok"]) for c in (a, b)):
            rows.append((check["member"], check["name"], text(a), text(b)))
    return rows


def bar_changes(old: Issue, new: Issue) -> Rows:
    """The bar marks that are added, dropped or changed: unit, mark, old and new."""
    return [(*key, before, after) for key, before, after in _changed(old.bars, new.bars)]


def quantity_changes(old: Issue, new: Issue) -> Rows:
    """The pay items whose totals differ, with the old total, the new one and the difference."""

    def amount(text: str) -> float:
        return float(text) if re.fullmatch(r"\d+\.?\d*", text) else 0.0

    changes = _changed(old.quantities, new.quantities)
    return [(*key, a, b, f"{round(amount(b) - amount(a), 3):+,.10g}") for key, a, b in changes]


def sheet_changes(old: Issue, new: Issue) -> Rows:
    """The sheets that are new, changed, renumbered or withdrawn: number, title and reason."""
    rows = Rows()
    for title, sheet in new.sheets.items():
        before = old.sheets.get(title)
        if before is None:
            rows.append((str(sheet["number"]), title, "new"))
        elif before != sheet:
            what = ["changed"] if before["digest"] != sheet["digest"] else []
            if before["number"] != sheet["number"]:
                what.append(f"was sheet {before['number']}")
            rows.append((str(sheet["number"]), title, ", ".join(what)))
    gone = [sheet for title, sheet in old.sheets.items() if title not in new.sheets]
    return rows + [("-", sheet["title"], f"withdrawn, was sheet {sheet['number']}") for sheet in gone]
