// @ts-check
// Links for others to open.
import { button, h } from "../dom.js";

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
    prompt("Copy this link:", address);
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
    parent.append(h(".pp.link", {}, this.text, this.copy));
  }

  /** @param {{query: string}} data */
  receive({ query }) {
    this.text.textContent = exploreAddress(query);
    this.copy.textContent = "Copy";
  }
}
