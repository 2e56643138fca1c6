"""The cover, coating, anchorage and laps of one member's bars. The checks and the model both read them from here."""

from dataclasses import dataclass
from typing import Any

from spanwright.calc.lrfd import development
from spanwright.units.rounding import round_up

DOWEL_SIDE_COVER_IN = 3.0  # beside the hook of a dowel: past the 2.5 in that shortens a hook. LRFD 5.10.8.2.4b


@dataclass(frozen=True, kw_only=True)
class BarRules:
    """The development lengths and laps of the bars in one member. LRFD 5.10.8.

    In each length, `cover_in` replaces the member's usual clear cover, and `spacing_in` is centre to centre. A `top`
    bar has over 12 in of fresh concrete below it.
    """

    fc_ksi: float
    fy_ksi: float
    edition: int
    coated: bool
    cover_in: float

    def _bond(self, size: int, cover_in: float | None) -> dict[str, Any]:
        materials = {"fc_ksi": self.fc_ksi, "fy_ksi": self.fy_ksi, "coated": self.coated, "edition": self.edition}
        return {"size": size, "cover_in": self.cover_in if cover_in is None else cover_in, **materials}

    def development_in(
        self, size: int, *, top: bool = False, cover_in: float | None = None, spacing_in: float = 6.0
    ) -> float:
        """The length that develops a straight bar in tension."""
        return development.development_in(**self._bond(size, cover_in), top=top, spacing_in=spacing_in)

    def hook_development_in(self, size: int, *, cover_in: float | None = None) -> float:
        """The length that develops a standard hook, to the outside of its bend. `cover_in` is its side cover."""
        return development.hook_development_in(**self._bond(size, cover_in))

    def compression_development_in(self, size: int) -> float:
        """The length that develops a straight bar in compression."""
        return development.compression_development_in(size=size, fc_ksi=self.fc_ksi, fy_ksi=self.fy_ksi)

    def column_dowel_in(self, size: int, *, cover_in: float = DOWEL_SIDE_COVER_IN) -> float:
        """The depth of concrete in which a column bar develops, hooked in tension and straight in compression."""
        return max(self.compression_development_in(size), self.hook_development_in(size, cover_in=cover_in))

    def lap_in(self, size: int, *, top: bool = False, cover_in: float | None = None, spacing_in: float = 6.0) -> float:
        """The length of a tension lap, to the next inch."""
        return round_up(development.lap_in(**self._bond(size, cover_in), top=top, spacing_in=spacing_in))
