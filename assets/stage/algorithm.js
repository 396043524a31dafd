// @ts-check
// The four steps of the walk as a list, with the current one lit.
import { h } from "./dom.js";
import { typeset } from "./text/typeset.js";

const ALGORITHM = {
  test: "stop if no score < 0",
  enter: "a violated row joins",
  trial: "if all μ > 0, go to 1",
  drop: "a row leaves; go to 3",
};

export class AlgorithmList {
  items = Object.entries(ALGORITHM).map(([name, gloss]) => {
    const title = `[${name[0].toUpperCase()}${name.slice(1)}]()`;
    const parts = [h("b", {}, typeset(title)), " ", h("small", {}, typeset(gloss, true, false))];
    return h("li", { "data-step": name }, parts);
  });
  element = h("ol.algorithm", { "aria-label": "The algorithm" }, this.items);

  /** @param {string} kind That of a step. A walk begins and ends with the test. */
  light(kind) {
    const current = kind in ALGORITHM || kind === "wrong" ? kind : "test";
    for (const item of this.items) item.ariaCurrent = item.dataset.step === current ? "step" : null;
  }
}
