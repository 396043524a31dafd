// The stage, a single picture, a text or a link, as a Streamlit component.
import { h } from "./dom.js";
import { tabKeeper } from "./hosts/keeper.js";
import { LargeHost } from "./hosts/large.js";
import { AppStage } from "./hosts/streamlit.js";
import { WalksHost } from "./hosts/walks.js";
import { ArticleHost } from "./text/article.js";
import { MarkedHost } from "./text/marked.js";
import { listen } from "./text/pointing.js";
import { Viewport } from "./viewport.js";

/** The host of each editor. Its view and its waiting edits outlive the place where it is mounted. */
const hosts = (globalThis.polyprojHosts ??= new Map());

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
export default function mountComponent({ data, parentElement, setStateValue, setTriggerValue }) {
  if (data.session) return tabKeeper().receive(data, setStateValue, setTriggerValue);
  const Host = data.article ? ArticleHost : data.large ? LargeHost : data.picture ? PictureHost : data.walks ? WalksHost : data.spans ? MarkedHost : AppStage;
  parentElement.polyproj ??= hosts.get(data.name)?.movedTo(parentElement) ?? new Host(parentElement, data.options);
  if (data.name) hosts.set(data.name, parentElement.polyproj);
  parentElement.polyproj.receive(data, setStateValue);
}

globalThis.polyprojMount = mountComponent;
dispatchEvent(new Event("polyproj-loaded"));
