// @ts-check
// Learn: a page of a lesson beside the stage. It watches the stage to see when a task is done.
import { button, h } from "../dom.js";
import { focusedElement } from "../focus.js";
import { LargeViewer } from "../large/viewer.js";
import { menu } from "../menu.js";
import { removePrintout } from "../print.js";
import { Stage } from "../stage.js";
import { liveText, prose } from "../text/article.js";
import { typeset } from "../text/typeset.js";
import { lessonTabs, pageDots, wayOn } from "./contents.js";
import { textbookLine, textFigure } from "./figure.js";
import { carryOut, editsAnswered, holds, isWalked } from "./goals.js";
import { wasShown } from "./outcomes.js";
import { OWN_TASK, Progress, pageIds } from "./progress.js";
import { nameLine, recordView } from "./record.js";
import { RowSum } from "./sums.js";
import { TaskView } from "./task.js";
import { wedgeSlider } from "./wedge.js";

/** As in lessons.css. A phone, or a platform's frame, has room for one picture beside the task. */
const SMALL = "(width < 600px), (width < 1000px) and (height < 900px), (height < 560px)";
/** Only so many unfinished walks keep their place, since a platform has little room. */
const NOTED_WALKS = 4;

/**
 * On a phone, new words above the picture would push it away. So the page scrolls by as much.
 * @type {(element: HTMLElement, change: () => void) => void}
 */
function keepingInPlace(element, change) {
  const { top } = element.getBoundingClientRect();
  change();
  for (let box = element.parentElement; box; box = box.parentElement)
    box.scrollTop += element.getBoundingClientRect().top - top;
}

export class Learn {
  /** What the button to the next lesson begins with. */
  onwards = "Next lesson";
  viewer = new LargeViewer();
  /** @type {TaskView[]} */
  tasks = [];
  /** @type {ReturnType<typeof wedgeSlider> | undefined} */
  slider;
  /** The stage's subject for which the page was set up. Each visit to a page has a new one. */
  subject = "";
  /** The rounds of the page's tasks when it was set up, and the step that was last noted. */
  rounds = "";
  step = 0;
  /** Whether a finger or a button of the mouse is down. Nothing may move under it. */
  isHeld = false;
  /** @type {Set<number>} The tasks that were given away on this visit to the page. */
  given = new Set();
  tabs = h(".group", { role: "radiogroup", "aria-label": "Lesson" });
  dots = h(".dots", { role: "group", "aria-label": "Pages" });
  article = liveText(h(".article", { role: "article" }));
  footer = h("footer");
  edited = h(
    "p.edited",
    {},
    "You have changed the problem. ",
    button("Back to the lesson's numbers", () => this.turn(this.lesson.place), { class: "quiet" }),
  );
  /** It takes marks away, so it needs a second press. */
  restart = menu("Start again", [
    button("Clear this lesson's ticks", () => {
      const [k] = this.lesson.place;
      this.reopen(this.lesson.contents[k].tasks.flat(), [k, 0]);
    }),
  ]);

  /**
   * @param {HTMLElement} parent
   * @param {SiteHost} host
   */
  constructor(parent, host) {
    this.host = host;
    const { progress, store, openSheet } = host.site;
    this.progress = progress ?? new Progress(store);
    const place = h(".beside");
    this.column = h(
      ".pp.lesson",
      {},
      h("header", {}, this.dots),
      this.article,
      this.edited,
      this.footer,
    );
    const own = openSheet && button("Open a sheet", openSheet, { class: "quiet own-sheet" });
    this.nav = h("nav.pp.lessons", {}, this.tabs, own);
    this.element = h(".learn", {}, this.nav, this.column, place);
    this.mount(parent);
    /** @type {any} The stage is not typed. */
    this.stage = new Stage(place, host, { editable: !host.site.isPrepared, inText: true });
    this.stage.watch = () => this.check();
    place.polyproj = host;
    this.element.addEventListener("pointerdown", () => this.hold(), true);
    addEventListener("storage", () => this.followOtherTab());
  }

  /** @returns {Lesson} */
  get lesson() {
    return this.stage.data.lesson;
  }

  /** The query that opens this page. */
  get query() {
    const { contents, place } = this.lesson;
    const lesson = `${place[0] + 1} ${contents[place[0]].title}`;
    return `${new URLSearchParams(place[1] ? { lesson, page: `${place[1] + 1}` } : { lesson })}`;
  }

  /** @param {HTMLElement} parent */
  mount(parent) {
    parent.append(this.element);
  }

  /** @param {number[]} place */
  turn = (place) => this.host.send({ name: "turn_to", values: { place } });

  hold() {
    const listening = new AbortController();
    const release = () => {
      listening.abort();
      // The click that follows must still find its button in place.
      setTimeout(() => {
        this.isHeld = false;
        this.check();
      });
    };
    this.isHeld = true;
    for (const name of ["pointerup", "pointercancel"])
      addEventListener(name, release, { signal: listening.signal, capture: true });
  }

