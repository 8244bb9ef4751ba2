/** The tool bar. */
import { listen, mirror } from "../element/devices.js";
import { make } from "../element/dom.js";
import { SCENES } from "../element/scenes.js";
import { find, onClick, pane, session } from "./page.js";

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
    // Its button is hidden in a scene without glass, so it must not stay on there.
    pane.addEventListener("change", () => SCENES[pane.scene].hasGlass || switched.abort(), {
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

deviceButton("#camera", (switched) => mirror(session, switched));

deviceButton("#microphone", async (switched) => {
  const [listening, meter] = [find("#listening", HTMLElement), find("#level", HTMLMeterElement)];
  const slider = find("#sensitivity", HTMLInputElement);
  await listen(
    session,
    switched,
    () => slider.valueAsNumber,
    (level) => (meter.value = level),
  );
  listening.hidden = false;
  switched.signal.addEventListener("abort", () => (listening.hidden = true));
});

onClick("#undo", () => pane.undo());
onClick("#clear", () => pane.clear());
onClick("#save", async () => {
  const href = URL.createObjectURL(await pane.snapshot());
  make("a", { href, download: "fogpane.png" }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
});
