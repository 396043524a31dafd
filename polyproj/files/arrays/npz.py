"""NumPy's .npz archives. A sparse matrix M is four arrays: M_data, M_indices, M_indptr, M_shape."""

import io
import math
import zipfile
from typing import Any

import numpy as np
from numpy.lib import format as npy

from polyproj.core.problem import Problem
from polyproj.files.arrays.parts import from_arrays, to_arrays, to_words, version_of
from polyproj.files.arrays.roles import find_roles
from polyproj.files.limits import MAX_NAME, check_shape
from polyproj.files.messages import quoted, unpacking
from polyproj.files.report import Report
from polyproj.files.sparse import is_sparse

CSR = ("data", "indices", "indptr", "shape")
VERSION = "polyproj_version"
"""Version 1 has no such array."""


def read_npz(archive: zipfile.ZipFile, report: Report) -> Problem:
    report.note("This is a NumPy archive.")
    stored = [name.removesuffix(".npy") for name in archive.namelist() if name.endswith(".npy")]
    sparse = {name[:-7] for name in stored if name.endswith("_indptr") and name[:-7] not in stored}
    parts = {f"{name}_{part}": name for name in sparse for part in CSR}
    others = [name for name in archive.namelist() if not name.endswith(".npy")]
    names = dict.fromkeys([*(parts.get(n, n) for n in stored), *others])
    if is_weighted := VERSION in stored:
        del names[VERSION]
        with unpacking("NumPy archive"):
            version = _array(archive, VERSION).tolist()
        if version != 2:
            raise ValueError(f"{VERSION} is not 2; a newer polyproj may read this file")
    roles = find_roles(names, report, is_weighted=is_weighted)
    with unpacking("NumPy archive"):
        arrays = {
            role: _array(archive, name) if name in stored else _sparse(archive, name)
            for role, name in roles.items()
        }
    return from_arrays(arrays, report)


def _array(archive: zipfile.ZipFile, name: str) -> np.ndarray:
    member = archive.getinfo(name + ".npy")
    with archive.open(member) as file:
        old = npy.read_magic(file) == (1, 0)
        shape, _, dtype = (npy.read_array_header_1_0 if old else npy.read_array_header_2_0)(file)
        if dtype.hasobject:
            raise ValueError(
                f"{quoted(name)} is a pickle, and pickles are never loaded; save a plain array, or "
                f"a sparse matrix as the CSR arrays {', '.join(f'{name}_{part}' for part in CSR)}"
            )
        if dtype.itemsize > np.dtype(f"U{MAX_NAME}").itemsize:
            raise ValueError(f"a name is longer than the limit of {MAX_NAME:,} characters")
        if len(shape) == 2:
            check_shape(shape[0], 0)
        if math.prod(shape) * max(dtype.itemsize, 1) > member.file_size:
            raise ValueError(
                f"{quoted(name)} claims the shape {shape}, which is more than it holds"
            )
        file.seek(0)
        return npy.read_array(file, allow_pickle=False)


def _sparse(archive: zipfile.ZipFile, name: str) -> Any:
    from scipy.sparse import csr_array

    data, indices, indptr, shape = (_array(archive, f"{name}_{part}") for part in CSR)
    rows, columns = map(int, shape)
    check_shape(rows, columns, data.size)
    return csr_array((data, indices, indptr), shape=(rows, columns))


def write_npz(problem: Problem) -> bytes:
    arrays: dict[str, Any] = {role: np.array(words) for role, words in to_words(problem).items()}
    for role, value in to_arrays(problem).items():
        if is_sparse(value):
            arrays |= {f"{role}_{part}": getattr(value, part) for part in CSR}
        else:
            arrays[role] = value
    if (version := version_of(problem)) > 1:
        arrays[VERSION] = version
    file = io.BytesIO()
    np.savez(file, **arrays)
    return file.getvalue()
