"""`spanwright init`. A template is a design file in `design/templates`, named as the option names it."""

import json
import re
from pathlib import Path

from spanwright.errors import refusal, suggest

TEMPLATES = Path(__file__).parent.parent / "design" / "templates"
DEFAULT_TEMPLATE = "prestressed-girder"


def template_names() -> list[str]:
    """The names that `--template` accepts."""
    return sorted(path.stem for path in TEMPLATES.glob("*.toml"))


def start_design(name: Path, template: str) -> Path:
    """Writes the template as NAME.toml, with NAME as its structure number."""
    from spanwright.api.folder import is_safe_name

    template = re.sub(r"[\s_]+", "-", template.strip().lower())
    if template not in template_names():
        raise refusal("--template", f'There is no template "{template}".', suggest(template, template_names()))
    stem = re.sub(r"(?i)\.toml$", "", name.name)
    if not is_safe_name(stem):
        raise refusal("NAME", f'"{name.name}" cannot name a file on every system.', "Use letters, digits and dashes.")
    path = name.with_name(f"{stem}.toml")
    structure = f"structure = {json.dumps(stem[:60], ensure_ascii=False)}"
    text = (TEMPLATES / f"{template}.toml").read_text(encoding="utf-8")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        with path.open("x", encoding="utf-8") as file:
            file.write(re.sub(r'(?m)^structure = ".*?"', lambda _: structure, text))
    except OSError as cause:
        if path.exists():
            raise refusal("", "The file is already there, and was left alone.", "Choose another name.", path) from None
        raise refusal("", f"The file cannot be written ({cause.strerror}).", "Choose another folder.", path) from None
    return path
