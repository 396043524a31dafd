// @ts-check
// Painters for a long walk. They are called as those of shapes.js are. A mark may have thousands of
// points, and be magnified a billion times, so each paints only what can be seen.
import { add, clip, mix, norm, sub, unit } from "../vectors.js";

/** @typedef {(points: Point[], camera: any, mark: Mark) => object | false} Painter */

/** Pixels: the least move that gets a spoke, and how far a row's line overhangs. */
const [LEAST_SPOKE, OVERHANG] = [6, 40];
/** Past so many, crosses are small, lest they hide what they stand on. */
const FEW_CROSSES = 40;
const RING_SIDES = 120;

const spelt = (/** @type {Point} */ [x, y]) => `${x.toFixed(1)},${y.toFixed(1)}`;

/** @type {(p: Point, size: Point) => boolean} */
const isOnScreen = ([x, y], [width, height]) => x >= 0 && y >= 0 && x <= width && y <= height;

/**
 * A segment as a piece of an SVG path.
 * @type {(p: Point, q: Point, size: Point) => string}
 */
function piece(p, q, size) {
  const isAside = (/** @type {number} */ i) =>
    Math.max(p[i], q[i]) < 0 || Math.min(p[i], q[i]) > size[i];
  if (isAside(0) || isAside(1)) return "";
  const seen =
    isOnScreen(p, size) && isOnScreen(q, size) ? [p, q] : clip([p, q], [size[0], size[1]]);
  return seen.length === 2 ? `M${spelt(seen[0])}L${spelt(seen[1])}` : "";
}

const pathOf = (/** @type {string[]} */ pieces) => ({ svg: `<path d="${pieces.join("")}"/>` });

/** @type {(p: Point, q: Point) => number} */
const pixelsApart = (p, q) => Math.hypot(p[0] - q[0], p[1] - q[1]);

/**
 * A line through all the points.
 * @type {Painter}
 */
export function paintStrand(points, camera) {
  const pieces = [];
  let from = points[0];
  for (const to of points) {
    if (pixelsApart(from, to) < 2 && to !== points.at(-1)) continue;
    pieces.push(piece(from, to, camera.size));
    from = to;
  }
  return pathOf(pieces);
}

/**
 * Lines from the first point to each of the others that stands clear of the one before it.
 * @type {Painter}
 */
export function paintSpokes([hub, ...ends], camera) {
  const clear = ends.filter((end, k) => pixelsApart(end, ends[k - 1] ?? hub) > LEAST_SPOKE);
  return pathOf(clear.map((end) => piece(hub, end, camera.size)));
}

/**
 * A cross at each pixel, as the data of an SVG path. Those that would coincide are drawn once.
 * @param {Point[]} pixels
 */
export function crossesAt(pixels) {
  const side = pixels.length > FEW_CROSSES ? 3 : 7;
  const arm = side / 2;
  const cross = (/** @type {Point} */ [x, y]) =>
    `M${Math.round(x) - arm},${Math.round(y) - arm}l${side},${side}m0,${-side}l${-side},${side}`;
  return [...new Set(pixels.map(cross))].join("");
}

/** @type {Painter} */
export function paintCrosses(points, camera) {
  const seen = points.filter((p) => isOnScreen(p, camera.size));
  return seen.length > 0 && { ...pathOf([crossesAt(seen)]), anchors: seen.slice(-1) };
}

/**
 * The circle about the first point through the second. A browser stalls on the dashes of a huge
 * circle, so this is only the arc that passes the screen.
 * @type {Painter}
 */
export function paintRing([centre, rim], camera) {
  const [radius, reach] = [pixelsApart(centre, rim), norm(camera.size)];
  const [x, y] = sub(mix([0, 0], camera.size, 0.5), centre);
  if (Math.abs(Math.hypot(x, y) - radius) > reach) return false;
  const half = Math.min(Math.PI, (2 * reach) / radius);
  const arc = Array.from({ length: RING_SIDES + 1 }, (_, k) => {
    const turn = Math.atan2(y, x) + half * ((2 * k) / RING_SIDES - 1);
    return spelt(add(centre, [Math.cos(turn), Math.sin(turn)], radius));
  });
  return { svg: `<polyline points="${arc.join(" ")}"/>` };
}

/**
 * A piece of a row's line, which overhangs its points by as much at any zoom. Its band is on the
 * side that the row cuts off.
 * @type {Painter}
 */
export function paintStub(points, camera, { normal, look }) {
  const out = unit(camera.flat(normal));
  const ahead = [out[1], -out[0]];
  const ends = [add(points[0], ahead, -OVERHANG), add(points.at(-1), ahead, OVERHANG)];
  const seen = clip(ends, camera.size);
  if (seen.length < 2) return false;
  const band = [...seen, add(seen[1], out, 6), add(seen[0], out, 6)].map(spelt).join(" ");
  const shade = look === "entering" ? `<polygon points="${band}"/>` : "";
  const svg = `${shade}<polyline points="${seen.map(spelt).join(" ")}"/>`;
  // Its name stands at the end that is farther from p, clear of the spiral.
  const hub = camera.project([0, 0]);
  const outer = pixelsApart(seen[0], hub) > pixelsApart(seen[1], hub) ? seen[0] : seen[1];
  return { svg, anchors: [outer], line: seen };
}
