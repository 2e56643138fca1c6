"""The topping: one mat of bars, and the hooked bars that hold the barriers."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial

from spanwright.calc.checks import limit
from spanwright.calc.cover import cover_check
from spanwright.calc.deck.barrier import deck_dowels
from spanwright.calc.deck.barrier_design import DeckEdge, EdgeDesigner
from spanwright.calc.deck.barrier_report import edge_findings
from spanwright.calc.deck.overhang import Overhang
from spanwright.calc.deck.reporting import cited
from spanwright.calc.deck.section import THICKEST_DECK_IN
from spanwright.calc.deck.slab import MEMBER, STRENGTH_I_FORMULA, DeckEffects, TransverseStrip
from spanwright.calc.findings import Findings, merged
from spanwright.calc.lrfd import deck_strip, reinforced
from spanwright.calc.lrfd.interface_shear import SLAB_ON_ROUGHENED_GIRDER
from spanwright.calc.superstructures.adjacent_box.framing import BoxFraming, flanges_in
from spanwright.design.deck import Deck
from spanwright.design.fields import Spaced, resolved
from spanwright.model.checks import Check
from spanwright.standards.bars import BARS

_HEAVIER_MATS = ((5, 9.0), (5, 7.0), (5, 6.0), (6, 6.0))  # the sizes and spacings tried after the standard's


@dataclass(frozen=True, eq=False, kw_only=True)
class ToppingEdge(Overhang):
    """The topping and the top flange under it, bent by a collision as one so far as their bond allows."""

    topping: Deck
    fascia_ft: float  # from the edge of the topping to the side of the first box
    first_key_ft: float  # from that edge to the joint between the first two boxes

    @property
    def mats(self) -> int:
        return 1

    @property
    def _cast_in(self) -> Deck:
        return self.topping

    def _resistance_at(self, at_ft: float, as_in2: float, tension_klf: float) -> float:
        """Mn, with as much compression in the flange as the bond outside the section can pass to it."""
        slab, fy = self.slab, self.slab.job.fy_ksi
        flange_in = resolved(slab.deck.thickness_in) - resolved(self.topping.thickness_in)
        net_in2, bond_in2 = (
            as_in2 - tension_klf / fy,
            SLAB_ON_ROUGHENED_GIRDER.cohesion_ksi * 144 * max(at_ft - self.fascia_ft, 0.0) / fy,
        )
        if net_in2 <= bond_in2:
            return self.resistance_kipft(as_in2, tension_klf)
        d_in = slab.h_in - self._dc_in - flange_in
        alone = reinforced.flexure(as_in2=net_in2 - bond_in2, d_in=d_in, b_in=12, fc_ksi=slab.fc_ksi, fy_ksi=fy)
        shared = self.resistance_kipft(bond_in2, 0.0) + alone.mn_kipft
        return min(shared, self.resistance_kipft(as_in2, tension_klf))

    def _design_case_checks(self) -> Iterator[Check]:
        """The checks of a collision, which alone bends a topping that lies on the boxes."""
        for at_ft, place in ((self.face_ft, "barrier face"), (self.first_key_ft, "first key")):
            yield self._worst_collision(at_ft, place)

    def _min_steel_checks(self) -> Iterator[Check]:
        """None: the owner's least steel is for the overhang of a deck on spread girders."""
        return iter(())

    def _reach_ft(self) -> tuple[float, str]:
        """The length that develops the added bars past the middle of the second box, and its clause."""
        middle_ft = self.first_key_ft + self.slab.framing.spacing_ft / 2
        return middle_ft + self._development_in(resolved(self.added).size) / 12, "LRFD 5.10.8.1.2a"


