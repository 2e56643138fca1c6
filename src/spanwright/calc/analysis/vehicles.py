"""Trains of axles: the design vehicles of LRFD 3.6.1, and those that a standard or a design file names."""

from collections.abc import Mapping
from dataclasses import dataclass
from math import inf

from spanwright.standards.sections import catalog_key
from spanwright.standards.standard import Rule
from spanwright.units.parse import quantity


@dataclass(frozen=True)
class AxleTrain:
    """A vehicle as its axles, front first. The spacing at index `variable` may be longer by up to `stretch_ft`."""

    name: str
    axles_kip: tuple[float, ...]
    spacings_ft: tuple[float, ...]
    variable: int = 0
    stretch_ft: float = 0.0

    @property
    def gross_kip(self) -> float:
        """The weight of the whole vehicle."""
        return sum(self.axles_kip)

    def doubled(self, gap_ft: float, stretch_ft: float = 0.0) -> "AxleTrain":
        """Two of these, one behind the other, with their least spacings."""
        spacings = (*self.spacings_ft, gap_ft, *self.spacings_ft)
        return AxleTrain(f"{self.name} pair", self.axles_kip * 2, spacings, len(self.spacings_ft), stretch_ft)


TRUCK = AxleTrain("Design truck", (8.0, 32.0, 32.0), (14.0, 14.0), variable=1, stretch_ft=16.0)  # LRFD 3.6.1.2.2
TANDEM = AxleTrain("Design tandem", (25.0, 25.0), (4.0,))  # LRFD 3.6.1.2.3
TRUCK_PAIR = TRUCK.doubled(50.0, inf)  # LRFD 3.6.1.3.1
FATIGUE_TRUCK = AxleTrain("Fatigue truck", (8.0, 32.0, 32.0), (14.0, 30.0))  # LRFD 3.6.1.4.1


def vehicle_rules(rules: Mapping[str, Rule]) -> dict[str, Rule]:
    """A standard's vehicles, by a key that ignores case and punctuation."""
    return {catalog_key(key.split(".", 1)[1]): rule for key, rule in rules.items() if key.startswith("vehicles.")}


def vehicle_of(rule: Rule) -> AxleTrain:
    """The vehicle that a rule of a standard describes."""
    entry = rule.value
    return AxleTrain(
        entry["name"],
        tuple(map(float, entry["axles_kip"])),
        tuple(map(float, entry["spacings_ft"])),
        entry.get("variable", 1) - 1,
        quantity(entry.get("stretch", "0 ft"), "ft"),
    )
