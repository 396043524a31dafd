"""How every command writes a file, so that a failure never destroys the old one."""

import io
import os
import re
import shutil
import sys
from contextlib import suppress
from pathlib import Path
from uuid import uuid4

import numpy as np

_DESCRIPTOR = re.compile(r"/dev/stderr|/(dev|proc/\w+)/fd/\d+")


def write_file(path: Path, content: bytes | str | np.ndarray) -> None:
    """Text is written as UTF-8, and an array as .npy. An OSError names `path`."""
    if isinstance(content, np.ndarray):  # NumPy does not always notice that a write has failed.
        np.save(buffer := io.BytesIO(), content)
        content = buffer.getvalue()
    data = content.encode() if isinstance(content, str) else content
    try:
        if os.path.abspath(path) == "/dev/stdout":  # Opened anew, a file would lose its position.
            sys.stdout.flush()
            sys.stdout.buffer.write(data)
        elif _is_stream(path):
            with path.open("ab") as stream:
                stream.write(data)
        else:
            _replace(Path(os.path.realpath(path)), data)
    except OSError as error:
        raise OSError(error.errno, error.strerror, str(path)) from None


def _is_stream(path: Path) -> bool:
    """A pipe or a device has nothing to lose. A descriptor may lead to a file that is kept open."""
    return bool(_DESCRIPTOR.fullmatch(os.path.abspath(path))) or (
        path.exists() and not path.is_file()
    )


def _replace(target: Path, data: bytes) -> None:
    """Write beside the file, and rename only when all of it is on the disk."""
    if target.exists():
        target.open("ab").close()  # A rename would get round a file that is read-only.
    beside = target.with_name(f".polyproj-{uuid4().hex}")
    try:
        with beside.open("xb") as file:
            if target.exists():
                shutil.copymode(target, beside)
                if hasattr(os, "chown"):
                    with suppress(OSError):  # Only root may give a file away.
                        os.chown(beside, target.stat().st_uid, target.stat().st_gid)
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        if target.exists() and target.stat().st_nlink > 1:
            target.write_bytes(data)  # A rename would part it from its hard links.
        else:
            beside.replace(target)
    finally:
        beside.unlink(missing_ok=True)
