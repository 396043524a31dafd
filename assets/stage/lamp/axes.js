// @ts-check
// The lift's own axes, at the lamp. They point against the floor's axes, and down.
import { lowered } from "../text/typeset.js";
import { add } from "../vectors.js";
import { heightOf } from "./pose.js";

/** An axis is drawn this share of the lamp's height long, so that the last one leaves room for z. */
const AXIS_LENGTH = 0.55;

/**
 * @param {Point} lamp
 * @param {boolean} flipped
 * @returns {Mark[]}
 */
export function axisMarks(lamp, flipped) {
  const length = (flipped ? 1 : -1) * AXIS_LENGTH * heightOf(lamp);
  return lamp.flatMap((_, k) => {
    const direction = lamp.map((_, j) => Number(j === k));
    const end = add(lamp, direction, length);
    const traits = { name: "axes", layer: "axes" };
    return [
      { shape: "arrow", at: [lamp, end], look: "lifted", ...traits },
      { shape: "tag", at: [end], look: "lifted", label: `z${lowered(k + 1)}`, ...traits },
    ];
  });
}
