"""Writes the files of a build, in the order in which they depend on each other."""

from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any, cast

from spanwright.api.folder import file_stem
from spanwright.api.options import Options
from spanwright.calc.results import Calculation
from spanwright.crew import Crew
from spanwright.design.write import design_text
from spanwright.plugins import installed
from spanwright.report.results import results_json
from spanwright.report.revision import sheet_record

if TYPE_CHECKING:
    from spanwright.model.bridge import Bridge
    from spanwright.takeoff.tables import Takeoff

_RESOLVED = "# The design with every default and designed value stated. Building this file gives the same set.\n"


@dataclass(frozen=True, kw_only=True)
class Written:
    cost: float | None = None
    unpriced: tuple[str, ...] = ()
    sheets: tuple[dict[str, Any], ...] = ()  # as `diff` compares them
    warnings: tuple[str, ...] = ()


def write_outputs(calculation: Calculation, staged: Path, crew: Crew, *, folder: Path, options: Options) -> Written:
    """Writes into `staged` the files that are bound for `folder`."""
    stem, written = file_stem(calculation.design.project.structure), Written()
    if calculation.ok or options.draft:
        written = _write_set(calculation, staged, stem, crew, options)
        (staged / "resolved.toml").write_bytes((_RESOLVED + design_text(calculation.design, folder=folder)).encode())
    else:
        _write_calculations(calculation, staged, stem)
    return written


def _write_calculations(calculation: Calculation, staged: Path, stem: str) -> None:
    from spanwright.report.calculations import write_calculations

    (staged / "results.json").write_bytes(results_json(calculation).encode())
    write_calculations(calculation, staged / f"{stem}-calculations.pdf")


def _write_model(bridge: "Bridge", takeoff: "Takeoff", path: Path, bars: bool) -> None:
    from spanwright.ifc.write import write_ifc

    write_ifc(bridge, takeoff, path, bars=bars)


def _write_set(calculation: Calculation, staged: Path, stem: str, crew: Crew, options: Options) -> Written:
    """Each stage is imported as it is reached, so that the crew has work in the meantime."""
    from spanwright.detail.structures import model_structure
    from spanwright.takeoff.estimate import estimate_cost
    from spanwright.takeoff.structure import take_off

    bridge = cast("Bridge", model_structure(calculation))
    takeoff = take_off(bridge)
    estimate = estimate_cost(bridge, takeoff, options.prices)
    crew.share(bridge, takeoff)
    tasks = [crew.start(_write_model, bridge, takeoff, staged / f"{stem}.ifc", options.bars)]

    from spanwright.drafting.dxf import write_dxf
    from spanwright.drafting.pdf import write_pdf
    from spanwright.plans.plan_set import draw_plans
    from spanwright.report.review import write_review
    from spanwright.report.tables import write_tables
    from spanwright.report.workbook import write_workbook

    plan_set = draw_plans(bridge, takeoff, draft=options.draft, crew=crew)
    (staged / "sheets").mkdir()
    tasks.append(crew.start(_write_calculations, calculation, staged, stem))
    tasks += [crew.start(write_dxf, sheet, staged / "sheets" / name) for name, sheet in plan_set.files().items()]
    write_pdf(plan_set.sheets, staged / f"{stem}-plans.pdf", plan_set.title)
    write_tables(bridge, takeoff, staged)
    write_workbook(bridge, takeoff, estimate, staged / f"{stem}-quantities.xlsx")
    write_review(calculation, bridge, takeoff, estimate, plan_set, staged / "index.html", stem=stem)
    sheets, warnings = tuple(map(sheet_record, plan_set.sheets)), plan_set.warnings
    for task in tasks:
        task.result()
    for export in installed("spanwright.exporters"):
        export(bridge, takeoff, staged)
    return Written(cost=estimate.total, unpriced=tuple(estimate.unpriced), sheets=sheets, warnings=warnings)
