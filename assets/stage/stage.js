// The stage: which step is shown, and the parts that show it.
import { h } from "./dom.js";
import { Drawing } from "./drawing.js";
import { Explanation } from "./explanation.js";
import { followKeys } from "./keys.js";
import { Pictures } from "./pictures.js";
import { Rows } from "./rows.js";
import { Toolbar } from "./toolbar.js";
import { Transport } from "./transport.js";
import { clamp } from "./vectors.js";

export class Stage {
  step = 0;
  lit = null;
  fractions = true;
  predicting = false;
  /** Whether the question about the next step is up, and the verdict on the last answer. */
  asking = false;
  verdict = null;

  /**
   * `host` has send(action) for edits and is `waiting` until their scene has come.
   * With `proofOnly`, the answer is shown without the walk and the cone that lead to it.
   */
  constructor(parent, host, { editable, inText, proofOnly }) {
    Object.assign(this, { host, editable, proofOnly });
    this.drawing = new Drawing(this);
    this.toolbar = new Toolbar(this, this.drawing);
    this.pictures = new Pictures(this);
    this.transport = new Transport(this);
    this.explanation = new Explanation(this);
    this.rows = new Rows(this);
    this.space = this.pictures.space;
    this.element = h(`.pp.stage${inText ? ".in-text" : ""}${proofOnly ? ".proof-only" : ""}`, {},
      editable && this.toolbar.element, this.pictures.elements,
      this.transport.element, this.explanation.element, this.rows.element);
    this.element.onpointermove = (event) => event.buttons || this.light(event.target);
    this.element.onpointerleave = () => this.light(this.element);
    this.rows.element.addEventListener("focusin", (event) => this.light(event.target));
    parent.style.containerType = "inline-size";
    parent.append(this.element);
    followKeys(this);
  }

  get scene() {
    return this.data.scene;
  }

  get last() {
    return this.scene.steps.length - 1;
  }

  get exact() {
    return this.fractions && this.scene.exact;
  }

  get waiting() {
    return this.host.waiting;
  }

  /** The answers on offer: rows by their index, and other answers by their text. */
  get options() {
    const { steps } = this.scene;
    if (this.asking) return steps[this.step + 1].question[1].map(([answer]) => answer);
    return steps[this.step].choices ?? [];
  }

  send(action) {
    this.host.send(action);
  }

  /** Show new data. `edits` names this stage's own edits that led to it, if any did. */
  update(data, edits = []) {
    const old = this.data;
    const fresh = !old || data.subject !== old.subject || data.scene.dimension !== old.scene.dimension;
    const atEnd = old && this.step > 0 && this.step === this.last && this.scene.finished;
    this.data = data;
    if (fresh) Object.assign(this.drawing, { tool: "move", draft: [], selection: null });
    if (fresh || data.revision !== old.revision) {
      if (fresh) this.transport.pause();
      if (!edits.length || this.drawing.selection?.row > this.scene.rows.length - 1) this.drawing.selection = null;
      const unaimed = edits.some((name) => /undo|redo|rule|pick/.test(name));
      const refit = fresh || !edits.length || (unaimed && !this.space.sees(this.scene.space.frame));
      this.pictures.setScene(refit ? "fit" : "hold");
      // An exercise brings predict mode with it, and takes it away again.
      if (fresh && (data.predicting || old?.predicting)) this.predicting = data.predicting;
      if (fresh) this.step = data.step ?? 0;
      else if (edits.includes("pick_row")) this.step += 1;
      else if (edits.includes("set_rule")) this.step = 0;
      else if (atEnd) this.step = this.last;
      this.go(this.step, null, false);
      if (fresh && this.predicting && this.scene.steps[this.step + 1]?.question) this.next();
    } else {
      this.render();
    }
  }

  go(step, verdict = null, gliding = step === this.step + 1) {
    if (this.proofOnly) step = this.last;
    Object.assign(this, { step: clamp(step, 0, this.last), asking: false, verdict });
    this.render(gliding);
    this.host.stepped?.(this.step);
  }

  next() {
    if (this.predicting && !this.asking && this.scene.steps[this.step + 1]?.question) {
      Object.assign(this, { asking: true, verdict: null });
      this.render();
    } else if (this.step < this.last) {
      this.go(this.step + 1);
    }
  }

  previous() {
    this.go(this.asking ? this.step : this.step - 1);
  }

  answer(given) {
    const [, right, feedback] = this.scene.steps[this.step + 1].question[1].find(([a]) => a === given);
    if (right) return this.go(this.step + 1, { right, feedback });
    this.verdict = { right, feedback };
    this.render();
  }

  /** A click on a row, anywhere: an answer, a choice of the entering row, or a selection. */
  tapRow(row) {
    if (this.asking && this.options.includes(row)) return this.answer(row);
    if (!this.options.includes(row)) return this.editable && this.drawing.select({ row });
    const entries = this.scene.steps.slice(0, this.step).filter((s) => s.kind === "enter").length;
    if (!this.waiting) this.send({ name: "pick_row", values: { entries, row } });
  }

  setRule(rule) {
    this.transport.pause();
    if (rule !== this.scene.rule) this.send({ name: "set_rule", values: { rule } });
  }

  toggle(setting) {
    this[setting] = !this[setting];
    if (setting === "fractions") return this.render();
    this.go(this.predicting && this.step === this.last ? 0 : this.step);
    if (this.predicting) this.next();
  }

  light(target) {
    const row = target.closest("[data-row]")?.dataset.row;
    const lit = row === undefined ? null : Number(row);
    if (lit === this.lit) return;
    this.lit = lit;
    this.render();
    if (lit !== null && target instanceof SVGElement) this.rows.reveal(lit);
  }

  render(gliding = false) {
    const { dragging, selection } = this.drawing;
    // In predict mode, finding the violated rows is the student's work.
    const states = Object.fromEntries(Object.entries(this.scene.steps[this.step].states)
      .filter(([, state]) => !this.predicting || state !== "violated"));
    const mood = { states, dragging, gliding, lit: this.lit, selected: selection?.row, exact: this.exact };
    this.element.dataset.tool = this.drawing.tool;
    this.element.classList.toggle("editable", this.editable);
    this.element.setAttribute("aria-busy", Boolean(this.waiting));
    if (this.editable) this.toolbar.render(this.data);
    this.explanation.render();
    this.rows.render(mood);
    this.transport.render();
    this.pictures.render(mood);
  }
}
