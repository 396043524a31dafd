"""NumPy, MATLAB and Octave files."""

import numpy as np
import pytest
import scipy.sparse as sp

from tests.files.reading import notes_of, read, rows_of
from tests.files.samples import OCTAVE, ROWS, A, B, mat, npz

SAVERS = pytest.mark.parametrize("save", [lambda arrays: npz(**arrays), mat], ids=["npz", "mat"])


def block(name, kind, body, **keys):
    lines = [f"# {key}: {value}" for key, value in {"name": name, "type": kind, **keys}.items()]
    return "\n".join([*lines, body, "", ""])


@SAVERS
@pytest.mark.parametrize("shape", [(2,), (1, 2), (2, 1)])
def test_b_may_be_a_row_or_a_column(save, shape):
    assert rows_of(read(save({"A": A.astype("f4"), "b": B.astype(int).reshape(shape)}))) == ROWS


@SAVERS
def test_the_optional_parts_under_the_names_of_linprog(save):
    parts = {"Aeq": [[1, 1]], "beq": 3, "lb": 0, "ub": [np.inf, 7], "point": [5, 6], "seed": 1}
    problem = read(save({"A_ub": A, "b_ub": B, **parts}))
    assert rows_of(problem) == [*ROWS, [1, 1, 3], [-1, -1, -3], [-1, 0, 0], [0, -1, 0], [0, 1, 7]]
    assert problem.point.tolist() == [5, 6]
    assert "Not used: 'seed'" in notes_of(problem)


def test_a_sparse_matlab_matrix_stays_sparse_and_an_empty_one_is_absent():
    empty = np.zeros((0, 0))
    arrays = {"A": sp.csc_array(A), "b": sp.csc_array(B[:, None]), "Aeq": empty, "beq": empty}
    problem = read(mat(arrays))
    assert sp.issparse(problem.A)
    assert rows_of(problem) == ROWS


@SAVERS
@pytest.mark.parametrize(
    ("arrays", "message"),
    [
        ({"M": A, "b": B}, "must hold A and b, but it holds 'M', 'b'"),
        ({"A": A, "b": np.ones(3)}, r"b needs one entry for each row of A \(2\)"),
        ({"A": A * np.nan, "b": B}, "A has an entry that is NaN"),
        ({"A": A * 1j, "b": B}, "A must hold real numbers"),
        ({"A": A, "b": B, "Aeq": A}, "only one of A_eq and b_eq"),
        ({"A": A, "b": B, "point": np.ones(3)}, "point needs one entry for each column"),
        ({"A": A, "b": B, "lb": 0, "lower": 1}, "both 'lb' and 'lower' could be lower"),
    ],
)
def test_faulty_arrays(save, arrays, message):
    with pytest.raises(ValueError, match=message):
        read(save(arrays))


@pytest.mark.parametrize("matrix", [np.array, sp.csc_array])
def test_a_damaged_matlab_file_does_not_end_the_process(matrix):
    data, refused = mat({"A": matrix(A), "b": B}), 0
    for at in range(128, len(data)):
        for byte in (0, 8, 255):
            try:
                read(data[:at] + bytes([byte]) + data[at + 1 :])
            except ValueError:
                refused += 1
    assert refused > 100


def test_a_pickle_in_an_archive_is_not_loaded(tmp_path):
    class Trap:
        def __reduce__(self):
            return (tmp_path / "loaded").touch, ()

    with pytest.raises(ValueError, match="pickles are never loaded"):
        read(npz(A=np.array([Trap()]), b=B))
    assert not (tmp_path / "loaded").exists()


@pytest.mark.parametrize(
    ("text", "rows"),
    [
        (
            block("A", "sparse matrix", "1 1 3\n2 2 -4", nnz=2, rows=2, columns=2)
            + block("b", "double_range", "# base, limit, increment\n5 6 1"),
            [[3, 0, 5], [0, -4, 6]],
        ),
        (
            block("A", "diagonal matrix", "1\n1", rows=2, columns=2)
            + block("b", "matrix", " 2\n Inf", rows=2, columns=1),
            [[1, 0, 2]],
        ),
        (
            block("A", "int32 matrix", " 1 2\n 3\n 4", ndims=2) + block("b", "scalar", "5"),
            [[3, 4, 5]],
        ),
        (
            OCTAVE
            + block("s", "scalar struct", "# ndims: 2\n 1 1\n# length: 1")
            + block("b", "scalar", "9")
            + block("who", "string", "# length: 2\nme", elements=1),
            ROWS,
        ),
    ],
    ids=["sparse and range", "eye", "integers and scalar", "a whole workspace"],
)
def test_what_octave_saves(text, rows):
    assert rows_of(read(text)) == rows


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        (" -1 1\n", " -1\n", "line 7 has 1 number, not 2"),
        (" -1 1\n", " -1 NA\n", "line 7: 'NA' is not a number"),
        (" -1 1\n", "", "2 × 2 numbers should follow, but 2 do"),
        ("type: matrix", "type: complex matrix", "'complex matrix' is not a real matrix"),
    ],
)
def test_faulty_octave_text(old, new, message):
    with pytest.raises(ValueError, match=message):
        read(OCTAVE.replace(old, new))
