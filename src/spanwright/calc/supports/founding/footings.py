"""Places and designs the footings of a pier or of a seat abutment."""

from typing import TypeVar

from spanwright.calc.foundations.footings import design
from spanwright.calc.foundations.footings.design import FoundationDesign
from spanwright.calc.supports.context import SupportContext
from spanwright.calc.supports.founding.load_cases import LoadedMembers, foundation_loads
from spanwright.design.supports.parts import OnAnyFoundation
from spanwright.errors import refusal
from spanwright.units.rounding import round_down

S = TypeVar("S", bound=OnAnyFoundation)

_MIN_TOE_FT = 4.0  # from an abutment's bearings to the front edge of the narrowest footing; usual practice
_MAX_LOWERED_FT = 20.0  # past which the ground falls away faster than a footing can follow it
_MIN_HEIGHT_FT = 1.0  # of a column or wall over its footing


def bed_ft(context: SupportContext, spec: OnAnyFoundation) -> float:
    """The elevation of the ground after any scour that the support's foundation states."""
    return context.bed_ft(spec.foundation.scour_elevation_ft)


def footing_top_ft(context: SupportContext, spec: OnAnyFoundation, highest_ft: float) -> float:
    """The elevation of the top of the footing: as stated, or buried and no higher than `highest_ft`.

    A stated bottom with no stated thickness gives only a first guess.
    """
    footing, standard = spec.footing, context.standard
    if footing.bottom_elevation_ft is not None:
        return footing.bottom_elevation_ft + (footing.thickness_ft or standard.quantity("footing.thickness", "ft"))
    toe_ft = _MIN_TOE_FT if context.is_abutment else 0.0
    ground_ft = min(bed_ft(context, spec), context.ground.lowest_ft((-toe_ft, toe_ft)))
    return round_down(min(highest_ft, ground_ft - standard.quantity("footing.ground_cover", "ft")), 0.5)


def next_trial(spec: S, designed: FoundationDesign, lower_ft: float) -> tuple[S, float] | None:
    """The table and the `lower_ft` with which to design the support again; None if this design of it stands.

    A footing whose bottom is stated sets the height of what stands on it only once its thickness is designed. One that
    proves too high in the ground is lowered.
    """
    if spec.footing.bottom_elevation_ft is not None and spec.footing.thickness_ft is None:
        thickness_ft = designed.resolved_tables["footing"].thickness_ft
        return spec.replace(footing=spec.footing.replace(thickness_ft=thickness_ft)), 0.0
    if designed.too_high_ft and lower_ft < _MAX_LOWERED_FT:
        return spec, lower_ft + designed.too_high_ft
    return None


def require_height(context: SupportContext, height_ft: float) -> None:
    """Refuses a footing so high that no column or wall can stand on it."""
    if height_ft < _MIN_HEIGHT_FT:
        message = "The footing leaves no room under the cap or the seats."
        raise refusal(f"{context.key}.footing.bottom_elevation", message, "Lower it, or leave it out.")


def design_footings(context: SupportContext, spec: OnAnyFoundation, loaded: LoadedMembers) -> FoundationDesign:
    """The footings of a support, and the piles or shafts under them."""
    if spec.footing.toe_ft and not context.is_abutment:
        raise refusal(f"{context.key}.footing.toe", "A pier's footing is centred, and has no toe.", "Leave it out.")
    foundation = spec.foundation
    loads = foundation_loads(context, loaded, foundation.scour_elevation_ft)
    return design.design_footings(context.foundation_site, spec.footing, foundation, loaded.members, loads)
