/** The overlay that shows frame rate, frame time and back end. */
import { NAMES } from "./backends.js";
import { make } from "./dom.js";

/** Milliseconds over which frames are averaged. */
const PERIOD = 400;

/**
 * @param {import("./session.js").Session} session
 * @param {AbortSignal} signal
 * @returns {HTMLElement}
 */
export function fpsOverlay(session, signal) {
  const overlay = make("div", { className: "fps" });
  /** @type {number[]} */
  let times = [];
  let idle = true;
  /** @param {string} state */
  const show = (state) => (overlay.textContent = `${state} · ${NAMES[session.backend ?? "webgl2"]}`);
  /** @param {number} time */
  const onFrame = (time) => {
    times.push(time);
    const span = time - times[0];
    if (span <= 0 || (span < PERIOD && !idle)) return;
    const frame = span / (times.length - 1);
    show(`${Math.round(1000 / frame)} fps · ${frame.toFixed(1)} ms`);
    [times, idle] = [[time], false];
  };
  const onIdle = () => {
    [times, idle] = [[], true];
    show("idle");
  };
  session.on("frame", onFrame, signal);
  session.on("idle", onIdle, signal);
  onIdle();
  return overlay;
}
