"""Pretensioned boxes side by side: keyed, post-tensioned across, and made composite with a topping."""

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import pairwise

import numpy as np

from spanwright.calc.bar_rules import girder_bars
from spanwright.calc.checks import limit
from spanwright.calc.findings import Findings
from spanwright.calc.job import Job
from spanwright.calc.precast.bridge import DesignedGirders, SeatedGirders, design_girders, with_shortest_ends
from spanwright.calc.precast.continuity import DeckSteel, top_mat
from spanwright.calc.superstructures.adjacent_box.fit import fitted_roadway, side_in
from spanwright.calc.superstructures.adjacent_box.framing import BoxFraming, box_framings
from spanwright.calc.superstructures.adjacent_box.reactions import BoxBearingLine
from spanwright.calc.superstructures.adjacent_box.result import BoxResult
from spanwright.calc.superstructures.adjacent_box.tendons import MEMBER, design_tendon
from spanwright.calc.superstructures.adjacent_box.topping import design_topping
from spanwright.design.fields import resolved
from spanwright.design.superstructures.adjacent_box import AdjacentBox
from spanwright.model.checks import Check, Component
from spanwright.model.design_data import MaterialStrength
from spanwright.model.precast import GirderResult
from spanwright.standards.bars import BARS

__all__ = ["calculate", "fitted_roadway"]

_SHARED_BY = {
    "unit": "Boxes share live load as a unit (LRFD 4.6.2.2, type f), by I and J of the bare box.",
    "hinged": "Boxes share live load as if hinged at the keys (LRFD 4.6.2.2, type g), by I and J of the bare box.",
}


def calculate(job: Job) -> BoxResult:
    """Designs, checks and rates a bridge of adjacent boxes."""
    spec = job.design.superstructure
    assert isinstance(spec, AdjacentBox)
    return with_shortest_ends(map(_calculate, box_framings(job, spec)))


def _design_boxes(framing: BoxFraming) -> DesignedGirders:
    """The boxes under their topping, whose bars do not depend on them."""
    deck, findings = design_topping(framing)
    steel = DeckSteel(deck=deck, continuity=(), top=(top_mat(deck),) * len(framing.lines), findings=(findings,))
    return design_girders(framing, lambda _: steel)


def _calculate(framing: BoxFraming) -> BoxResult:
    """The result for one distance from the end of a box to its bearing."""
    job, spec, spans = framing.job, framing.spec, range(len(framing.lines))
    designed = job.remembered(spec.replace(bearings=()), partial(_design_boxes, framing))
    seated = SeatedGirders(framing, designed, BoxBearingLine)
    tendon = design_tendon(framing, min(resolved(design.concrete.fc_ksi) for design in seated.designs))
    of_tendons = (check.amended(component=Component.SECONDARY_MEMBER) for check in tendon.checks())
    findings = Findings(
        checks=(*of_tendons, *(check for boxes in seated.girders for check in _fit_checks(framing, boxes))),
        members={
            MEMBER: {"strands": resolved(tendon.spec.strands), "force_kip": tendon.force_kip},
            **{line.member: {"torsion_in4": framing.torsion_in4} for lines in framing.lines for line in lines},
        },
    )
    return seated.result(
        BoxResult,
        "adjacent box beam",
        more=(findings, _remarks(framing)),
        materials=[MaterialStrength.of_concrete("Key grout", job.standard.quantity("box.grout_fc", "ksi"), use="key")],
        spec=spec.replace(
            deck=designed.steel.deck, designs=seated.designs, bearings=seated.bearings, tendons=tendon.spec
        ),
        local_omissions=("Boxes: uplift of the topping off a box, under a strike on the barrier.",),
        tendons_ft=tuple(map(framing.tendons_ft, spans)),
        voids_ft=tuple(map(framing.voids_ft, spans)),
        edge_drop_in=framing.edge_drop_in,
        tendon_strand_in2=tendon.strand_in2,
        tendon_force_kip=tendon.force_kip,
    )


def _fit_checks(framing: BoxFraming, boxes: Sequence[GirderResult]) -> Iterator[Check]:
    """The checks of the step between boxes, each of which is level across, and of where each box's strands lie."""
    standard, key = framing.job.standard, "box.greatest_step"
    for left, right in pairwise(boxes):
        x = np.linspace(0, left.line.span_ft, 11)
        step_in = 12 * float(
            abs(left.soffit(x) - right.soffit(right.line.frame.local(left.line.frame.at(x))[:, 0])).max()
        )
        sizes, remedy = (step_in, standard.quantity(key, "in")), "Flatten the cross slope, or use narrower boxes."
        yield limit(
            left.line.member, "Step to the next box", standard.source(key), *sizes, "in", "step ≤ limit", remedy
        )
    for box in boxes:
        places, radius = [abs(strand.x_in) for strand in box.strands], resolved(box.design.strands.diameter_in) / 2
        inside = side_in(framing.section) - girder_bars(framing.job, resolved(box.design.concrete.fc_ksi)).cover_in
        inside -= BARS[resolved(box.design.stirrups.size)].diameter_in
        hole, remedy = standard.quantity("box.details.dowel_hole", "in") / 2, "Put fewer strands in a row, in pairs."
        for name, minimum, maximum in (
            ("Strands inside the stirrups", max(places) + radius, inside),
            ("Strands clear of the dowel hole", hole, min(places) - radius),
        ):
            yield limit(box.line.member, name, "Geometry", minimum, maximum, "in", "from the centreline", remedy)


def _remarks(framing: BoxFraming) -> Findings:
    """What is assumed and what is not checked of adjacent boxes."""
    overhang = framing.job.design.notation.inches(framing.overhang_in)
    is_over_water = framing.job.design.site.crossing.type == "stream"
    return Findings(
        assumptions=(
            _SHARED_BY[resolved(framing.spec.distribution)],
            f"The topping reaches {overhang} past each fascia, which makes up the width of the deck.",
            "Solid ends and diaphragms add weight, but no stiffness or strength.",
            "The topping and the tendons pass shear between the boxes, so the keys themselves are not calculated.",
        ),
        not_checked=(
            "Boxes: torsion, bursting behind the tendons' plates, and the plates' own bending.",
            *(["Boxes: buoyancy in a flood above the design high water."] if is_over_water else []),
        ),
    )
