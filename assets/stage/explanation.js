// The words and formulas of the current step, or the question about the next one.
import { badge, button, colourOf, h } from "./dom.js";
import { typeset } from "./text/typeset.js";

/** Each weight as a line from λ to μ, and the moment θ at which the first one reaches zero. */
function slidingWeights(before, trial, share) {
  const rows = Object.keys(trial.weights);
  const ends = rows.map((row) => [before.weights[row][0], trial.weights[row][0]]);
  const [low, high] = [Math.min(0, ...ends.flat()), Math.max(0, ...ends.flat())];
  const y = (value) => 8 + (62 * (high - value)) / (high - low || 1);
  const x = (t) => 16 + 130 * t;
  const lines = ends.map(([from, to], k) =>
    `<g class="${colourOf(rows[k])}"><path class="weight" d="M${x(0)},${y(from)} ${x(1)},${y(to)}"/>` +
    `<circle cx="${x(share)}" cy="${y(from + share * (to - from))}" r="4"/>` +
    `<text x="${x(1) + 11}" y="${y(to)}">${Number(rows[k]) + 1}</text></g>`);
  const chart = h(".slide", { "aria-hidden": true });
  chart.innerHTML =
    `<svg width="170" height="90"><path d="M${x(0)},${y(0)}H${x(1)}M${x(share)},2V74"/>` +
    `<text x="6" y="${y(0)}">0</text><text x="${x(0) - 4}" y="83">λ</text>` +
    `<text x="${x(share)}" y="83">θ</text><text x="${x(1) + 4}" y="83">μ</text>${lines.join("")}</svg>`;
  return chart;
}

export class Explanation {
  constructor(stage) {
    this.stage = stage;
    this.status = h(".status", { role: "status" });
    this.choices = h(".choices", { role: "group", "aria-label": "Your answer" });
    this.formulas = h(".formulas");
    const attributes = { tabindex: 0, "aria-label": "Explanation" };
    this.element = h("section.explanation", attributes, h(".words", {}, this.status, this.choices), this.formulas);
  }

  render() {
    const { scene, step, last, asking, verdict, exact, options, proofOnly, rivals } = this.stage;
    // Screen readers announce every change, so an unchanged step is left alone.
    const key = [scene, step, asking, verdict, exact, rivals];
    if (key.every((value, k) => value === this.key?.[k])) return;
    const sameQuestion = asking && key.slice(0, 3).every((value, k) => value === this.key?.[k]);
    this.key = key;

    const now = scene.steps[step];
    const text = (tag, words) => h(tag, {}, typeset(words, exact));
    const { title, gist, text: more, formulas } = step === 0 && rivals ? rivals.words : now.detail.words;
    // A step's gist speaks of the lift.
    const lifted = !proofOnly && !(rivals && step > 0);
    const count = `Step ${step}${scene.finished && !this.stage.predicting ? ` of ${last}` : ""}`;
    const choosing = now.choices?.length > 0;
    const said = verdict && text(`p.verdict.${verdict.right ? "right" : "wrong"}`,
      `${verdict.right ? "✓ Right." : "✗ Not so."} ${verdict.feedback}`);
    const parts = asking
      ? [h("header", {}, text("b", scene.steps[step + 1].question[0])), said]
      : [said, h("header", {}, text("b", title), " ", h("small", {}, count)),
        h("p", {}, lifted && text("span.gist", gist), " ", text(lifted ? "span.more" : "span", more))];
    if (choosing && !asking) parts.push(text("p.verdict", "Your turn: click a violated row to let it enter."));
    this.status.replaceChildren(...parts.filter(Boolean));

    if (!sameQuestion) {
      const hadFocus = this.choices.contains(document.activeElement);
      const choice = (answer) => typeof answer === "number"
        ? button(["Row ", badge(answer)], () => this.stage.tapRow(answer), { "data-row": answer })
        : button(answer, () => this.stage.answer(answer));
      const reveal = asking ? [button("Show me", () => this.stage.next(), { class: "quiet" })] : [];
      this.choices.replaceChildren(...options.map(choice), ...reveal);
      if (hadFocus) this.stage.transport.next.focus();
    }
    const blocks = formulas.filter(({ lifted }) => !(lifted && proofOnly)).map(({ heading, lines }) =>
      h("div", {}, text("small", heading), lines.map((line) => text("div", line))));
    if (now.named) {
      const lines = now.named.map(([name, value]) => h("div", {}, `${name} = `, typeset(value, exact)));
      blocks.unshift(h("div", {}, h("small", {}, "By name"), lines));
    }
    if (now.kind === "drop") {
      blocks.unshift(slidingWeights(scene.steps[step - 2], scene.steps[step - 1], now.share));
    }
    this.formulas.replaceChildren(...blocks);
  }
}
