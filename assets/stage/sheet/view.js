// @ts-check
// A sheet on the lessons' engine. Its picture opens up as the exercise's tasks are done.
import { badge, h } from "../dom.js";
import { Learn } from "../lessons/learn.js";
import { wasShown } from "../lessons/outcomes.js";
import { nameLine } from "../lessons/record.js";
import { built, written } from "../text/rich.js";
import { typeset } from "../text/typeset.js";

/** @param {number} count */
const marksIn = (count) => `${count} mark${count === 1 ? "" : "s"}`;

/** @param {Statement} statement */
function statementOf({ aim, rows }) {
  const lines = rows.map(([name, inequality], row) =>
    h("div", {}, badge(row), " ", typeset(inequality, true, false), name && h("small", {}, name)),
  );
  return h(".statement", {}, h("div", {}, typeset(aim, true, false)), lines);
}

/** @param {SheetTask} task As a lecture shows it: to be read, and not to be answered there. */
function questionOf({ number, text, choices = [] }) {
  const options = choices.map(([words]) => h("li", {}, written(/** @type {Rich[]} */ (words))));
  const list = options.length ? h("ol", { type: "a" }, options) : "";
  return h(".question", {}, h("b", {}, `${number}.`), h("div", {}, written(text), list));
}

export class SheetView extends Learn {
  onwards = "Next";
  tally = h("span.tally", { "aria-live": "polite" });
  /** What a lecture shows of the exercise's text, which the full screen covers. */
  card = h(".card");
  /** @type {Map<string, HTMLElement>} By task: what it says of its form, or of its turn. */
  notes = new Map();

  /**
   * @param {HTMLElement} parent
   * @param {SiteHost} host
   */
  constructor(parent, host) {
    super(parent, host);
    this.player = /** @type {import("./player.js").SheetPlayer} */ (host.site.player);
    const { title } = this.player.sheet;
    this.element.classList.add("sheet");
    this.tabs.ariaLabel = "Exercise";
    this.nav.prepend(h("h1", { title, dir: "auto" }, title));
    this.nav.append(this.tally);
    this.stage.element.querySelector(".below").prepend(this.card);
    this.stage.leave = (/** @type {number} */ by) => {
      const next = this.player.place + by;
      if (next in this.player.sheet.exercises) this.turn([next, 0]);
    };
  }

  /**
   * @param {Offered & {phase?: Phase}} data
   * @param {string[]} edits
   */
  update(data, edits) {
    const { stage } = this;
    const { phase, subject } = stage.data ?? {};
    const isOpening = data.subject === subject && data.phase !== phase;
    const { variant, walkTask } = this.player;
    const isPictured = data.phase === "question" ? variant?.question : variant?.walks;
    this.element.dataset.phase = data.phase;
    this.element.classList.toggle("unpictured", Boolean(variant && !isPictured));
    stage.showMe = walkTask ? this.showMeFor(walkTask.id) : "Show me";
    if (isOpening) {
      this.choosePictures(/** @type {Lesson} */ (data.lesson));
      stage.predicting = data.predicting;
    }
    super.update(data, edits);
    // Whoever has just done the last task wants to see the answer.
    if (isOpening && data.phase === "solution") stage.go(stage.last);
    // A lecture begins an exercise with its text, and not with the first question of its walk.
    if (data.subject !== subject && stage.presenter.on) stage.go(stage.step);
    this.showWalk();
  }

  /** A walk that is done stays at its end. */
  showWalk() {
    const { stage, progress } = this;
    const walk = this.player.walkTask;
    if (stage.data.phase === "walk" && walk && progress.has(walk.id)) stage.go(stage.last);
  }

