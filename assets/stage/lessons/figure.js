// @ts-check
// What stands in a lesson's text beside its words: a small picture, and the textbook's terms.
import { h } from "../dom.js";
import { listen } from "../text/pointing.js";
import { Viewport } from "../viewport.js";

/** @param {NonNullable<Lesson["figure"]>} figure */
export function textFigure({ title, picture }) {
  const viewport = new Viewport("sample", title);
  viewport.setPicture(picture, "fit");
  viewport.show(picture.marks);
  listen(viewport.element, ({ name, row }) =>
    viewport.show(picture.marks, { pointed: name, lit: row }),
  );
  return viewport.element;
}

/** @param {Lesson["textbook"]} pairs Our word, and theirs. */
export function textbookLine(pairs) {
  const each = pairs.flatMap(([ours, theirs], k) => [
    k ? "; " : "",
    `${ours} = `,
    h("b", {}, theirs),
  ]);
  return h("small.textbook", {}, "In textbooks: ", each, ".");
}
