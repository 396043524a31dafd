// @ts-check
// A lesson or a section of the paper page: a heading, paragraphs, and tasks that begin with ">".
import { h } from "../dom.js";
import { announce, followPointing, pointedAt } from "./pointing.js";
import { typeset } from "./typeset.js";

/** @param {string} block */
function paragraph(block) {
  const tag = { "#": "h2", ">": "p.task" }[block[0]] ?? "p";
  return h(tag, {}, typeset(block.replace(/^[#>] /gm, "").replace(/\n/g, " ")));
}

export class ArticleHost {
  shown = "";

  /**
   * @param {HTMLElement} parent
   * @param {{live: boolean}} options
   */
  constructor(parent, { live }) {
    this.element = h(".pp.article", { role: live ? "status" : "article" });
    followPointing(this.element, (target) => announce(pointedAt(target)));
    this.element.addEventListener("focusout", () => announce({}));
    parent.append(this.element);
  }

  /** @param {{article: string}} data */
  receive({ article }) {
    if (article === this.shown) return;
    this.shown = article;
    this.element.replaceChildren(...article.trim().split("\n\n").map(paragraph));
    for (const term of this.element.querySelectorAll(".term")) term.tabIndex = 0;
  }
}
