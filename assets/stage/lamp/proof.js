// @ts-check
// The proof as something to try: a point of the cone and a point of X, each with a handle.
// All points are in the picture's coordinates, with the lamp posed at height 1.
import { add, clamp, mean, mix, norm, sub, unit } from "../vectors.js";
import { ARROWS } from "../viewport.js";
import { spotOf } from "./beam.js";
import { heightOf, placed, stretched } from "./pose.js";
import { nearestOnScreen, nearestShare, pointsUnder } from "./reach.js";

/** Pixels: a handle this near to its best place snaps to it, and an arrow key moves it this far. */
const [BEST_SNAP, KEY_STRIDE] = [9, 14];
/** A ray of the cone ends this many lamp heights away, which is far outside the picture. */
const RAY_LENGTH = 1e4;
/** A tip that would start on p, and be taken for it, starts this many lamp heights into the cone. */
const START_DEPTH = 0.7;

export class ProofHandles {
  /**
   * @param {Proof} proof
   * @param {Point} lamp
   * @param {Beam} beam The z at which the tip starts.
   */
  constructor(proof, lamp, beam) {
    const ratio = heightOf(lamp);
    const foot = placed(lamp, 0, 0);
    const end = (/** @type {Point} */ ray) =>
      add(foot, unit(stretched(ray, ratio)), RAY_LENGTH * ratio);
    const { corners } = proof;
    const sides = corners.map((corner, k) => [corner, corners[(k + 1) % corners.length]]);
    this.lamp = lamp;
    /** The triangles that each handle may be in, and the segments around them. */
    this.sets = {
      tip: {
        triangles: proof.faces.map((face) => [foot, ...face.map(end)]),
        segments: [[foot, foot], ...proof.rays.map((ray) => [foot, end(ray)])],
      },
      q: { triangles: sides.slice(1, -1).map((side) => [corners[0], ...side]), segments: sides },
    };
    this.best = { tip: spotOf(proof.best, ratio), q: proof.best.shadow };
    /** @type {Record<Handle, Point>} */
    this.at = { tip: spotOf(beam, ratio), q: mix(mean(corners), corners[0], 0.3) };
    if (norm(this.at.tip) || !proof.rays.length) return;
    const inwards = add(unit(mean(proof.rays.map(end))), unit(end(proof.rays[0])));
    this.at.tip = add(foot, unit(inwards), START_DEPTH * ratio);
  }

  /**
   * The arrow from the lamp to a handle, as a vector of the lift.
   * @param {Handle} handle
   * @returns {Point}
   */
  vector(handle) {
    return sub(this.lamp, this.at[handle]).map(
      (/** @type {number} */ v) => v / heightOf(this.lamp),
    );
  }

  /** @param {Handle} handle */
  isBest(handle) {
    return norm(sub(this.at[handle], this.best[handle])) < 1e-9 * heightOf(this.lamp);
  }

  get isLeast() {
    return this.isBest("tip") && this.isBest("q");
  }

  /** The two lengths and their product. A product above 1 is never rounded down to it. */
  get reading() {
    const [z, w] = [norm(this.vector("tip")), norm(this.vector("q"))];
    const rounded = (z * w).toFixed(3);
    const product = rounded !== "1.000" ? rounded : this.isLeast ? "1" : "1.001";
    return `[‖z‖](z) × [‖w‖](w) = ${z.toFixed(3)} × ${w.toFixed(3)} = __${product}__`;
  }

  /**
   * @param {any} camera
   * @param {Handle} handle
   * @param {Point} pixel
   * @param {boolean} snapping
   */
  move(camera, handle, pixel, snapping = true) {
    const { triangles, segments } = this.sets[handle];
    const seen = pixel.map((value, k) => clamp(value, 0, camera.size[k]));
    // The pointer sees a solid cone along a chord. The tip takes its point nearest to the lamp.
    const under = pointsUnder(camera, seen, triangles);
    const [first, last] = [under[0], under[under.length - 1]];
    const point = first
      ? mix(first, last, nearestShare(this.lamp, first, last))
      : nearestOnScreen(camera, seen, segments);
    const gap = norm(sub(camera.project(point), camera.project(this.best[handle])));
    this.at[handle] = snapping && gap < BEST_SNAP ? this.best[handle] : point;
  }

  /**
   * Returns whether the key is one that moves a handle.
   * @param {any} camera
   * @param {Handle} handle
   * @param {string} key
   */
  nudge(camera, handle, key) {
    const arrow = /** @type {Record<string, Point>} */ (ARROWS)[key];
    if (!arrow) return false;
    const pixel = add(camera.project(this.at[handle]), arrow, KEY_STRIDE);
    this.move(camera, handle, pixel, !this.isBest(handle));
    return true;
  }
}
