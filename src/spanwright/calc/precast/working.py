"""What a checker needs to follow a girder's checks: its sections, distribution factors, load effects and losses."""

from collections.abc import Iterator, Sequence
from dataclasses import astuple, replace

from spanwright.calc.analysis.effects import BARRIERS, DECK, GIRDER, WEARING_SURFACE
from spanwright.calc.exhibits import Derivation, Exhibit, Heading, Step, Tabulation
from spanwright.calc.lrfd.losses import RELAXATION_KSI
from spanwright.calc.lrfd.materials import EP_KSI
from spanwright.calc.precast.framing import PrecastFraming
from spanwright.calc.pretensioned.girder import PretensionedGirder
from spanwright.calc.pretensioned.member import PretensionedMember
from spanwright.calc.tenth_points import TENTHS, tenth_point_tables
from spanwright.design.fields import resolved
from spanwright.geometry.girder_lines import GirderLine


def girder_exhibits(
    framing: PrecastFraming, lines: Sequence[GirderLine], girder: PretensionedGirder
) -> Iterator[Exhibit]:
    """The exhibits of girders that are alike in every load, under the name of each."""
    shared: list[Exhibit] = [
        _sections(girder),
        _loads(girder.member),
        framing.distribution(lines[0], girder.member),
        *_effects(girder.member),
        _losses(girder),
    ]
    return (replace(exhibit, member=line.member) for line in lines for exhibit in shared)


def _sections(girder: PretensionedGirder) -> Tabulation:
    """The table of section properties at midspan."""
    member, pattern, slab = girder.member, girder.pattern, girder.member.slab
    gross, depth_in = member.shape.gross, member.section.depth_in
    sections = {"Girder": gross, "Composite": member.composite}
    if member.rules.transformed:
        for name, section, modulus_ksi in (
            ("Girder with strands, at transfer", gross, girder.eci_ksi),
            ("Girder with strands", gross, member.ec_ksi),
            ("Composite with strands", member.composite, member.ec_ksi),
        ):
            sections[name] = girder.stress_section(section, pattern.aps_in2, pattern.centroid_in, modulus_ksi)
    notation = member.rules.job.design.notation
    return Tabulation(
        member="",
        title="Section properties at midspan",
        headings=(
            Heading("Section"),
            Heading("Area", "in2"),
            Heading("Centroid over soffit", "in"),
            Heading("Inertia", "in4"),
            Heading("S, soffit", "in3"),
            Heading("S, girder top", "in3"),
            Heading("Strand eccentricity", "in"),
        ),
        rows=tuple(
            (
                name,
                *map(
                    float,
                    (
                        *astuple(properties),
                        properties.modulus_in3(0.0),
                        properties.modulus_in3(depth_in),
                        properties.centroid_in - pattern.centroid_in,
                    ),
                ),
            )
            for name, properties in sections.items()
        ),
        note=f"In girder concrete. The deck is {notation.inches(slab.width_in)} wide and "
        f"{notation.inches(slab.thickness_in)} thick, on a haunch of {notation.inches(slab.haunch_in)}, "
        f"and its modulus is {member.deck_ratio:.3f} of the girder's.",
    )


def _loads(member: PretensionedMember) -> Derivation:
    """The list of dead loads on a girder."""
    dead, area_in2 = member.dead, member.shape.gross.area_in2
    weight = f"{area_in2:.1f} / 144 x {144 * member.girder_klf / area_in2:.3f}"
    steps = (
        Step("Span between bearings", member.span_ft, "ft"),
        Step("Girder, DC", member.girder_klf, "klf", "LRFD 3.5.1", "A x unit weight", weight),
        Step("Solid ends and diaphragms in all, DC", sum(kip for _, kip in dead.solids_kip), "kip"),
        Step("Deck, haunch and forms, DC", dead.deck_klf, "klf"),
        Step(f"Each of {len(dead.diaphragms_kip)} diaphragms, DC", max(dead.diaphragms_kip, default=0.0), "kip"),
        Step("Barriers and sidewalks, DC", dead.barrier_klf, "klf", "LRFD 4.6.2.2.1"),
        Step("Future wearing surface, DW", dead.wearing_klf, "klf", "LRFD 4.6.2.2.1"),
    )
    note = "Barriers, sidewalks and the wearing surface act on the composite section; the rest on the bare girder."
    return Derivation(member="", title="Dead loads", steps=tuple(step for step in steps if step.value), note=note)


