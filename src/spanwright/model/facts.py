"""Typed facts: what an element, a set of bars or a part records beyond its shape."""

from dataclasses import MISSING, dataclass, field, fields
from enum import Enum
from typing import Any, Protocol, Self

Scalar = float | int | str | bool


class HasFacts(Protocol):
    @property
    def key(self) -> str: ...

    @property
    def facts(self) -> "Facts": ...


def unpublished(default: Any = MISSING) -> Any:
    """A field that sheets may read, but that the IFC and the review page leave out."""
    return field(default=default, metadata={"unpublished": True})


@dataclass(frozen=True, eq=False, kw_only=True)
class Facts:
    """Each kind of thing has a subclass. The name of a field that has a unit ends in it.

    An element's numbers and words are published in the IFC under the names of their fields, so those names are kept.
    """

    @classmethod
    def of(cls, owner: HasFacts) -> Self:
        """The owner's facts, which must be of this class."""
        if not isinstance(owner.facts, cls):
            raise TypeError(f"{owner.key} has {type(owner.facts).__name__}, not {cls.__name__}")
        return owner.facts

    def published(self) -> dict[str, Scalar]:
        """The fields that hold one number, word or flag, in order, less any that are None or `unpublished`."""
        values = {own.name: getattr(self, own.name) for own in fields(self) if not own.metadata.get("unpublished")}
        scalars = {name: value for name, value in values.items() if isinstance(value, Scalar)}
        return {name: value.value if isinstance(value, Enum) else value for name, value in scalars.items()}


NO_FACTS = Facts()
