from pathlib import Path

import numpy as np
import pytest
import scipy.sparse as sp

import polyproj
from polyproj.files import write_bytes
from polyproj.files.arrays.parts import to_arrays
from tests.files.reading import read, rows_of

VERSION_1 = Path(__file__).with_name("version-1.json")
NAMES = [
    "wood",
    "",
    "é ≤",
    'a,"b"',
    "x;y",
    "a|b",
    "#1",
    "=1+1",
    "12",
    "L",
    "nan",
    "two\nlines",
    "x<=1",
]


def random_problem(seed):
    random = np.random.default_rng(seed)
    n, m, equalities = random.integers(1, 5), random.integers(0, 6), random.integers(0, 3)

    def numbers(*shape):
        simple = random.integers(-3, 4, shape) / random.integers(1, 4, shape)
        wild = random.standard_normal(shape) * 10.0 ** random.integers(-300, 300, shape)
        return np.where(random.random(shape) < 0.7, simple, wild)

    def limits(size):
        return np.where(random.random(size) < 0.2, np.inf, numbers(size))

    def maybe(value):
        return value if random.random() < 0.5 else None

    matrix = sp.csr_array if seed % 3 == 0 else np.array
    return polyproj.Problem(
        matrix(numbers(m, n)),
        limits(m),
        maybe(numbers(n)),
        A_eq=matrix(numbers(equalities, n)) if equalities else None,
        b_eq=numbers(equalities) if equalities else None,
        bounds=maybe((-limits(n), limits(n))),
        names=maybe(tuple(random.choice(NAMES, m).tolist()) or None),
    )


def parts(problem):
    arrays = to_arrays(problem).items()
    return problem.names, {k: (v.toarray() if sp.issparse(v) else v).tolist() for k, v in arrays}


@pytest.mark.parametrize("suffix", [".json", ".npz"])
def test_all_of_a_problem_comes_back_exactly(suffix):
    for problem in map(random_problem, range(200)):
        assert parts(read(write_bytes(problem, suffix))) == parts(problem)


@pytest.mark.parametrize("suffix", [".csv", ".ine"])
def test_the_rows_come_back_exactly(suffix):
    for problem in map(random_problem, range(200)):
        if rows := rows_of(problem):
            assert sorted(rows_of(read(write_bytes(problem, suffix)))) == sorted(rows)


@pytest.mark.parametrize("suffix", [".json", ".npz", ".csv", ".ine"])
def test_the_whole_space_keeps_its_dimension(suffix):
    problem = read(write_bytes(polyproj.Problem(np.empty((0, 3)), np.empty(0)), suffix))
    assert polyproj.project(problem.A, problem.b, [1, 2, 3]).distance == 0


def test_version_1_is_read_and_written():
    problem = polyproj.read(VERSION_1)
    assert parts(problem) == (
        ("wood", "café"),
        {
            "A": [[1, 0.1], [-1 / 3, 1e-300]],
            "b": [4, np.inf],
            "point": [5, -6],
            "A_eq": [[0, 2]],
            "b_eq": [3],
            "lower": [-np.inf, 0],
            "upper": [7, np.inf],
        },
    )
    assert write_bytes(problem, ".json").decode() == VERSION_1.read_text()
    named = VERSION_1.read_text().replace("\n}", ',\n  "variables": ["oats", "milk"]\n}')
    assert read(named).variables == ("oats", "milk")
    assert write_bytes(read(named), ".json").decode() == named


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('"version": 1', '"version": 3', "a newer polyproj may read"),
        ('"polyproj"', '"other"', '"format" must be "polyproj"'),
        ("[3.0],", "[3.0]", "line 9: this is not valid JSON"),
        ("[1.0, 0.1]", "[1.0]", "A: row 2: 2 entries, but row 1 has 1"),
        ("[1.0, 0.1]", "[1.0, null]", "A: row 1: null is not a number"),
        ('"point"', '"b"', "'b' is given twice"),
        ('"columns": [1]', '"columns": [2]', "outside the 1 × 2 matrix"),
    ],
)
def test_faulty_json(old, new, message):
    with pytest.raises(ValueError, match=message):
        read(VERSION_1.read_text().replace(old, new))


@pytest.mark.parametrize("suffix", [".json", ".npz", ".csv"])
@pytest.mark.parametrize("variables", [("oats", "молоко"), ("y", "x"), ("b", "=1"), ("id", "LHS")])
def test_names_of_variables_are_saved_unless_they_would_be_misread(suffix, variables):
    problem = polyproj.Problem(np.array([[1.0, 2], [5, 4]]), np.ones(2), variables=variables)
    back = read(write_bytes(problem, suffix))
    assert (rows_of(back), back.warnings) == (rows_of(problem), ())
    assert back.variables == (variables if suffix != ".csv" or "oats" in variables else None)


@pytest.mark.parametrize("suffix", [".json", ".npz", ".csv", ".ine"])
def test_what_was_saved_gives_no_warning(suffix):
    for problem in map(random_problem, range(200)):
        assert read(write_bytes(problem, suffix)).warnings == ()


@pytest.mark.parametrize("suffix", [".json", ".npz", ".csv"])
def test_equalities_keep_their_names(suffix):
    problem = read("name,oats,milk,sense,b\ntotal,1,1,=,10\niron,2,1,>=,14\n")
    again = read(write_bytes(problem, suffix), f"diet{suffix}")
    assert (again.names, again.eq_names, again.warnings) == (("iron",), ("total",), ())


@pytest.mark.parametrize(
    "text",
    [
        "Minimize\n o: x\nSubject To\n total: x + y = 1\n iron: x <= 2\nEnd",
        '{"A": [[1], [1]], "b": [1, 2], "sense": ["=", "<="], "names": ["total", "iron"]}',
    ],
)
def test_programs_and_arrays_name_their_equalities(text):
    assert (read(text).names, read(text).eq_names) == (("iron",), ("total",))
