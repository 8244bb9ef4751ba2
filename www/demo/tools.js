/** What the buttons and the page's keys do. */
import { isUndoKey } from "../element/dom.js";
import { lazy } from "../element/lazy.js";
import { find, onClick, session } from "./page.js";
import { savePicture } from "./save.js";
import { openSharing } from "./share.js";
import { visit } from "./visit.js";

const devices = lazy(() => import("./devices.js"));

/**
 * A button that turns a device on and off, and shows which it is.
 * @param {string} selector
 * @param {(switched: AbortController) => Promise<void>} start
 */
function deviceButton(selector, start) {
  /** @type {AbortController | undefined} */
  let on;
  onClick(selector, async (button) => {
    if (on) return on.abort();
    const switched = (on = new AbortController());
    switched.signal.addEventListener("abort", () => {
      on = undefined;
      button.ariaPressed = "false";
    });
    // It must not stay on where its button is hidden. The listeners that hide it were added earlier, and so run first.
    for (const name of ["card", "change"])
      session.on(name, () => button.closest("[hidden]") && switched.abort(), switched.signal);
    try {
      await start(switched);
      if (!switched.signal.aborted) button.ariaPressed = "true";
    } catch (error) {
      if (switched.signal.aborted) return;
      switched.abort();
      throw error;
    }
  });
}

deviceButton("#camera", async (switched) => (await devices()).mirror(session, switched));

deviceButton("#microphone", async (switched) => {
  const [listening, meter] = [find("#listening", HTMLElement), find("#level", HTMLMeterElement)];
  const slider = find("#sensitivity", HTMLInputElement);
  await (
    await devices()
  ).listen(
    session,
    switched,
    () => slider.valueAsNumber,
    (level) => (meter.value = level),
  );
  listening.hidden = false;
  switched.signal.addEventListener("abort", () => (listening.hidden = true));
});

// An iPhone has no full screen for pages.
find("#expand", HTMLElement).hidden = !document.fullscreenEnabled;
onClick("#expand", () =>
  document.fullscreenElement ? document.exitFullscreen() : document.documentElement.requestFullscreen(),
);
onClick("#undo", () => visit.undo());
onClick("#clear", () => visit.clear());
onClick("#explore", () => visit.take("explore"));
onClick("#reply", () => visit.take("write-back"));
onClick("#note", () => visit.take("read-again"));
onClick("#settings", () => session.emit("open-panel"));
onClick("#save", savePicture);
onClick("#share", () => openSharing(false));
onClick("#type", () => openSharing(true));

// Before the element's own listener, since here Undo can also take back Write back.
addEventListener(
  "keydown",
  (event) => {
    const [target] = event.composedPath();
    const isTyping = target instanceof Element && target.matches("textarea, [type=text], [type=number]");
    if (!session.running || isTyping || document.querySelector("dialog[open]")) return;
    if (isUndoKey(event)) {
      event.preventDefault();
      event.stopPropagation();
      visit.undo();
    } else if (visit.card.mode === "answering" && visit.card.isBare && isLetter(event)) {
      // The letter lands in the field that now has the focus.
      event.stopPropagation();
      openSharing(true);
    }
  },
  { capture: true },
);

/**
 * @param {KeyboardEvent} event
 * @returns {boolean}
 */
function isLetter({ key, ctrlKey, metaKey, altKey }) {
  // Alt with a plain letter is the browser's. With Option a Mac types other letters.
  return /^\S$/u.test(key) && !ctrlKey && !metaKey && !(altKey && /\w/.test(key));
}
