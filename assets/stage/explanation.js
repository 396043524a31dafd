// The words and formulas of the current step, or the question about the next one.
import { AlgorithmList } from "./algorithm.js";
import { button, colourOf, h } from "./dom.js";
import { rowNumber } from "./numbering.js";
import { focusedElement } from "./focus.js";
import { blanksForm, choiceButton, verdictLine } from "./questions/form.js";
import { lowered, typeset } from "./text/typeset.js";

/** Each weight as a line from λ to μ, and the moment θ at which the first one reaches zero. */
function slidingWeights(before, trial, share) {
  const rows = Object.keys(trial.weights);
  const ends = rows.map((row) => [before.weights[row][0], trial.weights[row][0]]);
  const [low, high] = [Math.min(0, ...ends.flat()), Math.max(0, ...ends.flat())];
  const y = (value) => 8 + (62 * (high - value)) / (high - low || 1);
  const x = (t) => 16 + 130 * t;
  // Where two lines end together, the number of one stands to the right of the other's.
  const crowded = (k) => ends.slice(0, k).filter(([, to]) => Math.abs(y(to) - y(ends[k][1])) < 11).length;
  const lines = ends.map(([from, to], k) =>
    `<g class="${colourOf(rows[k])}"><path class="weight" d="M${x(0)},${y(from)} ${x(1)},${y(to)}"/>` +
    `<circle cx="${x(share)}" cy="${y(from + share * (to - from))}" r="4"/>` +
    `<text x="${x(1) + 8 + 11 * crowded(k)}" y="${y(to)}">${rowNumber(Number(rows[k]))}</text></g>`);
  const chart = h(".slide", { "aria-hidden": true });
  chart.innerHTML =
    `<svg width="170" height="90"><path d="M${x(0)},${y(0)}H${x(1)}M${x(share)},2V74"/>` +
    `<text x="6" y="${y(0)}">0</text><text x="${x(0) - 4}" y="83">λ</text>` +
    `<text x="${x(share)}" y="83">θ</text><text x="${x(1) + 4}" y="83">μ</text>${lines.join("")}</svg>`;
  return chart;
}

/** Lines of formulas stand in columns of this many, so that a long list stays in view. */
const COLUMN_LINES = 6;

export class Explanation {
  constructor(stage) {
    this.stage = stage;
    this.algorithm = new AlgorithmList();
    this.status = h(".status", { role: "status" });
    this.choices = h(".choices", { role: "group", "aria-label": "Your answer" });
    this.formulas = h(".formulas");
    this.place = h(".standing");
    const attributes = { tabindex: 0, "aria-label": "Explanation" };
    this.element = h("section.explanation", attributes,
      this.algorithm.element, h(".words", {}, this.status, this.choices, this.place), this.formulas);
  }

  /** A step's gist speaks of the lift, so it is left out where that is not shown. */
  get words() {
    const { scene, step, rivals, pictures } = this.stage;
    if (step === 0 && rivals) return rivals.words;
    const { words } = scene.steps[step].detail;
    return pictures.showsLift ? words : { ...words, gist: "" };
  }

