// @ts-check
// Which tasks are done. The browser remembers them, where it is allowed to.

/** Version 1 is a JSON list of "lesson.page.task", each counted from 0. */
const PROGRESS_KEY = "polyproj-progress-1";

/** @returns {string[]} */
function storedProgress() {
  try {
    return [...JSON.parse(localStorage.getItem(PROGRESS_KEY) ?? "[]")];
  } catch {
    return [];
  }
}

export class Progress {
  done = new Set(storedProgress());

  /** @type {(place: number[], task: number) => boolean} */
  has(place, task) {
    return this.done.has([...place, task].join("."));
  }

  /** @type {(place: number[], tasks: number) => boolean} */
  hasPage(place, tasks) {
    return Array.from({ length: tasks }).every((_, task) => this.has(place, task));
  }

  /** @type {(place: number[], task: number) => void} */
  add(place, task) {
    // Another tab may have added some too.
    this.store([...storedProgress(), ...this.done, [...place, task].join(".")]);
  }

  /** @param {number} lesson */
  forget(lesson) {
    this.store([...storedProgress(), ...this.done].filter((key) => !key.startsWith(`${lesson}.`)));
  }

  /** @param {string[]} keys */
  store(keys) {
    this.done = new Set(keys);
    try {
      localStorage.setItem(PROGRESS_KEY, JSON.stringify([...this.done]));
    } catch {
      // A frame or a private window may have no storage. The progress then lasts for this visit.
    }
  }
}
