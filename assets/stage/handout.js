// The stage with no server. Every walk that it can show was worked out when the file was written.
import { PreparedWalks } from "./hosts/prepared.js";
import { Stage } from "./stage.js";

export function startHandout(parent, scenes, first, { predicting = false, title = "", inText = false }) {
  let revision = 0;
  const walks = new PreparedWalks(scenes, first);
  const show = (edits) => stage.update({ scene: walks.scene, predicting, example: title, revision: revision++ }, edits);
  const send = (action) => {
    walks.act(action);
    show([action.name]);
  };
  const stage = new Stage(parent, { send }, { editable: false, inText });
  parent.polyproj = { stage };
  parent.classList.toggle("framed", !inText && Boolean(frameElement));
  if (predicting) parent.querySelector(".hint").textContent = "Work each step by hand, and answer below.";
  show();
}
