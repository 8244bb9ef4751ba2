/** Keeps a moving picture behind the glass: a video, a canvas, or the camera. */
import { isA, make } from "./dom.js";

/** @typedef {HTMLVideoElement | HTMLCanvasElement} Source */

/** The most pixels of each frame that are used. */
const MAX_PIXELS = 0.6e6;
/** Milliseconds after which a canvas that has given no picture is warned of. */
const PATIENCE = 1500;
const OPAQUE_BLACK = 0xff000000;

/** @type {WeakSet<import("./session.js").Session>} Those that show the camera, which covers any other source. */
export const mirrored = new WeakSet();

/**
 * @param {Source} source
 * @returns {{ width: number, height: number }}
 */
export function sizeOf(source) {
  return isA(source, HTMLVideoElement)
    ? { width: source.videoWidth, height: source.videoHeight }
    : { width: source.width, height: source.height };
}

/** @param {CanvasImageSource} source */
export function checkReadable(source) {
  const context = make("canvas", { width: 1, height: 1 }).getContext("2d");
  context?.drawImage(source, 0, 0);
  try {
    context?.getImageData(0, 0, 1, 1);
  } catch (cause) {
    throw new Error("That picture comes from another site, which does not allow it to be read (CORS).", {
      cause,
    });
  }
}

/**
 * @param {number} maxSide
 * @param {boolean} isFlipped As in a mirror.
 * @returns {(source: Source) => [width: number, height: number, bytes: Uint8ClampedArray] | undefined} Copies a frame.
 */
export function frameReader(maxSide, isFlipped) {
  const canvas = make("canvas");
  const context = canvas.getContext("2d", { willReadFrequently: true });
  return (source) => {
    const size = sizeOf(source);
    if (!context || !size.width || !size.height) return;
    const scale = Math.min(
      1,
      Math.sqrt(MAX_PIXELS / (size.width * size.height)),
      maxSide / Math.max(size.width, size.height),
    );
    const [width, height] = [size.width, size.height].map((side) => Math.max(1, Math.floor(side * scale)));
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    context.setTransform(isFlipped ? -1 : 1, 0, 0, 1, isFlipped ? width : 0, 0);
    context.globalCompositeOperation = "copy";
    context.drawImage(source, 0, 0, width, height);
    return [width, height, context.getImageData(0, 0, width, height).data];
  };
}

/**
 * Ask only a canvas that has been drawn on: on any other, asking would take its one context.
 * @param {HTMLCanvasElement} canvas
 * @returns {boolean}
 */
function is2d(canvas) {
  try {
    return Boolean(canvas.getContext("2d"));
  } catch {
    return false;
  }
}

/**
 * Shows each new frame of `source` until `signal` aborts.
 * @param {import("./session.js").Session} session
 * @param {Source} source
 * @param {AbortSignal} signal
 * @param {{ isMirror?: boolean, onFrame?(isPlaying: boolean): void }} [options] `onFrame` moves a source of our own.
 */
export function showLive(session, source, signal, { isMirror = false, onFrame } = {}) {
  if (isMirror) mirrored.add(session);
  const isCovered = () => !isMirror && mirrored.has(session);
  const read = frameReader(session.host.maxSide(), isMirror);
  let [shownTime, request] = [-1, 0];
  /** @type {Uint32Array} */
  let shownPixels = new Uint32Array();
  const isWanted = () => session.running && session.isVisible && session.scene.file === "photo";
  const stopAwaiting = () =>
    session.awaitsCanvas && ((session.awaitsCanvas = false), session.emit("settled", "live"));
  /** @returns {boolean} False if the read was empty, as a WebGL canvas's is once the browser has shown it. */
  const show = () => {
    if (isCovered()) {
      [shownTime, shownPixels] = [-1, new Uint32Array()];
      return true;
    }
    // A canvas does not tell when it changes, so it is read for every frame.
    const isVideo = isA(source, HTMLVideoElement);
    if (isVideo && (source.readyState < 2 || shownTime === (shownTime = source.currentTime))) return true;
    const frame = read(source);
    if (!frame) return true;
    const [pixels, before] = [new Uint32Array(frame[2].buffer), shownPixels];
    const isBlank = !isVideo && !onFrame && pixels.every((pixel) => pixel === 0 || pixel === OPAQUE_BLACK);
    if (isBlank && !(before.length && is2d(source))) return false;
    shownPixels = pixels;
    // Behind a still canvas the glass can rest.
    if (pixels.length !== before.length || pixels.some((pixel, index) => pixel !== before[index]))
      session.give("live", frame);
    stopAwaiting();
    return true;
  };
  // It calls back after all the frame's animation callbacks and before the browser clears what they drew.
  const endOfFrame = new ResizeObserver(() => {
    endOfFrame.disconnect();
    if (session.running) session.attempt(show);
  });
  const follow = () => {
    if (!session.running) return;
    // A failure ends it.
    session.attempt(() => {
      onFrame?.(isWanted() && !session.host.isCalm() && !session.host.isPaused());
      if (isWanted() && !show()) endOfFrame.observe(document.documentElement);
      request = requestAnimationFrame(follow);
    });
  };
  const warning = setTimeout(() => {
    stopAwaiting();
    const name = source.id ? ` #${source.id}` : "";
    if (!shownPixels.length && isA(source, HTMLCanvasElement) && isWanted())
      session.emit(
        "warning",
        `The canvas${name} gives no picture. If it is a WebGL canvas, draw it again, or make it with preserveDrawingBuffer.`,
      );
  }, PATIENCE);
  session.awaitsCanvas = !show();
  request = requestAnimationFrame(follow);
  signal.addEventListener("abort", () => {
    clearTimeout(warning);
    session.awaitsCanvas = false;
    cancelAnimationFrame(request);
    endOfFrame.disconnect();
    if (isMirror) mirrored.delete(session);
    if (session.running && !session.signal.aborted && !isCovered()) session.give("live", []);
  });
}
