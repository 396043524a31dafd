// @ts-check
// What an iteration adds to the lamp's picture of a large walk. See polyproj/views/shadow.py.
import { mix } from "../vectors.js";

const [ON_FLOOR, ON_HIGH] = [
  [0, 0, 0],
  [0, 0, 1],
];

/**
 * @param {import("./story.js").WalkStory} story
 * @param {number} iteration
 * @returns {Mark[]}
 */
export function lampMarks(story, iteration) {
  const { shadow, spiral, chart, contradicts, status } = story.walk;
  const k = iteration >= story.walked ? story.walked : iteration - (iteration % chart.stride);
  const floorAt = (/** @type {number} */ j) => [...shadow.trail[j], 0];
  const earlier = Array.from({ length: Math.ceil(k / chart.stride) }, (_, j) => j * chart.stride);
  const fan = story.activeAt(k).map((row) => shadow.generators[row]);
  /** @type {Mark[]} */
  const marks = [
    ...shadow.picture.marks,
    { shape: "strand", at: [...earlier, k].map(floorAt), look: "made", name: "walk" },
    { shape: "spokes", at: [ON_FLOOR, ...fan], look: "fan", name: "subcone generator" },
  ];
  const entering = shadow.generators[story.movesOf(k)[0]?.enters];
  if (entering && k === iteration) {
    marks.push({ shape: "arrow", at: [ON_FLOOR, entering], look: "entering", name: "generator" });
  }
  if ((contradicts && k === story.walked) || (status === "empty" && iteration === story.last)) {
    return [...marks, { shape: "tag", at: [ON_HIGH], look: "negative", label: "z = 0: no shadow" }];
  }
  const distance = k ? Math.hypot(...spiral.moves[story.done[k] - 1].to) : 0;
  const x = floorAt(k);
  const spot = mix(ON_HIGH, x, 1 / (1 + (distance / shadow.height) ** 2));
  const [look, star] =
    status === "optimal" && k === story.walked ? ["answer", "*"] : ["current", ""];
  return [
    ...marks,
    { shape: "light", at: [ON_HIGH, x], look: "ray", name: "light" },
    { shape: "arrow", at: [ON_HIGH, spot], look: "z", label: `z${star}`, name: "z" },
    { shape: "dot", at: [x], look, label: `x${star}`, name: "x shadow" },
    { shape: "dot", at: [spot], look: "spot", name: "z" },
  ];
}
