// The stage with no server. Every walk that it can show was worked out when the file was written.
import { Stage } from "./stage.js";

export function startHandout(parent, scenes, first, { predicting = false, title = "", inText = false }) {
  let revision = 0;
  let [shown, rivals] = [first, undefined];
  const show = (key, edits) => stage.update({ scene: { ...scenes[(shown = key)], rivals }, predicting, example: title, revision: revision++ }, edits);
  const send = ({ name, values }) => {
    if (name === "compare") {
      rivals = values.on ? scenes.paper.rivals : undefined;
      return show(shown, [name]);
    }
    const { rule, picks } = stage.scene;
    const key = values.rule ?? [rule, ...picks.slice(0, values.entries), values.row].join();
    show(key, [name]);
  };
  const stage = new Stage(parent, { send }, { editable: false, inText });
  parent.polyproj = { stage };
  parent.classList.toggle("framed", !inText && Boolean(frameElement));
  if (predicting) parent.querySelector(".hint").textContent = "Work each step by hand, and answer below.";
  show(first);
}
