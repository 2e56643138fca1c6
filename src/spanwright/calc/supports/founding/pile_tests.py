"""Shares the test piles that an owner asks of a bridge among its supports."""

from math import ceil

from spanwright.calc.job import Job
from spanwright.design.supports.deep_foundations import Piles
from spanwright.standards.sections import catalog_key
from spanwright.units.parse import quantity


def tested_pile_count(job: Job, index: int) -> int:
    """One support's share of the test piles of its section. They are spread over the piers, if any has piles."""
    supports = job.design.supports
    on_piles = {n: spec.foundation for n, spec in enumerate(supports) if isinstance(spec.foundation, Piles)}
    piles = on_piles.get(index)
    if not piles or piles.test_piles is not None or not job.standard.has("piles.tests"):
        return 0
    rule = job.standard.rule("piles.tests").value
    piers = {n: table for n, table in on_piles.items() if not supports[n].is_abutment}
    alike = [n for n, table in (piers or on_piles).items() if catalog_key(table.section) == catalog_key(piles.section)]
    if not alike:
        return 0
    count = max(rule["fewest"], ceil(sum(job.layout.spans_ft) / quantity(rule["each"], "ft")))
    return [alike[int((n + 0.5) * len(alike) / count)] for n in range(count)].count(index)
