/** The dialog that makes a clip and sends it. Fetched when it is first opened. */
import { asError, make } from "../element/dom.js";
import { record } from "../element/record.js";
import { find, isEmpty, isHandheld, onClick, pane, session } from "./page.js";

const SIZES = { upright: { width: 720, height: 1280 }, wide: { width: 1280, height: 720 } };

const dialog = find("#filming", HTMLDialogElement);
const [shapes, status] = ["#shapes", "#filming-status"].map((selector) => find(selector, HTMLElement));
const progress = find("#filmed", HTMLProgressElement);
const player = find("#clip", HTMLVideoElement);
const send = find("#send-clip", HTMLButtonElement);
let making = new AbortController();
/** @type {File | undefined} */
let clip;

const hasShareSheet = () => Boolean(clip && isHandheld() && navigator.canShare?.({ files: [clip] }));

/**
 * @param {"choosing" | "making" | "done"} step
 * @param {string} text
 */
function show(step, text) {
  [shapes.hidden, progress.hidden] = [step !== "choosing", step !== "making"];
  player.hidden = send.hidden = step !== "done";
  send.textContent = hasShareSheet() ? "Send video" : "Save video";
  find("#close-filming", HTMLElement).textContent = step === "making" ? "Cancel" : "Close";
  status.textContent = text;
}

export function openVideo() {
  const content = isEmpty()
    ? "The glass is empty, so the video shows only a breath. Type or draw a message first, if you like."
    : "The video shows this picture, with your own photo too.";
  show("choosing", `${content} It is made on this device.`);
  dialog.showModal();
}

for (const [shape, size] of Object.entries(SIZES)) {
  onClick(`#${shape}`, async () => {
    const { signal } = (making = new AbortController());
    progress.removeAttribute("value");
    show("making", "Making the video…");
    find("#close-filming", HTMLElement).focus();
    try {
      const blob = await record(session, size, signal, (share) => (progress.value = share));
      clip = new File([blob], `fogpane.${blob.type.split("/")[1]}`, { type: blob.type });
      URL.revokeObjectURL(player.src);
      player.src = URL.createObjectURL(clip);
      // A share sheet opens only right after a tap, so it waits for one more.
      show("done", "");
      send.focus();
    } catch (error) {
      if (!signal.aborted) show("choosing", asError(error).message);
    }
  });
}

onClick("#send-clip", async () => {
  if (!clip) return;
  try {
    if (hasShareSheet()) return await navigator.share({ files: [clip] });
  } catch (error) {
    if (asError(error).name === "AbortError") return;
  }
  make("a", { href: player.src, download: clip.name }).click();
  status.textContent = "The video is in your downloads.";
});
player.addEventListener("error", () => {
  if (!player.hidden) status.textContent = "This browser cannot play the video here. You can still keep it.";
});
onClick("#close-filming", () => dialog.close());
dialog.addEventListener("close", () => {
  making.abort();
  player.pause();
  if (!document.body.classList.contains("tabbing")) pane.focus();
});
