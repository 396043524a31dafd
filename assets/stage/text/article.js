// @ts-check
// Running text: a heading, paragraphs, and things to try that begin with ">".
import { h } from "../dom.js";
import { showDefinitions } from "./definitions.js";
import { announce, followPointing, pointedAt } from "./pointing.js";
import { typeset } from "./typeset.js";

/**
 * A line that ends in a backslash keeps its break.
 * @param {string} block
 */
function paragraph(block) {
  const tag = { "#": "h2", ">": "p.try" }[block[0]] ?? "p";
  const lines = block.replace(/^[#>] /gm, "").split(" \\\n");
  const pieces = lines.map((line) => typeset(line.replaceAll("\n", " ")));
  const element = h(tag, {}, ...pieces.flatMap((line, k) => (k ? [h("br"), line] : [line])));
  for (const term of element.querySelectorAll(".term")) term.tabIndex = 0;
  return element;
}

/** @type {(text: string) => HTMLElement[]} */
export const prose = (text) => text.trim().split("\n\n").map(paragraph);

/**
 * Let the terms in an element light their marks and show their definitions.
 * @param {HTMLElement} element
 */
export function liveText(element) {
  followPointing(element, (target) => announce(pointedAt(target)));
  element.addEventListener("focusout", () => announce({}));
  showDefinitions(element);
  return element;
}

export class ArticleHost {
  shown = "";

  /**
   * @param {HTMLElement} parent
   * @param {{live: boolean}} options
   */
  constructor(parent, { live }) {
    this.element = liveText(h(".pp.article", { role: live ? "status" : "article" }));
    parent.append(this.element);
  }

  /** @param {{article: string}} data */
  receive({ article }) {
    if (article === this.shown) return;
    this.shown = article;
    this.element.replaceChildren(...prose(article));
  }
}
