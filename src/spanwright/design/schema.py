"""The whole design file."""

from pathlib import Path
from typing import Annotated, Literal

from pydantic import Field

from spanwright.design.anchorage import Anchorage
from spanwright.design.criteria import Criteria
from spanwright.design.fields import Table, Word
from spanwright.design.imports import AlignmentFile, OrFile
from spanwright.design.project import Estimate, Plans, Project
from spanwright.design.road import Alignment, Roadway, SpanLayout
from spanwright.design.site import Site
from spanwright.design.superstructures import Superstructure
from spanwright.design.supports import Support
from spanwright.units.notation import Notation


class Design(Table):
    """One bridge."""

    format: Literal[1]
    """Version of this file format."""
    standard: str = "aashto"
    """A shipped standard, or the path of a TOML file that extends one."""
    units: Word[Literal["us", "si"]] = "us"
    to_confirm: tuple[str, ...] = ()
    """Unconfirmed rules that gave this file its values. A build writes them in `resolved.toml`, so that they stay among
    the defaults to confirm. Delete each that you have confirmed."""
    project: Project
    criteria: Criteria = Criteria()
    alignment: Annotated[Alignment, OrFile(AlignmentFile)]
    roadway: Roadway
    site: Site
    layout: SpanLayout
    superstructure: Annotated[Superstructure, Field(discriminator="type")]
    supports: tuple[Annotated[Support, Field(discriminator="type")], ...]
    """One more than there are spans, in order of station."""
    anchorages: tuple[Anchorage, ...] = ()
    """What holds each length of deck on each of its supports."""
    plans: Plans = Plans()
    estimate: Estimate = Estimate()
    source: Path | None = Field(default=None, exclude=True)  # the file that it was read from; never a key of that file
    notices: tuple[str, ...] = Field(default=(), exclude=True)  # of what was passed over in the files that it names

    @property
    def notation(self) -> Notation:
        """How this project writes its numbers: in US customary units, or in SI."""
        return Notation(si=self.units == "si")

    @property
    def structure_type(self) -> str:
        """The kind of structure that the file describes, which names its module in each stage. All are bridges."""
        return "bridge"

    def path_to(self, name: str) -> Path:
        """A file that the design names, relative to the design file."""
        return (self.source.parent if self.source else Path()) / name.replace("\\", "/")
