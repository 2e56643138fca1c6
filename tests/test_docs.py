import re

import pytest
from bridges import EXAMPLES

import spanwright

ROOT = EXAMPLES.parent
ARTICLE = r"A?\d+(?:\.\d+)+"


def articles_done():
    """The articles of the table's rows that are done or done in part, with `3.6.1 to 3.6.4` written out."""
    rows = (line.split("|")[1:4] for line in (ROOT / "docs" / "lrfd.md").read_text(encoding="utf-8").splitlines())
    for articles, _, state in (row for row in rows if len(row) == 3):
        if state.strip() in ("Done", "In part"):
            yield from re.findall(ARTICLE, articles)
            for stem, first, last in re.findall(r"([\d.]+\.)(\d+) to \1(\d+)", articles):
                yield from (f"{stem}{number}" for number in range(int(first), int(last)))


@pytest.mark.filterwarnings("ignore::spanwright.errors.InputWarning")
@pytest.mark.parametrize("name", ["adjacent-box", "flh-spiral", "river-supports", "si-slab", "steel-single-span"])
def test_every_article_that_a_check_cites_is_listed_as_done(name):
    design = spanwright.load(EXAMPLES / f"{name}.toml")
    calculation = spanwright.check(design.state(criteria=design.criteria.state(edition=2020)))
    own = (re.split(r"ACI|WBM|SDG|NSBA", check.clause)[0] for check in calculation.checks if check.clause[:4] == "LRFD")
    cited = {article for clause in own for article in re.findall(ARTICLE, clause)}
    done = tuple(f"{article}." for article in articles_done())
    assert {article for article in cited if not f"{article}.".startswith(done)} <= {"5.8.3.4.3"}  # Vci, of 2012


def test_every_link_leads_to_a_file():
    pages = [ROOT / "README.md", *(ROOT / "docs").rglob("*.md")]
    links = [(page, link) for page in pages for link in re.findall(r"\]\(([^)#]+)", page.read_text(encoding="utf-8"))]
    assert [(page.name, link) for page, link in links if "://" not in link and not (page.parent / link).exists()] == []


def test_every_file_and_name_in_the_architecture_page_exists():
    page = (ROOT / "docs" / "architecture.md").read_text(encoding="utf-8")
    quoted = set(re.findall(r"(?<!`)`([^`\s]+)`", page)) - {"resolved.toml", "support-2/column-1"}
    package = ROOT / "src" / "spanwright"
    paths = {word for word in quoted if "/" in word or word.endswith((".py", ".toml"))}
    assert [path for path in paths if not ((ROOT / path).exists() or any(package.rglob(path.rstrip("/"))))] == []
    source = set(re.findall(r"\w+", " ".join(path.read_text(encoding="utf-8") for path in package.rglob("*.py"))))
    assert {name for word in quoted - paths for name in re.findall(r"\w+", word)} - source == set()
