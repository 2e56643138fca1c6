"""A made-up model with one element of every kind and bars of every form, whose sizes are known in closed form."""

from dataclasses import dataclass, replace

import numpy as np
from bridges import as_design, girder_bridge

from spanwright.calc.job import start_job
from spanwright.detail import bar_paths
from spanwright.geometry.frame import WORLD, xyz
from spanwright.geometry.framing import FramingPlan
from spanwright.geometry.solid import box
from spanwright.model.bridge import SUPERSTRUCTURE, Bridge, support_key
from spanwright.model.checks import CalculationSummary, Check, Rating
from spanwright.model.elements import Element, Kind, Material, Substance
from spanwright.model.facts import NO_FACTS
from spanwright.model.precast import GirderBar, PieceMark, PrecastFacts
from spanwright.model.reinforcement import BarSet, Form, StrandKind, StrandSet
from spanwright.model.structure import Part
from spanwright.standards.bars import BARS
from spanwright.takeoff.tables import Backup, BillLine, PayItem, Quantity, Takeoff

SIZE_FT = (12.0, 2.0, 3.0)
VOID_FT3 = 10.0  # inside the girder
CONCRETE = PayItem(number="502.0100", description="Concrete Masonry Bridges", unit="CY")
STEEL = PayItem(number="505.0400", description="Bar Steel Reinforcement", unit="LB")
PLATES = (Kind.FLANGE, Kind.WEB, Kind.STIFFENER, Kind.SPLICE_PLATE, Kind.STUDS)

_BELOW = {
    **dict.fromkeys((Kind.ABUTMENT, Kind.BACKWALL, Kind.WING, Kind.SLOPE_PROTECTION, Kind.UNDERDRAIN, Kind.PILE), 0),
    **dict.fromkeys((Kind.CAP, Kind.COLUMN, Kind.WALL, Kind.FOOTING, Kind.SHAFT), 1),
}
_MATERIALS = {
    **dict.fromkeys((*PLATES, Kind.CROSS_FRAME, Kind.STEEL_DIAPHRAGM, Kind.PILE), Material(Substance.STEEL, 50.0)),
    Kind.GIRDER: Material(Substance.PRECAST, 8.0),
    Kind.BEARING: Material(Substance.ELASTOMER),
    Kind.SLOPE_PROTECTION: Material(Substance.STONE),
    Kind.UNDERDRAIN: Material(Substance.PLASTIC),
}


@dataclass(frozen=True, eq=False, kw_only=True)
class SpecimenGirderFacts(PrecastFacts):
    """A type's own facts, beside those of any pretensioned member: a length and a flag."""

    camber_in: float = 1.5
    harped: bool = True


_GIRDER_FACTS = SpecimenGirderFacts(
    section="36W", fci_ksi=6.4, strands=32, span_ft=11.0, residual_camber_in=0.5, shape=None, mark=PieceMark("G", 1),
    concrete_kcf=0.15,
)  # fmt: skip


def curved_tables():
    """A bridge over a line, two clothoids, an arc, a crest and a station equation."""
    tables = girder_bridge((80, 90), skew=20, crest=0.02)
    tables["alignment"] |= {
        "name": "CTH M",
        "crs": "EPSG:6609",
        "start": {"station": "8+50", "northing": 368400.0, "easting": 2284200.0},
        "segments": [
            {"length": "100 ft"},
            {"length": "80 ft", "end_radius": "900 ft", "turn": "right"},
            {"length": "90 ft", "radius": "900 ft", "turn": "right"},
            {"length": "70 ft", "start_radius": "900 ft", "end_radius": "2000 ft", "turn": "right"},
            {"length": "200 ft", "radius": "1500 ft", "turn": "left"},
        ],
        "equations": [{"back": "12+00", "ahead": "12+10"}],
    }
    tables["alignment"]["profile"][1]["curve"] = "300 ft"
    tables["project"]["bench_marks"] = [{"name": "BM 1", "station": "9+20", "offset": "30 ft", "elevation": 891.25}]
    return tables


def specimen(tables=None, kinds=tuple(Kind), units="us"):
    """The bridge and its takeoff."""
    job = start_job(as_design(tables or curved_tables()).state(units=units))
    lines = job.layout.supports
    parts = [Part(SUPERSTRUCTURE, "Superstructure", "superstructure", WORLD)] + [
        Part(support_key(n), line.name, "abutment" if n in (0, len(lines) - 1) else "pier", line.frame, n, support.type)
        for n, (line, support) in enumerate(zip(lines, job.design.supports, strict=True))
    ]
    elements = tuple(_element(kind, lines[0].frame.moved(y=4.0 * n)) for n, kind in enumerate(kinds))
    host = elements[0]
    strands = StrandSet(
        key="strands", part=host.part, host=host.key, kind=StrandKind.HARPED, diameter_in=0.6, area_in2=0.217,
        force_kip=43.9,
        paths=host.frame.at([0.0, 4.0, 8.0, 12.0], [[0.2], [0.4], [1.8]], [892.5, 890.3, 890.3, 892.5]),
    )  # fmt: skip
    bridge = Bridge(
        design=job.design,
        standard=job.standard,
        corridor=job.layout,
        framing=FramingPlan.without_girders(job.layout, ((0, len(job.layout.spans_ft)),)),
        description="One of everything",
        plan_area_ft2=1.0,
        clearance=None,
        materials=(),
        calculation=_calculation(),
        parts=tuple(parts),
        elements=elements,
        bars=tuple(bars for element in elements[:2] for bars in _bars(element)),
        strands=(strands,),
        measures=(),
        piles=(),
        deck_lines=(),
    )
    return bridge, _takeoff(bridge)


