"""How large an input may be. Each check runs before the memory it guards is allocated."""

import io
import re
import zipfile
import zlib
from collections.abc import Iterable
from typing import BinaryIO

from polyproj.files.messages import quoted

MAX_BYTES = 2 * 2**30
"""For a file, and for its content once unpacked."""
MAX_ROWS = 10_000_000
MAX_VARIABLES = 5_000_000
MAX_ENTRIES = 250_000_000
MAX_CELLS = 20_000_000
"""For a workbook, whose cells cost far more than the entries of a matrix."""
MAX_NAME = 10_000
"""For a name or a cell: pages of text. An array of names gives each the room of the longest."""

_LONG_WORD = re.compile(rf"\w{{{MAX_NAME + 1}}}")
CHUNK = 4096  # unpacks to 4 MB at most


def check_bytes(size: int, what: str = "the file") -> None:
    if size > MAX_BYTES:
        raise ValueError(f"{what} is larger than the limit of {MAX_BYTES / 2**30:g} GiB")


def read_limited(stream: BinaryIO) -> bytes:
    """All of a stream. A pipe does not tell its size beforehand, and may have no end."""
    if stream.seekable():
        start = stream.tell()
        check_bytes(stream.seek(0, io.SEEK_END) - start)
        stream.seek(start)
    content = io.BytesIO()
    while chunk := stream.read(2**24):
        check_bytes(content.tell() + len(chunk))
        content.write(chunk)
    return content.getvalue()


def check_shape(rows: int, variables: int, entries: int | None = None) -> None:
    """Refuse a matrix past the limits. `entries` is how many it stores, if it is sparse."""
    for count, limit, what in (
        (rows, MAX_ROWS, "rows"),
        (variables, MAX_VARIABLES, "variables"),
        (rows * variables if entries is None else entries, MAX_ENTRIES, "matrix entries"),
    ):
        if count > limit:
            raise ValueError(f"{count:,} {what} are more than the limit of {limit:,}")


def check_cells(count: int) -> None:
    if count > MAX_CELLS:
        raise ValueError(f"it has more cells than the limit of {MAX_CELLS:,}")


def check_names(names: Iterable[str]) -> None:
    if len(name := max(names, key=len, default="")) > MAX_NAME:
        raise ValueError(f"{quoted(name)} is longer than the limit of {MAX_NAME:,} characters")


def check_words(text: str) -> None:
    """Before any parsing. A word of twice the limit covers one of the few places that are tried."""
    found = (_LONG_WORD.match(text, start) for start in range(0, len(text), MAX_NAME))
    check_names(word[0] for word in found if word and not word[0].isdecimal())


def check_lines(text: str, row: str, width: int = 1, spare: int = 0) -> None:
    """Refuse text with too many rows before any is parsed. A row's line matches the pattern `row`.

    Up to `spare` such lines may be no rows.
    """
    most = min(MAX_ROWS, MAX_ENTRIES // max(width, 1)) + spare
    if text.count("\n") >= most:
        pattern, count, start = re.compile(rf"^(?={row})", re.MULTILINE), 0, 0
        while start < len(text):
            end = text.find("\n", start + 2**24) + 1 or len(text)
            count, start = count + len(pattern.findall(text, start, end)), end
        if count > most:
            check_shape(count, width)


def check_marks(text: str, mark: str) -> None:
    """The same for text in which each row has a `mark`, as do a few things that are no rows."""
    if (count := text.count(mark)) > MAX_ROWS + 100:
        raise ValueError(f"about {count:,} rows are more than the limit of {MAX_ROWS:,}")


def unpacked_size(data: bytes | memoryview, before: int = 0) -> int:
    """Add the size of gzip or zlib streams to `before`, and check it, keeping none of them."""
    size, stream = before, zlib.decompressobj(zlib.MAX_WBITS | 32)
    for start in range(0, len(data), CHUNK):
        chunk = bytes(data[start : start + CHUNK])
        while chunk:
            if stream.eof:
                stream, chunk = zlib.decompressobj(zlib.MAX_WBITS | 32), chunk.lstrip(b"\0")
            size += len(stream.decompress(chunk))
            check_bytes(size, "the unpacked file")
            chunk = stream.unused_data
    return size


def open_zip(data: bytes) -> zipfile.ZipFile:
    """Open an archive. Its stated sizes can be trusted, as zipfile reads no further than them."""
    if not zipfile.is_zipfile(io.BytesIO(data)):  # Its list of contents comes last.
        raise ValueError("the file ends early, as after a broken download or save")
    archive = zipfile.ZipFile(io.BytesIO(data))
    check_bytes(sum(member.file_size for member in archive.infolist()), "the unpacked file")
    return archive
