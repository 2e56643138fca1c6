"""A load rating as the general plan's design data words it."""

from spanwright.calc.job import Job
from spanwright.model.checks import Rating
from spanwright.units.rounding import round_down


def plan_text(job: Job, rating: Rating) -> str:
    """The line that the standard prints for a rating, with its figures rounded down; empty if it prints none."""
    standard = job.standard
    if not standard.has(f"rating.{rating.level}_text"):
        return ""
    weight_kip = rating.factor * rating.gross_kip
    if rating.gross_kip:
        weight_kip = round_down(weight_kip, standard.quantity("rating.permit_weight_step", "kip"))
        if standard.has("rating.permit_weight_cap"):
            weight_kip = min(weight_kip, standard.quantity("rating.permit_weight_cap", "kip"))
    return standard.text(f"rating.{rating.level}_text").format(
        vehicle=rating.vehicle.upper(),
        factor=f"{round_down(rating.factor, 0.01):.2f}",
        weight=job.design.notation.measure(weight_kip, "kip"),
    )
