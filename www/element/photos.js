/** Whatever can stand behind the glass: a picture, an animation, a video, or an element of the page that shows one. */
import { isA, make } from "./dom.js";
import { getFile, nameOf, startOf } from "./files.js";
import { checkReadable, frameReader, showLive, sizeOf } from "./live.js";
import { worker } from "./needs.js";
import { pictureFormat, pixelsOf, readPicture } from "./pictures.js";
import { isVideoUrl } from "./poster.js";
import { pageVideo, videoFile } from "./videos.js";

/**
 * @typedef {import("./loaders.js").Loaded} Loaded
 * @typedef {import("./loaders.js").Loader} Loader
 * @typedef {import("./session.js").Session} Session
 */

const MAX_PIXELS = 4.2e6;
/** The first bytes of a GIF, PNG or WebP that may have several frames. */
const ANIMATED = /^(GIF8|\x89PNG[^]*acTL|RIFF.{4}WEBPVP8X[^]*ANIM)/s;

/**
 * @param {Session} session
 * @returns {number} In pixels.
 */
export const maxSideOf = ({ host }) => Math.min(host.maxSide(), 8192);

/**
 * @param {{ pixels: ImageData, width: number, height: number }} picture
 * @returns {Loaded}
 */
export function still({ pixels, ...facts }) {
  return { facts, parts: [pixels.width, pixels.height, pixels.data] };
}

/**
 * @param {Blob} blob
 * @param {Session} session
 * @param {AbortSignal} signal
 * @returns {Promise<Pick<Loaded, "show" | "replay"> | undefined>} Nothing if it has one frame.
 */
async function animation(blob, session, signal) {
  /** @type {[width: number, height: number, bytes: Uint8Array<ArrayBuffer>, milliseconds: number][]} */
  const frames = await (await worker()).decode("readAnimation", [blob], signal);
  if (frames.length < 2) return;
  const [[width, height]] = frames;
  const length = frames.reduce((sum, frame) => sum + frame[3], 0);
  /** @type {(canvas: HTMLCanvasElement, milliseconds: number) => HTMLCanvasElement} */
  const paint = (canvas, milliseconds) => {
    let left = milliseconds % length;
    const [, , bytes] = frames.find((frame) => (left -= frame[3]) < 0) ?? frames[0];
    canvas
      .getContext("2d", { willReadFrequently: true })
      ?.putImageData(new ImageData(new Uint8ClampedArray(bytes.buffer), width, height), 0, 0);
    return canvas;
  };
  return {
    show(until) {
      const canvas = paint(make("canvas", { width, height }), 0);
      let [played, last] = [0, performance.now()];
      /** @param {boolean} isPlaying */
      const onFrame = (isPlaying) => {
        if (isPlaying) paint(canvas, (played += performance.now() - last));
        last = performance.now();
      };
      showLive(session, canvas, until, { onFrame });
    },
    async replay() {
      const [canvas, read] = [make("canvas", { width, height }), frameReader(session.host.maxSide(), false)];
      return async (seconds) => read(paint(canvas, 1000 * seconds));
    },
  };
}

/** @type {Loader} */
async function file(source, session, signal) {
  // A video is played from where it lies, so its size has no limit.
  const isVideo = (/** @type {string} */ start) => pictureFormat(start) === "video";
  if (isA(source, Blob) && isVideo(await startOf(source)))
    return videoFile(source, nameOf(source), session, signal);
  // Where that fails, fetching it tells the true cause.
  const streamed =
    isVideoUrl(source) && (await videoFile(String(source), nameOf(source), session, signal).catch(() => {}));
  if (streamed) return streamed;
  const { blob, name } = await getFile(source, signal);
  const start = await startOf(blob);
  if (isVideo(start)) return videoFile(blob, name, session, signal);
  const first = still(await readPicture({ blob, name }, MAX_PIXELS, maxSideOf(session), signal));
  if (!ANIMATED.test(start)) return first;
  try {
    const moving = await animation(blob, session, signal);
    return moving ? { facts: first.facts, parts: [], ...moving } : first;
  } catch (error) {
    signal.throwIfAborted();
    return { ...first, warnings: [`${name} shows only its first frame. ${Object(error).message}`] };
  }
}

/**
 * It is read again whenever it shows another picture.
 * @param {HTMLImageElement} image
 * @param {Session} session
 * @param {AbortSignal} signal
 * @returns {Promise<Loaded>}
 */
async function pageImage(image, session, signal) {
  if (!image.complete || !image.currentSrc) {
    // A lazy one that is hidden would never load.
    image.loading = "eager";
    await new Promise((resolve, reject) => {
      for (const name of ["load", "error"]) image.addEventListener(name, resolve, { once: true, signal });
      signal.addEventListener("abort", () => reject(signal.reason));
    });
  }
  const url = image.currentSrc;
  // Its file has all its frames and pixels. But a page often revokes a blob's address once it shows.
  const loaded = await file(url, session, signal).catch((error) => {
    if (signal.aborted || !image.naturalWidth) throw error;
    checkReadable(image);
    return still(pixelsOf(image, MAX_PIXELS, maxSideOf(session), 1));
  });
  if (image.currentSrc !== url) return pageImage(image, session, signal);
  // The error event tells of a failure.
  const follow = () =>
    image.currentSrc !== url && !session.pending("photo") && session.load("photo", image).catch(() => {});
  return {
    ...loaded,
    show(until) {
      loaded.show?.(until);
      image.addEventListener("load", follow, { signal: until });
    },
  };
}

/**
 * An inline SVG. It is read again after each change to its markup.
 * @param {SVGSVGElement} drawing
 * @param {Session} session
 * @param {AbortSignal} signal
 * @returns {Promise<Loaded>}
 */
async function pageDrawing(drawing, session, signal) {
  const markup = () => new XMLSerializer().serializeToString(drawing);
  const read = markup();
  let isChecked = false;
  // The error event tells of a failure.
  const follow = () =>
    markup() !== read && !session.pending("photo") && session.load("photo", drawing).catch(() => {});
  return {
    ...(await file(new Blob([read]), session, signal)),
    show(until) {
      const changes = new MutationObserver(follow);
      changes.observe(drawing, { subtree: true, attributes: true, childList: true, characterData: true });
      until.addEventListener("abort", () => changes.disconnect());
      // It may have changed while it was read.
      session.on(
        "settled",
        (kind) =>
          kind === "photo" &&
          session.sources.get(kind) === drawing &&
          !isChecked &&
          ((isChecked = true), follow()),
        until,
      );
    },
  };
}

/** @type {Loader} */
export async function photo(source, session, signal) {
  if (isA(source, HTMLPictureElement)) source = source.querySelector("img");
  if (isA(source, SVGSVGElement)) return pageDrawing(source, session, signal);
  if (isA(source, HTMLImageElement)) return pageImage(source, session, signal);
  if (isA(source, HTMLVideoElement)) return pageVideo(source, session, signal);
  if (isA(source, HTMLCanvasElement)) {
    const canvas = source;
    if (!canvas.width || !canvas.height) throw new Error("That canvas has no size.");
    checkReadable(canvas);
    return { facts: sizeOf(canvas), parts: [], show: (until) => showLive(session, canvas, until) };
  }
  if (isA(source, Element))
    throw new Error(
      `A <${source.localName}> cannot be read. Use an <img>, <svg>, <video> or <canvas>, or lay the glass over it with overlay.`,
    );
  return file(source, session, signal);
}
