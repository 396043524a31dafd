// @ts-check
// Typesets the notation of polyproj/views/notation.py. Text goes in as text, never as markup.
import { badge, h, numbers } from "../dom.js";
import { ROW_LETTERS, rowNumber } from "../numbering.js";
import { entryFor } from "./glossary.js";

const [LOWERED, LEVEL] = ["₀₁₂₃₄₅₆₇₈₉ᵢⱼₖ", "0123456789ijk"];
export const SUBSCRIPT = new RegExp(`[${LOWERED}]+`, "g");

/** @param {string} subscript */
export const unlowered = (subscript) =>
  [...subscript].map((c) => LEVEL[LOWERED.indexOf(c)]).join("");

/** @param {number} index */
export const lowered = (index) => [...`${index}`].map((c) => LOWERED[LEVEL.indexOf(c)]).join("");

/**
 * A text with its rows as plain numbers, counted as the stage counts them.
 * @param {string} text
 */
export const renumbered = (text) =>
  text
    .replace(/⟨(\d+)⟩/g, (_, number) => `${rowNumber(number - 1)}`)
    .replace(ROW_SUBSCRIPT, (index) => lowered(rowNumber(Number(unlowered(index)) - 1)));
const ROW_SUBSCRIPT = new RegExp(`(?<=[${ROW_LETTERS}])[₁-₉][₀-₉]*`, "g");

// A symbol is a Greek letter, a letter with a subscript, or one that stands alone and is no word.
const SYMBOL = `[γθλμφ]|[a-z](?=[${LOWERED}])|(?<![A-Za-z'])[bdefhkmnpqrtuwxyzDMWX](?![A-Za-z])`;
const NUMBER = String.raw`⟦(?<bracket>\(?)(?<sign>−?)(?<above>\d+)/(?<below>\d+)\)?\|.*?⟧`;
const QUOTIENT = String.raw`⟪(?<over>.*?)\|(?<under>.*?)⟫`;
const TOKEN = new RegExp(
  [
    String.raw`\[(?<words>[^\][]*)\]\((?<target>[\w@]*)\)`,
    "__(?<bold>.+?)__",
    // A line may not break between a fraction and what touches it.
    `(?<before>[(\u00a0]*)(?:${NUMBER}|${QUOTIENT})(?<after>[,.:)\u00a0]*)`,
    String.raw`(?<=\d)e(?:\+|(?<minus>−))0?(?<power>\d+)`,
    String.raw`⟨(?<row>\d+)⟩`,
    String.raw`(?<letter>${SYMBOL})(?<index>[${LOWERED}]*)(?<star>\*?)`,
  ].join("|"),
  "g",
);

/** @typedef {Node | string} Piece */

/** @param {string} text It is not seen, but it is read aloud and copied. */
const spoken = (text) => h("span.spoken", {}, text);

/**
 * The bar groups a sum for the eye. For the ear it needs brackets.
 * @type {(above: string, below: string, tied: boolean) => Piece}
 */
function fraction(above, below, tied) {
  const [over, under] = [above, below].map((text) => {
    const isSum = /\s[−+]\s/.test(text);
    return h("span", {}, isSum && spoken("("), pieces(text, tied), isSum && spoken(")"));
  });
  return h("span.fraction", {}, over, spoken("/"), under);
}

/**
 * The target that a symbol points at by itself: its row, or the mark of its name.
 * @type {(letter: string, index: string) => string | undefined}
 */
function targetOf(letter, index) {
  if (index) return "adλμ".includes(letter) && /^\d+$/.test(index) ? index : undefined;
  return "pqwxyzX".includes(letter) ? letter : undefined;
}

/** @type {(found: Record<string, string>, tied: boolean) => Piece[]} */
function token(found, tied) {
  const { words, target, bold, sign, above, below, over, under, row, letter, star } = found;
  if (words !== undefined) {
    const look = /^\(|=/.test(words) && words.length < 60 ? ".whole" : "";
    const term = h(`span.tie.term${look}`, { "data-tie": target || null }, pieces(words, true));
    if (entryFor(words)) {
      term.classList.add("defined");
      term.tabIndex = 0;
    }
    return [term];
  }
  if (bold) return [h("strong", {}, pieces(bold, tied))];
  if (above || over) {
    const stacked = fraction(above ?? over, below ?? under, tied);
    // A factor is bracketed, lest what follows it be heard as part of its denominator.
    const look = found.bracket ? "span.whole.factor" : "span.whole";
    return [h(look, {}, found.before, sign, stacked, found.after)];
  }
  if (found.power) return [h("span.whole", {}, "·10", h("sup", {}, found.minus, found.power))];
  if (row) return [badge(Number(row) - 1)];
  const index = unlowered(found.index);
  const own = tied ? undefined : targetOf(letter, index);
  const shown = unlowered(renumbered(letter + found.index).slice(1));
  const subscripted = index && h("sub", {}, /\d/.test(index) ? shown : h("var", {}, index));
  const look = own ? "span.whole.tie" : "span.whole";
  return [
    h(
      look,
      { "data-tie": own },
      /[a-z]/i.test(letter) ? h(letter === "f" ? "var.leaning" : "var", {}, letter) : letter,
      subscripted,
      star,
    ),
  ];
}

/** @type {(text: string, tied: boolean) => Piece[]} */
function pieces(text, tied) {
  /** @type {Piece[]} */
  const made = [];
  let end = 0;
  for (const match of text.matchAll(TOKEN)) {
    made.push(text.slice(end, match.index), ...token(match.groups ?? {}, tied));
    end = match.index + match[0].length;
  }
  // A row's number before a formula must not be heard as a part of it.
  const lead = made[1];
  if (/^⟨\d+⟩ [^⟨]/.test(text) && lead instanceof Element) lead.classList.add("leading");
  return [...made, text.slice(end)].filter(Boolean);
}

/**
 * @param {string} text
 * @param {boolean} exact Fractions or decimals.
 * @param {boolean} tying Whether symbols point at their marks.
 */
export function typeset(text, exact = true, tying = true) {
  const unbroken = text
    .replace(/ ([=−+×≤≥<>]) /g, "\u00a0$1\u00a0")
    .replace(/(?<=\([^()a-z]{1,40},) /g, "\u00a0");
  return pieces(exact ? unbroken : numbers(unbroken, false), !tying);
}
