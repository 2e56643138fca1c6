"""The detailing of a wall pier."""

from spanwright.detail.supports.assemblies import add_foundation, add_wall
from spanwright.detail.supports.detailer import SupportDetailer
from spanwright.model.elements import Kind


def detail(detailer: SupportDetailer) -> None:
    """Adds the foundation and the wall."""
    add_foundation(detailer)
    add_wall(detailer, detailer.support.spec.wall, "Wall", Kind.WALL)
