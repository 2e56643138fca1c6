from bridges import as_design, girder_bridge
from reshaped import tapered

from spanwright.calc.job import start_job
from spanwright.calc.superstructures.prestressed_girder import calculate
from spanwright.design.deck import Bearing


def test_the_lanes_are_those_of_the_widest_section():
    with tapered(right_ft=4):
        assert start_job(as_design(girder_bridge(width=33))).lanes == 3


def test_other_pads_keep_the_girders_and_give_what_a_fresh_job_gives():
    job = start_job(as_design(girder_bridge((60,))))
    first = calculate(job)
    spec = job.design.superstructure.replace(bearings=(Bearing(span=1, end="end", layers=4),))
    again, fresh = (
        calculate(job.with_superstructure(spec)),
        calculate(start_job(job.design.replace(superstructure=spec))),
    )
    assert again.girders[0][0].strands is first.girders[0][0].strands
    assert again.spec.bearings[1].layers == 4
    assert (again.spec, again.findings.checks) == (fresh.spec, fresh.findings.checks)
    assert again.support_reactions == fresh.support_reactions
