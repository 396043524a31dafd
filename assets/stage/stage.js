// The stage: which step is shown, and the parts that show it.
import { h } from "./dom.js";
import { Drawing } from "./drawing.js";
import { Explanation } from "./explanation.js";
import { followKeys } from "./keys.js";
import { RowList } from "./list/list.js";
import { countRowsFrom } from "./numbering.js";
import { Pictures } from "./pictures.js";
import { Presenter } from "./present.js";
import { IterationTable } from "./table.js";
import { showDefinitions } from "./text/definitions.js";
import { followPointing, listen, pointedAt } from "./text/pointing.js";
import { Toolbar } from "./toolbar.js";
import { Transport } from "./transport.js";
import { clamp } from "./vectors.js";

export class Stage {
  step = 0;
  pointed = {};
  fractions = true;
  /** Whether the table of iterations is open, and whether the list has the generators. */
  tabled = false;
  showsGenerators = false;
  predicting = false;
  /** Which of the questions about the next step is up, and the verdict on the last answer. */
  asked = null;
  verdict = null;

  /** Whether an answer has been given away, since a lesson last set this back. */
  helped = false;

  /** Called after each drawing. */
  watch = null;
  /** Called when a clicker goes past either end of the walk. */
  leave = null;
  /** Whether a clicker may pass over a question, to the next exercise. */
  maySkip = false;
  /** The words of the button that gives an answer away. */
  showMe = "Show me";

  /** `host` has send(action) for edits and is `waiting` until their scene has come. */
  constructor(parent, host, { editable, inText = false }) {
    Object.assign(this, { host, editable });
    this.drawing = new Drawing(this);
    this.toolbar = new Toolbar(this, this.drawing);
    this.pictures = new Pictures(this);
    this.presenter = new Presenter(this);
    this.transport = new Transport(this);
    this.explanation = new Explanation(this);
    this.table = new IterationTable(this);
    this.list = new RowList(this);
    this.space = this.pictures.space;
    // Next comes first for the keyboard and for a screen reader, wherever it is drawn.
    this.element = h(`.pp.stage${inText ? ".in-text" : ""}`, {},
      this.transport.element, h(".below", {}, this.explanation.element, this.table.element),
      editable && this.toolbar.element, this.list.element, this.pictures.elements, editable && this.list.dialog.element);
    followPointing(this.element, (target) => this.light(pointedAt(target)));
    listen(this.element, (pointed) => this.light(pointed));
    showDefinitions(this.element);
    this.mount(parent);
    followKeys(this);
  }

  mount(parent) {
    parent.style.containerType = "inline-size";
    parent.append(this.element);
    if (this.presenter.on) this.element.showPopover();
  }

  get scene() {
    return this.data.scene;
  }

  /** A lesson may show less than the whole "walk": the "point", the "answer" or the "lift". */
  get view() {
    return this.data.lesson?.view ?? "walk";
  }

  /** Whether a lesson's tasks need the problem as it is. */
  get locked() {
    return this.data.lesson?.editable === false;
  }

  /** Whether the answer is shown without the walk and the cone that lead to it. */
  get proofOnly() {
    return this.view === "point" || this.view === "answer";
  }

  /** The other methods, if they are on show. They would give predict mode's answers away. */
  get rivals() {
    return this.predicting ? undefined : this.scene.rivals;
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
    return this.question?.choices.map(([answer]) => answer) ?? this.scene.steps[this.step].choices ?? [];
  }

  /** What predict mode asks before the next step. */
  get questions() {
    return (this.predicting && this.scene.steps[this.step + 1]?.questions) || [];
  }

  get question() {
    return this.questions[this.asked] ?? null;
  }

  /** During a drag, what is on screen. Python then works out nothing else. */
  get glimpse() {
    const { pictures, drawing } = this;
    if (!drawing.dragging) return null;
    const parts = [...pictures.layers, pictures.showsLift && "lift", (this.showsTable || this.showsGenerators) && "table"];
    const step = this.proofOnly || this.atEnd ? null : this.step;
    return { step, parts: parts.filter(Boolean), selected: drawing.selection?.row ?? null };
  }

