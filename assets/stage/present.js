// @ts-check
// The stage on the whole screen, for a lecture.
import { button, press } from "./dom.js";

export class Presenter {
  on = false;
  /** @type {Set<"rows" | "equations">} What is shown beside the pictures and the sentence. */
  shows = new Set();
  switches = {
    rows: button("Rows", () => this.toggle("rows"), { class: "extra", title: "Show the rows (R)" }),
    equations: button("Equations", () => this.toggle("equations"), {
      class: "extra",
      title: "Show this step's equations (E)",
    }),
  };

  /** @param {{element: HTMLElement, render: () => void}} stage */
  constructor(stage) {
    this.stage = stage;
    this.button = button("Present", () => this.set(!this.on), {
      title: "Fill the screen with the pictures and one sentence",
    });
  }

  /** @param {boolean} on */
  set(on) {
    const { element } = this.stage;
    if (on === this.on) return;
    this.on = on;
    this.button.textContent = on ? "Leave" : "Present";
    element.classList.toggle("presenting", on);
    // A popover covers the page, also where the browser refuses the full screen.
    element.popover = on ? "manual" : null;
    if (on) {
      this.raise();
      document.onfullscreenchange = () => document.fullscreenElement || this.set(false);
      // In Safari the full screen covers a popover that was shown before it.
      document.documentElement.requestFullscreen?.().then(
        () => (this.on ? this.raise() : document.exitFullscreen()),
        () => {},
      );
    } else if (document.fullscreenElement) {
      document.exitFullscreen();
    }
    this.stage.render();
  }

  /** Put the stage above all else, with the focus on Next. */
  raise() {
    const { element } = this.stage;
    element.togglePopover(false);
    element.showPopover();
    element.querySelector(/** @type {"button"} */ (".primary"))?.focus();
  }

  /** @param {"rows" | "equations"} part */
  toggle(part) {
    if (!this.shows.delete(part)) this.shows.add(part);
    press(this.switches[part], this.shows.has(part));
    this.stage.element.classList.toggle("with-equations", this.shows.has("equations"));
    this.stage.render();
  }

  /** A clicker's button for a blank screen. */
  blank() {
    this.stage.element.classList.toggle("blank");
  }
}
