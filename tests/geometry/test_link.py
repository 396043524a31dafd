import random
import zlib
from base64 import urlsafe_b64encode
from dataclasses import replace

import pytest

from polyproj.geometry import link, shapes
from polyproj.geometry.edits import flip_row
from polyproj.geometry.sketch import Row, Sketch
from tests.views.sketches import awkward_sketch

# A link of each released format. These must open in every later release.
VERSION_1 = (
    "1.eJyrVirKLy9WsoqO1jXU0TXQM0YDOrrGsTrRBnqGOkCYqmtgHhuro5SXmJsK0qOUXnR42-H5qUo6Sk"
    "pA4YL8zLwSoLCBnqmOrpGeAVCoqDQnVclKKb88D6imIDM5G6TNILYWAIMCIZo"
)
VERSION_1_WITH_VARIABLES = (
    "1.eJwlizsOgCAQRO8y9cagdlyFUKyGgvANoBbGu7vGYop58-ZGK1eHNmamhVZrCZmT-wgg"
    "pRafhxQ1KZIIaUd00KhcXYMIfg-fLcvJzfMW_3Ph0WVOPgbY5wU-AB-b"
)


def packed(text):
    return "1." + urlsafe_b64encode(zlib.compress(text.encode())).decode().rstrip("=")


def test_version_1_opens_whole():
    rows = (Row((-1, -1 / 3), -3, "größe"), Row((0.1, 1), 1e-7))
    assert link.decode(VERSION_1) == Sketch(rows, (0.5, -2), "own", (0,))


def test_links_keep_every_digit():
    for sketch in (*map(awkward_sketch, range(60)), shapes.paper_instance(3, 200, 0.3, 0)):
        assert link.decode(link.encode(sketch)) == sketch


def test_a_cut_or_altered_link_never_opens_as_another_problem():
    rng, sketch = random.Random(0), link.decode(VERSION_1)
    for k in range(2, len(VERSION_1)):
        with pytest.raises(ValueError, match="damaged"):
            link.decode(VERSION_1[:k])
        try:
            opened = link.decode(VERSION_1[:k] + rng.choice("Aa0-é ") + VERSION_1[k + 1 :])
        except ValueError as error:
            assert "damaged" in str(error)
        else:
            assert opened == sketch


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("3.abc", "newer polyproj"),
        ("1." + "A" * link.MAX_LENGTH, "too long"),
        (packed(" " * 10**7), "damaged"),
        (packed("[" * 10**5), "damaged"),
        (packed('{"rows":[[NaN,1]],"names":[""],"point":[0],"rule":"paper","picks":[]}'), "Row 1"),
        (packed('{"rows":[[1,1]],"names":[""],"point":[0,0],"rule":"paper","picks":[]}'), "same"),
    ],
    ids=range(6),
)
def test_a_bad_link_names_its_cause(text, cause):
    with pytest.raises(ValueError, match=cause):
        link.decode(text)


def test_names_of_variables_outlive_an_edit_and_a_link():
    sketch = replace(Sketch.of([[1, 2]], [3], [0, 0]), variables=("oats", "milk"))
    assert link.decode(link.encode(flip_row(sketch, 0)[0])).variables == ("oats", "milk")
    assert link.decode(VERSION_1_WITH_VARIABLES) == sketch
