// @ts-check
// The painter of an objective's level sets. It is called as those of shapes.js are.
import { sub } from "./vectors.js";

/**
 * The outline of an ellipse or an ellipsoid, from its centre and the ends of conjugate radii.
 * @type {(centre: Point, ends: Point[], part: string) => string}
 */
function outlineOf([x, y], ends, part) {
  // On screen it is the ellipse whose matrix is the sum of the radii's outer products.
  let [xx, xy, yy] = [0, 0, 0];
  for (const [u, v] of ends.map((end) => sub(end, [x, y]))) {
    [xx, xy, yy] = [xx + u * u, xy + u * v, yy + v * v];
  }
  const [middle, spread] = [(xx + yy) / 2, Math.hypot((xx - yy) / 2, xy)];
  const [rx, ry] = [middle + spread, Math.max(middle - spread, 0)].map(Math.sqrt);
  const degrees = (Math.atan2(2 * xy, xx - yy) * 90) / Math.PI;
  const place = `translate(${x.toFixed(1)} ${y.toFixed(1)}) rotate(${degrees.toFixed(2)})`;
  return `<ellipse class="${part}" rx="${rx.toFixed(1)}" ry="${ry.toFixed(1)}" transform="${place}"/>`;
}

/**
 * An ellipsoid gets an equator too, so that it looks solid.
 * @param {Point[]} points
 */
export function paintLevel([centre, ...ends]) {
  const equator = ends.length > 2 ? outlineOf(centre, ends.slice(0, 2), "equator") : "";
  return { svg: outlineOf(centre, ends, "") + equator };
}
