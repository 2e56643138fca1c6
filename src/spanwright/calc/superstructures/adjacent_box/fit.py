"""Whether boxes suit a bridge, and how they make up its width."""

from dataclasses import replace

from spanwright.calc.job import Job
from spanwright.design.road import Roadway
from spanwright.design.superstructures.adjacent_box import AdjacentBox
from spanwright.errors import refusal
from spanwright.standards.bars import BARS
from spanwright.standards.sections import GirderSection, girder_section
from spanwright.units.rounding import round_down, round_up

_BOXES = range(5, 21)  # LRFD Table 4.6.2.2.3a-1
_JOINT_STEP_IN = 0.125  # drafting choice
_STIRRUP_IN, _STRAND_RADIUS_IN = BARS[5].diameter_in, 0.3  # the largest of each that is allowed for
_WIDTHS_OFFERED = 3  # the numbers of boxes that a refusal suggests


def deck_width_ft(job: Job) -> float:
    """The width that the boxes must make up, which is the same all along the bridge."""
    return job.layout.cross_section.prismatic("A bridge of adjacent boxes").width_ft


def refuse_unsupported(job: Job, spec: AdjacentBox) -> None:
    """Refuses a curve, unequal or heavy skews, a bottom mat, and a number of boxes outside the tables."""
    layout, other = job.layout, 'or use type = "prestressed-girder"'
    if layout.max_curvature:
        message = "Adjacent boxes on a horizontal curve are not supported."
        raise refusal("superstructure.type", message, f"Keep the bridge on a tangent, {other}.")
    maximum, source = job.standard.number("box.greatest_skew"), job.standard.source("box.greatest_skew")
    for support in layout.supports:
        key = f"supports[{support.index + 1}].skew"
        if abs(support.skew_deg - layout.supports[0].skew_deg) > 1e-6:
            message = "Adjacent boxes between supports that are not parallel are not supported."
            raise refusal(key, message, f"Give every support the same skew, {other}.")
        if abs(support.skew_deg) > maximum + 1e-6:
            message = f"Adjacent boxes are not supported at a skew over {maximum:g} degrees ({source})."
            raise refusal("layout.skew", message, f"Reduce the skew, {other}.")
    for name in ("transverse_bottom", "longitudinal_bottom"):
        if getattr(spec.deck, name):
            raise refusal(f"superstructure.deck.{name}", "A topping has a top mat only.", "Leave these bars out.")
    if spec.girders not in _BOXES:
        message = f"LRFD Table 4.6.2.2.3a-1 covers {_BOXES[0]} to {_BOXES[-1]} adjacent boxes."
        raise refusal("superstructure.girders", message, "Use a number within that range.")


def side_in(section: GirderSection) -> float:
    """The distance from a box's centreline to the back of its shear key's recess."""
    return min(abs(x) for x, _ in section.outline_in)


def box_section(job: Job, name: str) -> GirderSection:
    """A catalog box, with only those places for strands that lie inside the stirrups and beside the dowel's hole."""
    standard, section = job.standard, girder_section(job.standard, name)
    if section.shape != "box":
        raise refusal("superstructure.section", f"The {section.name} is not a box.", 'Choose one such as "BII-48".')
    cover = standard.quantity("cover.girder", "in")
    inner = standard.quantity("box.details.dowel_hole", "in") / 2 + _STRAND_RADIUS_IN
    outer = side_in(section) - cover - _STIRRUP_IN - _STRAND_RADIUS_IN
    rows = tuple(
        replace(row, x_in=tuple(x for x in row.x_in if inner < abs(x) <= outer))
        for row in section.strand_rows
        if row.height_in >= cover + _STIRRUP_IN + _STRAND_RADIUS_IN
    )
    if not rows:
        message = f"The {section.name} has no place for a strand inside the standard's cover."
        raise refusal("superstructure.section", message, "Use another section.")
    return replace(section, strand_rows=rows)


def fitted_roadway(job: Job) -> Roadway:
    """The roadway, with each barrier thickened out to the fascia where the boxes are a little wider than the deck."""
    spec, standard, roadway = job.design.superstructure, job.standard, job.design.roadway
    assert isinstance(spec, AdjacentBox)
    joints_in = (spec.girders - 1) * (spec.joint_in or standard.quantity("box.least_joint", "in"))
    boxes_in = spec.girders * box_section(job, spec.section).bottom_width_in + joints_in
    backing_in = round_up((boxes_in - 12 * deck_width_ft(job)) / 2, _JOINT_STEP_IN)
    fits = 0 < backing_in <= standard.quantity("box.greatest_backing", "in")
    return roadway.with_defaults(barrier_backing_in=backing_in) if fits else roadway


def joint_in(job: Job, spec: AdjacentBox, section: GirderSection) -> float:
    """The width of the joints between boxes: the usual one, narrowed if the deck needs it.

    The topping overhangs each fascia by half of the width that is left. Refuses a deck that the boxes cannot make up.
    """
    standard, notation, box_in = job.standard, job.design.notation, section.bottom_width_in
    usual, minimum = (spec.joint_in or standard.quantity(f"box.{key}", "in") for key in ("joint", "least_joint"))
    overhangs_in, deck_in = 2 * standard.quantity("box.greatest_overhang", "in"), 12 * deck_width_ft(job)

    def decks_in(count: int) -> tuple[float, float]:
        """The narrowest and the widest deck that this many boxes make."""
        return count * box_in + (count - 1) * minimum, count * box_in + (count - 1) * usual + overhangs_in

    narrowest, widest = decks_in(spec.girders)
    if narrowest - 1e-6 <= deck_in <= widest + 1e-6:
        filling = round_down((deck_in - spec.girders * box_in) / (spec.girders - 1), _JOINT_STEP_IN)
        return max(minimum, min(usual, filling))

    def roadways(count: int) -> str:
        low, high = (width - deck_in + 12 * job.design.roadway.width_ft for width in decks_in(count))
        return f"{notation.length(round_up(low) / 12)} to {notation.length(round_down(high) / 12)} with {count}"

    nearest = sorted(_BOXES, key=lambda count: abs(sum(decks_in(count)) / 2 - deck_in))[:_WIDTHS_OFFERED]
    message = (
        f"{spec.girders} boxes of {notation.inches(box_in)} do not make up a deck {notation.length(deck_in / 12)} wide."
    )
    remedy = f"They make a roadway of {'; '.join(map(roadways, sorted(nearest)))}. Boxes of another width make others."
    raise refusal("superstructure.girders", message, remedy)
