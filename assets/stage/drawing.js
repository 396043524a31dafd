// Turns gestures on the polyhedron into named edits, which Python applies to the rows.
import { add, dot, mean, norm, sub, unit } from "./vectors.js";
import { ARROWS } from "./viewport.js";

const handle = (at, look, more) => ({ shape: "handle", at: [at], look, ...more });

export class Drawing {
  tool = "move";
  snapping = true;
  /** The clicks of an outline or a line that is not finished. */
  draft = [];
  /** The clicks of an outline that Undo has taken back. */
  undone = [];
  dragging = false;
  /** {row} or {corner}. */
  selection = null;

  constructor(stage) {
    this.stage = stage;
  }

  choose(tool) {
    Object.assign(this, { tool, draft: [], undone: [], selection: null, outlining: Math.random() });
    this.stage.render();
  }

  /** An outline shows from its third corner on. A point or a segment waits until it is finished. */
  finish() {
    if (this.tool === "polygon" && [1, 2].includes(this.draft.length)) this.sendOutline();
    this.choose("move");
  }

  /** Undo or redo: a corner while an outline is being drawn, and otherwise an edit. */
  travel(name) {
    const [from, to] = name === "undo" ? [this.draft, this.undone] : [this.undone, this.draft];
    if (this.tool === "polygon" && from.length) {
      to.push(from.pop());
      if (this.draft.length > 2) this.sendOutline();
      else if (name === "undo" && this.draft.length === 2) this.edit(name);
      this.stage.render();
    } else {
      this.restart(name);
    }
  }

  /** An edit of the whole problem, which ends whatever was being drawn. */
  restart(name) {
    this.edit(name);
    this.choose(this.tool);
  }

  select(selection) {
    this.selection = selection;
    this.stage.render();
  }

  edit(name, values = {}, gesture = null) {
    const pad = this.stage.scene.dimension;
    for (const key of ["at", "to"]) if (values[key]) values[key] = values[key].slice(0, pad);
    this.stage.send({ name, values, gesture });
  }

  sendOutline() {
    this.stage.go(0);
    this.edit("outline", { points: [...this.draft] }, this.outlining);
  }

  step(camera) {
    return this.snapping ? camera.grid : camera.grid / 100;
  }

  /** The grid point under a pixel. A coordinate that the view cannot show is that of `through`. */
  pointAt({ camera }, pixel, through = camera.centre) {
    return camera.unproject(pixel, through).map((value, i) => {
      const hidden = Math.abs(camera.towards[i]) === 1;
      return hidden ? value : this.snapped(value, camera);
    });
  }

  snapped(value, camera) {
    return Number((Math.round(value / this.step(camera)) * this.step(camera)).toPrecision(12));
  }

  /** Where a new point goes. In a top or front view, its depth is the middle of the corners. */
  newPoint(viewport, pixel) {
    const corners = viewport.marks.filter((mark) => mark.grab === "corner").map((m) => m.at[0]);
    const middle = corners.length ? mean(corners) : viewport.camera.centre;
    return this.pointAt(viewport, pixel, middle.map((v) => this.snapped(v, viewport.camera)));
  }

  grab(viewport, mark, pixel) {
    if (this.stage.locked) return null;
    const gesture = Math.random();
    const follow = (look, through, edit) =>
      this.hold((at) => this.pointAt(viewport, at, through), (to) => {
        viewport.float([handle(to, look)]);
        edit(to);
      });
    const at = mark?.at[0];
    if (this.tool === "line") return this.drawLine(viewport, pixel, gesture);
    if (mark?.grab === "point") {
      return follow("point", at, (to) => this.edit("move_point", { to }, gesture));
    }
    if (this.tool === "polygon") return null;
    if (mark?.grab === "insert") {
      return follow("corner", at, (to) => this.edit("add_corner", { to }, gesture));
    }
    if (mark?.grab === "corner" && !viewport.turnable) {
      this.selection = null;
      return follow("corner", at, (to) => this.edit("move_corner", { at, to }, gesture));
    }
    const pushable = this.stage.scene.dimension < 3 || mark?.row === this.selection?.row;
    return mark?.normal && pushable ? this.push(viewport, mark, pixel, gesture) : null;
  }

