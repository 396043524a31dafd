// The stage's pictures: the polyhedron, the lifted cone, and the top and front views.
import { FRONT, TOP } from "./camera.js";
import { button, h, press } from "./dom.js";
import { Viewport } from "./viewport.js";

const LAYERS = {
  active: ["Active rows", "Show the region of the active rows alone"],
  zones: ["Zones", "Show which points project to each edge and corner"],
  polar: ["Polar cone", "Show the polar cone, whose slice at height −1 is X"],
};

export class Pictures {
  layers = new Set();
  switches = {};

  constructor(stage) {
    this.stage = stage;
    const picking = { tap: (_, mark) => mark?.row != null && stage.tapRow(mark.row) };
    const hands = stage.editable ? stage.drawing : picking;
    for (const [layer, [name, title]] of Object.entries(LAYERS)) {
      this.switches[layer] = button(name, () => this.toggle(layer), { title });
    }
    const { active, zones, polar } = this.switches;
    this.space = new Viewport("polyhedron", "The polyhedron X", { hands, controls: [active, zones] });
    this.cone = new Viewport("cone", "The lifted cone", { hands: picking, controls: [polar] });
    this.plans = [
      new Viewport("top", "Top view", { hands, angles: TOP }),
      new Viewport("front", "Front view", { hands, angles: FRONT }),
    ];
    this.planPanel = h(".plans", {}, this.plans.map((plan) => plan.element));
    this.elements = [this.space.element, this.cone.element, this.planPanel];
  }

  toggle(layer) {
    if (!this.layers.delete(layer)) this.layers.add(layer);
    if (layer === "polar") this.frameCone("fit");
    this.stage.render();
  }

  frameCone(framing) {
    const { cone } = this.stage.scene;
    const frame = this.layers.has("polar") ? cone.frames.polar : cone.frame;
    this.cone.setPicture({ ...cone, frame }, framing);
  }

  /** With "hold", the polyhedron keeps its frame, so that it stays under the pointer. */
  setScene(framing) {
    const { space, dimension } = this.stage.scene;
    this.space.setPicture(space, framing);
    if (dimension === 3) for (const plan of this.plans) plan.setPicture(space, framing);
    this.frameCone(framing === "fit" ? "fit" : "follow");
    this.cone.title.textContent = dimension === 3 ? "A shadow of the lifted cone" : "The lifted cone";
    this.cone.title.title = dimension === 3
      ? "The lift has four dimensions. These three axes show the final z at its true length."
      : "The cone goes on for ever. Its generators are all drawn at one length.";
    this.switches.zones.hidden = dimension !== 2;
  }

  render(mood) {
    const { scene, step, drawing, editable, waiting } = this.stage;
    const now = scene.steps[step];
    const planning = scene.dimension === 3 && drawing.tool === "corner";
    const show = (view, marks) => {
      view.show(drawing.overlay(marks, view.camera), { ...mood, layers: this.layers, editing: editable });
      if (!drawing.dragging && !waiting) view.float([]);
    };
    for (const [layer, element] of Object.entries(this.switches)) press(element, this.layers.has(layer));
    [this.cone.element.hidden, this.planPanel.hidden] = [planning, !planning];

    const fixed = scene.space.marks.filter((m) => editable || !m.grab || m.grab === "point");
    // A proof needs room, so it does without the planes of rows that show in another way.
    const shown = (m) => (now.kind === "optimal" && !m.badge) || now.space.some((s) => s.look === "side" && s.row === m.row);
    const needed = fixed.filter((m) => m.shape !== "sheet" || !shown(m));
    show(this.space, drawing.tool === "polygon" ? fixed : [...needed, ...now.space]);
    if (planning) for (const plan of this.plans) show(plan, fixed.filter((m) => m.shape !== "sheet"));
    else this.cone.show([...scene.cone.marks, ...now.cone], { ...mood, layers: this.layers });
  }
}
