// @ts-check
// The rows against the iterations. It is painted once for each size, and a step moves only its cursor.
import { h } from "../dom.js";
import { crossesAt } from "../spiral/painters.js";
import { clamp } from "../vectors.js";

/** Pixels round the plot, and the least between two numbers under it. */
const [CHART_LEFT, CHART_RIGHT, CHART_TOP, CHART_BOTTOM, TICK_GAP] = [26, 10, 4, 22, 56];
/** The rows that enter get at least this share of the height, however many others there are. */
const ENTERED_SHARE = 0.72;
/** So many crosses would blacken the bars, so they are faint. */
const DENSE_DROPS = 1500;

export class RowChart {
  svg = document.createElementNS("http://www.w3.org/2000/svg", "svg");
  dot = h("i");
  cursor = h(".cursor", {}, this.dot);
  tip = h(".tip", { hidden: "" });
  plot = h(".cells", {}, this.svg, this.cursor, this.tip);
  /** The width and height inside the axes. */
  size = [0, 0];
  iteration = 0;

  /**
   * @param {import("./story.js").WalkStory} story
   * @param {number} span The last iteration on the axis, which walks side by side share.
   * @param {(iteration: number) => void} go
   */
  constructor(story, span, go) {
    this.story = story;
    this.span = span;
    const { entered, idle } = story.walk.chart;
    this.lineOf = new Map(entered.rows.map((row, line) => [row, line]));
    const share = entered.rows.length / (entered.rows.length + idle.rows.length || 1);
    this.share = share && Math.max(share, ENTERED_SHARE);
    const key = ["violated", "active", "dropped"].map((word) => h(`span.${word}`, {}, word));
    this.element = h(
      "figure.row-chart",
      { "aria-label": "The rows" },
      h("figcaption", {}, h("b", {}, "The rows"), h("span.count", {}, story.count)),
      this.plot,
      h("footer", {}, key),
    );
    this.plot.onpointermove = (/** @type {PointerEvent} */ event) => this.point(event);
    this.plot.onclick = (/** @type {MouseEvent} */ event) => go(this.point(event));
    this.plot.onpointerleave = () => this.tip.toggleAttribute("hidden", true);
    new ResizeObserver(([{ contentRect }]) => {
      const { width, height } = contentRect;
      this.size = [width - CHART_LEFT - CHART_RIGHT, height - CHART_TOP - CHART_BOTTOM];
      if (width > 0) this.paint();
    }).observe(this.plot);
  }

  /** Iteration k has the column from k − ½ to k + ½. */
  across(/** @type {number} */ k) {
    return CHART_LEFT + (this.size[0] * (k + 0.5)) / (this.span + 1);
  }

  /** Of the rows that enter, the j-th lies between j and j + 1, counted from the bottom. */
  down(/** @type {number} */ line) {
    return CHART_TOP + this.size[1] * (1 - (this.share * line) / (this.lineOf.size || 1));
  }

  paint() {
    const { walk, stays, walked } = this.story;
    const { entered, idle } = walk.chart;
    const [bottom, divide] = [this.down(0), this.down(entered.rows.length)];
    const [left, right] = [this.across(-0.5), this.across(walked + 0.5)];
    const [bars, drops] = [/** @type {string[]} */ ([]), /** @type {Point[]} */ ([])];
    for (const { row, from, until } of stays) {
      const line = this.lineOf.get(row);
      if (line === undefined) continue;
      const end = Math.min(this.across(until - 0.5), right);
      bars.push(`M${this.across(from - 0.5)},${this.down(line)}H${end}V${this.down(line + 1)}`);
      bars.push(`H${this.across(from - 0.5)}z`);
      if (until < Infinity) drops.push([this.across(until), this.down(line + 0.5)]);
    }
    this.svg.innerHTML = [
      this.violations(entered, divide, bottom),
      this.violations(idle, CHART_TOP, divide),
      `<path class="bars" d="${bars.join("")}"/>`,
      `<path class="drops ${drops.length > DENSE_DROPS ? "dense" : ""}" d="${crossesAt(drops)}"/>`,
      `<rect x="${left}" y="${CHART_TOP}" width="${this.size[0]}" height="${this.size[1]}"/>`,
      `<path class="divide" d="M4,${divide}H${left + this.size[0]}"/>`,
      this.sideLabel(["rows, in order of entry", "in order of entry"], divide, bottom),
      this.sideLabel(["never enter", "others"], CHART_TOP, divide),
      ...this.ticks(),
    ].join("");
    this.cursor.style.top = `${CHART_TOP}px`;
    this.cursor.style.height = `${this.size[1]}px`;
    this.show(this.iteration);
  }

