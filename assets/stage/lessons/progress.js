// @ts-check
// How each task was done, who did it, and where they are. A store keeps that between visits.
import { browserStore, merged, noProgress } from "./kept.js";
import { earnsMark, isDone, scoreOf, wasShown } from "./outcomes.js";

const KEYS = ["polyproj-progress-3", "polyproj-progress-2", "polyproj-progress-1"];

/** The task that completes the course. It alone has new numbers in each round. */
export const OWN_TASK = "own-exercise";

/** @type {(lesson: Lesson["contents"][0]) => string[]} A lesson's page goes by its first task. */
export const pageIds = ({ tasks, id }) => tasks.map((page) => id ?? page[0] ?? "record");

export class Progress {
  /** @type {Lesson["contents"]} */
  contents = [];

  /** @param {Store} store */
  constructor(store = browserStore(KEYS)) {
    this.store = store;
    this.kept = store.load() ?? noProgress();
  }

  get name() {
    return this.store.student?.name ?? this.recall("name");
  }

  /** What the student's own exercise is made from. */
  get student() {
    const seed = this.store.student?.id || this.recall("seed") || this.kept.id;
    const round = this.round(OWN_TASK);
    return round ? `${seed} #${round}` : seed;
  }

  /** The lesson and the page at which the student left off. */
  get place() {
    const pages = this.contents.map((lesson) => pageIds(lesson).indexOf(this.recall("page")));
    const lesson = pages.findIndex((page) => page >= 0);
    return lesson < 0 ? [0, 0] : [lesson, pages[lesson]];
  }

  /** @type {(task: string) => number} How often the task has been opened again. */
  round(task) {
    return this.kept.tasks[task]?.[0] ?? 0;
  }

  /** @type {(task: string) => Outcome} */
  outcome(task) {
    return this.kept.tasks[task]?.[1] ?? "open";
  }

  /** @param {string} task */
  has(task) {
    return isDone(this.outcome(task));
  }

  /** For each lesson, that of each of its tasks. */
  get outcomes() {
    return this.contents.map(({ tasks }) => tasks.flat().map((task) => this.outcome(task)));
  }

  get score() {
    return scoreOf(this.outcomes.flat());
  }

  get isComplete() {
    return earnsMark(this.outcome(OWN_TASK));
  }

  /** The words of the printed record. */
  get record() {
    return {
      title: "Projection onto a polyhedron",
      part: "Lesson",
      result: ["Tasks solved", `${this.score}%`],
    };
  }

  /** @type {(task: string, isShown: boolean) => void} */
  add(task, isShown) {
    this.mark([task], (outcome) => {
      if (isDone(outcome)) return outcome;
      if (isShown) return "shown";
      if (outcome === "seen") return "practised";
      return outcome === "renewed" ? "redone" : "solved";
    });
  }

  /** @param {string} task Note at once that an open task was shown. */
  see(task) {
    this.mark([task], (outcome) => (isDone(outcome) ? outcome : "seen"));
  }

  /** @param {string[]} tasks Open them again. That one was shown is not forgotten. */
  reopen(tasks) {
    /** @type {(outcome: Outcome, task: string) => Outcome} */
    const reopened = (outcome, task) => {
      if (!wasShown(outcome) && outcome !== "renewed") return "open";
      return task === OWN_TASK ? "renewed" : "seen";
    };
    this.mark(tasks, reopened, 1);
  }

  /** @type {(tasks: string[], next: (now: Outcome, task: string) => Outcome, rounds?: number) => void} */
  mark(tasks, next, rounds = 0) {
    const kept = this.refresh();
    for (const task of tasks)
      kept.tasks[task] = [this.round(task) + rounds, next(this.outcome(task), task)];
    kept.best = Math.max(kept.best, this.score);
    kept.completed ||= this.isComplete;
    this.store.save(kept);
    this.store.report?.();
  }

  /** @param {Noted} key */
  recall(key) {
    return this.kept.latest[key]?.[1] ?? "";
  }

  /** @type {(key: Noted, value: string) => void} */
  note(key, value) {
    const kept = this.refresh();
    // It must win over the last one, even if that came from a clock that is ahead.
    kept.latest[key] = [Math.max(Date.now(), (kept.latest[key]?.[0] ?? 0) + 1), value];
    this.store.save(kept);
  }

  /** Take in what another tab has stored. */
  refresh() {
    this.kept = merged(this.kept, this.store.load());
    return this.kept;
  }
}
