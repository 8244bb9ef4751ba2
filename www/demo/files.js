/** A file dropped or pasted anywhere on the page goes to the scene that it belongs in. */
import { SCENES } from "../element/scenes.js";
import { pane, say } from "./page.js";

/**
 * @param {Event} event
 * @param {DataTransfer | null} transfer
 */
async function take(event, transfer) {
  const file = transfer?.files[0];
  if (!file) return;
  event.preventDefault();
  say("");
  const { kindOf } = await import("./kinds.js");
  const kind = await kindOf(file, pane.scene);
  try {
    await pane.load(kind, file);
  } catch {
    // The pane's error event has shown why.
    return;
  }
  if (SCENES[pane.scene].file?.kind !== kind)
    pane.scene = Object.keys(SCENES).find((name) => SCENES[name].file?.kind === kind) ?? pane.scene;
}

addEventListener(
  "dragover",
  (event) => event.dataTransfer?.types.includes("Files") && event.preventDefault(),
);
addEventListener("drop", (event) => take(event, event.dataTransfer));
addEventListener("paste", (event) => take(event, event.clipboardData));
