/** A file dropped or pasted anywhere on the page goes to the scene that it belongs in. */
import { asError } from "../element/dom.js";
import { lazy } from "../element/lazy.js";
import { pane, say, session } from "./page.js";

const kinds = lazy(() => import("./kinds.js"));

/**
 * @param {Event} event
 * @param {DataTransfer | null} transfer
 */
async function take(event, transfer) {
  const files = [...(transfer?.files ?? [])];
  if (!files.length) return;
  event.preventDefault();
  say("");
  try {
    const [{ kindOf, isModelFile }] = await Promise.all([kinds(), pane.ready]);
    const wanted = session.scene.file || "photo";
    // A model's textures come with it, and are no photos.
    const isModel = files.length > 1 && (await Promise.all(files.map(isModelFile))).includes(true);
    const kind = isModel ? "model" : await kindOf(files[0], wanted);
    await pane.load(kind, isModel ? files : files[0]);
    if (session.scene.file !== kind)
      pane.scene = session.host.scenes().find((scene) => scene.file === kind)?.name ?? pane.scene;
  } catch (error) {
    // A load that a later one has replaced is no failure.
    if (asError(error).name !== "AbortError") say(asError(error).message);
  }
}

addEventListener(
  "dragover",
  (event) => event.dataTransfer?.types.includes("Files") && event.preventDefault(),
);
addEventListener("drop", (event) => take(event, event.dataTransfer));
addEventListener("paste", (event) => take(event, event.clipboardData));
