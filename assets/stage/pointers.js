// Mouse, pen and touch on a viewport: tap, drag, pinch and wheel.
import { focusedElement } from "./focus.js";
import { mix, norm, sub } from "./vectors.js";

const TAP_SLACK = 4;

export function followPointers(viewport) {
  const { canvas, camera, hands } = viewport;
  const down = new Map();
  let touch = null;

  const pixelOf = (event) => {
    const box = canvas.getBoundingClientRect();
    return [event.clientX - box.left, event.clientY - box.top].map((v) => v / viewport.magnify);
  };

  canvas.onpointerdown = (event) => {
    const [pixel, mark] = [pixelOf(event), viewport.markOf(event.target)];
    // Redrawing replaces the element under the pointer, so the canvas takes its events.
    canvas.setPointerCapture(event.pointerId);
    down.set(event.pointerId, pixel);
    touch?.held?.drop();
    touch = down.size > 1 ? null : { pixel, mark, panning: event.shiftKey || event.button > 0 };
  };

  // The focus goes to the canvas and not to a handle, so that arrow keys go on stepping.
  canvas.onmousedown = (event) => {
    event.preventDefault();
    canvas.focus({ preventScroll: true, focusVisible: false });
  };
  canvas.oncontextmenu = (event) => event.preventDefault();

  canvas.onpointermove = (event) => {
    const [before, pixel] = [down.get(event.pointerId), pixelOf(event)];
    if (!before) return;
    if (touch && !touch.moved) {
      if (norm(sub(pixel, touch.pixel)) < TAP_SLACK) return;
      touch.moved = true;
      touch.held = !touch.panning && hands.grab?.(viewport, touch.mark, touch.pixel) || null;
    }
    down.set(event.pointerId, pixel);
    const other = [...down].find(([id]) => id !== event.pointerId)?.[1];
    if (touch?.held) touch.held.move(pixel);
    else if (other) viewport.move(() => pinch(other, before, pixel));
    else viewport.move(() => viewport.drag(sub(pixel, before), touch?.panning ?? true));
  };

  function pinch(other, before, after) {
    viewport.drag(sub(mix(other, after, 0.5), mix(other, before, 0.5)), true);
    camera.zoomBy(norm(sub(after, other)) / (norm(sub(before, other)) || 1), mix(other, after, 0.5));
  }

  canvas.onpointerup = canvas.onpointercancel = (event) => {
    down.delete(event.pointerId);
    const ended = touch;
    touch = null;
    if (ended?.moved) ended.held?.drop();
    else if (ended && !ended.panning && event.type === "pointerup") {
      hands.tap?.(viewport, ended.mark, ended.pixel);
    }
  };

  const onWheel = (event) => {
    // On a page that scrolls, the wheel zooms only a picture that the user has clicked on.
    // In a notebook it needs Ctrl.
    const clicked = focusedElement() === canvas && !canvas.closest(".polyproj-widget, .framed");
    if (canvas.closest(".in-text, .framed") && !event.ctrlKey && !clicked) return;
    event.preventDefault();
    viewport.move(() => camera.zoomBy(Math.exp(-event.deltaY / 600), pixelOf(event)));
  };
  canvas.addEventListener("wheel", onWheel, { passive: false });
}
