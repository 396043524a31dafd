// @ts-check
// A few large walks that were stored with their page: one in the lamp's picture, all as curves.
import { button, h } from "../dom.js";
import { powerOfTen } from "../rivals/plot.js";
import { listen } from "../text/pointing.js";
import { Viewport } from "../viewport.js";

/** The curves' box in the chart's own units, and the iterations between two numbers under it. */
const [PLOT_LEFT, PLOT_TOP, PLOT_WIDTH, PLOT_HEIGHT, PLOT_TICK] = [40, 10, 280, 190, 100];

export class LargeWalks {
  chosen = 0;
  viewport = new Viewport("cone", "The lift, flattened");
  chart = h(".gaps", { role: "img", "aria-label": "The gap falls steadily on a log scale" });
  count = h("b");
  slider = h("input", { type: "range", "aria-label": "Iteration", oninput: () => this.draw() });

  /** @param {LargeWalk[]} walks */
  constructor(walks) {
    this.walks = walks;
    this.radios = walks.map(({ r }, k) =>
      button(`r = ${r}`, () => this.choose(k), { role: "radio" }),
    );
    const choice = h(
      ".group",
      { role: "radiogroup", "aria-label": "The ball's size" },
      this.radios,
    );
    const controls = h(".controls", {}, choice, h("label.slider", {}, this.slider, this.count));
    const curves = h("figure", {}, h("figcaption", {}, h("b", {}, "The gap")), this.chart);
    this.element = h(".large-walks", {}, controls, this.viewport.element, curves);
    // Home and End are the slider's, and not those of the stage that is hidden.
    this.element.onkeydown = (/** @type {Event} */ event) => event.stopPropagation();
    listen(this.element, ({ name }) => this.viewport.show(this.viewport.marks, { pointed: name }));
    this.choose(0);
  }

  /** @param {number} k */
  choose(k) {
    const { frames } = this.walks[k];
    this.chosen = k;
    for (const [j, radio] of this.radios.entries()) radio.ariaChecked = `${j === k}`;
    Object.assign(this.slider, { max: frames.length - 1, value: 0 });
    this.viewport.setPicture(frames[0].picture, "fit");
    this.draw();
  }

  draw() {
    const { frames } = this.walks[this.chosen];
    const { iteration, picture } = frames[this.slider.value];
    this.slider.ariaValueText = `${iteration}`;
    this.count.textContent = `Iteration ${iteration}`;
    this.viewport.show(picture.marks);
    this.chart.innerHTML = gapCurves(this.walks, this.chosen, iteration);
  }
}

/**
 * Each walk's gap to the shortest length, on a log scale, with a dot on the chosen one.
 * @type {(walks: LargeWalk[], chosen: number, iteration: number) => string}
 */
function gapCurves(walks, chosen, iteration) {
  const curves = walks.map(({ gaps }) => gaps.map(Math.log10));
  const [low, high] = [
    Math.floor(Math.min(...curves.flat())),
    Math.ceil(Math.max(...curves.flat())),
  ];
  const longest = Math.max(...curves.map(({ length }) => length));
  const across = (/** @type {number} */ k) => PLOT_LEFT + (PLOT_WIDTH * k) / longest;
  const down = (/** @type {number} */ log) =>
    PLOT_TOP + (PLOT_HEIGHT * (high - log)) / (high - low);
  const parts = [];
  for (let k = high; k >= low; k -= 2) {
    parts.push(`<path d="M${PLOT_LEFT},${down(k)}h${PLOT_WIDTH}"/>`);
    parts.push(`<text x="${PLOT_LEFT / 2}" y="${down(k) + 4}">${powerOfTen(k)}</text>`);
  }
  for (let k = 0; k < longest; k += PLOT_TICK)
    parts.push(`<text x="${across(k)}" y="${down(low) + 18}">${k}</text>`);
  parts.push(`<text x="${across(longest / 2)}" y="${down(low) + 34}">iterations</text>`);
  for (const [j, logs] of curves.entries()) {
    const points = logs.map((log, k) => [across(k), down(log)]).join(" ");
    parts.push(`<polyline class="${j === chosen ? "chosen" : ""}" points="${points}"/>`);
    const name = `r = ${walks[j].r}`;
    const end = across(logs.length);
    parts.push(
      `<text class="end" x="${end - 4}" y="${down(logs.at(-1) ?? low) - 4}">${name}</text>`,
    );
  }
  // The last gap is 0, which a log scale cannot show.
  const dot = down(curves[chosen][iteration] ?? low);
  parts.push(`<circle cx="${across(iteration)}" cy="${dot}" r="5"/>`);
  return `<svg viewBox="0 0 ${across(longest) + 10} ${down(low) + 40}">${parts.join("")}</svg>`;
}
