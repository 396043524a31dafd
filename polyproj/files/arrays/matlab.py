"""MATLAB's binary .mat files, up to version 7."""

import io
import re
import struct
import zlib
from collections.abc import Iterator
from itertools import islice

from polyproj.core.problem import Problem
from polyproj.files.arrays.parts import from_arrays
from polyproj.files.arrays.roles import find_roles
from polyproj.files.limits import check_shape, unpacked_size
from polyproj.files.messages import unpacking
from polyproj.files.quiet import quietly
from polyproj.files.report import Report

HEADER = 128
# The codes of MathWorks' "MAT-File Format": types of data, classes of array, and a flag.
COMPRESSED, NUMBERS = 15, {1, 2, 3, 4, 5, 6, 7, 9, 12, 13}
SPARSE, DENSE = 5, range(6, 16)
COMPLEX = 0x800


def read_matlab(data: bytes, report: Report) -> Problem:
    from scipy.io import loadmat, whosmat

    report.note("This is a MATLAB file.")
    with unpacking("MATLAB file"):
        if 0 not in data[:4]:  # as SciPy tells version 5 and later from version 4
            _check(memoryview(data))
        variables = {name: (shape, kind) for name, shape, kind in whosmat(io.BytesIO(data))}
    roles = find_roles(variables, report, words=False)
    for name in roles.values():
        shape, kind = variables[name]
        if not re.fullmatch(r"double|single|u?int\d+|logical|sparse", kind) or len(shape) != 2:
            raise ValueError(f"{name} must be a matrix of numbers")
        check_shape(max(shape), min(shape), 0 if kind in ("sparse", "logical") else None)
    with unpacking("MATLAB file"), quietly():
        loaded = loadmat(io.BytesIO(data), variable_names=list(roles.values()), spmatrix=False)
        arrays = {role: loaded[name] for role, name in roles.items()}
    return from_arrays(arrays, report)


def _check(data: memoryview) -> None:
    """SciPy's compiled reader trusts the types in a file: a wrong one would end the process."""
    order, unpacked = "<" if data[126:HEADER] == b"IM" else ">", 0
    for kind, content in _elements(data[HEADER:], order, alignment=1):
        if kind == COMPRESSED:
            unpacked = unpacked_size(content, unpacked)
            _, content = next(_elements(memoryview(zlib.decompress(content)), order))
        (flags,) = struct.unpack_from(order + "I", content, 8)
        if flags & 0xFF in (SPARSE, *DENSE):
            # After flags, shape and name: any indices, the real part and any imaginary part.
            count = 3 + 2 * (flags & 0xFF == SPARSE) + 1 + bool(flags & COMPLEX)
            kinds = [kind for kind, _ in islice(_elements(content, order), count)]
            if len(kinds) < count or not NUMBERS.issuperset(kinds[3:]):
                raise ValueError("it is damaged")


def _elements(data: memoryview, order: str, alignment: int = 8) -> Iterator[tuple[int, memoryview]]:
    """The type and the content of each."""
    start = 0
    while start + 8 <= len(data):
        kind, size = struct.unpack_from(order + "II", data, start)
        if kind >> 16:  # a small element shares its eight bytes with its type and size
            yield kind & 0xFFFF, data[start + 4 : start + 8]
            size = 0
        elif start + 8 + size > len(data):
            raise ValueError("it is damaged or cut short")
        else:
            yield kind, data[start + 8 : start + 8 + size]
        start += 8 + size + -size % alignment
