"""The loads on a wing and its weakest yield line, set out for a checker."""

from spanwright.calc.exhibits import Derivation, Exhibit, ModelSketch, SketchLabel, Step, Stroke
from spanwright.calc.supports.abutments.wing_bars import WingBars
from spanwright.calc.supports.abutments.wing_loads import HELPING_EARTH
from spanwright.calc.supports.abutments.wing_yield import YieldLines
from spanwright.design.fields import resolved
from spanwright.design.supports.bodies import Wings


def wing_exhibits(member: str, bars: WingBars, spec: Wings, to_body_kipft: float) -> tuple[Exhibit, ...]:
    back, upper, upright = resolved(spec.back_bars), resolved(spec.upper_back_bars), resolved(spec.back_vertical_bars)
    lines, line, _, _ = bars.governing_line(back, upper, upright)
    wing, strike, (_, on_earth, on_surcharge) = lines.wing, lines.wing.strike, lines.wing.extreme_factors
    (earth, surcharge), rows = wing.moments_kipft, bars.root_rows(wing.side, back)
    cut = bars.cut(wing.side, "lower", back)
    fill = (
        f"{on_earth:g} × {earth:.1f} + {on_surcharge:g} × {surcharge:.1f} - {HELPING_EARTH:g} × {wing.outside[1]:.1f}"
    )
    static_source = wing.context.standard.source("wings.static_strike")
    steps = [
        Step("Height at the root", wing.heights_ft[0], "ft"),
        Step("Height at the tip", wing.heights_ft[1], "ft"),
        Step("Depth joined to the body", wing.joined_ft, "ft"),
        Step("Weight with its barrier, DC", wing.weight[0], "kip"),
        Step("Its distance from the root", wing.weight[1], "ft"),
        Step("Height of surcharge, heq", wing.surcharge_ft, "ft", "LRFD Table 3.11.6.4-2"),
        Step("Moment of the earth at the root, EH", earth, "kip-ft", "LRFD 3.11.5", "∫ ka γ h²/2 x dx"),
        Step("Moment of the surcharge, LS", surcharge, "kip-ft", "LRFD 3.11.6.4", "∫ ka γ heq h x dx"),
        Step("Moment of the fill outside it", wing.outside[1], "kip-ft", "LRFD 3.11.5"),
        Step(f"Strike, Ft, for {strike.criterion}", strike.force_kip, "kip", strike.clause),
        Step("Its length, Lt", wing.struck_ft, "ft", strike.clause),
        Step("Its height over the wing, He", strike.height_ft, "ft", strike.clause),
        Step(
            "Extreme Event II moment at the root", wing.struck_kipft, "kip-ft", "LRFD 3.4.1",
            "γEH EH + γLS LS - 0.9 EH outside + Ft (L - Lt/2)",
            f"{fill} + {strike.force_kip:g} × {wing.strike_arm_ft:.2f}",
        ),
        Step("Moment passed to the body", to_body_kipft, "kip-ft", "", "max(Strength I, 0.9 × Extreme Event II)"),
        Step("kp/ka of the outside fill, on a yield line", wing.passive_per_active, "", "LRFD 3.11.5.4, 11.5.8"),
        Step("Mw of the barrier, about the weakest line", float(lines.barrier_kipft[line]), "kip-ft", "LRFD A13.3.1"),
        Step("Static equivalent of the strike, on the foundation", wing.static_kip, "kip", static_source),
        Step("Developed back bars at the root", rows, ""),
        Step("Mn of each", bars.row_kipft(wing, back, upright, rows), "kip-ft", "LRFD 5.6.3.2"),
        Step("Mn of the back vertical bars", bars.upright_kipft_per_ft(upright), "kip-ft/ft", "LRFD 5.6.3.2"),
        Step("Developed back bars that the weakest line cuts", float(cut[line]), ""),
        Step("Sine of that line's slope", float(lines.sin[line]), ""),
    ]  # fmt: skip
    if tie := bars.tie_klf(upper):
        steps.append(Step("Hold of the backwall above the seats", tie, "klf", "LRFD 5.7.4", "min(As fy, μ Avf fy)"))
    title = f"Loads on the {('left', 'right')[wing.side]} wing"
    note = (
        "About a yield line, horizontal bars count by the sine of its slope and vertical bars by the cosine. "
        "The fill outside is passive there, since a wing that yields is driven into it. "
        "The 0.9 on Extreme Event II stands for φ = 1 in a check that is made with φ = 0.9."
    )
    return Derivation(member=member, title=title, steps=tuple(steps), note=note), _sketch(member, lines, line)


def _sketch(member: str, lines: YieldLines, line: int) -> ModelSketch:
    wing = lines.wing
    length, (root, tip), height = wing.length_ft, wing.heights_ft, wing.strike.height_ft
    x, z, run = float(lines.xa[line]), float(lines.za[line]), float(lines.length_ft[line])
    end = (x + run * float(lines.cos[line]), -z - run * float(lines.sin[line]))
    body = -wing.thickness_in / 12
    return ModelSketch(
        member=member,
        title="The weakest yield line, seen from outside",
        strokes=(
            Stroke(((0.0, 0.0), (length, 0.0), (length, -tip), (0.0, -root), (0.0, 0.0)), "outline"),
            Stroke(((0.0, -wing.upper_ft), (body, -wing.upper_ft), (body, -root), (0.0, -root)), "outline"),
            Stroke(((length - wing.struck_ft, height), (length, height))),
            Stroke(((x, -z), end), "dashed"),
        ),
        labels=(
            SketchLabel((wing.strike_arm_ft, 1.25 * height), "Strike"),
            SketchLabel((1.2 * body, -root), "Body", 1.0),
        ),
    )
