/** How the element sits on its page: `overlay`, `trigger`, `capture`, and reduced motion. */
import { hasFlag, triggerOf } from "./dom.js";
import { lazy } from "./lazy.js";

const TRIGGERS = ["tap", "hover", "none"];
const overlay = lazy(() => import("./overlay.js"));

/**
 * @param {import("./session.js").Session} session
 * @param {Element} pane
 * @param {HTMLElement} stage
 * @returns {() => void} Call it whenever an attribute may have changed.
 */
export function followInteraction(session, pane, stage) {
  const calm = matchMedia("(prefers-reduced-motion: reduce)");
  let [known, helpers] = ["", new AbortController()];
  const apply = () => {
    const [isOverlay, trigger] = [hasFlag(pane, "overlay"), triggerOf(pane)];
    session.host.setPageState(calm.matches, isOverlay);
    stage.toggleAttribute("data-capture", hasFlag(pane, "capture"));
    if (known === (known = `${isOverlay} ${trigger}`)) return;
    // With no tabindex at all, a click cannot give it the focus, and so the keys.
    const takesKeys = !isOverlay && trigger !== "none";
    stage.role = takesKeys ? "application" : "img";
    if (takesKeys) stage.tabIndex = 0;
    else stage.removeAttribute("tabindex");
    helpers.abort();
    const { signal } = (helpers = new AbortController());
    if (isOverlay || trigger === "hover") {
      overlay().then(
        ({ blurPage, copyPointer, followHover, keepFieldClear }) => {
          if (signal.aborted) return;
          if (isOverlay) blurPage(session, stage, signal);
          if (isOverlay) keepFieldClear(session, pane, signal);
          if (isOverlay && trigger !== "none") copyPointer(session, pane, signal);
          if (trigger === "hover") followHover(session, pane, signal);
        },
        (error) => ((known = ""), session.emit("error", error)),
      );
    }
    if (!TRIGGERS.includes(trigger))
      throw new Error(`trigger takes one of ${TRIGGERS.join(", ")}, not “${trigger.slice(0, 32)}”.`);
  };
  calm.addEventListener("change", apply, { signal: session.signal });
  session.signal.addEventListener("abort", () => helpers.abort());
  return () => session.attempt(apply);
}
