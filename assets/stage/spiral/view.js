// @ts-check
// The walk, unrolled. Python has laid its triangles flat about p: see polyproj/views/spiral.py.
import { button, press } from "../dom.js";
import { add, mix, norm, sub, unit } from "../vectors.js";
import { Viewport } from "../viewport.js";

const UNROLLED = "The walk, unrolled";
const HUB = [0, 0];
/** A view that follows a move is so many of its lengths across. */
const FOLLOWED_WIDTH = 5;
/** Of a walk that is thinned out, so many moves on each side of x are all drawn. */
const NEAR_MOVES = 100;

/**
 * Where a walk stands. `done` moves have been made, and those from `first` on are lit. The move
 * `lined` has the lines of its rows. With `hidesRest`, nothing is shown of the moves to come.
 * @typedef {{done: number, first: number, lined: number, hidesRest?: boolean}} Standing
 */

export class SpiralView {
  viewport = new Viewport("unrolled", UNROLLED);
  element = this.viewport.element;
  isFollowing = false;
  follow = button("Follow", () => this.toggleFollow(), { title: "Zoom in on the current move" });
  /** @type {Spiral} */
  spiral = { moves: [], radius: null };
  /** @type {Point[]} p, and the end of each move. */
  corners = [HUB];
  /** @type {[Standing, object]} */
  shown = [{ done: 0, first: 0, lined: -1 }, {}];

  /**
   * @param {(row: number) => string} nameOf
   * @param {boolean} hasColours Whether each row has a colour of its own, as on the stage.
   */
  constructor(nameOf, hasColours = false) {
    this.nameOf = nameOf;
    this.hasColours = hasColours;
    this.element.ariaLabel = UNROLLED;
    this.viewport.title.title =
      "Each move makes a triangle with p. They lie side by side here, with their true lengths.";
    this.viewport.title.after(this.follow);
    press(this.follow, false);
  }

  /** @param {Spiral} spiral */
  setSpiral(spiral) {
    this.spiral = spiral;
    this.corners = [HUB, ...spiral.moves.map(({ to }) => to)];
    this.viewport.setPicture({ frame: this.wholeFrame() }, "fit");
  }

  toggleFollow() {
    this.isFollowing = !this.isFollowing;
    press(this.follow, this.isFollowing);
    this.setSpiral(this.spiral);
    this.show(...this.shown);
  }

  /** A walk that goes far round p gets its whole circle, and a short one only its own room. */
  wholeFrame() {
    const reach = this.corners.reduce((most, at) => Math.max(most, norm(at)), 0) || 1;
    const goesRound = this.corners.some(([, y]) => y < 0);
    const around = (/** @type {Point} */ at, /** @type {number} */ half) =>
      [-half, half].map((side) => add(at, [side, side]));
    if (goesRound) return around(HUB, reach);
    const lowest = this.corners.reduce((least, [x]) => Math.min(least, x), 0);
    const highest = this.corners.reduce((most, [, y]) => Math.max(most, y), 0);
    return [...around([lowest, 0], reach / 10), ...around([reach, highest], reach / 10)];
  }

  /**
   * About the last move up to `lined` that has a length.
   * @param {number} lined
   */
  closeFrame(lined) {
    const move = this.spiral.moves.findLastIndex(({ normal }, k) => k <= lined && normal);
    if (move < 0) return this.wholeFrame();
    const [from, to] = this.corners.slice(move, move + 2);
    const half = (FOLLOWED_WIDTH * norm(sub(to, from))) / 2;
    return [-half, half].map((side) => add(mix(from, to, 0.5), [side, side]));
  }

  /**
   * @param {Standing} standing
   * @param {object} mood
   */
  show(standing, mood = {}) {
    this.shown = [standing, mood];
    if (this.isFollowing) {
      const frame = this.closeFrame(Math.max(standing.lined, standing.done - 1));
      this.viewport.setPicture({ frame }, "follow");
    }
    const marks = [...this.walkMarks(standing), ...this.rowMarks(standing)];
    this.viewport.show(marks, mood);
  }

  /**
   * Those that have been made, and those to come.
   * @param {number} done
   */
  drawnMoves(done) {
    const { moves, outline } = this.spiral;
    if (!outline) return [moves.slice(0, done), moves.slice(done)];
    const [from, to] = [Math.max(0, done - NEAR_MOVES), done + NEAR_MOVES];
    return [
      [...outline.filter((k) => k < from).map((k) => moves[k]), ...moves.slice(from, done)],
      [...moves.slice(done, to), ...outline.filter((k) => k >= to).map((k) => moves[k])],
    ];
  }

