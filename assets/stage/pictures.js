// The stage's pictures: the polyhedron or the unrolled walk, the lifted cone, and the top and front views.
import { FRONT, TOP } from "./camera.js";
import { button, h, iconButton, press } from "./dom.js";
import { rowNumber } from "./numbering.js";
import { LampView } from "./lamp/view.js";
import { RivalsView } from "./rivals/view.js";
import { SpiralView, standingAt } from "./spiral/view.js";
import { Viewport } from "./viewport.js";

const LAYERS = {
  active: ["Active rows", "Show the region of the active rows alone"],
  zones: ["Zones", "Show which points project to each edge and corner"],
  sphere: ["Sphere", "Show the sphere from p to the lamp, on which every trial lies"],
  pyramid: ["Pyramid", "Show the light that falls on X: the vectors with no negative score"],
  axes: ["Axes", "Show the lift's own axes at the lamp"],
  proof: ["Proof", "Drag the tip of z and a point q of X: the product of their distances from the lamp is never below 1"],
};

export class Pictures {
  layers = new Set();
  switches = {};
  /** The picture that fills the stage alone, if one does. */
  alone = null;
  /** A lesson's sum of rows, if it has one. */
  sum = null;

  constructor(stage) {
    this.stage = stage;
    const picking = { tap: (_, mark) => mark?.row != null && stage.tapRow(mark.row) };
    const hands = stage.editable ? stage.drawing : picking;
    for (const [layer, [name, title]] of Object.entries(LAYERS)) {
      this.switches[layer] = button(name, () => this.toggle(layer), { title });
    }
    const { active, zones, sphere, pyramid, axes, proof } = this.switches;
    this.space = new Viewport("polyhedron", "The polyhedron X", { hands, controls: [active, zones] });
    this.lamp = new LampView(picking.tap, [proof, axes, sphere, pyramid], () => stage.render());
    this.cone = this.lamp.viewport;
    this.cone.moved = () => stage.watch?.();
    this.spiral = new SpiralView((row) => `row ${rowNumber(row)}`, true);
    for (const view of [this.space, this.spiral.viewport, this.cone]) {
      view.filler = iconButton("⤢", "Fill the stage", () => this.fill(this.alone ? null : view));
      view.caption.append(view.filler);
    }
    this.plans = [
      new Viewport("top", "Top view", { hands, angles: TOP }),
      new Viewport("front", "Front view", { hands, angles: FRONT }),
    ];
    this.planPanel = h(".plans", {}, this.plans.map((plan) => plan.element));
    this.rivals = new RivalsView(() => stage.render());
    this.elements = [this.space.element, this.spiral.element, this.cone.element, this.planPanel, this.rivals.element];
  }

  toggle(layer) {
    if (!this.layers.delete(layer)) this.layers.add(layer);
    this.stage.render();
  }

  fill(view) {
    this.alone = view;
    this.stage.render();
  }

  get left() {
    return this.stage.scene.space ? this.space : this.spiral.viewport;
  }

  get planning() {
    return this.stage.scene.dimension === 3 && this.stage.drawing.tool === "corner";
  }

  get showsLift() {
    return !this.planning && this.alone !== this.left && !this.stage.proofOnly && !this.stage.rivals;
  }

  /** With "hold", the polyhedron keeps its frame, so that it stays under the pointer. */
  setScene(framing) {
    const { space, spiral, lift, dimension, partial, objective } = this.stage.scene;
    if (space) this.space.setPicture(space, framing);
    else this.spiral.setSpiral(spiral);
    if (this.alone !== this.cone) this.alone &&= this.left;
    if (dimension === 3) for (const plan of this.plans) plan.setPicture(space, framing);
    if (lift) this.lamp.setPicture(lift, framing === "fit" ? "fit" : partial ? "follow" : "aim");
    this.space.title.textContent = `The polyhedron X${this.stage.scene.unbounded ? ", unbounded" : ""}`;
    this.cone.title.textContent = ["The lift", objective && "stretched", dimension > 2 && "flattened"].filter(Boolean).join(", ");
    this.cone.title.title = dimension > 2
      ? "The lift has too many dimensions to draw. These three axes show the final z at its true length."
      : "The cone goes on for ever. The picture cuts it off.";
    this.switches.zones.hidden = dimension !== 2;
    this.switches.axes.hidden = this.switches.proof.hidden = dimension > 2;
    this.switches.axes.disabled = Boolean(objective);
    this.switches.axes.title = objective ? "The floor is stretched, so the coordinates of z cannot be read off it" : LAYERS.axes[1];
    this.switches.pyramid.hidden = !space;
  }

  render(mood, step) {
    const { scene, drawing, waiting, element, rivals } = this.stage;
    const editable = this.stage.editable && !this.stage.locked;
    const { planning, showsLift } = this;
    const { kind, detail: now } = scene.steps[step];
    const sum = this.stage.data.edited ? null : this.sum;
    const show = (view, marks) => {
      view.show(drawing.overlay(marks, view.camera), { ...mood, layers: this.layers, editing: editable });
      if (!drawing.dragging && !waiting) view.float([]);
    };
    for (const [layer, element] of Object.entries(this.switches)) press(element, this.layers.has(layer));
    [this.cone.element.hidden, this.planPanel.hidden] = [!showsLift, !planning];
    for (const view of [this.space, this.spiral.viewport]) view.element.hidden = view !== this.left || (showsLift && this.alone === this.cone);
    const racing = rivals && !planning && this.alone !== this.space;
    this.rivals.render(racing ? rivals : undefined, mood.pointed);
    element.classList.toggle("comparing", Boolean(racing));
    element.classList.toggle("walking", step > 0 && !drawing.dragging && !this.stage.proofOnly);
    element.classList.toggle("one-picture", this.left.element.hidden || !(showsLift || planning || racing));
    for (const view of [this.left, this.cone]) press(view.filler, this.alone === view);

    const offered = (m) => m.grab === "point" || (editable && (m.grab !== "insert" || this.stage.toolbar.open));
    const fixed = scene.space?.marks.filter((m) => !m.grab || offered(m)) ?? [];
    // A proof needs room, so it does without the planes of rows that show in another way.
    const shown = (m) => (kind === "optimal" && !m.badge) || now.space.some((s) => s.look === "side" && s.row === m.row);
    const needed = fixed.filter((m) => m.shape !== "sheet" || !shown(m));
    if (scene.space) show(this.space, drawing.tool === "polygon" ? fixed : [...needed, ...this.rivals.marks(rivals), ...((kind !== "optimal" && !drawing.dragging && rivals?.marks) || []), ...now.space, ...(sum?.marks ?? [])]);
    else this.spiral.show(standingAt(scene.steps, step, this.stage.predicting), mood);
    this.left.describe(now.described[0]);
    if (planning) for (const plan of this.plans) show(plan, fixed.filter((m) => m.shape !== "sheet"));
    // The proof's handles snap to the answer, and an empty set has no q.
    this.switches.proof.disabled = this.stage.predicting || (!scene.partial && !scene.lift?.proof);
    this.lamp.offerProof(this.layers.has("proof") && !this.stage.predicting);
    if (showsLift && now.beam) {
      const earlier = mood.gliding ? scene.steps[step - 1]?.detail?.beam : undefined;
      this.lamp.show({ marks: now.lift, beam: now.beam, ...sum?.lift, earlier, kind, mood: { ...mood, layers: this.layers } });
      this.cone.describe(this.lamp.handles?.reading ?? sum?.words?.replaceAll("__", "") ?? now.described[1]);
    }
  }
}
