// @ts-check
// The course file: Explore and Learn on one page, with Python in a worker and no server.
import { h } from "../dom.js";
import { afterPause, pageLink } from "../hosts/link.js";
import { unpacked } from "../unzip.js";
import { CoursePage } from "./page.js";
import { foundPlatform } from "./platform.js";
import { PythonWorker } from "./python.js";
import { Worked } from "./worked.js";

const parsedQuery = (/** @type {string} */ query) => Object.fromEntries(new URLSearchParams(query));

/** @type {(main: HTMLElement, packed: string) => Promise<Course>} */
export const startCourse = async (main, packed) => new Course(main, await unpacked(packed).json());

export class Course {
  /** @type {Partial<Record<PageName, CoursePage>>} */
  pages = {};
  /** @type {PageName} */
  current = "explore";
  /** @type {Record<PageName, string>} The address has the open page's. A reload keeps both. */
  queries = { explore: "explore", learn: "learn", ...history.state?.queries };
  notice = h("p.notice", { "aria-live": "polite" });
  links = {
    explore: pageLink("#explore", "Explore", () => this.show("explore")),
    learn: pageLink("#learn", "Learn", () => this.show("learn")),
  };

  /**
   * @param {HTMLElement} main
   * @param {CourseContent} content
   */
  constructor(main, content) {
    this.main = main;
    this.content = content;
    this.worked = new Worked(content.worked);
    const tasks = content.pages[0][0].contents.flatMap((lesson) => lesson.tasks.flat());
    // Only a package has its worker in a file.
    this.store = foundPlatform(main, tasks, content.worker === null);
    document.querySelector("header nav")?.append(...Object.values(this.links));
    main.before(this.notice);
    this.python = new PythonWorker(content, (answer) => this.hear(answer));
    // The query is the host's, and is never changed. But a link may have our state in it.
    const follow = (/** @type {URL | Location} */ { hash, search }) =>
      this.open(hash.slice(1) || search.slice(1));
    // By the time of the event, `rewriteAddress` may have put the old address back.
    addEventListener("hashchange", ({ newURL }) => follow(new URL(newURL)));
    // In a platform the lessons are the work.
    if (this.store && !location.hash) this.open("learn");
    else follow(location);
  }

  /** @param {string} query */
  open(query) {
    const name = query === "learn" || "lesson" in parsedQuery(query) ? "learn" : "explore";
    const page = this.pages[name];
    this.queries[name] = query;
    this.show(name);
    page?.open(parsedQuery(query));
  }

  /** @param {PageName} name */
  show(name) {
    this.current = name;
    if (!this.pages[name]) {
      this.pages[name] = new CoursePage(name, this);
      this.pages[name].open(parsedQuery(this.queries[name]));
    }
    for (const [each, link] of Object.entries(this.links))
      link.ariaCurrent = each === name ? "page" : null;
    this.mount();
    this.showState();
    this.rewriteAddress();
  }

  mount() {
    const host = this.pages[this.current]?.host;
    const elements = host?.shown ? [host.view.element] : [];
    if (this.main.firstChild !== (elements[0] ?? null)) this.main.replaceChildren(...elements);
  }

  /** @param {PythonsAnswer} answer */
  hear({ name, number, shown, failure }) {
    const page = name && this.pages[name];
    if (page && shown && number === page.asked) page.show(JSON.parse(shown));
    if (failure) for (const each of Object.values(this.pages)) each.giveUp();
    this.showState();
  }

  showState() {
    const { state, failure } = this.python;
    const host = this.pages[this.current]?.host;
    const isChange = host?.outbox.batch?.actions.some(({ name }) => name !== "turn_to");
    const waits = isChange
      ? "Python is starting in this page. Your change waits, and will be made in a moment."
      : "Python is starting in this page, which takes some seconds.";
    const words = {
      starting: host?.waiting || !host?.shown ? waits : "",
      ready: "",
      failed: `Python cannot run in this page: ${failure}. Lessons and examples work, but you cannot edit, compare or save. If a task needs an edit, press Show me.`,
    };
    this.notice.textContent = words[state];
    this.notice.dataset.state = state;
  }

  /** @param {string} query */
  address(query) {
    return `${location.href.split("#")[0]}#${query}`;
  }

  /** @type {SiteHost["linkTo"]} */
  linkTo(page, words) {
    if (page === "explore" || page === "learn")
      return pageLink(`#${page}`, words, () => this.show(page));
    return h("small", {}, "High dimensions is in the polyproj app.");
  }

  rewriteAddress = afterPause(() => {
    const { queries, current } = this;
    for (const { name, query } of Object.values(this.pages)) queries[name] = query ?? queries[name];
    history.replaceState({ queries }, "", this.address(queries[current]));
  });
}
