"""Whatever a file holds, the outcome is a sound problem or a ValueError in our own words."""

import random
import re

import numpy as np
import pytest

from polyproj.files import as_rows
from tests.files.reading import read
from tests.files.samples import FILES, TEXTS
from tests.files.test_exercises import EXERCISES
from tests.files.test_saving import VERSION_1
from tests.files.test_tables import SAVED

PIECES = [
    *"\n\n\t  ,,;|#%\"'-+/*=<>()[]{}:._0019exyb−½²٣\0\x1b",
    *[
        "",
        "",
        "inf",
        "nan",
        "1e999",
        "1e308",
        "9" * 5000,
        "begin",
        "end",
        "linearity",
        "name",
        "<=",
    ],
]
# The messages of Python and NumPy, which name no line and no remedy.
FOREIGN = re.compile(
    r"literal|could not convert|reshape|unpack |broadcast|arg is|iterable|digits\)"
)
SEEDS = {name: [text] for name, text in TEXTS.items() if not name.startswith("program")}
SEEDS |= {"saved.txt": list(SAVED.values()), "full.json": [VERSION_1.read_text()]}
SEEDS["exercise.txt"] = [exercise.text for exercise in EXERCISES]


def check(content, name):
    try:
        rows = as_rows(read(content, name))
    except ValueError as error:
        assert str(error) and not FOREIGN.search(str(error)), content
        return False
    assert rows.A.shape[0] == len(rows.b) and rows.A.shape[1] > 0, content
    assert np.isfinite(rows.A).all() and np.isfinite(rows.b).all(), content
    return True


def spoilt(text, chance):
    parts = re.findall(r"\w+|\W", text)
    for _ in range(chance.randint(1, 4)):
        at = chance.randrange(len(parts) + 1)
        parts[at : at + chance.choice([0, 1, 1, 3])] = [chance.choice([*PIECES, *parts])]
    return "".join(parts)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("name", SEEDS)
def test_spoilt_text(name):
    chance = random.Random(name)
    outcomes = {check(spoilt(chance.choice(SEEDS[name]), chance), name) for _ in range(500)}
    assert outcomes == {True, False}


def test_an_index_in_other_digits_is_a_name_of_its_own():
    assert read("x٣ + y <= 3").variables == ("y", "x٣")


def test_random_text():
    chance = random.Random(0)
    texts = ("".join(chance.choices(PIECES, k=chance.randint(1, 12))) for _ in range(3000))
    assert {check(text, "") for text in texts} == {True, False}


@pytest.mark.parametrize("name", [name for name in FILES if name not in TEXTS])
def test_a_file_cut_short(name):
    data = FILES[name]
    for size in random.Random(name).sample(range(1, len(data) - 1), 40):
        assert not check(data[:size], name)
