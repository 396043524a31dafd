// @ts-check
// One task of a lesson: something to do on the stage, numbers to type, or a choice.
import { button, h } from "../dom.js";
import { focusedElement } from "../focus.js";
import { blanksForm, choiceButton, ticksForm, verdictLine } from "../questions/form.js";
import { prose } from "../text/article.js";
import { written } from "../text/rich.js";
import { isDone, wasShown } from "./outcomes.js";

export class TaskView {
  said = h("div", { "aria-live": "polite" });
  practice = h("small", {}, "You were shown this, so it counts as practice.");

  /**
   * @param {Task} task
   * @param {object} page
   * @param {(isShown: boolean) => void} page.finish Called when a question has its answer.
   * @param {() => void} page.retry Opens the task again.
   * @param {() => void} page.demonstrate Does the task on the stage.
   * @param {HTMLElement | undefined} page.link
   */
  constructor(task, { finish, retry, demonstrate, link }) {
    this.id = task.id;
    this.task = task;
    this.afterwards = [...(task.sequel ? prose(task.sequel) : []), link ?? ""];
    const { blanks, ticks, choices = [] } = task;
    /** @param {Verdict} verdict */
    const hear = (verdict) => {
      this.said.replaceChildren(verdictLine(verdict));
      if (verdict.right) finish(false);
    };
    const reveal = () => {
      this.sayAnswer();
      finish(true);
    };
    this.help = button("Show me", task.when ? demonstrate : reveal, { class: "quiet" });
    this.again = button("", retry, { class: "quiet" });
    const controls = [
      blanks && blanksForm(blanks, hear),
      ticks && ticksForm(ticks, hear),
      ...choices.map(([answer, right, feedback]) =>
        choiceButton(answer, () => hear({ right, feedback })),
      ),
      this.help,
      this.again,
    ];
    this.sequel = h("div", { "aria-live": "polite" });
    this.mark = h("span.tick", { role: "img" });
    const parts = [
      written(task.text),
      h(".choices", {}, controls),
      this.practice,
      this.said,
      this.sequel,
    ];
    this.element = h(".task", {}, this.mark, h("div", {}, ...parts));
  }

  sayAnswer() {
    const { blanks, ticks, choices = [] } = this.task;
    const [answer, , why] = choices.find(([, right]) => right) ?? [];
    const feedback = (blanks ?? ticks)?.praise ?? `${answer}. ${why}`;
    const isRich = Array.isArray(answer);
    this.said.replaceChildren(
      isRich ? h(".verdict", {}, written(answer)) : verdictLine({ feedback }),
    );
  }

  /**
   * @param {Outcome} outcome
   * @param {string} offer The words of the button for another try, if that is on offer.
   */
  show(outcome, offer) {
    const [done, hadFocus] = [isDone(outcome), focusedElement() === this.help];
    this.help.hidden = done;
    this.again.hidden = !offer;
    this.again.textContent = offer;
    if (hadFocus && done) this.again.focus({ preventScroll: true });
    this.element.dataset.outcome = outcome;
    this.mark.ariaLabel = wasShown(outcome) ? "Shown" : done ? "Done" : "To do";
    this.practice.hidden = outcome !== "seen" && outcome !== "practised";
    if (this.element.dataset.done === `${done}`) return;
    this.element.dataset.done = done;
    this.sequel.replaceChildren(...(done ? this.afterwards : []));
  }
}
