// @ts-check
// One animation at a time.

export const prefersStill = () => matchMedia("(prefers-reduced-motion: reduce)").matches;

export class Motion {
  request = 0;

  /**
   * Call `frame` with the milliseconds since the start, and `done` once `duration` has passed.
   * @param {number} duration
   * @param {(time: number) => void} frame
   * @param {() => void} done
   */
  run(duration, frame, done) {
    this.stop();
    const start = performance.now();
    const tick = () => {
      const time = performance.now() - start;
      this.request = time < duration ? requestAnimationFrame(tick) : 0;
      if (this.request) frame(time);
      else done();
    };
    tick();
  }

  stop() {
    cancelAnimationFrame(this.request);
    this.request = 0;
  }
}

/**
 * A share of the time as a share of the way, starting and ending slowly.
 * @param {number} share
 */
export const eased = (share) => (share < 1 ? share * share * (3 - 2 * share) : 1);