  /**
   * @param {Standing} standing
   * @returns {Mark[]}
   */
  walkMarks({ done, first, hidesRest }) {
    const { corners } = this;
    const { moves, radius, outline } = this.spiral;
    const [past, coming] = this.drawnMoves(done);
    const [made, end] = [[HUB, ...past.map(({ to }) => to)], corners[moves.length]];
    const drops = (/** @type {Spiral["moves"]} */ some) =>
      some.filter((move) => "leaves" in move).map(({ to }) => to);
    // The finish may have moved x on, and then the spiral does not end at x*.
    const arrives = Boolean(radius) && Math.abs(norm(end) / Number(radius) - 1) < 1e-6;
    const isThere = arrives && done === moves.length && !hidesRest;
    /** @type {Mark[]} */
    const marks = [
      ...moves.slice(first, done).map(({ to }, k) => ({
        shape: "polygon",
        at: [HUB, corners[first + k], to],
        look: first + k === done - 1 ? "move" : "move earlier",
      })),
      { shape: "spokes", at: outline ? [HUB] : made, look: "" },
      { shape: "strand", at: made, look: "made", name: "walk" },
      { shape: "crosses", at: drops(past), look: "made" },
      { shape: "dot", at: [HUB], look: "foot", label: "p", name: "p" },
    ];
    if (done) {
      const [look, label] = isThere ? ["answer", "x*"] : ["current", "x"];
      marks.push({ shape: "dot", at: [corners[done]], look, label, name: "x" });
    }
    if (hidesRest) return marks;
    marks.unshift(
      {
        shape: "strand",
        at: [corners[done], ...coming.map(({ to }) => to)],
        look: "coming",
        name: "walk",
      },
      { shape: "crosses", at: drops(coming), look: "coming" },
    );
    if (radius) marks.push({ shape: "ring", at: [HUB, [radius, 0]], look: "goal" });
    if (arrives && !isThere) marks.push({ shape: "diamond", at: [end], look: "", label: "x*" });
    return marks;
  }

  /**
   * In the plane of one move, all the active rows are one line, and the row that enters is another.
   * @param {Standing} standing
   * @returns {Mark[]}
   */
  rowMarks({ done, first, lined }) {
    const { moves } = this.spiral;
    /** @type {Mark[]} */
    const marks = [];
    const gone = moves.slice(first, done).filter((move) => "leaves" in move);
    if (gone.length) {
      const { to, leaves = 0 } = gone[gone.length - 1];
      const label = gone.length > 1 ? `${gone.length} rows leave` : `${this.nameOf(leaves)} leaves`;
      marks.push({ shape: "tag", at: [to], look: "leaving", label });
    }
    if (!moves[lined]) return marks;
    const { to, enters, held, normal, beyond = 0 } = moves[lined];
    const from = this.corners[lined];
    const row = this.hasColours ? enters : undefined;
    const entering = { look: "entering", row, label: `${this.nameOf(enters)} enters` };
    if (!normal) return [...marks, { shape: "tag", at: [to], ...entering }];
    if (held) {
      const [x, y] = unit(sub(to, from));
      const label = held > 1 ? `all ${held.toLocaleString("en")} active rows` : "the active row";
      marks.push({ shape: "stub", at: [from, to], normal: [y, -x], look: "holding", label });
    }
    return [...marks, { shape: "stub", at: [add(to, normal, -beyond)], normal, ...entering }];
  }
}

/**
 * Where the stage's walk stands at one of its steps. An entry or an unsuitable trial looks ahead.
 * @param {{kind: string, unsuitable: boolean}[]} steps
 * @param {number} step
 * @param {boolean} isPredicting
 * @returns {Standing}
 */
export function standingAt(steps, step, isPredicting) {
  const isMove = (/** @type {(typeof steps)[0]} */ { kind, unsuitable }) =>
    kind === "drop" || (kind === "trial" && !unsuitable);
  const done = steps.slice(0, step + 1).filter(isMove).length;
  const { kind, unsuitable } = steps[step];
  const hidesRest = isPredicting && kind !== "optimal";
  if (isMove(steps[step])) return { done, first: done - 1, lined: done - 1, hidesRest };
  const looksAhead = (kind === "enter" || unsuitable) && !isPredicting;
  return { done, first: done, lined: looksAhead ? done : -1, hidesRest };
}
