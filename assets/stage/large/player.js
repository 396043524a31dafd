// @ts-check
// Previous, next, play and the slider of a large walk.
import { button, h, iconButton, press } from "../dom.js";
import { PLAY_SIGN } from "../transport.js";
import { clamp } from "../vectors.js";

/** Milliseconds: a whole walk plays in about this long, with no pause outside the two limits. */
const [WHOLE_PLAY, SHORTEST_PAUSE, LONGEST_PAUSE] = [25_000, 50, 1200];

export class Player {
  timer = 0;

  /** @param {import("./viewer.js").LargeViewer} viewer */
  constructor(viewer) {
    this.viewer = viewer;
    const byHand = (/** @type {() => void} */ action) => () => this.byHand(action);
    this.previous = iconButton(
      "‹",
      "Previous step",
      byHand(() => viewer.previous()),
    );
    this.next = button(
      "Next ›",
      byHand(() => viewer.next()),
      {
        "aria-label": "Next step",
        class: "primary",
      },
    );
    this.play = iconButton(PLAY_SIGN, "Play", () => this.togglePlay());
    this.slider = h("input", { type: "range", min: 0, "aria-label": "Iteration" });
    this.slider.oninput = byHand(() => viewer.go(Number(this.slider.value)));
    this.drop = button(
      "Next drop",
      byHand(() => viewer.go(viewer.nextDrop ?? viewer.iteration)),
    );
    this.element = h(
      ".player",
      {},
      h(".group.steps", {}, this.previous, this.next, this.play),
      this.slider,
      h(".more", {}, this.drop, viewer.presenter.button),
    );
  }

  /** @param {() => void} action */
  byHand(action) {
    this.pause();
    action();
  }

  pause() {
    clearInterval(this.timer);
    this.timer = 0;
  }

  togglePlay() {
    const { viewer } = this;
    if (this.timer) return this.byHand(() => viewer.render());
    const pause = clamp(WHOLE_PLAY / viewer.last, SHORTEST_PAUSE, LONGEST_PAUSE);
    const stride = Math.max(1, Math.round((viewer.last * pause) / WHOLE_PLAY));
    const advance = () => {
      if (!this.element.isConnected) return this.pause();
      if (viewer.iteration + stride >= viewer.last) this.pause();
      viewer.go(viewer.iteration + stride);
    };
    this.timer = setInterval(advance, pause);
    if (viewer.iteration === viewer.last) viewer.go(0);
    else advance();
  }

  render() {
    const { iteration, last, nextDrop } = this.viewer;
    Object.assign(this.slider, { max: last, value: iteration });
    // A disabled button would drop the keyboard's focus at the end of the walk.
    this.previous.ariaDisabled = iteration === 0;
    this.next.ariaDisabled = iteration === last;
    this.drop.ariaDisabled = nextDrop === undefined;
    press(this.play, this.timer);
    this.play.textContent = this.timer ? "❚❚" : PLAY_SIGN;
  }
}
