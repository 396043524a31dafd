// @ts-check
// A button that opens a small panel of further controls.
import { h } from "./dom.js";

/**
 * @param {string} name
 * @param {(HTMLElement | string)[]} items
 * @returns {HTMLElement}
 */
export function menu(name, items) {
  const panel = h(".menu-panel", { popover: "auto", role: "group", "aria-label": name }, items);
  const opener = h("button", { type: "button", "aria-label": name }, `${name} ▾`);
  opener.popoverTargetElement = panel;
  // The panel hangs from the button's right edge, on the side that has more room.
  panel.onbeforetoggle = () => {
    const { top, bottom, right } = opener.getBoundingClientRect();
    const [up, edge] = [top > innerHeight / 2, `${document.documentElement.clientWidth - right}px`];
    const [above, below] = [`${innerHeight - top + 4}px`, `${bottom + 4}px`];
    panel.style.inset = up ? `auto ${edge} ${above} auto` : `${below} ${edge} auto auto`;
  };
  return h(".menu", {}, opener, panel);
}
