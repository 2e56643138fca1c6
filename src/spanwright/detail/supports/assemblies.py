"""Groups of members from which each type of support is put together."""

from collections.abc import Sequence

from spanwright.design.supports.bodies import Cap, Wall, Wings
from spanwright.detail.supports import earthwork
from spanwright.detail.supports.cage import SupportCage
from spanwright.detail.supports.cap import add_cap
from spanwright.detail.supports.cap_bars import reinforce_cap
from spanwright.detail.supports.detailer import SupportDetailer
from spanwright.detail.supports.footings import add_footings
from spanwright.detail.supports.piles import add_piles
from spanwright.detail.supports.seats import add_dowels, reinforce_seats
from spanwright.detail.supports.slopes import add_slope_protection
from spanwright.detail.supports.walls import reinforce_wall
from spanwright.detail.supports.wings import add_wings
from spanwright.geometry.solid import Solid
from spanwright.model.elements import Kind


def add_foundation(detailer: SupportDetailer) -> list[Solid]:
    """Adds the piles or shafts, the footings and the excavation. Returns the concrete piles embedded in the cap."""
    concrete_piles = add_piles(detailer)
    add_footings(detailer, concrete_piles)
    earthwork.measure_excavation(detailer)
    return concrete_piles if detailer.support.has_piles_in_cap else []


def add_cap_beam(
    detailer: SupportDetailer, spec: Cap, title: str, kind: Kind, concrete_piles: Sequence[Solid] = ()
) -> SupportCage:
    """Adds a cap or a body that spans between piles or columns, with its bars. `title` names it: "Cap"."""
    cage = SupportCage.of(detailer, add_cap(detailer, title.lower(), kind, concrete_piles), "body")
    reinforce_cap(cage, spec, title)
    reinforce_seats(cage)
    add_dowels(detailer, cage.host)
    return cage


def add_wall(detailer: SupportDetailer, spec: Wall, title: str, kind: Kind) -> None:
    """Adds a wall that stands on the footing and carries the seats, with its bars. `title` names it: "Body"."""
    cage = SupportCage.of(detailer, add_cap(detailer, title.lower(), kind), "body")
    reinforce_wall(cage, spec, title)
    reinforce_seats(cage, everywhere=True)
    add_dowels(detailer, cage.host)


def add_approach(detailer: SupportDetailer, wings: Wings) -> None:
    """Adds what every abutment has round it: wings and their barriers, fill, drainage and slope protection."""
    add_wings(detailer, wings)
    earthwork.measure_backfill(detailer)
    earthwork.measure_membrane(detailer)
    earthwork.add_underdrain(detailer)
    add_slope_protection(detailer)
