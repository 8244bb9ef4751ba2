/** Starts the demo page. */
import { DEFAULT_SCENE } from "../element/attributes.js";
import { forwardKeys } from "../element/keys.js";
import { find, hasGlass, pane, say, session } from "./page.js";
import { visit } from "./visit.js";
import "./chrome.js";
import "./files.js";
import "./method.js";
import "./tools.js";
import "./weather.js";

// The poster is the window's, and would flash before any other scene.
const linked = new URLSearchParams(location.hash.slice(1)).get("scene") ?? DEFAULT_SCENE;
session.hidesPoster = linked !== DEFAULT_SCENE;

const backend = new URLSearchParams(location.search).get("backend");
if (backend) pane.setAttribute("backend", backend);

/** A good load takes the last error away, but no other message. */
let lastError = "";
pane.addEventListener("error", (event) => session.running && say((lastError = event.message)));
session.on("loaded", (/** @type {string[]} */ warnings) => {
  if (warnings.length || find("#message", HTMLElement).textContent === lastError) say(warnings.join(" "));
});
forwardKeys(document, session.stage, session.signal);
// It comes with Back and Forward, and when the fragment is edited.
addEventListener("popstate", () => session.running && visit.openAddress());
addEventListener("keydown", (event) => event.key === "Tab" && document.body.classList.add("tabbing"));

session.followsAddress = true;
session.whenRunning(() => {
  visit.openAddress();
  const isCalm = matchMedia("(prefers-reduced-motion: reduce)").matches;
  const isEmpty = visit.card.mode === "composing" && !visit.hasWritten;
  // One breath shows what the glass does, and most of the greeting. Its place is in the picture, which the panel narrows.
  if (isEmpty && hasGlass() && !visit.address.isPictureOnly && !isCalm && !session.host.isPaused())
    session.host.breathe(0.59, 0.6);
});
pane.focus();