def _effects(member: PretensionedMember) -> tuple[Tabulation, Tabulation]:
    """The tables of unfactored moment and shear at the tenth points."""
    effects = member.loading_at(member.span_ft * TENTHS)
    dead = {"Girder": GIRDER, "Deck": DECK, "Other DC": BARRIERS, "DW": WEARING_SURFACE}
    moments, shears = (
        {name: force.permanent[case] for name, case in dead.items()} | {"LL+IM": force.live}
        for force in (effects.moment, effects.shear)
    )
    return tenth_point_tables(
        "",
        x_ft=effects.x_ft,
        span_ft=member.span_ft,
        moments_kipft=moments,
        shears_kip=shears,
        note="On one girder, from bearing to bearing. Deck includes the haunch and diaphragms; other DC is barriers "
        "and sidewalks. LL+IM is HL-93 times the distribution factor.",
    )


def _losses(girder: PretensionedGirder) -> Derivation:
    """The derivation of the losses of prestress at midspan."""
    member, pattern, rules, gross = girder.member, girder.pattern, girder.member.rules, girder.member.shape.gross
    fpi, elastic, long_term = rules.fpi_ksi, girder.elastic_ksi, girder.long_term_ksi
    e_in, mg_kipft = float(gross.centroid_in - pattern.centroid_in), member.midspan_kipft(GIRDER)
    force_kip, fcgp = pattern.aps_in2 * (fpi - elastic), elastic * girder.eci_ksi / EP_KSI
    stress = f"{force_kip:.0f}/{gross.area_in2:.0f} + ({force_kip:.0f} x {e_in:.2f} - 12 x {mg_kipft:.0f})"
    stress += f" x {e_in:.2f}/{gross.inertia_in4:.0f}"
    clause = rules.cite("5.9.3.2.3a")
    steps = [
        Step(
            "Strand area, Aps",
            pattern.aps_in2,
            "in2",
            "",
            "strands x area",
            f"{len(pattern.strands)} x {pattern.area_in2:g}",
        ),
        Step("Stress before transfer, fpi", fpi, "ksi", rules.cite("5.9.2.2")),
        Step("Modulus at transfer, Eci", girder.eci_ksi, "ksi", "LRFD 5.4.2.4"),
        Step("Final modulus, Ec", member.ec_ksi, "ksi", "LRFD 5.4.2.4"),
        Step("Force after transfer, P", force_kip, "kip", clause, "Aps (fpi - elastic loss), solved in closed form"),
        Step("Concrete stress at the strands, fcgp", fcgp, "ksi", clause, "P/A + (P e - Mg) e/I", stress),
        Step(
            "Elastic shortening",
            elastic,
            "ksi",
            clause,
            "Ep/Eci x fcgp",
            f"{EP_KSI:.0f}/{girder.eci_ksi:.0f} x {fcgp:.3f}",
        ),
        *(_refined_steps(girder) if rules.refined else _approximate_steps(girder)),
        Step(
            "Effective stress, fpe",
            fpi - elastic - long_term,
            "ksi",
            "",
            "fpi - elastic - long-term",
            f"{fpi:.1f} - {elastic:.2f} - {long_term:.2f}",
        ),
        Step("Long-term loss by the time of hauling", girder.as_cast.hauling_loss_ksi, "ksi", rules.cite("5.9.3.4")),
    ]
    if girder.temporary:
        steps.append(
            Step("Mean elastic shortening with the temporary strands", girder.as_cast.elastic_ksi, "ksi", clause)
        )
    return Derivation(
        member="", title="Losses of prestress at midspan", steps=tuple(steps), note="No elastic gains are added."
    )


