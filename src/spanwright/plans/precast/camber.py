"""The camber and the dead load deflection of pretensioned members."""

from collections.abc import Sequence

import numpy as np

from spanwright.drafting.table import Table
from spanwright.drafting.together import Together
from spanwright.drafting.view import View
from spanwright.plans.common.job import PlanJob
from spanwright.plans.precast.members import PrecastMember, rows_by_place


def camber_and_deflection(job: PlanJob, members: Sequence[PrecastMember]) -> Together:
    """A diagram that names the cambers, over a table of them for every member."""
    return Together([_diagram(job), _table(job, members)], down=True)


def _table(job: PlanJob, members: Sequence[PrecastMember]) -> Table:
    def cells(member: PrecastMember) -> tuple[str, ...]:
        result = member.result
        values = (
            result.release_camber_in,
            result.erection_camber_in,
            result.residual_camber_in,
            *result.deflections_in[1:-1],
        )
        return tuple(job.notation.number(float(value), "in", 1) for value in values)

    return Table(
        f"Camber and dead load deflection ({job.notation.unit('in')})",
        ("Span", members[0].noun, "At release", "Before deck", "Final", *(f"0.{tenth}" for tenth in range(1, 10))),
        rows_by_place(members, cells),
        bands=("", "", *["Camber at midspan"] * 3, *["Deflection at tenth points"] * 9),
        footnotes=[job.note("girders", "deflection")],
    )


def _diagram(job: PlanJob) -> View:
    view = View("Camber and deflection", job.notation, share=(0.3, 0.2), to_scale=False, finest=2.5, coarsest=4)
    x = np.linspace(0, 1, 21)
    before, after = (np.column_stack([10 * x, rise * 4 * x * (1 - x)]) for rise in (1.8, 0.7))
    view.lines(before, "hidden")
    view.lines(after)
    view.lines([(0, 0), (10, 0)], "thin")
    view.lines([[(at, 0), point] for at, point in zip(range(1, 10), after[2:-1:2], strict=True)], "thin")
    view.label(before[3:7], "Camber before the deck is cast", "above")
    view.label(after[14:18], "Final camber", "above")
    view.label([(before[10] + after[10]) / 2], "Dead load deflection", "above", "dot")
    view.lines([before[10], after[10]], "thin")
    view.dimension([(0, 0), (10, 0)], "below", "10 equal spaces between bearings")
    return view
