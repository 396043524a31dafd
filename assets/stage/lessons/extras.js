// @ts-check
// What single pages have beside their text: a slider, and a chart.
import { h } from "../dom.js";

/**
 * @param {Wedge[]} wedges
 * @param {(slope: number) => void} choose
 */
export function wedgeSlider(wedges, choose) {
  const [name, angle] = ["The wedge's angle", h("b")];
  const input = h("input", { type: "range", max: wedges.length - 1, "aria-label": name });
  /** @param {unknown} slope */
  const show = (slope) => {
    const k = wedges.findIndex((wedge) => wedge.slope === slope);
    if (k >= 0) input.value = k;
    input.ariaValueText = angle.textContent = wedges[k]?.angle ?? "";
  };
  input.oninput = () => {
    const { slope } = wedges[input.value];
    show(slope);
    choose(slope);
  };
  return { element: h("label.slider", {}, name, input, angle), show };
}

/**
 * The gap to the shortest length after each entry, on a log scale.
 * @param {number[]} gaps
 */
export function gapChart(gaps) {
  const logs = gaps.map(Math.log10);
  const [low, high] = [Math.floor(Math.min(...logs)), Math.ceil(Math.max(...logs))];
  const across = (/** @type {number} */ k) => 40 + (280 * k) / gaps.length;
  const down = (/** @type {number} */ log) => 10 + (130 * (high - log)) / (high - low);
  const parts = [`<polyline points="${logs.map((log, k) => [across(k), down(log)]).join(" ")}"/>`];
  for (let k = high; k >= low; k -= 2) {
    const power = `10<tspan dy="-5" font-size="9">${`${k}`.replace("-", "−")}</tspan>`;
    parts.push(`<path d="M40,${down(k)}H320"/><text x="20" y="${down(k) + 4}">${power}</text>`);
  }
  for (let k = 0; k < gaps.length; k += 100)
    parts.push(`<text x="${across(k)}" y="158">${k}</text>`);
  const chart = h(".gaps", { role: "img", "aria-label": "The gap falls steadily on a log scale" });
  chart.innerHTML = `<svg viewBox="0 0 330 178">${parts.join("")}<text x="180" y="174">entries</text></svg>`;
  return chart;
}
