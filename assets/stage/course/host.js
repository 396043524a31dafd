// @ts-check
// One page of the course file, Explore or Learn, with its editor in the worker.
import { Explore } from "../choices/explore.js";
import { h } from "../dom.js";
import { Outbox } from "../hosts/outbox.js";
import { Learn } from "../lessons/learn.js";

export class CourseHost {
  sceneText = "";

  /**
   * @param {"explore" | "learn"} name
   * @param {import("./course.js").Course} course
   */
  constructor(name, course) {
    this.name = name;
    this.course = course;
    /** @type {Learn | Explore} */
    this.view = new (name === "learn" ? Learn : Explore)(h("div"), this);
    this.stage = this.view.stage;
    // A worker loses nothing, so no batch is sent twice.
    this.outbox = new Outbox(this.stage, (batch, attempt) => {
      if (!attempt) course.python.ask({ name, batch });
    });
  }

  get waiting() {
    return this.outbox.batch !== null;
  }

  /** @param {Action} action */
  send(action) {
    if (this.course.python.state !== "failed") this.outbox.send(action);
    this.course.showState();
  }

  /** @param {Sent} sent */
  receive(sent) {
    const scene = sent.scene === this.sceneText ? this.stage.scene : JSON.parse(sent.scene);
    const lesson = sent.place && this.course.content.pages[sent.place[0]][sent.place[1]];
    this.sceneText = sent.scene;
    /** @type {any} Each view takes what it needs. */
    const data = { ...sent, scene, lesson };
    this.view.update(data, this.outbox.hear(sent.echo));
  }

  /** Without Python, the stage goes on with the problem that it has. */
  giveUp() {
    Object.assign(this.outbox, { batch: null, queue: [] });
    if (this.stage.data) this.stage.render();
  }

  stepped() {
    this.course.rewriteAddress();
  }

  /** @type {(query?: string) => string} */
  address(query = this.view.query) {
    return new URL(`?${query}`, location.href).href;
  }

  /** @type {(page: string, words: string) => HTMLElement} */
  linkTo(page, words) {
    if (page !== "explore" && page !== "learn")
      return h("small", {}, "That page is in the polyproj app. Here, give your best guess.");
    return this.course.link(page, words, page === "learn");
  }
}
