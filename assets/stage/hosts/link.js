// @ts-check
// Links for others to open.
import { button, h } from "../dom.js";

const LOOPBACK = /^(127\.[\d.]+|\[::1\]|(.+\.)?localhost)$/;

/**
 * A sentence for a link that nobody else can open, and otherwise nothing.
 * @param {string} address
 */
export function reachOf(address) {
  const { hostname } = new URL(address);
  return LOOPBACK.test(hostname)
    ? `It leads to ${hostname}, so it opens only on this machine. To others, give a handout.`
    : "";
}

/**
 * Returns whether the link is now on the clipboard. If not, the user has been shown it.
 * @param {string} address
 */
export async function copyLink(address) {
  try {
    await navigator.clipboard.writeText(address);
    return true;
  } catch {
    // A page that is served to a class over plain HTTP has no clipboard.
    prompt(`Copy this link. ${reachOf(address)}`, address);
    return false;
  }
}

/**
 * The address that opens a query on Explore, which is the app's first page.
 * @param {string} query
 */
export const exploreAddress = (query) => new URL(`./?${query}`, location.href).href;

export class LinkHost {
  text = h("code");
  copy = button("Copy", async () => {
    if (await copyLink(this.text.textContent)) this.copy.textContent = "Copied";
  });

  /** @param {HTMLElement} parent */
  constructor(parent) {
    parent.append(h(".pp.link", {}, this.text, this.copy, h("small", {}, reachOf(location.href))));
  }

  /** @param {{query: string}} data */
  receive({ query }) {
    this.text.textContent = exploreAddress(query);
    this.copy.textContent = "Copy";
  }
}
