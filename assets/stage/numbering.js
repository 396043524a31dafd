// @ts-check
// People count rows from 1. Beside a student's code they count from 0, as they do there.
// Each stage in a notebook has a copy of this module, and no other place shows such code.

let firstRow = 1;

/** @param {0 | 1} first */
export function countRowsFrom(first) {
  firstRow = first;
}

/** @param {number} row Its index. */
export const rowNumber = (row) => row + firstRow;

/** The letters whose subscript is a row. Python's texts count it from 1. */
export const ROW_LETTERS = "aduλμ";
