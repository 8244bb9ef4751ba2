/** Glass over the page itself, and fog that follows a hovering pointer. Fetched when either is asked for. */
import { make } from "./dom.js";
import { fractionsOf } from "./placement.js";

/** @typedef {import("./session.js").Session} Session */

const POINTER_EVENTS = ["pointerdown", "pointermove", "pointerup", "pointercancel"];
/** CSS pixels of hovering between two breaths. */
const HOVER_SPACING = 70;
/** The most pixels in the blur's mask, which is encoded as a PNG each time. */
const MASK_PIXELS = 120e3;
/** The fog's alpha is about a third where it is dense, so the mask adds it up this many times. */
const MASK_GAIN = 3;
/** CSS pixels round the field that has the focus, which stay clear too. */
const FIELD_MARGIN = 6;

/**
 * @param {Session} session
 * @param {MouseEvent} event
 * @returns {[number, number] | undefined} Fractions of the stage, if the pointer is over it.
 */
function pointedAt({ stage }, event) {
  const at = fractionsOf(stage, event);
  return at.every((share) => share >= 0 && share <= 1) ? at : undefined;
}

/**
 * An overlay takes no pointer, so it is made to for a moment, and the browser is asked what is on top.
 * @param {HTMLElement} stage
 * @param {{ clientX: number, clientY: number }} point
 * @returns {boolean} False under a dialog, a menu or a header, and where a scrolling box has cut the glass off.
 */
function isOnTop(stage, { clientX, clientY }) {
  stage.style.pointerEvents = "auto";
  const top = /** @type {ShadowRoot} */ (stage.getRootNode()).elementFromPoint(clientX, clientY);
  stage.style.pointerEvents = "";
  return stage.contains(top);
}

/**
 * It listens to the whole page, since as a background it lies under the content.
 * @param {Session} session
 * @param {Element} pane
 * @param {AbortSignal} signal
 */
export function followHover(session, pane, signal) {
  let last = [-Infinity, 0];
  /** @param {PointerEvent} event */
  const hover = (event) => {
    if (event.buttons || Math.hypot(event.clientX - last[0], event.clientY - last[1]) < HOVER_SPACING) return;
    const at = pointedAt(session, event);
    if (!at || !session.isVisible) return;
    last = [event.clientX, event.clientY];
    session.host.breathe(...at);
  };
  pane.ownerDocument.addEventListener("pointermove", hover, { signal, passive: true, capture: true });
}

/**
 * An overlay lets every event through to the page, so the stage is handed copies.
 * @param {Session} session
 * @param {Element} pane
 * @param {AbortSignal} signal
 */
export function copyPointer(session, pane, signal) {
  const { stage } = session;
  const page = pane.ownerDocument;
  /** @param {PointerEvent} event */
  const copy = (event) => {
    if (!event.isTrusted) return;
    if (event.type === "pointerdown") {
      session.ownsTouch = false;
      if (!pointedAt(session, event) || !isOnTop(stage, event)) return;
    }
    const { pointerId, pointerType, clientX, clientY, button, buttons, pressure } = event;
    stage.dispatchEvent(
      new PointerEvent(event.type, { pointerId, pointerType, clientX, clientY, button, buttons, pressure }),
    );
  };
  for (const name of POINTER_EVENTS)
    page.addEventListener(name, /** @type {EventListener} */ (copy), {
      signal,
      passive: true,
      capture: true,
    });
  // A move that is cancelled, unlike a start, leaves the page its clicks.
  const keepTouch = (/** @type {Event} */ event) =>
    session.ownsTouch && event.cancelable && event.preventDefault();
  page.addEventListener("touchmove", keepTouch, { signal, passive: false });
}

/**
 * Cuts a hole in the fog and the blur, round the field that someone is typing in.
 * @param {Session} session
 * @param {Element} pane
 * @param {AbortSignal} signal
 */
export function keepFieldClear(session, pane, signal) {
  const view = /** @type {HTMLElement} */ (session.stage.parentElement);
  let shown = "";
  const cut = () => {
    let field = pane.ownerDocument.activeElement;
    while (field?.shadowRoot?.activeElement) field = field.shadowRoot.activeElement;
    const isField = !signal.aborted && field?.matches(":read-write, select");
    const box = isField ? field?.getBoundingClientRect() : undefined;
    const corners = box
      ? [
          [box.left, box.top],
          [box.right, box.top],
          [box.right, box.bottom],
          [box.left, box.bottom],
        ]
      : [];
    const hole = corners.map(([x, y], index) => {
      const [clientX, clientY] = [
        x + (index % 3 ? FIELD_MARGIN : -FIELD_MARGIN),
        y + (index > 1 ? FIELD_MARGIN : -FIELD_MARGIN),
      ];
      return fractionsOf(session.stage, { clientX, clientY })
        .map((share) => `${100 * share}%`)
        .join(" ");
    });
    const path = box ? `polygon(evenodd, 0 0, 100% 0, 100% 100%, 0 100%, 0 0, ${hole}, ${hole[0]})` : "";
    // On each layer: a clip on their parent would keep the blur from seeing the page.
    if (shown !== (shown = path)) view.style.setProperty("--hole", path);
  };
  for (const name of ["focusin", "focusout", "scroll", "input"])
    pane.ownerDocument.addEventListener(name, cut, { signal, passive: true, capture: true });
  session.on("frame", cut, signal);
  signal.addEventListener("abort", cut);
  cut();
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
    // Chromium's `toBlob` waits for idle time, which a busy page may not have for a second.
    const bytes = Uint8Array.from(atob(mask.toDataURL().split(",")[1]), (byte) => byte.charCodeAt(0));
    const png = new Blob([bytes], { type: "image/png" });
    // It is decoded first: a mask that is still loading hides the blur. CSS asks for a mask with CORS, and reuses only
    // a picture that was asked for in the same way.
    const image = make("img", { crossOrigin: "anonymous", src: URL.createObjectURL(png) });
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
  for (const name of ["drawn", "frame"]) session.on(name, trace, signal);
  signal.addEventListener("abort", () => {
    blur.remove();
    URL.revokeObjectURL(url);
  });
  if (session.host.draw()) trace();
}
