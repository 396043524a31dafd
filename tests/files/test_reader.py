import pickle

import numpy as np
import pytest

import polyproj
from tests.files.reading import read, rows_of
from tests.files.samples import FILES, TEXTS, npz


def is_the_sample(problem):
    """A hull's facets come in an order and a scale of their own."""
    rows = sorted([value / row[-1] for value in row] for row in rows_of(problem))
    return rows == [[-1, 1, 1], [0.25, 0.625, 1]]


@pytest.mark.parametrize("name", FILES)
def test_every_format_gives_the_same_polyhedron(name, tmp_path):
    (path := tmp_path / name.upper()).write_bytes(FILES[name])
    problem = polyproj.read(path)
    assert is_the_sample(problem)
    assert problem.notes[0].endswith("in 2 variables.")


@pytest.mark.parametrize("name", TEXTS)
@pytest.mark.parametrize(
    "save",
    [
        str.encode,
        lambda text: text.replace("\n", "\r\n").encode("utf-8-sig"),
        lambda text: text.replace("\n", "\r").encode("utf-16"),
        lambda text: ("\n\n" + text.replace("-1", "−1") + "\n\n").encode(),
        lambda text: text.upper().encode(),
        lambda text: text.lower().encode(),
    ],
    ids=["pasted", "Windows", "UTF-16", "Unicode minus", "upper case", "lower case"],
)
def test_text_is_recognised_without_a_name_however_it_was_saved(name, save):
    assert is_the_sample(read(save(TEXTS[name])))


@pytest.mark.parametrize(
    ("data", "advice"),
    [
        (b"MATLAB 7.3 MAT-file", "save -v7"),
        (b"Octave-1-L\0", "save -v7"),
        (b"\xd0\xcf\x11\xe0", "save it as plain .xlsx or CSV"),
        (npz(np.save, arr=np.eye(2)), "numpy.savez"),
        (pickle.dumps([1]), "pickles are never loaded"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "neither text nor"),
        (FILES["program.mps.gz"][:-20], "cannot read this gzip file"),
        (FILES["book.xlsx"][:-200], "cannot read this archive"),
    ],
    ids=range(8),
)
def test_a_file_that_cannot_be_read_gets_advice(data, advice):
    with pytest.raises(ValueError, match=advice):
        read(data)
