// @ts-check
// Learn: a page of a lesson beside the stage. It watches the stage to see when a task is done.
import { button, h } from "../dom.js";
import { focusedElement } from "../focus.js";
import { menu } from "../menu.js";
import { removePrintout } from "../print.js";
import { Stage } from "../stage.js";
import { liveText, prose } from "../text/article.js";
import { typeset } from "../text/typeset.js";
import { lessonTabs, pageDots, wayOn } from "./contents.js";
import { carryOut, editsAnswered, holds, isWalked } from "./goals.js";
import { LargeWalks } from "./large.js";
import { Progress } from "./progress.js";
import { nameLine, recordView } from "./record.js";
import { RowSum } from "./sums.js";
import { TaskView } from "./task.js";
import { wedgeSlider } from "./wedge.js";

/** As in lessons.css. A phone has room for one picture beside the task. */
const PHONE = "(width < 600px)";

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
  /** @type {TaskView[]} */
  tasks = [];
  /** @type {ReturnType<typeof wedgeSlider> | undefined} */
  slider;
  /** The stage's subject for which the page was set up. Each visit to a page has a new one. */
  subject = "";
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
    button("Clear this lesson's ticks", () => this.reopen(this.lesson.place[0])),
  ]);

  /**
   * @param {HTMLElement} parent
   * @param {SiteHost} host
   */
  constructor(parent, host) {
    this.host = host;
    this.progress = new Progress(host.site.store);
    const place = h(".beside");
    this.column = h(
      ".pp.lesson",
      {},
      h("header", {}, this.dots),
      this.article,
      this.edited,
      this.footer,
    );
    this.element = h(".learn", {}, h("nav.pp.lessons", {}, this.tabs), this.column, place);
    this.mount(parent);
    /** @type {any} The stage is not typed. */
    this.stage = new Stage(place, host, { editable: true, inText: true });
    this.stage.watch = () => this.check();
    place.polyproj = host;
    this.element.addEventListener("pointerdown", () => this.hold(), true);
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

  /** @param {...number} where A lesson, or a lesson, a page and a task. */
  reopen(...where) {
    const [lesson, page = 0] = where;
    this.progress.reopen(where);
    // The stage may still meet a task's goal, which must not count again.
    this.subject = "";
    this.turn([lesson, page]);
  }

  /**
   * @param {Offered} data
   * @param {string[]} edits
   */
  update(data, edits) {
    const { stage } = this;
    if (data.subject === stage.data?.subject) return stage.update(data, edits);
    const { view, picture, alone, compare, setup, sum, own, place, contents } =
      /** @type {Lesson} */ (data.lesson);
    const { pictures } = stage;
    const one =
      alone || view === "lift" || (matchMedia(PHONE).matches && view === "walk" && !compare);
    pictures.alone = one ? { cone: pictures.cone, polyhedron: pictures.space }[picture] : null;
    pictures.layers = new Set(view === "lift" && !sum ? ["axes"] : []);
    pictures.sum = sum ? new RowSum(sum, view === "lift", () => stage.render()) : null;
    pictures.cone.camera.turned = false;
    stage.helped = false;
    this.given.clear();
    stage.update(data, edits);
    const { progress } = this;
    progress.contents = contents;
    progress.change((kept) => {
      kept.place = place;
    });
    const standsIn = Boolean(own) && data.student !== progress.student;
    stage.element.classList.toggle("stands-in", standsIn);
    if (standsIn) stage.send({ name: "turn_to", values: { place, student: progress.student } });
    this.write();
    carryOut(stage, setup).then(() => {
      this.subject = data.subject;
      this.check();
    });
  }

  write() {
    const { lesson, stage, host } = this;
    const hadFocus = this.element.contains(focusedElement());
    this.tasks = lesson.tasks.map(
      (task, k) =>
        new TaskView(task, {
          finish: (isShown) => this.finish(k, isShown),
          retry: () => this.reopen(...lesson.place, k),
          demonstrate: () => this.demonstrate(k),
          link: task.link && host.linkTo(task.link.page, `${task.link.words} ↗`, true),
        }),
    );
    this.slider =
      lesson.wedges && wedgeSlider(lesson.wedges, (slope) => carryOut(stage, { slope }));
    this.slider?.show(lesson.slope);
    const heading = h("h2", { tabindex: -1 }, typeset(lesson.heading, true, false));
    const build = () => {
      stage.pictures.cone.element.scrollIntoView({ block: "nearest" });
      stage.pictures.lamp.construct();
    };
    const tasks = this.tasks.map(({ element }) => element);
    const text = prose(lesson.text);
    if (lesson.build) text[0].append(" ", button("▶\uFE0E Build it", build, { class: "quiet" }));
    const sliders = [this.slider?.element, stage.pictures.sum?.element].filter(Boolean);
    if (lesson.own || lesson.record)
      text.push(nameLine(this.progress, () => this.turn(lesson.place)));
    this.replaceStage();
    this.article.replaceChildren(heading, ...text, ...sliders, ...tasks);
    this.footer.replaceChildren(
      wayOn(lesson, this.turn) ?? host.linkTo("explore", "Try your own on Explore ›"),
    );
    this.showProgress();
    if (hadFocus) heading.focus({ preventScroll: true });
    if (hadFocus) this.element.scrollIntoView({ block: "start" });
    this.column.scrollTop = 0;
  }

  /** Some pages have something else in the place of the stage. */
  replaceStage() {
    const { walks, record } = this.lesson;
    const instead = walks ? new LargeWalks(walks).element : record && recordView(this.progress);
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
    const { tasks, place } = this.lesson;
    return [...tasks.keys()].filter((k) => isWalked(tasks[k]) && !this.progress.has(place, k));
  }

  /** @param {number[]} tasks */
  giveAway(tasks) {
    for (const k of tasks.filter((each) => !this.given.has(each))) {
      this.given.add(k);
      this.progress.see(this.lesson.place, k);
    }
  }

  check() {
    const { stage, lesson } = this;
    if (this.isHeld) return;
    // A walk that is to be worked by hand counts only as it was set.
    const { edited, predicting: isByHand } = stage.data;
    const isOtherWalk = isByHand && (edited || stage.scene.rule !== "paper");
    this.edited.hidden = !(edited || isOtherWalk);
    if (stage.data.subject !== this.subject || stage.waiting) return;
    if (isByHand && !stage.predicting) this.giveAway(this.openWalks);
    if (stage.helped) this.giveAway(this.openWalks.slice(0, 1));
    stage.helped = false;
    lesson.tasks.forEach((task, k) => {
      const isOpen = !this.progress.has(lesson.place, k) && !(isOtherWalk && isWalked(task));
      if (isOpen && task.when && holds(stage, task.when))
        keepingInPlace(stage.element, () => this.finish(k, this.given.has(k)));
    });
  }

  /** @type {(task: number, isShown: boolean) => void} */
  finish(task, isShown) {
    this.progress.add(this.lesson.place, task, isShown);
    this.showProgress();
    // Only a column of its own may scroll. A whole page would take the picture along.
    if (this.column.scrollHeight <= this.column.clientHeight) return;
    // The next task comes into view too, as far as this one leaves room for it.
    for (const each of [this.tasks[task + 1], this.tasks[task]])
      each?.element.scrollIntoView({ block: "nearest" });
  }

  showProgress() {
    const { lesson, progress } = this;
    const done = this.tasks.map((_, k) => progress.has(lesson.place, k));
    for (const [k, task] of this.tasks.entries())
      task.show(done[k], progress.outcome(lesson.place, k));
    this.tabs.replaceChildren(...lessonTabs(lesson, progress, this.turn));
    this.dots.replaceChildren(...pageDots(lesson, progress, this.turn));
    // Taking the menu out of the page also closes it.
    this.restart.remove();
    if (this.dots.querySelector(".done")) this.dots.after(this.restart);
    this.footer.firstChild.classList.toggle("primary", done.every(Boolean));
  }
}
