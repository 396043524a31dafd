// @ts-check
// z, the light that goes on from it, and the shadow x.
import { mix } from "../vectors.js";
import { deepened, oriented, placed } from "./pose.js";

/**
 * The beam whose z is part of the way from one z to another, on the straight line between them.
 * @type {(from: Beam, to: Beam, share: number) => Beam}
 */
export function between(from, to, share) {
  const depth = from.depth + share * (to.depth - from.depth);
  return { depth, shadow: mix(from.shadow, to.shadow, depth && (share * to.depth) / depth) };
}

/**
 * The tip of a beam's z, with the lamp at a multiple of the picture's height.
 * @type {(beam: Beam, ratio: number) => Point}
 */
export const spotOf = ({ shadow, depth }, ratio) =>
  mix(placed(shadow, 0, ratio), shadow, deepened(depth, ratio));

/**
 * The marks of a beam. At the end of the walk they have a `star`.
 * @type {(beam: Beam, pose: Pose, star: boolean) => Mark[]}
 */
export function beamMarks({ shadow, depth }, pose, star) {
  const lamp = placed(shadow, 0, pose.ratio);
  const spot = spotOf({ shadow, depth }, pose.ratio);
  const [look, sign] = star ? ["answer beam", "*"] : ["current beam", ""];
  if (!depth) return [{ shape: "text", at: [lamp], look, label: `z${sign} = 0`, name: "z" }];
  /** @type {Mark[]} */
  const marks = [
    { shape: "light", at: [lamp, shadow], look: "ray beam", name: "light" },
    {
      shape: "arrow",
      at: [lamp, spot],
      look: "z beam",
      label: `z${sign}`,
      name: "z",
      follows: "z",
    },
    { shape: "dot", at: [shadow], look: `${look} shadow`, label: `x${sign}`, name: "x" },
    { shape: "dot", at: [spot], look: "spot beam", name: "z", follows: "z" },
  ];
  return marks.map((mark) => oriented(mark, pose));
}