  get atEnd() {
    return this.step > 0 && this.step === this.last && this.scene.finished;
  }

  get showsTable() {
    return this.tabled && this.view === "walk";
  }

  get showsList() {
    return this.presenter.on ? this.presenter.shows.has("rows") : !this.data.lesson;
  }

  /** What saved pictures are named after. */
  get title() {
    const { example, lesson } = this.data;
    return lesson?.heading ?? (example || `${this.scene.rows.length} rows in ${this.scene.dimension}D`);
  }

  /** What `take` returns at each of some steps, with nothing hidden. The stage is left as it was. */
  visit(steps, take) {
    const { step, asked, verdict, predicting, pointed, watch } = this;
    const { reached } = this.table;
    const taken = steps.map((each) => {
      Object.assign(this, { step: each, asked: null, verdict: null, predicting: false, pointed: {}, watch: null });
      this.render();
      return take();
    });
    Object.assign(this, { step, asked, verdict, predicting, pointed, watch });
    this.table.reached = reached;
    this.render();
    return taken;
  }

  send(action) {
    this.host.send(action);
  }

  /** Show new data. `edits` names this stage's own edits that led to it, if any did. */
  update(data, edits = []) {
    const old = this.data;
    const fresh = !old || data.subject !== old.subject || data.scene.dimension !== old.scene.dimension;
    const atEnd = old && this.atEnd;
    this.data = data;
    countRowsFrom(data.scene.coded ? 0 : 1);
    if (!data.lesson) this.list.update(data, data.subject !== old?.subject, edits.length > 0);
    if (fresh) Object.assign(this.drawing, { tool: "move", draft: [], selection: null });
    if (fresh || data.revision !== old.revision) {
      if (fresh) this.transport.pause();
      if (fresh) this.pictures.lamp.chosen = null;
      if (!edits.length || this.drawing.selection?.row > this.scene.rows.length - 1) this.drawing.selection = null;
      const unaimed = edits.some((name) => /undo|redo|rule|pick/.test(name));
      const refit = fresh || !edits.length || edits.some((name) => name.startsWith("type")) || (unaimed && this.scene.space && !this.space.sees(this.scene.space.frame));
      this.pictures.setScene(refit ? "fit" : "hold");
      // An exercise brings predict mode with it, and takes it away again.
      if (fresh && (data.predicting || old?.predicting || data.lesson)) this.predicting = data.predicting;
      if (fresh) this.step = this.scene.steps.at(-1).kind === "wrong" ? this.last : data.step ?? 0;
      else if (edits.includes("pick_row")) this.step += 1;
      else if (edits.includes("set_rule")) this.step = 0;
      // The steps of a changed problem have yet to be predicted.
      else if (this.predicting) this.step = 0;
      else if (atEnd) this.step = this.last;
      this.table.reached = 0;
      this.go(this.step, null, false);
      if (!edits.includes("pick_row")) this.ask();
    } else {
      this.render();
    }
  }

  go(step, verdict = null, gliding = step === this.step + 1) {
    if (this.view !== "walk") step = this.proofOnly ? this.last : 0;
    Object.assign(this, { step: clamp(step, 0, this.last), asked: null, verdict });
    this.render(gliding);
    this.host.stepped?.();
  }

  /** Put the first question about the next step, if there is one. */
  ask() {
    if (!this.questions.length) return;
    Object.assign(this, { asked: 0, verdict: null });
    this.render();
  }

  next() {
    if (this.question) {
      const maySkip = this.presenter.on && this.maySkip;
      const feedback = `Answer first, or press Show me${this.presenter.on ? " (S)" : ""}.${maySkip ? " Next skips this exercise." : ""}`;
      if (maySkip && this.verdict?.feedback === feedback) this.leave(1);
      else this.judge({ feedback });
    } else if (this.questions.length) {
      this.ask();
    } else if (this.step < this.last) {
      this.go(this.step + 1);
    } else if (this.presenter.on) {
      this.leave?.(1);
    }
  }

  previous() {
    if (this.presenter.on && !this.step && !this.question && this.leave) return this.leave(-1);
    this.go(this.question ? this.step : this.step - 1);
  }

