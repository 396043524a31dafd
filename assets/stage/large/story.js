// @ts-check
// A large walk by its iterations, and the words for each.

const figure = (/** @type {number} */ count) => count.toLocaleString("en");

/** @type {(count: number, one: string, many?: string) => string} */
const tally = (count, one, many = `${one}s`) => `${figure(count)} ${count === 1 ? one : many}`;

/** More rows than this leave as a number, and not by name. */
const MOST_NAMED = 4;

export class WalkStory {
  /** @type {number[]} How many moves have been made after each iteration. */
  done = [0];
  /** @type {Stay[]} Each time that a row is active, in order of entry. */
  stays = [];

  /** @param {LargeWalk} walk */
  constructor(walk) {
    this.walk = walk;
    /** @type {Map<number, Stay>} */
    const active = new Map();
    walk.spiral.moves.forEach(({ enters, leaves }, move) => {
      const iteration = this.done.length;
      if (move === this.done.at(-1)) {
        const stay = { row: enters, from: iteration, until: Infinity };
        this.stays.push(stay);
        active.set(enters, stay);
      }
      const ended = leaves === undefined ? undefined : active.get(leaves);
      if (ended) ended.until = iteration;
      else this.done.push(move + 1);
    });
    /** The iterations of the walk itself, and the last of the finish. */
    this.walked = this.done.length - 1;
    this.last = this.walked + walk.finish;
  }

  /** @param {number} k */
  movesOf(k) {
    return k > 0 && k <= this.walked
      ? this.walk.spiral.moves.slice(this.done[k - 1], this.done[k])
      : [];
  }

  /** @param {number} k */
  activeAt(k) {
    return this.stays.filter(({ from, until }) => from <= k && k < until).map(({ row }) => row);
  }

  /**
   * The first iteration after k in which a row leaves, or infinity.
   * @param {number} k
   */
  nextDrop(k) {
    return this.stays.reduce(
      (first, { until }) => (until > k && until < first ? until : first),
      Infinity,
    );
  }

  /**
   * Without its remark, which a picture has no room for.
   * @param {number} row
   */
  shortName(row) {
    return this.walk.names[row].split(" (")[0];
  }

  get count() {
    const dropped = this.walk.spiral.moves.length - this.walked;
    const parts = [`${tally(this.walked - dropped, "row")} kept`, `${figure(dropped)} dropped`];
    if (this.walk.finish) parts.push(`${figure(this.walk.finish)} of the finish`);
    return `${tally(this.last, "iteration")} = ${parts.join(" + ")}`;
  }

  /**
   * When a row is active.
   * @param {number} row
   */
  about(row) {
    const spans = this.stays
      .filter((stay) => stay.row === row)
      .map(
        ({ from, until }) =>
          `enters in iteration ${from}${until < Infinity ? ` and leaves in ${until}` : ""}`,
      );
    return `${this.walk.names[row]} ${spans.join("; ") || "never enters"}`;
  }

  /**
   * A heading and its sentences.
   * @param {number} k
   */
  words(k) {
    const isFinish = k > this.walked;
    const heading = `Iteration ${figure(k)}${isFinish ? ": the finish" : ""}.`;
    const sentences = isFinish
      ? ["No row enters. Rounding has spoilt the walk's answer, so it is worked out more exactly."]
      : [this.event(k), this.state(k)];
    return [heading, ...sentences, k === this.last ? this.ending(k) : ""].filter(Boolean);
  }

  /** @param {number} k */
  event(k) {
    if (!k) return "The walk starts at p.";
    const { names } = this.walk;
    const moves = this.movesOf(k);
    const gone = moves.flatMap(({ leaves }) => (leaves === undefined ? [] : [names[leaves]]));
    const rest = gone.length > MOST_NAMED ? [`${gone.length - MOST_NAMED + 1} more`] : [];
    const listed = [...gone.slice(0, MOST_NAMED - rest.length), ...rest];
    const leaving = new Intl.ListFormat("en-GB").format(listed);
    const sentence = gone.length
      ? `${names[moves[0].enters]} enters, and ${leaving} ${gone.length > 1 ? "leave" : "leaves"}.`
      : `${names[moves[0].enters]} enters.`;
    return sentence[0].toUpperCase() + sentence.slice(1);
  }

  /** @param {number} k */
  state(k) {
    const { violated, contradicts, spiral } = this.walk;
    if (contradicts && k === this.walked) {
      const verb = this.walk.finish ? "seems to contradict" : "contradicts";
      return k ? `It ${verb} the ${tally(this.active(k) - 1, "other active row")}.` : "";
    }
    if (!k) return `${tally(violated[0], "row is", "rows are")} violated.`;
    const distance = Math.hypot(...spiral.moves[this.done[k] - 1].to);
    return (
      `${tally(this.active(k), "row is", "rows are")} now active, and ` +
      `${violated[k] ? tally(violated[k], "is still", "are still") : "none is"} violated. ` +
      `The distance from p is ${Number(distance.toPrecision(8))}.`
    );
  }

  /**
   * Each iteration adds a row, and each further move drops one.
   * @param {number} k
   */
  active(k) {
    return 2 * k - this.done[k];
  }

  /** @param {number} k */
  ending(k) {
    const { status, used } = this.walk;
    const differs = k > this.walked || used !== this.active(k);
    return {
      optimal: `So x is the nearest point.${differs ? ` Its proof uses ${tally(used, "row")}.` : ""}`,
      empty: `So the set is empty.${differs ? ` The proof uses ${tally(used, "row")}.` : ""}`,
      stopped: "The run was stopped here, before it had found the answer.",
      inaccurate: "This did not pass the final check, so it is not known to be the answer.",
    }[status];
  }
}
