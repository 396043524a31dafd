// Previous, next, play, the scrubber, and the switches for how the walk is made and shown.
import { button, colourOf, h, iconButton, press } from "./dom.js";
import { rowNumber } from "./numbering.js";
import { menu } from "./menu.js";
import { printSlides } from "./slides.js";
import { clamp } from "./vectors.js";

const PLAY_INTERVAL = 1600;
// Without its second character, an iPhone draws it as an emoji.
export const PLAY_SIGN = "▶\uFE0E";
const RULES = {
  paper: ["Paper", "The row with the least score enters"],
  farthest: ["Farthest", "The farthest violated half-space enters"],
  first: ["First", "The first violated row enters"],
  own: ["My click", "You choose the row that enters"],
};

function stepMark({ kind, row, unsuitable }) {
  const [sign, word] = {
    start: ["●", "start"],
    enter: ["+", "enter"],
    trial: [unsuitable ? "◇" : "◆", "trial"],
    drop: ["−", "drop"],
    optimal: ["✓", "done"],
    empty: ["∅", "empty"],
    wrong: ["✗", "wrong"],
    hidden: ["?", " "],
  }[kind];
  const colour = row == null ? "" : `.badge.${colourOf(row)}`;
  return h(`li.${kind}`, {}, h(`b${colour}`, {}, row == null ? sign : [h("span", {}, sign), `${rowNumber(row)}`]), h("small", {}, word));
}

export class Transport {
  timer = null;

  constructor(stage) {
    this.stage = stage;
    this.previous = iconButton("‹", "Previous step", () => this.byHand(() => stage.previous()));
    this.next = button("Next ›", () => this.byHand(() => stage.next()), {
      "aria-label": "Next step",
      class: "primary",
    });
    this.play = iconButton(PLAY_SIGN, "Play", () => this.togglePlay());
    this.marks = h("ol", { "aria-hidden": true });
    this.slider = h("input", { type: "range", min: 0, "aria-label": "Step" });
    this.slider.oninput = () => this.byHand(() => stage.seek(Number(this.slider.value)));
    // An iPhone's slider moves only by its thumb, so the marks take the pointer.
    this.marks.onpointerdown = ({ pointerId }) => {
      this.marks.setPointerCapture(pointerId);
      this.scrubbed = null;
    };
    this.marks.onpointermove = this.marks.onpointerup = (event) => this.scrub(event);
    this.marks.onmousedown = (event) => {
      event.preventDefault();
      this.slider.focus({ preventScroll: true, focusVisible: false });
    };
    this.rules = Object.entries(RULES).map(([rule, [name, title]]) =>
      button([name, " ", h("small")], () => stage.setRule(rule), { title, value: rule }));
    this.fractions = button("Fractions", () => stage.toggle("fractions"));
    this.predict = button("Predict", () => this.byHand(() => stage.toggle("predicting")), {
      title: "Say what happens before each step is shown (P, when presenting)",
    });
    const rules = h(".group", { role: "group", "aria-label": "Entering rule, with its steps" }, this.rules);
    this.ruling = h("div", {}, h("small", {}, "The row that enters, and the steps it takes"), rules);
    const toggleTable = () => {
      stage.toggle("tabled");
      stage.table.element.scrollIntoView({ block: "nearest" });
    };
    this.table = button("Table", toggleTable, {
      class: "table",
      title: "Show the iterations as a textbook would (T, when presenting)",
    });
    this.generators = button("Generators", () => stage.toggle("showsGenerators"), { title: "Show each row's generator in the list" });
    const slides = button("Slides", () => this.byHand(() => printSlides(stage)), { title: "Print every step on a page of 16:9" });
    this.compare = button("Compare", () => this.toggleCompare(), {
      title: "Draw other methods' paths to the same point (C, when presenting)",
    });
    const options = menu("Options", [this.ruling, this.fractions, this.generators, slides]);
    this.element = h(".transport", {},
      h(".group.steps", {}, this.previous, this.next, this.play),
      h(".scrubber", {}, this.marks, this.slider),
      h(".switches", {}, this.compare, this.predict, this.table, Object.values(stage.presenter.switches), options, stage.presenter.button));
  }

  scrub({ pointerId, clientX }) {
    const { marks } = this;
    if (!marks.hasPointerCapture(pointerId)) return;
    const { left, width } = marks.getBoundingClientRect();
    const count = marks.children.length;
    const step = clamp(Math.floor((count * (clientX - left)) / width), 0, count - 1);
    if (step !== this.scrubbed && step !== this.stage.step) this.byHand(() => this.stage.seek(step));
    this.scrubbed = step;
  }

  toggleCompare() {
    const on = !this.stage.scene.rivals;
    if (on) this.byHand(() => this.stage.go(0));
    this.stage.send({ name: "compare", values: { on } });
  }

  byHand(action) {
    this.pause();
    action();
  }

  pause() {
    clearInterval(this.timer);
    this.timer = null;
  }

  togglePlay() {
    const { stage } = this;
    if (this.timer) return this.byHand(() => stage.render());
    const advance = () => {
      if (stage.question || !this.element.isConnected) return this.byHand(() => stage.render());
      if (stage.step >= stage.last - 1) this.pause();
      stage.next();
    };
    this.timer = setInterval(advance, PLAY_INTERVAL);
    if (stage.step === stage.last) stage.go(0);
    else advance();
  }

  render() {
    const { scene, step, last, predicting, fractions } = this.stage;
    // Even the number of steps to come would give answers away.
    const known = predicting && step < last ? [...scene.steps.slice(0, step + 1), { kind: "hidden" }] : scene.steps;
    const marks = known.map(stepMark);
    marks[step].classList.add("now");
    this.marks.replaceChildren(...marks);
    Object.assign(this.slider, { max: marks.length - 1, value: step });
    this.slider.setAttribute("aria-valuetext", `Step ${step}: ${scene.steps[step].kind}`);
    // A disabled button would drop the keyboard's focus at the end of the walk.
    this.previous.setAttribute("aria-disabled", step === 0 && !this.stage.question);
    this.next.setAttribute("aria-disabled", step === last);
    press(this.play, this.timer);
    this.play.textContent = this.timer ? "❚❚" : PLAY_SIGN;
    for (const element of this.rules) {
      press(element, element.value === scene.rule);
      element.lastChild.textContent = predicting ? "" : scene.counts[element.value] ?? "";
      element.hidden = !(element.value in scene.counts);
    }
    press(this.fractions, fractions && scene.exact);
    this.fractions.disabled = !scene.exact;
    this.fractions.title = scene.exact ? "Fractions or decimals" : "These numbers are too long for fractions";
    press(this.predict, predicting);
    this.predict.hidden = this.ruling.hidden = scene.coded;
    press(this.compare, this.stage.rivals);
    this.compare.disabled = predicting;
    this.compare.hidden = !scene.space;
    press(this.generators, this.stage.showsGenerators);
    this.generators.hidden = !this.stage.showsList;
    press(this.table, this.stage.showsTable);
  }
}
