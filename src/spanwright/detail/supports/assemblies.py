"""Groups of parts that several types of support share."""

from collections.abc import Sequence

from spanwright.design.supports.bodies import Cap, Wings
from spanwright.detail.supports import earthwork
from spanwright.detail.supports.cage import SupportCage
from spanwright.detail.supports.cap import add_cap
from spanwright.detail.supports.cap_bars import reinforce_cap
from spanwright.detail.supports.detailer import SupportDetailer
from spanwright.detail.supports.footings import add_footings
from spanwright.detail.supports.piles import add_piles
from spanwright.detail.supports.seats import add_dowels, reinforce_seats
from spanwright.detail.supports.slopes import add_slope_protection
from spanwright.detail.supports.wings import add_wings
from spanwright.geometry.solid import Solid
from spanwright.model.elements import Kind
from spanwright.model.structure import Assembly


def add_foundation(site: SupportDetailer, into: Assembly) -> list[Solid]:
    """Piles or shafts, footings and excavation. Returns the concrete piles that are embedded in the cap."""
    into.part_facts[site.part] = site.facts
    heads = add_piles(site, into)
    add_footings(site, into, heads)
    earthwork.measure_excavation(site, into)
    return [] if site.result.footings or site.result.columns else heads


def add_beam(
    site: SupportDetailer, into: Assembly, spec: Cap, title: str, kind: Kind, heads: Sequence[Solid] = ()
) -> SupportCage:
    """A cap or a body that spans between piles or columns, with all its bars."""
    cage = SupportCage(site, add_cap(site, into, title.lower(), kind, heads), into, site.bars("body"))
    reinforce_cap(cage, spec, title)
    reinforce_seats(cage)
    add_dowels(site, cage.host, into)
    return cage


def add_approach(site: SupportDetailer, into: Assembly, wings: Wings) -> None:
    """What every abutment has round it: wings and their barriers, fill, drainage and slope protection."""
    add_wings(site, into, wings)
    earthwork.measure_backfill(site, into)
    earthwork.measure_membrane(site, into)
    earthwork.add_underdrain(site, into)
    add_slope_protection(site, into)
