// Building elements. Text always goes in as text, so names from files can never become markup.
import { rowNumber } from "./numbering.js";

const COLOURS = 7;

export const colourOf = (row) => `c${row % COLOURS}`;

export function h(tag, attributes = {}, ...children) {
  const [name, ...classes] = tag.split(".");
  const element = document.createElement(name || "div");
  element.classList.add(...classes);
  // Without this, Safari gives a button the focus neither on a click nor by Tab.
  if (name === "button") element.tabIndex = 0;
  for (const [key, value] of Object.entries(attributes)) {
    if (key.startsWith("on")) element[key] = value;
    else if (value != null) element.setAttribute(key, value);
  }
  element.append(...children.flat().filter(Boolean));
  return element;
}

export const button = (text, onclick, attributes = {}) =>
  h("button", { type: "button", onclick, ...attributes }, text);

export const iconButton = (icon, name, onclick) =>
  button(icon, onclick, { "aria-label": name, title: name });

export const press = (element, pressed) => element.setAttribute("aria-pressed", Boolean(pressed));

export const badge = (row) => h(`span.badge.${colourOf(row)}`, { "data-row": row }, `${rowNumber(row)}`);

export const escaped = (text) => text.replace(/[&<>"]/g, (c) => `&#${c.charCodeAt(0)};`);

/** Choose one form of each ⟦fraction|decimal⟧. */
export const numbers = (text, exact) => text.replace(/⟦(.*?)\|(.*?)⟧/g, exact ? "$1" : "$2");
