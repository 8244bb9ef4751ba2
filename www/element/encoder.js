/** Encodes frames with WebCodecs, and has the worker put them into an MP4 or a WebM. */
import { worker } from "./needs.js";

/** Frames a second. */
export const RATE = 30;
/** Beads and grain need more than most pictures do. */
const BITS_PER_PIXEL = 0.18;
/** Frames that may wait in the encoder, each of which holds its pixels. */
const MOST_WAITING = 3;

/**
 * The best first, each with its name in WebM. H.264 is in its baseline profile, where no frame depends on a later one,
 * at levels 3.1, 4 and 5.1.
 */
const CODECS = new Map([
  ["avc1.42001f", ""],
  ["avc1.420028", ""],
  ["avc1.420033", ""],
  ["vp09.00.41.08", "V_VP9"],
  ["vp8", "V_VP8"],
]);
/** The most pixels in a frame at the lower levels. A browser may accept more, and then fail. */
const LEVEL_PIXELS = new Map([
  ["avc1.42001f", 921_600],
  ["avc1.420028", 2_088_960],
]);

/**
 * @param {{ width: number, height: number }} size
 * @returns {Promise<VideoEncoderConfig>}
 */
export async function encoderFor(size) {
  if (!globalThis.VideoEncoder) {
    const reason = isSecureContext
      ? "this browser has no video encoder"
      : "browsers offer their video encoder only over HTTPS";
    throw new Error(`No video can be made here, because ${reason}.`);
  }
  const pixels = size.width * size.height;
  for (const codec of CODECS.keys()) {
    const config = {
      codec,
      ...size,
      framerate: RATE,
      bitrate: Math.max(Math.round(pixels * RATE * BITS_PER_PIXEL), 1e6),
    };
    const fits = pixels <= (LEVEL_PIXELS.get(codec) ?? Infinity);
    if (fits && (await VideoEncoder.isConfigSupported(config).catch(() => {}))?.supported) return config;
  }
  throw new Error(
    `No video can be made here, because this browser has no video encoder for ${size.width} × ${size.height} pixels.`,
  );
}

/**
 * @param {VideoEncoderConfig} config
 * @param {number} count
 * @param {(frame: number) => Promise<HTMLCanvasElement>} draw
 * @param {AbortSignal} signal
 * @returns {Promise<Blob>}
 */
export async function encode(config, count, draw, signal) {
  const [chunks, keys] = [/** @type {Uint8Array[]} */ ([]), /** @type {number[]} */ ([])];
  let description = new Uint8Array();
  /** @type {Error | undefined} */
  let failure;
  const encoder = new VideoEncoder({
    output(chunk, about) {
      const [bytes, described] = [new Uint8Array(chunk.byteLength), about?.decoderConfig?.description];
      chunk.copyTo(bytes);
      chunks.push(bytes);
      keys.push(Number(chunk.type === "key"));
      if (described) description = new Uint8Array(/** @type {ArrayBuffer} */ (described)).slice();
    },
    error: (cause) => (failure = new Error(`The video encoder failed: ${cause.message}`, { cause })),
  });
  try {
    encoder.configure(config);
    for (let index = 0; index < count && !failure; index++) {
      const frame = new VideoFrame(await draw(index), {
        timestamp: Math.round((index * 1e6) / RATE),
        duration: Math.round(1e6 / RATE),
      });
      if (!failure) encoder.encode(frame, { keyFrame: index % (2 * RATE) === 0 });
      frame.close();
      // The page gets its turn after every frame.
      do await new Promise((resolve) => setTimeout(resolve));
      while (encoder.encodeQueueSize > MOST_WAITING && !failure && !signal.aborted);
    }
    if (!failure) await encoder.flush();
    if (failure) throw failure;
  } finally {
    if (encoder.state !== "closed") encoder.close();
  }
  const [codec, form] = [CODECS.get(config.codec), Uint32Array.of(config.width, config.height, RATE)];
  const file = await (
    await worker()
  ).decode("writeVideo", [codec, form, description, chunks, Uint8Array.from(keys)], signal);
  return new Blob([file], { type: codec ? "video/webm" : "video/mp4" });
}
