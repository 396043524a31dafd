// @ts-check
// The rows, the point and any objective, beside the picture. They are also its editor.
import { h } from "../dom.js";
import { typeset } from "../text/typeset.js";
import { Field } from "./field.js";
import { Line } from "./line.js";
import { ReadingDialog } from "./reading.js";

/** @type {(symbol: string, name: string, field: Field) => HTMLElement} */
function fieldLine(symbol, name, { element, input, message }) {
  input.ariaLabel = name;
  return h(".place", {}, h("span.mark", {}, typeset(symbol)), element, message);
}

export class RowList {
  /** @type {Line[]} One for each row, then those that are no rows yet, and last a blank one. */
  lines = [];
  list = h("ol");
  /** @type {ListMood} */
  mood = { states: {}, exact: true };

  /** @param {any} stage It is not typed. */
  constructor(stage) {
    this.stage = stage;
    this.dialog = new ReadingDialog((action) => stage.send(action));
    const fieldFor = (/** @type {string} */ edit) =>
      new Field({
        edit,
        place: () => ({}),
        send: (action) => stage.send(action),
        changed: () => stage.data && this.render(this.mood),
        ask: (reading) => this.dialog.open(reading),
      });
    this.point = fieldFor("type_point");
    this.objective = fieldFor("type_objective");
    const point = fieldLine("p =", "The point p", this.point);
    /** @type {HTMLElement} Where nothing can be typed, it has the objective in print. */
    this.aim = stage.editable ? fieldLine("f", "The objective", this.objective) : h("p.aim");
    this.aim.hidden = true;
    this.heading = h("b");
    this.element = h(
      "aside.list",
      { "aria-label": "The problem" },
      this.heading,
      this.list,
      this.aim,
      stage.editable && point,
    );
  }

  /**
   * Give each row its line. A line that the user has typed in follows its row to a new place.
   * @param {Listed} data
   * @param {boolean} isNewProblem
   * @param {boolean} isAnswer Whether the data answers edits from this stage.
   */
  update(
    { scene, texts = scene.rows.map(() => ""), pointText = "", objectiveText = "", replies = [] },
    isNewProblem,
    isAnswer,
  ) {
    this.heading.textContent = this.stage.scene.coded ? "The rows, counted from 0" : "The rows";
    const rowCount = this.lines.filter(({ row }) => row !== null).length;
    /** @type {(Line | undefined)[]} */
    const placed = texts.map(() => undefined);
    const [own, others] = [/** @type {Line[]} */ ([]), /** @type {Line[]} */ ([])];
    for (const line of isNewProblem ? [] : this.lines) {
      const reply = line.field.hear(isAnswer ? replies : []);
      if (reply && !reply.error && reply.rows.length) {
        placed[reply.rows[0]] = line;
        line.field.source = texts[reply.rows[0]];
      } else if (!reply || reply.error || line.field.visit) {
        if (reply && line.wasNew) line.row = null;
        const isOwn = line.field.isDraft || line.field.reply || line.row === null;
        (isOwn ? own : others).push(line);
      }
    }
    const loose = own.filter(({ row }) => row === null);
    for (const line of own) {
      const { row, field } = line;
      if (row === null) continue;
      const moved = texts[row] === field.source ? row : texts.indexOf(field.source);
      const place = moved < 0 && (texts.length === rowCount || field.sent) ? row : moved;
      if (place in placed && !placed[place]) placed[place] = line;
      else if (field.isDraft) loose.unshift(line);
    }
    const rows = placed.map((line) => line ?? others.shift() ?? new Line(this));
    this.lines = [...rows, ...loose];
    for (const [k, line] of this.lines.entries()) {
      line.row = k < rows.length ? k : null;
      line.field.hold(texts[k] ?? "");
    }
    const fields = [this.point, this.objective];
    for (const [k, field] of fields.entries()) {
      if (isNewProblem) field.giveUp();
      field.hear(isAnswer ? replies : []);
      field.hold([pointText, objectiveText][k]);
    }
    this.arrange();
    for (const field of [...this.lines.map((line) => line.field), ...fields]) field.handOver();
    this.dialog.hear(replies);
  }

  /** Keep one blank line at the end, and the elements in the order of the lines. */
  arrange() {
    const { list, stage } = this;
    const isIdle = (/** @type {Line} */ line) => line.isBlank && !line.field.visit;
    const idle = this.lines.filter(isIdle);
    const last = idle.find(({ element }) => element.matches(":focus-within")) ?? idle[0];
    this.lines = this.lines.filter((line) => !isIdle(line));
    if (stage.editable) this.lines.push(last ?? new Line(this));
    for (const [k, { element }] of this.lines.entries()) {
      // To move the line that has the focus would take it away, so the others make room.
      if (element.matches(":focus-within"))
        while (list.children[k] !== element) list.children[k].remove();
      else if (list.children[k] !== element) list.insertBefore(element, list.children[k] ?? null);
    }
    while (list.children.length > this.lines.length) list.lastChild.remove();
    this.render(this.mood);
  }

  /** @param {Line} line */
  moveOnFrom(line) {
    if (line.wasNew) this.lines.at(-1)?.field.input.focus();
  }

  /** @param {Line} line */
  delete(line) {
    const { row } = line;
    (this.lines[this.lines.indexOf(line) + 1] ?? line).field.input.focus();
    line.field.giveUp();
    if (row !== null) this.stage.send({ name: "delete_row", values: { row } });
  }

  /** @param {ListMood} mood */
  render(mood) {
    const { states, lit, selected, exact } = mood;
    this.mood = mood;
    const { objective = "" } = this.stage.scene;
    this.aim.hidden = !objective && !this.objective.isDraft;
    if (!this.stage.editable) this.aim.replaceChildren(...typeset(objective, exact, false));
    this.element.classList.toggle("long", !this.stage.scene.exact);
    for (const [k, line] of this.lines.entries()) {
      const { row } = line;
      const isLit = row !== null && (row === lit || row === selected);
      const { scene, showsGenerators, toolbar } = this.stage;
      const [name, inequality] = scene.rows[row ?? -1] ?? [];
      const said = [name, inequality, showsGenerators ? scene.generators?.[row ?? -1] : ""];
      line.render(k, said, { state: states[row ?? -1], isLit, exact, isDrawing: toolbar.open });
    }
  }
}
