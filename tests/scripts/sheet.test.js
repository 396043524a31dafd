import assert from "node:assert/strict";
import { test } from "node:test";
import { marked } from "../../assets/stage/questions/marking.js";
import { readNumber } from "../../assets/stage/questions/numbers.js";
import { SheetProgress } from "../../assets/stage/sheet/progress.js";

const variant = (point) => ({
  tasks: [
    { id: "point", essence: point },
    { id: "tight", essence: "1" },
  ],
});
const EXERCISE = { id: "e", marks: { point: 3, tight: 1 }, variants: [..."aab"].map(variant) };

const progressOf = (student, preview = 0) =>
  new SheetProgress(
    { load() {}, save() {}, student: { id: student } },
    { exercises: [EXERCISE], preview },
  );

test("the score is the share of the marks, and a shown task counts towards completion", () => {
  const progress = progressOf("s");
  progress.add("point", false);
  assert.deepEqual([progress.score, progress.kept.completed], [75, false]);
  progress.add("tight", true);
  assert.deepEqual([progress.score, progress.kept.completed], [75, true]);
});

test("new numbers pass over an answer that was seen, and reopen only what they change", () => {
  const progress = progressOf("s");
  for (const task of ["point", "tight"]) progress.add(task, true);
  assert.equal(progress.roundToRenew(EXERCISE, "tight"), undefined);
  progress.renew(EXERCISE, "point");
  assert.equal(progress.variant(EXERCISE), EXERCISE.variants[2]);
  assert.deepEqual([progress.outcome("point"), progress.outcome("tight")], ["renewed", "shown"]);
  assert.equal(progress.roundToRenew(EXERCISE, "point"), undefined);
  progress.add("point", false);
  assert.equal(progress.score, 75);
});

test("students with like ids are spread over the variants", () => {
  const exercise = { ...EXERCISE, variants: Array.from({ length: 50 }, (_, k) => k) };
  const given = Array.from({ length: 50 }, (_, k) => progressOf(`s${k}`, null).variant(exercise));
  assert.ok(new Set(given).size > 25);
});

test("a root may be written in the usual ways", () => {
  for (const text of ["8/√5", "8sqrt(5)/5", "sqrt(64/5)", "(8/5)*√5", "1,6 \\sqrt{5}", "√12.8"])
    assert.ok(Math.abs(readNumber(text).value - 8 / Math.sqrt(5)) < 1e-12, text);
  for (const text of ["√", "sqrt(-1)", "(2", "2 3", "1+1", "x"])
    assert.equal(readNumber(text), null);
});

test("any certificate counts, and nothing else does", () => {
  // x ≥ 1, x ≤ 0 and x ≤ 2
  const solutions = { equations: [[-1, 1, 1, 0]], negative: [-1, 0, 2] };
  const blanks = { labels: [..."abc"], values: [1, 1, 0], slips: [], equations: [], solutions };
  const isRight = (texts) => marked(blanks, texts.split(" "), true).right;
  for (const texts of ["1 1 ", "3 2 1", "0.33 0.22 0.11", "1/3 1/3 0"])
    assert.ok(isRight(texts), texts);
  for (const texts of ["0 0 0", "2 1 1", "1 2 -1", "1 2 0", "0.1 0.2 0", "1 0 1"])
    assert.equal(isRight(texts), false, texts);
});
