"""The `spanwright` command. Each subcommand imports what it needs when it runs, so that `--help` is instant."""

import atexit
import io
import os
import sys
import traceback
import warnings
from pathlib import Path
from typing import Annotated

import typer

from spanwright.cli.starting import DEFAULT_TEMPLATE, start_design, template_names
from spanwright.cli.status import CRASH_NOTICE, Status
from spanwright.errors import InputError
from spanwright.workers import collect_seldom

app = typer.Typer(add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False, rich_markup_mode=None)
AsJson = Annotated[bool, typer.Option("--json", help="Print JSON for a script to read.")]
Prices = Annotated[Path | None, typer.Option(metavar="FILE", help="Your unit prices, as CSV or xlsx.")]


def _show_version(asked: bool) -> None:
    if asked:
        from importlib.metadata import version

        print(f"spanwright {version('spanwright')}")
        raise typer.Exit


@app.callback()
def _spanwright(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, is_eager=True, help="Print the version.")
    ] = False,
) -> None:
    """One design file to a checked highway bridge, its IFC 4.3 model, plan set and quantities.

    Exit status: 0 done; 1 a design check fails; 2 bad input; 3 a fault in Spanwright.
    """


@app.command()
def build(
    designs: Annotated[list[Path], typer.Argument(metavar="DESIGN...", help="Design files.")],
    out: Annotated[
        Path | None,
        typer.Option("--out", "-o", metavar="DIR", help="Where to write; build/<file stem> by default."),
    ] = None,
    draft: Annotated[
        bool, typer.Option("--draft", help="Stamp the sheets NOT FOR CONSTRUCTION, and write them if a check fails.")
    ] = False,
    prices: Prices = None,
    jobs: Annotated[
        int | None, typer.Option(min=1, metavar="N", help="Processes to use; one for each core by default.")
    ] = None,
    no_bars: Annotated[bool, typer.Option("--no-bars", help="Leave the bars out of the IFC model.")] = False,
) -> None:
    """Check, then write the model, plans and quantities.

    Several designs go to DIR/<file stem>, and one failing does not stop the rest.
    """
    from spanwright.api.options import Options
    from spanwright.cli.building import build_designs

    raise typer.Exit(build_designs(designs, out, Options(draft=draft, prices=prices, bars=not no_bars), jobs))


@app.command()
def check(design: Annotated[Path, typer.Argument(help="A design file.")], as_json: AsJson = False) -> None:
    """Calculate, and print the governing checks."""
    from spanwright.api import steps
    from spanwright.cli.checking import print_checks
    from spanwright.report.results import results_json

    calculation = steps.check(design)
    if as_json:
        sys.stdout.write(results_json(calculation))
    else:
        print_checks(calculation)
    raise typer.Exit(Status.DONE if calculation.ok else Status.FAILED)


@app.command()
def init(
    name: Annotated[Path, typer.Argument(help="The structure number, which also names the file.")],
    template: Annotated[str, typer.Option(metavar="T", help=f"{', '.join(template_names())}.")] = DEFAULT_TEMPLATE,
) -> None:
    """Write a commented design file that builds as it stands."""
    path = start_design(name, template)
    quote = '"' if " " in str(path) else ""
    print(f"Wrote {path}. Edit it, then run: spanwright build {quote}{path}{quote}")


@app.command()
def diff(
    old: Annotated[Path, typer.Argument(help="A design file or a build folder.")],
    new: Annotated[Path, typer.Argument(help="Its revision, as either.")],
    prices: Prices = None,
) -> None:
    """Show what a revision changes, and the sheets to reissue."""
    from spanwright.cli.comparing import print_diff

    print_diff(old, new, prices)


@app.command()
def envelope(
    spans: Annotated[str, typer.Option(metavar="LIST", help="Span lengths with their units, such as 130ft,130ft.")],
    vehicle: Annotated[str, typer.Option(metavar="NAME", help="hl93, or static axles: type3, su7...")] = "hl93",
    as_json: AsJson = False,
) -> None:
    """Print one lane's moment and shear envelopes."""
    from spanwright.cli.envelopes import print_envelope

    print_envelope(spans, vehicle, as_json=as_json)


@app.command()
def rules(standard: Annotated[str, typer.Argument(help="A standard's name, or its TOML file.")] = "aashto") -> None:
    """List every rule of a standard, with its source."""
    from spanwright.cli.listing import print_rules

    print_rules(standard)


@app.command()
def schema() -> None:
    """Print the JSON Schema of the design file, for an editor."""
    from spanwright.design.reference import schema_text

    sys.stdout.write(schema_text())


def main() -> None:
    """Runs the command line. Bad input and faults are printed, and become exit statuses."""
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # The matrices are small; threads only cost time.
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "1")  # The search for them reads every installed package.
    collect_seldom()
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    warnings.formatwarning = lambda message, *_, **__: f"Warning: {message}\n"
    try:
        app(prog_name="spanwright")
    except InputError as error:
        print(error, file=sys.stderr)
        sys.exit(Status.BAD_INPUT)
    except Exception:
        print(traceback.format_exc(), CRASH_NOTICE, sep="\n", file=sys.stderr)
        sys.exit(Status.CRASHED)


def run() -> None:
    """Runs `main` as a whole process, and exits without the half second that Python takes to free a build's objects."""
    status: list[int] = []

    @atexit.register  # before any other handler, and so called after them
    def leave() -> None:
        if status and sys.stdout and sys.stderr:
            sys.stdout.flush()
            sys.stderr.flush()
            os._exit(status[0])

    try:
        main()
    except SystemExit as end:
        status += [end.code] if isinstance(end.code, int) else []
        raise
