// @ts-check
// Pointing at a term, tapping it or moving the focus to it shows what it means.
import { h } from "../dom.js";
import { entryFor } from "./glossary.js";
import { typeset } from "./typeset.js";

/** The least room, in pixels, between a definition and its term or the window's edge. */
const DEFINITION_MARGIN = 6;

/** @param {HTMLElement} root An element that holds typeset text. */
export function showDefinitions(root) {
  const id = `definition-${Math.random().toString(36).slice(2)}`;
  const note = h(".definition", { id, popover: "manual", role: "tooltip" });
  /** @type {Element | null} */
  let shown = null;

  /** @param {EventTarget | null} target */
  function define(target) {
    const term = target instanceof Element ? target.closest(".defined") : null;
    if (term === shown) return;
    shown?.removeAttribute("aria-describedby");
    shown = term;
    note.remove();
    const entry = entryFor(term?.textContent ?? "");
    if (!term || !entry) return;
    const textbook = entry.textbook && h("small", {}, "In textbooks: ", h("b", {}, entry.textbook));
    const means = (root.matches(".weighted") && entry.weighted) || entry.means;
    note.replaceChildren(h("div", {}, typeset(means, true, false), textbook));
    root.append(note);
    note.showPopover();
    term.setAttribute("aria-describedby", id);
    placeBeside(note, term.getBoundingClientRect());
  }

  root.addEventListener("pointerover", (event) => event.buttons || define(event.target));
  root.addEventListener("pointerleave", (event) => event.pointerType === "touch" || define(null));
  root.addEventListener("click", (event) => define(event.target));
  root.addEventListener("focusin", (event) => define(event.target));
  root.addEventListener("focusout", () => define(null));
  root.addEventListener("keydown", (event) => event.key === "Tab" || define(null));
  // A new step takes the term away from under a pointer that holds still.
  const watcher = new MutationObserver(() => shown && !shown.isConnected && define(null));
  watcher.observe(root, { childList: true, subtree: true });
}

/**
 * Below the term if there is room, since the pictures in which it lights a mark are above.
 * @param {HTMLElement} note
 * @param {DOMRect} term
 */
function placeBeside(note, term) {
  const { clientWidth, clientHeight } = document.documentElement;
  const left = Math.min(term.left, clientWidth - note.offsetWidth - DEFINITION_MARGIN);
  const below = term.bottom + DEFINITION_MARGIN;
  const above = term.top - DEFINITION_MARGIN - note.offsetHeight;
  const top = below + note.offsetHeight < clientHeight ? below : above;
  note.style.inset = `${top}px auto auto ${Math.max(left, DEFINITION_MARGIN)}px`;
}
