// @ts-check
// What a lesson's file may ask of the stage: conditions under `when`, and commands under `show`
// and `setup`. The stage itself is not typed.

/** @param {any} stage */
const lastStep = (stage) => stage.scene.steps[stage.last];

/** @type {Record<string, (stage: any, value: any) => boolean>} */
const CONDITIONS = {
  step: (stage, step) => stage.step >= step,
  finished: (stage) => stage.atEnd,
  tight: (stage, count) => Object.keys(lastStep(stage).detail?.states ?? {}).length === count,
  farthest: (stage) => stage.pictures.sum.isFarthest,
  negative: (stage) => stage.pictures.sum.isNegative,
  empty: (stage, empty) => (lastStep(stage).kind === "empty") === empty,
  drops: (stage, count) =>
    stage.scene.steps.filter((/** @type {{kind: string}} */ s) => s.kind === "drop").length ===
    count,
  best: (stage, /** @type {Handle[]} */ handles) =>
    handles.every((handle) => stage.pictures.lamp.handles?.isBest(handle)),
  dykstra: (stage, iterations) =>
    stage.rivals?.runners.some(
      (/** @type {Runner} */ { key, samples }) =>
        key === "dykstra" && samples[samples.length - 1][0] > iterations,
    ),
};

/** @type {Record<string, (stage: any, value: any) => void>} They are carried out in this order. */
const COMMANDS = {
  edit: (stage, action) => stage.send(action),
  slope: (stage, slope) => {
    const { rows } = stage.data.lesson.wedges.find((/** @type {Wedge} */ w) => w.slope === slope);
    stage.send({ name: "set_rows", values: { rows } });
  },
  layers: (stage, layers) => {
    for (const layer of layers) stage.pictures.layers.add(layer);
    stage.render();
  },
  hide: (stage, methods) => {
    stage.pictures.rivals.hidden = new Set(methods);
    stage.render();
  },
  weights: (stage, weights) => {
    stage.pictures.sum.set(weights);
    stage.render();
  },
  step: (stage, step) => stage.go(step),
  best: (stage, /** @type {Handle[]} */ handles) => {
    COMMANDS.layers(stage, ["proof"]);
    const proof = stage.pictures.lamp.handles;
    for (const handle of proof ? handles : []) proof.at[handle] = proof.best[handle];
    stage.render();
  },
};

/** @type {(stage: any, conditions: Goal) => boolean} */
export const holds = (stage, conditions) =>
  Object.entries(conditions).every(([name, value]) => CONDITIONS[name](stage, value));

/**
 * Returns whether the stage is then still on the same page.
 * @param {any} stage
 */
export async function editsAnswered(stage) {
  const place = `${stage.data.place}`;
  while (stage.waiting) await new Promise(requestAnimationFrame);
  return place === `${stage.data.place}`;
}

/** @type {(task: Task) => boolean} Whether it is done by going through the walk. */
export const isWalked = ({ when = {} }) => "step" in when || "finished" in when;

/**
 * Each command waits until Python has answered the edits before it.
 * @type {(stage: any, commands: Goal) => Promise<void>}
 */
export async function carryOut(stage, commands) {
  for (const name of Object.keys(COMMANDS).filter((name) => name in commands)) {
    if (!(await editsAnswered(stage))) return;
    COMMANDS[name](stage, commands[name]);
  }
}
