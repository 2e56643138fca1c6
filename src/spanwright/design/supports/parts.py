"""What the tables of all types of support share, and what a type says of itself to the shared code."""

from typing import Annotated, Any, ClassVar, Self

from pydantic import Field, model_validator

from spanwright.design.fields import Elevation, Ksi, Table
from spanwright.design.road import SupportSkew
from spanwright.design.supports.bodies import Cap, Wings
from spanwright.design.supports.deep_foundations import Piles, Shafts
from spanwright.design.supports.footings import Footing, Spread
from spanwright.errors import a_or_an

_FOUNDATIONS = {"piles": "driven piles", "shafts": "drilled shafts", "spread": "a spread footing"}


class SupportBase(Table):
    """What every support states."""

    is_abutment: ClassVar[bool] = False
    has_backwall: ClassVar[bool] = False
    """With a backwall the deck ends at a joint; without one the superstructure's end retains the fill."""
    has_exposed_piles: ClassVar[bool] = False
    """Whether its piles stand in air or water as built."""
    foundations: ClassVar[tuple[str, ...]] = ("piles",)
    """The keys of the foundations that it can stand on."""
    has_footing: ClassVar[bool] = False
    """Whether its table has a `footing`. Without one, its piles or shafts stand directly under its cap."""

    name: Annotated[str, Field(min_length=1, max_length=60)]
    skew_deg: SupportSkew | None = None
    """Left out, the layout's skew."""
    fc_ksi: Annotated[Ksi, Field(ge=2.4, le=10)] | None = None

    @model_validator(mode="before")
    @classmethod
    def _one_foundation(cls, value: Any) -> Any:
        if not isinstance(value, dict):
            return value
        given = [key for key in _FOUNDATIONS if value.get(key) is not None]
        remedy = f"Give {' or '.join(cls.foundations)}."
        if unfit := [key for key in given if key not in cls.foundations]:
            raise ValueError(f"{a_or_an(str(value.get('type')))} cannot stand on {_FOUNDATIONS[unfit[0]]}. {remedy}")
        if len(given) > 1:
            raise ValueError(f"It has both {given[0]} and {given[1]}. Keep one.")
        return value

    @property
    def foundation(self) -> Piles | Shafts | Spread:
        """The table of the one foundation that it stands on."""
        tables: list[Piles | Shafts | Spread] = [getattr(self, key) for key in self.foundations]
        return next(table for table in tables if table)

    @property
    def cap_table(self) -> Cap | None:
        """Its `cap`; None if its type has no such key."""
        return getattr(self, "cap", None)

    @property
    def stated_protection(self) -> bool | None:
        """Its `protected`; None if that is left out, or its type has no such key."""
        return getattr(self, "protected", None)


class OnAnyFoundation(SupportBase):
    """A support with a footing, which stands on piles, on shafts or on the ground."""

    foundations: ClassVar[tuple[str, ...]] = ("piles", "shafts", "spread")
    has_footing: ClassVar[bool] = True

    footing: Footing = Footing()
    piles: Piles | None = None
    shafts: Shafts | None = None
    spread: Spread | None = None

    @model_validator(mode="after")
    def _founded(self) -> Self:
        if not (self.piles or self.shafts or self.spread):
            raise ValueError("It has no foundation. Give piles, shafts or spread.")
        return self


class StubAbutment(SupportBase):
    """An abutment that sits at the top of a slope."""

    is_abutment: ClassVar[bool] = True
    rule_table: ClassVar[str]
    """The table of the standard that has its usual `cap_depth`, `cap_width` and `ground_cover`."""

    wings: Wings = Wings()
    fill_elevation_ft: Elevation | None = None
    """Berm of the approach fill that it stands on. Left out, there is fill only if the ground is too low for it."""
