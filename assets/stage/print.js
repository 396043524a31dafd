// @ts-check
// While a printout is on the page, the browser prints nothing else. See printout.css.
import { h } from "./dom.js";

export function removePrintout() {
  document.querySelector(".printout")?.remove();
}

/** @param {HTMLElement[]} parts */
export function printAlone(parts) {
  removePrintout();
  document.body.append(h(".pp.printout", {}, parts));
  print();
}
