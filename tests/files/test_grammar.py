"""Names, labels and the ways to join rows: each is read rightly, or with a warning."""

import random

import pytest

from polyproj.files.typed import system
from tests.files.reading import doubts_of, read, rows_of, unread_in, warnings_of

PAIR = [[2, 3, 12], [-5, 1, -10]]
SIGNS = [[-1, 0, 0], [0, -1, 0]]
CORNER = [PAIR[0], *SIGNS]
ONE, TWO = "2x + 3y <= 12", "5x - y >= 10"
UNREAD = {
    "Let x": ["x = number", "cakes", "y = pies"],
    "# of": ["x = #", "cakes, y = number", "2-tier pies"],
    "where x is": ["number", "cakes", "number", "pies"],
    "Graph": ["Graph"],
    "Machine": ["Machine time"],
    "integer": ["integer"],
    "max:": ["max", "3x + 2y"],
    "Maximize": ["Maximize f(x, y) = 3x + y"],
}
"""By a part of the text that has them."""


@pytest.mark.parametrize(
    ("text", "variables", "rows"),
    [
        ("2 chairs + 3 tables <= 12\n5 chairs - tables >= 10", "chairs tables", PAIR),
        ("2B + 3A <= 12\n5B - A >= 10", "B A", PAIR),
        ("2s+3t≤12, s≥0, t≥0", "s t", CORNER),
        ("max 4b + a\n3a + 2b <= 12", "b a", PAIR[:1]),
        ("2x_A + 3x_{B} <= 12\nx_A, x_B >= 0", "x_A x_B", CORNER),
        ("2 столы + 3 стулья не более 12", "столы стулья", PAIR[:1]),
        ("tables <= 2 chairs\nchairs <= 1", "tables chairs", [[1, -2, 0], [0, 1, 1]]),
        ("3t + 2y <= 12\nt - 5y <= -10", "y t", PAIR),
        ("s + x2 <= 1\nx1 - s <= 2", "x1 x2 s", [[0, 1, 1, 1], [1, 0, -1, 2]]),
        ("2x0 + 3x1 <= 12", "", PAIR[:1]),
        ("2𝑥 + 3𝑦 ≤ 12", "", PAIR[:1]),
        ("Let b = buns sold\nLet c be the number of cakes\n3c + 2b <= 12", "b c", PAIR[:1]),
        (r"2\alpha + 3\beta \le 12", "alpha beta", PAIR[:1]),
    ],
)
def test_variables_have_any_names(text, variables, rows):
    problem = read(text)
    assert (rows_of(problem), doubts_of(problem)) == (rows, [])
    assert " ".join(problem.variables or ()) == variables


