import assert from "node:assert/strict";
import { test } from "node:test";
import { merged, readProgress } from "../../assets/stage/lessons/kept.js";
import { OWN_TASK, Progress } from "../../assets/stage/lessons/progress.js";

const VERSION_1 = '["0.0.0","0.0.1"]';
const VERSION_2 =
  '{"version":2,"id":"7","name":"A","place":[0,1],"tasks":{"0.0.0":"redone","0.0.1":"seen"}}';
const VERSION_3 = `{"version":3,"id":"7","tasks":{"slack":[2,"practised"],"multipliers":[0,"solved"]},
  "latest":{"name":[5,"B"],"seed":[4,"A"],"page":[6,"record"]},"best":50,"completed":true}`;
const CONTENTS = [
  { tasks: [["slack", "one-tight-row"], ["multipliers"]] },
  { tasks: [[OWN_TASK], []] },
];

const tabOn = (store) => Object.assign(new Progress(store), { contents: CONTENTS });

function progressOf(text) {
  const save = (kept) => {
    text = JSON.stringify(kept);
  };
  return tabOn({ load: () => readProgress(text), save });
}

test("ticks of version 1 stay, and do not claim to have been solved", () => {
  const progress = progressOf(VERSION_1);
  progress.add("multipliers", false);
  assert.deepEqual(progress.outcomes, [["ticked", "ticked", "solved"], ["open"]]);
  assert.equal(progress.score, 25);
});

test("version 2 opens whole, with its score, its place and its own exercise", () => {
  const { outcomes, name, student, place, kept } = progressOf(VERSION_2);
  assert.deepEqual(outcomes, [["redone", "seen", "open"], ["open"]]);
  assert.deepEqual([name, student, place, kept.id, kept.best], ["A", "A", [0, 1], "7", 2.5]);
  assert.ok(!kept.completed);
  assert.ok(readProgress('{"version":2,"tasks":{"8.0.0":"shown"}}').completed);
});

test("version 3 opens whole, and anything else is no progress", () => {
  const progress = progressOf(VERSION_3);
  assert.deepEqual(progress.kept, JSON.parse(VERSION_3));
  assert.deepEqual([progress.name, progress.student, progress.place], ["B", "A", [1, 1]]);
  for (const text of [null, "", "null", "{", '{"version":9}', '{"version":3,"tasks":null}'])
    assert.equal(readProgress(text), undefined);
});

test("a task keeps its outcome when it moves", () => {
  const progress = Object.assign(progressOf(VERSION_2), { contents: CONTENTS.toReversed() });
  assert.deepEqual(progress.outcomes, [["open"], ["redone", "seen", "open"]]);
  assert.deepEqual(progress.place, [1, 1]);
});

test("to copy what was shown is practice, and no new start hides that it was shown", () => {
  const progress = progressOf(null);
  progress.add("slack", true);
  progress.add("one-tight-row", false);
  progress.reopen(["slack", "one-tight-row"]);
  assert.deepEqual(progress.outcomes[0], ["seen", "open", "open"]);
  progress.add("slack", false);
  assert.deepEqual([progress.outcome("slack"), progress.score], ["practised", 0]);
  assert.equal(progress.kept.best, 25);
});

test("the own exercise comes again with new numbers, and completes the course once solved", () => {
  const progress = progressOf(null);
  const first = progress.student;
  progress.add(OWN_TASK, true);
  progress.reopen([OWN_TASK]);
  assert.notEqual(progress.student, first);
  assert.ok(!progress.kept.completed);
  progress.add(OWN_TASK, false);
  assert.deepEqual([progress.score, progress.kept.completed], [25, true]);
});

test("a second tab keeps the name, the marks and the clearing of the first", () => {
  const progress = progressOf(VERSION_2);
  const other = tabOn(progress.store);
  progress.note("name", "B");
  progress.reopen(["slack"]);
  progress.add("multipliers", false);
  other.see("multipliers");
  const { name, outcomes } = tabOn(progress.store);
  assert.deepEqual([name, outcomes[0]], ["B", ["open", "seen", "solved"]]);
});

test("copies merge to the same in either order", () => {
  const [older, newer] = [VERSION_2, VERSION_3].map(readProgress);
  assert.deepEqual(merged(older, newer), merged(newer, older));
  assert.deepEqual(merged(older, newer).tasks, { ...newer.tasks, "one-tight-row": [0, "seen"] });
});
