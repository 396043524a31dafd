import codecs
import csv
import io

import numpy as np
import pytest

from polyproj import Problem
from polyproj.files import write_bytes
from tests.files.reading import notes_of, read, rows_of

ROWS = [[1.5, -2, 4], [-0.25, 3, -6], [7, 1, 1200]]
CLEAN = "1.5,-2,4\n-0.25,3,-6\n7,1,1200\n"
NAMED = "name,x,y,b\nCafé,1.5,-2,4\nwood,-0.25,3,-6\niron,7,1,1200\n"
SPACED = CLEAN.replace(",", " ")


def each_row(pattern, start=0, text=CLEAN):
    """The clean table with each row put into a pattern, with its number."""
    return "".join(pattern.format(*pair) + "\n" for pair in enumerate(text.splitlines(), start))


SAVED = {
    "clean": CLEAN,
    "tabs": CLEAN.replace(",", "\t"),
    "spaces": SPACED,
    "commas and spaces": CLEAN.replace(",", ", "),
    "tabs and spaces": " 1.5\t-2  4\n-0.25 3\t\t-6\n  7 1 1200",
    "semicolons": "x;y;b\n1,5;-2;4\n-0,25;3;-6\n7;1;1 200\n",
    "semicolons and points": CLEAN.replace(",", ";"),
    "spaces and decimal commas": SPACED.replace(".", ","),
    "quoted decimal commas": '"1,5",-2,4\n"-0,25",3,-6\n7,1,1200\n',
    "thousands": '1.5,-2,4\n-0.25,3,-6\n7,1,"1,200.00"\n',
    "fractions": "3/2,−2,4\n-¼,3,–6\n14 / 2,1,1.2E3\n",
    "wide digits": CLEAN.replace("1.5", "１．５"),
    "Windows line ends": CLEAN.replace("\n", "\r\n"),
    "old Mac line ends": CLEAN.replace("\n", "\r"),
    "blank rows": "\n\n" + CLEAN.replace("\n", "\n,,\n \n"),
    "comments": "# one\n1.5,-2,4 # two\n% three\n-0.25,3,-6\n// four\n7,1,1200\n",
    "title": "Feed mix, week 3\n\nX1,X2,RHS\n" + CLEAN,
    "title without a header": "My problem\n" + CLEAN,
    "title as wide as the table": "Constraint matrix here\n" + SPACED,
    "title with a number": "Exercise 3\nname x y b\n" + each_row("r{} {}", text=SPACED),
    "own words in the header": "wood,steel,limit\n" + CLEAN,
    "Excel title": "Plan,,\n,,\nx,y,b\n" + CLEAN,
    "Excel separator line": "sep=;\n" + CLEAN.replace(",", ";"),
    "Excel margin": ",,,\n,Plan,,\n,x,y,b\n" + each_row(",{1},,"),
    "Excel text cells": CLEAN.replace("7", "'7").replace("3", '="3"'),
    "pandas": ",x,y,b\n" + each_row("{},{}"),
    "pandas without titles": ",0,1,2\n" + each_row("{},{}"),
    "pandas twice over": ",Unnamed: 0,x,y,b\n" + each_row("{0},{0},{1}"),
    "pandas printed": "  x y b\n" + each_row("{} {}", text=SPACED),
    "R write.csv": '"","V1","V2","V3"\n' + each_row('"{}",{}', 1),
    "R write.csv2": '"";"V1";"V2";"V3"\n' + each_row('"{}";{}', 1, CLEAN.replace(",", ";")),
    "R write.table": '"V1" "V2" "V3"\n' + each_row('"{}" {}', 1, SPACED),
    "numbered rows": "#,x,y,b\n" + each_row("{},{}", 1),
    "number and name": "id,name,x,y,b\n" + each_row("{0},r{0},{1}"),
    "remarks": "x,y,b,Remarks\n1.5,-2,4,checked\n-0.25,3,-6\n7,1,1200,12 more\n",
    "other words": "what,x,y,b,unit\n" + each_row("r{},{},kg"),
    "columns in another order": "b,y,x\n4,-2,1.5\n-6,3,-0.25\n1200,1,7\n",
    "savetxt with a header": "# b x1 x2\n4 1.5 -2\n-6 -0.25 3\n1200 7 1\n",
    "senses": "1.5,-2,<=,4\n0.25,-3,≥,6\n7,1,LE,1200\n",
    "senses last": "x y b type\n1.5 -2 4 L\n0.25 -3 6 G\n7 1 1200 L\n",
    "senses in a reversed header": "b,sense,y,x\n4,<=,-2,1.5\n6,>=,-3,0.25\n1200,<=,1,7\n",
    "senses first": "type,x,y,b\nL,1.5,-2,4\nG,0.25,-3,6\nL,7,1,1200\n",
    "names like senses": "E,1.5,-2,4\nF,-0.25,3,-6\nG,7,1,1200\n",
    "names like inequalities": each_row("x>={},{}"),
    "Markdown": "```\n| x | y | b |\n|---|--:|---|\n" + each_row("|{1}|").replace(",", "|") + "```",
}


