"""What a caller is warned of, where the last digits of the rows decide the answer."""

from collections.abc import Iterable
from typing import Literal, NamedTuple

import numpy as np

from polyproj.solver.model.rows import RowName, Rows

MOST_NAMED = 8
Kind = Literal["answer", "empty", "residues"]
_ADVICE = "If their numbers were rounded, give a tolerance, such as {tolerance:g}."
_SENTENCES = {
    "answer": "The answer hangs on the last digits of {names}. " + _ADVICE,
    "empty": "The proof of emptiness hangs on the last digits of {names}. " + _ADVICE,
    "residues": "Numbers up to {tolerance:.2g} in {names} look like residues of rounding and stood "
    "in the way, so they were taken as 0. If they are meant, give a tolerance of 0.",
}


class Doubt(NamedTuple):
    kind: Kind
    rows: list[RowName]
    tolerance: float
    """The one to suggest, or the size of the residues."""

    @classmethod
    def about(cls, kind: Kind, rows: Rows, chosen: Iterable[int], tolerance: float) -> "Doubt":
        names = {rows.name_of(int(row)) for row in chosen}
        return cls(kind, sorted(names), tolerance)

    def sentence(self, for_python: bool = False) -> str:
        names = [name.spelt(for_python) for name in self.rows[:MOST_NAMED]]
        names += ["..."] if len(self.rows) > MOST_NAMED else []
        return _SENTENCES[self.kind].format(names=", ".join(names), tolerance=self.tolerance)


def round_tolerance(reach: float) -> float:
    """The power of ten that surely covers a distance."""
    return float(10 ** np.ceil(np.log10(2 * reach)))
