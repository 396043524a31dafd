// @ts-check
// Keeps a handle inside a flat or solid set, as near to the pointer as the set allows.
import { add, clamp, dot, mix, norm, sub } from "../vectors.js";

/** @typedef {{project: (point: Point) => Point}} Projector */

/** @type {(u: Point, v: Point) => number} */
const wedge = (u, v) => u[0] * v[1] - u[1] * v[0];

/**
 * The points of triangles that lie under a pixel.
 * @type {(camera: Projector, pixel: Point, triangles: Point[][]) => Point[]}
 */
export function pointsUnder(camera, pixel, triangles) {
  return triangles.flatMap(([a, b, c]) => {
    const origin = camera.project(a);
    const [u, v] = [b, c].map((corner) => sub(camera.project(corner), origin));
    const offset = sub(pixel, origin);
    const [s, t] = [wedge(offset, v) / wedge(u, v), wedge(u, offset) / wedge(u, v)];
    return s >= 0 && t >= 0 && s + t <= 1 ? [add(add(a, sub(b, a), s), sub(c, a), t)] : [];
  });
}

/**
 * The share of the way from `from` to `to` that is nearest to a point.
 * @type {(point: Point, from: Point, to: Point) => number}
 */
export function nearestShare(point, from, to) {
  const along = sub(to, from);
  return clamp(dot(sub(point, from), along) / dot(along, along) || 0, 0, 1);
}

/**
 * The point of some segments that is drawn nearest to a pixel.
 * @type {(camera: Projector, pixel: Point, segments: Point[][]) => Point}
 */
export function nearestOnScreen(camera, pixel, segments) {
  const gap = (/** @type {Point} */ point) => norm(sub(camera.project(point), pixel));
  return segments
    .map(([a, b]) => mix(a, b, nearestShare(pixel, camera.project(a), camera.project(b))))
    .reduce((best, point) => (gap(point) < gap(best) ? point : best));
}
