// @ts-check
// The course file: Explore and Learn on one page, with Python in a worker and no server.
import { h } from "../dom.js";
import { afterPause } from "../hosts/link.js";
import { CourseHost } from "./host.js";
import { PythonWorker } from "./python.js";

/** @typedef {"explore" | "learn"} PageName */

const parsedQuery = (/** @type {string} */ query) => Object.fromEntries(new URLSearchParams(query));

export class Course {
  /** @type {Partial<Record<PageName, CourseHost>>} */
  hosts = {};
  /** @type {PageName} */
  page = "explore";
  notice = h("p.notice", { "aria-live": "polite" });
  links = { explore: this.link("explore", "Explore"), learn: this.link("learn", "Learn") };

  /**
   * @param {HTMLElement} main
   * @param {HTMLElement} nav
   * @param {CourseContent} content
   */
  constructor(main, nav, content) {
    this.main = main;
    this.content = content;
    nav.append(...Object.values(this.links));
    main.before(this.notice);
    const hear = (/** @type {string} */ name, /** @type {Sent} */ data) => this.hear(name, data);
    this.python = new PythonWorker(content, hear, () => this.showState());
    // The address is the open page's. The other page's is kept with it, for a reload.
    const page = "lesson" in parsedQuery(location.search) ? "learn" : "explore";
    /** @type {Record<PageName, string>} */
    this.queries = { explore: "", learn: "", ...history.state?.queries, [page]: location.search };
    this.show(page);
  }

  /** @type {(page: PageName, words: string, fromStart?: boolean) => HTMLElement} */
  link(page, words, fromStart = false) {
    /** @param {MouseEvent} event */
    const onclick = (event) => {
      if (event.ctrlKey || event.metaKey || event.shiftKey) return;
      event.preventDefault();
      if (fromStart) this.queries.learn = "";
      const wasOpen = this.hosts[page];
      this.show(page);
      if (fromStart) wasOpen?.send({ name: "turn_to", values: { place: [0, 0] } });
    };
    return h("a", { href: page === "learn" ? "?lesson=1" : "?", onclick }, words);
  }

  /** @param {PageName} page */
  show(page) {
    this.page = page;
    this.hosts[page] ??= this.opened(page);
    for (const [name, link] of Object.entries(this.links))
      link.ariaCurrent = name === page ? "page" : null;
    this.mount();
    this.showState();
    this.rewriteAddress();
  }

  /** @param {PageName} name */
  opened(name) {
    const [host, query] = [new CourseHost(name, this), parsedQuery(this.queries[name])];
    const { first } = this.content;
    // The first example was worked out when the file was written, and needs no Python.
    const isFirst = name === "explore" && (query.p ?? first.link) === first.link && !query.compare;
    const step = Number.parseInt(query.step, 10) || 0;
    const ahead = { ...first, step, predicting: query.predict === "1" };
    if (isFirst) host.receive(ahead);
    this.python.ask({ name, query, subject: isFirst ? first.subject : null });
    return host;
  }

  mount() {
    const host = this.hosts[this.page];
    const elements = host?.stage.data ? [host.view.element] : [];
    if (this.main.firstChild !== (elements[0] ?? null)) this.main.replaceChildren(...elements);
  }

  /** @type {(name: string, data: Sent) => void} */
  hear(name, data) {
    this.hosts[/** @type {PageName} */ (name)]?.receive(data);
    this.mount();
  }

  showState() {
    const { state, failure } = this.python;
    const host = this.hosts[this.page];
    if (state === "failed") {
      for (const each of Object.values(this.hosts)) each.giveUp();
      if (host?.name === "explore" && !host.stage.data) this.hear("explore", this.content.first);
    }
    const waits = host?.waiting
      ? "Python is starting in this page. Your change waits, and will be made in a moment."
      : "Python is starting in this page, which takes some seconds.";
    const words = {
      starting: host?.waiting || !host?.stage.data ? waits : "",
      ready: "",
      failed: `Python cannot run in this page: ${failure}. You can still step through what is on Explore.`,
    };
    this.notice.textContent = words[state];
    this.notice.dataset.state = state;
  }

  rewriteAddress = afterPause(() => {
    // A link that Python could not open stays in the address.
    if (this.python.state === "failed") return;
    for (const { name, stage, view } of Object.values(this.hosts))
      if (stage.data) this.queries[name] = `?${view.query}`;
    const { queries, page } = this;
    history.replaceState({ queries }, "", queries[page] || (page === "learn" ? "?lesson=1" : "?"));
  });
}
