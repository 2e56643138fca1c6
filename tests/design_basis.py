"""The basis of a concrete design that belongs to no design file."""

from spanwright.calc.concrete.basis import DesignBasis
from spanwright.standards.standard import Standard, shipped_rules
from spanwright.units.notation import Notation


def aashto_basis():
    """Concrete of 4 ksi with Grade 60 bars, by the national standard."""
    standard = Standard("aashto", shipped_rules("aashto"), {"edition": 2020})
    return DesignBasis(
        standard=standard, edition=2020, notation=Notation(si=False), fc_ksi=4.0, fy_ksi=60.0, concrete_kcf=0.150
    )