  render() {
    const { scene, step, question, verdict, exact, rivals, pictures } = this.stage;
    // Screen readers announce every change, so an unchanged step is left alone.
    const key = [scene, step, question, verdict, exact, rivals, pictures.showsLift];
    if (key.every((value, k) => value === this.key?.[k])) return;
    const sameQuestion = question && question === this.key?.[2];
    this.key = key;

    const { words } = this;
    // To ask which row enters is to ask for the test.
    const coming = question && scene.steps[step + 1].kind.replace("enter", "test");
    this.algorithm.light(coming ?? scene.steps[step].kind);
    const said = verdict && verdictLine(verdict, exact);
    const prompt = question && h("header", {}, this.text("b", question.prompt));
    const parts = question && !verdict?.right ? [prompt, said] : [said, prompt ?? this.account(words)];
    this.status.replaceChildren(...parts.flat().filter(Boolean));
    // Past three variables the equations fill their column, and there is room below the words.
    const aside = scene.space || question ? [] : words.formulas.filter(({ isPlace }) => isPlace);
    this.place.replaceChildren(...this.blocks(aside));
    this.formulas.replaceChildren(...(question ? this.given(question) : this.workings(words.formulas.filter((block) => !aside.includes(block)))));
    if (sameQuestion) return;
    const hadFocus = this.choices.contains(focusedElement());
    const wasOnNext = question && focusedElement() === this.stage.transport.next;
    this.choices.replaceChildren(...this.answers(), ...this.offered(words.offer));
    // A phone's keyboard would cover the numbers, and a lecturer's keys must go on working.
    const types = matchMedia("(pointer: fine)").matches && !this.stage.presenter.on;
    const field = types && this.choices.querySelector("input");
    if (field && (hadFocus || wasOnNext)) field.focus();
    else if (hadFocus) this.stage.transport.next.focus({ preventScroll: true });
  }

  text(tag, words) {
    return h(tag, {}, typeset(words, this.stage.exact));
  }

  account({ title, gist, text: more }) {
    const { scene, step, last, predicting } = this.stage;
    const count = `Step ${step}${scene.finished && !predicting ? ` of ${last}` : ""}`;
    const choosing = scene.steps[step].choices?.length > 0;
    return [
      h("header", {}, this.text("b", title), " ", h("small", {}, count)),
      // The turn to choose is said in place of the smaller print, so that its buttons stay in view.
      h("p", {}, gist && this.text("span.gist", gist), " ", !choosing && this.text(gist ? "span.more" : "span", more)),
      choosing && this.text("p.verdict", "Your turn: click a violated row to let it enter."),
    ];
  }

  answers() {
    const { stage } = this;
    const { question } = stage;
    const choose = (answer) => () => (typeof answer === "number" ? stage.tapRow(answer) : stage.choose(answer));
    const buttons = stage.options.map((answer) => choiceButton(answer, choose(answer)));
    if (!question) return buttons;
    const reveal = button(stage.showMe, () => stage.pass(), { class: "quiet" });
    if (!question.blanks) return [...buttons, reveal];
    const form = blanksForm(question.blanks, (verdict) => stage.judge(verdict), stage.scene.exact);
    const lead = typeof stage.options[0] === "number" ? "Or just say which leaves:" : "Or just say:";
    return [form, reveal, ...(buttons.length ? [h(".quick", {}, h("small", {}, lead), buttons)] : [])];
  }

  offered(offer) {
    const { stage } = this;
    if (!offer || stage.predicting || !stage.editable || stage.data.lesson) return [];
    const open = () => stage.send({ name: "open_example", values: { example: offer.example } });
    return [button(offer.words, open)];
  }

  block(heading, lines) {
    const rows = Math.min(lines.length, Math.max(COLUMN_LINES, Math.ceil(lines.length / 2)));
    return h("div", {}, this.text("small", heading), h(".lines", { style: `--lines:${rows}` }, lines));
  }

  blocks(formulas) {
    return formulas.map(({ heading, lines }) => this.block(heading, lines.map((line) => this.text("div", line))));
  }

  given({ generators, given }) {
    const lines = generators.map((row) => this.text("div", `⟨${row + 1}⟩ d${lowered(row + 1)} = ${this.stage.scene.generators[row]}`));
    return [...(lines.length ? [h(".generators", {}, this.block("[Generators]()", lines))] : []), ...this.blocks(given)];
  }

  workings(formulas) {
    const { scene, step, exact, proofOnly } = this.stage;
    const now = scene.steps[step];
    const blocks = this.blocks(formulas.filter(({ lifted }) => !(lifted && proofOnly)));
    if (now.kind === "drop") {
      blocks.unshift(slidingWeights(scene.steps[step - 2], scene.steps[step - 1], now.share));
    }
    return blocks;
  }
}
