"""The tables and layout of a new DXF drawing: units, layers, linetypes, text and dimension styles."""

from typing import Any

import ezdxf
from ezdxf.document import Drawing
from ezdxf.lldxf.const import VALID_DXF_LINEWEIGHTS

from spanwright.drafting import lettering
from spanwright.drafting.ink import ARROW
from spanwright.drafting.kit import LINETYPES, Kit

STYLES = {False: "PLAN", True: "PLAN-BOLD"}
LAYOUT = "Sheet"
_MILLIMETRES, _FEET = 4, 2  # DXF's codes for the drawing's units


def paper_units(kit: Kit) -> float:
    """Paper space units to an inch of the half-size sheet: inches, or millimetres in SI."""
    return kit.paper.enlargement * (25.4 if kit.si else 1.0)


def model_units(kit: Kit) -> float:
    """Model space units to the foot: feet, or millimetres in SI."""
    return 304.8 if kit.si else 1.0


def new_drawing(kit: Kit) -> tuple[Drawing, Any]:
    """An empty drawing with the kit's layers and styles, and its one paper space layout."""
    document = ezdxf.new("R2013", units=_MILLIMETRES if kit.si else _FEET)  # type: ignore[attr-defined]
    document.header["$LWDISPLAY"] = 1
    document.header["$LUNITS"] = 2
    for name, dashes in LINETYPES.items():
        if dashes:
            pattern = [length * (-1) ** index for index, length in enumerate(dashes)]
            document.linetypes.add(name, [sum(map(abs, pattern)), *pattern], description=name.title())
    for role, layer in kit.layers.items():
        if layer.name not in document.layers:
            weight = min(
                VALID_DXF_LINEWEIGHTS, key=lambda valid: abs(valid - 100 * layer.weight_mm * kit.paper.enlargement)
            )
            document.layers.add(
                layer.name, color=layer.color, linetype=layer.linetype, lineweight=weight, plot=role != "viewport"
            )
    for bold, name in STYLES.items():
        style = document.styles.add(name, font="arialbd.ttf" if bold else "arial.ttf")
        style.dxf.width = lettering.WIDTH_FACTOR
        style.set_extended_font_data("Arial", bold=bold)

    document.layouts.rename("Layout1", LAYOUT)
    layout = document.paperspace(LAYOUT)
    size = (kit.paper.width * paper_units(kit), kit.paper.height * paper_units(kit))
    layout.page_setup(
        size=size, margins=(0, 0, 0, 0), units="mm" if kit.si else "inch", name=kit.paper.name.replace(" ", "_")
    )
    layout.dxf_layout.dxf.current_style_sheet = "monochrome.ctb"
    layout.use_plot_styles(True)
    layout.reset_extents((0, 0, 0), (*size, 0))
    main = layout.main_viewport()
    if main is not None:
        main.dxf.layer = kit.layers["viewport"].name
    # Dashes are scaled entity by entity, which every program shows alike in model space and in viewports.
    document.header["$PSLTSCALE"] = 0
    layout.dxf_layout.dxf.layout_flags = 0
    document.header["$TILEMODE"] = 0
    return document, layout


def dimension_style(document: Drawing, kit: Kit, units_per_inch: float) -> str:
    """The name of the dimension style for a scale, which is defined on first use.

    With it, CAD redraws an edited dimension to match the others: in feet and inches, or whole millimetres.
    """
    name = f"PLAN-{units_per_inch:.4g}".replace(".", "_").replace("+", "")
    if name not in document.dimstyles:
        units = {"dimlunit": 2, "dimdec": 0, "dimlfac": 1} if kit.si else {"dimlunit": 4, "dimdec": 3, "dimlfac": 12}
        sizes = {"dimtxt": lettering.NOTE, "dimasz": ARROW, "dimexo": 0.035, "dimexe": 0.035, "dimgap": 0.03}
        manner = {
            "dimtad": 1,
            "dimtih": 0,
            "dimtoh": 0,
            "dimzin": 3,
            "dimfrac": 2,
            "dimdsep": ord("."),
            "dimtxsty": STYLES[False],
        }
        document.dimstyles.add(name, dxfattribs={"dimscale": units_per_inch, **units, **sizes, **manner})
    return name