  /** @type {(tasks: string[], place: number[]) => void} */
  reopen(tasks, place) {
    this.progress.reopen(tasks);
    this.startAfresh(place);
  }

  /** @param {number[]} place The stage may still meet a task's goal, which must not count again. */
  startAfresh(place) {
    this.subject = "";
    this.turn(place);
  }

  followOtherTab() {
    this.progress.refresh();
    if (!this.subject || !this.element.isConnected) return;
    this.showProgress();
    this.check();
  }

  get roundsNow() {
    return `${this.lesson.tasks.map(({ id }) => this.progress.round(id))}`;
  }

  /** Names this try at the page's walk. A step that was noted holds for no other. */
  get walk() {
    return `${this.lesson.tasks[0]?.id} ${this.stage.data.student} ${this.roundsNow} at `;
  }

  /** Each is a walk's name and then its step. The latest comes first. */
  get notedWalks() {
    return this.progress.recall("walk").split("\n").filter(Boolean);
  }

  get isUnfinished() {
    return this.lesson.tasks.some(({ id }) => !this.progress.has(id));
  }

  noteWalk() {
    const { step, data, scene } = this.stage;
    if (step === this.step || data.canUndo || scene.rule !== "paper" || !this.isUnfinished) return;
    this.step = step;
    const others = this.notedWalks.filter((noted) => !noted.startsWith(this.walk));
    this.progress.note("walk", [this.walk + step, ...others].slice(0, NOTED_WALKS).join("\n"));
  }

  resumeWalk() {
    const { stage, walk } = this;
    const noted = this.notedWalks.find((each) => each.startsWith(walk));
    if (noted && this.isUnfinished) {
      stage.go(Number(noted.slice(walk.length)));
      stage.ask();
    }
    this.step = stage.step;
  }

  /**
   * @param {Offered} data
   * @param {string[]} edits
   */
  update(data, edits) {
    const { stage } = this;
    if (data.subject === stage.data?.subject) return stage.update(data, edits);
    const lesson = /** @type {Lesson} */ (data.lesson);
    const { view, table, setup, sum, own, place, contents } = lesson;
    const { pictures } = stage;
    const resumes = !stage.data && this.host.site.resumes?.();
    this.choosePictures(lesson);
    pictures.layers = new Set(view === "lift" && !sum ? ["axes"] : []);
    pictures.sum = sum ? new RowSum(sum, view === "lift", () => stage.render()) : null;
    pictures.cone.camera.turned = false;
    pictures.rivals.hidden.clear();
    Object.assign(stage, { helped: false, tabled: table });
    this.given.clear();
    stage.update(data, edits);
    const { progress } = this;
    progress.contents = contents;
    const isElsewhere = Boolean(resumes) && `${progress.place}` !== `${place}`;
    const standsIn = Boolean(own) && data.student !== progress.student;
    stage.element.classList.toggle("stands-in", isElsewhere || standsIn);
    if (isElsewhere) return this.turn(progress.place);
    progress.note("page", pageIds(contents[place[0]])[place[1]]);
    if (standsIn) stage.send({ name: "turn_to", values: { place, student: progress.student } });
    this.rounds = this.roundsNow;
    this.resumeWalk();
    this.write();
    carryOut(stage, setup).then(() => {
      this.subject = data.subject;
      this.check();
    });
  }

  /** @param {Lesson} lesson */
  choosePictures({ view, picture, alone, compare }) {
    const { pictures, presenter } = this.stage;
    const isCramped = matchMedia(SMALL).matches && !presenter.on;
    const one = alone || view === "lift" || (isCramped && view === "walk" && !compare);
    pictures.alone = one ? { cone: pictures.cone, polyhedron: pictures.space }[picture] : null;
  }

  write() {
    const { lesson, host } = this;
    const hadFocus = this.element.contains(focusedElement());
    this.tasks = lesson.tasks.map(
      (task, k) =>
        new TaskView(task, {
          finish: (isShown) => this.finish(k, isShown),
          retry: () => this.retry(task.id),
          demonstrate: () => this.demonstrate(k),
          link: task.link && host.linkTo(task.link.page, `${task.link.words} ↗`, true),
        }),
    );
    const heading = h("h2", { tabindex: -1 }, this.heading());
    const body = this.body();
    this.replaceStage();
    this.article.replaceChildren(heading, ...body);
    this.footer.replaceChildren(wayOn(lesson, this.turn, this.onwards) ?? this.wayOut());
    this.showProgress();
    if (hadFocus) heading.focus({ preventScroll: true });
    if (hadFocus) this.element.scrollIntoView({ block: "start" });
    this.column.scrollTop = 0;
  }

  heading() {
    return typeset(this.lesson.heading, true, false);
  }

  wayOut() {
    return this.host.linkTo("explore", "Try your own on Explore ›");
  }

  /** @param {string} task */
  retry(task) {
    this.reopen([task], this.lesson.place);
  }

