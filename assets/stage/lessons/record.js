// @ts-check
// The student's name, and the record of what was solved and what was shown.
import { button, h } from "../dom.js";
import { printAlone } from "../print.js";
import { formOf } from "../submit.js";

/** @typedef {import("./progress.js").Progress} Progress */

const SWAP_WARNING = "A new name makes a new exercise, and your steps go. Press again to go on.";

/** @type {[string, Outcome[]][]} */
const RECORD_COLUMNS = [
  ["Solved", ["solved"]],
  ["Shown, then solved", ["redone"]],
  ["Shown, then practised", ["practised"]],
  ["Shown", ["shown", "seen", "renewed"]],
  ["Done in an earlier version", ["ticked"]],
  ["Not done", ["open"]],
];
/** @type {Outcome[]} Their columns are there only if they count something. */
const RARE = ["redone", "ticked"];

/**
 * A name is kept as it is typed. A platform gives it itself.
 * @param {Progress} progress
 * @param {() => void} changed
 * @param {{hasBegun(): boolean, remake(): void}} [exercise] That which is made from the name.
 * @returns {HTMLElement}
 */
export function nameLine(progress, changed, exercise) {
  if (progress.store.student) return h("p", {}, "For ", h("b", {}, progress.name));
  const field = h("input", { value: progress.name, maxlength: 80, autocomplete: "name" });
  const remark = h(
    "small",
    { "aria-live": "polite" },
    exercise && "Your name decides your numbers.",
  );
  const keep = () => {
    progress.note("name", field.value.trim());
    changed();
  };
  field.oninput = keep;
  const form = formOf([h("label", {}, "Your name ", field)], "Use it", () => {
    keep();
    if (!exercise || progress.name === progress.recall("seed")) return;
    if (exercise.hasBegun() && remark.textContent !== SWAP_WARNING) {
      remark.textContent = SWAP_WARNING;
      return;
    }
    progress.note("seed", progress.name);
    exercise.remake();
  });
  form.append(remark);
  form.className = "blanks naming";
  return form;
}

/** @param {Progress} progress */
function recordSheet({ name, contents, outcomes, record }) {
  const isUsed = (/** @type {Outcome} */ kind) =>
    !RARE.includes(kind) || outcomes.flat().includes(kind);
  const columns = RECORD_COLUMNS.filter(([, kinds]) => kinds.some(isUsed));
  const heads = [record.part, ...columns.map(([words]) => words)];
  const lines = contents.flatMap(({ title }, k) => {
    if (!outcomes[k].length) return [];
    const counts = columns.map(([, kinds]) => outcomes[k].filter((o) => kinds.includes(o)).length);
    const cells = counts.map((count) => h("td", {}, `${count}`));
    return h("tr", {}, h("th", { scope: "row" }, `${k + 1} ${title}`), cells);
  });
  const head = heads.map((words) => h("th", { scope: "col" }, words));
  const date = new Date().toLocaleDateString("en-GB", { dateStyle: "long" });
  return h(
    ".record",
    {},
    h("h3", {}, record.title),
    h("p", {}, h("b", {}, name || "No name given"), `, ${date}`),
    h("table", {}, h("thead", {}, h("tr", {}, head)), h("tbody", {}, lines)),
    h("p", {}, `${record.result[0]}: `, h("b", {}, record.result[1])),
  );
}

/** @type {(progress: Progress) => HTMLElement} */
export function recordView(progress) {
  const printRecord = () => printAlone([recordSheet(progress)]);
  return h("div", {}, recordSheet(progress), button("Print", printRecord));
}
