// @ts-check
// Saves a picture as an SVG file that stands alone, or as a PNG that is sharp enough for a slide.
import { h } from "./dom.js";

const SHARPNESS = 3;
const PAINTING = (
  "opacity fill fill-opacity stroke stroke-opacity stroke-width stroke-dasharray stroke-linecap " +
  "stroke-linejoin paint-order font-family font-size font-style font-weight text-anchor " +
  "baseline-shift"
).split(" ");

/**
 * A mixed colour is computed as color(srgb …), which drawing programs do not read.
 * @param {string} value
 */
const inRgb = (value) =>
  value.replace(/color\(srgb (\S+) (\S+) ([^\s)]+).*?\)/, (_, ...shares) => {
    return `rgb(${shares.slice(0, 3).map((share) => Math.round(255 * share))})`;
  });

/**
 * A file cannot see the page's style sheet, so each element carries its computed style.
 * @param {SVGSVGElement} svg
 */
function standaloneSvg(svg) {
  const copy = /** @type {SVGSVGElement} */ (svg.cloneNode(true));
  const copies = copy.querySelectorAll("*");
  svg.querySelectorAll("*").forEach((element, k) => {
    const style = getComputedStyle(element);
    if (style.display === "none" || element.matches(".hit")) copies[k].remove();
    // Drawing programs do not centre a text by its dominant-baseline.
    if (element.matches("text")) copies[k].setAttribute("dy", "0.35em");
    for (const name of ["style", "class", "tabindex", "role"]) copies[k].removeAttribute(name);
    for (const name of PAINTING) copies[k].setAttribute(name, inRgb(style.getPropertyValue(name)));
  });
  const { width, height } = svg.viewBox.baseVal;
  const paper = getComputedStyle(svg.parentElement ?? svg).backgroundColor;
  copy.insertAdjacentHTML(
    "afterbegin",
    `<rect width="${width}" height="${height}" fill="${paper}"/>`,
  );
  copy.setAttribute("width", `${width}`);
  copy.setAttribute("height", `${height}`);
  const source = new XMLSerializer().serializeToString(copy);
  return `data:image/svg+xml;charset=utf-8,${encodeURIComponent(source)}`;
}

/**
 * The file is named after what the stage shows, and then after the picture.
 * @type {(svg: SVGSVGElement, picture: string, format: "svg" | "png") => Promise<void>}
 */
export async function savePicture(svg, picture, format) {
  const shown = svg.closest("[data-shows]")?.getAttribute("data-shows") ?? "polyproj";
  const words = `${shown} ${picture}`.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];
  let href = standaloneSvg(svg);
  if (format === "png") {
    const image = h("img", { src: href });
    await image.decode();
    const { width, height } = svg.getBoundingClientRect();
    const canvas = h("canvas", { width: width * SHARPNESS, height: height * SHARPNESS });
    canvas.getContext("2d").drawImage(image, 0, 0, canvas.width, canvas.height);
    href = canvas.toDataURL();
  }
  h("a", { href, download: `${words.join("-")}.${format}` }).click();
}
