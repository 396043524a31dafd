// Puts each label in the candidate place where it covers least, in the frame and clear of the others.
import { add, bounds, clamp, dot, mix, norm, sub, unit } from "./vectors.js";

const shared = (a, b, i) =>
  Math.max(0, Math.min((a.size[i] + b.size[i]) / 2 - Math.abs(a.at[i] - b.at[i]), a.size[i], b.size[i]));
const overlap = (a, b) => shared(a, b, 0) * shared(a, b, 1);

function distanceToLine(at, [p, q]) {
  const ahead = unit(sub(q, p));
  return norm(sub(at, add(p, ahead, clamp(dot(sub(at, p), ahead), 0, norm(sub(q, p))))));
}

export class Labels {
  /** What a label should not cover, and the labels so far, which it must not. */
  taken = [];
  written = [];

  /** Labels stay between the corners `low` and `high`. */
  constructor(low, high) {
    Object.assign(this, { low, high });
  }

  avoid(at, side) {
    this.taken.push({ at, size: [side, side], weight: side > 6 ? 4 : 3, isPoint: side > 6 });
  }

  avoidLine(p, q) {
    const count = Math.min(40, Math.ceil(norm(sub(q, p)) / 9));
    for (let k = 1; k <= count; k++) this.avoid(mix(p, q, k / count), 6);
  }

  /** The centre for a box of this size. An optional box that finds no free place gets none. */
  place(size, candidates, optional = false) {
    let best = this.cheapest(size, candidates);
    if (optional && !(best?.cost <= 120)) return null;
    for (let gap = 14; !best && gap < 600; gap += 14) {
      const turns = Array.from({ length: 16 }, (_, k) => (k * Math.PI) / 8);
      best = this.cheapest(size, turns.map((turn) => add(candidates[0], [Math.cos(turn), Math.sin(turn)], gap)));
    }
    if (best) this.written.push(best);
    return best?.at;
  }

  cheapest(size, candidates) {
    const [low, high] = bounds(candidates);
    const reach = { at: mix(low, high, 0.5), size: add(sub(high, low), size, 2) };
    const nearby = this.taken.filter((other) => overlap(reach, other));
    let best = null;
    candidates.forEach((wanted, rank) => {
      const at = wanted.map((v, i) => clamp(v, this.low[i] + size[i] / 2, this.high[i] - size[i] / 2));
      const box = { at, size, cost: 2 * rank + 6 * norm(sub(at, wanted)) };
      if (box.cost >= best?.cost || this.written.some((other) => overlap(box, other))) return;
      for (const other of nearby) box.cost += other.weight * overlap(box, other);
      if (!(box.cost >= best?.cost)) best = box;
    });
    return best;
  }

  /** The centre and the turn, in degrees, for a box that lies along a line of this direction. */
  along([length, height], anchors, [x, y]) {
    const size = [[x, y], [y, x]].map(([u, v]) => length * Math.abs(u) + height * Math.abs(v));
    const places = anchors.flatMap((at) => [11, -11].map((gap) => add(at, [-y, x], gap)));
    return [this.place(size, places), (Math.atan(y / x) * 180) / Math.PI || 0];
  }

  /** The centre for a box that stands upright by a line, and is nearer to it than to the `others`. */
  byLine(size, [p, q], others) {
    const [x, y] = unit(sub(q, p));
    const reach = (size[0] * Math.abs(y) + size[1] * Math.abs(x)) / 2;
    const places = [4, 14].flatMap((gap) => [0.5, 0.65, 0.35, 0.8, 0.2].flatMap((share) =>
      [1, -1].map((side) => add(mix(p, q, share), [-y, x], side * (reach + gap)))));
    const own = places.filter((at) => others.every((line) => distanceToLine(at, line) > 1.5 * distanceToLine(at, [p, q])));
    return this.place(size, own.length ? own : places);
  }

  /** The centre for a box next to one of the anchors, which have a mark of this `radius`. */
  beside(size, anchors, radius = 7) {
    const sides = [[1, -1], [-1, -1], [1, 1], [-1, 1], [1, 0], [-1, 0], [0, -1], [0, 1]];
    const ring = (anchor, gap) =>
      sides.map((side) => anchor.map((v, i) => v + side[i] * (size[i] / 2 + gap / norm(side))));
    const near = (gap) => anchors.flatMap((a) => ring(a, radius + gap));
    const places = [...(radius ? [] : anchors), ...[0, 10, 24].flatMap(near)];
    // The name of a point must not stand nearer to another point.
    const others = anchors.length > 1 ? [] : this.taken.filter((b) => b.isPoint && norm(sub(b.at, anchors[0])) < 60);
    const own = places.filter((at) => others.every((b) => norm(sub(at, b.at)) > norm(sub(at, anchors[0])) - 1));
    return this.place(size, own.length > 5 ? own : places);
  }
}