  /** Jump to a step. Predict mode lets no step be passed over. */
  seek(step) {
    if (this.predicting && step > this.step) this.next();
    else this.go(step);
  }

  choose(answer) {
    const [, right, feedback] = this.question.choices.find(([each]) => each === answer);
    this.judge({ right, feedback });
  }

  judge(verdict) {
    if (verdict.right) return this.pass(verdict);
    this.verdict = verdict;
    this.render();
  }

  /** Leave the question that is up for the next one, or for the step itself. */
  pass(verdict = null) {
    if (!this.question) return;
    if (!verdict) this.helped = true;
    if (this.asked === this.questions.length - 1) return this.go(this.step + 1, verdict);
    Object.assign(this, { asked: this.asked + 1, verdict: verdict && { right: true, feedback: "" } });
    this.render();
  }

  /** A click on a row, anywhere: an answer, a choice of the entering row, or a selection. */
  tapRow(row) {
    if (this.question && this.options.includes(row)) return this.choose(row);
    if (!this.options.includes(row)) return this.editable && !this.locked && this.drawing.select({ row });
    const entries = this.scene.steps.slice(0, this.step).filter((s) => s.kind === "enter").length;
    if (!this.waiting) this.send({ name: "pick_row", values: { entries, row } });
  }

  setRule(rule) {
    this.transport.pause();
    if (rule !== this.scene.rule) this.send({ name: "set_rule", values: { rule } });
  }

  toggle(setting) {
    this[setting] = !this[setting];
    if (setting !== "predicting") return this.render();
    this.go(this.predicting && this.step === this.last ? 0 : this.step);
    this.ask();
  }

  light(pointed) {
    if (["row", "name", "step"].every((key) => pointed[key] === this.pointed[key])) return;
    this.pointed = pointed;
    this.render();
  }

  render(gliding = false) {
    const { dragging, selection } = this.drawing;
    const { scene, pointed } = this;
    const lacking = !scene.steps[this.step].detail || ((this.showsTable || this.showsGenerators || this.question) && !scene.generators);
    if (scene.partial && (lacking || !dragging) && !this.waiting) this.send({ name: "refresh" });
    this.element.setAttribute("aria-busy", Boolean(this.waiting));
    if (lacking) return;
    // A term of a lesson may point into another step, which the pictures then show.
    const step = scene.steps[pointed.step]?.detail && !this.predicting ? pointed.step : this.step;
    // In predict mode, finding the violated rows is the student's work.
    const statesAt = (k, untold = this.predicting ? ["violated", "tight"] : []) =>
      Object.fromEntries(Object.entries(scene.steps[k].detail.states).filter(([, state]) => !untold.includes(state)));
    const pictured = statesAt(step, this.predicting ? ["violated", "tight"] : ["tight"]);
    const mood = { dragging: dragging && !this.predicting, gliding, lit: pointed.row, pointed: pointed.name, selected: selection?.row, exact: this.exact };
    Object.assign(this.element.dataset, { tool: this.drawing.tool, kind: scene.steps[step].kind, view: this.view, drawn: Boolean(scene.space), shows: `${this.title} step ${step}` });
    this.element.classList.toggle("refusing", scene.steps[step].kind === "drop" || scene.steps[step].unsuitable);
    this.element.classList.toggle("editable", this.editable);
    this.element.classList.toggle("weighted", Boolean(scene.objective));
    this.element.classList.toggle("locked", this.locked);
    this.element.classList.toggle("tabled", this.showsTable);
    this.element.classList.toggle("predicting", this.predicting);
    this.element.classList.toggle("asking", Boolean(this.question));
    this.element.classList.remove("blank");
    if (this.editable) this.toolbar.render(this.data);
    this.explanation.render();
    this.table.reached = Math.max(this.table.reached, this.step);
    this.table.element.hidden = !this.showsTable;
    if (this.showsTable) this.table.render();
    this.element.classList.toggle("listed", this.showsList);
    if (this.showsList && this.data.lesson) this.list.update(this.data, true, false);
    if (this.showsList) this.list.render({ ...mood, states: statesAt(this.step) });
    this.transport.render();
    this.pictures.render({ ...mood, states: pictured }, step);
    this.watch?.();
  }
}
