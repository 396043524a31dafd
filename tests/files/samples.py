"""One polyhedron in every format that can be read."""

import gzip
import io

import numpy as np
import openpyxl
from scipy.io import savemat

A, B = np.array([[1, 2.5], [-1, 1]]), np.array([4.0, 1])
ROWS = [[1, 2.5, 4], [-1, 1, 1]]

OCTAVE = """\
# Created by Octave 9.2.0
# name: A
# type: matrix
# rows: 2
# columns: 2
 1 2.5
 -1 1


# name: b
# type: matrix
# rows: 1
# columns: 2
 4 1


"""
INE = "* two rows\nH-representation\nbegin\n2 3 rational\n4 -1 -5/2\n1 1 -1\nend\n"
EXT = "V-representation\nbegin\n3 3 rational\n1 3/7 10/7\n0 -1 -1\n0 5 -2\nend\n"
MPS = """\
NAME two
ROWS
 N cost
 L wood
 G iron
COLUMNS
    x cost 1 wood 1
    x iron 1
    y wood 2.5 iron -1
RHS
    rhs wood 4 iron -1
BOUNDS
 FR all x
 FR all y
ENDATA
"""
LP = """\
Minimize
 cost: x + y
Subject To
 wood: x + 2.5 y <= 4
 iron: x - y >= -1
Bounds
 x free
 y free
End
"""


def npz(save=np.savez, **arrays):
    save(file := io.BytesIO(), **arrays)
    return file.getvalue()


def mat(arrays, **options):
    savemat(file := io.BytesIO(), arrays, **options)
    return file.getvalue()


def xlsx(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(file := io.BytesIO())
    return file.getvalue()


TEXTS = {
    "table.csv": "name,x,y,sense,b\nwood,1,2.5,<=,4\niron,1,-1,>=,-1\n",
    "table.tsv": "1\t5/2\t4\n-1\t1\t1\n",
    "typed.txt": "wood: x + 2.5y <= 4\nx - y >= -1\n",
    "octave.mat": OCTAVE,
    "own.json": '{"A": [[1, "5/2"], [-1, 1]], "b": [4, 1]}',
    "rows.ine": INE,
    "hull.ext": EXT,
    "program.mps": MPS,
    "program.lp": LP,
}
FILES = {name: text.encode() for name, text in TEXTS.items()} | {
    "book.xlsx": xlsx(Plan=[["x", "y", "b"], *ROWS]),
    "arrays.npz": npz(A=A, b=B),
    "matlab.mat": mat({"A": A, "b": B}),
    "packed.mat": mat({"A": A, "b": B}, do_compression=True, oned_as="column"),
    "old.mat": mat({"A": A, "b": B}, format="4"),
    "program.mps.gz": gzip.compress(MPS.encode()),
    "program.lp.gz": gzip.compress(LP.encode()),
}
