// @ts-check
// Explore: the stage, with the choice of example and dimension above it and a panel beside it.
import { button, h } from "../dom.js";
import { focusedElement } from "../focus.js";
import { menu } from "../menu.js";
import { removePrintout } from "../print.js";
import { Stage } from "../stage.js";
import { PANELS, readingOf } from "./panels.js";
import { printSheet } from "./printout.js";

/** Milliseconds for which the browser may still be reading a file that it was given to save. */
const KEEP_DOWNLOAD = 60_000;

export class Explore {
  /** Whether ↑ and ↓ are going through the examples, for which the list must keep the focus. */
  isBrowsing = false;
  /** @type {{name: keyof typeof PANELS, made: string} | null} The open panel, and what it was made for. */
  panel = null;
  aside = h("aside.pp.side-panel", { hidden: true });

  /**
   * @param {HTMLElement} parent
   * @param {Host} host
   * @param {boolean} inText Whether it is part of a page that scrolls.
   */
  constructor(parent, host, inText = false) {
    this.host = host;
    this.chooser = h("select", {
      "aria-label": "Example",
      onkeydown: (/** @type {KeyboardEvent} */ { key }) => {
        this.isBrowsing = /Up|Down/.test(key);
      },
      onblur: () => {
        this.isBrowsing = false;
      },
      onchange: () => host.send({ name: "open_example", values: { example: this.chooser.value } }),
    });
    this.dimensions = [2, 3].map((dimension) =>
      button(`${dimension}D`, () => this.switchTo(dimension), { role: "radio" }),
    );
    const names = /** @type {(keyof typeof PANELS)[]} */ (Object.keys(PANELS));
    const items = names.map((name) => this.menuItem(name, () => this.open(name)));
    items.unshift(this.menuItem("New", () => host.send({ name: "new" })));
    const radios = h(".group", { role: "radiogroup", "aria-label": "Dimension" }, this.dimensions);
    this.bar = h("nav.pp.problems", {}, this.chooser, radios, menu("Problem", items));
    const place = h(".beside");
    this.element = h(".explore", {}, this.bar, place, this.aside);
    this.mount(parent);
    /** @type {any} The stage is not typed. */
    this.stage = new Stage(place, host, { editable: true, inText });
    place.polyproj = host;
  }

  /** @param {HTMLElement} parent */
  mount(parent) {
    parent.append(this.element);
  }

  /** The query that opens this problem and step. */
  get query() {
    const { data, step, predicting } = this.stage;
    const switches = `${predicting ? "&predict=1" : ""}${data.scene.rivals ? "&compare=1" : ""}`;
    return `p=${data.link}&step=${step}${switches}`;
  }

  /** @type {(name: string, act: () => void) => HTMLElement} */
  menuItem(name, act) {
    const item = button(name, () => {
      item.parentElement.hidePopover();
      act();
    });
    return item;
  }

  /** @param {number} dimension */
  switchTo(dimension) {
    if (dimension !== this.stage.scene.dimension)
      this.host.send({ name: "switch_dimension", values: { dimension } });
  }

  /** @param {keyof typeof PANELS} name */
  open(name) {
    if (name === "Open" && this.host.openFile) {
      this.close();
      return this.host.openFile();
    }
    this.panel = { name, made: "" };
    this.showPanel();
    this.aside.querySelector("input, select, .files button")?.focus();
  }

  close() {
    this.panel = null;
    this.aside.hidden = true;
  }

  /** A panel is made anew only for another dimension or exercise, so that its fields stay. */
  showPanel() {
    const { panel, stage, host, aside } = this;
    if (!panel) return;
    const dimension = stage.scene.dimension > 2 ? 3 : 2;
    const made = `${dimension} ${panel.name === "Exercise" && stage.data.exercise}`;
    if (made === panel.made) return;
    const kept = panel.made ? [...new FormData(aside.querySelector("form") ?? undefined)] : [];
    panel.made = made;
    const leave = button("Close", () => this.close(), { class: "quiet" });
    const parts = PANELS[panel.name](stage.data, dimension, host);
    aside.replaceChildren(h("header", {}, h("b", {}, panel.name), leave), ...parts);
    for (const [name, value] of panel.name === "Exercise" ? kept : [])
      aside.querySelector("form").elements[name].value = value;
    aside.hidden = false;
  }

  /**
   * @param {Offered} data
   * @param {string[]} edits
   */
  update(data, edits) {
    const { stage, chooser } = this;
    // A printout stays for the browser's own Print, until it is out of date.
    if (edits.length || data.subject !== stage.data?.subject) removePrintout();
    stage.update(data, edits);
    if (!chooser.length) {
      const more = h("optgroup", { label: "More" });
      chooser.append(h("option", { value: "", hidden: true }, "Choose an example"));
      for (const [name, n, isFurther] of data.examples)
        (isFurther ? more : chooser).append(new Option(`${n}D · ${name}`, name));
      chooser.append(more);
    }
    if (!stage.waiting) chooser.value = data.example ?? "";
    for (const [k, radio] of this.dimensions.entries())
      radio.ariaChecked = `${k + 2 === data.scene.dimension}`;
    this.showPanel();
    // The control that chose a new problem would keep the arrow keys for itself.
    const isChosen = edits.some((name) => /example|dimension/.test(name));
    if (isChosen && this.bar.contains(focusedElement()) && !this.isBrowsing)
      stage.transport.next.focus({ preventScroll: true });
    if (edits.includes("new")) stage.list.lines[0]?.field.input.focus();
    if (edits.includes("open_file"))
      this.aside
        .querySelector(".said")
        ?.replaceChildren(
          ...(data.replies[0].reading ? [] : readingOf(data.replies[0], data.remark)),
        );
    if (edits.includes("print") && data.printout) printSheet(stage, data.printout);
    for (const { name, base64 } of edits.includes("save") ? data.files : []) {
      const bytes = Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
      const href = URL.createObjectURL(new Blob([bytes]));
      h("a", { href, download: name }).click();
      setTimeout(() => URL.revokeObjectURL(href), KEEP_DOWNLOAD);
    }
  }
}
