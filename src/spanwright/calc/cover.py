"""The minimum cover to the bars of a superstructure, whether the design file or the standard sets it. LRFD 5.10.1."""

from typing import Literal

from spanwright.calc.bar_rules import superstructure_coated
from spanwright.calc.checks import limit
from spanwright.calc.job import Job
from spanwright.calc.lrfd.articles import renumbered
from spanwright.model.checks import Check
from spanwright.units.rounding import round_to

_MIN_IN = {"top": (2.0, 1.5), "bottom": (1.0, 1.0), "stirrups": (1.5, 1.0)}  # for bare bars, and for coated ones


def cover_check(job: Job, member: str, bars: Literal["top", "bottom", "stirrups"], cover_in: float) -> Check:
    """The check of a cover against the code's least, to the nearest eighth of an inch so that metric covers serve."""
    min_in = _MIN_IN[bars][superstructure_coated(job)]
    clause, remedy = renumbered("LRFD 5.10.1", job.edition), "Increase the cover."
    return limit(member, "Least cover", clause, min_in, round_to(cover_in, 0.125), "in", "least ≤ cover", remedy, bars)
