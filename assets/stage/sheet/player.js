// @ts-check
// What stands in for Python behind a sheet: it answers the stage from the scenes in the page.
import { PreparedWalks } from "../hosts/prepared.js";

/** What a walk shows as it goes. Its last step alone shows the distance and the multipliers. */
const SHOWN_BY_WALKING = ["point", "tight", "certificate"];
const WALK_IS_DONE = {
  title: "The walk is done",
  gist: "",
  text: "Its last step is shown once every task of this exercise is done.",
  formulas: [],
};

/**
 * The walk without what it sums up, and with no other rule or method that would show that.
 * @param {Scene} scene
 * @returns {Scene}
 */
function guarded(scene) {
  const steps = scene.steps.map((step, k) => {
    const isLast = k === scene.steps.length - 1;
    const { detail } = scene.steps[isLast ? k - 1 : k];
    const described = ["The polyhedron X, with the walk so far.", detail.described[1]];
    return {
      ...step,
      detail: { ...detail, described, words: isLast ? WALK_IS_DONE : detail.words },
    };
  });
  return { ...scene, steps, counts: {}, rivals: undefined };
}

export class SheetPlayer {
  place = 0;
  subject = "";
  revision = 0;
  /** @type {PreparedWalks | undefined} */
  walks;

  /**
   * @param {SheetContent} sheet
   * @param {import("./progress.js").SheetProgress} progress
   */
  constructor(sheet, progress) {
    this.sheet = sheet;
    this.progress = progress;
    // To the lessons' engine, an exercise is a lesson of one page.
    /** @type {Lesson["contents"]} */
    this.contents = sheet.exercises.map(({ id, title, marks }) => ({
      id,
      title,
      tasks: [Object.keys(marks)],
    }));
    if (progress.marks.length)
      this.contents.push({ title: "Your marks", tab: "Marks", tasks: [[]] });
    progress.contents = this.contents;
    /** @type {Variant | undefined} The page of the marks has none. */
    this.variant = undefined;
  }

  /** @returns {SheetExercise | undefined} */
  get exercise() {
    return this.sheet.exercises[this.place];
  }

  /** The task that asks for the walk, if there is one. */
  get walkTask() {
    return this.variant?.tasks.find(({ ask }) => ask === "walk");
  }

  get openTasks() {
    return this.variant?.tasks.filter(({ id }) => !this.progress.has(id)) ?? [];
  }

  /** The open tasks that the walk would give away, and so must wait for. */
  get beforeTheWalk() {
    return this.openTasks.filter(({ ask }) => SHOWN_BY_WALKING.includes(ask));
  }

  /** @returns {Phase} */
  get phase() {
    const { variant } = this;
    if (!variant?.walks) return "question";
    if (!this.openTasks.length) return "solution";
    return this.walkTask && !this.beforeTheWalk.length ? "walk" : "question";
  }

  /** @param {Batch} batch */
  answer({ id, actions }) {
    for (const { name, values = {} } of actions) {
      if (name === "turn_to") this.turnTo(/** @type {number[]} */ (values.place)[0]);
      else if (name !== "refresh") this.walks?.act({ name, values });
    }
    this.revision += 1;
    return this.shown(id);
  }

  /** @param {number} place */
  turnTo(place) {
    this.place = place;
    this.subject = `${Math.random()}`;
    this.variant = this.exercise && this.progress.variant(this.exercise);
    this.walks = this.variant?.walks ? new PreparedWalks(this.variant.walks, "paper") : undefined;
  }

  /** @param {number} echo */
  shown(echo) {
    const { variant, walks, phase, subject, revision, contents } = this;
    const question = variant?.question ?? this.sheet.blank;
    const walk = walks && (phase === "walk" ? guarded(walks.scenes.paper) : walks.scene);
    const place = [this.place, 0];
    const lesson = {
      contents,
      place,
      heading: contents[this.place].title,
      view: phase === "question" ? "point" : "walk",
      picture: "polyhedron",
      editable: false,
      table: false,
      record: !variant,
      setup: {},
      tasks: variant?.tasks ?? [],
    };
    const scene = JSON.stringify(phase === "question" ? question : walk);
    return { scene, subject, revision, echo, place, lesson, phase, predicting: phase === "walk" };
  }
}