@pytest.mark.parametrize("text", SAVED.values(), ids=SAVED)
def test_a_table_as_people_save_it(text):
    assert rows_of(read(text)) == ROWS


@pytest.mark.parametrize(
    "encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_encodings(encoding):
    problem = read(NAMED.encode(encoding), "PLAN.CSV")
    assert (rows_of(problem), problem.names) == (ROWS, ("Café", "wood", "iron"))
    assert ("Windows-1252" in notes_of(problem)) == (encoding == "cp1252")


@pytest.mark.parametrize("encoding", ["cp1251", "cp932", "gbk"])
def test_another_code_page_keeps_the_numbers_and_says_what_may_be_wrong(encoding):
    problem = read(NAMED.replace("Café", "Сталь").encode(encoding))
    assert rows_of(problem) == ROWS
    assert "letters in names can be wrong" in notes_of(problem)


def test_a_stray_byte_spoils_no_other_letter():
    data = codecs.BOM_UTF8 + NAMED.encode().replace(b"wood", b"w\xf6\xf6d")
    assert read(data).names == ("Café", "wööd", "iron")


@pytest.mark.parametrize("options", [{}, {"delimiter": ",", "header": "x,y,b"}, {"footer": "end"}])
def test_numpy_savetxt(options):
    np.savetxt(file := io.BytesIO(), ROWS, **options)
    assert rows_of(read(file.getvalue())) == ROWS


def test_uneven_spaces_after_commas_make_no_decimals():
    assert rows_of(read("1,2, 3\n4,5, 6")) == [[1, 2, 3], [4, 5, 6]]


def test_equalities_are_set_apart():
    problem = read("a,1,2,=,3\nb,1,0,<=,inf\n")
    assert (problem.A_eq.tolist(), problem.b_eq.tolist()) == ([[1, 2]], [3])
    assert (problem.b.tolist(), problem.names) == ([np.inf], ("b",))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "nothing to read"),
        ("x,y,b\n", "line 1: 'x,y,b' is not a row of numbers"),
        ("1,2,3\n4,,6\n", "line 2: a cell is empty"),
        (",2,3\n4,5,6\n", "line 1: a cell is empty"),
        ("1,2,3\n\n4,5\n", "line 3: 2 cells, but line 1 has 3"),
        ("1,2,3\n4,5,6,7\n", "line 2: 4 cells, but line 1 has 3"),
        ("wood,iron,limit\n1,2,\n4,5,\n", "line 2: 2 cells, but the header has 3"),
        ("x,y,b\n5,1,2,3\n9,4,5,6\n", "line 2: 4 cells, but the header in line 1 has 3"),
        ("1,2,3\n4,five,6\n", "line 2: 'five' is not a number"),
        ("1,two,three\n4,5,6\n", "line 1: 'two' is not a number"),
        ("one,two,3\n4,5,6\n", "line 1: 'one' is not a number"),
        ("one,2,3\n4,5,6\n", "line 2: this row begins with a number, but line 1 with 'one'"),
        ("x,y,b\n1kg,2,3\n4kg,5,6\n", "line 2: '1kg' is not a number"),
        ("u,v,limit\n1,2,3 kg\n4,5,6 kg\n", "line 2: '3 kg' is not a number"),
        ("NaN,2,3\n4,5,6\n", "line 1: 'NaN' is not a number"),
        ("NA,NA,NA\n4,5,6\n", "line 1: 'NA' is not a number"),
        ("1,2,3\n#DIV/0!,5,6\n", "line 2: '#DIV/0!' is not a number"),
        ("1,2,3\n#####,5,6\n", "line 2: '#####' is not a number"),
        ("1,2,3\n1_0,5,6\n", "line 2: '1_0' is not a number"),
        ("1,2,3\n4,5,1/0\n", "line 2: '1/0' divides by zero"),
        ("1,2,3\n4,5,1e400\n", "line 2: a number is too large"),
        ("1,2,3\ninf,5,6\n", "line 2: only the right side"),
        ("1,2,<=,3\n1,2,=,inf\n", "line 2: only the right side of an inequality"),
        ("1,2,<=,3\n4,5,<>,6\n", "line 2: '<>' is not one of"),
        ("4,>=,1,2\n", "line 1: the sense must stand just before the right side"),
        ("L,1,2,3\nG,4,5,6\n", "line 1: 'L' may be a name or a sense"),
        ('1,2,"1,200"\n', "line 1: '1,200' is ambiguous"),
        ("1;2;3\n1;2;1.200\n", "line 2: '1.200' is ambiguous"),
        ("1,5;2;3\n1.5;2;3\n", "line 1: '1,5' has a comma, but line 2: '1.5' has a point"),
        ("0,1,2\n1.0,2.0,3.0\n", "line 1: 0, 1, 2 … may be a header or a row"),
        ("0,1,2\n1.0,2,3\n", "line 1: 0, 1, 2 … may be a header or a row"),
        (
            "wood iron gold\n" + each_row("{} {}", text=SPACED),
            "line 1 may be a title, or a header",
        ),
        ("0,1,2,3\n1,2,3,4\n", "line 1: 0, 1, 2 … may be a header or a row"),
        ("i,x,y,b\n" + each_row("{},{}"), "line 2: the column 'i' may number the rows"),
        ("lower,x,y,b\n0,1,2,3\n", "the header 'lower' suggests ≥"),
        ('1,2,3\n"a,5,6\n7,8,9\n', "line 2: "),
    ],
)
def test_a_fault_is_named_with_its_line(text, message):
    with pytest.raises(ValueError) as error:
        read(text)
    assert message in str(error.value)


