/** Decodes pictures in the browser, which knows EXIF, colour profiles and SVG. */
import { make } from "./dom.js";
import { checkPolicy, startOf } from "./files.js";
import { worker } from "./needs.js";
import { rasterise } from "./scaling.js";

/** A phone's largest photo has 200 megapixels. */
const MOST_PIXELS = 250e6;
/** The page scales a picture of up to this many pixels itself, which is quicker than starting a worker. */
const FEW_PIXELS = 0.6e6;
/** In milliseconds. */
const WORKER_PATIENCE = 6000;

/**
 * Formats by their first bytes, since names and MIME types are often wrong.
 * @type {[name: string, pattern: RegExp][]}
 */
const FORMATS = [
  ["JPEG", /^\xff\xd8\xff/],
  ["PNG", /^\x89PNG/],
  ["GIF", /^GIF8/],
  ["WebP", /^RIFF.{4}WEBP/s],
  ["AVIF", /^.{4}ftyp.{0,32}avi[fs]/s],
  ["HEIC", /^.{4}ftyp(hei|hev|m[is]f1)/s],
  ["TIFF", /^(II[*+]\0|MM\0[*+])/s],
  ["BMP", /^BM.{4}\0{4}/s],
  ["video", /^(.E\xdf\xa3|.{4}(ftyp|moov|wide)|OggS)/s],
  ["SVG", /^(?![^]*<html)[^]*<svg[\s>]/i],
];

/**
 * @param {string} start A file's first bytes, one to a character.
 * @returns {string | undefined}
 */
export function pictureFormat(start) {
  return FORMATS.find(([, pattern]) => pattern.test(start))?.[0];
}

/**
 * @param {{ blob: Blob, name: string }} file
 * @param {number} maxPixels
 * @param {number} maxSide
 * @param {AbortSignal} signal
 * @returns {Promise<{ pixels: ImageData, width: number, height: number }>} The size is the upright original's.
 */
export async function readPicture({ blob, name }, maxPixels, maxSide, signal) {
  const format = pictureFormat(await startOf(blob));
  const url = URL.createObjectURL(blob.slice(0, blob.size, format === "SVG" ? "image/svg+xml" : ""));
  /** @param {ReturnType<typeof pixelsOf>} picture */
  const unlessCutOff = async (picture) => {
    if (hasBlankCorner(picture.pixels) && (await lacksItsEnd(blob, format)))
      throw new Error(whyUnreadable(name, format));
    return picture;
  };
  try {
    const image = make("img");
    await new Promise((onload, onerror) => Object.assign(image, { onload, onerror, src: url })).catch(
      async () => {
        if (format) await checkPolicy(url, name, "img-src");
        throw new Error(whyUnreadable(name, format));
      },
    );
    // So far only its header has been read.
    if (image.naturalWidth * image.naturalHeight > MOST_PIXELS && format !== "SVG") {
      throw new Error(
        `${name} has too many pixels: ${image.naturalWidth} × ${image.naturalHeight}, and the most is 250 megapixels.`,
      );
    }
    const upright = { width: image.naturalWidth, height: image.naturalHeight };
    if (format !== "SVG" && upright.width * upright.height > FEW_PIXELS) {
      // Where the worker fails, or its scripts do not come, the page tries, and tells the cause.
      const pixels = await scaleInWorker([blob, upright, fitted(upright, maxPixels, maxSide, 1)], signal);
      signal.throwIfAborted();
      if (pixels) return await unlessCutOff({ pixels, ...upright });
    }
    // Chromium shows the first half of a cut-off picture without complaint, but makes no bitmap of it.
    if (format !== "SVG") {
      const whole = await createImageBitmap(blob, { resizeWidth: 1, resizeHeight: 1 }).catch(() => {
        throw new Error(whyUnreadable(name, format));
      });
      whole.close();
    }
    return await unlessCutOff(pixelsOf(image, maxPixels, maxSide, format === "SVG" ? Infinity : 1));
  } finally {
    URL.revokeObjectURL(url);
  }
}

