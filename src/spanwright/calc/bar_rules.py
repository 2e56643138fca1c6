"""The bar rules of each part of a bridge. The checks and the model both read them from here."""

from spanwright.calc.concrete.bar_rules import BarRules
from spanwright.calc.concrete.basis import ConcretePart, DesignBasis
from spanwright.calc.job import Job

LARGEST_LAPPED = 11  # LRFD 5.10.8.4.2a


def _rules(job: Job, fc_ksi: float, *, coated: bool, cover: str) -> BarRules:
    cover_in = job.standard.quantity(f"cover.{cover}", "in")
    return BarRules(fc_ksi=fc_ksi, fy_ksi=job.fy_ksi, edition=job.edition, coated=coated, cover_in=cover_in)


def superstructure_coated(job: Job) -> bool:
    """Whether the bars of the deck, and those that reach into it, are coated."""
    return job.standard.flag("coating.superstructure")


def superstructure_bars(job: Job, fc_ksi: float) -> BarRules:
    """The rules in a deck, slab, diaphragm or barrier."""
    return _rules(job, fc_ksi, coated=superstructure_coated(job), cover="superstructure")


def girder_bars(job: Job, fc_ksi: float, *, projecting: bool = False) -> BarRules:
    """The rules in a precast girder. Bars that project into cast-in-place concrete are coated as its own are."""
    return _rules(job, fc_ksi, coated=projecting and superstructure_coated(job), cover="girder")


def support_basis(job: Job, index: int, *, fc_ksi: float, under_joint: bool) -> DesignBasis:
    """The design basis of one support. Salt reaches a pier from a road beside it or from a joint over it."""
    is_pier, is_over_land = not job.design.supports[index].is_abutment, job.design.site.crossing.type != "stream"
    return DesignBasis(
        standard=job.standard,
        edition=job.edition,
        notation=job.design.notation,
        fc_ksi=fc_ksi,
        fy_ksi=job.fy_ksi,
        concrete_kcf=job.concrete_kcf,
        exposed_to_salt=is_pier and (under_joint or is_over_land),
    )


def support_bars(job: Job, index: int, part: ConcretePart, *, fc_ksi: float, under_joint: bool) -> BarRules:
    """The rules in part of a support: its cap, columns or wall; a wing or backwall; or a footing, pile or shaft."""
    return support_basis(job, index, fc_ksi=fc_ksi, under_joint=under_joint).bars(part)
