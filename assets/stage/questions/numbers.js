// @ts-check
// Reads a typed number: a decimal, or whole numbers and roots that are multiplied and divided.

const NUMERAL = String.raw`(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?`;

/**
 * @typedef {object} Typed
 * @property {number} value
 * @property {number} decimals How many digits follow the point. A fraction or a root has none.
 */

/** @type {(tokens: string[]) => number} It uses up the tokens of one factor. */
function factorOf(tokens) {
  const token = tokens.shift() ?? "";
  if (token === "-" || token === "+") return (token === "-" ? -1 : 1) * factorOf(tokens);
  if (token === "√") return Math.sqrt(factorOf(tokens));
  if (token !== "(") return token ? Number(token) : Number.NaN;
  const inner = productOf(tokens);
  return tokens.shift() === ")" ? inner : Number.NaN;
}

/** @type {(tokens: string[]) => number} From left to right, so 1/2√5 is half of the root. */
function productOf(tokens) {
  let value = factorOf(tokens);
  while (["*", "/", "√", "("].includes(tokens[0])) {
    const sign = "*/".includes(tokens[0]) ? tokens.shift() : "*";
    value = sign === "/" ? value / factorOf(tokens) : value * factorOf(tokens);
  }
  return value;
}

/**
 * @param {string} text Its decimals may have a point or a comma.
 * @returns {Typed | null}
 */
export function readNumber(text) {
  const plain = text
    .trim()
    .toLowerCase()
    .replace(/[−–]/g, "-")
    .replaceAll(",", ".")
    .replace(/\\?sqrt/g, "√")
    .replace(/[·×]/g, "*")
    .replaceAll("{", "(")
    .replaceAll("}", ")");
  const tokens = plain.match(new RegExp(`${NUMERAL}|\\S`, "g")) ?? [];
  const value = productOf(tokens);
  if (tokens.length || !Number.isFinite(value)) return null;
  const [, digits = "", exponent = 0] = plain.match(/^[-+ ]*\d*\.(\d+)(?:e(.+))?$/) ?? [];
  return { value, decimals: Math.max(digits.length - Number(exponent), 0) };
}
