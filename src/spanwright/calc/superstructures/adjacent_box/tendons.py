"""The transverse tendons that clamp the boxes together, and their anchor plates."""

from collections.abc import Iterator
from dataclasses import dataclass
from math import cos, pi

from spanwright.calc.checks import limit
from spanwright.calc.lrfd.anchors import anchor_plate_resistance_kip
from spanwright.calc.lrfd.load_factors import JACKING_FORCE
from spanwright.calc.lrfd.materials import FPU_KSI
from spanwright.calc.pretensioned.pattern import strand_area_in2
from spanwright.calc.search import first_met
from spanwright.calc.superstructures.adjacent_box.framing import BoxFraming
from spanwright.design.fields import resolved
from spanwright.design.superstructures.adjacent_box import Tendons
from spanwright.model.checks import Check

MEMBER = "transverse tendons"
_JACKING = 0.80  # the jacking stress as a share of fpu, just within the 0.90 fpy of LRFD Table 5.9.2.2-1
_MAX_STRANDS, _PLATES_IN = 7, range(6, 13)  # the strands in a duct, and the sides of a plate, that are tried


@dataclass(frozen=True, eq=False)
class Tendon:
    """One transverse tendon. `fc_ksi` is the strength of the weakest box."""

    framing: BoxFraming
    spec: Tendons
    fc_ksi: float

    @property
    def strand_in2(self) -> float:
        """The area of one strand."""
        return strand_area_in2(resolved(self.spec.diameter_in), "superstructure.tendons")

    @property
    def area_in2(self) -> float:
        """The area of all its strands."""
        return resolved(self.spec.strands) * self.strand_in2

    @property
    def force_kip(self) -> float:
        """Its force after seating."""
        return self.area_in2 * FPU_KSI * self.framing.job.standard.number("box.tendons.stress")

    def clamping_checks(self) -> Iterator[Check]:
        """The checks of its size, and of the prestress across the keys, against the standard's least."""
        standard, key = self.framing.job.standard, "box.tendons.strands"
        min_in2 = standard.number(key) * strand_area_in2(standard.quantity("box.tendons.diameter", "in"), "standard")
        areas, remedy = (min_in2, self.area_in2), "Use more strands, or larger ones."
        yield limit(MEMBER, "Least tendon", standard.source(key), *areas, "in2", "Aps,min ≤ Aps", remedy)
        if standard.has(key := "box.tendons.least_prestress"):
            cos_skew = cos(self.framing.skew)
            force = self.force_kip * (1 - standard.number("box.tendons.loss")) * cos_skew
            thickness, depth = standard.quantity("box.diaphragm", "in"), self.framing.section.depth_in
            yield Check(
                member=MEMBER,
                name="Prestress across the keys",
                clause=standard.source(key),
                location="at a diaphragm",
                demand=standard.quantity(key, "ksi"),
                capacity=force / (thickness * depth),
                unit="ksi",
                formula="least ≤ Pe cos(skew) / (diaphragm × depth)",
                working=f"{standard.quantity(key, 'ksi'):g} ≤ {force:.1f} / ({thickness:g} × {depth:g})",
                remedy=remedy,
            )

    def bearing_check(self) -> Check:
        """The check of the concrete under an anchor plate, with no gain from the concrete around it."""
        duct_in = self.framing.job.standard.quantity("box.tendons.duct", "in")
        net_in2, jack_kip = resolved(self.spec.plate_in) ** 2 - pi * duct_in**2 / 4, _JACKING * FPU_KSI * self.area_in2
        return Check(
            member=MEMBER,
            name="Bearing under the anchor plate",
            clause="LRFD 5.10.9.7.2" if self.framing.job.edition == 2012 else "LRFD 5.8.4.4.2",
            demand=JACKING_FORCE * jack_kip,
            capacity=anchor_plate_resistance_kip(fc_ksi=self.fc_ksi, net_in2=net_in2),
            unit="kip",
            formula="1.2 Pjack ≤ φ 0.7 f'c Ab",
            working=f"1.2 × {jack_kip:.1f} ≤ 0.8 × 0.7 × {self.fc_ksi:g} × {net_in2:.1f}",
            remedy="Use a larger plate.",
        )

    def checks(self) -> Iterator[Check]:
        """The checks of its force, its plates, its spacing, and the solid end that it passes through."""
        standard, key = self.framing.job.standard, "box.tendons.spacing"
        yield from self.clamping_checks()
        yield self.bearing_check()
        middles = (self.framing.tendons_ft(span)[1:3] for span in range(len(self.framing.lines)))
        sizes = max(float(second - first) for first, second in middles), standard.quantity(key, "ft")
        yield limit(MEMBER, "Tendon spacing", standard.source(key), *sizes, "ft", "s ≤ smax", "Space them closer.")
        reach_ft = standard.quantity("box.tendons.from_end", "ft") + resolved(self.spec.plate_in) / 24
        sizes, formula = (
            (reach_ft, resolved(self.framing.spec.solid_end_ft)),
            "end to the far edge of the plate ≤ solid",
        )
        yield limit(MEMBER, "Solid end", "Geometry", *sizes, "ft", formula, "Lengthen solid_end.")


def design_tendon(framing: BoxFraming, fc_ksi: float) -> Tendon:
    """The tendon with the fewest strands, and then the smallest plate, that pass."""
    standard = framing.job.standard
    spec = framing.spec.tendons.with_defaults(diameter_in=standard.quantity("box.tendons.diameter", "in"))
    trials = [Tendon(framing, spec.with_defaults(strands=count), fc_ksi) for count in range(1, _MAX_STRANDS + 1)]
    spec = first_met(trials, Tendon.clamping_checks).spec
    trials = [Tendon(framing, spec.with_defaults(plate_in=side), fc_ksi) for side in _PLATES_IN]
    return next((tendon for tendon in trials if tendon.bearing_check().ok), trials[-1])
