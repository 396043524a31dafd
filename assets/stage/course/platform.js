// @ts-check
// A course platform as the store of a student's progress. It may lose a save and not say so, and it
// never tells one tab of another's. So the browser keeps a copy, and every save merges with that.
import { h } from "../dom.js";
import { browserStore, merged, noProgress, readProgress } from "../lessons/kept.js";
import { earnsMark, wasShown } from "../lessons/outcomes.js";
import { Scorm, scormTime } from "./scorm.js";

const MARKS = {
  saved: "",
  waiting: "You are offline. Your marks are waiting in this browser, and will be sent.",
  refused: "Your marks could not be saved to the platform. Print your record, on the last page.",
  unmarked: "This is a preview, so it records no marks.",
  alone: "This page has found no course platform, so it records no marks.",
};
/** @typedef {keyof typeof MARKS} Marks */

/** @type {(kept?: Kept) => Store} It lasts one visit, so the next student here finds nothing. */
export const passingStore = (kept) => ({ load: () => kept, save() {} });

/**
 * What the platform has of the student, unless it will not start or be read.
 * @param {Scorm} scorm
 */
function launched(scorm) {
  if (!scorm.succeeds("Initialize")) return undefined;
  const [id, name, data, score, status] = [
    "core.student_id",
    "core.student_name",
    "suspend_data",
    "core.score.raw",
    "core.lesson_status",
  ].map((element) => scorm.get(element));
  if (id === undefined || data === undefined || score === undefined || status === undefined) {
    // To write now would put nothing in the place of the student's progress.
    scorm.succeeds("Finish");
    return undefined;
  }
  const kept = readProgress(data) ?? noProgress();
  kept.best = Math.max(kept.best, Number(score) || 0);
  const [time, page] = scorm.get("core.lesson_location")?.split(" ") ?? [];
  if (page && Number(time) > (kept.latest.page?.[0] ?? -1)) kept.latest.page = [Number(time), page];
  return { student: { id, name: name ?? "" }, kept, status };
}

/**
 * The store of the platform that the page is in, if any. A line before `main` says how marks stand.
 * @type {(main: HTMLElement, tasks: string[], isPackage: boolean) => Store | undefined}
 */
export function foundPlatform(main, tasks, isPackage) {
  const [scorm, line] = [Scorm.find(), h("p.unsaved", { role: "alert" })];
  const tell = (/** @type {Marks} */ marks) => {
    line.textContent = MARKS[marks];
  };
  main.before(line);
  document.documentElement.classList.toggle("framed", window.parent !== window);
  if (!scorm && isPackage) tell("alone");
  return scorm && platformStore(scorm, tasks, tell);
}

/**
 * @param {Scorm} scorm
 * @param {string[]} tasks The ids of all of them.
 * @param {(marks: Marks) => void} tell Hears how the marks stand.
 * @returns {Store}
 */
function platformStore(scorm, tasks, tell) {
  const launch = launched(scorm);
  if (!launch) {
    tell("refused");
    return passingStore();
  }
  const isBrowsing = scorm.get("core.lesson_mode") === "browse";
  addEventListener("pagehide", ({ persisted }) => {
    if (persisted) return;
    if (!isBrowsing) scorm.set({ "core.session_time": scormTime(performance.now()) });
    scorm.succeeds("Finish");
  });
  if (!isBrowsing) return new MarkedAttempt(scorm, launch, tasks, tell);
  tell("unmarked");
  return { ...passingStore(launch.kept), student: launch.student };
}

/** @implements {Store} */
class MarkedAttempt {
  reports = 0;
  score = "";
  location = "";
  /** @type {Record<string, string>} The results of interactions that the platform was given. */
  results = {};

  /**
   * @param {Scorm} scorm
   * @param {NonNullable<ReturnType<typeof launched>>} launch
   * @param {string[]} tasks
   * @param {(marks: Marks) => void} tell
   */
  constructor(scorm, { student, kept, status }, tasks, tell) {
    this.scorm = scorm;
    this.student = student;
    this.tasks = tasks;
    this.tell = tell;
    this.wasComplete = ["completed", "passed"].includes(status);
    // A new attempt has a new id, and so finds no copy.
    this.copy = browserStore([`polyproj-progress-3 ${student.id} ${kept.id}`]);
    this.kept = kept;

    // A platform takes interactions only in order, so each task has its place from the start.
    // It need not take them at all, nor a range for the score.
    for (const [k, id] of tasks.entries())
      scorm.set({ [`interactions.${k}.id`]: id, [`interactions.${k}.type`]: "performance" });
    scorm.set({ "core.score.min": "0", "core.score.max": "100" });
    // Without "suspend", a platform may start the next visit afresh.
    scorm.set({ "core.exit": "suspend" });
    if (!this.wasComplete && !this.load().completed)
      scorm.set({ "core.lesson_status": "incomplete" });
    this.report();
    addEventListener("offline", () => tell("waiting"));
    addEventListener("online", () => this.report());
  }

  load() {
    this.kept = merged(this.kept, this.copy.load());
    return this.kept;
  }

  /** @param {Kept} kept Of this, only the place goes to the platform. */
  save(kept) {
    this.kept = kept;
    this.copy.save(kept);
    const location = kept.latest.page?.join(" ");
    if (!location || location === this.location) return;
    this.location = location;
    this.scorm.set({ "core.lesson_location": location });
    this.scorm.succeeds("Commit");
  }

  report() {
    const { scorm } = this;
    const kept = this.load();
    this.reportTasks();
    // Moodle sends a value only if it differs from the last, which may have been lost. So the
    // progress carries a count, and a score that is the same again is spelt otherwise.
    const report = ++this.reports;
    this.score = this.score === `${kept.best}` ? kept.best.toFixed(2) : `${kept.best}`;
    const isTaken = scorm.set({
      suspend_data: JSON.stringify({ ...kept, report }),
      "core.score.raw": this.score,
      // Open edX publishes the score that it has when it hears this.
      ...(kept.completed && !this.wasComplete && { "core.lesson_status": "completed" }),
    });
    const isSaved = scorm.succeeds("Commit") && isTaken;
    if (navigator.onLine) this.tell(isSaved ? "saved" : "refused");
    else this.tell("waiting");
  }

  /** A task that earned its mark is correct, and one that had to be shown is wrong. */
  reportTasks() {
    for (const [k, id] of this.tasks.entries()) {
      const [, outcome = "open"] = this.kept.tasks[id] ?? [];
      const failed = wasShown(outcome) || outcome === "renewed";
      const result = earnsMark(outcome) ? "correct" : failed && "wrong";
      if (!result || result === this.results[id]) continue;
      this.results[id] = result;
      this.scorm.set({ [`interactions.${k}.result`]: result });
    }
  }
}
