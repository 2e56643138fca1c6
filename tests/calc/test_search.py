from spanwright.calc.checks import at_least
from spanwright.calc.search import first_passing


def search(options):
    """The option picked by a minimum of 3 and then one of 2, its ratios, and every check that was made."""
    made = []

    def checks_of(size):
        for minimum in (3, 2):
            made.append((size, minimum))
            yield at_least("Size", "", size, minimum, "in", "")

    size, checks = first_passing(options, checks_of)
    return size, [check.ratio for check in checks], made


def test_an_option_is_left_at_its_first_failure():
    assert search([1, 4, 5]) == (4, [0.75, 0.5], [(1, 3), (4, 3), (4, 2)])


def test_where_none_passes_the_nearest_comes_with_all_its_checks():
    assert search([1, 2, 0.5])[:2] == (2, [1.5, 1.0])
