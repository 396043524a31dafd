// @ts-check
// Versions 1 and 2 of progress named a task "lesson.page.task", each counted from 0.
// Version 1 was a list of such names.
import { scoreOf } from "./outcomes.js";

/** The tasks in those positions. This table stays as it is, however the lessons change. */
const IDS = [
  [
    ["slack", "one-tight-row"],
    ["multipliers", "zones"],
    ["farthest-line", "negative-weight"],
    ["steepest-ray"],
  ],
  [
    ["game-in-one"],
    ["generator", "shadow"],
    ["game-in-two"],
    ["proof-slack", "proof-terms"],
    ["proof-in-x", "proof-q"],
    ["proof-distance"],
  ],
  [["scores", "entering-row"], ["trial"], ["round-again", "sphere"]],
  [
    ["negative-trial", "where-trial-lies"],
    ["theta", "after-the-drop"],
    ["no-drop", "why-it-ends"],
    ["two-drops"],
  ],
  [["farkas-weights", "empty-walk"], ["x-appears"]],
  [["three-variables"], ["large-walks"]],
  [["narrow-wedge"], ["not-the-nearest"], ["when-walk-wins"]],
  [["robot"], ["rising-fit"], ["shares"]],
  [["own-exercise"], []],
];

/**
 * @param {{id?: string, name?: string, place?: number[], tasks: Record<string, Outcome>}} old
 * @returns {Partial<Kept>}
 */
export function fromPositions({ id, name, place, tasks }) {
  const all = IDS.flatMap((pages, lesson) =>
    pages.flatMap((ids, page) =>
      ids.map((task, k) => ({ task, outcome: tasks[`${lesson}.${page}.${k}`] ?? "open" })),
    ),
  );
  const begun = all.filter(({ outcome }) => outcome !== "open");
  const page = place && IDS[place[0]]?.[place[1]];
  return {
    ...(id && { id }),
    tasks: Object.fromEntries(begun.map(({ task, outcome }) => [task, [0, outcome]])),
    latest: {
      ...(name && { name: [0, name], seed: [0, name] }),
      ...(page && { page: [0, page[0] ?? "record"] }),
    },
    best: scoreOf(all.map(({ outcome }) => outcome)),
    completed: !["open", "seen"].includes(all[all.length - 1].outcome),
  };
}
