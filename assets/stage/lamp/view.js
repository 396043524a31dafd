// @ts-check
// The picture of the lift: the lamp's height, the orientation, and what moves.
import { TOP } from "../camera.js";
import { button, h, press } from "../dom.js";
import { eased, Motion, prefersStill } from "../motion.js";
import { brief } from "../text/lettering.js";
import { typeset } from "../text/typeset.js";
import { clamp, mix } from "../vectors.js";
import { Viewport } from "../viewport.js";
import { axisMarks } from "./axes.js";
import { beamMarks, between } from "./beam.js";
import { acts } from "./construction.js";
import { oriented, placed, raised } from "./pose.js";
import { ProofHandles } from "./proof.js";
import { proofMarks } from "./proof-marks.js";
import { facets } from "./solid.js";
import { stretchingActs } from "./stretching.js";

/** The lamp's least and greatest height, as multiples of the one that suits the figure. */
const LAMP_RANGE = [0.1, 3];
const SNAP_PIXELS = 9;
/** Milliseconds: an act of the construction, the part of it that moves, and the slides of z. */
const [ACT, ACT_MOVES, SLIDE, DROP_SLIDE] = [2600, 1400, 500, 1200];

/**
 * @typedef {object} Shown
 * @property {Mark[]} marks The step's own.
 * @property {Beam} beam
 * @property {Beam} [earlier] The beam to slide in from.
 * @property {string} kind
 * @property {{layers: Set<string>}} mood As `paint` takes it.
 */

export class LampView {
  /** @type {number | null} The height that the user chose. */
  chosen = null;
  /** The height that suited the figure. It stays through edits for as long as it will do. */
  suited = 1;
  flipped = false;
  motion = new Motion();
  said = "";
  /** @type {[number, number] | null} The camera's, while the construction has borrowed it. */
  angles = null;
  /** @type {LampPicture} */
  picture = { marks: [], frame: [], height: 1, first: null };
  /** @type {Mark[]} The picture's marks in the present pose. */
  fixed = [];
  drawn = this.fixed;
  /** @type {Shown | null} */
  shown = null;
  /** Whether the proof is asked for. Its lengths need the lamp at height 1. */
  wantsProof = false;
  /** @type {ProofHandles | null} */
  handles = null;

  /**
   * @param {(viewport: Viewport, mark?: Mark) => void} tap
   * @param {HTMLElement[]} controls
   * @param {() => void} changed Called when the user has moved the lamp or a handle.
   */
  constructor(tap, controls, changed) {
    this.changed = changed;
    const title = "The origin below the cone, and X as the slice of the polar cone";
    this.flip = button("Paper's orientation", () => this.turnOver(), { title });
    this.build = button("▶\uFE0E Build it", () => this.construct(), {
      title: "Play the construction",
    });
    this.stretch = button("▶\uFE0E Stretch it", () => this.showStretching(), {
      title: "Play how the floor is stretched, so that the level sets of f are round",
    });
    this.level = button("", () => this.hang(this.height === 1 ? null : 1, true));
    this.note = h("span.note", { "aria-live": "polite" });
    /** @type {any} The viewport is not typed. */
    const options = {
      hands: { tap, grab: this.grab.bind(this), key: this.key.bind(this) },
      controls: [...controls, this.flip],
    };
    this.viewport = new Viewport("cone", "The lift", options);
    this.viewport.element.append(h("footer", {}, this.note, this.level, this.stretch, this.build));
  }

  get proof() {
    return this.wantsProof ? this.picture.proof : undefined;
  }

  get height() {
    return this.proof ? 1 : (this.chosen ?? this.suited);
  }

  /** @returns {Pose} */
  get pose() {
    return { ratio: this.height / this.picture.height, flipped: this.flipped && !this.proof };
  }

  get lamp() {
    return placed(this.picture.frame[0], 0, this.pose.ratio);
  }

  /** @param {Mark[]} marks */
  posed(marks) {
    const { pose } = this;
    return marks
      .filter((mark) => mark.when !== "flipped" || pose.flipped)
      .map((mark) => raised(mark, pose.ratio))
      .flatMap((mark) => (mark.shape === "cone" ? facets(mark, pose) : [mark]))
      .map((mark) => oriented(mark, pose));
  }

