// @ts-check
// Text inside pictures: its subscripts, and the room that it takes.
import { escaped } from "../dom.js";
import { SUBSCRIPT, unlowered } from "./typeset.js";

const ruler = document.createElement("canvas").getContext("2d");

/**
 * A number for a tick or a caption: in full while that is short.
 * @param {number} value
 */
export function brief(value) {
  const tidy = Number(value.toPrecision(12));
  const [full, scientific] = [`${tidy}`, tidy.toExponential()];
  return (full.length > scientific.length + 2 ? scientific : full).replaceAll("-", "−");
}

/** @param {string} index */
const subscript = (index) => `<tspan class="index">${unlowered(index)}</tspan>`;

/** @param {string} text */
export const lettered = (text) => escaped(text).replace(SUBSCRIPT, subscript);

/**
 * The width and height of a label, with a little air, in the type that marks.css gives it.
 * @param {string} text
 * @param {string} family
 */
export function labelSize(text, family) {
  const level = text.replace(SUBSCRIPT, unlowered);
  if (ruler) ruler.font = `600 15px ${family}`;
  return [(ruler?.measureText(level).width ?? 10 * level.length) + 5, level === text ? 21 : 25];
}
