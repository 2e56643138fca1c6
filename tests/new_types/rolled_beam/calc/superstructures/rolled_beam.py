"""One span of rolled beams, each checked as three plates with no fillets."""

from spanwright.calc.job import Job
from spanwright.calc.steel.bridge import calculate_steel
from spanwright.calc.steel.framing import set_out
from spanwright.calc.steel.result import SteelResult
from spanwright.design.superstructures.steel import FieldSection, FlangePlate

# In inches: the depth, the web's thickness, and a flange's width and thickness.
_SHAPES = {"W36x194": (36.5, 0.765, 12.1, 1.26), "W36x231": (36.5, 0.76, 16.5, 1.26)}


def calculate(job: Job) -> SteelResult:
    """The beams checked and rated, with their deck, studs, cross frames and bearings designed."""
    given = job.design.superstructure.with_defaults(section=job.standard.text("rolled_beam.section"))
    depth_in, web_in, width_in, flange_in = _SHAPES[given.section]
    flange = (FlangePlate(width_in=width_in, thickness_in=flange_in),)
    given = given.replace(
        web_depth_in=depth_in - 2 * flange_in,
        sections=(FieldSection(number=1, web_in=web_in, top=flange, bottom=flange),),
    )
    framing, deck_findings = set_out(job, given)
    return calculate_steel(framing, given, deck_findings, f"{given.section} rolled beam")
