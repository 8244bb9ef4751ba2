/** The handle that splits the picture between the report's method and ours. Fetched when it is first shown. */
import { adoptStyle, make } from "../element/dom.js";
import { fractionsOf } from "../element/placement.js";
import { session } from "./page.js";

/** The share of the width by which an arrow key moves it. */
const KEY_STEP = 0.02;
const STYLE = `
.compare { position: absolute; top: 0; bottom: 0; width: 2px; margin-left: -1px; background: #fff; box-shadow: 0 0 6px #0008; font: 12px system-ui, sans-serif; }
.compare span { position: absolute; top: calc(50% + 30px); padding: 4px 10px; border-radius: 12px; background: #10151fdb; color: #e9edf6; white-space: nowrap; }
.compare span:first-of-type { right: 8px; }
.compare span:last-of-type { left: 8px; }
.compare [role=slider] { position: absolute; top: 50%; display: grid; place-content: center; width: 44px; height: 44px; margin: -22px -21px; border-radius: 50%;
  background: #fff; color: #10151f; font-size: 20px; cursor: ew-resize; pointer-events: auto; touch-action: none; user-select: none; -webkit-user-select: none; }
.compare :focus-visible { outline: 3px solid #ffc478; }`;

const { stage } = session;
const grip = make(
  "div",
  { role: "slider", tabIndex: 0, ariaLabel: "Where the report's method ends and ours begins" },
  "‹ ›",
);
const line = make(
  "div",
  { className: "compare" },
  make("span", {}, "The report"),
  grip,
  make("span", {}, "fogpane"),
);
adoptStyle(/** @type {ShadowRoot} */ (stage.getRootNode()), STYLE);
stage.after(line);

/** @param {boolean} isWanted */
export function showHandle(isWanted) {
  const handle = session.host.compare();
  line.hidden = !isWanted || handle === undefined;
  // The grip stays within reach at either end.
  line.style.left = `clamp(4px, ${100 * (handle ?? 0)}%, 100% - 4px)`;
  grip.ariaValueNow = String(Math.round(100 * (handle ?? 0)));
}

grip.addEventListener("pointerdown", (event) => grip.setPointerCapture(event.pointerId));
grip.addEventListener(
  "pointermove",
  (event) => grip.hasPointerCapture(event.pointerId) && session.host.setCompare(fractionsOf(stage, event)[0]),
);
grip.addEventListener("pointerup", () => stage.focus());
grip.addEventListener("keydown", (event) => {
  const step = {
    ArrowLeft: -KEY_STEP,
    ArrowDown: -KEY_STEP,
    ArrowRight: KEY_STEP,
    ArrowUp: KEY_STEP,
    Home: -1,
    End: 1,
  }[event.key];
  if (!step) return;
  event.preventDefault();
  session.host.setCompare((session.host.compare() ?? 0.5) + step);
});
