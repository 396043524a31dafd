// @ts-check
// One page of the course file, Explore or Learn. What was worked out beforehand is shown at once.
// Python is told of that too, so that its editor is in step when a real edit comes.
import { Explore } from "../choices/explore.js";
import { h } from "../dom.js";
import { EditorHost } from "../hosts/host.js";
import { Learn } from "../lessons/learn.js";

const EDIT_NEEDS_PYTHON = "That needs Python, which cannot run in this page.";
const OWN_NEEDS_PYTHON = "Without Python, this exercise is the same for everyone.";
const LINK_NEEDS_PYTHON = "This link needs Python. An example is shown instead.";

/** @type {(number: string | undefined, count: number) => number} Anything else is the first. */
function indexNamed(number, count) {
  const k = Number.parseInt(number ?? "", 10) - 1;
  return k >= 0 && k < count ? k : 0;
}

export class CoursePage {
  /** The number of the latest request to Python. Answers to earlier ones are out of date. */
  asked = 0;
  /** The subject of an example that stands in for a link which could not be opened. */
  standIn = "";

  /**
   * @param {PageName} name
   * @param {import("./course.js").Course} course
   */
  constructor(name, course) {
    this.name = name;
    this.course = course;
    this.host = new EditorHost(name === "learn" ? Learn : Explore, h("div"), {
      // A worker loses nothing, so no batch is sent twice.
      deliver: (batch, attempt) => attempt || queueMicrotask(() => this.answer(batch)),
      overtakes: (action) => Boolean(course.worked.opened(this.foreseen(action))),
      // Outside its platform's frame, the address of a package records no marks.
      address: course.store ? undefined : (query) => course.address(query),
      resumes: () => course.queries.learn === "learn",
      linkTo: (page, words) => course.linkTo(page, words),
      store: course.store,
      stepped: () => course.rewriteAddress(),
    });
  }

  /** The query that opens what is on show, unless that is nothing or a stand-in. */
  get query() {
    const { shown, view } = this.host;
    return shown && shown.subject !== this.standIn ? view.query : undefined;
  }

  /** @param {Record<string, string>} query */
  open(query) {
    const { worked, content, python } = this.course;
    // What waits was meant for another problem.
    Object.assign(this.host.outbox, { batch: null, queue: [] });
    if (this.name === "learn") {
      if (!query.lesson && this.host.shown) return;
      const lesson = indexNamed(query.lesson, content.pages.length);
      const place = [lesson, indexNamed(query.page, content.pages[lesson].length)];
      return this.answer({ id: Math.random(), actions: [{ name: "turn_to", values: { place } }] });
    }
    const example = worked.example(({ link }) => link === (query.p ?? link));
    if (!example) return python.state === "failed" ? this.showStandIn() : this.ask({ query });
    const start = { step: Number.parseInt(query.step, 10) || 0, predicting: query.predict === "1" };
    const request = { query: { ...query, p: example.link, compare: "" } };
    this.showAhead({ ...example, ...start }, `${Math.random()}`, request);
    if (query.compare === "1") this.host.send({ name: "compare", values: { on: true } });
  }

  /**
   * Until Python has the history, the other dimension opens at its first example.
   * @type {(action: Action) => Action}
   */
  foreseen(action) {
    const { python, worked } = this.course;
    if (action.name !== "switch_dimension" || python.state === "ready") return action;
    const first = worked.states[0].examples.find(([, n]) => n === action.values?.dimension);
    return { name: "open_example", values: { example: first?.[0] } };
  }

  /** @param {Batch} batch */
  answer(batch) {
    const { worked, python } = this.course;
    const { shown } = this.host;
    const [action, ...more] = batch.actions.map((each) => this.foreseen(each));
    const opened = worked.opened(action);
    const known = more.length ? undefined : (opened ?? (shown && worked.edited(action, shown)));
    if (known) {
      const subject = opened || !shown ? `${Math.random()}` : shown.subject;
      const request = { batch: { ...batch, actions: [action] } };
      this.showAhead({ ...known, echo: batch.id }, subject, request);
    } else if (python.state === "failed") this.refuse(batch);
    else this.ask({ batch });
    this.course.showState();
  }

  /** @type {(known: Shown, subject: string, request: object) => void} */
  showAhead(known, subject, request) {
    const ahead = { subject, revision: (this.host.shown?.revision ?? 0) + 1 };
    this.ask({ ...request, ahead });
    this.show({ ...known, ...ahead });
  }

  /** @param {object} request */
  ask(request) {
    this.course.python.ask({ ...request, name: this.name, number: ++this.asked });
  }

  /** @param {Shown} shown */
  show(shown) {
    const { place } = shown;
    const lesson = place ? this.course.content.pages[place[0]][place[1]] : undefined;
    this.host.receive({ ...shown, lesson });
    this.course.mount();
  }

  /** @param {Batch} batch */
  refuse({ id, actions }) {
    const error = actions[0].values?.student ? OWN_NEEDS_PYTHON : EDIT_NEEDS_PYTHON;
    const replies = actions.map(({ gesture = null, values }) => ({
      gesture,
      text: `${values?.text}`,
      rows: [],
      replacedAll: false,
      error,
      doubts: [],
      reading: null,
    }));
    if (this.host.shown) this.show({ ...this.host.shown, echo: id, error, replies });
  }

  showStandIn() {
    this.standIn = `${Math.random()}`;
    const [first] = this.course.worked.states;
    this.show({ ...first, subject: this.standIn, error: LINK_NEEDS_PYTHON });
  }

  /** Python has failed, so whatever waits for it is answered here. */
  giveUp() {
    const { shown, outbox } = this.host;
    if (outbox.batch) this.refuse(outbox.batch);
    else if (!shown) this.showStandIn();
  }
}
