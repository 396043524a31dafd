// @ts-check
// Marks typed numbers against what Python worked out. See polyproj/views/stage/blanks.py.
import { readNumber } from "./numbers.js";

/** A decimal may be off by this share, as the numbers on screen may have only four digits. */
const DECIMAL_SLACK = 0.003;
/** A decimal that is off by less than its last digit, and this share, is asked for more digits. */
const NEARLY = 0.12;
const FLOAT_NOISE = 1e-9;

/** @typedef {import("./numbers.js").Typed} Typed */

/**
 * A fraction must be exact, where the problem's are. A decimal needs two digits, rightly rounded.
 * @type {(typed: Typed[], values: number[], exact: boolean) => boolean[]}
 */
function agreement(typed, values, exact) {
  const noise = FLOAT_NOISE * Math.max(...values.map(Math.abs));
  return typed.map(({ value, decimals }, k) => {
    const [miss, lastDigit] = [Math.abs(value - values[k]), 10 ** -decimals];
    if (miss <= noise) return true;
    if (exact && !decimals) return false;
    const isRounded = miss <= lastDigit / 2 + noise && Math.abs(value) >= 10 * lastDigit;
    return isRounded || miss <= DECIMAL_SLACK * Math.abs(values[k]);
  });
}

/**
 * Whether the numbers are another right answer. A decimal of two digits may have been rounded.
 * @type {(solutions: Solutions, typed: Typed[]) => boolean}
 */
function isSolution({ equations, negative }, typed) {
  /** @type {(factors: Point) => [number, number]} Their sum, and how far off it may be. */
  const weighted = (factors) => {
    let [sum, slack] = [0, 0];
    for (const [k, { value, decimals }] of typed.entries()) {
      const isRounded = decimals > 0 && value >= 10 ** (1 - decimals);
      sum += factors[k] * value;
      slack += Math.abs(factors[k]) * (FLOAT_NOISE * value + (isRounded ? 10 ** -decimals / 2 : 0));
    }
    return [sum, slack];
  };
  const holds = (/** @type {Point} */ equation) => {
    const [sum, slack] = weighted(equation);
    return Math.abs(sum - equation[typed.length]) <= slack;
  };
  const [total, doubt] = negative ? weighted(negative) : [-1, 0];
  return typed.every(({ value }) => value >= 0) && equations.every(holds) && total + doubt < 0;
}

/**
 * What is wrong with the numbers in the equation that they miss by most.
 * @type {(equations: Blanks["equations"], typed: Typed[]) => string}
 */
function worstMiss(equations, typed) {
  const misses = equations.map(([constant, coefficients, wanted, words]) => {
    const left = coefficients.reduce((sum, c, k) => sum + c * typed[k].value, constant);
    const tidy = Number((Math.abs(left) < FLOAT_NOISE ? 0 : left).toPrecision(4));
    return { by: Math.abs(left - wanted), words: words.replace("{}", `${tidy}`.replace("-", "−")) };
  });
  return misses.sort((a, b) => b.by - a.by)[0]?.words ?? "";
}

/**
 * @param {Blanks} blanks
 * @param {string[]} texts
 * @param {boolean} exact Whether the problem's numbers are on screen as fractions.
 * @returns {Verdict}
 */
export function marked(blanks, texts, exact) {
  const { labels, values, slips, equations, solutions, praise, hint } = blanks;
  // Of weights for all rows, most are 0.
  const mayBeEmpty = solutions && texts.some((text) => text.trim());
  const read = texts.map((text) => readNumber(text.trim() || (mayBeEmpty ? "0" : "")));
  const typed = read.filter((each) => each !== null);
  if (typed.length < read.length) {
    const label = labels[read.indexOf(null)];
    return { feedback: `Type a number for ${label}, such as −3/11 or 0.27.` };
  }
  const agrees = agreement(typed, values, exact);
  if (agrees.every(Boolean)) return { right: true, feedback: praise };
  if (solutions && isSolution(solutions, typed)) return { right: true, feedback: "" };

  const slip = slips.find(([wrong]) => agreement(typed, wrong, exact).every(Boolean))?.[1];
  const isNear = typed.every(
    ({ value, decimals }, k) =>
      agrees[k] ||
      (decimals &&
        Math.abs(value - values[k]) <
          Math.min(10 ** -decimals - FLOAT_NOISE, NEARLY * Math.abs(values[k]))),
  );
  const cause = slip ?? (isNear ? "That is near: give more digits, or a fraction." : hint);
  return { right: false, feedback: [cause, worstMiss(equations, typed)].filter(Boolean).join(" ") };
}
