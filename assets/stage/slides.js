// @ts-check
// Every step on a page of 16:9, for the browser to print as a PDF. See printout.css.
import { h } from "./dom.js";
import { printAlone } from "./print.js";
import { typeset } from "./text/typeset.js";

/** Beamer's own size for 16:9, so that its pages need no scaling. */
const SLIDE_PAGE = "@page { size: 160mm 90mm; margin: 0; }";
/** The room for all the pictures, in their own units. It has the shape that a slide gives them. */
const [SLIDE_WIDTH, SLIDE_HEIGHT] = [880, 365];

/**
 * The pictures that are on show, each with its camera and layers, and the step's sentence.
 * @param {any} stage It is not typed.
 */
function slideOf(stage) {
  const { left, cone, rivals } = stage.pictures;
  const shown = [left, cone, rivals].filter(({ element }) => !element.hidden);
  const size = [SLIDE_WIDTH / shown.length, SLIDE_HEIGHT];
  const figures = shown.map((view) =>
    view === rivals
      ? rivals.copyAt(size)
      : h("figure", { class: view.element.className }, h(".canvas", {}, view.copyAt(size))),
  );
  const { title, gist, text } = stage.explanation.words;
  const [heading, sentence] = [title, gist || text].map((each) =>
    typeset(each, stage.exact, false),
  );
  const slide = h(
    "section.pp.step-slide",
    {},
    h("header", {}, h("b", {}, heading), h("small", {}, `Step ${stage.step} of ${stage.last}`)),
    h(".figures", {}, figures),
    h("p", {}, sentence),
  );
  for (const look of ["walking", "refusing"])
    slide.classList.toggle(look, stage.element.classList.contains(look));
  return slide;
}

/**
 * The stage is left where it was.
 * @param {any} stage It is not typed.
 */
export function printSlides(stage) {
  const steps = stage.scene.steps.map((/** @type {unknown} */ _, /** @type {number} */ k) => k);
  const slides = stage.visit(stage.view === "walk" ? steps : [stage.step], () => slideOf(stage));
  printAlone([h("style", {}, SLIDE_PAGE), ...slides], "slides");
}
