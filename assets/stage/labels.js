// Puts each label in the candidate place where it covers least.
import { add, mix, norm, sub } from "./vectors.js";

const overlap = (a, b) =>
  [0, 1].reduce((area, i) => {
    const shared = (a.size[i] + b.size[i]) / 2 - Math.abs(a.at[i] - b.at[i]);
    return area * Math.max(0, Math.min(shared, a.size[i], b.size[i]));
  }, 1);

export class Labels {
  taken = [];

  constructor(size) {
    this.screen = { at: add([0, 0], size, 0.5), size };
  }

  avoid(at, side) {
    this.taken.push({ at, size: [side, side], weight: 1 });
  }

  avoidLine(p, q) {
    const count = Math.min(40, Math.ceil(norm(sub(q, p)) / 9));
    for (let k = 1; k <= count; k++) this.avoid(mix(p, q, k / count), 6);
  }

  /** The centre for a box of this size. An optional box that finds no free place gets none. */
  place(size, candidates, optional = false) {
    const boxes = candidates.map((at, rank) => {
      const box = { at, size, weight: 4 };
      const covered = this.taken.reduce((sum, b) => sum + b.weight * overlap(box, b), 0);
      return { ...box, cost: covered + 8 * (size[0] * size[1] - overlap(box, this.screen)) + rank };
    });
    const best = boxes.reduce((a, b) => (b.cost < a.cost ? b : a));
    if (optional && best.cost > 120) return null;
    this.taken.push(best);
    return best.at;
  }

  /** The centre and the turn, in degrees, for a box that lies along a line of this direction. */
  along([length, height], anchors, [x, y]) {
    const size = [x, y].map((share) => Math.max(height, length * Math.abs(share)));
    const places = anchors.flatMap((at) => [11, -11].map((gap) => add(at, [-y, x], gap)));
    return [this.place(size, places), (Math.atan(y / x) * 180) / Math.PI || 0];
  }

  /** The centre for a box next to one of the anchors. */
  beside(size, anchors) {
    const sides = [[1, -1], [-1, -1], [1, 1], [-1, 1], [1, 0], [-1, 0], [0, -1], [0, 1]];
    const ring = (anchor, gap) =>
      sides.map((side) => anchor.map((v, i) => v + side[i] * (size[i] / 2 + gap / norm(side))));
    return this.place(size, [8, 20].flatMap((gap) => anchors.flatMap((a) => ring(a, gap))));
  }
}
