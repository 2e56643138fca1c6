"""The review page: one HTML file that opens from disk, with the model, sheets, checks, quantities and cost."""

import json
from base64 import b64encode
from hashlib import sha256
from html import escape
from pathlib import Path
from string import Template
from typing import Any

from spanwright.calc.results import Calculation
from spanwright.drafting.svg import sheet_svg
from spanwright.model.structure import Structure
from spanwright.plans.plan_set import PlanSet
from spanwright.report.figures import comparison, ratio
from spanwright.report.review_scene import packed, scene
from spanwright.report.summary import ABOUT_DEFAULTS, DEFAULT_HEADS, all_pass, default_rows
from spanwright.takeoff.estimate import CostEstimate, CostLine
from spanwright.takeoff.tables import Takeoff

_PAGE = Path(__file__).with_name("review_page")
_SCRIPTS = ("scene.js", "camera.js", "viewer.js", "dom.js", "model.js", "page.js")
_FILES = (
    ("Plans", "-plans.pdf"),
    ("Calculations", "-calculations.pdf"),
    ("Workbook", "-quantities.xlsx"),
    ("IFC", ".ifc"),
)

Block = dict[str, Any]


def write_review(
    calculation: Calculation,
    structure: Structure,
    takeoff: Takeoff,
    estimate: CostEstimate,
    plan_set: PlanSet,
    path: Path,
    *,
    stem: str | None = None,
    scene_3d: dict[str, Any] | None = None,
) -> None:
    """Writes the review page. `scene_3d` is the structure's `scene`, where that has been made already.

    With the `stem` of their names, the page links to the build's other files.
    """
    project = structure.design.project
    data = {
        "format": 1,
        "structure": project.structure,
        "files": [(label, stem + ending) for label, ending in _FILES] if stem else [],
        "scene": scene_3d or scene(structure, takeoff),
        "sheets": [
            {"number": sheet.number, "title": sheet.title, "svg": packed(sheet_svg(sheet).encode())}
            for sheet in plan_set.sheets
        ],
        "checks": _checks(calculation),
        "quantities": [*_cost(structure, estimate), _by_part(structure, takeoff)],
        "confirm": _to_confirm(calculation, plan_set),
    }
    script = "\n".join(_text(name) for name in _SCRIPTS)
    count, failed = len(calculation.checks), len(calculation.failed)
    page = Template(_text("page.html")).substitute(
        structure=escape(project.structure),
        noun=structure.noun,
        title=escape(project.title),
        description=escape(f"{calculation.description} · {project.date or ''}".rstrip(" ·")),
        verdict=f"{failed:,} of {count:,} checks fail: not for construction" if failed else all_pass(calculation),
        verdict_class="fail" if failed else "pass",
        style=_text("page.css"),
        script=script,
        script_hash=b64encode(sha256(script.encode()).digest()).decode(),
        data=json.dumps(data, separators=(",", ":"), allow_nan=False).replace("<", "\\u003c"),
    )
    path.write_bytes(page.encode())


def _text(name: str) -> str:
    return (_PAGE / name).read_text(encoding="utf-8")


def _checks(calculation: Calculation) -> list[dict[str, Any]]:
    """Every check as the page lists it: failures first, then from the highest ratio down."""
    rows = [
        {
            "member": check.member,
            "name": check.name,
            "clause": check.clause,
            "location": check.location,
            "ratio": round(check.ratio, 4),
            "shown": ratio(check),
            "ok": check.ok,
            "detailing": bool(check.detailing),
            "figures": comparison(check, calculation.design.notation),
            "formula": check.formula,
            "working": check.working,
            "remedy": "" if check.ok else check.remedy,
        }
        for check in calculation.checks
    ]
    return sorted(rows, key=lambda row: (not row["ok"], row["ratio"]), reverse=True)


def _cost(structure: Structure, estimate: CostEstimate) -> list[Block]:
    """The page's block for the cost estimate."""
    notation, unpriced = structure.design.notation, len(estimate.unpriced)
    figures = [
        ("Priced items", f"${estimate.subtotal:,.0f}"),
        (f"Contingency, {100 * estimate.contingency_rate:g}%", f"${estimate.contingency:,.0f}"),
        ("Estimate", f"${estimate.total:,.0f}"),
        (
            f"For each square {'metre' if notation.si else 'foot'} of {structure.priced_surface}",
            f"${estimate.total / notation.value(estimate.deck_area_ft2, 'ft2'):,.0f}",
        ),
        *([("Unpriced items, not in these sums", str(unpriced))] if unpriced else []),
    ]
    columns = ["Item", "Description", "Quantity", "Unit", "Unit price", "Amount", "Price from"]
    escalated = (
        f"Dated prices are escalated by a factor of {estimate.escalation:g}." if estimate.escalation != 1 else ""
    )
    rows = [_cost_row(line) for line in estimate.lines]
    return [{"figures": figures, "text": escalated, "columns": columns, "rows": rows, "numbers": [2, 4, 5]}]


def _cost_row(line: CostLine) -> list[str]:
    item = line.quantity.item
    money = [f"${dollars:,.2f}" if dollars is not None else "" for dollars in (line.unit_price, line.amount)]
    return [item.number, item.description, f"{line.quantity.total:,.12g}", item.unit, *money, line.basis]


def _by_part(structure: Structure, takeoff: Takeoff) -> Block:
    """The page's table of each pay item's quantity in each part."""
    rows = [
        [
            f"{quantity.item.number} {quantity.item.description}",
            quantity.item.unit,
            *(
                f"{quantity.by_part[part.key]:,.{quantity.decimals}f}" if quantity.by_part.get(part.key) else ""
                for part in structure.parts
            ),
            f"{quantity.total:,.12g}",
        ]
        for quantity in takeoff.quantities
    ]
    columns = ["Item", "Unit", *(part.name for part in structure.parts), "Total"]
    return {"heading": "By part", "columns": columns, "rows": rows, "numbers": list(range(2, len(columns)))}


def _to_confirm(calculation: Calculation, plan_set: PlanSet) -> list[Block]:
    """The page's blocks of warnings, assumptions, what is not checked, and defaults to confirm."""
    blocks: list[Block] = [
        {"heading": "Review", "text": "The engineer of record must review this design, and seal it."}
    ]
    for heading, lines in (
        ("Warnings", calculation.findings.warnings),
        ("Sheets to look at", plan_set.warnings),
        ("Not checked", calculation.findings.not_checked),
        ("Assumptions", calculation.findings.assumptions),
    ):
        if lines:
            blocks.append({"heading": heading, "list": lines})
    if rules := calculation.to_confirm:
        defaults = {
            "heading": f"Defaults to confirm ({len(rules)})",
            "text": ABOUT_DEFAULTS,
            "columns": list(DEFAULT_HEADS),
            "rows": default_rows(calculation),
        }
        blocks.append(defaults)
    return blocks
