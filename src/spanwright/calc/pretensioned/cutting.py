"""The girder on its bearings, under its own weight alone, once its temporary strands have been cut."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from spanwright.calc.analysis.effects import GIRDER
from spanwright.calc.caching import cached_property
from spanwright.calc.checks import governing
from spanwright.calc.pretensioned.girder import PretensionedGirder
from spanwright.calc.pretensioned.release import (
    PLAIN_TENSION,
    bar_stress_ksi,
    tension_limit_ksi,
    top_bar_check,
    top_tension_kip,
)
from spanwright.design.fields import Counted
from spanwright.geometry.frame import Array
from spanwright.model.checks import Check


@dataclass(frozen=True, eq=False)
class AfterCutting:
    """The stresses once the temporary strands are cut, at the earliest: the age of hauling.

    What force stays in the strands' bonded ends is left out.
    """

    girder: PretensionedGirder

    @cached_property
    def stresses_ksi(self) -> Array:
        """The stress at the top, and then at the soffit."""
        sections, heights_in = self.girder.sections, np.array([[self.girder.member.section.depth_in], [0.0]])
        return sections.early_ksi(heights_in, sections.effects.moment.permanent[GIRDER], self.girder.hauling_loss_ksi)

    @cached_property
    def tension_kip(self) -> Array:
        """The tensile force that the top bars must carry at each section."""
        member = self.girder.member
        return top_tension_kip(member, *self.stresses_ksi[:, None], plain_ksi=PLAIN_TENSION * member.fc_ksi**0.5)

    @property
    def top_steel_in2(self) -> float:
        """The area of top bars that the girder needs then; 0 if it has no temporary strands."""
        return (
            float(self.tension_kip.max()) / bar_stress_ksi(self.girder.member.rules) if self.girder.temporary else 0.0
        )

    def checks(self, top_bars: Counted) -> Iterator[Check]:
        """The checks of stress and of the top bars; none for a girder with no temporary strands."""
        if not self.girder.temporary:
            return
        sections, rules, fc_ksi = self.girder.sections, self.girder.member.rules, self.girder.member.fc_ksi
        fraction = rules.number("limits.transfer_compression")
        for kind, stress, allowed, allowed_formula in (
            ("tension", -self.stresses_ksi.min(axis=0), tension_limit_ksi(sections, fc_ksi), "k sqrt(f'c)"),
            ("compression", self.stresses_ksi.max(axis=0), fraction * fc_ksi, f"{fraction:g} f'c"),
        ):
            yield governing(
                name=f"{kind.capitalize()} after cutting",
                clause=rules.source(f"limits.transfer_{kind}"),
                locations=sections.places,
                demand=stress,
                capacity=allowed,
                unit="ksi",
                formula=f"f(P, Mg) <= {allowed_formula}, without the temporary strands",
                working="{:.3f} <= {:.3f}, with {:.1f} ksi lost since transfer",
                terms=(stress, allowed, self.girder.hauling_loss_ksi),
                remedy="Harp or debond more strands, or raise f'c.",
            )
        yield top_bar_check("after cutting", sections, self.tension_kip, top_bars, "0.0948 sqrt(f'c)")
