"""Goldfarb and Idnani's method for ½‖x − p‖², in fractions, with no lift and none of our code."""

from fractions import Fraction


def dot(u, v):
    return sum(a * b for a, b in zip(u, v, strict=True))


def moved(u, times, v):
    return [a + times * b for a, b in zip(u, v, strict=True)]


def split(a, normals):
    """r and s of a = Σ rⱼ·normalⱼ + s, by Gauss and Jordan on the normal equations."""
    rows = [[*(dot(u, v) for v in normals), dot(u, a)] for u in normals]
    for k in range(len(rows)):
        rows[k] = [value / rows[k][k] for value in rows[k]]
        rows = [row if j == k else moved(row, -row[k], rows[k]) for j, row in enumerate(rows)]
    r, s = [row[-1] for row in rows], a
    for share, normal in zip(r, normals, strict=True):
        s = moved(s, -share, normal)
    return r, s


def dual_method(A, b, p):
    """Each state as (x, multipliers, τ, whether s was 0), and whether the set is empty."""
    A, x, u = [[*map(Fraction, a)] for a in A], [*map(Fraction, p)], {}
    states = [(x, {}, None, False)]
    while True:
        violations = [dot(a, x) - side for a, side in zip(A, b, strict=True)]
        if max(violations) <= 0:
            return states, False
        q = violations.index(max(violations))
        gained = 0
        while True:
            r, s = split(A[q], [A[j] for j in u])
            rates = dict(zip(u, r, strict=True))
            partial = {j: u[j] / rate for j, rate in rates.items() if rate > 0}
            full = [(dot(A[q], x) - b[q]) / dot(A[q], s)] if any(s) else []
            if not partial and not full:
                return states, True
            tau = min([*partial.values(), *full])
            x, gained = moved(x, -tau, s), gained + tau
            u = {j: u[j] - tau * rates[j] for j in u}
            blocking = [j for j in partial if partial[j] == tau]
            if blocking:
                del u[blocking[0]]
            states.append((x, u | {q: gained}, tau, not any(s)))
            if not blocking:
                u[q] = gained
                break
