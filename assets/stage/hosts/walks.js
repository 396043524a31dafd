// @ts-check
// A stage that cannot be edited, as part of a page of the app.
import { h } from "../dom.js";
import { startHandout } from "../handout.js";

export class WalksHost {
  /** @type {number | undefined} */
  subject;
  element = h(".walks");

  /** @param {HTMLElement} parent */
  constructor(parent) {
    parent.append(this.element);
  }

  /** @param {{walks: [object, string], subject: number}} data */
  receive({ walks, subject }) {
    if (subject === this.subject) return;
    this.subject = subject;
    this.element.replaceChildren();
    startHandout(this.element, ...walks, { inText: true });
  }
}
