// @ts-check
// The walks of one problem, all worked out beforehand. See all_walks in views/stage/handout.py.

export class PreparedWalks {
  isComparing = false;

  /**
   * @param {Record<string, Scene>} scenes By the rule, with the rows that the user has picked.
   * @param {string} key
   */
  constructor(scenes, key) {
    this.scenes = scenes;
    this.key = key;
  }

  /** @returns {Scene} */
  get scene() {
    const rivals = this.isComparing ? this.scenes.paper.rivals : undefined;
    return { ...this.scenes[this.key], rivals };
  }

  /** @param {Action} action One that switches the rivals, sets the rule, or picks a row. */
  act({ name, values = {} }) {
    const { rule, picks } = this.scenes[this.key];
    if (name === "compare") this.isComparing = Boolean(values.on);
    else if (name === "set_rule") this.key = `${values.rule}`;
    else this.key = [rule, ...picks.slice(0, Number(values.entries)), values.row].join();
  }
}
