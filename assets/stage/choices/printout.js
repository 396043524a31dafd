// @ts-check
// The worked solution, laid out for paper.
import { h } from "../dom.js";
import { printAlone } from "../print.js";
import { typeset } from "../text/typeset.js";

/** @type {(tag: string, text: string) => HTMLElement} */
const printed = (tag, text) => h(tag, {}, typeset(text, true, false));

/** @param {Shown["printout"][number]} section */
function printedSection([title, text, formulas]) {
  const blocks = formulas.map(([heading, lines]) =>
    h("div", {}, printed("small", heading), ...lines.map((line) => printed("div", line))),
  );
  return h("section", {}, printed("h2", title), printed("p", text), h(".formulas", {}, blocks));
}

/**
 * Copies of the pictures at the last step. The stage is left where it was.
 * @param {any} stage It is not typed.
 */
function lastPictures(stage) {
  const { step, asked, verdict, pictures } = stage;
  stage.go(stage.last, null, false);
  const shown = [pictures.space, pictures.cone].filter(({ element }) => !element.hidden);
  const copies = shown.map(({ svg, title }) =>
    h("div", {}, h("small", {}, title.textContent), h(".canvas", {}, svg.cloneNode(true))),
  );
  // A lift that has filled the stage has empty sides, which may be cut off.
  if (shown.at(-1) === pictures.cone)
    copies.at(-1).querySelector("svg").setAttribute("preserveAspectRatio", "xMidYMid slice");
  Object.assign(stage, { step, asked, verdict });
  stage.render();
  return copies;
}

/** @type {(stage: any, sections: Shown["printout"]) => void} */
export function printSolution(stage, sections) {
  const heading = h("h1", {}, "Projection onto a polyhedron: a worked solution");
  const pictures = h(".last-pictures", {}, lastPictures(stage));
  printAlone([heading, ...sections.map(printedSection), pictures]);
}
