// Turns a picture's marks into SVG for one camera.
import { colourOf, escaped, numbers } from "./dom.js";
import { compass, floor, graphPaper } from "./grid.js";
import { Labels } from "./labels.js";
import { SHAPES } from "./shapes.js";
import { dot, sub } from "./vectors.js";

const HANDLE_NAMES = { point: "The point p", corner: "Corner" };
const MOST_TAB_STOPS = 40;

/**
 * `mood` says how the marks look now: the `states` of rows, the `lit` and `selected` row, the
 * `layers` that are on, and whether we are `dragging`, `gliding`, `editing` and `exact`.
 * Each element's data-mark is its index in `marks`.
 */
export function paint(picture, marks, camera, turnable, mood) {
  const { states = {}, layers = new Set() } = mood;
  const lit = (row) => row != null && (row === mood.lit || row === mood.selected);
  const busy = (row) => lit(row) || (row in states && states[row] !== "violated");
  const shown = (mark) =>
    (!mark.layer || layers.has(mark.layer)) &&
    (mark.when !== "busy" || busy(mark.row)) &&
    (mark.when !== "dragging" || mood.dragging);
  const order = Object.keys(SHAPES);
  const items = marks
    .map((mark, index) => ({ mark, index, rank: order.indexOf(mark.shape) }))
    .filter(({ mark }) => shown(mark))
    .map((item) => ({
      ...item,
      depth: item.mark.shape === "face" ? dot(item.mark.normal, camera.towards) : 0,
      ...SHAPES[item.mark.shape](item.mark.at.map((p) => camera.project(p)), camera, item.mark),
    }))
    .filter((item) => item.svg !== undefined)
    .sort((a, b) => a.rank - b.rank || a.depth - b.depth);

  const classes = ({ row }) =>
    row == null ? "" : `${colourOf(row)} ${states[row] ?? ""} ${lit(row) ? "lit" : ""}`;
  const group = ({ mark, index }, look, inner, more = "") =>
    `<g class="${look} ${classes(mark)}" data-mark="${index}"` +
    `${mark.row == null ? "" : ` data-row="${mark.row}"`}${more}>${inner}</g>`;
  const reachable = mood.editing && items.filter((i) => i.mark.grab).length <= 2 * MOST_TAB_STOPS;

  function attributes({ grab, at, earlier }) {
    if (earlier && mood.gliding) {
      const [dx, dy] = sub(camera.project(earlier), camera.project(at[0]));
      return ` data-glides style="--dx:${dx}px;--dy:${dy}px"`;
    }
    if (!reachable || !HANDLE_NAMES[grab]) return "";
    const place = at[0].map((value) => Number(value.toPrecision(4))).join(", ");
    return ` tabindex="0" role="button" aria-label="${HANDLE_NAMES[grab]} at ${place}"`;
  }

  const labels = new Labels(camera.size);
  for (const { mark, covers, anchors, line } of items) {
    if (covers) labels.avoid(anchors[0], covers);
    if (line && (mark.look !== "generator" || busy(mark.row))) labels.avoidLine(...line);
  }
  const texts = items
    .filter((item) => item.mark.label && item.anchors)
    .reverse()
    .map((item) => {
      const text = numbers(item.mark.label, mood.exact);
      const size = [8 * text.length + 4, 18];
      const [at, degrees] = item.run
        ? labels.along(size, item.anchors, item.run)
        : [labels.beside(size, item.anchors), 0];
      const placed = `<text transform="translate(${at}) rotate(${degrees})">${escaped(text)}</text>`;
      return group(item, `label ${item.mark.look}`, placed);
    });
  const badges = items
    .filter((item) => item.mark.badge && (!item.behind || busy(item.mark.row)))
    .sort((a, b) => busy(b.mark.row) - busy(a.mark.row))
    .map((item, k) => {
      const at = labels.place([21, 21], item.spots, k > 8 && !busy(item.mark.row));
      const disc = at && `<circle r="${item.mark.row < 99 ? 10 : 13}"/><text>${item.mark.row + 1}</text>`;
      return at ? group(item, "number", disc, ` transform="translate(${at})"`) : "";
    });

  const ground = picture.floor
    ? floor(camera, picture.floor)
    : (turnable ? compass : graphPaper)(camera, picture.axes);
  const [back, front] = [true, false].map((side) =>
    new Set(items.filter((i) => i.behind === side).flatMap((i) => i.mark.at.map(String))));
  const hidden = ({ grab, at: [p] }) => grab === "corner" && back.has(`${p}`) && !front.has(`${p}`);
  const body = items.map((i) =>
    group(i, `${i.mark.shape} ${i.mark.look}${hidden(i.mark) ? " behind" : ""}`, i.svg, attributes(i.mark)));
  return `<g aria-hidden="true">${ground}</g>${body.join("")}` +
    `<g aria-hidden="true">${badges.join("")}${texts.join("")}</g>`;
}
