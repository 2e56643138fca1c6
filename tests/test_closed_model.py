"""The stages after the calculation read typed facts and roles. They never take a key or a name apart."""

import ast
from pathlib import Path

import pytest

import spanwright

PACKAGE = Path(spanwright.__file__).parent
_LABELS = {"key", "name", "member", "location", "clause"}
_PARSING = {"startswith", "endswith", "split", "rsplit", "partition", "rpartition", "removeprefix", "removesuffix"}


def _is_label(node):
    return isinstance(node, ast.Attribute) and node.attr in _LABELS


def _is_text(node):
    return isinstance(node, ast.JoinedStr) or (isinstance(node, ast.Constant) and isinstance(node.value, str))


def parsing_in(source):
    """Each expression that splits a label, compares one with fixed text, or reads `properties` by name."""
    for node in ast.walk(ast.parse(source)):
        sides = [node.left, *node.comparators] if isinstance(node, ast.Compare) else []
        splits = isinstance(node, ast.Attribute) and node.attr in _PARSING and _is_label(node.value)
        looks_up = isinstance(node, ast.Subscript) and getattr(node.value, "attr", "") in ("properties", "members")
        if splits or looks_up or (any(map(_is_label, sides)) and any(map(_is_text, sides))):
            yield ast.unparse(node)


@pytest.mark.parametrize("source", ['"-at-" in bars.key', 'e.name.startswith("Pier")', 'pad.properties["grade"]'])
def test_parsing_is_recognised(source):
    assert list(parsing_in(source))


@pytest.mark.parametrize("stage", ["detail", "model", "plans", "takeoff", "ifc"])
def test_no_stage_parses_a_key_or_a_name(stage):
    sources = {path: path.read_text(encoding="utf-8") for path in (PACKAGE / stage).rglob("*.py")}
    found = {(path.name, expression) for path, source in sources.items() for expression in parsing_in(source)}
    # The engineer's own name for a support is read once, for wording: "Bent 2" and "Bent 3" head a sheet together.
    assert found - {("detailer.py", "spec.name.rpartition")} == set()
