"""The model of a retaining wall: its stem with the bars of the back face, and its footing with its mats."""

import numpy as np
from spanwright.calc.structures.retaining_wall import HEIGHT_FT, LENGTH_FT, NAME, THICKNESS_FT, WallCalculation
from spanwright.model.retaining_wall import RetainingWall, RetainingWallBar

from spanwright.detail.bar_paths import at_most, hooked
from spanwright.detail.bar_placer import BarPlacer
from spanwright.geometry.frame import Frame
from spanwright.geometry.solid import box
from spanwright.model.checks import CalculationSummary
from spanwright.model.elements import Element, Kind, Material, Substance
from spanwright.model.reinforcement import BarLocation, Form
from spanwright.model.structure import Assembly, Part
from spanwright.standards.bars import BARS

_OFFSET_FT = 20.0  # to the right of the alignment
_INSET_FT = 0.3  # from a face to the ends of bars


def build_model(calculation: WallCalculation) -> RetainingWall:
    """The model of a checked wall."""
    corridor, basis, shape, assembly = calculation.corridor, calculation.basis, calculation.footing, Assembly()
    start, end = corridor.point(np.array(corridor.limits_ft), _OFFSET_FT)
    frame = Frame.level((start + end) / 2, end - start)
    part, top_ft = Part("wall-1", NAME, "wall", frame), shape.z_ft[1] + HEIGHT_FT

    def add_member(name, member, kind, y_ft, z_ft) -> BarPlacer:
        element = Element(
            key=f"{part.key}/{name}",
            name=f"{NAME} {name}",
            kind=kind,
            part=part.key,
            solid=box(frame, shape.x_ft, y_ft, z_ft),
            material=Material(Substance.CONCRETE, basis.fc_ksi),
            frame=frame,
            work="concrete",
            variant=kind.value,
            length_ft=LENGTH_FT,
            member=f"{NAME} {member}",
        )
        assembly.elements.append(element)
        return BarPlacer(element, assembly, coated=False)

    def add_bars(placer, role, location, bars, paths, form=Form.STRAIGHT) -> None:
        placer(location.place, location, bars.size, form, paths, role=role, spacing_in=bars.spacing_in)

    def inside(limits_ft):
        return limits_ft[0] + _INSET_FT, limits_ft[1] - _INSET_FT

    def spaced(limits_ft, bars):
        return at_most(*inside(limits_ft), bars.spacing_in)[:, None]

    stem = add_member("stem", "stem", Kind.WALL, (-THICKNESS_FT / 2, THICKNESS_FT / 2), (shape.z_ft[1], top_ft))
    vertical, horizontal = calculation.vertical_bars, calculation.horizontal_bars
    vertical_ft, horizontal_ft = (BARS[bars.size].diameter_in / 12 for bars in (vertical, horizontal))
    y_ft = THICKNESS_FT / 2 - basis.cover_in / 12 - vertical_ft / 2
    lines = frame.at(spaced(shape.x_ft, vertical), y_ft, (shape.mat_top_ft + vertical_ft / 2, top_ft - _INSET_FT))
    paths = hooked(lines, BARS[vertical.size], -frame.axes[1], start=True)
    add_bars(stem, RetainingWallBar.VERTICAL, BarLocation("Stem", "vertical"), vertical, paths, Form.BENT)
    y_ft -= (vertical_ft + horizontal_ft) / 2
    lines = frame.at(inside(shape.x_ft), y_ft, spaced((shape.z_ft[1], top_ft), horizontal))
    add_bars(stem, RetainingWallBar.HORIZONTAL, BarLocation("Stem", "horizontal"), horizontal, lines)

    footing = add_member("footing", "footings", Kind.FOOTING, shape.y_ft, shape.z_ft)
    for layer in shape.layers:
        if layer.way == "along":
            lines = frame.at(inside(shape.x_ft), spaced(shape.y_ft, layer.bars), shape.level_ft(layer))
        else:
            lines = frame.at(spaced(shape.x_ft, layer.bars), inside(shape.y_ft), shape.level_ft(layer))
        location = BarLocation("Footing", f"{layer.mat}, {layer.way}")
        add_bars(footing, RetainingWallBar.FOOTING, location, layer.bars, lines)

    return RetainingWall(
        design=calculation.design,
        standard=calculation.standard,
        corridor=corridor,
        description=calculation.description,
        plan_area_ft2=LENGTH_FT * HEIGHT_FT,
        calculation=CalculationSummary(checks=calculation.checks, ratings=()),
        parts=(part,),
        elements=tuple(assembly.elements),
        bars=tuple(assembly.bars),
    )
