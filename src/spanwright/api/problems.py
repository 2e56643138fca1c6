"""Gathers every mistake in a design for one report, so that the user need not meet them one run at a time."""

from collections.abc import Callable, Iterable, Iterator
from functools import partial

import numpy as np

from spanwright.design.fields import Table
from spanwright.design.schema import Design
from spanwright.errors import InputError, Problem
from spanwright.geometry.deck_strips import set_out_cross_section
from spanwright.geometry.profile import CrossSlope
from spanwright.geometry.siting import ground_problems, lay_out, profile_problems, support_problems
from spanwright.standards.barriers import roadway_barrier
from spanwright.standards.sections import girder_section, pile_section
from spanwright.standards.standard import Standard, rules_for, standard_for

Inquiry = Callable[[Design], Iterable[Problem]]  # returns the problems that it finds, or raises them
_LEVEL = CrossSlope(0.0, np.zeros(1), np.zeros(1), np.zeros(1))


def every_problem(design: Design, known: Iterable[Problem]) -> list[Problem]:
    """The known problems, and those that later stages would have met at other keys.

    `design` may be the remains of a faulty one; an inquiry that needs an unreadable field is passed over.
    """
    problems = list(known)
    for inquiry in _inquiries(design):
        try:
            found = list(inquiry(design))
        except InputError as error:
            found = list(error.problems)
        except AttributeError as error:
            if not (isinstance(error.obj, Table) and error.name in type(error.obj).model_fields):
                raise
            continue
        places = {(problem.file, problem.key) for problem in problems}
        problems += [problem for problem in found if (problem.file, problem.key) not in places]
    return problems


def _inquiries(design: Design) -> Iterator[Inquiry]:
    yield from (_standard_problems, support_problems, profile_problems, ground_problems)
    yield from (_barrier_problems, _layout_problems, _section_problems, _width_problems)
    yield from (partial(_pile_problems, index) for index in range(len(getattr(design, "supports", ()))))


def _standard(design: Design) -> Standard:
    """The design's standard, without the conditions that would need its other tables to be readable."""
    return Standard(design.standard, rules_for(design))


def _standard_problems(design: Design) -> Iterable[Problem]:
    _standard(design)
    return ()


def _barrier_problems(design: Design) -> Iterable[Problem]:
    roadway_barrier(_standard(design), design.roadway)
    return ()


def _layout_problems(design: Design) -> Iterable[Problem]:
    lay_out(design, standard_for(design))
    return ()


def _section_problems(design: Design) -> Iterable[Problem]:
    if design.superstructure.has_precast_section and (section := getattr(design.superstructure, "section", None)):
        girder_section(_standard(design), section)
    return ()


def _pile_problems(index: int, design: Design) -> Iterable[Problem]:
    if piles := getattr(design.supports[index], "piles", None):
        pile_section(_standard(design), piles.section, f"supports[{index + 1}].piles.section")
    return ()


def _width_problems(design: Design) -> Iterator[Problem]:
    girders, spacing_ft = (getattr(design.superstructure, name, None) for name in ("girders", "spacing_ft"))
    deck_ft = set_out_cross_section(design.roadway, _standard(design), _LEVEL, (0.0, 1.0)).at(0.0).width_ft
    if girders and spacing_ft and (girders - 1) * spacing_ft >= deck_ft:
        length = design.notation.length
        message = f"{girders} girders at {length(spacing_ft)} are wider than the deck, {length(deck_ft)}."
        yield Problem("superstructure.spacing", message, "Use fewer girders, closer ones, or a wider roadway.")
