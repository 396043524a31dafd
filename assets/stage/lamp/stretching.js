// @ts-check
// How the floor is stretched for an objective, as a film like that of construction.js.
import { dot, mix, unit } from "../vectors.js";
import { isGround } from "./construction.js";

/**
 * A mark of the floor under a symmetric matrix.
 * @type {(mark: Mark, matrix: Point[]) => Mark}
 */
function reshaped(mark, [[a, b], [, d]]) {
  const at = mark.at.map(([x, y]) => [a * x + b * y, b * x + d * y, 0]);
  const { normal } = mark;
  return { ...mark, at, normal: normal && unit([dot([d, -b], normal), dot([-b, a], normal), 0]) };
}

/**
 * @param {Mark[]} marks The picture's, as they are posed.
 * @param {Point[]} unstretch
 * @returns {import("./construction.js").Act[]}
 */
export function stretchingActs(marks, unstretch) {
  const ground = marks.filter(isGround);
  const partly = (/** @type {number} */ share) => {
    const matrix = unstretch.map((row, k) => mix(row, k ? [0, 1] : [1, 0], share));
    return ground.map((mark) => reshaped(mark, matrix));
  };
  return [
    { words: "As it was written, f has ellipses about p.", marks: () => partly(0), flat: true },
    { words: "Stretch everything until they are circles.", marks: partly, flat: true },
    {
      words: "Now f measures a plain distance. This is the floor.",
      marks: () => ground,
      tips: true,
    },
  ];
}
