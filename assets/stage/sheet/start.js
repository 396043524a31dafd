// @ts-check
// The page of a sheet: as one file, as a platform's package, or as its author's preview.
import { foundPlatform, passingStore } from "../course/platform.js";
import { EditorHost } from "../hosts/host.js";
import { browserStore } from "../lessons/kept.js";
import { unpacked } from "../unzip.js";
import { SheetPlayer } from "./player.js";
import { SheetProgress } from "./progress.js";
import { SheetView } from "./view.js";

/** @type {(main: HTMLElement, sheet: SheetContent) => Store} */
function storeOf(main, { id, exercises, isPackage, preview }) {
  if (preview !== null) return passingStore();
  const tasks = exercises.flatMap(({ marks }) => Object.keys(marks));
  return foundPlatform(main, tasks, isPackage) ?? browserStore([`polyproj-progress-3 sheet ${id}`]);
}

/** @type {(main: HTMLElement, packed: string) => Promise<void>} */
export async function startSheet(main, packed) {
  /** @type {SheetContent} */
  const sheet = await unpacked(packed).json();
  const progress = new SheetProgress(storeOf(main, sheet), sheet);
  const player = new SheetPlayer(sheet, progress);
  // A sheet has no editor, so its answers leave out what only an editor's stage reads.
  const answer = (/** @type {Batch} */ batch) =>
    host.receive(/** @type {Shown} */ (/** @type {unknown} */ (player.answer(batch))));
  const host = new EditorHost(SheetView, main, {
    deliver: (batch, attempt) => attempt || queueMicrotask(() => answer(batch)),
    isPrepared: true,
    progress,
    player,
  });
  // With no task to solve or show, to open it is to complete it.
  if (!progress.marks.length) progress.mark([], (outcome) => outcome);
  answer({ id: 0, actions: [{ name: "turn_to", values: { place: progress.place } }] });
}