  /** A drag that calls `change` whenever `read` gives a new value for the pointer. */
  hold(read, change) {
    let last = null;
    this.dragging = true;
    return {
      move: (pixel) => {
        const value = read(pixel);
        if (`${value}` !== `${last}`) change((last = value));
      },
      drop: () => {
        Object.assign(this, { dragging: false, draft: this.tool === "line" ? [] : this.draft });
        this.stage.render();
      },
    };
  }

  drawLine(viewport, pixel, gesture) {
    const at = this.pointAt(viewport, pixel);
    return this.hold((to) => this.pointAt(viewport, to), (to) => {
      viewport.float([{ shape: "path", at: [at, to], look: "draft" }]);
      this.edit("add_line", { at, to }, gesture);
    });
  }

  push({ camera }, { row, normal }, start, gesture) {
    // A face that looks straight at the viewer has no direction on screen, so up means out.
    const flat = camera.flat(normal);
    const out = norm(flat) > 0.2 ? flat : [0, -1];
    const read = (pixel) => dot(sub(pixel, start), out) / dot(out, out) / camera.scale;
    const grid = this.step(camera);
    return this.hold(read, (by) => this.edit("push_row", { row, by, grid }, gesture));
  }

  tap(viewport, mark, pixel) {
    const at = this.pointAt(viewport, pixel);
    const near = (point) => point && norm(sub(viewport.camera.project(point), pixel)) < 10;
    if (this.tool === "polygon") {
      const again = [this.draft[0], this.draft.at(-1)].some((p) => near(p) || `${p}` === `${at}`);
      if (again) return this.finish();
      this.undone = [];
      if (this.draft.push(at) > 2) this.sendOutline();
    } else if (this.tool === "line") {
      if (this.draft.push(at) === 2) this.edit("add_line", { at: this.draft[0], to: this.draft.splice(0)[1] });
    } else if (mark?.grab === "corner") {
      this.selection = { corner: mark.at[0] };
    } else if (this.tool === "corner" && !viewport.turnable && mark?.grab !== "point") {
      this.edit("add_corner", { to: this.newPoint(viewport, pixel) });
    } else if (mark?.row != null) {
      return this.stage.tapRow(mark.row);
    } else {
      this.selection = null;
    }
    this.stage.render();
  }

  /** A focused handle moves with the arrow keys, and Enter selects a corner. */
  key(viewport, { grab, at: [shown] }, key) {
    const { camera } = viewport;
    // While Python has yet to answer, the handle is still drawn at its old place.
    const at = (this.stage.waiting && viewport.focusAt) || shown;
    viewport.focusAt = at;
    if (ARROWS[key]) {
      const stride = camera.scale * (this.snapping ? camera.grid : camera.grid / 10);
      const to = this.pointAt(viewport, add(camera.project(at), ARROWS[key], stride), at);
      viewport.focusAt = to;
      if (grab === "point") this.edit("move_point", { to });
      else this.edit("move_corner", { at, to });
    } else if (grab === "corner" && key === "Enter") {
      this.select({ corner: at });
    } else if (grab === "corner" && ["Delete", "Backspace"].includes(key)) {
      this.edit("delete_corner", { at });
    } else {
      return false;
    }
    return true;
  }

  /** The given marks, with those of the gesture in hand. */
  overlay(marks, camera) {
    const { draft, selection } = this;
    const all = marks.filter((m) => this.tool !== "polygon" || draft.length > 2 || m.grab === "point");
    if (draft.length) all.push({ shape: "path", at: draft, look: "draft" });
    all.push(...draft.map((at) => handle(at, "corner chosen")));
    if (selection?.corner) all.push(handle(selection.corner, "corner chosen", { grab: "corner" }));
    const face = marks.find((m) => ["face", "sheet"].includes(m.shape) && m.row === selection?.row);
    if (face) {
      const { row, normal } = face;
      const ends = [mean(face.at), add(mean(face.at), unit(normal), 60 / camera.scale)];
      all.push({ shape: "arrow", at: ends, look: "push", row, normal });
      all.push(handle(ends[1], "push", { row, normal, label: "drag to push" }));
    }
    return all;
  }
}
