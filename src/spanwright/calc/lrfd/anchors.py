"""Steel that is set in concrete and loaded across its axis, and the joints that it clamps."""

from math import pi, sqrt

from spanwright.calc.lrfd.interface_shear import NOT_ROUGHENED, interface_fy_ksi

PHI_BREAKOUT = 0.75  # with edge bars, and on anchor reinforcement. ACI 318-14 17.3.3 and 17.5.2.9
PHI_BOLT_SHEAR, PHI_HOLE, PHI_WELD = 0.75, 0.80, 0.80  # LRFD 6.5.4.2
SMOOTH_JOINT, STEEL_ON_CONCRETE = NOT_ROUGHENED.friction, 0.7  # friction factors. LRFD 5.7.4.4
EDGE_BARS, UNCRACKED = 1.2, 1.4  # on breakout. ACI 318-14 17.5.2.7
_PHI_ANCHORAGE_ZONE = 0.80  # in compression. LRFD 5.5.4.2
_ELECTRODE_KSI = 70.0


def pin_bending_kip(*, d_in: float, fy_ksi: float, gap_in: float, hinges: int, fb_ksi: tuple[float, ...]) -> float:
    """The shear at which a round pin forms its plastic hinges, across a gap.

    It bears at `fb_ksi` on the concrete of each side that has any, so that V gap + Σ V²/(2 fb d) = hinges fy d³/6.
    """
    a, moment = sum(1 / (2 * fb * d_in) for fb in fb_ksi), hinges * fy_ksi * d_in**3 / 6
    return (sqrt(gap_in**2 + 4 * a * moment) - gap_in) / (2 * a)


def bolt_shear_kip(*, d_in: float, fu_ksi: float) -> float:
    """The nominal shear resistance of an anchor bolt with threads in the shear plane. LRFD (2012) 6.13.2.12."""
    return 0.8 * 0.48 * pi * d_in**2 / 4 * fu_ksi


def breakout_kip(
    *, d_in: float, embedment_in: float, edge_in: float, width_in: float, depth_in: float, fc_ksi: float
) -> float:
    """The breakout resistance of one anchor toward an edge of cracked concrete, of which it has `width_in` to itself.

    LRFD 5.13 and ACI 318-14 17.5.2. `depth_in` is the member's, along the anchor.
    """
    if edge_in <= 0:
        return 0.0
    stiffness = min(7 * (min(embedment_in, 8 * d_in) / d_in) ** 0.2 * sqrt(d_in), 9.0)
    basic: float = stiffness * sqrt(1000 * fc_ksi) * edge_in**1.5 / 1000
    return basic * min(1.0, width_in / (3 * edge_in)) * sqrt(min(1.0, depth_in / (1.5 * edge_in)))


def shear_friction_kip(
    *, mu: float, avf_in2: float, fy_ksi: float, pc_kip: float, acv_in2: float, fc_ksi: float
) -> float:
    """The nominal interface shear resistance Vni, with no cohesion. LRFD 5.7.4.3."""
    return min(
        mu * (avf_in2 * interface_fy_ksi(fy_ksi) + pc_kip), NOT_ROUGHENED.max_stress_ksi(fc_ksi=fc_ksi) * acv_in2
    )


def hole_bearing_kip(*, d_in: float, clear_in: float, t_in: float, fu_ksi: float) -> float:
    """The nominal bearing resistance of a plate at a bolt, as for a long slot across the force. LRFD 6.13.2.9."""
    return min(clear_in, 2.0 * d_in) * t_in * fu_ksi


def fillet_kip(*, size_in: float, length_in: float) -> float:
    """The nominal shear resistance of an E70 fillet weld. LRFD 6.13.3.2.4."""
    return 0.6 * _ELECTRODE_KSI * size_in / sqrt(2) * length_in


def anchor_plate_resistance_kip(*, fc_ksi: float, net_in2: float) -> float:
    """The factored resistance of concrete under a tendon's anchor plate, with no confinement. LRFD 5.8.4.4.2."""
    return _PHI_ANCHORAGE_ZONE * 0.7 * fc_ksi * net_in2
