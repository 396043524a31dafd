// One painter for each shape of mark, in the order of painting. A painter gets the mark's points
// in pixels, and returns its SVG with the places where a label or a badge could stand.
import { paintBall, paintFacet, paintLamp, paintLight, paintPane, paintPost } from "./lamp/painters.js";
import { paintLevel } from "./level.js";
import { paintCrosses, paintRing, paintSpokes, paintStrand, paintStub } from "./spiral/painters.js";
import { add, clip, dot, mean, mix, norm, sub, unit } from "./vectors.js";

export const pixels = (points) => points.map((p) => p.map((v) => v.toFixed(1))).join(" ");
const polygon = (points, part = "") => `<polygon class="${part}" points="${pixels(points)}"/>`;
const polyline = (points, part = "") => `<polyline class="${part}" points="${pixels(points)}"/>`;
const circle = ([x, y], r, part = "") =>
  `<circle class="${part}" cx="${x.toFixed(1)}" cy="${y.toFixed(1)}" r="${r}"/>`;
const along = ([p, q], shares) => shares.map((share) => mix(p, q, share));
const inside = (points) => {
  const middle = mean(points);
  return [middle, ...points.map((p) => mix(middle, p, 0.55))];
};

function area(points, camera, svg = polygon) {
  const seen = clip(points, camera.size, 20);
  return seen.length > 2 && { svg: svg(seen), anchors: seen, spots: inside(seen) };
}

/** The edges of a face that the picture has cut off. Those that it has made are torn. */
function edges(points, cuts, camera, side) {
  return points.map((start, k) => {
    const seen = clip([start, points[(k + 1) % points.length]], camera.size);
    if (seen.length < 2) return "";
    if (!cuts.includes(k)) return polyline(seen, side);
    const [[x, y], teeth] = [unit(sub(...seen)), Math.ceil(norm(sub(...seen)) / 6)];
    const tooth = (_, j) => add(mix(...seen, (j + 0.5) / teeth), [-y, x], j % 2 ? 2.5 : -2.5);
    return polyline([seen[0], ...Array.from({ length: teeth }, tooth), seen[1]], "torn");
  }).join("");
}

function stroke(points, camera, paint) {
  const seen = clip(points, camera.size);
  return seen.length === 2 && paint(seen);
}

function spot([p], camera, svg) {
  return clip([p], camera.size, 9).length > 0 && { svg: svg(p), anchors: [p], covers: 14 };
}

export const SHAPES = {
  polygon: (points, camera) => area(points, camera),

  ellipse: paintLevel,

  face(points, camera, mark) {
    const front = dot(mark.normal, camera.towards) > 1e-9;
    const side = front ? "front" : "back";
    const painted = area(points, camera, (seen) => mark.cuts ? polygon(seen, `${side} cut`) + edges(points, mark.cuts, camera, side) : polygon(seen, side));
    return painted && { ...painted, behind: !front, depth: dot(mark.normal, camera.towards) };
  },

  sheet(points, camera, mark) {
    const painted = area(points, camera);
    if (!painted) return false;
    // Whiskers at the corners stand on the side that the row cuts off.
    const whiskers = points.map((p) => polyline([p, add(p, camera.flat(mark.normal), 12)]));
    const spots = painted.anchors.map((p) => mix(p, painted.spots[0], 0.12));
    return { ...painted, svg: painted.svg + whiskers.join(""), spots };
  },

  wall: (points, camera, mark) =>
    stroke(points, camera, ([p, q]) => {
      const out = camera.flat(mark.normal);
      const band = polygon([p, q, add(q, out, 7), add(p, out, 7)], "band");
      const hatching = mark.look.includes("bare") ? polyline([add(p, out, 3), add(q, out, 3)], "hatching") : "";
      const shares = mark.look === "edge" ? [0.3, 0.7, 0.18, 0.82] : [0.08, 0.92, 0.2, 0.8, 0.35];
      const spots = along([p, q], shares).map((at) => add(at, out, mark.look === "edge" ? -13 : 0));
      return { svg: band + hatching + polyline([p, q], "ink") + polyline([p, q], "hit"), spots };
    }),

  line: (points, camera) =>
    stroke(points, camera, (seen) => {
      const places = along(seen, [0.15, 0.85, 0.28, 0.72]);
      return { svg: polyline(seen), anchors: places, spots: places, run: unit(sub(...seen)) };
    }),

  path: (points) => ({ svg: polyline(points) + points.map((p) => circle(p, 2.5)).join("") }),

  ring: paintRing,
  spokes: paintSpokes,
  stub: paintStub,
  strand: paintStrand,
  crosses: paintCrosses,

  post: paintPost,
  ball: paintBall,
  facet: paintFacet,
  pane: paintPane,
  light: paintLight,

  angle([corner], camera, { at }) {
    const [u, v] = [1, 2].map((k) => camera.flat(unit(sub(at[k], at[0]))));
    const [p, q] = [u, v].map((side) => add(corner, side, 13));
    return { svg: polyline([p, add(p, v, 13), q]) };
  },

  arrow: (points, camera) =>
    stroke(points, camera, ([p, q]) => {
      const ahead = unit(sub(q, p));
      const head = Math.min(11, norm(sub(q, p)) * 0.7);
      const neck = add(q, ahead, -head);
      const barbs = [0.4, -0.4].map((side) => add(neck, [-ahead[1], ahead[0]], side * head));
      return {
        svg: polyline([p, neck], "ink") + polygon([q, ...barbs], "head") + polyline([p, q], "hit"),
        anchors: along([p, q], [0.5, 0.7, 0.3]),
        spots: [12, 30, -24].map((gap) => add(q, ahead, gap)),
        line: [p, q],
      };
    }),

  handle: (points, camera, { look }) =>
    spot(points, camera, (p) => {
      const radius = /point|proof/.test(look) ? 8 : look.includes("small") ? 2 : 5;
      const plus = [[3, 0], [0, 3]].map((arm) => polyline([sub(p, arm), add(p, arm)]));
      const face = circle(p, radius, "knob") + (look === "insert" ? plus.join("") : "");
      return circle(p, radius + 7, "hit") + face;
    }),

  lamp: paintLamp,

  diamond: (points, camera) =>
    spot(points, camera, (p) =>
      polygon([[1, 0], [0, 1], [-1, 0], [0, -1]].map((v) => add(p, v, 8)))),

  dot: (points, camera, { look }) =>
    spot(points, camera, (p) => circle(p, /answer|foot/.test(look) ? 7 : /current|spot/.test(look) ? 5.5 : 4)),

  /** A numbered place on the floor of one variable. */
  notch: ([p], camera, { tick }) =>
    ({ svg: `${polyline([p, add(p, [0, 7])])}<text class="tick" x="${p[0] + 9}" y="${p[1] + 16}">${tick}</text>` }),

  /** A label beside a place that has no mark of its own. */
  tag(points, camera) {
    const seen = spot(points, camera, () => "");
    return seen && { ...seen, covers: 2 };
  },

  text: (points, camera) => ({ ...spot(points, camera, () => ""), svg: "", covers: 0 }),
};