  /**
   * @param {LampPicture} picture
   * @param {"fit" | "aim" | "follow" | "hold"} framing
   */
  setPicture(picture, framing) {
    if (this.angles) this.rest();
    const drift = this.suited / picture.height;
    if (framing === "fit" || drift < 0.35 || drift > 2) this.suited = picture.height;
    this.picture = picture;
    const hasAxes = !picture.unstretch && (picture.frame[0].length === 2 || picture.axes?.length);
    const axes = hasAxes ? axisMarks(this.lamp, this.pose.flipped) : [];
    this.fixed = [...this.posed(picture.marks), ...axes];
    const cone = this.fixed.filter((mark) => mark.follows === "edge" && mark.shape !== "polygon");
    const framed = this.height === 1 ? [...cone, ...axes] : cone;
    const frame = [...picture.frame, this.lamp, ...framed.flatMap((mark) => mark.at)];
    this.viewport.setPicture({ ...picture, frame }, framing);
  }

  /** @param {Shown} shown */
  show(shown) {
    const { viewport, motion } = this;
    // Pointing at something leaves a slide or the construction running.
    const same = shown.marks === this.shown?.marks && this.fixed === this.drawn;
    [this.shown, this.drawn] = [{ ...shown, earlier: undefined }, this.fixed];
    if (same && this.angles) return;
    if (!same && motion.request) this.rest();
    const { marks, beam, earlier, kind, mood } = shown;
    if (!same) this.handles = this.proof ? new ProofHandles(this.proof, this.lamp, beam) : null;
    this.describe(kind === "start");
    if (this.handles) {
      viewport.show(
        [...this.fixed, ...proofMarks(this.handles, mood.layers.has("coordinates"))],
        mood,
      );
      return;
    }
    const star = kind === "optimal" || kind === "empty";
    const all = [...this.fixed, ...this.posed(marks), ...beamMarks(beam, this.pose, star)];
    viewport.show(all, { ...mood, lampHeight: this.height });
    if (!earlier || earlier.depth === beam.depth || prefersStill()) return;

    const duration = kind === "drop" ? DROP_SLIDE : SLIDE;
    viewport.canvas.classList.add("sliding");
    const slide = (/** @type {number} */ time) =>
      viewport.float(beamMarks(between(earlier, beam, eased(time / duration)), this.pose, star));
    motion.run(duration, slide, () => this.rest());
  }

  /** End a slide or the construction. */
  rest() {
    const { viewport } = this;
    this.motion.stop();
    viewport.canvas.classList.remove("sliding");
    viewport.float([]);
    if (this.angles) {
      viewport.camera.aim(this.angles);
      viewport.camera.zoom = 1;
    }
    this.angles = null;
    this.note.classList.remove("telling");
  }

  redraw() {
    if (this.shown) this.show(this.shown);
  }

  /** The height means nothing to a user who has not moved the lamp. */
  get caption() {
    if (this.chosen === null) {
      if (this.flipped) return "The lamp is the origin, and the cone's tip is e.";
      return this.shown?.beam.depth === 0
        ? "The lamp is inside the cone, so z has no shadow."
        : "x is the shadow that the tip of z casts.";
    }
    const height = `${this.flipped ? "The lamp is 0, e" : "Lamp"} at height ${brief(this.height)}`;
    return this.height === 1
      ? `${height}, as in the paper.`
      : `${height}: x stays put. The formulas use height 1.`;
  }

  /** @param {boolean} atStart */
  describe(atStart) {
    const paper = this.height === 1;
    this.say(this.handles?.reading ?? this.caption);
    this.note.classList.toggle("reading", Boolean(this.handles));
    this.level.textContent = paper ? "Best height" : "Set to 1";
    this.level.hidden =
      Boolean(this.handles) || this.chosen === null || (paper && this.suited === 1);
    this.flip.disabled = Boolean(this.handles);
    this.build.hidden = !atStart || this.flipped || Boolean(this.handles);
    this.stretch.hidden = this.picture.unstretch?.length !== 2 || Boolean(this.handles);
    press(this.flip, this.flipped);
  }

