// @ts-check
// A student's progress through a sheet: their marks, and which variant of each exercise they have.
import { earnsMark, isDone, wasShown } from "../lessons/outcomes.js";
import { Progress } from "../lessons/progress.js";

/** @param {string} text Fowler, Noll and Vo's hash, with its high bits folded into the low ones. */
function hashOf(text) {
  let hash = 0x811c9dc5;
  for (let k = 0; k < text.length; k++) hash = Math.imul(hash ^ text.charCodeAt(k), 0x01000193);
  return (hash ^ (hash >>> 15)) >>> 0;
}

export class SheetProgress extends Progress {
  /**
   * @param {Store} store
   * @param {Pick<SheetContent, "title" | "exercises" | "preview">} sheet
   */
  constructor(store, sheet) {
    super(store);
    this.sheet = sheet;
    this.marks = sheet.exercises.flatMap(({ marks }) => Object.entries(marks));
  }

  /** The marks that are earned, and all that there are. */
  get tally() {
    const earned = this.marks.filter(([task]) => earnsMark(this.outcome(task)));
    return [earned, this.marks].map((tasks) => tasks.reduce((sum, [, marks]) => sum + marks, 0));
  }

  get score() {
    const [earned, all] = this.tally;
    return Math.round((1000 * earned) / (all || 1)) / 10;
  }

  get isComplete() {
    return this.marks.every(([task]) => isDone(this.outcome(task)));
  }

  get record() {
    const marks = `${this.tally.join(" of ")} (${this.score}%)`;
    return { title: this.sheet.title, part: "Exercise", result: ["Marks", marks] };
  }

  /** @param {SheetExercise} exercise New numbers start a later round of the tasks that they open. */
  roundOf(exercise) {
    return Math.max(0, ...Object.keys(exercise.marks).map((task) => this.round(task)));
  }

  /** @type {(exercise: SheetExercise, round?: number) => Variant} */
  variant(exercise, round = this.roundOf(exercise)) {
    const student = this.store.student?.id || this.kept.id;
    const first = this.sheet.preview ?? hashOf(`${student} ${exercise.id}`);
    return exercise.variants[(first + round) % exercise.variants.length];
  }

  /**
   * Whether a task's answer in a later round is none of those that the student may have seen.
   * @type {(exercise: SheetExercise, task: string, round: number) => boolean}
   */
  isNewIn(exercise, task, round) {
    const essence = (/** @type {number} */ each) =>
      this.variant(exercise, each).tasks.find(({ id }) => id === task)?.essence;
    const past = Array.from({ length: this.roundOf(exercise) + 1 }, (_, each) => essence(each));
    return !past.includes(essence(round));
  }

  /**
   * The next round in which a task has a new answer, if there is one.
   * @type {(exercise: SheetExercise, task: string) => number | undefined}
   */
  roundToRenew(exercise, task) {
    const rounds = exercise.variants.map((_, k) => this.roundOf(exercise) + 1 + k);
    return rounds.find((round) => this.isNewIn(exercise, task, round));
  }

  /**
   * Go on to new numbers. They open every shown task whose answer is new, and the rest stay.
   * @type {(exercise: SheetExercise, task: string) => void}
   */
  renew(exercise, task) {
    this.refresh();
    const round = this.roundToRenew(exercise, task);
    if (round === undefined) return;
    const opened = Object.keys(exercise.marks).filter(
      (each) => wasShown(this.outcome(each)) && this.isNewIn(exercise, each, round),
    );
    for (const each of opened) this.mark([each], () => "renewed", round - this.round(each));
  }
}
