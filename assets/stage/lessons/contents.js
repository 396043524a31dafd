// @ts-check
// The ways between lessons and their pages, with a tick on each that is done.
import { button } from "../dom.js";
import { isDone, wasShown } from "./outcomes.js";

/** @typedef {import("./progress.js").Progress} Progress */
/** @typedef {(place: number[]) => void} Turn */

/** @type {(outcomes: Outcome[]) => object} The attributes of a tick, or of a ring for Show me. */
function tick(outcomes) {
  const done = outcomes.length > 0 && outcomes.every(isDone);
  if (!outcomes.some(wasShown)) return done ? { class: "done", "aria-description": "Done" } : {};
  return { class: "shown", "aria-description": `${done ? "Done" : "Begun"}, with Show me` };
}

/** @type {(pages: string[][], progress: Progress) => Outcome[][]} */
const outcomesOf = (pages, progress) => pages.map((ids) => ids.map((id) => progress.outcome(id)));

/**
 * Only the open lesson has its title, so that many fit in a line. A lesson opens at its first page
 * that is not done, or else at the first that was shown.
 * @type {(lesson: Lesson, progress: Progress, turn: Turn) => HTMLElement[]}
 */
export function lessonTabs({ contents, place }, progress, turn) {
  return contents.map(({ title, tasks, tab }, k) => {
    const pages = outcomesOf(tasks, progress);
    const open = pages.findIndex((page) => !page.every(isDone));
    const shown = pages.findIndex((page) => page.some(wasShown));
    const first = open < 0 ? Math.max(shown, 0) : open;
    const name = tab ? title : `${k + 1} ${title}`;
    return button(k === place[0] ? name : (tab ?? `${k + 1}`), () => turn([k, first]), {
      role: "radio",
      "aria-checked": k === place[0],
      "aria-label": name,
      title: name,
      ...tick(pages.flat()),
    });
  });
}

/** @type {(lesson: Lesson, progress: Progress, turn: Turn) => HTMLElement[]} */
export function pageDots({ contents, place: [k, current] }, progress, turn) {
  return outcomesOf(contents[k].tasks, progress).map((outcomes, page) =>
    button(`${page + 1}`, () => turn([k, page]), {
      "aria-label": `Page ${page + 1}`,
      "aria-current": page === current ? "page" : null,
      ...tick(outcomes),
    }),
  );
}

/**
 * The button to the next page or lesson. After the last there is none.
 * @type {(lesson: Lesson, turn: Turn, lead: string) => HTMLElement | undefined}
 */
export function wayOn({ contents, place: [k, page] }, turn, lead) {
  if (page + 1 < contents[k].tasks.length) return button("Continue ›", () => turn([k, page + 1]));
  const next = contents[k + 1];
  return next && button(`${lead}: ${next.title} ›`, () => turn([k + 1, 0]));
}
