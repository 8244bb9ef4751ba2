/** Warns of what a page has got wrong. Fetched when the element meets such a thing. */
import { hasFlag } from "./dom.js";

/** Global attributes that no property is named after, and those that frameworks leave behind. */
const UNLISTED = /^(is|key|ref|name|exportparts|item[a-z]+)$/;

/**
 * @param {import("./session.js").Session} session
 * @param {string} name
 * @param {string | undefined} near The attribute or setting that it may be a slip for.
 */
export function warnOf(session, name, near) {
  for (const property in HTMLElement.prototype) if (property.toLowerCase() === name) return;
  // A name with a sign in it is likely some library's, unless it is nearly ours.
  if (UNLISTED.test(name) || (!near && !/^[a-z]+$/.test(name))) return;
  session.emit("warning", `There is no attribute “${name}”.${near ? ` Did you mean “${near}”?` : ""}`);
}

/**
 * @param {import("./session.js").Session} session
 * @param {Element} pane It is not positioned, so its picture covers the page.
 */
export function warnOfReset(session, pane) {
  const rule = hasFlag(pane, "overlay")
    ? "fog-pane[overlay] { position: absolute; inset: 0; pointer-events: none; overflow: hidden }"
    : "fog-pane:not([overlay]) { display: block; position: relative; width: 100%; aspect-ratio: 16 / 10; overflow: hidden }";
  session.emit("warning", `A style of the page, such as a reset, has taken away its box. Add: ${rule}`);
}
