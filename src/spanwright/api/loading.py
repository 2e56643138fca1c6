"""Reads a design with the files that it names."""

from pathlib import Path
from warnings import warn

from spanwright.api.problems import every_problem
from spanwright.design.read import DesignFile
from spanwright.design.schema import Design
from spanwright.errors import InputWarning
from spanwright.survey.imports import import_files


def load_design(path: Path) -> Design:
    """The design in a file. Raises `InputError` with every mistake found in it."""
    file = DesignFile(path)
    unread = import_files(file)
    known = len(file.problems)
    if design := file.design():
        for notice in design.notices:
            warn(notice, InputWarning, stacklevel=3)
        return design
    later = [problem for problem in file.problems[known:] if not problem.key.startswith(unread)]
    raise file.error(*every_problem(file.remains(), [*file.problems[:known], *later]))