  /**
   * With the same numbers, another try is worth it only until the task is done.
   * @type {(task: string) => string}
   */
  offerFor(task) {
    const outcome = this.progress.outcome(task);
    const isWorthATry = task === OWN_TASK ? wasShown(outcome) : outcome === "shown";
    return isWorthATry || outcome === "ticked" ? "Try it yourself" : "";
  }

  /** @returns {(Node | string)[]} The page below its heading. */
  body() {
    const { lesson, stage } = this;
    this.slider =
      lesson.wedges && wedgeSlider(lesson.wedges, (slope) => carryOut(stage, { slope }));
    this.slider?.show(lesson.slope);
    const build = () => {
      stage.pictures.cone.element.scrollIntoView({ block: "nearest" });
      stage.pictures.lamp.construct();
    };
    const tasks = this.tasks.map(({ element }) => element);
    const text = prose(lesson.text);
    if (lesson.build) text[0].append(" ", button("▶\uFE0E Build it", build, { class: "quiet" }));
    const sliders = [this.slider?.element, stage.pictures.sum?.element].filter(Boolean);
    const exercise = { hasBegun: () => stage.step > 0, remake: () => this.turn(lesson.place) };
    if (lesson.own || lesson.record)
      text.push(
        nameLine(this.progress, () => this.replaceStage(), lesson.own ? exercise : undefined),
      );
    if (lesson.figure) text.splice(1, 0, textFigure(lesson.figure));
    if (lesson.textbook.length) tasks.push(textbookLine(lesson.textbook));
    return [...text, ...sliders, ...tasks];
  }

  /** Some pages have something else in the place of the stage. */
  replaceStage() {
    const { large, record } = this.lesson;
    this.viewer.presenter.set(false);
    if (large) this.viewer.open(large, large.start);
    const instead = large ? this.viewer.element : record && recordView(this.progress);
    this.stage.element.querySelector(".instead")?.remove();
    removePrintout();
    if (instead) this.stage.element.append(h(".instead", {}, instead));
  }

  /** @param {number} k */
  async demonstrate(k) {
    const { stage } = this;
    const task = this.lesson.tasks[k];
    // An edit is meant for the lesson's own problem.
    if (stage.data.canUndo) this.turn(this.lesson.place);
    if (!(await editsAnswered(stage))) return;
    this.giveAway([k, ...(isWalked(task) ? this.openWalks.filter((j) => j < k) : [])]);
    await carryOut(stage, task.show ?? {});
    this.slider?.show(task.show?.slope);
  }

  /** The tasks that are yet to be done by going through the walk. */
  get openWalks() {
    const { tasks } = this.lesson;
    return [...tasks.keys()].filter((k) => isWalked(tasks[k]) && !this.progress.has(tasks[k].id));
  }

  /** @param {number[]} tasks */
  giveAway(tasks) {
    for (const k of tasks.filter((each) => !this.given.has(each))) {
      this.given.add(k);
      this.progress.see(this.lesson.tasks[k].id);
      this.showProgress();
    }
  }

  check() {
    const { stage, lesson } = this;
    if (this.isHeld) return;
    // A walk that is to be worked by hand counts only as it was set.
    const { edited, predicting: isByHand } = stage.data;
    const isOtherWalk = isByHand && stage.scene.rule !== "paper";
    this.edited.hidden = !((edited && lesson.editable) || isOtherWalk);
    if (stage.data.subject !== this.subject || stage.waiting) return;
    // Another tab has cleared the page.
    if (this.rounds !== this.roundsNow) return this.startAfresh(lesson.place);
    if (isByHand && !stage.predicting) this.giveAway(this.openWalks);
    if (stage.helped) this.giveAway(this.openWalks.slice(0, 1));
    stage.helped = false;
    this.noteWalk();
    lesson.tasks.forEach((task, k) => {
      const isOpen = !this.progress.has(task.id) && !(isOtherWalk && isWalked(task));
      if (isOpen && task.when && holds(stage, task.when))
        keepingInPlace(stage.element, () => this.finish(k, this.given.has(k)));
    });
  }

  /** @type {(task: number, isShown: boolean) => void} */
  finish(task, isShown) {
    this.progress.add(this.lesson.tasks[task].id, isShown);
    this.showProgress();
    // Only a column of its own may scroll. A whole page would take the picture along.
    if (this.column.scrollHeight <= this.column.clientHeight) return;
    // The next task comes into view too, as far as this one leaves room for it.
    for (const each of [this.tasks[task + 1], this.tasks[task]])
      each?.element.scrollIntoView({ block: "nearest" });
  }

  showProgress() {
    const { lesson, progress } = this;
    const done = this.tasks.map(({ id }) => progress.has(id));
    for (const task of this.tasks) task.show(progress.outcome(task.id), this.offerFor(task.id));
    this.tabs.replaceChildren(...lessonTabs(lesson, progress, this.turn));
    this.dots.replaceChildren(...pageDots(lesson, progress, this.turn));
    // Taking the menu out of the page also closes it.
    this.restart.remove();
    if (this.dots.querySelector(".done, .shown")) this.dots.after(this.restart);
    this.footer.firstChild.classList.toggle("primary", done.every(Boolean));
  }
}
