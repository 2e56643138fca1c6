"""Which check stands for its kind in a summary."""

from spanwright.model.checks import Check
from spanwright.report.summary import governing_checks


def shear(member, demand):
    return Check(member=member, name="Shear", clause="LRFD 5.7.3.3", demand=demand, capacity=100.0, unit="kip")


def test_the_member_with_the_least_reserve_governs_its_kind():
    girders = [shear(f"span 1 girder {number}", kip) for number, kip in enumerate((60, 95, 80), 1)]
    caps = [shear(f"Pier {number} cap", kip) for number, kip in enumerate((105, 130, 40), 1)]
    assert [one.member for one in governing_checks(girders + caps)] == ["span 1 girder 2", "Pier 2 cap"]
