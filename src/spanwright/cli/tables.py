"""Tables on the console, in ASCII so that any code page and any pipe shows them."""

from collections.abc import Collection, Sequence


def print_table(heads: Sequence[str], rows: Sequence[Sequence[str]], *, numeric: Collection[str] = ()) -> None:
    """Prints a table with aligned columns. Those headed by one of `numeric` are set to the right."""
    widths = [max(map(len, column)) for column in zip(heads, *rows, strict=True)]
    for row in (heads, ["-" * width for width in widths], *rows):
        cells = zip(heads, row, widths, strict=True)
        line = "  ".join(cell.rjust(width) if head in numeric else cell.ljust(width) for head, cell, width in cells)
        print(line.rstrip())


def plural(count: int, noun: str) -> str:
    """A count and its noun: `1 check`, `1,200 checks`."""
    return f"{count:,} {noun}{'' if count == 1 else 's'}"
