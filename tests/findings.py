"""Reads the findings of a calculation."""


def failures(findings):
    return {check.name for check in findings.checks if not check.ok}


def failed(result):
    return failures(result.findings)


def assert_passes_and_shows_its_work(result):
    assert failed(result) == set()
    assert all(one.clause and one.formula and one.working and one.remedy for one in result.findings.checks)
    assert result.ratings[0].factor >= 1


def assert_same_results(again, result):
    assert (again.spec, again.ratings, again.support_reactions) == (
        result.spec,
        result.ratings,
        result.support_reactions,
    )
    assert (again.findings.checks, again.findings.members) == (result.findings.checks, result.findings.members)