def _approximate_steps(girder: PretensionedGirder) -> Iterator[Step]:
    """The steps of the approximate long-term loss. LRFD 5.9.3.3."""
    member, rules, clause = girder.member, girder.member.rules, girder.member.rules.cite("5.9.3.3")
    humidity = resolved(rules.job.design.criteria.humidity)
    for_humidity, for_strength = 1.7 - humidity, 5 / (1 + girder.fci_ksi)
    yield Step("Humidity factor, gh", for_humidity, "", clause, "1.7 - 0.01 H", f"1.7 - 0.01 x {100 * humidity:g}")
    yield Step("Strength factor, gst", for_strength, "", clause, "5 / (1 + f'ci)", f"5 / (1 + {girder.fci_ksi:g})")
    creep = f"10 x {rules.fpi_ksi:.1f} x {girder.pattern.aps_in2:.3f}/{member.shape.gross.area_in2:.0f}"
    working = f"({creep} + 12) x {for_humidity:.2f} x {for_strength:.3f} + {RELAXATION_KSI:g}"
    yield Step(
        "Long-term loss", girder.long_term_ksi, "ksi", clause, "(10 fpi Aps/Ag + 12) gh gst + relaxation", working
    )


def _refined_steps(girder: PretensionedGirder) -> Iterator[Step]:
    """The steps of the refined long-term loss. LRFD 5.9.3.4."""
    losses, clause, elastic = girder.refined_losses, girder.member.rules.cite("5.9.3.4"), girder.initial_elastic_ksi
    (early, total, late), (early_shrinkage, total_shrinkage), kid, kdf = (
        losses.creeps,
        losses.shrinkages,
        losses.kid,
        losses.kdf,
    )
    ratio, reduction = EP_KSI / girder.member.ec_ksi, "1 / (1 + Ep/Eci Aps (1/A + e^2/I) (1 + 0.7 psi(f,i)))"
    for name, value in (
        ("transfer to deck, psi(d,i)", early),
        ("transfer to end, psi(f,i)", total),
        ("deck to end, psi(f,d)", late),
    ):
        yield Step(f"Creep coefficient, {name}", value, "", "LRFD 5.4.2.3.2")
    for name, value in (
        ("transfer to deck, eid", early_shrinkage),
        ("deck to end, edf", total_shrinkage - early_shrinkage),
    ):
        yield Step(f"Shrinkage in millionths, {name}", 1e6 * value, "", "LRFD 5.4.2.3.3")
    yield Step("Kid, of the girder", float(kid), "", clause, reduction)
    yield Step("Kdf, of the composite section", float(kdf), "", clause, reduction)
    for name, value, formula, working in (
        (
            "Shrinkage before the deck",
            losses.shrinkage_before_ksi,
            "eid Ep Kid",
            f"{early_shrinkage:.6f} x {EP_KSI:.0f} x {kid:.3f}",
        ),
        (
            "Creep before the deck",
            losses.creep_before_ksi,
            "Ep/Eci fcgp psi(d,i) Kid",
            f"{elastic:.2f} x {early:.3f} x {kid:.3f}",
        ),
        (
            "Shrinkage after the deck",
            losses.shrinkage_after_ksi,
            "edf Ep Kdf",
            f"{total_shrinkage - early_shrinkage:.6f} x {EP_KSI:.0f} x {kdf:.3f}",
        ),
        ("Change of stress at the strands, dfcd", losses.fcd_ksi, "from the early losses and the later dead loads", ""),
        (
            "Creep after the deck",
            losses.creep_after_ksi,
            "(Ep/Eci fcgp (psi(f,i) - psi(d,i)) + Ep/Ec dfcd psi(f,d)) Kdf",
            f"({elastic:.2f} x {total - early:.3f} + {ratio:.2f} x {losses.fcd_ksi:.3f} x {late:.3f}) x {kdf:.3f}",
        ),
        ("Relaxation", RELAXATION_KSI, "", ""),
        (
            "Gain from deck shrinkage",
            losses.deck_gain_ksi,
            "Ep/Ec dfcdf Kdf (1 + 0.7 psi(f,d))",
            "",
        ),
        ("Long-term loss", losses.total_ksi, "shrinkage + creep + relaxation - gain", ""),
    ):
        yield Step(name, float(value) + 0.0, "ksi", clause, formula, working)
