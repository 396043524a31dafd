// The stage, a single picture, a text or a link, as a Streamlit component.
import { AlgorithmHost } from "./algorithm.js";
import { Explore } from "./choices/explore.js";
import { h } from "./dom.js";
import { tabKeeper } from "./hosts/keeper.js";
import { afterPause } from "./hosts/link.js";
import { Outbox } from "./hosts/outbox.js";
import { Learn } from "./lessons/learn.js";
import { ArticleHost } from "./text/article.js";
import { listen } from "./text/pointing.js";
import { Viewport } from "./viewport.js";

const RECONNECTING = "Reconnecting to the server… Your edits are kept, and will be made as soon as it answers.";
/** The host of each editor. Its view and its waiting edits outlive the place where it is mounted. */
const hosts = (globalThis.polyprojHosts ??= new Map());

class AppHost {
  constructor(parent, { hasLesson }) {
    this.view = new (hasLesson ? Learn : Explore)(parent, this);
    this.stage = this.view.stage;
    this.outbox = new Outbox(this.stage, (batch, attempt) => {
      this.setStateValue("edits", { ...batch, attempt });
      if (attempt || !tabKeeper().connected) this.stage.update({ ...this.stage.data, error: RECONNECTING });
      if (attempt % 4 === 3) tabKeeper().wake();
    });
  }

  movedTo(parent) {
    this.view.mount(parent);
    this.stepped();
    return this;
  }

  get waiting() {
    return this.outbox.batch !== null;
  }

  send(action) {
    this.outbox.send(action);
  }

  receive(data, setStateValue) {
    this.setStateValue = setStateValue;
    if (!tabKeeper().accepts(data.name, data.memento)) return;
    const scene = data.scene === this.sceneText ? this.stage.scene : JSON.parse(data.scene);
    [this.sceneText, data] = [data.scene, { ...data, scene }];
    this.view.update(data, this.outbox.hear(data.echo));
  }

  stepped() {
    this.pathname = location.pathname;
    this.rewriteAddress();
  }

  rewriteAddress = afterPause(() => {
    if (location.pathname === this.pathname && this.stage.element.isConnected) {
      history.replaceState(history.state, "", `?${this.view.query}`);
    }
  });

  openFile() {
    tabKeeper().visit("open");
  }

  /** A link to another page of the app. In this tab it keeps the session, and so the user's problem. */
  linkTo(page, words, inNewTab = false) {
    const href = new URL(page === "explore" ? "./" : page, location.href).href;
    const onclick = (event) => {
      if (inNewTab || event.ctrlKey || event.metaKey || event.shiftKey) return;
      event.preventDefault();
      tabKeeper().visit(page);
    };
    return h("a", { href, onclick, target: inNewTab ? "_blank" : null }, words);
  }

  /** The link that opens a query, or else what is on screen. */
  address(query = this.view.query) {
    return new URL(`?${query}`, location.href).href;
  }
}

class PictureHost {
  constructor(parent, { title, height, address }) {
    if (address) {
      // Streamlit's own way to change the address would add a step to the browser's Back button.
      const url = new URL(location);
      url.searchParams.set("p", address);
      history.replaceState(history.state, "", url);
    }
    const viewport = (this.viewport = new Viewport("picture", title));
    parent.append(h(".pp.single.in-text", { style: `height:${height}px` }, viewport.element));
    listen(viewport.element, ({ name, row }) => viewport.show(viewport.marks, { ...viewport.mood, pointed: name, lit: row }));
  }

  receive({ picture, subject, states }) {
    this.viewport.setPicture(picture, subject === this.subject ? "hold" : "fit");
    this.viewport.show(picture.marks, { states });
    this.subject = subject;
  }
}

// Streamlit calls this again whenever the data changes, with the same parent.
export default function ({ data, parentElement, setStateValue, setTriggerValue }) {
  if (data.session) return tabKeeper().receive(data, setStateValue, setTriggerValue);
  const Host = data.article ? ArticleHost : data.algorithm ? AlgorithmHost : data.picture ? PictureHost : AppHost;
  parentElement.polyproj ??= hosts.get(data.name)?.movedTo(parentElement) ?? new Host(parentElement, data.options);
  if (data.name) hosts.set(data.name, parentElement.polyproj);
  parentElement.polyproj.receive(data, setStateValue);
}
