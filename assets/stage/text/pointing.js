// @ts-check
// Pointing at a term lights its mark, also where the text and the picture are separate components.

const POINTING = "polyproj-pointing";

/**
 * What the term or the row at an element stands for.
 * @param {EventTarget | null} target
 * @returns {Pointed}
 */
export function pointedAt(target) {
  const owner = target instanceof Element ? target.closest("[data-row], [data-tie]") : null;
  const row = owner?.getAttribute("data-row");
  if (row) return { row: Number(row) };
  const [name, step] = owner?.getAttribute("data-tie")?.split("@") ?? [];
  const what = /^\d+$/.test(name) ? { row: Number(name) - 1 } : { name };
  return step ? { ...what, step: Number(step) } : what;
}

/**
 * Follow the pointer and the focus over an element. A finger's last tap stays lit.
 * @param {HTMLElement} element
 * @param {(target: EventTarget | null) => void} point
 */
export function followPointing(element, point) {
  element.onpointermove = (event) => event.buttons || point(event.target);
  element.onpointerup = (event) => event.pointerType === "touch" && point(event.target);
  element.onpointerleave = (event) => event.pointerType === "touch" || point(null);
  element.addEventListener("focusin", (event) => point(event.target));
}

/** @param {Pointed} detail */
export function announce(detail) {
  for (const element of document.querySelectorAll(`[data-${POINTING}]`)) {
    element.dispatchEvent(new CustomEvent(POINTING, { detail }));
  }
}

/**
 * Hear what is announced while `element` is on the page.
 * @param {HTMLElement} element
 * @param {(pointed: Pointed) => void} hear
 */
export function listen(element, hear) {
  element.toggleAttribute(`data-${POINTING}`, true);
  element.addEventListener(POINTING, (event) => event instanceof CustomEvent && hear(event.detail));
}
