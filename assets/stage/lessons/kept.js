// @ts-check
// Progress as it is stored: how it is read, and how two copies of it merge.
import { OUTCOMES } from "./outcomes.js";
import { fromPositions } from "./positions.js";

/** @returns {Kept} */
export const noProgress = () => ({
  version: 3,
  id: `${Math.random()}`.slice(2),
  tasks: {},
  latest: {},
  best: 0,
  completed: false,
});

/**
 * Whatever is not progress of a known version counts as none.
 * @type {(text: string | null) => Kept | undefined}
 */
export function readProgress(text) {
  try {
    const stored = JSON.parse(text ?? "");
    if (stored.version === 3) return merged(noProgress(), { ...noProgress(), ...stored });
    if (stored.version === 2) return { ...noProgress(), ...fromPositions(stored) };
    const tasks = Object.fromEntries(stored.map((/** @type {string} */ key) => [key, "ticked"]));
    return { ...noProgress(), ...fromPositions({ tasks }) };
  } catch {
    return undefined;
  }
}

/**
 * Under each key, the value that is further on.
 * @template T
 * @param {Record<string, T>} ours
 * @param {Record<string, T>} theirs
 * @param {(a: T, b: T) => number} lead How far a is ahead of b.
 */
function furthest(ours, theirs, lead) {
  const ahead = Object.entries(theirs).filter(
    ([key, value]) => !(key in ours) || lead(value, ours[key]) > 0,
  );
  return { ...ours, ...Object.fromEntries(ahead) };
}

/**
 * All that either copy has reached. The id is that of the stored one.
 * @type {(kept: Kept, stored: Kept | undefined) => Kept}
 */
export function merged(kept, stored = kept) {
  return {
    version: 3,
    id: stored.id,
    tasks: furthest(
      kept.tasks,
      stored.tasks,
      (a, b) => a[0] - b[0] || OUTCOMES.indexOf(a[1]) - OUTCOMES.indexOf(b[1]),
    ),
    latest: furthest(kept.latest, stored.latest, (a, b) => a[0] - b[0]),
    best: Math.max(kept.best, stored.best),
    completed: kept.completed || stored.completed,
  };
}

/**
 * It reads the first of its keys that has a value, and writes to the first.
 * A frame or a private window may have no storage. Progress then lasts one visit.
 * @type {(keys: string[]) => Store}
 */
export const browserStore = (keys) => ({
  load() {
    try {
      return readProgress(keys.map((key) => localStorage.getItem(key)).find(Boolean) ?? null);
    } catch {
      return undefined;
    }
  },
  save(kept) {
    try {
      localStorage.setItem(keys[0], JSON.stringify(kept));
    } catch {}
  },
});
