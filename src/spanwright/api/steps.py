"""Load, check and build."""

import datetime
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from os import PathLike
from pathlib import Path
from tempfile import TemporaryDirectory
from warnings import warn

from spanwright.api.loading import load_design
from spanwright.api.options import Options
from spanwright.api.problems import every_problem
from spanwright.calc.results import Calculation
from spanwright.design.lines import located
from spanwright.design.schema import Design
from spanwright.design.syntax import LIMIT_MB
from spanwright.design.text import read_text
from spanwright.errors import InputError, InputWarning
from spanwright.workers import WorkerPool

FilePath = str | PathLike[str]


@dataclass(frozen=True, eq=False, kw_only=True)
class Build:
    """What a build wrote."""

    calculation: Calculation
    folder: Path
    files: tuple[Path, ...]
    cost: float | None  # of the priced items, with contingency; None where a failed check stopped the plans
    unpriced: tuple[str, ...]  # pay items that the cost leaves out
    warnings: tuple[str, ...]

    @property
    def ok(self) -> bool:
        """Whether every check passes."""
        return self.calculation.ok


def load(path: FilePath, /) -> Design:
    """Reads a design file. Raises `InputError` with every mistake found in it."""
    return load_design(Path(path))


def check(design: Design | FilePath, /) -> Calculation:
    """Designs what is left out, and checks the whole bridge. A failed check is a result, not an exception."""
    from spanwright.calc.structures import calculate

    design = design if isinstance(design, Design) else load(design)
    dated = design.replace(project=design.project.with_defaults(date=datetime.date.today()))
    with blamed_on(design):
        try:
            calculation = calculate(dated)
        except InputError as error:
            raise InputError(*every_problem(design, error.problems)) from None
    for warning in calculation.findings.warnings:
        if warning not in design.notices:  # loading gave those
            warn(warning, InputWarning, stacklevel=2)
    return calculation


def build(
    design: Design | FilePath,
    /,
    *,
    out: FilePath,
    draft: bool = False,
    prices: FilePath | None = None,
    bars: bool = True,
) -> Build:
    """Checks a design, then writes its model, plans and quantities to the folder `out`.

    After a failed check only the calculations are written, unless `draft` is set, which stamps every sheet
    NOT FOR CONSTRUCTION. `prices` is a CSV or xlsx price list. Without `bars` the IFC model is a light one.
    """
    options = Options(draft=draft, prices=None if prices is None else Path(prices), bars=bars)
    return build_with(WorkerPool(), design, Path(out), options)


def build_with(pool: WorkerPool, design: Design | FilePath, folder: Path, options: Options) -> Build:
    """As `build`. The pool starts once the file is read, and stops before the scratch folder is removed."""
    from spanwright.api.folder import publish

    design = design if isinstance(design, Design) else load(design)
    with TemporaryDirectory(prefix="spanwright-") as scratch, pool:
        from spanwright.api.outputs import write_outputs

        calculation, staged = check(design), Path(scratch)
        with blamed_on(calculation.design):
            written = write_outputs(calculation, staged, pool, folder=folder, options=options)
        files = tuple(folder / path.relative_to(staged) for path in sorted(staged.rglob("*")) if path.is_file())
        facts = {"cost": written.cost, "unpriced": written.unpriced, "sheets": written.sheets}
        notices = publish(staged, folder, facts=facts, design_file=calculation.design.source)
    return Build(
        calculation=calculation,
        folder=folder,
        files=files,
        cost=written.cost,
        unpriced=written.unpriced,
        warnings=(*written.warnings, *notices),
    )


@contextmanager
def blamed_on(design: Design) -> Iterator[None]:
    """Gives a later stage's refusals the design file and the line."""
    try:
        yield
    except InputError as error:
        if design.source is None or not design.source.is_file():
            raise
        raise InputError(*located(error.problems, design.source, read_text(design.source, limit_mb=LIMIT_MB))) from None
