"""The largest dense problem that is made or factorised."""

from numbers import Integral

MAX_DIMENSIONS = 10_000
MAX_ROWS = 1_000_000
MAX_ENTRIES = 100_000_000
MAX_FULL_WEIGHTS = 5_000
"""Variables, for weights with entries off the diagonal. Each copy of them then takes 200 MB."""
MAX_CONDITION = 1e12
"""Of such weights, with ones on their diagonal. Past it, their last digits decide the answer."""


def check_full_weights(n: int) -> None:
    if n > MAX_FULL_WEIGHTS:
        raise ValueError(
            f"weights has entries off its diagonal and {n:,} variables, but the limit for such "
            f"a matrix is {MAX_FULL_WEIGHTS:,}, since it makes every row dense"
        )


def check_size(n: int, m: int) -> None:
    """Refuse a dense problem of m rows in n dimensions that is too large to make."""
    for name, value, limit in (("n", n, MAX_DIMENSIONS), ("m", m, MAX_ROWS)):
        if not isinstance(value, Integral) or not 1 <= value <= limit:
            raise ValueError(f"{name} must be a whole number from 1 to {limit:,}, not {value!r}")
    if (entries := int(n) * int(m)) > MAX_ENTRIES:
        raise ValueError(
            f"n × m is {entries:,}, past the limit of {MAX_ENTRIES:,} "
            f"({8 * MAX_ENTRIES // 10**6} MB for A)"
        )
