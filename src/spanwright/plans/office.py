"""The office's own drafting files, and the words of the title block."""

from pathlib import Path
from typing import Any

from spanwright.design.syntax import read_toml
from spanwright.drafting.kit import Kit, load_kit
from spanwright.drafting.scales import PAPERS
from spanwright.errors import refusal
from spanwright.model.structure import Structure
from spanwright.plans.common.job import PlanJob
from spanwright.plans.common.notebook import Notebook, open_notebook

_REVISION_LINES = 3


def office_kit(structure: Structure) -> Kit:
    si = structure.design.notation.si
    return load_kit(
        PAPERS[structure.design.plans.size or ("a3" if si else "11x17")],
        si=si,
        title_block=_file(structure, "title_block"),
        symbols=_file(structure, "symbols"),
        layers=_table(structure, "layers"),
    )


def office_notebook(structure: Structure) -> Notebook:
    return open_notebook(structure.standard, _table(structure, "notes_file"), structure.design.notation)


def _file(structure: Structure, name: str) -> Path | None:
    """The file that the design names for this, or else the one that its standard names."""
    if own := getattr(structure.design.plans, name):
        return structure.design.path_to(own)
    return structure.standard.path(f"plans.{name}") if structure.standard.has(f"plans.{name}") else None


def _table(structure: Structure, name: str) -> dict[str, Any]:
    path, key = _file(structure, name), f"plans.{name}"
    if path is None:
        return {}
    if not path.is_file():
        raise refusal(key, f"There is no file {path}.", "Give its path from the design file.")
    return read_toml(path)


def title_fields(job: PlanJob) -> dict[str, str]:
    """By attribute tag. The revision lines hold the latest revisions."""
    project = job.design.project
    fields = {
        "OWNER": job.standard.text("owner.name"),
        "OFFICE": project.office,
        "PROJECT": project.number,
        "COUNTY": project.county,
        "STRUCTURE": project.structure,
        "TITLE": project.title,
        "DESIGNER": project.designer,
        "DRAFTER": project.drafter,
        "CHECKER": project.checker,
        "DATE": project.date.isoformat() if project.date else "",
    }
    for line, revision in enumerate(project.revisions[-_REVISION_LINES:], 1):
        fields[f"REV{line}_NUMBER"] = str(revision.number)
        fields[f"REV{line}_DATE"] = revision.date.isoformat()
        fields[f"REV{line}_TEXT"] = revision.description
        fields[f"REV{line}_BY"] = revision.by
    return fields
