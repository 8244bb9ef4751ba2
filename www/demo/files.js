/** A file dropped or pasted anywhere on the page goes behind the glass. */
import { pane, say } from "./page.js";

/**
 * @param {Event} event
 * @param {DataTransfer | null} transfer
 */
function take(event, transfer) {
  const file = transfer?.files[0];
  if (!file) return;
  event.preventDefault();
  say("");
  // The pane's error event shows a failure.
  pane.load("photo", file).catch(() => {});
}

addEventListener(
  "dragover",
  (event) => event.dataTransfer?.types.includes("Files") && event.preventDefault(),
);
addEventListener("drop", (event) => take(event, event.dataTransfer));
addEventListener("paste", (event) => take(event, event.clipboardData));
