// @ts-check
// Large walks, played in the browser: which are shown, and at which iteration.
import { button, h } from "../dom.js";
import { followKeys } from "../keys.js";
import { Presenter } from "../present.js";
import { listen } from "../text/pointing.js";
import { clamp } from "../vectors.js";
import { WalkPanel } from "./panel.js";
import { Player } from "./player.js";
import { WalkStory } from "./story.js";

export class LargeViewer {
  iteration = 0;
  last = 0;
  /** @type {WalkPanel[]} */
  panels = [];
  /** @type {{pointed?: string}} */
  mood = {};
  /** @type {((iteration: number) => void) | undefined} Hears where the user has gone. */
  watch;
  choice = h(".group.choice", { role: "radiogroup", "aria-label": "The walk to show" });
  presenter = new Presenter(this);
  transport = new Player(this);
  element = h(".pp.large");
  /** For the keys that show one picture alone, as on the stage. */
  pictures = {
    left: "spiral",
    cone: "chart",
    fill: (/** @type {string | null} */ name) => {
      this.element.dataset.alone = name ?? "";
    },
  };

  constructor() {
    listen(this.element, ({ name }) => {
      this.mood = { pointed: name };
      this.render();
    });
    followKeys(this);
  }

  /**
   * Several walks are either shown together, or offered as a choice.
   * @param {LargeWalks} data
   */
  open({ walks, together }, iteration = 0) {
    const choose = (/** @type {number} */ chosen) => {
      for (const [k, radio] of radios.entries()) radio.ariaChecked = `${k === chosen}`;
      this.lay([walks[chosen]], iteration);
    };
    const radios = walks.map(({ title }, k) => button(title, () => choose(k), { role: "radio" }));
    this.choice.replaceChildren(...radios);
    this.choice.hidden = together || walks.length < 2;
    this.element.replaceChildren(this.choice, this.transport.element);
    if (together) this.lay(walks, iteration);
    else choose(0);
  }

  /** @type {(walks: LargeWalk[], iteration: number) => void} */
  lay(walks, iteration) {
    const stories = walks.map((walk) => new WalkStory(walk));
    this.transport.pause();
    this.last = Math.max(...stories.map(({ last }) => last));
    this.iteration = clamp(iteration, 0, this.last);
    const go = (/** @type {number} */ k) => this.transport.byHand(() => this.go(k));
    for (const { element } of this.panels) element.remove();
    const isAlone = walks.length === 1;
    this.panels = stories.map((story) => new WalkPanel(story, { span: this.last, isAlone, go }));
    this.choice.after(...this.panels.map(({ element }) => element));
    this.element.classList.toggle("together", !isAlone);
    this.render();
  }

  get nextDrop() {
    const first = Math.min(...this.panels.map(({ story }) => story.nextDrop(this.iteration)));
    return first < Infinity ? first : undefined;
  }

  /** @param {number} iteration */
  go(iteration) {
    this.iteration = clamp(iteration, 0, this.last);
    this.render();
    this.watch?.(this.iteration);
  }

  seek = this.go;

  previous() {
    this.go(this.iteration - 1);
  }

  next() {
    this.go(this.iteration + 1);
  }

  render() {
    for (const panel of this.panels) {
      // A screen reader could not keep up with Play.
      panel.words.ariaLive = this.transport.timer ? "off" : "polite";
      panel.show(this.iteration, this.mood);
    }
    this.transport.render();
  }
}

/** @type {(parent: HTMLElement, walk: LargeWalk) => void} */
export function startLargeHandout(parent, walk) {
  const viewer = new LargeViewer();
  parent.style.containerType = "inline-size";
  parent.classList.toggle("framed", Boolean(frameElement));
  parent.append(viewer.element);
  viewer.open({ walks: [walk], together: false });
}
