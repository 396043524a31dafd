// @ts-check
// Each method's error against its effort, with both on log scales.
import { clamp } from "../vectors.js";

const MARGINS = { left: 46, right: 16, top: 8, bottom: 22 };
/** Errors are drawn down to this share of the first. Below is a line for those that are zero. */
const DECADES = 7;

/** @param {number} k The exponent, which is raised in an SVG text. */
const powerOfTen = (k) => `10<tspan dy="-5" font-size="9">${`${k}`.replace("-", "−")}</tspan>`;

const power = (/** @type {number} */ k) => (k >= 0 && k < 4 ? `${10 ** k}` : powerOfTen(k));

/**
 * @param {Runner[]} runners
 * @param {0 | 1} measure  iterations, or passes over A
 * @param {number[]} size
 * @param {string | undefined} pointed
 */
export function errorPlot(runners, measure, [width, height], pointed) {
  const samples = runners.flatMap((runner) => runner.samples);
  const first = Math.max(...runners.map((runner) => runner.samples[0][2]));
  if (!(first > 0)) {
    const why = runners.length ? "p is in X, so no method moves." : "Click a name to show it.";
    return `<text x="${width / 2}" y="${height / 2}">${why}</text>`;
  }
  const { left, right, top, bottom } = MARGINS;
  const widest = Math.max(1, Math.ceil(Math.log10(Math.max(...samples.map((s) => s[measure])))));
  const high = Math.ceil(Math.log10(first) + 0.2);
  const least = Math.min(...samples.map((s) => s[2]));
  const low = Math.floor(Math.log10(Math.max(least, first / 10 ** DECADES))) - 1;
  // The start has no place on a log scale, so it stands a little to the left of 1.
  const across = (/** @type {number} */ log) =>
    left + ((width - left - right) * (Math.max(log, -0.3) + 0.3)) / (widest + 0.3);
  const down = (/** @type {number} */ log) =>
    top +
    ((height - top - bottom) * (high - (log > -Infinity ? clamp(log, low + 0.6, high) : low))) /
      (high - low);

  const parts = [];
  for (let k = low; k <= high; k++) {
    const exact = k === low;
    const y = down(exact ? -Infinity : k);
    parts.push(`<path class="grid${exact ? " zero" : ""}" d="M${left},${y}H${width - right}"/>`);
    if (exact || k % 2 === 0 || high - low < 5) {
      parts.push(`<text class="up" x="${left - 6}" y="${y}">${exact ? "0" : power(k)}</text>`);
    }
  }
  for (let k = 0; k <= widest; k++) {
    parts.push(`<path class="grid" d="M${across(k)},${top}V${height - bottom}"/>`);
    parts.push(`<text x="${across(k)}" y="${height - 9}">${power(k)}</text>`);
  }
  parts.push(`<text x="${left}" y="${height - 9}">start</text>`);
  for (const { key, samples } of runners.toReversed()) {
    const line = samples.map((s) => [across(Math.log10(s[measure])), down(Math.log10(s[2]))]);
    const dots = line.length < 30 ? line.slice(1) : line.slice(-1);
    const circles = dots.map(
      ([x, y], k) => `<circle cx="${x}" cy="${y}" r="${k === dots.length - 1 ? 5 : 2.5}"/>`,
    );
    parts.push(
      `<g class="rival by-${key}${key === pointed ? " pointed" : ""}">` +
        `<polyline points="${line.join(" ")}"/>${circles.join("")}</g>`,
    );
  }
  return parts.join("");
}
