"""`spanwright diff`."""

from collections.abc import Sequence
from dataclasses import asdict
from pathlib import Path
from tempfile import TemporaryDirectory

from spanwright.api.folder import read_manifest
from spanwright.api.options import Options
from spanwright.api.outputs import write_outputs
from spanwright.api.steps import blamed_on, check, load
from spanwright.cli.tables import plural, print_table
from spanwright.design.write import design_tables
from spanwright.errors import refusal
from spanwright.report import revision
from spanwright.report.revision import Issue, read_issue
from spanwright.workers import WorkerPool

_WIDEST = 60  # characters of a value


def print_diff(old_path: Path, new_path: Path, prices: Path | None) -> None:
    """Prints what differs between two issues of a bridge, each a design file or a build folder."""
    old, new = (_issue(path, prices) for path in (old_path, new_path))
    stated, designed = revision.input_changes(old, new)
    _section("Inputs", ("Key", "Old", "New"), stated)
    if old.stated is not None and new.stated is not None:
        _section("Designed values", ("Key", "Old", "New"), designed)
    _section("Governing checks", ("Member", "Check", "Old ratio", "New ratio"), revision.check_changes(old, new))
    _section("Bar marks", ("Unit", "Mark", "Old", "New"), revision.bar_changes(old, new))
    heads = ("Item", "Description", "Unit", "Old total", "New total", "Change")
    _section("Quantities", heads, revision.quantity_changes(old, new))
    sheets = revision.sheet_changes(old, new)
    _section("Sheets to reissue", ("Sheet", "Title", "Why"), sheets)

    change = round(new.cost) - round(old.cost)
    cost = f"${old.cost:,.0f} to ${new.cost:,.0f} ({'-' if change < 0 else '+'}${abs(change):,})"
    unpriced = {*old.unpriced, *new.unpriced}
    without = f", without {plural(len(unpriced), 'unpriced item')}" if unpriced else ""
    print(f"Cost: {cost if change else f'no change, ${new.cost:,.0f}'}{without}.")
    if failed := sum(not result["ok"] for result in new.checks):
        print(f"The new design fails {plural(failed, 'check')}.")


def _issue(path: Path, prices: Path | None) -> Issue:
    """Reads a build folder for comparison, or builds a design file in a temporary folder and reads that."""
    if path.is_dir():
        manifest = read_manifest(path)
        if not manifest.get("sheets"):
            raise refusal("", "This folder holds no set of plans.", "Name a build folder or a design file.", path)
        return read_issue(path, manifest)
    design = load(path)
    calculation = check(design)
    with TemporaryDirectory(prefix="spanwright-") as scratch, blamed_on(design):
        options = Options(draft=not calculation.ok, prices=prices, bars=False)
        written = write_outputs(calculation, Path(scratch), WorkerPool(), folder=path.parent, options=options)
        return read_issue(Path(scratch), asdict(written), design_tables(design))


def _section(title: str, heads: Sequence[str], rows: Sequence[Sequence[str]]) -> None:
    """Prints a title with its count of changes, and a table of them."""
    print(f"{title}: {plural(len(rows), 'change') if rows else 'no change'}")
    if rows:
        shown = [(*row[:-2], *_differing(row[-2], row[-1])) if heads[-1] == "New" else row for row in rows]
        print_table(heads, shown, numeric=("Old ratio", "New ratio", "Old total", "New total", "Change"))
    print()


def _differing(old: str, new: str) -> list[str]:
    """Two values, each cut to the part round their first difference if either is long."""
    first = next((at for at, (a, b) in enumerate(zip(old, new, strict=False)) if a != b), min(len(old), len(new)))
    start = max(0, first - _WIDEST // 2) if max(len(old), len(new)) > _WIDEST else 0
    end = start + _WIDEST
    return [("..." if start else "") + text[start:end] + ("..." if len(text) > end else "") for text in (old, new)]
