"""Finishes a unit of sized girders, and states it as the design file and the clearance check take it."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from spanwright.calc.bearing_results import BearingResult
from spanwright.calc.steel import bracing
from spanwright.calc.steel.deck_steel import pier_bar_checks
from spanwright.calc.steel.girder import PlateGirder
from spanwright.calc.steel.reactions import SteelBearingLine
from spanwright.calc.steel.result import SteelUnit
from spanwright.calc.steel.splices import SpliceDesigner
from spanwright.calc.steel.studs import ShearConnection
from spanwright.design.fields import resolved
from spanwright.design.superstructures.steel import (
    FieldSection,
    FlangePlate,
    Splice,
    Studs,
)
from spanwright.geometry.frame import Array
from spanwright.model.checks import Check, Component
from spanwright.model.superstructures.steel_girders import GirderSupport
from spanwright.model.superstructures.steel_plates import FlangeStrip


def finish(
    girders: Sequence[PlateGirder], studs: Studs, borne: Sequence[tuple[SteelBearingLine, BearingResult]]
) -> tuple[SteelUnit, list[Check]]:
    """One unit with its splices, studs and bearing stiffeners designed, and their checks."""
    continuous_girder, analysis = girders[0].continuous_girder, girders[0].analysis
    joints = [SpliceDesigner(girders, *pair).design() for pair in pairwise(continuous_girder.pieces)]
    splices = tuple(splice for splice, _ in joints)
    continuous_girder, rows, checks = ShearConnection(girders, splices, studs).design()
    checks += [check.amended(component=Component.DECK) for check in pier_bar_checks(continuous_girder, girders)]
    checks += [check.amended(component=Component.SECONDARY_MEMBER) for _, found in joints for check in found]
    supports, spans = [], list(continuous_girder.spans)
    for line, pad in borne:
        plate, found = bracing.bearing_stiffeners(continuous_girder, line.index, _reaction_kip(girders, line))
        checks += found
        spans[line.index - line.end] = spans[line.index - line.end].replace(**{f"{pad.spec.end}_stiffeners": plate})
        support = GirderSupport(
            support=line.support,
            span=line.span,
            x_ft=line.x_ft,
            pad=pad.spec,
            sole_plate_in=line.sole_plate_in(pad.spec),
            stiffeners=plate,
            stiffener_member=bracing.stiffener_member(continuous_girder, line.index),
        )
        supports.append(support)
    unit = SteelUnit(
        continuous_girder=replace(continuous_girder, spans=tuple(spans)),
        splices=splices,
        stud_rows_ft=rows,
        supports=tuple(supports),
        deflections_in=tuple(map(analysis.deflections_in, range(continuous_girder.framing.girder_count))),
    )
    return unit, checks


def _reaction_kip(girders: Sequence[PlateGirder], line: SteelBearingLine) -> float:
    """The greatest factored reaction on a line of bearings.

    At an end it is at least the shear there, which a design permit vehicle may govern.
    """
    shear = max(float(abs(girder.shear.strength[:, -line.end]).max()) for girder in girders)
    return max(line.factored_kip, shear * line.is_end)


def field_sections(unit: SteelUnit) -> Iterator[FieldSection]:
    """The field sections of a unit, as the design file states them."""

    def plates(strips: Sequence[FlangeStrip]) -> tuple[FlangePlate, ...]:
        lengths = [*(round(12 * (strip.end_ft - strip.start_ft), 4) / 12 for strip in strips[:-1]), None]
        return tuple(
            FlangePlate(width_in=strip.width_in, thickness_in=strip.thickness_in, length_ft=length)
            for strip, length in zip(strips, lengths, strict=True)
        )

    for piece, splice in zip(
        unit.continuous_girder.pieces, [*(field_splice.spec for field_splice in unit.splices), Splice()], strict=True
    ):
        yield FieldSection(
            number=piece.number, web_in=piece.web_in, top=plates(piece.top), bottom=plates(piece.bottom), splice=splice
        )


def soffit_edges(unit: SteelUnit) -> Iterator[Array]:
    """Points along the edges of every girder's soffit. Under a field splice they drop by a plate and a bolt head."""
    continuous_girder = unit.continuous_girder
    x = np.union1d(
        np.linspace(0, continuous_girder.supports_ft[-1], 20 * len(continuous_girder.spans) + 1),
        [splice.x_ft for splice in unit.splices],
    )
    drop_in = np.zeros(len(x))
    for splice in unit.splices:
        fill_in = (
            max(strip.thickness_in for strip in splice.patterns["bottom"].strips) - splice.back.bottom[-1].thickness_in
        )
        drop_in[x == splice.x_ft] = (
            fill_in + resolved(splice.spec.bottom.outer_in) + resolved(continuous_girder.framing.spec.bolt_diameter_in)
        )
    half_ft = continuous_girder.section(x).bottom_width_in / 24
    for line in continuous_girder.framing.lines[continuous_girder.unit[0]]:
        yield from (
            line.frame.at(x, side * half_ft, continuous_girder.soffit_ft(line.index, x) - drop_in / 12)
            for side in (-1, 1)
        )
