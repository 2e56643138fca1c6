"""What a collision with a barrier asks of whatever carries it, such as a wing. Extreme Event II."""

from dataclasses import dataclass

from spanwright.calc.deck.barrier import BarrierWall
from spanwright.calc.job import Job
from spanwright.design.deck import Deck
from spanwright.design.fields import resolved


@dataclass(frozen=True, kw_only=True)
class BarrierStrike:
    """The design forces on a barrier, and the most that the end of the barrier can pass on. LRFD A13.2 and A13.4.2."""

    criterion: str  # "MASH TL-4"
    clause: str
    force_kip: float  # Ft
    length_ft: float  # Lt
    height_ft: float  # He, above the foot of the barrier
    vertical_kip: float  # Fv
    vertical_length_ft: float  # Lv
    base_moment_kipft_per_ft: float  # Mc at the base, with the dowels at yield
    tension_klf: float  # T, which acts with it
    wall_moment_kipft: float  # Mw, about an upright axis
    resistance_kip: float  # Rw
    critical_length_ft: float  # Lc
    dowel_development_in: float  # the embedment at which the dowels count in full


def barrier_strike(job: Job, deck: Deck, side: int = 1) -> BarrierStrike:
    """The strike on the left (0) or right (1) barrier of a designed deck, with the bars that it has at its ends."""
    wall = BarrierWall(
        job, resolved(deck.fc_ksi), resolved(deck.barrier_bars), resolved(deck.barrier_longitudinal), side=side
    )
    forces, (rw_kip, lc_ft), (moment, tension) = (
        wall.forces,
        wall.yield_line(end=True),
        wall.collision_effects(end=True),
    )
    return BarrierStrike(
        criterion=forces.criterion,
        clause=forces.source,
        force_kip=forces.ft_kip,
        length_ft=forces.lt_ft,
        height_ft=(forces.he_in + wall.barrier.height_in - wall.bare_barrier.height_in) / 12,
        vertical_kip=forces.fv_kip,
        vertical_length_ft=forces.lv_ft,
        base_moment_kipft_per_ft=moment,
        tension_klf=tension,
        wall_moment_kipft=wall.mw_kipft,
        resistance_kip=rw_kip,
        critical_length_ft=lc_ft,
        dowel_development_in=wall.dowel_development_in,
    )
