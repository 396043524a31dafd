// @ts-check
// The marks of the proof: its two arrows with their handles, and what each of its steps points at.
import { add, dot, mix, sub, unit } from "../vectors.js";
import { heightOf, placed } from "./pose.js";

/** @param {Point} point */
const shortList = (point) =>
  point.map((v) => `${Number(v.toFixed(2))}`.replace("-", "−")).join(", ");

/**
 * The plane through p at right angles to w, or in one variable that line.
 * @type {(lamp: Point, q: Point) => Mark[]}
 */
function boundMarks(lamp, q) {
  const [foot, light, size] = [placed(lamp, 0, 0), unit(sub(q, lamp)), heightOf(lamp)];
  const crossing = add(lamp, light, -dot(lamp, light));
  const level = q.some(Boolean) ? unit(q) : foot.map((_, k) => Number(k === 0));
  const upwards = unit(add(add(level, unit(lamp)), light, -dot(add(level, unit(lamp)), light)));
  const ends = [add(foot, upwards, -0.6 * size), add(foot, upwards, 1.5 * size)];
  const traits = { name: "bound", layer: "bound" };
  const angle = { shape: "angle", at: [crossing, lamp, foot], look: "", ...traits };
  if (lamp.length === 2) return [{ shape: "light", at: ends, look: "bound", ...traits }, angle];
  const across = [-level[1], level[0], 0];
  const [left, right] = [-size, size].map((by) => ends.map((end) => add(end, across, by)));
  return [
    { shape: "pane", at: [...left, ...right.toReversed()], look: "bound", ...traits },
    { shape: "light", at: [foot, crossing], look: "plumb", ...traits },
    angle,
  ];
}

/**
 * A right-angled triangle, whose first corner has the right angle.
 * @type {(at: Point[], name: string, look: string) => Mark[]}
 */
const triangleMarks = (at, name, look) => [
  { shape: "pane", at, look, name: `${name} ${look}`, layer: name },
  { shape: "angle", at, look: "", name, layer: name },
];

/**
 * @param {import("./proof.js").ProofHandles} handles
 * @param {boolean} numbered Whether z shows its coordinates.
 * @returns {Mark[]}
 */
export function proofMarks(handles, numbered) {
  const { lamp, at, best } = handles;
  const [foot, z, w] = [placed(lamp, 0, 0), handles.vector("tip"), handles.vector("q")];
  const star = handles.isBest("tip") ? "*" : "";
  const label = numbered ? `z${star} = (${shortList(z)})` : `z${star}`;
  /** @type {Mark[]} */
  const marks = [
    ...boundMarks(lamp, at.q),
    ...triangleMarks([foot, lamp, best.q], "similar", "large"),
    ...triangleMarks([best.tip, lamp, foot], "similar", "small"),
    ...triangleMarks([foot, lamp, at.q], "upright", "large"),
    { shape: "arrow", at: [lamp, at.q], look: "w", label: "w", name: "w" },
    { shape: "arrow", at: [lamp, at.tip], look: "z", label, name: "z" },
    {
      shape: "handle",
      at: [at.q],
      look: "q proof",
      label: handles.isBest("q") ? "q = x*" : "q",
      name: "q",
      grab: "q",
      called: `The point q, where w is ${shortList(w)}`,
    },
    {
      shape: "handle",
      at: [at.tip],
      look: "tip proof",
      name: "z tip",
      grab: "tip",
      called: `The tip of z, which is ${shortList(z)}`,
    },
  ];
  // A z that is level or points up casts no shadow.
  if (heightOf(z) < 1e-9) return marks;
  const shadow = mix(lamp, at.tip, 1 / heightOf(z));
  const shadowName = handles.isLeast ? undefined : `x${star}`;
  // The shadow's formula: z with its depth below the lamp, and the same stretched to the floor.
  const level = mix(lamp, foot, heightOf(z));
  return [
    ...triangleMarks([foot, lamp, shadow], "stretch", "large long"),
    ...triangleMarks([level, lamp, at.tip], "stretch", "small short"),
    { shape: "light", at: [lamp, shadow], look: "ray", name: "light x", layer: "shadow" },
    { shape: "dot", at: [shadow], look: "current", label: shadowName, name: "x", layer: "shadow" },
    ...marks,
  ];
}