  check() {
    const { transport, presenter, data } = this.stage;
    // In a lecture their keys would still reach them.
    for (const each of [transport.predict, transport.table])
      each.disabled = data.phase !== "solution";
    transport.compare.hidden ||= !this.player.walks?.scenes.paper.rivals;
    this.stage.maySkip = this.player.place + 1 in this.player.sheet.exercises;
    if (presenter.on && this.stage.maySkip) transport.next.ariaDisabled = "false";
    if (presenter.on && this.player.place) transport.previous.ariaDisabled = "false";
    transport.ruling.hidden = !Object.keys(data.scene.counts).length;
    super.check();
  }

  heading() {
    return written(this.player.variant?.heading ?? [this.lesson.heading]);
  }

  wayOut() {
    return h("span");
  }

  body() {
    const { variant, place, sheet, exercise } = this.player;
    if (!variant || !exercise) return [nameLine(this.progress, () => this.replaceStage())];
    const part = (/** @type {Variant["parts"][0]} */ each) => {
      if ("task" in each) return this.tasks[each.task].element;
      return "prose" in each ? built(each.prose) : statementOf(each);
    };
    this.notes.clear();
    for (const [k, { id, number }] of variant.tasks.entries()) {
      const [head, note] = [h("small.worth", {}, marksIn(exercise.marks[id])), h("small.note")];
      const { element } = this.tasks[k];
      element.lastElementChild?.prepend(head, h("b.place", {}, `${number}.`));
      element.querySelector(".choices")?.before(note);
      this.notes.set(id, note);
    }
    const text = variant.parts.map((each) =>
      "task" in each ? questionOf(variant.tasks[each.task]) : part(each),
    );
    this.card.replaceChildren(h("h2", {}, this.heading()), ...text);
    const introduction = place || !sheet.introduction.length ? [] : written(sheet.introduction);
    const lead = introduction.length ? [h(".introduction", {}, introduction)] : [];
    return [...lead, ...variant.parts.map(part)];
  }

  /** @param {string} task */
  offerFor(task) {
    const { exercise, progress } = this.player;
    const isLost = exercise && wasShown(progress.outcome(task));
    return isLost && progress.roundToRenew(exercise, task) ? "Try with new numbers" : "";
  }

  /** @param {string} task */
  retry(task) {
    const { exercise, progress } = this.player;
    if (exercise) progress.renew(exercise, task);
    this.startAfresh(this.lesson.place);
  }

  showProgress() {
    super.showProgress();
    const { player, stage } = this;
    const [earned, all] = player.progress.tally;
    this.tally.textContent = all ? `${earned} of ${marksIn(all)}` : "";
    for (const [k, task] of player.variant?.tasks.entries() ?? []) this.annotate(task, k);
    if (player.phase !== stage.data.phase && !stage.waiting) stage.send({ name: "refresh" });
  }

  /** @type {(task: SheetTask, k: number) => void} */
  annotate({ id, ask, note = "" }, k) {
    const { player, progress } = this;
    const [{ help, said }, { exercise, beforeTheWalk }] = [this.tasks[k], player];
    const awaited = beforeTheWalk.map(({ number }) => number).join(" and ");
    const waits = ask === "walk" && awaited;
    const turn = waits
      ? `It would give away ${awaited}, so do that first.`
      : "Answer on the stage.";
    const words = progress.has(id) ? "" : ask === "walk" ? turn : note;
    this.notes.get(id)?.replaceChildren(...typeset(words, true, false));
    help.hidden ||= Boolean(waits);
    help.textContent = this.showMeFor(id);
    // A task that was done on an earlier visit shows its answer again, since later tasks may need
    // it. If the numbers have changed since, that would give away an answer to the new ones.
    const isCurrent = exercise && progress.round(id) === player.progress.roundOf(exercise);
    if (progress.has(id) && isCurrent && ask !== "walk" && !said.hasChildNodes())
      this.tasks[k].sayAnswer();
  }

  /** @param {string} task */
  showMeFor(task) {
    const { exercise, progress } = this.player;
    const isFree = !exercise || progress.has(task) || progress.roundToRenew(exercise, task);
    return isFree ? "Show me" : "Show me (no marks)";
  }
}