  /** @param {string} words */
  say(words) {
    if (words !== this.said) this.note.replaceChildren(...typeset(words));
    this.said = words;
  }

  /**
   * @param {number | null} height
   * @param {boolean} reframe
   */
  hang(height, reframe) {
    this.chosen = height;
    this.setPicture(this.picture, reframe ? "follow" : "hold");
    this.changed();
  }

  /** @param {boolean} wanted */
  offerProof(wanted) {
    if (wanted === this.wantsProof) return;
    this.wantsProof = wanted;
    if (this.picture.frame.length) this.setPicture(this.picture, "follow");
  }

  turnOver() {
    this.flipped = !this.flipped;
    this.hang(this.chosen, true);
  }

  /**
   * The height for a multiple of the picture's: two digits, or 1 if that is a few pixels away.
   * @param {number} ratio
   * @param {number} slack The multiple that counts as a few pixels.
   */
  heightAt(ratio, slack) {
    const { height } = this.picture;
    const wanted = clamp(ratio, LAMP_RANGE[0], LAMP_RANGE[1]);
    return Math.abs(wanted - 1 / height) < slack ? 1 : Number((wanted * height).toPrecision(2));
  }

  /** @type {(viewport: Viewport, mark: Mark | undefined, start: Point) => object | null} */
  grab({ camera }, mark, start) {
    const [handle, { handles }] = [mark?.grab, this];
    if (handles && (handle === "tip" || handle === "q")) {
      const move = (/** @type {Point} */ pixel) => {
        handles.move(camera, handle, pixel);
        this.changed();
      };
      return { move, drop: () => {} };
    }
    if (handles || handle !== "lamp") return null;
    const { ratio } = this.pose;
    const pixels = camera.scale * Math.max(Math.abs(camera.flat(placed(this.lamp, 0, 1))[1]), 0.3);
    return {
      move: (/** @type {Point} */ [, y]) =>
        this.hang(this.heightAt(ratio + (start[1] - y) / pixels, SNAP_PIXELS / pixels), false),
      drop: () => this.hang(this.chosen, !this.viewport.sees(this.viewport.picture.frame)),
    };
  }

  /** @type {(viewport: Viewport, mark: Mark, key: string) => boolean} */
  key({ camera }, mark, key) {
    if (mark.grab === "tip" || mark.grab === "q") {
      if (!this.handles?.nudge(camera, mark.grab, key)) return false;
      this.changed();
      return true;
    }
    const sign = { ArrowUp: 1, ArrowDown: -1 }[key];
    if (mark.grab !== "lamp" || !sign) return false;
    const ratio = this.pose.ratio * 1.2 ** sign;
    this.hang(this.heightAt(ratio, 0.1 * ratio), true);
    return true;
  }

  construct() {
    const { first } = this.picture;
    this.play(acts(this.fixed, this.lamp, first), first === null ? {} : { [first]: "enters" });
  }

  showStretching() {
    this.play(stretchingActs(this.fixed, this.picture.unstretch ?? []), {});
  }

  /**
   * Another step or an edit ends a film.
   * @param {import("./construction.js").Act[]} film
   * @param {Record<number, string>} states Those of the rows, once the floor lies still.
   */
  play(film, states) {
    this.rest();
    const { viewport } = this;
    const [yaw, pitch] = viewport.camera.angles ?? TOP;
    this.angles = [yaw, pitch];
    const frame = (/** @type {number} */ time) => {
      const act = film[Math.floor(time / ACT)];
      const share = prefersStill()
        ? 1
        : eased(Math.max(0, (time % ACT) - (act.tips ? 700 : 0)) / ACT_MOVES);
      const tipped = act.tips ? share : Number(!act.flat);
      viewport.camera.aim(mix(TOP, this.angles, tipped));
      viewport.camera.zoom = 0.6 + 0.4 * tipped;
      viewport.show(act.marks(share), act.tips ? {} : { states });
      this.say(act.words);
    };
    this.level.hidden = this.stretch.hidden = this.build.hidden = true;
    this.note.classList.add("telling");
    this.motion.run(ACT * film.length, frame, () => {
      this.rest();
      this.redraw();
    });
  }
}