@pytest.mark.parametrize(
    ("text", "rows"),
    [
        (f"Let x = number of cakes\nLet y = pies\n{ONE}", PAIR[:1]),
        (f"x = # of cakes, y = number of 2-tier pies\n{ONE}", PAIR[:1]),
        (f"{ONE}\nwhere x is the number of cakes and y is the number of pies", PAIR[:1]),
        (f"Graph the system {ONE} and {TWO}.", PAIR),
        (f"{ONE}\nMachine time:\n{TWO}\n(2)", PAIR),
        (f"{{(x, y) | {ONE}, {TWO}}}", PAIR),
        (f"S = {{(x, y) ∈ ℝ²: {ONE},\n{TWO}}}", PAIR),
        (r"P=\{x\in\mathbb{R}^2_+\mid 2x_1+3x_2\le12\}", [*SIGNS, PAIR[0]]),
        (r"\left\{x \in \mathbb R^3 : x_1 \le 1\right\}", [[1, 0, 0, 1]]),
        (f"constraints = [{ONE},\n  {TWO}]", PAIR),
        (f"({ONE}) && ({TWO})", PAIR),
        (r"2x+3y\le12\left\{x\ge0\right\}\left\{y\ge0\right\}", CORNER),
        ("2x₁ + 3x₂ ≤ 12\nxᵢ ≥ 0", CORNER),
        ("x_j >= 0 for all j\n2x1 + 3x2 <= 12", [*SIGNS, PAIR[0]]),
        ("2x1 + 3x2 <= 12, xi >= 0 (i = 1, 2)", CORNER),
        (r"2x_1+3x_2\le12,\ x_i\ge0\ \forall i\in\{1,2\}", CORNER),
        (r"2x_1+3x_2\le12 \\ x_j\ge0,\ j=\overline{1,2}", CORNER),
        ("2x1 + 3x2 <= 12\nx_i >= 0, i = 2, ..., 2", [PAIR[0], SIGNS[1]]),
        ("2x1 + 3x2 <= 12\nx >= 0", CORNER),
        ("x1, ..., x3 <= 1", [[1, 0, 0, 1], [0, 1, 0, 1], [0, 0, 1, 1]]),
        (f"{ONE}\nAll variables are non-negative", CORNER),
        (f"{ONE}\nx and y >= 0 and integer", CORNER),
        (f"{ONE}\n0 <= x, y", CORNER),
        (f"{ONE}\t x, y >= 0", CORNER),
        ("x ∈ [0,5], y in (-inf, 1]", [SIGNS[0], [1, 0, 5], [0, 1, 1]]),
        ("0 <= x < ∞", [[-1, 0]]),
        (r"\begin{array}{rcrl} 2&x&+&3&y&\le&12\\5x&&-y&&\ge10\end{array}", PAIR),
        (r"x + y \le 20{,}000 \\ x \le 20\,000", [[1, 1, 20000], [1, 0, 20000]]),
        ("$2x + $3y <= $1,200.50; x <= 1,000,000", [[2, 3, 1200.5], [1, 0, 1e6]]),
        (r"{\displaystyle {\text{subject to}}&&2x_{1}+3x_{2}\leq 12}", PAIR[:1]),
        (f"- **Wood:** ${ONE}$\n- $x, y \\geq 0$", CORNER),
        ("2.x + 3.y <= 12.", PAIR[:1]),
        ("(2) x + (3) y <= 12", PAIR[:1]),
        ("(1/2) x <= 2 (y + 1)", [[0.5, -2, 2]]),
        ("0 <= x + 2 y <= 4", [[-1, -2, 0], [1, 2, 4]]),
        (f"max: 3x + 2y;\nc1: {ONE};\nx >= 0;\nfree y;", CORNER[:2]),
        (f"Maximize f(x, y) = 3x + y subject to the constraints: {ONE}, {TWO}", PAIR),
    ],
)
def test_it_is_read_with_no_doubt(text, rows):
    problem = read(text)
    assert (rows_of(problem), doubts_of(problem)) == (rows, [])
    assert unread_in(text) == next((v for k, v in UNREAD.items() if k in text), [])


@pytest.mark.parametrize(
    ("text", "rows", "said"),
    [
        (f"{ONE} hours", PAIR[:1], "Not read: 'hours'"),
        (f"Twice {ONE}", PAIR[:1], "Not read: 'Twice'"),
        (f"7. {ONE}\n8. {TWO}", PAIR, "'7.' in line 1 was read as a label"),
        (f"{ONE} - (1)", PAIR[:1], "read as a label, but it may be a term"),
        (f"{ONE} (if x is at least 1)", PAIR[:1], "Not read: '(if x is at least 1)'"),
        (f"- {ONE}\n- {TWO}", PAIR, "read as a bullet"),
        (f"Constraint 1 - {ONE}", PAIR[:1], "Not read: 'Constraint 1 -'"),
        ("x <= 1,200", [[1, 1200]], "was read as 1200, but it may be 1.200"),
        ("2,5x <= 1,125", [[2.5, 1.125]], "was read as 1.125, but it may be 1125"),
        ("0 <= x, y <= 1", [*SIGNS, [1, 0, 1], [0, 1, 1]], "both limits"),
        (f"{ONE} x, y >= 0", CORNER, "two inequalities"),
        (f"P = 3x + 2y\n{ONE}", PAIR[:1], "Not read: 'P = 3x + 2y'"),
        (f"/* farm */\nmax: 3x + 2y;\n{ONE};", CORNER, "as in lp_solve"),
        ("chairs + tables <= 8\nchair <= 1", None, "may be a mistyped 'chairs'"),
        ("A + B <= 8\nA - b <= 1", None, "another spelling of 'B'"),
        ("a + b <= 8\na - b <= 1\nab <= 1", None, "a product of variables"),
        ("y <= mx + 3", None, "m times x"),
        (f"{ONE} - labour", None, "'labour' was read as a variable of its own"),
        ("2A + 3B <= 12h\nA <= 2h", None, "may be a unit"),
        ("x11 + x12 <= 1\nx21 + x22 <= 1", None, "two indices"),
        ("1.2x + y <= 4\n2.3x - y <= 1\n3.5y <= 2", None, "first digit of each line"),
    ],
)
def test_a_second_reading_is_a_doubt(text, rows, said):
    problem = read(text)
    assert said in warnings_of(problem)
    assert rows in (None, rows_of(problem))


