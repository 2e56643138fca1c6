"""The temporary bracing that the erected girders rely on."""

from spanwright.drafting.table import Table
from spanwright.model.superstructures.prestressed_girders import TemporaryBracing
from spanwright.plans.common.grouping import alike, numbered, without_blank_columns
from spanwright.plans.common.job import PlanJob
from spanwright.plans.superstructures.prestressed_girder.members import girders_facts


def bracing_table(job: PlanJob) -> Table:
    """The bracing of each span and the forces that it must resist, with the loads that those assume."""
    notation, spans = job.notation, girders_facts(job).bracing

    def cells(bracing: TemporaryBracing) -> tuple[str, ...]:
        forces = (
            (bracing.anchor_kip, "kip"),
            (bracing.end_kipft, "kip-ft"),
            (bracing.line_kip, "kip"),
            (bracing.line_kipft, "kip-ft"),
        )
        return (
            "Yes" if bracing.spec.braced_on_crane else "No",
            str(bracing.spec.bracing_lines),
            "Yes" if bracing.spec.diagonals else "-",
            *(notation.number(force, unit) if force else "-" for force, unit in forces),
        )

    force, moment = notation.unit("kip"), notation.unit("kip-ft")
    headers = (
        *("Span", "Brace ends before crane lets go", "Lines of bracing in span", "Diagonals in plan"),
        *(f"Force on each anchorage ({force})", f"Moment at each girder end ({moment})"),
        *(f"Force on a girder at a line ({force})", f"Moment on a girder at a line ({moment})"),
    )
    rows = [[numbered(bracing.spec.span for bracing in like), *cells(like[0])] for like in alike(spans, cells)]
    wanted = {
        "design": True,
        "ends": True,
        "lines": any(bracing.spec.bracing_lines for bracing in spans),
        "diagonals": any(bracing.spec.diagonals for bracing in spans),
        "wind": True,
        "pour": True,
    }
    values = {
        "working": notation.measure(spans[0].working_mph, "mph"),
        "storm": notation.measure(spans[0].storm_mph, "mph"),
        "load": notation.measure(job.standard.quantity("girder.erection.overhang_load", "psf"), "psf"),
        "walkway": notation.length(job.standard.quantity("girder.erection.walkway", "ft")),
        "machine": notation.measure(job.standard.quantity("girder.erection.finishing_machine", "kip"), "kip"),
    }
    notes = [job.note("erection", name, **values) for name, applies in wanted.items() if applies]
    return Table("Temporary bracing", *without_blank_columns(headers, rows), footnotes=notes)
