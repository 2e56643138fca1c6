"""Principal tension in the web under Service III. LRFD 5.9.2.3.3."""

import numpy as np

from spanwright.calc.analysis.effects import Stage
from spanwright.calc.checks import governing
from spanwright.calc.lrfd.prestressed_shear import principal_tension_ksi
from spanwright.calc.pretensioned.member import PretensionedMember
from spanwright.calc.pretensioned.shear import Shear
from spanwright.calc.section import Properties
from spanwright.geometry.frame import Array
from spanwright.model.checks import Check

_WEB_ONLY = 1.01  # times the width of the web, which leaves out the fillets
_COEFFICIENT, _LIMITED_ABOVE_KSI = 0.110, 10.0  # LRFD 5.9.2.3.3


def is_web_tension_limited(member: PretensionedMember) -> bool:
    """Whether the limit applies: to a pretensioned girder, only from the 8th edition on and at high strengths."""
    return member.rules.job.edition > 2012 and member.fc_ksi > _LIMITED_ABOVE_KSI


def _shear_ksi_per_kip(member: PretensionedMember, section: Properties, heights_in: Array) -> Array:
    """The shear stress from one kip, Q / (I b), at each height."""
    shape = member.shape
    strips = shape.widths_in * np.diff(shape.edges_in) * (section.centroid_in - shape.heights_in)
    first_moment = np.interp(heights_in, shape.edges_in[1:], np.cumsum(strips))
    return first_moment / (section.inertia_in4 * member.section.web_width_in)


def web_tension(shear: Shear) -> Check:
    """The check of principal tension, at the bottom and the top of the web and at both centroids.

    Each extreme force is taken with its concurrent one.
    """
    member, sections, effects = shear.member, shear.sections, shear.sections.effects
    shape, rules = member.shape, member.rules
    low, high = shape.heights_in[shape.widths_in <= _WEB_ONLY * member.section.web_width_in][[0, -1]]
    heights_in = np.clip([low, shape.gross.centroid_in, member.composite.centroid_in, high], low, high)[:, None, None]
    superimposed = np.array([force.unfactored(stage=Stage.LONG_TERM) for force in (effects.moment, effects.shear)])
    moments, shears = rules.service_iii.live * shear.loads[2] + superimposed[:, None]
    axial = sections.noncomposite_ksi(heights_in) + sections.composite_ksi(heights_in, moments)
    shearing = (effects.shear.noncomposite - sections.vp_kip) * _shear_ksi_per_kip(member, shape.gross, heights_in)
    shearing = abs(shearing + shears * _shear_ksi_per_kip(member, member.composite, heights_in))
    parts = np.broadcast_arrays(principal_tension_ksi(axial_ksi=axial, shear_ksi=shearing), axial, shearing, heights_in)
    rows = np.reshape(parts, (len(parts), -1, len(sections.x_ft)))
    tension, *terms = rows[:, rows[0].argmax(axis=0), np.arange(len(sections.x_ft))]
    return governing(
        name="Principal tension in the web",
        clause=rules.cite("5.9.2.3.3"),
        locations=sections.places,
        demand=tension,
        capacity=_COEFFICIENT * member.fc_ksi**0.5,
        unit="ksi",
        formula="sqrt((f/2)^2 + v^2) - f/2 <= 0.110 sqrt(f'c), under Service III",
        working="sqrt(({0:.3f}/2)^2 + {1:.3f}^2) - {0:.3f}/2 <= 0.110 x sqrt({3:g}), {2:.1f} in above the soffit",
        terms=(*terms, member.fc_ksi),
        remedy="Harp more strands, debond fewer, bring the girders closer together, or use a deeper section.",
    )
