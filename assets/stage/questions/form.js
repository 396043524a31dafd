// @ts-check
// The fields and buttons in which a question is answered, in predict mode and in lessons.
import { badge, button, h } from "../dom.js";
import { formOf } from "../submit.js";
import { written } from "../text/rich.js";
import { typeset } from "../text/typeset.js";
import { marked } from "./marking.js";

/**
 * @param {Blanks} blanks
 * @param {(verdict: Verdict) => void} hear
 * @param {boolean} exact
 */
export function blanksForm(blanks, hear, exact = true) {
  const plain = { autocomplete: "off", autocapitalize: "off", spellcheck: "false" };
  const fields = blanks.labels.map((label) => h("input", { ...plain, "aria-label": label }));
  const labelled = fields.map((field, k) =>
    h("label", {}, typeset(`${blanks.labels[k]} =`, true, false), field),
  );
  const texts = () => fields.map((field) => field.value);
  const form = formOf(labelled, "Check", () => hear(marked(blanks, texts(), exact)));
  form.className = "blanks";
  return form;
}

/**
 * A box for each row.
 * @param {Ticks} ticks
 * @param {(verdict: Verdict) => void} hear
 */
export function ticksForm({ count, right, praise }, hear) {
  const boxes = Array.from({ length: count }, (_, row) =>
    h("input", { type: "checkbox", "aria-label": `Row ${row + 1}` }),
  );
  const labelled = boxes.map((box, row) => h("label", {}, box, badge(row)));
  const form = formOf(labelled, "Check", () => {
    const isRight = boxes.every((box, row) => box.checked === right.includes(row));
    const hint = "A row is tight if the answer lies on its boundary.";
    hear({ right: isRight, feedback: isRight ? praise : hint });
  });
  form.className = "blanks ticks";
  return form;
}

/**
 * @param {Choice[0]} answer A row, or words.
 * @param {() => void} choose
 */
export function choiceButton(answer, choose) {
  return typeof answer === "number"
    ? button(["Row ", badge(answer)], choose, { "data-row": answer })
    : button(typeof answer === "string" ? typeset(answer, true, false) : written(answer), choose);
}

/**
 * @param {Verdict} verdict
 * @param {boolean} exact
 */
export function verdictLine({ right, feedback }, exact = true) {
  if (right === undefined) return h("p.verdict", {}, typeset(feedback, exact));
  const [look, lead] = right ? ["right", "✓ Right."] : ["wrong", "✗ Not so."];
  return h(`p.verdict.${look}`, {}, typeset(`${lead} ${feedback}`, exact));
}
