"""TOML as people type it. A slip on one line is reported and stepped over, so that one run finds them all."""

import re
import tomllib
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

from spanwright.design.text import read_text
from spanwright.errors import InputError, Problem

LIMIT_MB = 5
_MAX_SLIPS = 200
_STRING = r""""(?:\\.|[^"\\])*"|'[^']*'|#.*"""
_KEY = re.compile(r"""([\w.-]+)\s*=""")
Repair = tuple[str, str, str]  # the line as it was meant, a message and a remedy; both empty for a silent repair


def read_toml(path: Path) -> dict[str, Any]:
    """Reads the tables of any TOML file of the user's. Raises `InputError` with every slip in it."""
    tables, _, slips = parse_toml(read_text(path, limit_mb=LIMIT_MB), path)
    if slips:
        raise InputError(*slips)
    return tables


def parse_toml(text: str, path: Path) -> tuple[dict[str, Any], str, list[Problem]]:
    """Parses TOML, repairing slips. Returns the tables, the repaired text, and a problem for each slip to report."""
    lines, slips = text.split("\n"), list[Problem]()
    for _ in range(len(lines) + _MAX_SLIPS):
        try:
            return tomllib.loads(text := "\n".join(lines)), text, slips
        except (RecursionError, ValueError) as cause:
            reason, _, place = str(cause).partition(" (at ")
            found = re.match(r"line (\d+), column (\d+)", place)
            number, column = (int(found[1]), int(found[2])) if found else (text.rstrip().count("\n") + 1, 0)
        line = lines[number - 1]
        key = (_KEY.findall(line[:column]) or [""])[-1]
        repair = next((repair for repair in _repairs(line, reason) if repair[0] != line), None)
        if repair is None or len(slips) == _MAX_SLIPS:
            remedy = 'Write one key = "value" on a line, and close every quote and bracket on this line and above it.'
            raise InputError(*slips, Problem(key, f"This is not valid TOML: {reason.lower()}.", remedy, path, number))
        lines[number - 1], message, remedy = repair
        if message:
            slips.append(Problem(key, message, remedy, path, number))
    raise InputError(*slips, Problem("", "This is not valid TOML.", "Start again from `spanwright init`.", path))


def _outside_strings(pattern: str, replace: Callable[[re.Match[str]], str], line: str) -> str:
    """The line with a pattern replaced wherever it is not inside a string or a comment."""
    return re.sub(f"(?P<slip>{pattern})|{_STRING}", lambda match: replace(match) if match["slip"] else match[0], line)


def _requoted(match: re.Match[str]) -> str:
    """A text in typographic quotes as a TOML string."""
    return '"' + re.sub(r'(?<!\\)"', r"\\\"", match[0][1:-1]).replace(r"\\\"", r"\"") + '"'


def _repairs(line: str, reason: str) -> Iterator[Repair]:
    """Yields the ways in which a line that does not parse may have been meant, silent repairs first."""
    yield _outside_strings("[\u00a0\u2000-\u200b\u202f]", lambda _: " ", line), "", ""
    yield _outside_strings(r"""[“”„].*?[”“"](?=\s*(?:[,}\]#]|$))|‘.*?’(?=\s*(?:[,}\]#]|$))""", _requoted, line), "", ""
    yield re.sub(r"""^((?:[^"]|"[^"]*")*"[^"]*)”(?=\s*(?:[,}\]#]|$)[^"]*$)""", r'\1"', line), "", ""
    yield _outside_strings(r"\b(?i:true|false)\b(?!\s*=)", lambda match: match[0].lower(), line), "", ""
    yield _outside_strings(r"(?<=[\s=\[,])\.(?=\d)", lambda _: "0.", line), "", ""
    yield (
        re.sub(r"""("[^"=]*[\d¼-¾⅐-⅞] ?)"(?="|[^,}\]#="]*[^\s,}\]#="][^,}\]#="]*")""", r'\1\\"', line),
        "An inch mark ends the quoted text too soon.",
        """Write the mark as \\" or as in, or leave it off after feet: "7'-3".""",
    )
    if re.search("scape|hex", reason) and re.search(r"[^\0-\x7f]\\", line):  # the second byte of a Japanese letter
        remedy = "Save the file as UTF-8; or, if this is a path, write it with / instead."
        yield line.replace("\\", "/"), "The file seems to be in another encoding, such as Shift-JIS.", remedy
    if re.search("scape|hex", reason):
        yield re.sub(r'\\(?!")', "/", line), "A backslash starts an escape in quotes.", "Write paths with / instead."
    if "overwrite" in reason and (match := _KEY.match(line.strip())) and _stands_alone(line):
        yield "", f'"{match[1]}" is given twice in this table.', "Keep one."
    if match := re.fullmatch(r"(\s*[\w.-]+\s*=\s*)(-?\d+),(\d+)\s*(#.*)?", line):
        yield f"{match[1]}{match[2]}.{match[3]}", "A number has a comma.", "Use a decimal point, and no separators."
    if match := re.fullmatch(r"""(\s*[\w.-]+\s*=\s*)([^\s"'\[{#][^#\\]*?)\s*(#.*)?""", line):
        quoted = '"' + match[2].replace('"', r"\"") + '"'
        if not _stands_alone(line):
            yield match[1] + quoted, "The value needs quotes.", f"Write {quoted}."


def _stands_alone(line: str) -> bool:
    """Whether a line is valid TOML by itself."""
    try:
        return bool(tomllib.loads(line))
    except (RecursionError, ValueError):
        return False