@pytest.mark.parametrize(
    ("text", "note"),
    [
        ("Plan\nx,y,b\n" + CLEAN, "Skipped as a title: line 1."),
        (CLEAN + "#4,1,1,1\n", "Skipped as a comment: line 4."),
        ("x,y,z\n" + CLEAN, "The right side is column 3, 'z'."),
        (
            SAVED["remarks"].replace("x,", "name,x,").replace("\n", "\nr,")[:-2],
            "Not used: column 5",
        ),
    ],
)
def test_what_was_set_aside_is_noted(text, note):
    assert note in notes_of(read(text))


@pytest.mark.parametrize("name", ["=1+1", "+SUM(A1)", "-2", "@x", "\t=1", "a;=1", "#1", "12", "L"])
def test_a_saved_name_is_no_formula_and_hides_no_row(name):
    problem = Problem(np.eye(2), np.ones(2), A_eq=np.ones((1, 2)), b_eq=[1], names=(name, "b"))
    text = write_bytes(problem, ".csv").decode()
    for delimiter in ",;":
        cells = [cell for row in csv.reader(io.StringIO(text), delimiter=delimiter) for cell in row]
        assert not [cell for cell in cells if cell.strip().startswith(tuple("=+-@"))]
    assert rows_of(read(text)) == rows_of(problem)
