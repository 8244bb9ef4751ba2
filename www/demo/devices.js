/** The microphone and the camera. Nothing that they take in is kept or sent. */
import { make } from "../element/dom.js";
import { showLive } from "../element/live.js";

/** @typedef {import("../element/session.js").Session} Session */

/** Milliseconds between looks at the sound, and the samples in each. */
const LISTEN_INTERVAL = 50;
const SAMPLES = 4096;
/** The mirror's longer side, in pixels. */
const MIRROR_SIDE = 960;

/** @type {Record<string, (device: string) => string>} */
const REFUSALS = {
  NotAllowedError: (device) =>
    `Permission to use the ${device} was refused. Allow it in the browser's site settings and try again.`,
  NotFoundError: (device) => `No ${device} was found on this device.`,
  // WebKit's name for the same.
  OverconstrainedError: (device) => REFUSALS.NotFoundError(device),
  NotReadableError: (device) => `The ${device} is in use by another program.`,
};

/**
 * Opens a device until `switched` aborts, which it also does when the device or the session ends.
 * @param {Session} session
 * @param {string} device
 * @param {MediaStreamConstraints} constraints
 * @param {AbortController} switched
 * @returns {Promise<MediaStream>}
 */
async function openDevice(session, device, constraints, switched) {
  if (!navigator.mediaDevices?.getUserMedia)
    throw new Error(`The ${device} needs a secure page (HTTPS), and this one is not.`);
  session.signal.addEventListener("abort", () => switched.abort(), { signal: switched.signal });
  const stream = await navigator.mediaDevices.getUserMedia(constraints).catch((cause) => {
    throw new Error(REFUSALS[cause.name]?.(device) ?? `The ${device} did not start: ${cause.message}`, {
      cause,
    });
  });
  for (const track of stream.getTracks()) {
    if (switched.signal.aborted) track.stop();
    switched.signal.addEventListener("abort", () => track.stop());
    track.addEventListener("ended", () => switched.abort());
  }
  switched.signal.throwIfAborted();
  return stream;
}

/**
 * Blowing breathes on the glass.
 * @param {Session} session
 * @param {AbortController} switched Abort it to turn the microphone off.
 * @param {() => number} sensitivity From 0 to 1.
 * @param {(level: number) => void} onLevel From 0 to 1.
 */
export async function listen(session, switched, sensitivity, onLevel) {
  const context = new AudioContext();
  switched.signal.addEventListener("abort", () => context.close());
  // To the browser's own filters, breath is noise to remove.
  const audio = { echoCancellation: false, noiseSuppression: false, autoGainControl: false };
  const stream = await openDevice(session, "microphone", { audio }, switched);
  // A page that has the microphone may start its audio without a tap.
  context.resume();
  const analyser = new AnalyserNode(context, { fftSize: SAMPLES });
  const source = context.createMediaStreamSource(stream);
  source.connect(analyser);
  const samples = new Float32Array(SAMPLES);
  const timer = setInterval(() => {
    analyser.getFloatTimeDomainData(samples);
    onLevel(session.host.hear(samples, context.sampleRate, LISTEN_INTERVAL / 1000, sensitivity()));
  }, LISTEN_INTERVAL);
  switched.signal.addEventListener("abort", () => {
    clearInterval(timer);
    source.disconnect();
    // A second of silence ends a breath that was under way.
    if (!session.signal.aborted) session.host.hear(samples.fill(0), context.sampleRate, 1, 0);
  });
}

/**
 * Shows the camera behind the glass, flipped as a mirror would.
 * @param {Session} session
 * @param {AbortController} switched Abort it to turn the camera off.
 */
export async function mirror(session, switched) {
  const { signal } = switched;
  // A photo or a video that is chosen later takes its place.
  const earlier = session.sources.get("photo");
  session.on(
    "loaded",
    () => (session.sources.get("photo") ?? earlier) !== earlier && switched.abort(),
    signal,
  );
  const stream = await openDevice(
    session,
    "camera",
    { video: { facingMode: "user", width: { ideal: MIRROR_SIDE } } },
    switched,
  );
  const video = make("video", { muted: true, playsInline: true, srcObject: stream });
  signal.addEventListener("abort", () => (video.srcObject = null));
  await video.play();
  if (!signal.aborted) showLive(session, video, signal, { isMirror: true });
}
