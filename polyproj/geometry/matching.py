"""The assignment problem, by the Hungarian method with shortest augmenting paths."""

import numpy as np


def cheapest_matching(costs: np.ndarray) -> list[tuple[int, int]]:
    """Pairs (row, column) of the least total cost. They use up the rows or the columns."""
    m, n = costs.shape
    if m > n:
        return [(i, j) for j, i in cheapest_matching(costs.T)]
    owner, prices = np.full(n, -1), np.zeros(n)
    for row in range(m):
        _augment(costs, owner, prices, row)
    return [(i, j) for j, i in enumerate(owner.tolist()) if i >= 0]


def _augment(costs: np.ndarray, owner: np.ndarray, prices: np.ndarray, row: int) -> None:
    """Match one more row, by Dijkstra's search for a free column.

    The prices are the dual variables: with them added, each row owns its cheapest column.
    """
    lengths = costs[row] + prices
    previous, settled = np.full(len(owner), -1), np.zeros(len(owner), bool)
    column = lengths.argmin()
    while (holder := owner[column]) >= 0:
        settled[column] = True
        priced = costs[holder] + prices
        detours = lengths[column] + priced - priced[column]
        shorter = (detours < lengths) & ~settled
        lengths[shorter], previous[shorter] = detours[shorter], column
        column = np.where(settled, np.inf, lengths).argmin()
    prices[settled] += lengths[column] - lengths[settled]
    while previous[column] >= 0:
        owner[column] = owner[previous[column]]
        column = previous[column]
    owner[column] = row
