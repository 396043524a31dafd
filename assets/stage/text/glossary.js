// @ts-check
// The terms that have a definition.
import GLOSSARY from "./glossary.json" with { type: "json" };

/** @param {string} words */
export const entryFor = (words) =>
  GLOSSARY.find((entry) => entry.words.includes(words.toLowerCase()));
