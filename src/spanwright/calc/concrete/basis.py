"""What the design of any cast-in-place member starts from: its standard, its edition of LRFD and its materials."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal

from spanwright.calc.concrete.bar_rules import BarRules
from spanwright.calc.findings import Findings
from spanwright.calc.lrfd.articles import renumbered
from spanwright.calc.lrfd.reinforced import ES_KSI, modular_ratio
from spanwright.model.checks import Check, Component
from spanwright.standards.standard import Standard
from spanwright.units.notation import Notation

# A cap, column or wall; a wing or backwall; and what is cast against the earth: a footing, pile or shaft.
ConcretePart = Literal["body", "wing", "buried"]


@dataclass(frozen=True, eq=False, kw_only=True)
class DesignBasis:
    """The rules and materials of a concrete structure that stands in or on the ground."""

    standard: Standard
    edition: int  # the year of the LRFD specifications
    notation: Notation
    fc_ksi: float
    fy_ksi: float
    concrete_kcf: float
    exposed_to_salt: bool = False  # if so, the owner may ask for coated bars in its body
    _bars: dict[ConcretePart, BarRules] = field(default_factory=dict, init=False, repr=False)

    @cached_property
    def n(self) -> float:
        """The modular ratio, Es / Ec."""
        return modular_ratio(fc_ksi=self.fc_ksi, edition=self.edition)

    @property
    def ec_ksi(self) -> float:
        """The concrete's modulus of elasticity."""
        return ES_KSI / self.n

    @property
    def cover_in(self) -> float:
        """The clear cover at a formed or finished face."""
        return self.bars("body").cover_in

    @property
    def earth_cover_in(self) -> float:
        """The clear cover at a face that is cast against the earth."""
        return self.bars("buried").cover_in

    def bars(self, part: ConcretePart) -> BarRules:
        """The cover, coating, development and laps of the bars in one part."""
        if part not in self._bars:  # each on demand: an unconfirmed rule is listed for the engineer once it is read
            cover_in = self.standard.quantity("cover.earth" if part == "buried" else "cover.substructure", "in")
            self._bars[part] = BarRules(
                fc_ksi=self.fc_ksi,
                fy_ksi=self.fy_ksi,
                edition=self.edition,
                coated=self._coats(part),
                cover_in=cover_in,
            )
        return self._bars[part]

    def _coats(self, part: ConcretePart) -> bool:
        if part == "wing":
            return self.standard.flag("coating.wings")
        return part == "body" and self.exposed_to_salt and self.standard.flag("coating.exposed_piers")

    def _cited(self, check: Check) -> Check:
        clause = renumbered(check.clause, self.edition)
        return check if clause == check.clause else check.amended(clause=clause)

    def findings(
        self, member: str, component: Component, checks: Sequence[Check], values: Mapping[str, float] | None = None
    ) -> Findings:
        """A member's checks, citing this edition's articles, and its figures for the results."""
        return Findings(
            checks=tuple(self._cited(check).reported(member, self.notation) for check in checks),
            members={member: dict(values)} if values else {},
        ).of(component)
