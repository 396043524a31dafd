// @ts-check
// One large walk's pictures and words.
import { h } from "../dom.js";
import { SpiralView } from "../spiral/view.js";
import { Viewport } from "../viewport.js";
import { RowChart } from "./chart.js";
import { lampMarks } from "./lamp.js";

export class WalkPanel {
  words = h("p.said", { role: "status" });
  /** @type {Viewport | undefined} */
  lamp;

  /**
   * @param {import("./story.js").WalkStory} story
   * @param {{span: number, isAlone: boolean, go: (iteration: number) => void}} options
   */
  constructor(story, { span, isAlone, go }) {
    const { spiral, shadow, remarks, title } = story.walk;
    this.story = story;
    this.spiral = new SpiralView((row) => story.shortName(row));
    this.spiral.setSpiral(spiral);
    this.chart = new RowChart(story, span, go);
    if (isAlone) {
      this.lamp = new Viewport("flattened", "The lift, flattened");
      this.lamp.title.title =
        "The floor shows two directions: from p to the last x, and that in which the walk strays most.";
      this.lamp.setPicture(shadow.picture, "fit");
    }
    this.element = h(
      ".walk",
      {},
      !isAlone && h("b.title", {}, title),
      this.spiral.element,
      this.chart.element,
      this.lamp?.element,
      h(".telling", {}, this.words, remarks.length > 0 && h("small", {}, remarks.join(" "))),
    );
  }

  /**
   * @param {number} iteration It may be past this walk's end, beside a longer one.
   * @param {{pointed?: string}} mood
   */
  show(iteration, mood) {
    const { story } = this;
    const k = Math.min(iteration, story.last);
    const [heading, ...sentences] = story.words(k);
    this.words.replaceChildren(h("b", {}, heading), ` ${sentences.join(" ")}`);
    const done = story.done[Math.min(k, story.walked)];
    const first = done - story.movesOf(k).length;
    this.spiral.show({ done, first, lined: first < done ? done - 1 : -1 }, mood);
    this.spiral.viewport.describe(story.state(Math.min(k, story.walked)));
    this.lamp?.describe(
      `The active subcone has ${story.active(Math.min(k, story.walked))} generators.`,
    );
    this.element.dataset.shows = `${story.walk.title} iteration ${k}`;
    this.chart.show(k);
    this.lamp?.show(lampMarks(story, k), mood);
  }
}
