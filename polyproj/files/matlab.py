"""MATLAB's binary .mat files, up to version 7."""

import io
import struct
import warnings

from polyproj.files.arrays import find_roles, from_arrays
from polyproj.files.limits import check_shape, unpacked_size
from polyproj.files.messages import unpacking
from polyproj.solver.problem import Problem

HEADER, COMPRESSED = 128, 15


def read_matlab(data: bytes) -> Problem:
    from scipy.io import loadmat, whosmat

    notes = ["This is a MATLAB file."]
    with unpacking("MATLAB file"):
        if data.startswith(b"MATLAB"):
            _check_size(data)
        variables = {name: (shape, kind) for name, shape, kind in whosmat(io.BytesIO(data))}
    variables.pop("names", None)
    roles = find_roles(variables, notes)
    for name in roles.values():
        shape, kind = variables[name]
        if kind in ("cell", "struct", "object", "char", "function", "opaque") or len(shape) != 2:
            raise ValueError(f"{name} must be a matrix of numbers")
        check_shape(max(shape), min(shape), 0 if kind == "sparse" else None)
    with unpacking("MATLAB file"), warnings.catch_warnings(action="ignore"):
        loaded = loadmat(io.BytesIO(data), variable_names=list(roles.values()), spmatrix=False)
        arrays = {role: loaded[name] for role, name in roles.items()}
    return from_arrays(arrays, notes)


def _check_size(data: bytes) -> None:
    order, start, total = "<" if data[126:HEADER] == b"IM" else ">", HEADER, 0
    while start + 8 <= len(data):
        kind, size = struct.unpack_from(order + "II", data, start)
        if kind == COMPRESSED:
            total = unpacked_size(memoryview(data)[start + 8 : start + 8 + size], total)
        start += 8 + size
