// The keyboard, while the focus is on the stage or on nothing in particular.

export function followKeys(stage) {
  const { element, transport, toolbar, drawing, presenter, pictures } = stage;
  const byHand = (action) => () => transport.byHand(action);
  const walking = {
    ArrowLeft: byHand(() => stage.previous()),
    ArrowRight: byHand(() => stage.next()),
    ArrowUp: byHand(() => stage.previous()),
    ArrowDown: byHand(() => stage.next()),
    PageUp: byHand(() => stage.previous()),
    PageDown: byHand(() => stage.next()),
    Home: byHand(() => stage.go(0)),
    End: byHand(() => stage.seek(stage.last)),
    " ": () => transport.togglePlay(),
  };
  // A clicker's other buttons send F5 or Escape, and a full stop or a b.
  const presenting = {
    Escape: () => presenter.set(false),
    F5: () => stage.pass?.(),
    s: () => stage.pass?.(),
    r: () => presenter.toggle("rows"),
    t: () => transport.table?.click(),
    p: () => transport.predict?.hidden === false && transport.predict.click(),
    c: () => transport.compare?.hidden === false && transport.compare.click(),
    e: () => presenter.toggle("equations"),
    ".": () => presenter.blank(),
    b: () => presenter.blank(),
    0: () => pictures.fill(null),
    1: () => pictures.fill(pictures.left),
    2: () => pictures.fill(pictures.cone),
  };
  const editing = {
    Escape: () => drawing.choose("move"),
    Enter: () => drawing.finish(),
    Delete: () => toolbar.deleteSelection(),
    Backspace: () => toolbar.deleteSelection(),
    "Control+z": () => drawing.travel("undo"),
    "Control+Z": () => drawing.travel("redo"),
    "Control+y": () => drawing.travel("redo"),
  };

  const listener = (event) => {
    if (!element.isConnected || element.querySelector(".instead")) return;
    const { target, key } = event;
    const inside = (element.closest(".learn") ?? element).contains(target) || presenter.on;
    if (key === "Escape" && element.querySelector(":popover-open")) return;
    if (event.altKey || (event.shiftKey && key === "Enter") || !(inside || target.contains(element))) return;
    if (event.defaultPrevented && target.matches("textarea")) return;
    // Buttons, the scrubber, panels that scroll and a page of text keep their own keys.
    if (target.matches("button") && [" ", "Enter"].includes(key)) return;
    if (target.matches("input") && key.startsWith("Arrow")) return;
    if (target.matches("textarea, input:not([type=range])") && !/^(Page|Escape|F5)/.test(key)) return;
    if (target.matches("section") && inside && !presenter.on && /Up|Down/.test(key)) return;
    if (element.matches(".in-text") && !element.contains(target) && !presenter.on && !/Left|Right/.test(key)) return;
    const name = (event.ctrlKey || event.metaKey ? "Control+" : "") + key;
    const action = walking[name] ?? (presenter.on ? presenting[name] : null) ?? (stage.editable ? editing[name] : null);
    if (!action) return;
    event.preventDefault();
    action();
  };
  // A notebook has keys of its own, and may hold several stages.
  (element.closest(".polyproj-widget") ? element : document).addEventListener("keydown", listener);
}
