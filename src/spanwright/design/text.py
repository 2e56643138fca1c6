"""A user's file to text, however Windows or a spreadsheet saved it."""

import codecs
import re
import unicodedata
from collections.abc import Iterator
from pathlib import Path

from spanwright.errors import InputError, Problem, refusal

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# Bytes that Western text in Windows-1252 does not hold: a mark or a letter of UTF-8, or a word of another alphabet.
_NOT_WINDOWS = re.compile(rb"\xef\xbb\xbf|[\xc2-\xc5][\x80-\xbf]|\xe2\x80[\x80-\xbf]|[\xb0-\xff]{4}")
_KANA = re.compile(rb"(?:[\x82\x83][\x40-\xf1]){2}")  # of Shift-JIS
_PIECE = 2**20  # bytes decoded at a time


def read_bytes(path: Path, *, limit_mb: int) -> bytes:
    """Reads a user's file. One that is missing, unreadable or over the limit is refused."""
    try:
        if not path.exists():
            raise refusal("", "There is no such file.", "Check its name and folder.", path)
        if not path.is_file():
            raise refusal("", "This is not a file.", "Name the file itself.", path)
        if path.stat().st_size > limit_mb * 2**20:
            raise refusal("", f"The file is past the limit of {limit_mb} MB.", "Check that it is the right one.", path)
        return path.read_bytes()
    except OSError as cause:
        remedy = "Close any program that holds it, and check your permissions."
        raise refusal("", f"The file cannot be read ({cause.strerror}).", remedy, path) from None


def _encodings(data: bytes) -> list[str]:
    """The encodings to try for a file, judged by its byte-order mark and its bytes."""
    if marked := [encoding for mark, encoding in _MARKS if data.startswith(mark)]:
        return marked[:1]
    if b"\0" in data[:4]:
        return ["utf-16-be" if data[0] == 0 else "utf-16-le"]
    return ["utf-8"] if data.isascii() or _NOT_WINDOWS.search(data) or _KANA.search(data) else ["utf-8", "cp1252"]


def _decoded(data: bytes, encoding: str) -> Iterator[str]:
    """Yields the text of the bytes, a piece at a time."""
    decoder = codecs.getincrementaldecoder(encoding)()
    for start in range(0, len(data), _PIECE):
        yield decoder.decode(data[start : start + _PIECE], final=start + _PIECE >= len(data))


def _encoding(data: bytes, path: Path) -> str:
    """The first of UTF-8, UTF-16 and Windows-1252 in which the whole file is text."""
    for encoding in _encodings(data):
        try:
            if not any("\0" in piece for piece in _decoded(data, encoding)):
                return encoding
        except UnicodeDecodeError:
            continue
    raise InputError(Problem("", "This is not text in one known encoding.", "Save it as plain text, in UTF-8.", path))


def _tidied(text: str) -> str:
    """The text normalized, without byte-order marks, a DOS end mark or doubled carriage returns."""
    return unicodedata.normalize("NFC", text.replace("\ufeff", "").rstrip("\x1a").replace("\r\r\n", "\n"))


def decode(data: bytes, path: Path) -> str:
    """The text, with every line ending made `\\n`."""
    return _tidied(data.decode(_encoding(data, path))).replace("\r\n", "\n").replace("\r", "\n")


def read_pieces(path: Path, *, limit_mb: int) -> Iterator[str]:
    """The text of a large file, a megabyte at a time, with its own line endings."""
    data = read_bytes(path, limit_mb=limit_mb)
    return map(_tidied, _decoded(data, _encoding(data, path)))


def read_text(path: Path, *, limit_mb: int) -> str:
    """Reads a user's text file in whichever encoding it has, with its line endings made uniform."""
    return decode(read_bytes(path, limit_mb=limit_mb), path)
