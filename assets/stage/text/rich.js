// @ts-check
// Builds a sheet's prose and its formulas. See Rich in polyproj/sheets/formulas.py.
import { prose } from "./article.js";

const MATHML = "http://www.w3.org/1998/Math/MathML";

/** @type {(rich: Rich, isMath?: boolean) => Node | string} */
export function built(rich, isMath = false) {
  if (typeof rich === "string") return rich;
  const [tag, attributes, ...children] = rich;
  const inMath = isMath || tag === "math";
  const element = inMath ? document.createElementNS(MATHML, tag) : document.createElement(tag);
  // A link must not take a platform's frame away from the sheet.
  const link = tag === "a" ? { target: "_blank", rel: "noopener noreferrer" } : {};
  for (const [name, value] of Object.entries({ ...attributes, ...link }))
    element.setAttribute(name, `${value}`);
  if (tag === "p") element.setAttribute("dir", "auto");
  element.append(...children.map((child) => built(child, inMath)));
  return element;
}

/** @type {(text: string | Rich[]) => (Node | string)[]} A lesson's text, or a sheet's. */
export const written = (text) =>
  typeof text === "string" ? prose(text) : text.map((each) => built(each));
