"""A box of the model, as its sheets read it."""

from dataclasses import dataclass
from typing import ClassVar

from spanwright.model.superstructures.boxes import BoxFacts, BoxShape
from spanwright.plans.precast.members import PrecastMember


@dataclass(frozen=True, eq=False)
class BoxMember(PrecastMember):
    """A box, laid out as it is cast and as if its ends were square."""

    noun: ClassVar[str] = "Box"

    @property
    def facts(self) -> BoxFacts:
        return BoxFacts.of(self.element)

    @property
    def shape(self) -> BoxShape:
        return self.facts.shape
