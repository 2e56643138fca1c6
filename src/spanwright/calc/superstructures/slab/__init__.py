"""A solid slab, cast in place: simple spans or continuous, by the strip method."""

from spanwright.calc.cast_in_place.full_width import first_passing_size
from spanwright.calc.cast_in_place.spans import set_out
from spanwright.calc.checks import require_within
from spanwright.calc.deck.section import deck_section
from spanwright.calc.job import Job
from spanwright.calc.superstructures.slab.bridge import calculate_slab, traditional_depth_in
from spanwright.calc.superstructures.slab.result import SlabResult
from spanwright.design.deck import Deck
from spanwright.design.fields import resolved
from spanwright.design.superstructures.slab import Slab
from spanwright.errors import refusal
from spanwright.units.rounding import round_up

_MAX_TURN_DEG = 12.0  # of a span that is analysed as straight, as LRFD 4.6.1.2.3 allows for concrete boxes
_MAX_SKEW_DEG = 45.0  # past which the strip method is not trusted, by usual practice
_LONGEST_SPAN_FT = 80.0  # well past the economic range of a solid slab
_THINNEST_IN, _THICKEST_IN = 12.0, 48.0  # that are designed
_TRIALS = 8  # thicknesses, an inch apart
_BARS_IN = 3  # the least thickness that the two mats take


def calculate(job: Job) -> SlabResult:
    """The slab designed, checked and rated.

    A thickness that is not stated starts from the traditional one, and grows until the slab serves.
    """
    spec = job.design.superstructure
    assert isinstance(spec, Slab)
    if max(abs(support.skew_deg) for support in job.layout.supports) > _MAX_SKEW_DEG + 1e-6:
        message = f"Slabs skewed more than {_MAX_SKEW_DEG:.0f} degrees are not supported."
        raise refusal("layout.skew", message, "Reduce the skew, or use T-beams or girders.")
    spans = set_out(job, spec, name="slabs", max_turn_deg=_MAX_TURN_DEG)
    require_within("LRFD 4.6.2.3", "slab span", max(spans.lengths_ft), 0.0, _LONGEST_SPAN_FT, "ft")
    spec = _with_materials(job, spec).replace(joints=spans.joints)
    minimum = round_up(max(traditional_depth_in(spans) + resolved(spec.sacrificial_in), _THINNEST_IN))
    usual = [min(minimum + more, _THICKEST_IN) for more in range(_TRIALS)]
    return first_passing_size(
        calculate_slab(spans, spec.replace(thickness_in=thickness_in))
        for thickness_in in ([spec.thickness_in] if spec.thickness_in else usual)
    )


def _with_materials(job: Job, spec: Slab) -> Slab:
    """The slab's table with its concrete, its covers and its sacrificial layer stated."""
    if spec.bottom_cover_in is None:
        spec = spec.replace(bottom_cover_in=job.standard.quantity("cast_in_place.slab.bottom_cover", "in"))
    top = deck_section(job, Deck(thickness_in=16, fc_ksi=spec.fc_ksi, top_cover_in=spec.top_cover_in, sacrificial_in=0))
    spec = spec.with_defaults(fc_ksi=top.fc_ksi, top_cover_in=top.top_cover_in)
    if spec.sacrificial_in is None:
        spec = spec.replace(sacrificial_in=job.standard.quantity("deck.sacrificial", "in"))
    if resolved(spec.sacrificial_in) >= resolved(spec.top_cover_in):
        message = "The sacrificial layer reaches the top bars."
        raise refusal("superstructure.sacrificial", message, "Make it thinner than the top cover.")
    if resolved(spec.top_cover_in) + resolved(spec.bottom_cover_in) + _BARS_IN >= (spec.thickness_in or _THINNEST_IN):
        message = "The two covers leave no room for the bars."
        raise refusal("superstructure.thickness", message, "State a thicker slab, or reduce the covers.")
    return spec
