/** Turns the element's attributes into settings, a message and files. */
import { lazy } from "./lazy.js";

/** @typedef {import("./session.js").Session} Session */

/** The posters show it. */
export const DEFAULT_SCENE = "window";
/** The attributes that name a file, and its kind. */
export const FILES = new Map([
  ["src", "photo"],
  ["mask", "mask"],
]);
/** Those that are no settings. */
const OWN = "scene preset backend src mask poster message overlay trigger panel tiles capture";

export const mistakes = lazy(() => import("./mistakes.js"));

/**
 * @param {Session} session
 * @param {Element} pane
 * @param {string[]} names Attributes that were set or removed.
 */
export function applyAttributes(session, pane, names) {
  const { host } = session;
  const [given, message] = [names, pane.getAttribute("message")];
  /** @type {(name: string, fallback: unknown) => void} */
  const apply = (name, fallback) =>
    session.attempt(() => host.set(name, pane.getAttribute(name) ?? String(fallback)));
  // A message comes as a link does, which sets all else back, so all else is applied again.
  if (names.includes("message")) {
    session.attempt(() => {
      if (message && !host.isPacked(message))
        throw new Error(
          "message takes the packed text that Share writes, and this cannot be read. For plain words, use secret.",
        );
      const link = new URLSearchParams({ scene: pane.getAttribute("scene") ?? DEFAULT_SCENE });
      if (message !== null) link.set("m", message);
      session.open(String(link)).warnings.forEach((warning) => session.emit("error", new Error(warning)));
      names = [...names, ...pane.getAttributeNames()];
    });
  }
  const [scene, preset] = [names.includes("scene"), names.includes("preset")];
  if (scene) apply("scene", DEFAULT_SCENE);
  if (preset || (scene && host.presets().includes(pane.getAttribute("preset")?.trim().toLowerCase() ?? "")))
    apply("preset", "default");
  // A named setting overrides the preset, in any order. But no preset sets the clock, and a land stays.
  const hasLand = session.sources.has("heightmap") || session.pending("heightmap");
  const isAppliedAgain = (/** @type {string} */ name) =>
    (scene || (preset && name !== "time")) && pane.hasAttribute(name) && !(name === "place" && hasLand);
  for (const { name } of host.settings()) {
    if (names.includes(name) || isAppliedAgain(name)) apply(name, host.presetValue(name));
  }
  for (const name of given) {
    const [kind, source] = [FILES.get(name), pane.getAttribute(name)];
    if (kind && !source) session.attempt(() => session.unload(kind));
    else if (kind && source) {
      const shown =
        source.startsWith("#") &&
        /** @type {Document} */ (pane.getRootNode()).getElementById(source.slice(1));
      // A failure is told by the error event.
      session.load(kind, shown || source).catch(() => {});
    } else if (source !== null && !/^(data-|aria-|on|(id|class|style)$)/.test(name)) {
      const near = host.nearestName(name, OWN);
      if (near !== name)
        mistakes().then(
          ({ warnOf }) => warnOf(session, name, near),
          () => {},
        );
    }
  }
}
