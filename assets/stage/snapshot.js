// Saves a picture as a PNG that is sharp enough for a slide.
import { h } from "./dom.js";

const SHARPNESS = 3;
const PROPERTIES = (
  "display opacity fill fill-opacity stroke stroke-opacity stroke-width stroke-dasharray " +
  "stroke-linecap stroke-linejoin paint-order font-family font-size font-style font-weight " +
  "text-anchor dominant-baseline baseline-shift"
).split(" ");

export async function saveImage(svg, name) {
  // An image cannot see the page's style sheet, so each element carries its computed style.
  const copy = svg.cloneNode(true);
  const copies = copy.querySelectorAll("*");
  svg.querySelectorAll("*").forEach((element, k) => {
    const style = getComputedStyle(element);
    for (const key of PROPERTIES) copies[k].style.setProperty(key, style.getPropertyValue(key));
  });
  const { width, height } = svg.getBoundingClientRect();

  const source = encodeURIComponent(new XMLSerializer().serializeToString(copy));
  const image = h("img", { src: `data:image/svg+xml,${source}` });
  await image.decode();
  const canvas = h("canvas", { width: width * SHARPNESS, height: height * SHARPNESS });
  const context = canvas.getContext("2d");
  context.fillStyle = getComputedStyle(svg.parentElement).backgroundColor;
  context.fillRect(0, 0, canvas.width, canvas.height);
  context.drawImage(image, 0, 0, canvas.width, canvas.height);
  h("a", { href: canvas.toDataURL(), download: `polyproj-${name}.png` }).click();
}
