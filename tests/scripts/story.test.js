import assert from "node:assert/strict";
import { test } from "node:test";
import { WalkStory } from "../../assets/stage/large/story.js";

/** Rows 1 and 2 enter. Row 3 puts both out, and then row 1 comes back. */
function story(more = {}) {
  const moves = [
    { enters: 0, to: [1, 0] },
    { enters: 1, to: [1, 1] },
    { enters: 2, leaves: 1, to: [1, 2] },
    { enters: 2, leaves: 0, to: [0, 3] },
    { enters: 2, to: [0, 4] },
    { enters: 0, to: [-3, 4] },
  ];
  const names = ["row 1 (wood)", "row 2", "row 3", "row 4"];
  const usual = { status: "optimal", violated: [3, 2, 1, 1, 0], finish: 0, used: 2 };
  return new WalkStory({ ...usual, names, spiral: { moves }, ...more });
}

const said = (told, k) => told.words(k).join(" ");

test("the words name the rows and count those that are active and violated", () => {
  assert.equal(said(story(), 0), "Iteration 0. The walk starts at p. 3 rows are violated.");
  assert.equal(
    said(story(), 3),
    "Iteration 3. Row 3 enters, and row 2 and row 1 (wood) leave. " +
      "1 row is now active, and 1 is still violated. The distance from p is 4.",
  );
  assert.match(said(story(), 4), /none is violated\. .* is 5\. So x is the nearest point\.$/);
});

test("the iterations are the rows kept, the drops and the finish", () => {
  assert.equal(story().count, "4 iterations = 2 rows kept + 2 dropped");
  const finished = story({ finish: 1, used: 1 });
  assert.equal(finished.count, "5 iterations = 2 rows kept + 2 dropped + 1 of the finish");
  assert.doesNotMatch(said(finished, 4), /nearest/);
  assert.match(said(finished, 5), /^Iteration 5: the finish\. No row enters\..*uses 1 row\.$/);
});

test("a row is active between its entry and its drop, and may come back", () => {
  assert.deepEqual(
    [0, 1, 2, 3, 4].map((k) => story().activeAt(k)),
    [[], [0], [0, 1], [2], [2, 0]],
  );
  assert.deepEqual([story().nextDrop(0), story().nextDrop(3)], [3, Infinity]);
  assert.match(story().about(0), /iteration 1 and leaves in 3; enters in iteration 4$/);
  assert.equal(story().about(3), "row 4 never enters");
});

test("only a solved walk claims an answer", () => {
  assert.match(said(story({ status: "empty", contradicts: true }), 4), /contradicts.*is empty\.$/);
  for (const status of ["stopped", "inaccurate"])
    assert.doesNotMatch(said(story({ status }), 4), /So /);
});
