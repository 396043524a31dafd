// The drawing tools, the line of advice beside them, and the buttons for a selection.
import { badge, button, h, iconButton, press } from "./dom.js";
import { focusedElement } from "./focus.js";
import { copyLink, reachOf } from "./hosts/link.js";

// For each number of variables: the tools, with their names and advice.
const TOOLS = {
  1: {},
  2: {
    move: ["Move", "Drag p, a corner or an edge. Click a corner or an edge for more."],
    polygon: ["Polygon", "Click the corners of a new polygon. Click the first one again to finish."],
    corner: ["Corner", "Click to add a corner."],
    line: ["Half-plane", "Drag, or click twice, to draw the line of a new half-plane."],
  },
  3: {
    move: ["Select", "Drag to turn. Click a face to push it, or a corner to slice it off."],
    corner: ["Points", "Click in the top or front view to place a point. Drag the points and p there."],
  },
};

export class Toolbar {
  /** Whether the drawing tools are out. */
  open = false;

  constructor(stage, drawing) {
    Object.assign(this, { stage, drawing });
    this.tools = h(".group", { role: "group", "aria-label": "Drawing tools" });
    this.snap = button("Snap", () => {
      drawing.snapping = !drawing.snapping;
      stage.render();
    }, { title: "Keep points on the grid" });
    this.undo = iconButton("↶", "Undo", () => drawing.travel("undo"));
    this.redo = iconButton("↷", "Redo", () => drawing.travel("redo"));
    const clear = button("Clear", () => {
      if (drawing.tool === "move" && stage.scene.dimension === 2) drawing.tool = "polygon";
      drawing.restart("clear");
    }, { title: "Remove every row" });
    this.advice = h("p.advice", { "aria-live": "polite" });
    this.actions = h(".actions", { role: "group", "aria-label": "Edit the selection" });
    this.history = h(".group", {}, this.undo, this.redo);
    this.edit = button("Draw", () => {
      this.open = !this.open;
      drawing.choose("move");
    }, { title: "Tools that change the polyhedron" });
    this.kit = h(".kit", {}, this.tools, this.snap, clear);
    const share = button("Share", () => this.share(), { title: "Copy a link to this problem and step" });
    this.welcome = h("span.welcome", {}, stage.host.linkTo?.("learn", "New here? Take the lessons ›"));
    this.element = h(".toolbar", {}, this.edit, this.kit, this.history,
      h(".context", {}, this.actions, this.welcome, this.advice), stage.host.address && share);
  }

  async share() {
    const address = this.stage.host.address();
    this.welcome.hidden = true;
    const { link, offers } = this.stage.data;
    if (link.length > offers.most.link) {
      const save = button("Save it as a file", () => this.stage.send({ name: "save", values: { name: "problem.json" } }));
      return this.advice.replaceChildren(save, " This problem is too long for a link.");
    }
    if (await copyLink(address, this.element)) this.advice.textContent = `Copied: a link to this ${this.stage.data.lesson ? "page of the lesson" : "problem, rule and step"}. ${reachOf(address)}`;
  }

  act(name, values) {
    this.drawing.edit(name, values);
    this.drawing.select(name.match(/push|flip/) && this.drawing.selection);
  }

  deleteSelection() {
    const { row, corner } = this.drawing.selection ?? {};
    if (corner) this.act("delete_corner", { at: corner });
    else if (row != null) this.act("delete_row", { row });
  }

  render({ scene, canUndo, canRedo, caption, remark, error, predicting }) {
    const { drawing } = this;
    const tools = TOOLS[scene.space ? scene.dimension : 1];
    if (tools !== this.shownTools) {
      const toolButton = ([tool, [name]]) => button(name, () => drawing.choose(tool), { value: tool });
      this.tools.replaceChildren(...Object.entries(tools).map(toolButton));
      this.shownTools = tools;
    }
    for (const element of this.tools.children) press(element, element.value === drawing.tool);
    press(this.snap, drawing.snapping);
    [this.undo.disabled, this.redo.disabled] = [!canUndo && !drawing.draft.length, !canRedo && !drawing.undone.length];
    this.edit.hidden = !scene.space || this.stage.locked;
    this.kit.hidden = !this.open || this.edit.hidden;
    this.history.hidden = this.stage.locked || (!this.open && !canUndo && !canRedo);
    press(this.edit, this.open);
    const isBusy = this.open || canUndo || error || drawing.selection || this.stage.predicting;
    this.welcome.hidden = Boolean(isBusy || this.stage.step || this.stage.data.lesson);
    // An example's caption would give the answer away, where an exercise's sets the task.
    const told = this.stage.predicting && !predicting ? "" : caption;
    const about = scene.rows.length ? told : "With no rows, X is everything. Draw some, or type them.";
    const usual = (drawing.tool === "move" && about) || tools[drawing.tool]?.[1] || (scene.space ? "Drag p or an end of X." : "Past three variables, X has no picture.");
    const advice = error || remark || (drawing.selection || (this.stage.data.lesson && this.kit.hidden) ? "" : usual);
    if (this.advice.textContent !== advice) this.advice.textContent = this.advice.title = advice;
    this.advice.dataset.tone = error ? "error" : remark ? "remark" : "";

    if (drawing.selection === this.shownSelection) return;
    this.shownSelection = drawing.selection;
    const hadFocus = this.actions.contains(focusedElement());
    this.actions.replaceChildren(...this.selectionButtons(drawing.selection));
    if (hadFocus) this.stage.space.canvas.focus();
    else if (focusedElement().matches(":focus-visible:not(.canvas)")) {
      this.actions.querySelector("button")?.focus();
    }
  }

  selectionButtons(selection) {
    if (!selection) return [];
    const { row, corner } = selection;
    const remove = button("Delete", () => this.deleteSelection());
    if (corner) {
      return ["Corner", button("Slice off", () => this.act("slice_corner", { at: corner })), remove];
    }
    const push = (sign) => () => {
      const { grid } = this.stage.space.camera;
      this.act("push_row", { row, by: 0.51 * sign * grid, grid });
    };
    const flip = button("Flip", () => this.act("flip_row", { row }));
    const pushes = this.stage.scene.space ? [button("Push in", push(-1)), button("Push out", push(1))] : [];
    return ["Row", badge(row), ...pushes, flip, remove];
  }
}
