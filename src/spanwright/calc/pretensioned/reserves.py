"""What a girder has left for live load in flexure, in shear and in Service III, for its load rating."""

from collections.abc import Iterator

import numpy as np

from spanwright.calc.analysis.effects import SIGNS, Stage
from spanwright.calc.pretensioned.girder import PretensionedGirder
from spanwright.calc.pretensioned.service import ServiceStresses
from spanwright.calc.pretensioned.shear import RATING_STEP, PrestressedWeb, Shear
from spanwright.calc.pretensioned.top_steel import NegativeMoment
from spanwright.calc.rating import Reserve
from spanwright.calc.section import Values

_HIGHEST_LOAD_FACTOR = 16.0  # on HL-93, below which the search for the shear resistance starts


def _shear_reserves(shear: Shear, steel: Values) -> Iterator[Reserve]:
    """The reserves for the greatest and the least shear.

    Shear resistance falls as load rises, so it is taken at the multiple of HL-93 that just uses it up.
    """

    def web_under(load_factor: Values) -> PrestressedWeb:
        return PrestressedWeb(shear, load_factor, with_future_wearing_surface=False)

    dc, _, live = (forces[1] for forces in shear.loads)
    signs = np.array([[1], [-1], [1], [-1]])
    factor, step = np.zeros_like(dc), _HIGHEST_LOAD_FACTOR
    while step > RATING_STEP:
        step /= 2
        web = web_under(factor + step)
        factor += np.where(signs * web.forces[1] <= web.resistance_kip(steel), step, 0.0)
    resistance = np.minimum(web_under(factor).resistance_kip(steel), web_under(factor + step).resistance_kip(steel))
    carried = np.where(factor > 0, signs * (dc + factor * live), 0.0)
    sections = shear.sections
    for sign, capacity in zip(SIGNS, np.maximum(resistance, carried), strict=False):
        yield Reserve.of(sections.effects.shear, sign, effect="shear", at=sections.places, capacity=capacity)


def _service_reserve(girder: PretensionedGirder) -> Reserve:
    """The reserve of tension at the soffit in Service III. MBE 6A.5.4.1.

    The capacity has the stress of the prestress and of the noncomposite loads in it already.
    """
    sections, rules = girder.sections, girder.member.rules
    allowed_ksi = rules.service_tension_ksi(girder.member.fc_ksi)
    return Reserve.of(
        sections.effects.moment,
        1,
        effect="III tension",
        at=sections.places,
        capacity=allowed_ksi + ServiceStresses(sections).noncomposite_soffit_ksi - sections.uncounted_compression_ksi,
        unit_stresses=dict.fromkeys((Stage.LONG_TERM, Stage.SHORT_TERM), -sections.composite_ksi(0.0, 1.0)),
        service_factors={"inventory": rules.service_iii.live},
    )


def reserves(
    shear: Shear, steel: Values, negative_moment: NegativeMoment | None, system_factor: float
) -> list[Reserve]:
    """Every reserve of a girder. `steel` is Av / s at each of the shear's sections."""
    girder = shear.sections.girder
    sections = girder.sections
    positive_kipft = np.where(
        sections.strands.resists_positive_moment, system_factor * sections.flexure.mr_kipft, np.inf
    )
    flexure = [Reserve.of(sections.effects.moment, 1, effect="flexure", at=sections.places, capacity=positive_kipft)]
    if negative_moment:
        effects, capacity = negative_moment.effects, system_factor * negative_moment.mr_kipft
        flexure.append(Reserve.of(effects.moment, -1, effect="negative flexure", at=effects.places, capacity=capacity))
    return [*flexure, *_shear_reserves(shear, steel), _service_reserve(girder)]
