// What lies behind the marks: graph paper in a flat view, a floor and a compass in a turnable one.
import { pixels } from "./shapes.js";
import { brief, lettered } from "./text/lettering.js";
import { add, clamp, dot, norm, unit } from "./vectors.js";

const rule = (p, q, look) => `<polyline class="${look}" points="${pixels([p, q])}"/>`;
const caption = ([x, y], text, anchor, look = "tick") =>
  `<text class="${look}" x="${x.toFixed(1)}" y="${y.toFixed(1)}" text-anchor="${anchor}">${lettered(text)}</text>`;
const AXES = [[1, 0, 0], [0, 1, 0], [0, 0, 1]];

export function graphPaper(camera, names = []) {
  const { grid, scale, size } = camera;
  const widest = Math.max(...[-1, 1].map((k) => brief((Math.round(camera.centre[0] / grid) + 11 * k) * grid).length));
  const every = [1, 2, 5, 10].find((n) => n * grid * scale >= Math.max(36, 9 * widest)) ?? 20;
  const ends = [[0, 0], size].map((pixel) => camera.unproject(pixel));
  let svg = "";
  [camera.right, camera.up].forEach((axis, vertical) => {
    const name = names[axis.indexOf(1)];
    if (!name) return;
    const [low, high] = ends.map((p) => dot(p, axis) / grid).sort((a, b) => a - b);
    for (let step = 0; step < Math.min(high - low, 400); step++) {
      const k = Math.ceil(low) + step;
      const [x, y] = camera.project(add([0, 0, 0], axis, k * grid));
      const [p, q] = vertical ? [[0, y], [size[0], y]] : [[x, 0], [x, size[1]]];
      svg += rule(p, q, k ? "grid" : "grid zero");
      const clear = vertical ? y > 28 && y < size[1] - 20 : x > 20 && x < size[0] - 20 - 8 * name.length;
      if (k % every || !clear) continue;
      const value = brief(k * grid);
      svg += vertical ? caption([4, y], value, "start") : caption([x, size[1] - 9], value, "middle");
    }
    svg += caption(vertical ? [5, 11] : add(size, [-6, -12]), name, vertical ? "start" : "end", "tick name");
  });
  return svg;
}

export function floor(camera, half) {
  const lines = [-1, -0.5, 0, 0.5, 1].flatMap((k) => [[[k, -1], [k, 1]], [[-1, k], [1, k]]]);
  const seen = (p) => camera.project(add([0, 0, 0], p, half));
  return lines.map(([p, q]) => rule(seen(p), seen(q), "grid floor")).join("");
}

/** A floor's compass keeps to the side that is away from the cone. */
export function compassHub(camera, names) {
  const [{ size }, [x]] = [camera, camera.project([0, 0, 0])];
  return [names.length < 3 && x < size[0] / 2 ? size[0] - 46 : 42, size[1] - (names.length < 3 ? 24 : 42)];
}

export function compass(camera, names) {
  const hub = compassHub(camera, names);
  const arm = (axis, k) => {
    const [x, y] = add(hub, unit(camera.flat(axis)), 11 + 22 * norm(camera.flat(axis)));
    const half = 4 * names[k].length;
    const place = [clamp(x, half, camera.size[0] - half), y];
    return rule(hub, add(hub, camera.flat(axis), 22), "grid zero") + caption(place, names[k], "middle", "tick name");
  };
  return AXES.slice(0, names.length).map(arm).join("");
}
