"""Makes entities through IfcOpenShell, by the schema's names for their attributes, and shares those that repeat."""

from typing import Any, NamedTuple

import ifcopenshell
import numpy as np
from numpy.typing import ArrayLike

_SCHEMA_VERSION = (4, 3, 2, 0)  # IFC4X3_ADD2
_COORDINATE_DECIMALS = 6  # of a foot or a metre: a tenth of the precision that the file declares
_SIGNIFICANT_DIGITS = 13  # of any other real, which leaves out the noise of floating-point arithmetic

Entity = ifcopenshell.entity_instance
Vector = tuple[float, ...]


class TypedValue(NamedTuple):
    """A value that names its type, as an attribute of a select type needs: `TypedValue("IfcLabel", "G1")`."""

    type: str
    value: str | float | bool | tuple[int, ...]


def rounded_rows(table: ArrayLike, decimals: int = _COORDINATE_DECIMALS) -> list[Vector]:
    """The rows of a table of coordinates, rounded so that they are written briefly and equal ones can be shared."""
    rounded = np.asarray(table, float).round(decimals) + 0.0  # adding zero turns -0.0 into 0.0
    if not np.isfinite(rounded).all():
        raise ValueError("A coordinate is not finite.")
    return list(map(tuple, rounded.tolist()))


class Entities:
    """The entities of one file, which are numbered in the order in which they are made."""

    def __init__(self) -> None:
        self.file = ifcopenshell.file(schema_version=_SCHEMA_VERSION)
        self._shared: dict[tuple[Any, ...], Entity] = {}
        self._points: dict[Vector, Entity] = {}
        self._directions: dict[Vector, Entity] = {}
        self._transformations: dict[tuple[Vector, tuple[Vector, ...]], Entity] = {}

    def add(self, ifc_class: str, **attributes: Any) -> Entity:
        """Makes an entity. An attribute that is None is left unset, and an enumerator is given as its name.

        A real or a `TypedValue` is converted, alone or in a tuple. A list, such as a mesh, goes in as it is.
        """
        stated = {name: self._converted(value) for name, value in attributes.items() if value is not None}
        return self.file.create_entity(ifc_class, **stated)

    def share(self, ifc_class: str, **attributes: Any) -> Entity:
        """The entity with these attributes, which is made only the first time. Give any aggregate as a tuple."""
        key = (ifc_class, *attributes.items())
        entity = self._shared.get(key)
        if entity is None:
            entity = self._shared[key] = self.add(ifc_class, **attributes)
        return entity

    def point(self, coordinates: Vector) -> Entity:
        """The shared point at a row of `rounded_rows`. Most of a file is points, so they take this shorter way."""
        if coordinates not in self._points:
            self._points[coordinates] = self.file.create_entity("IfcCartesianPoint", Coordinates=coordinates)
        return self._points[coordinates]

    def direction(self, ratios: Vector) -> Entity:
        """The shared direction along a row of `rounded_rows`."""
        if ratios not in self._directions:
            self._directions[ratios] = self.file.create_entity("IfcDirection", DirectionRatios=ratios)
        return self._directions[ratios]

    def transformation(self, origin: Vector, axes: tuple[Vector, ...]) -> Entity:
        """The shared operator that moves a mapped shape to a point, and turns it to three axes if any are given."""
        if (origin, axes) not in self._transformations:
            turn = dict(zip(("Axis1", "Axis2", "Axis3"), map(self.direction, axes), strict=False))
            self._transformations[origin, axes] = self.file.create_entity(
                "IfcCartesianTransformationOperator3D", LocalOrigin=self.point(origin), **turn
            )
        return self._transformations[origin, axes]

    def _converted(self, value: Any) -> Any:
        if isinstance(value, float):
            return float(f"{value + 0.0:.{_SIGNIFICANT_DIGITS}g}")
        if isinstance(value, TypedValue):
            return self.file.create_entity(value.type, wrappedValue=self._converted(value.value))
        if isinstance(value, tuple):
            return [self._converted(item) for item in value]
        return value
