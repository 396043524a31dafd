// @ts-check
// The stage in the app. Its edits go to the server as the state of a Streamlit component.
import { Explore } from "../choices/explore.js";
import { Learn } from "../lessons/learn.js";
import { EditorHost } from "./host.js";
import { tabKeeper } from "./keeper.js";
import { afterPause, pageLink } from "./link.js";

const RECONNECTING =
  "Reconnecting to the server… Your edits are kept, and will be made as soon as it answers.";
/** Edits that go unanswered so many times may have met a new session, which must be woken. */
const ATTEMPTS_TO_WAKE = 4;

/**
 * A link to another page of the app. In this tab it keeps the session, and so the user's problem.
 * @type {SiteHost["linkTo"]}
 */
function appLink(page, words, inNewTab = false) {
  const href = new URL(page === "explore" ? "./" : page, location.href).href;
  return pageLink(href, words, inNewTab ? null : () => tabKeeper().visit(page));
}

export class AppStage {
  /** That of the page on which it is mounted. */
  pathname = location.pathname;
  /** @type {(name: string, value: unknown) => void} */
  tell = () => {};

  /**
   * @param {HTMLElement} parent
   * @param {{hasLesson: boolean}} options
   */
  constructor(parent, { hasLesson }) {
    this.host = new EditorHost(hasLesson ? Learn : Explore, parent, {
      deliver: (batch, attempt) => this.deliver(batch, attempt),
      address: (query) => new URL(`?${query}`, location.href).href,
      linkTo: appLink,
      resumes: () => !new URLSearchParams(location.search).has("lesson"),
      openFile: () => tabKeeper().visit("open"),
      openSheet: () => tabKeeper().visit("sheet"),
      stepped: this.rewriteAddress,
    });
  }

  /** @type {Site["deliver"]} */
  deliver(batch, attempt) {
    this.tell("edits", { ...batch, attempt });
    if (attempt || !tabKeeper().connected) this.host.warn(RECONNECTING);
    if ((attempt + 1) % ATTEMPTS_TO_WAKE === 0) tabKeeper().wake();
  }

  /** @param {HTMLElement} parent */
  movedTo(parent) {
    this.host.view.mount(parent);
    this.pathname = location.pathname;
    this.rewriteAddress();
    return this;
  }

  /**
   * @param {Shown & {name: string, memento: {identity: string}}} data
   * @param {AppStage["tell"]} tell
   */
  receive(data, tell) {
    this.tell = tell;
    if (tabKeeper().accepts(data.name, data.memento)) this.host.receive(data);
  }

  rewriteAddress = afterPause(() => {
    const { stage, view } = this.host;
    if (location.pathname === this.pathname && stage.element.isConnected)
      history.replaceState(history.state, "", `?${view.query}`);
  });
}
