// @ts-check
// A text with what each part of it was read as. See polyproj/files/marked.py.
import { h } from "../dom.js";

/** The kinds that are marked, in the order of the key. Understood words stay plain. */
const MARKED_AS = {
  unread: "not read",
  row: "rows",
  point: "the point",
  objective: "the objective",
  label: "labels",
  comment: "comments",
};

/** @type {(spans: Reading["spans"]) => HTMLElement} */
export function markedText(spans) {
  const names = new Map(Object.entries(MARKED_AS));
  const parts = spans.map(([kind, text]) =>
    h(kind === "unread" ? "mark.unread" : `span.as-${kind}`, { title: names.get(kind) }, text),
  );
  const present = [...names].filter(([kind]) => spans.some(([each]) => each === kind));
  const key = present.map(([kind, name]) => h(`span.as-${kind}`, {}, name));
  const text = h("p", { tabindex: 0, role: "group", "aria-label": "Your text" }, parts);
  return h(".marked", {}, text, h("small", { "aria-hidden": true }, key));
}

/** The same, as part of a page of the app. */
export class MarkedHost {
  element = h(".pp");

  /** @param {HTMLElement} parent */
  constructor(parent) {
    parent.append(this.element);
  }

  /** @param {Pick<Reading, "spans">} data */
  receive({ spans }) {
    this.element.replaceChildren(markedText(spans));
  }
}
