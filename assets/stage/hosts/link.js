// @ts-check
// Links for others to open.
import { button, h } from "../dom.js";

const ADDRESS_PAUSE = 250;
const LOOPBACK = /^(127\.[\d.]+|\[::1\]|(.+\.)?localhost)$/;

/**
 * A sentence for a link that nobody else can open, and otherwise nothing.
 * @param {string} address
 */
export function reachOf(address) {
  const { hostname, protocol } = new URL(address);
  if (protocol === "file:")
    return "It leads to a file, so it opens only on this machine. For others, put the file on a web page.";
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
 * A link with a button that copies it.
 * @param {string} address
 * @returns {HTMLElement}
 */
export function linkLine(address) {
  const copy = button("Copy", async () => {
    if (await copyLink(address)) copy.textContent = "Copied";
  });
  return h(".link", {}, h("code", {}, address), copy, h("small", {}, reachOf(address)));
}

/**
 * Browsers limit how often the address may change, so it waits for a pause.
 * @param {() => void} rewrite
 */
export function afterPause(rewrite) {
  let timer = 0;
  return () => {
    clearTimeout(timer);
    timer = setTimeout(rewrite, ADDRESS_PAUSE);
  };
}
