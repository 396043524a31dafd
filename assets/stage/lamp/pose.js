// @ts-check
// Moves marks that were placed for one height of the lamp to another, and turns the cone over.
// p is the origin, the last coordinate is the height, and the lamp was at height 1.
import { add, unit } from "../vectors.js";

/** @param {Point} point */
export const heightOf = (point) => point[point.length - 1];

/**
 * @param {Point} point
 * @param {number} wider
 * @param {number} height
 */
export const placed = (point, wider, height) => [
  ...point.slice(0, -1).map((v) => wider * v),
  height,
];

/**
 * The share of the way from the lamp to the floor at which a point of the cone lies, once the
 * lamp is `ratio` times as high. Its shadow does not move.
 * @param {number} depth
 * @param {number} ratio
 */
export const deepened = (depth, ratio) => (ratio ** 2 * depth) / (ratio ** 2 * depth + 1 - depth);

/** @type {(point: Point, ratio: number) => Point} */
function sighted(point, ratio) {
  const depth = 1 - heightOf(point);
  const wider = ratio ** 2 / (ratio ** 2 * depth + 1 - depth);
  return placed(point, wider, ratio * (1 - deepened(depth, ratio)));
}

/** @type {(point: Point, ratio: number) => Point} */
export const stretched = (point, ratio) => placed(point, ratio ** 2, ratio * heightOf(point));

/**
 * The end of a ray of the cone. Every z is above the floor and nearer to p than the lamp is, so
 * rays that point down can be short.
 * @type {(direction: Point, ratio: number) => Point}
 */
export function rayEnd(direction, ratio) {
  const ahead = unit(direction);
  const reach = Math.max(ratio, 0.6) * (1.25 + 0.65 * Math.min(heightOf(ahead), 0));
  return add(placed(ahead, 0, 0), ahead, reach);
}

/**
 * Light keeps its shadows and so does z. An edge is a direction, and a sum is made of generators.
 * @type {Record<NonNullable<Mark["follows"]>, (point: Point, ratio: number) => Point>}
 */
const FOLLOWERS = {
  light: sighted,
  z: sighted,
  edge: (point, ratio) => rayEnd(stretched(point, ratio), ratio),
  sum: stretched,
};

/** @type {(mark: Mark, ratio: number) => Mark} */
export function raised(mark, ratio) {
  const follow = mark.follows && FOLLOWERS[mark.follows];
  return follow ? { ...mark, at: mark.at.map((point) => follow(point, ratio)) } : mark;
}

/**
 * The paper has the lamp as its origin and the cone above it: the cone's mirror image in the lamp.
 * @type {(mark: Mark, pose: Pose) => Mark}
 */
export function oriented(mark, { ratio, flipped }) {
  if (!flipped || !mark.follows || mark.follows === "light") return mark;
  const at = mark.at.map((point) => placed(point, -1, 2 * ratio - heightOf(point)));
  const [normal, relief] = [mark.normal, mark.relief].map((n) => n?.map((v) => -v));
  return { ...mark, at, normal, relief };
}
