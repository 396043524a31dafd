// @ts-check
// The dialog that shows how an exercise was read, before it takes the place of the problem.
import { button, h } from "../dom.js";
import { markedText } from "../text/marked.js";

const READING_TITLE = "How this was read";

/** @type {(value: string, name: string) => HTMLInputElement} */
function readingField(value, name) {
  const plain = { autocapitalize: "off", autocorrect: "off", spellcheck: "false" };
  return h("input", { value, "aria-label": name, ...plain });
}

export class ReadingDialog {
  /** @type {Reading | null} The latest, whether it is open or not. */
  reading = null;
  /** @type {number | null} The gesture of the edit that waits for its reply. */
  sent = null;
  point = readingField("", "The point p of the exercise");
  rows = h("ol");
  refusal = h("p.refusal", { role: "alert" });
  /** @type {HTMLDialogElement} */
  element = h("dialog.how-read", {
    "aria-label": READING_TITLE,
    onkeydown: (/** @type {KeyboardEvent} */ event) => this.hearKey(event),
  });

  /** @param {(action: Action) => void} send */
  constructor(send) {
    this.send = send;
  }

  /** @param {Reading} reading */
  open(reading) {
    if (reading.identity === this.reading?.identity) return;
    [this.reading, this.sent, this.point.value] = [
      reading,
      null,
      reading.objective || reading.point,
    ];
    this.point.ariaLabel = `${reading.objective ? "The objective" : "The point p"} of the exercise`;
    this.point.classList.toggle("objective", Boolean(reading.objective));
    this.rows.replaceChildren();
    for (const [name, text] of [...reading.rows, ["", ""]]) this.addRow(name, text);
    this.refusal.textContent = "";
    const use = button("Use this", () => this.use(false), { class: "primary", autofocus: "" });
    const add = button("Add the rows to mine", () => this.use(true));
    const cancel = button("Cancel", () => this.element.close(), { class: "quiet" });
    const order = `The coordinates of p are ${reading.variables.join(", ")}, in that order.`;
    const asked = reading.objective
      ? ["The objective ", this.point, ", with these rows"]
      : ["The nearest point to p = ", this.point, ", in the ordinary distance, with these rows"];
    const body = [
      h("p", {}, "The words in yellow were not read. Check that they do not change the problem."),
      markedText(reading.spans),
      ...reading.doubts.map((doubt) => h("p.doubt", {}, doubt)),
      h("p.asked", {}, asked),
      this.rows,
      !reading.objective && reading.variables.length > 1 && h("small", {}, order),
    ];
    const footer = h("footer", {}, this.refusal, use, add, cancel);
    this.element.replaceChildren(h("h2", {}, READING_TITLE), h("section", {}, body), footer);
    this.show();
  }

  show() {
    this.element.close();
    this.element.showModal();
  }

  /**
   * Typing in the last line, which is blank, adds another.
   * @param {string} name
   * @param {string} text
   */
  addRow(name, text) {
    const field = readingField(text, `Row ${this.rows.children.length + 1}`);
    const line = h("li", { "data-name": name }, field, name && h("small", {}, name));
    field.placeholder = text ? "" : "Add a row";
    field.oninput = () => line.nextSibling || this.addRow("", "");
    this.rows.append(line);
  }

  /** @param {KeyboardEvent} event */
  hearKey(event) {
    event.stopPropagation(); // The stage has its own use for these keys.
    if (event.key !== "Enter" || event.isComposing) return;
    if (event.target instanceof HTMLButtonElement) return;
    event.preventDefault();
    this.use(false);
  }

  /** @param {boolean} merge Whether the rows join those of the problem. */
  use(merge) {
    if (this.sent) return;
    const rows = [...this.rows.children].map((line) => [line.dataset.name, line.firstChild.value]);
    const { variables, objective } = this.reading ?? {};
    const values = { text: this.point.value, rows, variables, merge, is_objective: !!objective };
    this.sent = Math.random();
    this.send({ name: "type_reading", values, gesture: this.sent });
  }

  /** @param {Reply[]} replies */
  hear(replies) {
    const reply = replies.find(({ gesture }) => gesture && gesture === this.sent);
    if (reply) [this.sent, this.refusal.textContent] = [null, reply.error];
    if (reply && !reply.error) this.element.close();
    // A stage that Streamlit has moved leaves its dialog open, but no longer in front.
    if (this.element.open && this.element.isConnected && !this.element.matches(":modal"))
      this.show();
    for (const { gesture, reading } of replies) if (reading && !gesture) this.open(reading);
  }
}
