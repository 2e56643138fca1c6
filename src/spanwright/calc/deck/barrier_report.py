"""The values, working and remarks of a designed barrier."""

from collections.abc import Iterator

from spanwright.calc.deck.barrier import MEMBER, BarrierWall
from spanwright.calc.deck.barrier_design import DeckEdge
from spanwright.calc.deck.forces import asked_criterion
from spanwright.calc.exhibits import Derivation, Step
from spanwright.calc.findings import Findings
from spanwright.standards.bars import BARS, area_in2_per_ft


def edge_findings(edge: DeckEdge) -> Findings:
    """The checks of a barrier and of the deck under it, with the working of the weaker side."""
    walls = [min(part.wall.sides, key=lambda side: side.yield_line(end=True)[0]) for part in edge.parts]
    wall, forces = walls[0], walls[0].forces
    rw_kip, lc_ft = walls[-1].yield_line(end=False)
    places = (" in the end zones", " between the end zones") if edge.interior else ("",)
    values: dict[str, float | str] = {
        "test_level": wall.barrier.test_level,
        "criterion": forces.criterion,
        "ft_kip": forces.ft_kip,
        "mw_kipft": wall.mw_kipft,
        "mc_kipft": wall.mc_kipft_per_ft,
        "mc_base_kipft": wall.base_kipft_per_ft,
        "dowel_development_in": wall.dowel_development_in,
        "dowel_share_developed": wall.developed,
        "rw_kip": rw_kip,
        "lc_ft": lc_ft,
        "rw_end_kip": wall.yield_line(end=True)[0],
    }
    return Findings(
        checks=tuple(edge.checks()),
        members={MEMBER: values},
        exhibits=tuple(
            Derivation(member=MEMBER, title=f"Yield-line resistance{place}", steps=tuple(_steps(part)))
            for part, place in zip(walls, places, strict=True)
        ),
        assumptions=(
            f"The barrier takes the forces of {forces.criterion}, with Ft at its top. Its resistance counts the share "
            "of a hook's development length that its dowels have in the deck; the deck must outlast them at yield.",
        ),
        not_checked=("Crash-test equivalence of the barrier.",),
        warnings=tuple(dict.fromkeys(warning for side in edge.end.wall.sides for warning in _warnings(side))),
    )


def _warnings(wall: BarrierWall) -> Iterator[str]:
    """What the engineer must be told of a barrier that departs from its criterion or from the owner's drawing."""
    barrier, asked = wall.bare_barrier, asked_criterion(wall.job, wall.bare_barrier)
    if not wall.forces.criterion.startswith(asked):
        yield f"The barrier is too low for {asked} TL-{barrier.test_level}, and is checked for {wall.forces.criterion}."
    # A barrier that the standard only approximates has no drawing of the owner's to depart from.
    cage, standard = barrier.cage, wall.job.standard
    is_changed = cage and (wall.vertical, wall.horizontal) != (cage.vertical, cage.horizontal)
    if is_changed and not standard.rule(f"barriers.{barrier.name}").unverified:
        yield f"The barrier's bars are not those of the standard {barrier.name}. Ask the owner to accept them."


def _steps(wall: BarrierWall) -> Iterator[Step]:
    """The working of a wall's moment resistances and yield lines."""
    forces, fy, clause, per_ft = wall.forces, wall.rules.fy_ksi, "LRFD A13.3.1", "kip-ft/ft"
    yield Step(f"Transverse force of {forces.criterion}, Ft", forces.ft_kip, "kip", forces.source)
    yield Step("Its length, Lt", forces.lt_ft, "ft", forces.source)
    yield Step("Height of the wall, H", wall.height_ft, "ft")
    yield Step("Development length of a dowel, ldh", wall.dowel_development_in, "in", "LRFD 5.10.8.2.4")
    if wall.dowels:
        working = f"min(1, {wall.dowels.embedment_in:.2f}/{wall.dowel_development_in:.2f})"
        yield Step("Share of a dowel developed", wall.developed, "", "", "min(1, embedment/ldh)", working)
    upright, along = area_in2_per_ft(wall.vertical), wall.rows * BARS[wall.horizontal.size].area_in2
    base_in, mean_in = wall.depth_in(wall.barrier.cage_widths_in[0]), wall.depth_in(wall.mean_width_in)
    for name, moment, unit, as_in2, d_in in (
        ("Mc at the base, dowels at yield", wall.base_kipft_per_ft, per_ft, upright, base_in),
        ("Mc at the base, developed share", wall.anchored_kipft_per_ft, per_ft, wall.developed * upright, base_in),
        ("Mc at the mean width", wall.mean_kipft_per_ft, per_ft, upright, mean_in),
        (f"Mw, {wall.rows} bars", wall.mw_kipft, "kip-ft", along, wall.depth_in(wall.mean_width_in, horizontal=True)),
    ):
        working = f"{as_in2:.3f} × {fy:g} × ({d_in:.2f} − {d_in - 12 * moment / (as_in2 * fy):.2f})/12"
        yield Step(name, moment, unit, "LRFD 5.6.3.2", "As fy (d − a/2)", working)
    mc, mw, h, lt = wall.mc_kipft_per_ft, wall.mw_kipft, wall.height_ft, forces.lt_ft
    working = f"min({wall.anchored_kipft_per_ft:.2f}, {wall.mean_kipft_per_ft:.2f})"
    yield Step("Mc of the yield lines", mc, per_ft, "", "min(developed at the base, mean)", working)
    for end in wall.ends:
        place, times, sides = ("at an end", "", "") if end else ("within a segment", "8 × ", "2 × ")
        rw_kip, lc_ft = wall.yield_line(end=end)
        working = f"{lt:g}/2 + √(({lt:g}/2)² + {times}{h:.2f} × {mw:.1f}/{mc:.2f})"
        yield Step(f"Lc {place}", lc_ft, "ft", clause, f"Lt/2 + √((Lt/2)² + {times}H Mw/Mc)", working)
        working = f"2/(2 × {lc_ft:.2f} − {lt:g}) × ({times}{mw:.1f} + {mc:.2f} × {lc_ft:.2f}²/{h:.2f})"
        yield Step(f"Rw {place}", rw_kip, "kip", clause, f"2/(2 Lc − Lt) × ({times}Mw + Mc Lc²/H)", working)
        max_kip, over_ft = wall.yield_line(end=end, at_yield=True)
        formula, working = f"Rw/(Lc + {sides}H), with the mean Mc", f"{max_kip:.1f}/({over_ft:.2f} + {sides}{h:.2f})"
        yield Step(
            f"Tension on the deck {place}, T",
            wall.collision_effects(end=end)[1],
            "klf",
            "LRFD A13.4.2",
            formula,
            working,
        )
