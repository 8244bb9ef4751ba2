/** Glass over the page itself, and fog that follows a hovering pointer. Fetched when either is asked for. */
import { make } from "./dom.js";

/** @typedef {import("./session.js").Session} Session */

const POINTER_EVENTS = ["pointerdown", "pointermove", "pointerup", "pointercancel"];
/** CSS pixels of hovering between two breaths. */
const HOVER_SPACING = 70;
/** The most pixels in the blur's mask, which is encoded as a PNG each time. */
const MASK_PIXELS = 120e3;
/** The fog's alpha is about a third where it is dense, so the mask adds it up this many times. */
const MASK_GAIN = 3;

/**
 * @param {Element} stage
 * @param {MouseEvent} event
 * @returns {[number, number] | undefined} Fractions of the stage, if the pointer is over it.
 */
function pointedAt(stage, { clientX, clientY }) {
  const { left, top, width, height } = stage.getBoundingClientRect();
  const [x, y] = [(clientX - left) / width, (clientY - top) / height];
  return x >= 0 && x <= 1 && y >= 0 && y <= 1 ? [x, y] : undefined;
}

/**
 * @param {Session} session
 * @param {HTMLElement} stage
 * @param {EventTarget} listened What gets the pointer's events.
 * @param {AbortSignal} signal
 */
export function followHover(session, stage, listened, signal) {
  let last = [-Infinity, 0];
  /** @param {PointerEvent} event */
  const hover = (event) => {
    const at = pointedAt(stage, event);
    if (!at || event.buttons || Math.hypot(event.clientX - last[0], event.clientY - last[1]) < HOVER_SPACING)
      return;
    last = [event.clientX, event.clientY];
    session.host.breathe(...at);
  };
  listened.addEventListener("pointermove", /** @type {EventListener} */ (hover), {
    signal,
    passive: true,
    capture: true,
  });
}

/**
 * An overlay lets every event through to the page, so the stage is handed copies.
 * @param {HTMLElement} stage
 * @param {AbortSignal} signal
 */
export function copyPointer(stage, signal) {
  /** @param {PointerEvent} event */
  const copy = (event) => {
    if (!event.isTrusted || (event.type === "pointerdown" && !pointedAt(stage, event))) return;
    const { pointerId, pointerType, clientX, clientY, button, pressure } = event;
    stage.dispatchEvent(
      new PointerEvent(event.type, { pointerId, pointerType, clientX, clientY, button, pressure }),
    );
  };
  for (const name of POINTER_EVENTS)
    document.addEventListener(name, /** @type {EventListener} */ (copy), {
      signal,
      passive: true,
      capture: true,
    });
}

/**
 * Blurs the page wherever the canvas has fog, through a masked `backdrop-filter`.
 * @param {Session} session
 * @param {HTMLElement} stage
 * @param {AbortSignal} signal
 */
export function blurPage(session, stage, signal) {
  const blur = make("div", { className: "blur", hidden: true });
  stage.before(blur);
  const mask = make("canvas");
  const context = mask.getContext("2d", { willReadFrequently: true });
  let [url, isBusy, isStale] = ["", false, false];

  const publish = async () => {
    [isBusy, isStale] = [true, false];
    const png = await new Promise((resolve) => mask.toBlob(resolve));
    // It is decoded first: a mask that is still loading hides the blur for a frame.
    const image = make("img", { src: png ? URL.createObjectURL(png) : "" });
    await image.decode().catch(() => {});
    for (const property of ["mask-image", "-webkit-mask-image"])
      blur.style.setProperty(property, `url("${image.src}")`);
    blur.hidden = false;
    URL.revokeObjectURL(signal.aborted ? image.src : url);
    [url, isBusy] = [image.src, false];
    if (isStale && !signal.aborted) publish();
  };
  // The canvas can be read only in the task that drew it.
  const trace = () => {
    const canvas = stage.querySelector("canvas");
    if (!canvas?.width || !context) return;
    const scale = Math.min(1, Math.sqrt(MASK_PIXELS / (canvas.width * canvas.height)));
    Object.assign(mask, { width: Math.ceil(canvas.width * scale), height: Math.ceil(canvas.height * scale) });
    context.drawImage(canvas, 0, 0, mask.width, mask.height);
    const pixels = context.getImageData(0, 0, mask.width, mask.height);
    pixels.data.set(pixels.data.map((value, index) => (index % 4 === 3 ? value * MASK_GAIN : 0)));
    context.putImageData(pixels, 0, 0);
    if (isBusy) isStale = true;
    else publish();
  };
  session.on("frame", trace, signal);
  signal.addEventListener("abort", () => {
    blur.remove();
    URL.revokeObjectURL(url);
  });
  if (session.host.draw()) trace();
}
