// @ts-check
// The walk as a textbook's table of iterations, with the KKT conditions beside it.
import { button, h } from "./dom.js";
import { typeset } from "./text/typeset.js";

const KKT = {
  stationarity: ["Stationarity"],
  signs: ["Dual feasibility", "Every uⱼ ≥ 0"],
  complementarity: ["Complementarity", "Each row with uⱼ > 0 is tight"],
  feasibility: ["Primal feasibility", "No row is violated"],
};
/** So many dual values are shown, up to the present one. */
const DUAL_VALUES = 4;

export class IterationTable {
  /** The farthest step that has been shown. Its lines stay when the user steps back. */
  reached = 0;
  /** @type {unknown[]} What was last drawn. */
  drawn = [];
  head = h("tr");
  body = h("tbody");
  conditions = h("ul", { "aria-label": "The KKT conditions" });
  dual = h("p.dual");
  lines = h(
    ".iterations",
    {},
    h("table", { "aria-label": "Iterations" }, h("thead", {}, this.head), this.body),
  );
  element = h(
    "section.textbook-table",
    { "aria-label": "The dual active-set method" },
    this.lines,
    h(".kkt", {}, h("small", {}, "KKT conditions"), this.conditions, this.dual),
  );

  /** @param {any} stage It is not typed. */
  constructor(stage) {
    this.stage = stage;
  }

  render() {
    const { scene, step, predicting, exact, last } = this.stage;
    const known = predicting ? step : this.reached;
    const key = [scene, step, known, predicting, exact];
    if (key.every((value, k) => value === this.drawn[k])) return;
    this.drawn = key;
    /** @type {Table} */
    const { headings, lines, dual, unbounded } = scene.table;
    this.dual.title = dual;
    const text = (/** @type {string} */ words) => typeset(words, exact, false);
    this.head.replaceChildren(...headings.map((words) => h("th", { scope: "col" }, text(words))));

    const shown = lines.filter((line) => line.step <= known);
    const current = shown.findLastIndex((line) => line.step <= step);
    // Lines are kept and refilled, so that the keyboard's focus stays.
    while (this.body.children.length > shown.length) this.body.lastChild.remove();
    shown.forEach((line, k) => {
      const element = this.body.children[k] ?? this.body.appendChild(this.blankLine(k));
      const [iteration, ...others] = line.cells;
      const next = line.next.flatMap(([from, part]) => (from <= known ? [part] : [])).join("");
      const [first, ...cells] = element.children;
      first.firstChild.textContent = iteration;
      first.firstChild.ariaLabel = `Iteration ${iteration}: go to step ${line.step}`;
      for (const [j, words] of [...others, next].entries())
        cells[j].replaceChildren(...text(words));
      element.ariaCurrent = k === current ? "step" : null;
      element.classList.toggle("later", k > current);
    });
    // Whether a row is violated is what predict mode asks.
    this.showConditions(shown[current], predicting && step < last ? "feasibility" : "");
    const duals = shown.slice(0, current + 1).map(({ dual }) => dual);
    if (scene.steps[step].kind === "empty") duals.push(unbounded);
    const rise = [...(duals.length > DUAL_VALUES ? ["…"] : []), ...duals.slice(-DUAL_VALUES)];
    this.dual.replaceChildren(h("small", {}, "Dual value "), ...text(rise.join(" → ")));
    this.reveal(this.body.children[current]);
  }

  /** @param {number} k */
  blankLine(k) {
    const { stage } = this;
    const onclick = () => stage.transport.byHand(() => stage.go(stage.scene.table.lines[k].step));
    const cells = Array.from({ length: this.head.children.length - 1 }, () => h("td"));
    return h("tr", { onclick }, h("td", {}, button("", null)), cells);
  }

  /** @type {(line: TableLine, untold: string) => void} */
  showConditions({ conditions }, untold) {
    const items = Object.entries(KKT).map(
      ([key, [name, title = this.stage.scene.table.stationarity]]) => {
        const [sign, look] =
          key === untold ? ["?", "open"] : conditions[key] ? ["✓", "holds"] : ["✗", "fails"];
        return h(
          `li.${look}`,
          { title },
          h("b", { role: "img", "aria-label": `${look}:` }, sign),
          name,
        );
      },
    );
    this.conditions.replaceChildren(...items);
  }

  /**
   * Scroll the table, and never the page, until a line is in view.
   * @param {HTMLElement} line
   */
  reveal({ offsetTop, offsetHeight }) {
    const { lines, head } = this;
    const least = offsetTop + offsetHeight - lines.clientHeight;
    lines.scrollTop = Math.min(offsetTop - head.offsetHeight, Math.max(least, lines.scrollTop));
  }
}
