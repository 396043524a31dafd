// @ts-check
// What the outcomes of a task count for. types.d.ts says what each means.

/** @type {Outcome[]} Within one round, a task's outcome only moves along this list. */
export const OUTCOMES = [
  "open",
  "renewed",
  "seen",
  "ticked",
  "shown",
  "practised",
  "redone",
  "solved",
];

/** @param {Outcome} outcome */
export const isDone = (outcome) => !["open", "renewed", "seen"].includes(outcome);

/** @param {Outcome} outcome Whether the answer to the task's present numbers was given away. */
export const wasShown = (outcome) => ["seen", "shown", "practised"].includes(outcome);

/** @param {Outcome} outcome */
export const earnsMark = (outcome) => outcome === "solved" || outcome === "redone";

/** @param {Outcome[]} outcomes The share of them that earn a mark, in per cent. */
export const scoreOf = (outcomes) =>
  Math.round((1000 * outcomes.filter(earnsMark).length) / outcomes.length) / 10;
