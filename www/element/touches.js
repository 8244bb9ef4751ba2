/** Keeps the browser from taking a touch on the glass for a gesture of its own. */
import { hasFlag } from "./dom.js";

/** A touch within so many milliseconds and CSS pixels of a tap is one that iOS would magnify or zoom for. */
const SECOND_TOUCH = { time: 500, reach: 60 };
/** CSS pixels that a tap may slide. */
const SLOP = 12;

/**
 * @param {Element} pane
 * @param {HTMLElement} stage
 * @param {(isSecondTap: boolean) => boolean} owns Whether the touch that is starting is the scene's, wherever it goes.
 * @param {AbortSignal} signal
 */
export function guardTouches(pane, stage, owns, signal) {
  let landed = { x: 0, y: 0 };
  let isCancelled = false;
  let tappedAt = -Infinity;
  /** @type {(event: TouchEvent) => number} */
  const distance = ({ changedTouches: [touch] }) =>
    touch ? Math.hypot(touch.clientX - landed.x, touch.clientY - landed.y) : 0;

  // A long press would open a menu in the middle of a held breath.
  stage.addEventListener("contextmenu", (event) => hasFlag(pane, "capture") && event.preventDefault(), {
    signal,
  });
  stage.addEventListener(
    "touchstart",
    (event) => {
      const isSecond = event.timeStamp - tappedAt < SECOND_TOUCH.time && distance(event) < SECOND_TOUCH.reach;
      landed = { x: event.changedTouches[0]?.clientX ?? 0, y: event.changedTouches[0]?.clientY ?? 0 };
      // Without `capture` any other touch may scroll the page. With it, Chromium would take a quick stroke for a
      // fling, and then swallow the next tap on any button.
      isCancelled = hasFlag(pane, "capture") || owns(isSecond);
      if (!isCancelled) return;
      event.preventDefault();
      // A touch whose start is cancelled does not move the focus by itself, so a phone's keyboard would stay up.
      stage.focus(/** @type {FocusOptions} */ ({ preventScroll: true, focusVisible: false }));
    },
    { passive: false, signal },
  );
  stage.addEventListener(
    "touchend",
    (event) => {
      const isTap = distance(event) < SLOP;
      tappedAt = isTap ? event.timeStamp : -Infinity;
      // The browser sends no click for a touch whose start was cancelled, and the page may listen for one.
      const click = {
        bubbles: true,
        composed: true,
        cancelable: true,
        detail: 1,
        clientX: landed.x,
        clientY: landed.y,
      };
      if (isTap && isCancelled) stage.dispatchEvent(new MouseEvent("click", click));
    },
    { signal },
  );
}
