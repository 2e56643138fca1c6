"""Calculates a girder superstructure without its supports, and finds things in the result."""

from bridges import as_design

from spanwright.calc.job import start_job
from spanwright.calc.precast.girder_designer import GirderDesigner
from spanwright.calc.pretensioned.rules import Rules
from spanwright.calc.superstructures.prestressed_girder import calculate, framings


def calculated(tables, **superstructure):
    tables = tables | {"superstructure": tables["superstructure"] | superstructure}
    return calculate(start_job(as_design(tables)))


def girder_of(tables, girder=2):
    """A girder of the first span with its strands, for a test of the steps behind its checks."""
    job = start_job(as_design(tables))
    group = GirderDesigner(next(framings(Rules(job), job.design.superstructure))).groups()[0]
    return group.erected[girder - 1].cambered.girder


def check(result, name, member="span 1 girder 2"):
    return next(one for one in result.findings.checks if (one.name, one.member) == (name, member))
