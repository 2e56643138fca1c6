"""Writes the files of a build, in the order in which they depend on each other."""

from concurrent.futures import Future
from dataclasses import dataclass, fields
from pathlib import Path
from typing import TYPE_CHECKING, Any

from spanwright.api.folder import file_stem
from spanwright.api.options import Options
from spanwright.calc.results import Calculation
from spanwright.design.write import design_text
from spanwright.plugins import installed
from spanwright.report.results import results_json
from spanwright.report.revision import sheet_record
from spanwright.workers import WorkerPool

if TYPE_CHECKING:
    from spanwright.drafting.sheet import Sheet
    from spanwright.model.structure import Structure
    from spanwright.takeoff.estimate import CostEstimate
    from spanwright.takeoff.tables import Takeoff

_RESOLVED = "# The design with every default and designed value stated. Building this file gives the same set.\n"


@dataclass(frozen=True, kw_only=True)
class Written:
    """What a build learns as it writes a set. All are empty where a failed check stopped it."""

    cost: float | None = None
    unpriced: tuple[str, ...] = ()
    sheets: tuple[dict[str, Any], ...] = ()  # as `diff` compares them
    warnings: tuple[str, ...] = ()


def write_outputs(
    calculation: Calculation, staged: Path, pool: WorkerPool, *, folder: Path, options: Options
) -> Written:
    """Writes into `staged` the files that are bound for `folder`."""
    stem, written = file_stem(calculation.design.project.structure), Written()
    # A worker is sent only what every kind of structure has, which is all that the report reads.
    reported = Calculation(**{field.name: getattr(calculation, field.name) for field in fields(Calculation)})
    report = pool.submit(_write_calculations, reported, staged, stem)
    if calculation.ok or options.draft:
        written = _write_set(calculation, staged, stem, pool, options, report)
        (staged / "resolved.toml").write_bytes((_RESOLVED + design_text(calculation.design, folder=folder)).encode())
    report.result()
    return written


def _write_calculations(calculation: Calculation, staged: Path, stem: str) -> None:
    from spanwright.report.calculations import write_calculations

    (staged / "results.json").write_bytes(results_json(calculation).encode())
    write_calculations(calculation, staged / f"{stem}-calculations.pdf")


def _write_ifc(structure: "Structure", takeoff: "Takeoff", path: Path, bars: bool) -> None:
    from spanwright.ifc.write import write_ifc

    write_ifc(structure, takeoff, path, bars=bars)


def _write_quantities(
    structure: "Structure", takeoff: "Takeoff", estimate: "CostEstimate", staged: Path, stem: str
) -> None:
    from spanwright.report.tables import write_tables
    from spanwright.report.workbook import write_workbook

    write_tables(structure, takeoff, staged)
    write_workbook(structure, takeoff, estimate, staged / f"{stem}-quantities.xlsx")


def _scene(structure: "Structure", takeoff: "Takeoff") -> dict[str, Any]:
    from spanwright.report.review_scene import scene

    return scene(structure, takeoff)


def _write_dxf(sheet: "Sheet", path: Path) -> None:
    from spanwright.drafting.dxf import write_dxf

    write_dxf(sheet, path)


def _write_set(
    calculation: Calculation, staged: Path, stem: str, pool: WorkerPool, options: Options, report: Future[None]
) -> Written:
    """Writes the model, the plans and the quantities. `report` is the writing of the calculations, already begun.

    The tasks are in the order that keeps every worker busy, and each stage is imported only as it is reached.
    """
    from spanwright.detail.structures import model_structure
    from spanwright.takeoff.estimate import estimate_cost
    from spanwright.takeoff.structure import take_off

    structure = model_structure(calculation)
    takeoff = take_off(structure)
    estimate = estimate_cost(structure, takeoff, options.prices)
    pool.share(structure)
    pool.share(takeoff)
    tasks = [report, pool.submit(_write_ifc, structure, takeoff, staged / f"{stem}.ifc", options.bars)]

    from spanwright.plans.plan_set import PlansInProgress

    plans = PlansInProgress(structure, takeoff, pool, draft=options.draft)
    scene = pool.submit(_scene, structure, takeoff)
    tasks.append(pool.submit(_write_quantities, structure, takeoff, estimate, staged, stem))

    from spanwright.drafting.pdf import write_pdf
    from spanwright.report.review import write_review

    plan_set = plans.finished()
    (staged / "sheets").mkdir()
    tasks += [pool.submit(_write_dxf, sheet, staged / "sheets" / name) for name, sheet in plan_set.files().items()]
    write_pdf(plan_set.sheets, staged / f"{stem}-plans.pdf", plan_set.title)
    sheets, warnings = tuple(map(sheet_record, plan_set.sheets)), plan_set.warnings
    page = staged / "index.html"
    write_review(calculation, structure, takeoff, estimate, plan_set, page, stem=stem, scene_3d=scene.result())
    for task in tasks:
        task.result()
    for export in installed("spanwright.exporters"):
        export(structure, takeoff, staged)
    return Written(cost=estimate.total, unpriced=tuple(estimate.unpriced), sheets=sheets, warnings=warnings)