/**
 * Firefox and WebKit leave the missing part of a cut-off picture white or clear.
 * @param {ImageData} pixels
 * @returns {boolean}
 */
function hasBlankCorner({ width, data }) {
  const pixels = new Uint32Array(data.buffer, data.byteOffset, data.length / 4);
  return [0, width - 1, -width, -1].some((corner) => [0, 0xffffffff].includes(pixels.at(corner) ?? 0));
}

/**
 * Anything may follow the mark that ends a picture, such as a motion photo's video.
 * @param {Blob} blob
 * @param {string | undefined} format
 * @returns {Promise<boolean>} False for the formats that have no such mark.
 */
async function lacksItsEnd(blob, format) {
  const mark = { JPEG: [0xff, 0xd9], PNG: [0x49, 0x45, 0x4e, 0x44] }[format ?? ""];
  if (!mark) return false;
  const bytes = new Uint8Array(await blob.arrayBuffer());
  let start = 2;
  // A JPEG's thumbnail has an end of its own, in the segments before the first scan.
  while (format === "JPEG" && bytes[start] === 0xff && bytes[start + 1] !== 0xda)
    start += bytes[start + 1] === 0xff ? 1 : 2 + 256 * bytes[start + 2] + bytes[start + 3];
  for (let at = bytes.length; (at = bytes.lastIndexOf(mark[0], at - 1)) >= start;)
    if (mark.every((byte, index) => bytes[at + index] === byte)) return false;
  return true;
}

/**
 * @param {Parameters<typeof import("./scaling.js").scaledPixels>} parameters
 * @param {AbortSignal} signal
 * @returns {Promise<ImageData | undefined>} Nothing if it fails, is aborted, or takes too long.
 */
function scaleInWorker(parameters, signal) {
  const wanted = new AbortController();
  const giveUp = () => wanted.abort();
  const timer = setTimeout(giveUp, WORKER_PATIENCE);
  signal.addEventListener("abort", giveUp, { signal: wanted.signal });
  return new Promise((resolve) => {
    wanted.signal.addEventListener("abort", () => (clearTimeout(timer), resolve(undefined)));
    if (signal.aborted) return giveUp();
    worker()
      .then(({ scale }) => scale(parameters, wanted.signal))
      .then(resolve)
      .then(giveUp, giveUp);
  });
}

/**
 * @param {HTMLImageElement} image
 * @param {number} maxPixels
 * @param {number} maxSide
 * @param {number} maxScale
 * @returns {{ pixels: ImageData, width: number, height: number }}
 */
export function pixelsOf(image, maxPixels, maxSide, maxScale) {
  const size = { width: image.naturalWidth || 300, height: image.naturalHeight || 150 };
  return { pixels: rasterise(image, make("canvas", fitted(size, maxPixels, maxSide, maxScale))), ...size };
}

/**
 * @param {import("./scaling.js").Size} size
 * @param {number} maxPixels
 * @param {number} maxSide
 * @param {number} maxScale
 * @returns {import("./scaling.js").Size}
 */
function fitted({ width, height }, maxPixels, maxSide, maxScale) {
  const scale = Math.min(
    Math.sqrt(maxPixels / (width * height)),
    maxSide / Math.max(width, height),
    maxScale,
  );
  return { width: Math.max(1, Math.floor(width * scale)), height: Math.max(1, Math.floor(height * scale)) };
}

/**
 * @param {string} name
 * @param {string | undefined} format
 * @returns {string}
 */
function whyUnreadable(name, format) {
  if (!format || format === "video")
    return `${name} is not a picture. Use a JPEG, PNG, WebP, AVIF, GIF or SVG.`;
  if (format === "HEIC")
    return `${name} is a HEIC photo, which this browser cannot read. Save it as a JPEG and try again.`;
  if (format === "TIFF")
    return `${name} is a TIFF, which this browser cannot show. Save it as a JPEG and try again. If it holds heights, load it as a heightmap.`;
  return `${name} could not be read as ${format}: it is damaged, cut off, or has too many pixels.`;
}
