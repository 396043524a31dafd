// @ts-check
// One line of the list: a row as it is typed, and below it how it was understood.
import { badge, button, colourOf, h, iconButton, numbers } from "../dom.js";
import { rowNumber } from "../numbering.js";
import { lowered, SUBSCRIPT, typeset, unlowered } from "../text/typeset.js";
import { Field } from "./field.js";

/**
 * A row's text without what typing and typesetting do differently.
 * @param {string} text
 */
const bare = (text) =>
  numbers(text, true)
    .replace(SUBSCRIPT, unlowered)
    .replace(/[\s()*]/g, "")
    .replace("<=", "≤")
    .replaceAll("-", "−");

export class Line {
  /** @type {number | null} A line that is blank or mistaken has no row. */
  row = null;
  /** Whether it had none when the user last began to type in it. */
  wasNew = false;
  mark = h("span.mark");
  understood = h("span.understood");
  generator = h("span.generator");
  state = h("span.state");
  /** What was last drawn, so that a step touches only the lines that it changes. */
  drawn = { words: "", look: "" };

  /** @param {import("./list.js").RowList} list */
  constructor(list) {
    const { stage } = list;
    this.field = new Field({
      edit: "type_rows",
      place: () => {
        this.wasNew = this.row === null;
        return { row: this.row };
      },
      send: (action) => stage.send(action),
      changed: () => list.arrange(),
      ask: (reading) => list.dialog.open(reading),
      entered: () => list.moveOnFrom(this),
    });
    this.remove = iconButton("×", "", () => list.delete(this));
    this.mark.onclick = () => this.row !== null && stage.tapRow(this.row);
    const { element, message } = this.field;
    const editing = stage.editable ? [element, this.remove] : [];
    const reading = h(".reading", {}, this.understood, this.generator, this.state);
    this.element = h("li", {}, this.mark, editing, reading, message);
  }

  get isBlank() {
    return this.row === null && !this.field.text && !this.field.sent;
  }

  /**
   * @param {number} place
   * @param {string[]} said The row's name and inequality, if it has one, and perhaps its generator.
   * @param {{state?: string, isLit: boolean, exact: boolean, isDrawing: boolean}} mood
   */
  render(
    place,
    [name = "", inequality = "", generator = ""],
    { state = "", isLit, exact, isDrawing },
  ) {
    const { row, element, drawn } = this;
    const words = [place, row, name, inequality, generator, exact, isDrawing].join();
    if (words !== drawn.words) {
      // With the drawing tools out, the keyboard can select a row too.
      const named = { "aria-label": `Select inequality ${rowNumber(place)}` };
      const number = row === null ? "+" : badge(row);
      this.mark.replaceChildren(isDrawing && row !== null ? button(number, null, named) : number);
      const lifted = generator && `d${lowered(place + 1)} = ${generator}`;
      this.generator.replaceChildren(...typeset(lifted, exact, false));
      // A long row may break before a sign, and so need not break inside a name.
      const terms = typeset(inequality.replace(/ ([+−]) /g, " $1\u00a0"), exact, false);
      this.understood.replaceChildren(name && `${name}: `, ...terms);
      this.field.input.ariaLabel = `Inequality ${rowNumber(place)}`;
      this.field.input.placeholder = row === null ? "Type or paste rows" : "";
      this.remove.ariaLabel = this.remove.title = `Delete inequality ${rowNumber(place)}`;
      if (row === null) delete element.dataset.row;
      else element.dataset.row = row;
    }
    const isRepeat = bare(this.field.text) === bare(`${name && `${name}:`}${inequality}`);
    this.understood.classList.toggle("repeat", isRepeat);
    const look = row === null ? "loose" : `${colourOf(row)} ${state} ${isLit ? "lit" : ""}`;
    if (look !== drawn.look) [element.className, this.state.textContent] = [look, state];
    this.drawn = { words, look };
  }
}
