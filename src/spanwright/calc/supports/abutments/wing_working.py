"""The loads on a wing and its weakest yield line, set out for a checker."""

from spanwright.calc.exhibits import Derivation, Exhibit, ModelSketch, SketchLabel, Step, Stroke
from spanwright.calc.lrfd.reinforced import PHI_FLEXURE, STRENGTH_PER_EXTREME
from spanwright.calc.supports.abutments.wing_loads import RELIEVING_EARTH_FACTOR
from spanwright.calc.supports.abutments.wing_resistance import WingResistance
from spanwright.calc.supports.abutments.wing_yield import YieldLines
from spanwright.design.fields import resolved
from spanwright.design.supports.bodies import Wings


def wing_exhibits(member: str, resistance: WingResistance, spec: Wings, to_body_kipft: float) -> tuple[Exhibit, ...]:
    """The working and the sketch of the wing that has the weakest yield line."""
    back, upper, vertical = resolved(spec.back_bars), resolved(spec.upper_back_bars), resolved(spec.back_vertical_bars)
    lines, line, _, _ = resistance.weakest_line(back, upper, vertical)
    wing, strike, factors = lines.wing, lines.wing.strike, lines.wing.extreme_factors
    (earth_kipft, surcharge_kipft), outside_kipft = wing.moments_kipft, wing.outside_fill.kipft
    rows_cut = float(resistance.bars_cut("back", back)[wing.side][line])
    static_source = wing.context.standard.source("wings.static_strike")
    to_body_formula = f"max(Strength I, {STRENGTH_PER_EXTREME:g} × Extreme Event II)"
    steps = [
        Step("Height at the root", wing.heights_ft[0], "ft"),
        Step("Height at the tip", wing.heights_ft[1], "ft"),
        Step("Depth joined to the body", wing.joined_ft, "ft"),
        Step("Weight with its barrier, DC", wing.weight.kip, "kip"),
        Step("Its distance from the root", wing.weight.arm_ft, "ft"),
        Step("Height of surcharge, heq", wing.surcharge_ft, "ft", "LRFD Table 3.11.6.4-2"),
        Step("Moment of the earth at the root, EH", earth_kipft, "kip-ft", "LRFD 3.11.5", "∫ ka γ h²/2 x dx"),
        Step("Moment of the surcharge, LS", surcharge_kipft, "kip-ft", "LRFD 3.11.6.4", "∫ ka γ heq h x dx"),
        Step("Moment of the fill outside it", outside_kipft, "kip-ft", "LRFD 3.11.5"),
        Step(f"Strike, Ft, for {strike.criterion}", strike.force_kip, "kip", strike.clause),
        Step("Its length, Lt", wing.struck_ft, "ft", strike.clause),
        Step("Its height over the wing, He", strike.height_ft, "ft", strike.clause),
        Step(
            "Extreme Event II moment at the root", wing.struck_kipft, "kip-ft", "LRFD 3.4.1",
            f"γEH EH + γLS LS - {RELIEVING_EARTH_FACTOR:g} EH outside + Ft (L - Lt/2)",
            f"{factors.eh:g} × {earth_kipft:.1f} + {factors.ls:g} × {surcharge_kipft:.1f} - "
            f"{RELIEVING_EARTH_FACTOR:g} × {outside_kipft:.1f} + {strike.force_kip:g} × {wing.strike_arm_ft:.2f}",
        ),
        Step("Moment passed to the body", to_body_kipft, "kip-ft", "", to_body_formula),
        Step("kp/ka of the outside fill, on a yield line", wing.passive_per_active, "", "LRFD 3.11.5.4, 11.5.8"),
        Step("Mw of the barrier, about the weakest line", float(lines.barrier_kipft[line]), "kip-ft", "LRFD A13.3.1"),
        Step("Static equivalent of the strike, on the foundation", wing.static_strike_kip, "kip", static_source),
        Step("Developed back bars at the root", resistance.root_rows(wing.side, back), ""),
        Step("Mn of each", resistance.row_kipft(wing, back, vertical), "kip-ft", "LRFD 5.6.3.2"),
        Step("Mn of the back vertical bars", resistance.vertical_kipft_per_ft(vertical), "kip-ft/ft", "LRFD 5.6.3.2"),
        Step("Developed back bars that the weakest line cuts", rows_cut, ""),
        Step("Sine of that line's slope", float(lines.sin[line]), ""),
    ]  # fmt: skip
    if tie_klf := resistance.backwall_tie_klf(upper):
        steps.append(Step("Hold of the backwall above the seats", tie_klf, "klf", "LRFD 5.7.4", "min(As fy, μ Avf fy)"))
    title = f"Loads on the {('left', 'right')[wing.side]} wing"
    note = (
        "About a yield line, horizontal bars count by the sine of its slope and vertical bars by the cosine. "
        "The fill outside is passive there, since a wing that yields is driven into it. "
        f"The {STRENGTH_PER_EXTREME:g} on Extreme Event II stands for φ = 1 in a check that is made with "
        f"φ = {PHI_FLEXURE:g}."
    )
    return Derivation(member=member, title=title, steps=tuple(steps), note=note), _sketch(member, lines, line)


def _sketch(member: str, lines: YieldLines, line: int) -> ModelSketch:
    """The wing in elevation, with a stub of the body, the strike and one yield line."""
    wing = lines.wing
    length_ft, (root_ft, tip_ft), strike_ft = wing.length_ft, wing.heights_ft, wing.strike.height_ft
    start, (end_x_ft, end_z_ft) = (float(lines.start_x_ft[line]), -float(lines.start_z_ft[line])), lines.end_ft(line)
    stub_ft, seat_ft = -wing.thickness_in / 12, -wing.upper_ft
    return ModelSketch(
        member=member,
        title="The weakest yield line, seen from outside",
        strokes=(
            Stroke(((0.0, 0.0), (length_ft, 0.0), (length_ft, -tip_ft), (0.0, -root_ft), (0.0, 0.0)), "outline"),
            Stroke(((0.0, seat_ft), (stub_ft, seat_ft), (stub_ft, -root_ft), (0.0, -root_ft)), "outline"),
            Stroke(((length_ft - wing.struck_ft, strike_ft), (length_ft, strike_ft))),
            Stroke((start, (end_x_ft, -end_z_ft)), "dashed"),
        ),
        labels=(
            SketchLabel((wing.strike_arm_ft, 1.25 * strike_ft), "Strike"),
            SketchLabel((1.2 * stub_ft, -root_ft), "Body", 1.0),
        ),
    )