@pytest.mark.parametrize(
    ("text", "language"),
    [
        ("prob += 2*x + 3*y <= 12", "PuLP"),
        ("x = cp.Variable()\nconstraints = [x <= 1]", "CVXPY"),
        ("@constraint(m, 2x + 3y <= 12)", "JuMP"),
        ("wood.. 2*x + 3*y =l= 12;", "GAMS"),
        ("var x >= 0;\nsubject to c: x <= 1;", "AMPL"),
        ("RegionPlot[x + y <= 1, {x, 0, 1}, {y, 0, 1}]", "Mathematica"),
        ("solve(x + y <= 1)", "program code"),
    ],
)
def test_code_is_refused_by_name(text, language):
    with pytest.raises(ValueError, match=language):
        read(text)


@pytest.mark.parametrize("title", ["n = 2", "cost <= budget", "Ax <= b"])
def test_a_title_with_a_relation_leaves_a_table_a_table(title):
    assert rows_of(read(f"{title}\n2,3,12\n-5,1,-10")) == PAIR


def test_too_many_relations_on_a_line_are_refused_before_any_is_parsed(monkeypatch):
    monkeypatch.setattr(system, "MAX_ON_A_LINE", 2000)
    with pytest.raises(ValueError, match="more relations than the limit of 2,000"):
        read("x^2 <= 1, " + "x <= 1, " * 2000)


BEFORE = ["", "", "{k}. ", "{k}.", "{k}) ", "({k}) ", "[{k}] ", "(c) ", "ii) ", "• ", "wood: "]
BEFORE += ["Constraint {k}: ", "Labour ", "(labour) ", "Machine time\t", "{k}\t"]
AFTER = ["", "", " ({k})", "   (2.{k})", " [{k}]", " ... ({k})", "…(i)", " --- ({k})", " — ({k})"]
AFTER += [" (labour)", " (machine-hours, per day)", " hours", "\tfinishing", " # wood", " → (A)"]
AFTER += [r" \tag{{{k}}}", r" \quad \text{{(wood)}}", "({k})", " kg of flour"]
JOINS = ["\n", "\n", ", ", "; ", " and ", " && ", " & ", " ∧ ", "\t", " ", "   ", r" \\ ", "$ $"]
JOINS += [r" \quad ", r" \land ", ",\n", ". "]
AROUND = ["{}", "{}", "[{}]", "{{{}}}", "${}$", "{{({1}, {2}) : {0}}}", "max {1} + {2}\ns.t. {0}"]


def scrambled(chance):
    """A text, its rows, and whether each row has a line of its own."""
    names = chance.choice([("x", "y"), ("x1", "x2"), ("A", "B"), ("s", "t"), ("chairs", "tables")])
    before, after, join = map(chance.choice, (BEFORE, AFTER, JOINS))
    space, lines, rows = chance.choice(["", " "]), [], []
    for k in range(1, chance.randint(3, 5)):
        a, b, side = (chance.choice([-3, -2, -1, 1, 2, 5]) for _ in range(3))
        sign, relation = chance.choice([(1, "<="), (1, "≤"), (-1, ">="), (-1, r"\ge ")])
        gap = chance.choice(["", " ", "*"])
        first = {1: "", -1: "-"}.get(a, f"{a}{gap}") + names[0]
        second = ("" if abs(b) == 1 else f"{abs(b)}{gap}") + names[1]
        row = space.join([first, "+-"[b < 0], second, relation, str(side)])
        lines.append(
            before.format(k=k) * (before != "{k}." or abs(a) == 1) + row + after.format(k=k)
        )
        rows.append([sign * a, sign * b, sign * side])
    body = ("\n" if "#" in after else join).join(lines)
    around = chance.choice(AROUND)
    return around.format(body, *names), rows, join == "\n"


@pytest.mark.parametrize("seed", range(4))
def test_good_rows_joined_and_labelled_are_never_silently_another_problem(seed):
    chance, right, alone = random.Random(seed), [], []
    for _ in range(500):
        text, rows, is_alone = scrambled(chance)
        try:
            problem = read(text)
        except ValueError:
            is_right = False
        else:
            is_right = rows_of(problem) == rows
            assert is_right or problem.warnings, text
        right.append(is_right)
        alone += [is_right] * is_alone
    assert sum(right) > 0.85 * len(right) and all(alone)
