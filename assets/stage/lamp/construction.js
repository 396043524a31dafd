// @ts-check
// How the picture is built, as a film: each act's words, and its marks at a share of its time.
import { mix } from "../vectors.js";
import { placed } from "./pose.js";

/** @param {Mark} mark */
export const isGround = (mark) => !mark.follows && !mark.when && !mark.layer;

/** @param {Mark} mark */
const isLamp = (mark) => mark.follows === "light" && mark.row === undefined && !mark.layer;

/** @type {(marks: Mark[], from: Point, share: number) => Mark[]} */
const grown = (marks, from, share) =>
  marks.map((mark) => ({ ...mark, when: undefined, at: mark.at.map((p) => mix(from, p, share)) }));

/**
 * @typedef {object} Act
 * @property {string} words
 * @property {(share: number) => Mark[]} marks
 * @property {boolean} [tips] Whether the camera tips from the top view during it.
 * @property {boolean} [flat] Whether the camera stays in the top view.
 */

/**
 * @param {Mark[]} marks The picture's, as they are posed.
 * @param {Point} lamp
 * @param {number | null} row
 * @returns {Act[]}
 */
export function acts(marks, lamp, row) {
  const foot = placed(lamp, 0, 0);
  const ground = marks.filter(isGround);
  const lit = [...ground, ...marks.filter(isLamp)];
  const own = marks.filter((mark) => mark.row === row);
  const line = grown(
    own.filter((mark) => !mark.follows && mark.when === "busy"),
    foot,
    1,
  );
  const sheet = own.filter((mark) => mark.shape === "pane");
  const arrow = own.filter((mark) => mark.follows === "edge" || mark.follows === "z");
  const cone = marks.filter((mark) => mark.follows === "edge" && !mark.when && mark.row !== row);
  const sheeted = [...lit, ...line, ...grown(sheet, lamp, 1)];

  /** @type {Act[]} */
  const setting = [
    { words: "The plane of X tips over into a floor.", marks: () => ground, tips: true },
    {
      words: "A lamp rises over p.",
      marks: (share) => [...ground, ...grown(marks.filter(isLamp), foot, share)],
    },
  ];
  if (lamp.length === 2) setting.shift();
  if (row === null) return setting;
  const light = lamp.length === 2 ? "beam" : "sheet";
  return [
    ...setting,
    {
      words: `A ${light} of light falls on the boundary of row ⟨${row + 1}⟩.`,
      marks: (share) => [...lit, ...line, ...grown(sheet, lamp, share)],
    },
    {
      words: `The row's generator stands on p, at right angles to that ${light}.`,
      marks: (share) => [...sheeted, ...grown(arrow, foot, share)],
    },
    {
      words: "Every row gives a generator, and together they span the cone.",
      marks: (share) => [...sheeted, ...grown(arrow, foot, 1), ...grown(cone, foot, share)],
    },
  ];
}
