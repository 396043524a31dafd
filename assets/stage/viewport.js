// A titled picture that can be panned, zoomed, turned and saved.
import { Camera, TOP } from "./camera.js";
import { button, h, iconButton, numbers } from "./dom.js";
import { focusedElement } from "./focus.js";
import { menu } from "./menu.js";
import { paint } from "./paint.js";
import { patch } from "./patch.js";
import { savePicture } from "./picture-file.js";
import { followPointers } from "./pointers.js";
import { renumbered } from "./text/typeset.js";
import { add, clip } from "./vectors.js";

export const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

export class Viewport {
  camera = new Camera();
  marks = [];
  mood = {};
  /** Pixels for each unit of the drawing. CSS raises it with --magnify, for a projector. */
  magnify = 1;

  /**
   * `hands` may claim a drag with grab(viewport, mark, pixel), and hears of tap(…) and key(…).
   * `angles` fixes the direction of view.
   */
  constructor(name, title, { hands = {}, angles = null, controls = [] } = {}) {
    Object.assign(this, { hands, angles });
    [this.svg, this.above] = [0, 1].map(() => document.createElementNS("http://www.w3.org/2000/svg", "svg"));
    this.canvas = h(".canvas", { tabindex: 0, role: "group", "aria-label": title }, this.svg, this.above);
    this.title = h("b", {}, title);
    const zoom = (factor) => () => this.move(() => this.camera.zoomBy(factor));
    const buttons = [
      iconButton("+", "Zoom in", zoom(1.3)),
      iconButton("−", "Zoom out", zoom(1 / 1.3)),
      button("Fit", () => this.move(() => this.fit(true)), { title: "Show the whole picture" }),
    ];
    const saves = [
      button("Save", () => savePicture(this.svg, name, "png"), { title: "Save this picture as a PNG image" }),
      button("Save as SVG", () => savePicture(this.svg, name, "svg"), { title: "Save this picture in vectors" }),
    ];
    this.caption = h("figcaption", {}, this.title, menu("View", [...controls, h(".group", {}, buttons), h(".group", {}, saves)]));
    this.element = h(`figure.${name}`, {}, this.caption, this.canvas);
    this.canvas.onkeydown = (event) => this.key(event);
    followPointers(this);
    // Reading the size in each drawing would make the browser lay out the page again.
    new ResizeObserver(([{ contentRect }]) => {
      const style = getComputedStyle(this.canvas);
      [this.font, this.magnify] = [style.fontFamily, Number(style.getPropertyValue("--magnify")) || 1];
      this.camera.size = [contentRect.width / this.magnify, contentRect.height / this.magnify];
      for (const svg of [this.svg, this.above]) svg.setAttribute("viewBox", `0 0 ${this.camera.size.join(" ")}`);
      this.draw();
    }).observe(this.canvas);
  }

  get turnable() {
    return !this.angles && this.picture.frame[0].length === 3;
  }

  /** `framing` is "fit" for a new subject, "follow" to keep the user's zoom, "aim" to turn if need be, or "hold". */
  setPicture(picture, framing) {
    const fresh = this.picture?.frame[0].length !== picture.frame[0].length;
    this.picture = picture;
    if (fresh || framing === "fit") this.fit(fresh);
    else if (framing !== "hold") {
      const astray = Math.abs(this.camera.angles[0] - picture.camera?.[0]) > 0.75;
      if (framing === "aim" && astray && !this.camera.turned) this.camera.aim(picture.camera);
      this.camera.frame(picture.frame);
    }
  }

  fit(straighten) {
    const { camera } = this;
    if (straighten || !camera.turned) camera.aim(this.angles ?? this.picture.camera ?? TOP);
    Object.assign(camera, { zoom: 1, pan: [0, 0], turned: camera.turned && !straighten });
    camera.frame(this.picture.frame);
  }

  sees(points) {
    return points.every((p) => clip([this.camera.project(p)], this.camera.size).length);
  }

  show(marks, mood = {}) {
    Object.assign(this, { marks, mood });
    this.draw();
  }

  /** Give a reader who cannot see the picture a sentence for it. */
  describe(words) {
    const sentence = renumbered(numbers(words, true));
    Object.assign(this.above, { role: "img", ariaLabel: sentence });
    this.canvas.setAttribute("aria-description", sentence);
  }

  /** A copy of the picture as `draw` makes it at another size. The camera is left as it is. */
  copyAt(size) {
    const own = this.camera.size;
    this.camera.size = size;
    const copy = this.svg.cloneNode();
    copy.setAttribute("viewBox", `0 0 ${size.join(" ")}`);
    copy.innerHTML = paint(this.picture, this.marks, this.camera, this.turnable, { ...this.mood, gliding: false, font: this.font }).join("");
    this.camera.size = own;
    return copy;
  }

  /** Marks above the picture. They follow the pointer at once, ahead of Python's answer. */
  float(marks) {
    this.above.innerHTML = marks.length ? paint({}, marks, this.camera, false, { font: this.font }).join("") : "";
  }

  move(change) {
    change();
    this.show(this.marks, { ...this.mood, gliding: false });
    this.moved?.();
  }

  draw() {
    const { camera, svg } = this;
    if (!this.picture || !camera.size[0]) return;
    // A handle that is moved by keys keeps the focus: find the one that is now nearest to it.
    const focused = svg.contains(focusedElement()) && focusedElement().classList[1];
    patch(svg, paint(this.picture, this.marks, camera, this.turnable, { ...this.mood, font: this.font }));
    svg.dataset.camera = JSON.stringify([camera.angles, camera.zoom, camera.pan]);
    if (focused) this.refocus(focused);
  }

  refocus(look) {
    const gap = (element) => Math.hypot(...add(this.markOf(element).at[0], this.focusAt ?? [], -1));
    const handles = [...this.svg.querySelectorAll(`.${look}[tabindex]`)];
    (handles.sort((a, b) => gap(a) - gap(b))[0] ?? this.canvas).focus({ preventScroll: true });
  }

  markOf(element) {
    return this.marks[element.closest("[data-mark]")?.dataset.mark];
  }

  /** Plain arrows step the walk, so the camera takes them with Shift. */
  key(event) {
    const [mark, arrow] = [this.markOf(event.target), ARROWS[event.key]];
    const factor = { "+": 1.3, "=": 1.3, "-": 1 / 1.3 }[event.key];
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (arrow && event.shiftKey) this.move(() => this.drag(add([0, 0], arrow, 20)));
    else if (factor) this.move(() => this.camera.zoomBy(factor));
    else if (!mark || !this.hands.key?.(this, mark, event.key)) return;
    event.preventDefault();
    event.stopPropagation();
  }

  drag(delta, panning = false) {
    if (this.turnable && !panning) {
      this.camera.turn(delta);
      // From another side the picture needs other room.
      this.camera.frame(this.picture.frame);
    } else {
      this.camera.pan = add(this.camera.pan, delta);
    }
  }
}
