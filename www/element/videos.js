/** A video behind the glass: one on the page, or a file that is played muted and in a loop. */
import { isA, make } from "./dom.js";
import { checkPolicy } from "./files.js";
import { checkReadable, frameReader, showLive, sizeOf } from "./live.js";

/**
 * @typedef {import("./session.js").Session} Session
 * @typedef {import("./loaders.js").Loaded} Loaded
 */

/** Milliseconds for which a clip waits for one frame of the video. */
const SEEK_PATIENCE = 3000;

/**
 * @param {HTMLVideoElement} video
 * @param {string} name
 * @param {AbortSignal} signal
 * @returns {Promise<unknown>}
 */
function firstFrame(video, name, signal) {
  return new Promise((resolve, reject) => {
    const reason = () => video.error?.message || "it has no source that works";
    const fail = () =>
      checkPolicy(video.currentSrc || video.src, name, "media-src").then(
        () => reject(new Error(`${name} could not be played: ${reason()}.`)),
        reject,
      );
    video.addEventListener("loadeddata", resolve, { once: true });
    // A `<source>` tells of its own failure, and only the last one's is the video's.
    const hasFailed = () =>
      video.error || (video.networkState === video.NETWORK_NO_SOURCE && video.currentSrc);
    video.addEventListener("error", () => setTimeout(() => hasFailed() && fail()), { capture: true, signal });
    signal.addEventListener("abort", () => reject(signal.reason));
    if (hasFailed()) fail();
    if (video.readyState >= 2) resolve(video);
    else video.preload = "auto";
  });
}

/**
 * @param {string} src
 * @param {string | null} crossOrigin
 * @returns {HTMLVideoElement} It has started, since iOS loads no frame of a video that is not playing.
 */
function startVideo(src, crossOrigin) {
  const video = make("video", { muted: true, playsInline: true, loop: true, crossOrigin, src });
  video.play().catch(() => {});
  return video;
}

/** @param {HTMLVideoElement} video */
function release(video) {
  video.removeAttribute("src");
  video.load();
}

/**
 * A copy of the video is stepped through, so that the one on screen plays on.
 * @param {HTMLVideoElement} video
 * @param {Session} session
 * @returns {Loaded["replay"]}
 */
function replayOf(video, session) {
  return async (signal) => {
    if (!video.currentSrc || video.srcObject || (video.paused && video.isConnected)) return;
    const [copy, read] = [
      startVideo(video.currentSrc, video.crossOrigin),
      frameReader(session.host.maxSide(), false),
    ];
    signal.addEventListener("abort", () => release(copy));
    const isLoaded = await firstFrame(copy, "The video", signal).catch(() => false);
    copy.pause();
    // A stream, or a server that cannot seek, gives its frames as they come.
    if (!isLoaded || !copy.seekable.length || !copy.seekable.end(0) || !Number.isFinite(copy.duration))
      return;
    return async (seconds) => {
      await new Promise((resolve) => {
        Object.assign(copy, { onseeked: resolve, currentTime: seconds % copy.duration });
        setTimeout(resolve, SEEK_PATIENCE);
      });
      return read(copy);
    };
  };
}

/**
 * @param {HTMLVideoElement} video
 * @param {Session} session
 * @param {AbortSignal} signal
 * @returns {Promise<Loaded>}
 */
export async function pageVideo(video, session, signal) {
  // Browsers do not start an autoplay video that is hidden, and stop one that scrolls away, unless a script plays it.
  if (video.autoplay && (!video.paused || !video.played.length)) video.play().catch(() => {});
  await firstFrame(video, "The video", signal);
  if (!video.videoWidth) throw new Error("That video has no picture.");
  checkReadable(video);
  return {
    facts: sizeOf(video),
    parts: [],
    show: (until) => showLive(session, video, until),
    replay: replayOf(video, session),
  };
}

/**
 * @param {Blob | string | URL} source
 * @param {string} name
 * @param {Session} session
 * @param {AbortSignal} signal
 * @returns {Promise<Loaded>}
 */
export async function videoFile(source, name, session, signal) {
  signal.throwIfAborted();
  const url = isA(source, Blob) ? URL.createObjectURL(source) : String(source);
  const video = startVideo(url, "anonymous");
  const end = () => (release(video), isA(source, Blob) && URL.revokeObjectURL(url));
  try {
    await firstFrame(video, name, signal);
    if (!video.videoWidth) throw new Error(`${name} has no picture that this browser can decode.`);
  } catch (error) {
    end();
    throw error;
  }
  /** @param {boolean} isPlaying */
  const onFrame = (isPlaying) => {
    if (isPlaying && video.paused) video.play().catch(() => {});
    else if (!isPlaying) video.pause();
  };
  /** @param {AbortSignal} until */
  const show = (until) => {
    until.addEventListener("abort", end);
    showLive(session, video, until, { onFrame });
  };
  return { facts: sizeOf(video), parts: [], show, replay: replayOf(video, session) };
}
