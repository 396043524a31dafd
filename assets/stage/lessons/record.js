// @ts-check
// The student's name, and the record of what was solved and what was shown.
import { button, h } from "../dom.js";
import { printAlone } from "../print.js";
import { formOf } from "../submit.js";

/** @typedef {import("./progress.js").Progress} Progress */

/** @type {[string, (Outcome | undefined)[]][]} */
const RECORD_COLUMNS = [
  ["Solved", ["solved"]],
  ["Shown, then solved", ["redone"]],
  ["Shown", ["shown", "seen"]],
  ["Done in an earlier version", ["ticked"]],
  ["Not done", [undefined]],
];

/**
 * A platform gives the name itself.
 * @type {(progress: Progress, changed: () => void) => HTMLElement}
 */
export function nameLine(progress, changed) {
  if (progress.store.student) return h("p", {}, "For ", h("b", {}, progress.name));
  const field = h("input", { value: progress.name, maxlength: 80, autocomplete: "name" });
  const form = formOf([h("label", {}, "Your name ", field)], "Use it", () => {
    progress.change((kept) => {
      kept.name = field.value.trim();
    });
    changed();
  });
  form.className = "blanks naming";
  return form;
}

/** @param {Progress} progress */
function recordSheet({ name, contents, outcomes, score }) {
  const isUsed = (/** @type {(Outcome | undefined)[]} */ kinds) =>
    !kinds.includes("ticked") || outcomes.flat().includes("ticked");
  const columns = RECORD_COLUMNS.filter(([, kinds]) => isUsed(kinds));
  const heads = ["Lesson", ...columns.map(([words]) => words)];
  const lines = contents.map(({ title }, k) => {
    const counts = columns.map(([, kinds]) => outcomes[k].filter((o) => kinds.includes(o)).length);
    const cells = counts.map((count) => h("td", {}, `${count}`));
    return h("tr", {}, h("th", { scope: "row" }, `${k + 1} ${title}`), cells);
  });
  const head = heads.map((words) => h("th", { scope: "col" }, words));
  const date = new Date().toLocaleDateString("en-GB", { dateStyle: "long" });
  return h(
    ".record",
    {},
    h("h3", {}, "Projection onto a polyhedron"),
    h("p", {}, h("b", {}, name || "No name given"), `, ${date}`),
    h("table", {}, h("thead", {}, h("tr", {}, head)), h("tbody", {}, lines)),
    h("p", {}, "Tasks solved: ", h("b", {}, `${score}%`)),
  );
}

/** @type {(progress: Progress) => HTMLElement} */
export function recordView(progress) {
  const printRecord = () => printAlone([recordSheet(progress)]);
  return h("div", {}, recordSheet(progress), button("Print", printRecord));
}
