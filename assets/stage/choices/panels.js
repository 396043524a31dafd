// @ts-check
// The panels of the Problem menu. Python makes what they ask for: see polyproj/editor/choices.py.
import { button, h } from "../dom.js";
import { linkLine } from "../hosts/link.js";
import { printSlides } from "../slides.js";
import { formOf } from "../submit.js";

/** @typedef {(data: Offered, dimension: number, host: Host) => HTMLElement[]} Panel */

/** @type {(words: string, name: string, range: object) => HTMLElement} */
const numberField = (words, name, range) =>
  h("label", {}, words, h("input", { type: "number", name, required: true, ...range }));

/** @type {(words: string, name: string, options: string[], chosen: string) => HTMLElement} */
function listField(words, name, options, chosen) {
  const list = options.map((option) => new Option(option, option, false, option === chosen));
  return h("label", {}, words, h("select", { name }, list));
}

/** @param {Offered} data */
const seedField = ({ offers }) =>
  numberField("Seed", "seed", {
    min: 0,
    max: offers.most.seed,
    value: 1,
    title: "The same seed gives the same problem",
  });

/**
 * A form that sends its fields, as numbers where they are.
 * @type {(host: Host, action: Action, words: string, fields: HTMLElement[]) => HTMLElement}
 */
function actionForm(host, { name, values }, words, fields) {
  const form = formOf(fields, words, () => {
    const entries = [...new FormData(form)].map(([key, text]) => [
      key,
      form.querySelector(`[name="${key}"][type="number"]`) ? Number(text) : text,
    ]);
    host.send({ name, values: { ...values, ...Object.fromEntries(entries) } });
  });
  form.lastElementChild?.classList.add("primary");
  return form;
}

/** @type {Panel} */
function generatePanel(data, dimension, host) {
  const { most, solids } = data.offers;
  const count = (/** @type {string} */ words, min = 1, max = most.rows, value = 4 * dimension) =>
    numberField(words, "count", { min, max, value });
  const title = "The rows touch a ball of radius r‖x⁰‖ about x⁰";
  const radius = numberField("r", "r", { min: 0.01, max: 0.95, step: 0.01, value: 0.3, title });
  const shape =
    dimension === 2
      ? count("Sides", 3, most.rows, 6)
      : listField("Solid", "solid", solids, solids[3]);
  /** @type {[string, string, HTMLElement[]][]} */
  const kinds = [
    ["hull", "Hull of random points", [count("Points", 1, most.points)]],
    ["regular", "Regular shape", [shape]],
    ["paper", "The paper's generator", [count("Rows"), radius]],
  ];
  const own = h("div", {}, kinds[0][2]);
  const radios = kinds.map(([value, words, fields], k) => {
    const onchange = () => own.replaceChildren(...fields);
    const radio = h("input", {
      type: "radio",
      name: "kind",
      value,
      onchange,
      checked: k ? null : "",
    });
    return h("label.option", {}, radio, words);
  });
  const choice = h("fieldset", {}, h("legend", {}, `Generate in ${dimension}D`), radios);
  const action = { name: "generate", values: { dimension } };
  return [actionForm(host, action, "Generate it", [choice, own, seedField(data)])];
}

/** @type {(host: Host, caption: string, files: Record<string, string>) => HTMLElement} */
function fileButtons(host, caption, files) {
  const buttons = Object.entries(files).map(([words, name]) =>
    button(words, () =>
      host.send({ name: "save", values: { name, predicting: host.stage.predicting } }),
    ),
  );
  return h(".files", { role: "group", "aria-label": caption }, h("small", {}, caption), buttons);
}

/** @type {(host: Host, caption: string, sheet: string, print: string) => HTMLElement} */
function sheetButtons(host, caption, sheet, print) {
  const group = fileButtons(host, caption, { Markdown: `${sheet}.md`, LaTeX: `${sheet}.tex` });
  group.append(button(print, () => host.send({ name: "print", values: { sheet } })));
  return group;
}

/** @param {Host} host */
function classFiles(host) {
  const caption = "This walk as an HTML file that works offline, or as slides to print";
  const walk = fileButtons(host, caption, { Handout: "walk.html" });
  walk.append(button("Slides", () => printSlides(host.stage)));
  return [
    walk,
    sheetButtons(host, "The worked solution", "solution", "Print"),
    sheetButtons(host, "The key, on one page", "key", "Print the key"),
    fileButtons(host, "The question alone", { Markdown: "question.md", LaTeX: "question.tex" }),
  ];
}

/** @type {Panel} */
function exercisePanel(data, dimension, host) {
  const { exercises } = data.offers;
  const kind = listField(`Exercise in ${dimension}D`, "kind", exercises, exercises[1]);
  const action = { name: "exercise", values: { dimension } };
  const form = actionForm(host, action, "Make the exercise", [kind, seedField(data)]);
  if (!data.exercise) return [form];
  const caption = "A link for students, which opens in predict mode";
  const link = host.address ? [h("small", {}, caption), linkLine(host.address(data.exercise))] : [];
  return [form, ...link, ...classFiles(host)];
}

/** @type {Panel} */
function savePanel({ offers, objectiveText }, _, host) {
  const label = (/** @type {string} */ suffix) =>
    /json|csv/.test(suffix) ? suffix.slice(1).toUpperCase() : suffix;
  const files = offers.formats.map((suffix) => [label(suffix), `problem${suffix}`]);
  const group = fileButtons(host, "The problem", Object.fromEntries(files));
  const lost = objectiveText ? "the objective, with p and its weights" : "p";
  group.append(h("small", {}, `CSV and .ine hold the rows alone, and lose ${lost}.`));
  return [...classFiles(host), group];
}

/** @type {Panel} */
function openPanel({ offers }, _, host) {
  const said = h(".said", { "aria-live": "polite" });
  const chooser = h("input", { type: "file" });
  chooser.onchange = () => {
    const [file, reader] = [chooser.files[0], new FileReader()];
    chooser.value = ""; // So that the same file can be chosen again.
    if (file.size > offers.most.bytes) {
      const error = `${file.name} is too large for the stage; use polyproj solve.`;
      return said.replaceChildren(...readingOf({ error, doubts: [] }, ""));
    }
    reader.onload = () => {
      const base64 = `${reader.result}`.split(",")[1] ?? "";
      host.send({ name: "open_file", values: { name: file.name, base64 } });
    };
    reader.readAsDataURL(file);
  };
  return [h("label", {}, "Saved JSON, a table or typed rows", chooser), said];
}

/**
 * What became of a file.
 * @type {(reply: Pick<Reply, "error" | "doubts">, notes: string) => HTMLElement[]}
 */
export function readingOf({ error, doubts }, notes) {
  if (error) return [h("p.refusal", { role: "alert" }, error)];
  return [...doubts.map((doubt) => h("p.doubt", {}, doubt)), h("small", {}, notes)];
}

export const PANELS = {
  Open: openPanel,
  Generate: generatePanel,
  Exercise: exercisePanel,
  "Handout & save": savePanel,
};
