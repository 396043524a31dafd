// @ts-check
// Other methods beside the walk: a plot of their errors, and a table that is also the legend.
import { button, h, press } from "../dom.js";
import { errorPlot } from "./plot.js";

const MEASURES = ["Iterations", "Passes"];
const PASS = "The work of checking every row once. Factorisations are counted too.";

export class RivalsView {
  /** @type {Set<string>} */
  hidden = new Set();
  /** @type {0 | 1} */
  measure = 1;
  size = [0, 0];
  /** @type {Comparison | undefined} */
  comparison;
  /** @type {Map<string, HTMLElement>} */
  lines = new Map();
  svg = document.createElementNS("http://www.w3.org/2000/svg", "svg");
  title = h("b");
  body = h("tbody");

  /** @param {() => void} redraw */
  constructor(redraw) {
    this.redraw = redraw;
    this.switches = MEASURES.map((name, k) =>
      button(name, () => {
        this.measure = k ? 1 : 0;
        redraw();
      }),
    );
    const plot = h(
      ".plot",
      { role: "img", "aria-label": "Each method's error, as in the table" },
      this.svg,
    );
    const heads = ["Method", "Iterations", "Passes", "Outcome"].map((name, k) =>
      h("th", { title: k === 2 ? PASS : null }, name),
    );
    this.element = h(
      "figure.rivals",
      {},
      h(
        "figcaption",
        {},
        this.title,
        h(".group", { role: "group", "aria-label": "Against" }, this.switches),
      ),
      plot,
      h("table", {}, h("thead", {}, h("tr", {}, heads)), this.body),
    );
    new ResizeObserver(([{ contentRect }]) => {
      this.size = [contentRect.width, contentRect.height];
      if (!this.element.hidden) redraw();
    }).observe(plot);
    this.element.hidden = true;
  }

  /** @param {Comparison | undefined} comparison */
  shown(comparison) {
    return comparison?.runners.filter(({ key }) => !this.hidden.has(key)) ?? [];
  }

  /** @param {Comparison | undefined} comparison */
  marks(comparison) {
    return this.shown(comparison).flatMap((runner) => runner.marks);
  }

  /**
   * @param {Comparison | undefined} comparison
   * @param {string | undefined} pointed
   */
  render(comparison, pointed) {
    this.comparison = comparison;
    this.element.hidden = !comparison;
    if (!comparison) return;
    this.title.textContent = comparison.empty
      ? "X is empty: the worst violation"
      : "The distance from x*";
    for (const [k, element] of this.switches.entries()) press(element, k === this.measure);
    this.svg.innerHTML = this.size[0]
      ? errorPlot(this.shown(comparison), this.measure, this.size, pointed)
      : "";
    for (const runner of comparison.runners) {
      const [name, ...cells] = (this.lines.get(runner.key) ?? this.line(runner)).children;
      const [iterations, passes] = runner.samples.at(-1) ?? [];
      const counts = [iterations, passes].map((value = 0) => Math.ceil(value).toLocaleString("en"));
      for (const [k, text] of [...counts, runner.outcome].entries()) cells[k].textContent = text;
      press(name.firstChild, !this.hidden.has(runner.key));
    }
  }

  /**
   * For a slide. The table takes about half of the height.
   * @param {number[]} size
   */
  copyAt([width, height]) {
    const copy = /** @type {HTMLElement} */ (this.element.cloneNode(true));
    const svg = /** @type {Element} */ (copy.querySelector(".plot > svg"));
    svg.setAttribute("viewBox", `0 0 ${width} ${height / 2}`);
    svg.innerHTML = errorPlot(
      this.shown(this.comparison),
      this.measure,
      [width, height / 2],
      undefined,
    );
    return copy;
  }

  /** @param {Runner} runner */
  line({ key, name }) {
    const toggle = () => {
      if (!this.hidden.delete(key)) this.hidden.add(key);
      this.redraw();
    };
    const swatch = h("span.swatch");
    swatch.innerHTML = `<svg><g class="rival by-${key}"><polyline points="2,3 30,3"/></g></svg>`;
    const legend = button([swatch, name], toggle, { title: "Show or hide" });
    const line = h("tr", { "data-tie": key }, h("th", {}, legend), h("td"), h("td"), h("td"));
    this.lines.set(key, line);
    this.body.append(line);
    return line;
  }
}
