// @ts-check
// Large walks on a page of the app. The tab remembers each one's iteration, also over a reload.
import { LargeViewer } from "../large/viewer.js";

/** Milliseconds between two reports to the server, which draws a picture for each. */
const REPORT_PAUSE = 250;

export class LargeHost {
  viewer = new LargeViewer();
  subject = "";
  reporting = 0;
  /** @type {((name: string, value: number) => void) | undefined} */
  tell;

  /** @param {HTMLElement} parent */
  constructor(parent) {
    this.viewer.element.classList.add("in-text");
    this.viewer.watch = (iteration) => {
      try {
        sessionStorage.setItem(`polyproj-iteration-${this.subject}`, `${iteration}`);
      } catch {} // A browser may forbid storage, and then each visit starts afresh.
      this.report();
    };
    this.movedTo(parent);
  }

  /** @param {HTMLElement} parent */
  movedTo(parent) {
    this.viewer.presenter.set(false);
    parent.style.containerType = "inline-size";
    parent.append(this.viewer.element);
    this.subject = "";
    return this;
  }

  /**
   * With `steers`, the server draws the picture, and this is only its player and its words.
   * @param {{large: LargeWalks & {subject: string}, steers: boolean}} data
   * @param {NonNullable<LargeHost["tell"]>} tell
   */
  receive({ large, steers }, tell) {
    this.tell = steers ? tell : undefined;
    if (large.subject === this.subject) return;
    this.subject = large.subject;
    this.viewer.element.classList.toggle("steering", steers);
    const remembered = this.remembered();
    this.viewer.open(large, remembered ?? (steers ? Infinity : 0));
    if (remembered !== undefined) this.report();
  }

  remembered() {
    try {
      const kept = sessionStorage.getItem(`polyproj-iteration-${this.subject}`);
      return kept === null ? undefined : Number(kept);
    } catch {}
  }

  report() {
    this.reporting ||= setTimeout(() => {
      this.reporting = 0;
      if (this.viewer.element.isConnected) this.tell?.("iteration", this.viewer.iteration);
    }, REPORT_PAUSE);
  }
}
