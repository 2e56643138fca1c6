"""The temporary bracing that the erected girders rely on."""

from spanwright.drafting.table import Table
from spanwright.model.superstructures.prestressed_girders import TemporaryBracing
from spanwright.plans.common.grouping import alike, numbered, without_blank_columns
from spanwright.plans.common.job import PlanJob
from spanwright.plans.superstructures.prestressed_girder.members import result_of


def bracing_table(job: PlanJob) -> Table:
    words, spans = job.notation, result_of(job).bracing

    def cells(span: TemporaryBracing) -> tuple[str, ...]:
        forces = (
            (span.anchor_kip, "kip"),
            (span.end_kipft, "kip-ft"),
            (span.line_kip, "kip"),
            (span.line_kipft, "kip-ft"),
        )
        return (
            "Yes" if span.spec.braced_on_crane else "No",
            str(span.spec.bracing_lines),
            "Yes" if span.spec.diagonals else "-",
            *(words.number(force, unit) if force else "-" for force, unit in forces),
        )

    force, moment = words.unit("kip"), words.unit("kip-ft")
    headers = (
        *("Span", "Brace ends before crane lets go", "Lines of bracing in span", "Diagonals in plan"),
        *(f"Force on each anchorage ({force})", f"Moment at each girder end ({moment})"),
        *(f"Force on a girder at a line ({force})", f"Moment on a girder at a line ({moment})"),
    )
    rows = [[numbered(span.spec.span for span in own), *cells(own[0])] for own in alike(spans, cells)]
    wanted = {
        "design": True,
        "ends": True,
        "lines": any(span.spec.bracing_lines for span in spans),
        "diagonals": any(span.spec.diagonals for span in spans),
        "wind": True,
        "pour": True,
    }
    values = {
        "working": words.measure(spans[0].working_mph, "mph"),
        "storm": words.measure(spans[0].storm_mph, "mph"),
        "load": words.measure(job.standard.quantity("girder.erection.overhang_load", "psf"), "psf"),
        "walkway": words.length(job.standard.quantity("girder.erection.walkway", "ft")),
        "machine": words.measure(job.standard.quantity("girder.erection.finishing_machine", "kip"), "kip"),
    }
    notes = [job.note("erection", name, **values) for name, applies in wanted.items() if applies]
    return Table("Temporary bracing", *without_blank_columns(headers, rows), footnotes=notes)
