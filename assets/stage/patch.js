// @ts-check
// Redraws a picture by replacing only the groups that changed.

/** @type {WeakMap<Element, string>} */
const sources = new WeakMap();

/**
 * @param {SVGElement} svg
 * @param {string[]} groups The markup of one element each.
 */
export function patch(svg, groups) {
  const wanted = new Set(groups);
  for (const child of [...svg.children]) if (!wanted.has(sources.get(child) ?? "")) child.remove();
  /** @type {Map<string | undefined, Element>} */
  const kept = new Map([...svg.children].map((child) => [sources.get(child), child]));
  const fresh = [...wanted].filter((group) => !kept.has(group));
  const parser = document.createElementNS("http://www.w3.org/2000/svg", "svg");
  parser.innerHTML = fresh.join("");
  [...parser.children].forEach((child, k) => {
    sources.set(child, fresh[k]);
    kept.set(fresh[k], child);
  });
  let next = svg.firstElementChild;
  for (const group of wanted) {
    const element = kept.get(group);
    if (element === next) next = element.nextElementSibling;
    else if (element) svg.insertBefore(element, next);
  }
}
