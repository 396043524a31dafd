// @ts-check
// Painters for the shapes of the lift. They are called as those of shapes.js are.
import { add, clamp, clip, dot, mean, mix, norm, sub, unit } from "../vectors.js";

/** @typedef {(points: Point[], camera: any, mark: Mark) => object | false} Painter */

/** @param {Point[]} points */
const listed = (points) => points.map((p) => p.map((v) => v.toFixed(1))).join(" ");

/**
 * A flat face of a solid. It is lighter as it turns to the light, and paler as it lies deeper.
 * @type {Painter}
 */
export function paintFacet(points, camera, { at, normal, relief = normal }) {
  const seen = clip(points, camera.size, 20);
  if (seen.length < 3) return false;
  const facing = normal ? dot(normal, camera.towards) : 1;
  const light = unit(add(add(camera.up, camera.right, -0.9), camera.towards, -0.2));
  const lit = relief ? 0.35 + 0.65 * Math.sign(facing) * dot(relief, light) : 0.6;
  const depth = dot(sub(mean(at), camera.centre), camera.towards);
  const near = 0.5 + (2 * depth) / Math.max(...camera.extent);
  const style = `--lit:${clamp(lit, 0, 1).toFixed(2)};--near:${clamp(near, 0, 1).toFixed(2)}`;
  const side = facing > 0 ? "front" : "back";
  return {
    svg: `<polygon class="${side}" style="${style}" points="${listed(seen)}"/>`,
    depth: Math.sign(facing) + Math.atan(depth) / 4,
  };
}

/**
 * A sheet of light, or another thin piece of a plane.
 * @type {Painter}
 */
export function paintPane(points, camera) {
  /** @type {Point[]} */
  const seen = clip(points, camera.size, points.length > 2 ? 20 : 0);
  if (seen.length < 2) return false;
  const anchors = seen.slice(1).flatMap((p) => [0.8, 0.6].map((share) => mix(seen[0], p, share)));
  return { svg: `<polygon points="${listed(seen)}"/>`, anchors };
}

/**
 * A line that is painted over solids.
 * @type {Painter}
 */
export function paintLight(points, camera) {
  const seen = points.length > 2 ? points : clip(points, camera.size);
  const parts = ["", "core"].map((part) => `<polyline class="${part}" points="${listed(seen)}"/>`);
  return seen.length > 1 && { svg: parts.join(""), line: seen.slice(0, 2) };
}

/**
 * The sphere on a diameter, with its equator.
 * @type {Painter}
 */
export function paintBall([p, q], camera, { at }) {
  const [x, y] = mix(p, q, 0.5);
  const radius = (camera.scale * norm(sub(at[0], at[1]))) / 2;
  const tilt = at[0].length > 2 ? Math.abs(camera.towards[2]) : 1;
  const ring = (/** @type {number} */ ry) =>
    `<ellipse cx="${x}" cy="${y}" rx="${radius}" ry="${ry}"/>`;
  return { svg: ring(radius) + ring(tilt * radius) };
}

/**
 * The boundary of a row in one variable, with a band on the side that is cut off.
 * @type {Painter}
 */
export function paintPost([p], camera, { normal }) {
  if (!clip([p], camera.size).length) return false;
  const [top, bottom] = [-9, 9].map((down) => add(p, [0, down]));
  const out = camera.flat(normal);
  const band = [top, bottom, add(bottom, out, 9), add(top, out, 9)];
  return {
    svg: `<polygon points="${listed(band)}"/><polyline points="${listed([top, bottom])}"/>`,
    spots: [24, 48, -24].map((down) => add(p, [0, down])),
  };
}

/** @type {Painter} */
export function paintLamp([p], camera) {
  if (!clip([p], camera.size, 9).length) return false;
  const rays = Array.from({ length: 8 }, (_, k) => {
    const out = [Math.cos((k * Math.PI) / 4), Math.sin((k * Math.PI) / 4)];
    return `<polyline points="${listed([add(p, out, 11.5), add(p, out, 15)])}"/>`;
  });
  const disc = (/** @type {string} */ part, /** @type {number} */ r) =>
    `<circle class="${part}" cx="${p[0].toFixed(1)}" cy="${p[1].toFixed(1)}" r="${r}"/>`;
  return { svg: disc("hit", 19) + rays.join("") + disc("bulb", 8), anchors: [p], covers: 32 };
}
