"""Puts a finished set of files into the build folder: all of them or none, and at no cost to the user's own.

A manifest in the folder lists what Spanwright wrote there. Each move of a swap is listed in a journal beforehand,
so a swap that is cut short is undone, at once or by the next build.
"""

import hashlib
import json
import re
import shutil
import signal
import threading
import unicodedata
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from itertools import count
from pathlib import Path
from typing import Any

from spanwright.errors import InputError, Problem, refusal

MANIFEST = ".spanwright.json"
_SWAP = ".spanwright-swap"
_EDITED = "edited"
_RESERVED = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\..*)?", re.IGNORECASE)


def file_stem(name: str) -> str:
    """A name made safe for a file on any system."""
    letters = "".join(char for char in unicodedata.normalize("NFKD", name) if not unicodedata.combining(char))
    stem = re.sub(r"[^\w.-]+|\.{2,}", "-", unicodedata.normalize("NFC", letters)).strip(".-")[:60] or "bridge"
    return f"bridge-{stem}" if _RESERVED.fullmatch(stem) else stem


def is_safe_name(name: str) -> bool:
    """Whether Windows, the strictest system, takes this as a file's name."""
    return bool(re.fullmatch(r'[^<>:"/\\|?*\0-\x1f]*[^<>:"/\\|?*\0-\x1f. ]', name)) and not _RESERVED.fullmatch(name)


def read_manifest(folder: Path) -> dict[str, Any]:
    """Reads a build folder's manifest, whose `files` gives the SHA-256 of each file by name.

    A folder with no sound manifest lists no files.
    """
    try:
        manifest = json.loads((folder / MANIFEST).read_bytes())
        return manifest | {"files": {name: sha for name, sha in manifest["files"].items() if _is_inside(name)}}
    except (OSError, ValueError, KeyError, TypeError, AttributeError):
        return {"files": {}}


def _is_inside(name: str) -> bool:
    """Whether a name from a manifest or a journal stays within the build folder."""
    return not re.search(r"[\\:]", name) and not {"", ".", ".."} & set(name.split("/"))


def _digest(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def publish(staged: Path, folder: Path, *, facts: Mapping[str, Any], design_file: Path | None) -> list[str]:
    """Swaps the staged files for the earlier build's, and returns what the user should be told."""
    names = sorted(path.relative_to(staged).as_posix() for path in staged.rglob("*") if path.is_file())
    new = {name: _digest(staged / name) for name in names}
    try:
        _undo(folder)
        old = {name: sha for name, sha in read_manifest(folder)["files"].items() if (folder / name).is_file()}
        _refuse_to_overwrite(folder, new, old)
        found = {name: _digest(folder / name) for name in old}
        spared = {name: old[name] for name in old.keys() - new.keys() if _is_same(folder / name, design_file)}
        leaving = [name for name in old if found[name] != new.get(name) and name not in spared]
        edited = {name: _place_for_edit(folder, name) for name in leaving if found[name] != old[name]}
        manifest = json.dumps({"format": 1, **facts, "files": new | spared}, indent=1)
        (staged / MANIFEST).write_bytes(manifest.encode())
        arriving = [name for name in names if found.get(name) != new[name]]
        _swap(staged, folder, leaving=[*leaving, MANIFEST], arriving=[*arriving, MANIFEST], edited=edited)
    except OSError as cause:
        raise _blocked(cause, folder) from None
    return [f"{name} had been edited since it was built. The edited file is now {to}." for name, to in edited.items()]


def _is_same(path: Path, other: Path | None) -> bool:
    return other is not None and other.exists() and path.samefile(other)


def _refuse_to_overwrite(folder: Path, new: Mapping[str, str], old: Mapping[str, str]) -> None:
    """Refuses the build if a new file would replace a different one that Spanwright did not write."""
    by_case = {name.casefold(): folder / name for name in old}
    problems = [
        Problem("", "Spanwright did not write this, and will not replace it.", "Move it, or build elsewhere.", path)
        for name, path in ((name, folder / name) for name in new.keys() - old.keys())
        if path.exists() and not _is_same(path, by_case.get(name.casefold()))
        if not (path.is_file() and _digest(path) == new[name])
    ]
    if problems:
        raise InputError(*sorted(problems, key=str))


def _place_for_edit(folder: Path, name: str) -> str:
    """An unused name under `edited/` at which to keep a file that the user has changed."""
    path = Path(name)
    places = (f"{_EDITED}/{path.stem} ({number}){path.suffix}" for number in count(1))
    return next(place for place in places if not (folder / place).exists())


def _swap(staged: Path, folder: Path, *, leaving: list[str], arriving: list[str], edited: Mapping[str, str]) -> None:
    """Moves the leaving files out of the folder and the arriving ones in, undoing it all if any move fails."""
    moves = [(name, edited.get(name, f"{_SWAP}/old/{name}")) for name in leaving if (folder / name).exists()]
    moves += [(f"{_SWAP}/new/{name}", name) for name in arriving]
    journal = folder / _SWAP / "journal"
    with _uninterrupted():
        try:
            for name in arriving:  # A copy, unlike a move, takes the permissions of the folder that it lands in.
                shutil.copyfile(staged / name, _with_parent(folder / _SWAP / "new" / name))
            journal.write_bytes(json.dumps(moves).encode())
            for source, target in moves:
                (folder / source).replace(_with_parent(folder / target))
            journal.unlink()
        finally:
            _undo(folder)
    for name in leaving:
        with suppress(OSError):
            (folder / name).parent.rmdir()  # only if it is empty


def _with_parent(path: Path) -> Path:
    """Creates a path's folder if it is missing, and returns the path."""
    path.parent.mkdir(parents=True, exist_ok=True)
    return path


def _undo(folder: Path) -> None:
    """Takes back the moves of a swap that did not finish, and clears its working folder."""
    moves = []
    with suppress(OSError, ValueError):
        moves = json.loads((folder / _SWAP / "journal").read_bytes())
    for source, target in reversed(moves):
        if _is_inside(source) and _is_inside(target) and (folder / target).exists() and not (folder / source).exists():
            (folder / target).replace(_with_parent(folder / source))
    with suppress(OSError):
        (folder / _SWAP / "journal").unlink()
    shutil.rmtree(folder / _SWAP, ignore_errors=True)


@contextmanager
def _uninterrupted() -> Iterator[None]:
    """Holds back Ctrl+C and a request to stop until the block is done."""
    held: list[int] = []
    numbers = (signal.SIGINT, signal.SIGTERM) if threading.current_thread() is threading.main_thread() else ()
    ours = (number for number in numbers if signal.getsignal(number) is not None)
    before = {number: signal.signal(number, lambda caught, _: held.append(caught)) for number in ours}
    try:
        yield
    finally:
        for number, handler in before.items():
            signal.signal(number, handler)
        if held:
            signal.raise_signal(held[0])


def _blocked(cause: OSError, folder: Path) -> InputError:
    """The refusal for a build folder, or a file in it, that cannot be written."""
    named = [Path(name) for name in (cause.filename, cause.filename2) if name and _SWAP not in str(name)]
    path = named[0] if named else folder
    if isinstance(cause, PermissionError) and path.is_file():
        message = "The file is open in another program, or is read-only. The earlier set is unchanged."
        return refusal("", message, "Close it, and build again.", path)
    message = f"The build folder cannot be written ({cause.strerror})."
    return refusal("", message, "Choose a folder that you may write to, on a disk with room.", path)
