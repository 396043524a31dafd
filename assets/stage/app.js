// The stage, a single picture or a text, as a Streamlit component.
import { h } from "./dom.js";
import { Stage } from "./stage.js";
import { ArticleHost } from "./text/article.js";
import { listen } from "./text/pointing.js";
import { Viewport } from "./viewport.js";

const RESEND_AFTER = 4000;
/** The step of each stage, which outlives a visit to another page. */
const remembered = (globalThis.polyprojSteps ??= new Map());

/**
 * One numbered batch of edits is in flight at a time, and the next leaves when Python echoes its
 * number. Sending on a timer would let new reruns starve the replies.
 */
class AppHost {
  queue = [];
  batch = null;

  constructor(parent, options) {
    this.inText = options.inText;
    this.stage = new Stage(parent, this, options);
  }

  get waiting() {
    return this.batch !== null;
  }

  send(action) {
    if (action.gesture && action.gesture === this.queue.at(-1)?.gesture) this.queue.pop();
    this.queue.push(action);
    this.flush();
    this.stage.element.setAttribute("aria-busy", true);
  }

  flush() {
    if (this.batch || !this.queue.length) return;
    this.batch = { id: Math.random(), actions: this.queue.splice(0), glimpse: this.stage.glimpse };
    this.post(this.batch, 0);
  }

  /** Python ignores a number that it has seen, so sending again after a lost connection is safe. */
  post(batch, attempt) {
    if (batch !== this.batch || !this.stage.element.isConnected) return;
    this.setStateValue("edits", { ...batch, attempt });
    setTimeout(() => this.post(batch, attempt + 1), RESEND_AFTER);
  }

  receive(data, setStateValue) {
    this.setStateValue = setStateValue;
    const scene = data.scene === this.sceneText ? this.stage.scene : JSON.parse(data.scene);
    [this.sceneText, data] = [data.scene, { ...data, scene }];
    const answered = data.echo === this.batch?.id ? this.batch.actions : [];
    if (answered.length) this.batch = null;
    this.flush();
    const step = remembered.get(data.subject) ?? data.step;
    this.stage.update(this.stage.data ? data : { ...data, step }, answered.map(({ name }) => name));
  }

  stepped(step) {
    remembered.set(this.stage.data.subject, step);
    // Browsers limit how often the address may change, so it waits for a pause.
    clearTimeout(this.addressTimer);
    if (this.inText) return;
    const { pathname } = location;
    this.addressTimer = setTimeout(() => {
      if (location.pathname === pathname && this.stage.element.isConnected) {
        history.replaceState(history.state, "", this.address());
      }
    }, 250);
  }

  /** The link that opens this problem and step on Explore, which is the app's first page. */
  address() {
    const { data, step, predicting } = this.stage;
    return new URL(`./?p=${data.link}&step=${step}${predicting ? "&predict=1" : ""}`, location).href;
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
export default function ({ data, parentElement, setStateValue }) {
  const Host = data.article ? ArticleHost : data.picture ? PictureHost : AppHost;
  parentElement.polyproj ??= new Host(parentElement, data.options);
  parentElement.polyproj.receive(data, setStateValue);
}