  /**
   * A band's image, cut off where the walk ends.
   * @type {(band: Band, top: number, bottom: number) => string}
   */
  violations({ rows, image }, top, bottom) {
    const { walk, walked } = this.story;
    const { stride } = walk.chart;
    const [left, height] = [this.across(-0.5), bottom - top];
    const widthOf = (/** @type {number} */ iterations) => this.across(iterations - 0.5) - left;
    const width = widthOf(stride * (Math.floor(walked / stride) + 1));
    // An image with more lines than pixels is averaged, and one with fewer keeps its edges.
    const look = rows.length < height ? "sharp" : "";
    return rows.length
      ? `<svg x="${left}" y="${top}" width="${widthOf(walked + 1)}" height="${height}">` +
          `<image class="${look}" href="${image}" width="${width}" height="${height}" ` +
          'preserveAspectRatio="none"/></svg>'
      : "";
  }

  /**
   * The first of the texts that fits beside a band, at up to 7 pixels a letter.
   * @type {(texts: string[], top: number, bottom: number) => string}
   */
  sideLabel(texts, top, bottom) {
    const text = texts.find(({ length }) => 7 * length < bottom - top);
    const place = `translate(${CHART_LEFT / 2},${(top + bottom) / 2}) rotate(-90)`;
    return text ? `<text transform="${place}">${text}</text>` : "";
  }

  ticks() {
    const least = Math.max(1, (TICK_GAP * (this.span + 1)) / this.size[0]);
    const power = 10 ** Math.floor(Math.log10(least));
    const every = power * ([1, 2, 5].find((times) => times * power >= least) ?? 10);
    const [y, end] = [CHART_TOP + this.size[1] + 12, CHART_LEFT + this.size[0]];
    const ticks = [`<text class="end" x="${end}" y="${y}">iteration</text>`];
    for (let k = 0; k <= this.span && this.across(k) < end - TICK_GAP - 14; k += every) {
      ticks.push(`<text x="${this.across(k)}" y="${y}">${k.toLocaleString("en")}</text>`);
    }
    return ticks;
  }

  /** @param {number} k */
  show(k) {
    this.iteration = k;
    this.cursor.style.translate = `${this.across(k)}px`;
    const line = this.lineOf.get(this.story.movesOf(k)[0]?.enters);
    this.dot.hidden = line === undefined;
    this.dot.style.translate = `0 ${this.down((line ?? 0) + 0.5) - CHART_TOP}px`;
  }

  /**
   * Name the row under the pointer, and return the iteration there.
   * @param {MouseEvent} event
   */
  point({ clientX, clientY }) {
    const box = this.plot.getBoundingClientRect();
    const [x, y] = [clientX - box.left - CHART_LEFT, clientY - box.top - CHART_TOP];
    const { entered, idle } = this.story.walk.chart;
    const up = 1 - y / this.size[1];
    const [{ rows }, share] =
      up < this.share ? [entered, up / this.share] : [idle, (up - this.share) / (1 - this.share)];
    const row = rows[Math.floor(rows.length * share)];
    this.tip.hidden = row === undefined;
    if (row !== undefined) this.tip.textContent = this.story.about(row);
    this.tip.classList.toggle("low", y < this.size[1] / 3);
    return clamp(Math.floor(((this.span + 1) * x) / this.size[0]), 0, this.span);
  }
}
