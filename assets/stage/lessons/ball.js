// @ts-check
// A small picture in a lesson's text: how the paper's random polyhedra are made.
import { Viewport } from "../viewport.js";

/** @param {NonNullable<Lesson["ball"]>} ball */
export function ballFigure({ title, picture }) {
  const viewport = new Viewport("sample", title);
  viewport.setPicture(picture, "fit");
  viewport.show(picture.marks);
  return viewport.element;
}
