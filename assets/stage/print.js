// @ts-check
// While a printout is on the page, the browser prints nothing else. See printout.css.
import { h } from "./dom.js";

export function removePrintout() {
  document.querySelector(".printout")?.remove();
}

/** @type {(parts: HTMLElement[], look?: "sheet" | "slides") => void} */
export function printAlone(parts, look = "sheet") {
  removePrintout();
  document.body.append(h(`.pp.printout.${look}`, {}, parts));
  print();
}