def _element(kind, frame):
    solid = box(frame, (0.0, SIZE_FT[0]), (0.0, SIZE_FT[1]), (890.0, 890.0 + SIZE_FT[2]))
    is_girder = kind is Kind.GIRDER
    return Element(
        key=kind.name.lower(),
        name=kind.capitalize(),
        kind=kind,
        part=support_key(_BELOW[kind]) if kind in _BELOW else SUPERSTRUCTURE,
        solid=solid - box(frame, (1.0, 11.0), (0.5, 1.5), (891.0, 892.0)) if is_girder else solid,
        material=_MATERIALS.get(kind, Material(Substance.CONCRETE, 4.0)),
        frame=frame,
        work=None if kind is Kind.BEARING else "concrete",
        variant="36W" if is_girder else "",
        mark="G1" if is_girder else "",
        member="span 1 girder 1" if is_girder else "girder 2" if kind in PLATES else "",
        span=0 if is_girder else None,
        support=1 if kind is Kind.BEARING else None,
        facts=_GIRDER_FACTS if is_girder else NO_FACTS,
    )


def _bars(host):
    frame, bar = host.frame.moved(z=890.0), BARS[4]
    across = frame.turned("y", "z")
    straight = frame.at([0.2, 11.8], np.linspace(0.2, 1.8, 4)[:, None], 0.2)
    shapes = {
        "straight": (Form.STRAIGHT, straight),
        "series": (Form.STRAIGHT, frame.at([[0.2, 5.0], [0.2, 6.0], [0.2, 7.0]], [[0.4], [0.8], [1.2]], 2.8)),
        "hooked": (Form.BENT, bar_paths.hooked(straight, bar, (0, 0, 1), start=True, end=True, degrees=180)),
        "crowned": (Form.BENT, frame.at([0.2, 0.2, 6.0, 11.8], 0.3, [[2.0, 2.6, 2.7, 2.6]])),
        "tie": (Form.TIE, bar_paths.place(across, bar_paths.closed_tie((0.2, 1.8), (0.2, 2.8), bar), [1.0, 2.0, 3.0])),
        "hoop": (Form.HOOP, frame.world(bar_paths.helix(1.6, 1.2) + xyz([[0.9], [11.1]], 1.0, 0.5))),
        "spiral": (Form.SPIRAL, frame.world(bar_paths.helix(1.6, 1.5, 0.5) + xyz([[6.0]], 1.0, 0.3))),
    }
    for name, (form, paths) in shapes.items():
        yield BarSet(
            key=f"{host.key}/{name}", part=host.part, host=host.key, location=name, size=4, form=form, paths=paths,
            role=GirderBar.STIRRUP, group=name, coated=name == "tie", spacing_in=12.0 if name == "tie" else None,
        )  # fmt: skip


def _calculation():
    flexure = Check(
        member="span 1 girder 1", name="Flexure", clause="LRFD 5.6.3", demand=8.0, capacity=10.0, unit="kip"
    )
    checks = (
        replace(flexure, name="Shear", demand=5.0),
        flexure,
        replace(flexure, name="Stirrup spacing", demand=10.0, detailing=True),
        replace(flexure, member="girder 2", demand=9.0),
    )
    rating = Rating(vehicle="HL-93", level="inventory", factor=1.25, member="girder 2", governed_by="flexure")
    return CalculationSummary(checks=checks, ratings=(rating,))


def _takeoff(bridge):
    bill = tuple(
        BillLine(
            part=bars.part, mark=f"S4{n:02}", size=4, count=bars.count, length_in=12 * float(bars.lengths_ft.mean()),
            weight_lb=0.668 * float(bars.lengths_ft.sum()), coated=bars.coated, form=bars.form, shape=bars.location,
            location=bars.location, precast=False, pay_item=STEEL, bend=None, series=None, sets=(bars.key,),
        )
        for n, bars in enumerate(bridge.bars, 1)
    )  # fmt: skip
    backup = tuple(
        Backup(part=element.part, key=element.key, name=element.name, amount=element.solid.volume_ft3 / 27, rule="")
        for element in bridge.elements
        if element.work
    )
    by_part = {part.key: round(sum(row.amount for row in backup if row.part == part.key)) for part in bridge.parts}
    concrete = Quantity(
        item=CONCRETE, by_part=by_part, total=sum(by_part.values()), decimals=0, rounding="", backup=backup
    )
    return Takeoff(
        bill=bill,
        quantities=(concrete,),
        line_of={line.sets[0]: line for line in bill},
        pay_item_of={row.key: CONCRETE for row in backup},
    )
