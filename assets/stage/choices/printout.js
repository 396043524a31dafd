// @ts-check
// A worked solution or its key, laid out for paper.
import { h } from "../dom.js";
import { printAlone } from "../print.js";
import { typeset } from "../text/typeset.js";

/** @typedef {NonNullable<Shown["printout"]>} Sheet See polyproj/teaching/documents.py. */

/** In the pictures' own units. A column shows them at about two thirds of that. */
const PRINTED_SIZE = [480, 320];

/** @type {(tag: string, text: string) => HTMLElement} */
const printed = (tag, text) => h(tag, {}, typeset(text, true, false));

/** @param {string[][]} lines The first has the headings. */
const printedTable = (lines) =>
  h(
    "table",
    {},
    lines.map((cells, k) =>
      h(
        "tr",
        {},
        cells.map((cell) => printed(k ? "td" : "th", cell)),
      ),
    ),
  );

/** @type {(section: Sheet[1][number], isWide: boolean) => HTMLElement} */
function printedSection([title, text, formulas, table], isWide) {
  const blocks = formulas.map(([heading, lines]) =>
    h("div", {}, printed("small", heading), ...lines.map((line) => printed("div", line))),
  );
  const parts = [table.length > 0 && printedTable(table), h(".formulas", {}, blocks)];
  return h(
    isWide ? "section.wide" : "section",
    {},
    printed("h2", title),
    printed("p", text),
    parts,
  );
}

/**
 * Copies of the pictures that are on show.
 * @param {any} pictures They are not typed.
 */
function copiesOf({ left, cone }) {
  const shown = [left, cone].filter(({ element }) => !element.hidden);
  return shown.map((view) =>
    h(
      "div",
      {},
      h("small", {}, view.title.textContent),
      h(".canvas", {}, view.copyAt(PRINTED_SIZE)),
    ),
  );
}

/** @type {(stage: any, sheet: Sheet) => void} */
export function printSheet(stage, [title, sections]) {
  const [pictures] = stage.visit([stage.last], () => copiesOf(stage.pictures));
  // A table needs the width of the page, and so does what stands above it.
  const wide = sections.findIndex(([, , , table]) => table.length > 0);
  const parts = sections.map((section, k) => printedSection(section, k <= wide));
  printAlone([h("h1", {}, title), ...parts, h(".last-pictures", {}, pictures)]);
}
