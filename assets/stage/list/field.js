// @ts-check
// A field whose text is sent to Python as it is typed. A mistake stays in it, with its cause.
import { h } from "../dom.js";

/** Milliseconds without a key, after which the picture follows. */
const TYPING_PAUSE = 350;
/** Text that has several lines, or something on the left of a relation. */
const WHOLE_TEXT = /\S\s*\n\s*\S|[\p{L}\d].*([<>=≤≥⩽⩾≦≧＜＞]|\\[lg]e)/u;

export class Field {
  /** What the problem has here, as Python writes it. */
  source = "";
  /** @type {{gesture: number, values: object} | null} All keys of one visit are undone together. */
  visit = null;
  /** @type {{gesture: number, text: string} | null} The text that waits for its reply. */
  sent = null;
  /** @type {Reply | null} */
  reply = null;
  timer = 0;
  /** Whether the text came whole, by a paste or from a phone's keyboard, and not key by key. */
  isPasted = false;
  message = h("p.message", { id: `message-${Math.random()}`, "aria-live": "polite" });

  /**
   * @param {object} owner
   * @param {string} owner.edit The name of the edit that takes its text.
   * @param {() => object} owner.place The edit's other values, at the start of a visit.
   * @param {(action: Action) => void} owner.send
   * @param {() => void} owner.changed
   * @param {(reading: Reading) => void} owner.ask Shows how an exercise was read.
   * @param {() => void} [owner.entered]
   */
  constructor(owner) {
    this.owner = owner;
    /** @type {HTMLTextAreaElement} */
    this.input = h("textarea", {
      rows: 1,
      autocapitalize: "off",
      autocorrect: "off",
      spellcheck: "false",
      "aria-describedby": this.message.id,
      oninput: (/** @type {InputEvent} */ event) => this.hearInput(event),
      onpaste: (/** @type {ClipboardEvent} */ event) => this.hearPaste(event),
      onkeydown: (/** @type {KeyboardEvent} */ event) => this.hearKey(event),
      onblur: () => {
        this.leave();
        setTimeout(() => this.owner.changed()); // By then the focus has found its next place.
      },
    });
    this.element = h(".field", {}, this.input);
  }

  get text() {
    return this.input.value;
  }

  get isMistaken() {
    return Boolean(this.reply?.error);
  }

  get isTyping() {
    return Boolean(this.visit) || this.isMistaken;
  }

  /** Whether it has text of the user's that the problem does not hold. */
  get isDraft() {
    return this.isTyping || Boolean(this.sent);
  }

  /** @param {InputEvent} event */
  hearInput({ inputType, data }) {
    const isPaste = /^insertFrom(Paste|Drop)/.test(inputType);
    this.isPasted = WHOLE_TEXT.test(data ?? (isPaste ? this.text : ""));
    this.visit ??= { gesture: Math.random(), values: this.owner.place() };
    clearTimeout(this.timer);
    // A paste is one edit of the problem, which is made at once and undone as one.
    if (isPaste && this.isPasted) this.leave();
    else if (this.text.trim()) this.timer = setTimeout(() => this.send(), TYPING_PAUSE);
    this.show();
    this.owner.changed();
  }

  /**
   * A system or a whole row takes the place of what is here. In the middle of it, it would make
   * other numbers.
   * @param {ClipboardEvent} event
   */
  hearPaste({ clipboardData }) {
    const isWhole = WHOLE_TEXT.test(clipboardData?.getData("text") ?? "");
    if (isWhole && !this.text.includes("\n")) this.input.select();
  }

  /** @param {KeyboardEvent} event */
  hearKey(event) {
    // With nothing typed, the browser would undo keys from before the text was replaced.
    const letter = event.key.toLowerCase();
    if ((event.ctrlKey || event.metaKey) && ["z", "y"].includes(letter) && !this.isTyping) {
      event.preventDefault();
      const name = event.shiftKey || letter === "y" ? "redo" : "undo";
      return this.owner.send({ name, values: {} });
    }
    if (event.isComposing || event.shiftKey || !["Enter", "Escape"].includes(event.key)) return;
    event.preventDefault();
    if (event.key === "Escape") this.giveUp();
    else this.leave();
    if (event.key === "Enter") this.owner.entered?.();
  }

  /** Drop a mistake. What the picture already shows stays. */
  giveUp() {
    clearTimeout(this.timer);
    [this.visit, this.sent, this.reply] = [null, null, null];
    this.hold(this.source);
    this.owner.changed();
  }

  send() {
    clearTimeout(this.timer);
    if (!this.visit) return;
    const { text, visit } = this;
    if (this.reply?.gesture === visit.gesture && this.reply.text === text && !this.sent) return;
    this.sent = { gesture: visit.gesture, text };
    const values = { ...visit.values, text, keyed: !this.isPasted };
    this.owner.send({ name: this.owner.edit, values, gesture: visit.gesture });
  }

  leave() {
    this.send();
    this.visit = null;
    this.hold(this.source);
    this.handOver();
  }

  /** An exercise with unread words leaves the field for the dialog, once it is whole. */
  handOver() {
    const reading = this.reply?.reading;
    if (!reading || this.sent || (this.visit && !this.isPasted)) return;
    this.giveUp();
    this.owner.ask(reading);
  }

  /**
   * Returns the reply to its latest text, if that is among these.
   * @param {Reply[]} replies
   */
  hear(replies) {
    const { sent } = this;
    const reply = replies.findLast((r) => r.gesture === sent?.gesture && r.text === sent?.text);
    if (reply) [this.reply, this.sent] = [reply, null];
    return reply;
  }

  /**
   * Show what the problem has, unless the user's own text still stands for just that.
   * @param {string} source
   */
  hold(source) {
    if (source !== this.source && !this.isDraft) this.reply = null;
    this.source = source;
    const isOneRow = this.reply?.rows.length === 1 && !this.reply.replacedAll;
    const isOwn = this.isDraft || (isOneRow && !this.text.includes("\n"));
    if (!isOwn && this.text !== source) this.input.value = source;
    this.show();
  }

  show() {
    const { error = "", doubts = [] } = this.reply ?? {};
    const words = error || doubts.join(" ");
    if (this.message.textContent !== words) this.message.textContent = words;
    // What is still being typed is only unfinished.
    this.message.dataset.tone = error ? (this.visit ? "unfinished" : "error") : "doubt";
    this.input.ariaInvalid = `${Boolean(error)}`;
    this.element.dataset.text = this.text;
  }
}
