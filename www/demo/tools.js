/** The tool bar. */
import { make } from "../element/dom.js";
import { find, onClick, pane, session } from "./page.js";

const devices = () => import("./devices.js");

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
    // Its button is hidden in a scene with no use for it, so it must not stay on there.
    pane.addEventListener("change", () => button.hidden && switched.abort(), {
      signal: switched.signal,
    });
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
onClick("#undo", () => pane.undo());
onClick("#clear", () => pane.clear());
onClick("#save", async () => {
  const href = URL.createObjectURL(await pane.snapshot());
  make("a", { href, download: "fogpane.png" }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
});
