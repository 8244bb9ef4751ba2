/** Hands the visitor's events to the scene. Without `capture`, it keeps back those that scroll the page. */
import { hasFlag } from "./dom.js";
import { fractionsOf, mappingOf } from "./placement.js";
import { guardTouches } from "./touches.js";

/** CSS pixels that a finger goes before its direction counts. */
const SLOP = 10;
/** Milliseconds after which a finger that has not moved is a press. */
const PRESS_TIME = 200;
/** Fog is the visitor's own for so many milliseconds after a touch, within so many CSS pixels of it. */
const OWN_FOG = { time: 20_000, reach: 260 };
const SCROLLING_KEYS = /^(Arrow|Home$)/;

/**
 * @param {import("./session.js").Session} session
 * @param {Element} pane
 */
export function followInput(session, pane) {
  const { stage, signal } = session;
  /** @type {{ down: PointerEvent, held: Event[], timer: number } | undefined} A touch that may yet be a scroll. */
  let doubtful;
  let lifted = { timeStamp: -Infinity, clientX: 0, clientY: 0 };
  /** @type {(event: Event) => unknown} */
  const pass = (event) => session.running && session.host.handle(event, mappingOf(stage));
  const accept = () => {
    clearTimeout(doubtful?.timer);
    doubtful?.held.forEach(pass);
    doubtful = undefined;
  };
  /** @param {PointerEvent} event */
  const isOnOwnFog = (event) =>
    event.timeStamp - lifted.timeStamp < OWN_FOG.time &&
    Math.hypot(event.clientX - lifted.clientX, event.clientY - lifted.clientY) < OWN_FOG.reach &&
    session.host.isBreathedOn(...fractionsOf(stage, event));

  /** @param {PointerEvent} down */
  const land = (down) => {
    // Two fingers scroll or zoom the page.
    if (doubtful && !down.isPrimary) return;
    accept();
    const isSure = down.pointerType === "mouse" || hasFlag(pane, "capture");
    session.ownsTouch = isSure || (session.scene.hasGlass && isOnOwnFog(down));
    if (session.ownsTouch) return pass(down);
    // A landing does nothing to the glass, but it stops the ice's tour, for one.
    const held = session.scene.hasGlass ? (pass(down), []) : [down];
    doubtful = {
      down,
      held,
      timer: setTimeout(() => held.length === 1 && held.splice(0).forEach(pass), PRESS_TIME),
    };
  };
  /** @param {PointerEvent} event */
  const point = (event) => {
    if (event.type === "pointerdown") return land(event);
    if (event.type === "pointerup") lifted = event;
    if (doubtful?.down.pointerId !== event.pointerId) return pass(event);
    const [x, y] = [event.clientX - doubtful.down.clientX, event.clientY - doubtful.down.clientY].map(
      Math.abs,
    );
    if (event.type === "pointermove" && (x < SLOP || x <= y)) return doubtful.held.push(event);
    session.ownsTouch = event.type === "pointermove";
    // The browser has taken it for a scroll.
    if (!session.ownsTouch && event.type !== "pointerup") doubtful.held = [];
    accept();
    pass(event);
  };

  /** @type {(names: string[], listener: (event: any) => unknown) => void} */
  const listen = (names, listener) => {
    for (const name of names)
      stage.addEventListener(name, (event) => session.running && listener(event), { signal, passive: false });
  };
  listen(["pointerdown", "pointermove", "pointerup", "pointercancel"], point);
  listen(["lostpointercapture", "keyup", "blur"], pass);
  listen(["wheel"], (event) => hasFlag(pane, "capture") && pass(event));
  listen(
    ["keydown"],
    (event) => (hasFlag(pane, "capture") || !SCROLLING_KEYS.test(event.key)) && pass(event),
  );
  guardTouches(
    pane,
    stage,
    (isSecondTap) => (isSecondTap && accept(), isSecondTap || session.ownsTouch),
    signal,
  );
}
