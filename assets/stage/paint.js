// Turns a picture's marks into SVG for one camera.
import { colourOf, numbers } from "./dom.js";
import { rowNumber } from "./numbering.js";
import { compass, compassHub, floor, graphPaper } from "./grid.js";
import { Labels } from "./labels.js";
import { SHAPES } from "./shapes.js";
import { labelSize, lettered } from "./text/lettering.js";
import { renumbered } from "./text/typeset.js";
import { add, sub } from "./vectors.js";

const HANDLE_NAMES = { point: "The point p", corner: "Corner" };
const MOST_TAB_STOPS = 40;
const MOST_NUMBERS = 30;
const MOST_FAR_CORNERS = 80;

/**
 * `mood` says how the marks look now: the `states` of rows, the `lit` and `selected` row, the name
 * that is `pointed` at, the `layers` that are on, the `font`, the `lampHeight`, and whether we are
 * `dragging`, `gliding`, `editing` and `exact`.
 * It returns the markup of the elements. Each one's data-mark is its index in `marks`.
 */
export function paint(picture, marks, camera, turnable, mood) {
  const { states = {}, layers = new Set() } = mood;
  const lit = (row) => row != null && (row === mood.lit || row === mood.selected);
  const busy = (row) => lit(row) || (row in states && states[row] !== "violated");
  const calm = Object.values(states).every((state) => state === "violated");
  const pointed = ({ name }) => mood.pointed && name?.split(" ").includes(mood.pointed);
  const shown = (mark) =>
    (!mark.layer || layers.has(mark.layer) || pointed(mark)) &&
    (mark.when !== "lit" || lit(mark.row)) &&
    (mark.when !== "busy" || busy(mark.row) || pointed(mark)) &&
    (mark.when !== "calm" || calm || pointed(mark)) &&
    (mark.when !== "dragging" || mood.dragging);
  const order = Object.keys(SHAPES);
  const items = marks
    .map((mark, index) => ({ mark, index, rank: mark.under ? -1 : order.indexOf(mark.shape) }))
    .filter(({ mark }) => shown(mark))
    .map((item) => ({
      ...item,
      depth: 0,
      ...SHAPES[item.mark.shape](item.mark.at.map((p) => camera.project(p)), camera, item.mark),
    }))
    .filter((item) => item.svg !== undefined)
    .sort((a, b) => a.rank - b.rank || a.depth - b.depth);

  const classes = ({ row }) =>
    row == null ? "" : `${colourOf(row)} ${states[row] ?? ""} ${lit(row) ? "lit" : ""}`;
  const group = ({ mark, index }, look, inner, more = "") =>
    `<g class="${look} ${classes(mark)}${mark.under ? " under" : ""}${pointed(mark) ? " pointed" : ""}"` +
    ` data-mark="${index}"` +
    `${mark.row == null ? "" : ` data-row="${mark.row}"`}${more}>${inner}</g>`;
  const reachable = mood.editing && items.filter((i) => i.mark.grab).length <= 2 * MOST_TAB_STOPS;

  function attributes({ grab, at, earlier, called }) {
    if (called) return ` tabindex="0" role="button" aria-label="${called}"`;
    if (earlier && mood.gliding) {
      const [dx, dy] = sub(camera.project(earlier), camera.project(at[0]));
      return ` data-glides style="--dx:${dx}px;--dy:${dy}px"`;
    }
    if (grab === "lamp" && mood.lampHeight) {
      return ` tabindex="0" role="button" aria-label="The lamp at height ${mood.lampHeight}"`;
    }
    if (!reachable || !HANDLE_NAMES[grab]) return "";
    const place = at[0].map((value) => Number(value.toPrecision(4))).join(", ");
    return ` tabindex="0" role="button" aria-label="${HANDLE_NAMES[grab]} at ${place}"`;
  }

  const ruled = picture.axes?.length && !turnable;
  const labels = new Labels(ruled ? [22, 2] : [2, 2], add(camera.size, ruled ? [-2, -19] : [-2, -2]));
  if (picture.axes?.length && turnable) labels.written.push({ at: compassHub(camera, picture.axes), size: [84, 84] });
  for (const { mark, covers, anchors, line } of items) {
    if (covers) labels.avoid(anchors[0], covers);
    if (line && (mark.look !== "generator" || busy(mark.row))) labels.avoidLine(...line);
  }
  const isTerm = ({ mark, line }) => line && mark.name === "sum";
  const others = (item) => items.filter((other) => other !== item && isTerm(other)).map((other) => other.line);
  const lettering = (item) => {
    const text = renumbered(numbers(item.mark.label, mood.exact));
    const size = labelSize(text, mood.font);
    const [at, degrees] = item.run
      ? labels.along(size, item.anchors, item.run)
      : [isTerm(item) ? labels.byLine(size, item.line, others(item)) : labels.beside(size, item.anchors, item.covers && item.covers / 2), 0];
    const placed = at && `<text transform="translate(${at}) rotate(${degrees})">${lettered(text)}</text>`;
    return at && group(item, `label ${item.mark.look}`, placed, ' aria-hidden="true"');
  };
  const numbering = (item, optional) => {
    const radius = item.mark.row < 99 ? 10 : 13;
    const at = labels.place([2 * radius + 3, 2 * radius + 3], item.spots, optional);
    const disc = `<circle r="${radius}"/><text>${rowNumber(item.mark.row)}</text>`;
    return at && group(item, "number", disc, ` aria-hidden="true" transform="translate(${at})"`);
  };
  // The names of points get the first choice of place, and then the numbers of busy rows.
  const named = items.filter((item) => item.mark.label && item.anchors).reverse();
  // A generator whose multiple has a label of its own needs no number.
  const summed = items.filter(({ mark }) => mark.follows === "sum" && mark.label).map(({ mark }) => mark.row);
  const isNamed = ({ mark }) => mark.look === "generator" && summed.includes(mark.row);
  const numbered = items.filter((item) => item.mark.badge && !isNamed(item) && (!item.behind || busy(item.mark.row)));
  const isShort = (item) => item.mark.label.length < 5;
  const texts = [
    ...named.filter(isShort).map(lettering),
    ...numbered.filter((item) => busy(item.mark.row)).map((item) => numbering(item, false)),
    ...named.filter((item) => !isShort(item)).map(lettering),
    ...numbered.filter((item) => !busy(item.mark.row))
      .filter((_, k, idle) => k % Math.ceil(idle.length / MOST_NUMBERS) === 0).map((item, k) => numbering(item, k > 11)),
  ];

  const ground = picture.floor
    ? floor(camera, picture.floor)
    : picture.axes ? (turnable ? compass : graphPaper)(camera, picture.axes) : "";
  const [back, front] = [true, false].map((side) =>
    new Set(items.filter((i) => i.behind === side).flatMap((i) => i.mark.at.map(String))));
  const hidden = ({ grab, at: [p] }) => grab === "corner" && back.has(`${p}`) && !front.has(`${p}`);
  // A solid of very many faces shows its near side only.
  const wanted = (i) => back.size < MOST_FAR_CORNERS || busy(i.mark.row) || !(i.behind || hidden(i.mark));
  const halo = (i) => (pointed(i.mark) ? `<g class="halo">${i.svg}</g>` : "");
  const body = items.filter(wanted).map((i) =>
    group(i, `${i.mark.shape} ${i.mark.look}${hidden(i.mark) ? " behind" : ""}`, halo(i) + i.svg, attributes(i.mark)));
  return [`<g aria-hidden="true">${ground}</g>`, ...body, ...texts.filter(Boolean)];
}
