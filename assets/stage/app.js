// The stage, a single picture, a text or a link, as a Streamlit component.
import { AlgorithmHost } from "./algorithm.js";
import { h } from "./dom.js";
import { tabKeeper } from "./hosts/keeper.js";
import { exploreAddress, LinkHost } from "./hosts/link.js";
import { Outbox } from "./hosts/outbox.js";
import { Learn } from "./lessons/learn.js";
import { Stage } from "./stage.js";
import { ArticleHost } from "./text/article.js";
import { listen } from "./text/pointing.js";
import { Viewport } from "./viewport.js";

const RECONNECTING = "Reconnecting to the server… Your edits are kept, and will be made as soon as it answers.";
/** The host of each editor. Its view and its waiting edits outlive the place where it is mounted. */
const hosts = (globalThis.polyprojHosts ??= new Map());

class AppHost {
  constructor(parent, { hasLesson }) {
    this.learn = hasLesson ? new Learn(parent, this) : null;
    this.stage = this.learn?.stage ?? new Stage(parent, this, { editable: true });
    this.outbox = new Outbox(this.stage, (batch, attempt) => {
      this.setStateValue("edits", { ...batch, attempt });
      if (attempt || !tabKeeper().connected) this.stage.update({ ...this.stage.data, error: RECONNECTING });
      if (attempt % 4 === 3) tabKeeper().wake();
    });
  }

  movedTo(parent) {
    (this.learn ?? this.stage).mount(parent);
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
    // The widget that chose a new problem would keep the arrow keys for itself.
    const chosen = this.stage.data && data.subject !== this.stage.data.subject && document.activeElement.closest(".st-key-bar");
    (this.learn ?? this.stage).update(data, this.outbox.hear(data.echo));
    if (chosen) this.stage.transport.next.focus({ preventScroll: true });
  }

  stepped() {
    // Browsers limit how often the address may change, so it waits for a pause.
    clearTimeout(this.addressTimer);
    const { pathname } = location;
    this.addressTimer = setTimeout(() => {
      if (location.pathname === pathname && this.stage.element.isConnected) {
        history.replaceState(history.state, "", this.learn ? `?${this.learn.query}` : this.address());
      }
    }, 250);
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

  /** The link that opens this problem and step. */
  address() {
    const { data, step, predicting } = this.stage;
    return exploreAddress(`p=${data.memento.link}&step=${step}${predicting ? "&predict=1" : ""}${data.scene.rivals ? "&compare=1" : ""}`);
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
  const Host = data.article ? ArticleHost : data.algorithm ? AlgorithmHost : data.picture ? PictureHost : data.query ? LinkHost : AppHost;
  parentElement.polyproj ??= hosts.get(data.name)?.movedTo(parentElement) ?? new Host(parentElement, data.options);
  if (data.name) hosts.set(data.name, parentElement.polyproj);
  parentElement.polyproj.receive(data, setStateValue);
}