def _wheel_check(framing: BoxFraming, with_top_flange: TransverseStrip, top: Spaced) -> Check:
    """The check that the mat alone carries a wheel across the void of a box, by negative moment over its webs."""
    void_in = [x for x, _ in framing.section.void_in]
    span_ft, unit = (max(void_in) - min(void_in)) / 12, "kip-ft/ft"
    live = deck_strip.wheel_over_void_kipft(span_ft=span_ft)
    moments = DeckEffects(
        with_top_flange.weight_ksf * span_ft**2 / 8, with_top_flange.surfacing_ksf * span_ft**2 / 8, live
    )
    d_in, as_in2 = (
        with_top_flange.h_in - with_top_flange.top_cover_in - BARS[top.size].diameter_in / 2,
        with_top_flange.area_in2(top),
    )
    section = reinforced.flexure(
        as_in2=as_in2, d_in=d_in, b_in=12, fc_ksi=with_top_flange.fc_ksi, fy_ksi=with_top_flange.job.fy_ksi
    )
    return Check(
        member=MEMBER,
        name="Wheel between the webs",
        clause="LRFD 4.6.2.1.3",
        location="topping and top flange",
        demand=moments.strength,
        capacity=section.mr_kipft,
        unit=unit,
        formula=f"{STRENGTH_I_FORMULA}, as a simple span ≤ φ As fs (d − a/2)",
        working=f"{moments.strength_working()} ≤ "
        f"{section.phi:.2f} × {as_in2:.3f} × {section.fs_ksi:.1f} × ({d_in:.2f} − {section.a_in:.2f}/2)/12",
        remedy="Add transverse steel, or thicken the topping.",
    )


def design_topping(framing: BoxFraming) -> tuple[Deck, Findings]:
    """The topping with every bar stated, and its findings."""
    job, deck = framing.job, framing.spec.deck
    thickened = deck.replace(
        thickness_in=min(THICKEST_DECK_IN, resolved(deck.thickness_in) + flanges_in(framing.section)[1])
    )
    with_top_flange, lightest = (
        TransverseStrip(job, thickened, framing.deck_framing),
        job.standard.spaced("box.topping.bars"),
    )
    usual = [lightest, *(Spaced(size=size, spacing_in=spacing) for size, spacing in _HEAVIER_MATS)]
    tops = [deck.transverse_top] if deck.transverse_top else usual
    tops = [top for top in tops if _wheel_check(framing, with_top_flange, top).ok] or tops[-1:]
    key_ft = (framing.overhang_in - resolved(framing.spec.joint_in) / 2) / 12 + framing.stated_spacing_ft
    carrier = partial(
        ToppingEdge, with_top_flange, topping=deck, fascia_ft=framing.overhang_in / 12, first_key_ft=key_ft
    )
    hooks = (False, True) if deck.hooked_top is None else (deck.hooked_top,)
    edge = EdgeDesigner(with_top_flange, deck_dowels(deck), carrier, tops, hooks).design()
    deck = deck.replace(**edge.values()).with_defaults(longitudinal_top=lightest)
    slab = TransverseStrip(job, deck, framing.deck_framing)
    of_mat = Findings(
        checks=(*_mat_checks(slab, edge), _wheel_check(framing, with_top_flange, edge.end.top)),
        members={MEMBER: {"bar_skew_deg": slab.bar_skew_deg, "overhang_in": framing.overhang_in}},
        assumptions=(
            "The barrier's base moment is resisted by the topping, with the top flange under it so far as the "
            "cohesion between them allows. At a joint the topping lies on the solid ends of the boxes.",
        ),
    )
    return deck, cited(job, merged(of_mat, edge_findings(edge)))


def _mat_checks(slab: TransverseStrip, edge: DeckEdge) -> Iterator[Check]:
    """The checks of the topping's thickness and cover, and of its mat as temperature steel."""
    standard, deck, key, thicken = slab.job.standard, slab.deck, "box.topping.least_thickness", "Thicken the topping."
    sizes = standard.quantity(key, "in"), slab.h_in
    yield limit(MEMBER, "Least thickness", standard.source(key), *sizes, "in", "tmin ≤ t − sacrificial", thicken)
    yield cover_check(slab.job, MEMBER, "top", resolved(deck.top_cover_in))
    longitudinal = resolved(deck.longitudinal_top)
    bars_in = max(BARS[bars.size].diameter_in for part in edge.parts for bars in (part.top, part.added) if bars)
    bars_in += BARS[longitudinal.size].diameter_in
    sizes = resolved(deck.top_cover_in) + bars_in + resolved(deck.bottom_cover_in), resolved(deck.thickness_in)
    yield limit(MEMBER, "Room for the mat", "LRFD 5.10.1", *sizes, "in", "covers + two bars ≤ t", thicken)
    yield from slab.temperature_checks("transverse", edge.end.top)
    yield from slab.temperature_checks("longitudinal", longitudinal)
