// @ts-check
// The rows and the point beside the picture. They are its editor, where the stage can be edited.
import { h } from "../dom.js";
import { typeset } from "../text/typeset.js";
import { Field } from "./field.js";
import { Line } from "./line.js";
import { ReadingDialog } from "./reading.js";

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
    this.point = new Field({
      edit: "type_point",
      place: () => ({}),
      send: (action) => stage.send(action),
      changed: () => {},
      ask: (reading) => this.dialog.open(reading),
    });
    const { element, input, message } = this.point;
    input.ariaLabel = "The point p";
    const point = h(".place", {}, h("span.mark", {}, typeset("p =")), element, message);
    this.heading = h("b");
    this.element = h(
      "aside.list",
      { "aria-label": "The problem" },
      this.heading,
      this.list,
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
    { scene, texts = scene.rows.map(() => ""), pointText = "", replies = [] },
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
      } else if (!reply || reply.error) {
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
    if (isNewProblem) this.point.giveUp();
    this.point.hear(isAnswer ? replies : []);
    this.point.hold(pointText);
    this.arrange();
    for (const { field } of [...this.lines, { field: this.point }]) field.handOver();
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
