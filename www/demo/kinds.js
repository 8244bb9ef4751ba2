/** Tells what a dropped file is, by its content first and its name second. */
import { make } from "../element/dom.js";
import { startOf } from "../element/files.js";
import { pictureFormat } from "../element/pictures.js";

/** Pixels a side that are looked at. */
const SAMPLE_SIDE = 32;
/** No heightmap is larger, so a picture that is need not be decoded to know. */
const MAX_HEIGHTMAP_SIDE = 4097;
/** How each kind's files are named, and how they start. */
const MODEL = {
  name: /\.(obj|mtl|glb|gltf|stl|ply|fbx|dae|blend|3mf|usdz|drc|las|pcd|xyz)$/i,
  start:
    /^\W{0,3}(glTF|ply\s|solid\s[^]*facet|Kaydara|\{[^]*"asset")|^PK[^]*\.(obj|glb|gltf|stl|fbx)|(^|[\r\n])\s*(v[tn]?|f|mtllib)[ \t]+[-\w.]/i,
};
const HEIGHTS = {
  name: /\.(hgt|asc|raw|r16)$/i,
  start: /^\W{0,3}\s*(ncols|nrows)\s|^PK[^]*\.(hgt|tiff?|asc)/i,
};
const TIFF = { bitsPerSample: 258, samplesPerPixel: 277, pixelScale: 33550, geoKeys: 34735 };

/** @type {(pixels: number[][]) => boolean} */
const isGrey = (pixels) =>
  pixels.every(([red, green, blue]) => Math.abs(red - green) + Math.abs(green - blue) <= 8);

/**
 * @param {File} file
 * @returns {Promise<number[][]>} Red, green and blue of some pixels, without those that mark missing heights.
 */
async function sample(file) {
  const bitmap = await createImageBitmap(file, { colorSpaceConversion: "none" });
  const context = make("canvas", { width: SAMPLE_SIDE, height: SAMPLE_SIDE }).getContext("2d");
  if (!context) return [];
  context.imageSmoothingEnabled = false;
  context.drawImage(bitmap, 0, 0, SAMPLE_SIDE, SAMPLE_SIDE);
  bitmap.close();
  const { data } = context.getImageData(0, 0, SAMPLE_SIDE, SAMPLE_SIDE);
  const pixels = Array.from({ length: SAMPLE_SIDE ** 2 }, (_, at) => [...data.subarray(4 * at, 4 * at + 3)]);
  return pixels.filter((pixel) => pixel.some(Boolean));
}

/**
 * In a terrain tile red is the height's top byte, so it hardly changes while green goes round and round.
 * @param {number[][]} pixels
 * @returns {"heightmap" | "photo" | undefined} Nothing for grey or one flat colour, which may be either.
 */
function kindOfPicture(pixels) {
  if (isGrey(pixels)) return;
  // All but the few that stray furthest.
  const [[redLow, redHigh], [greenLow, greenHigh]] = [0, 1].map((channel) => {
    const sorted = pixels.map((pixel) => pixel[channel]).sort((a, b) => a - b);
    const strays = Math.floor(0.03 * sorted.length);
    return [sorted[strays], sorted[sorted.length - 1 - strays]];
  });
  const [redSpread, greenSpread] = [redHigh - redLow, greenHigh - greenLow];
  // The reds of the Earth's heights in Terrain-RGB, which has no sea beds, and in Terrarium.
  const isEarthly = (redLow >= 1 && redHigh <= 2) || (redLow >= 84 && redHigh <= 165);
  if (!isEarthly || greenSpread < 4 * redSpread) return "photo";
  return redSpread > 0 || greenSpread > 0 ? "heightmap" : undefined;
}

/**
 * @param {File} file
 * @param {string} wanted The kind that the scene shows, which settles a doubt.
 * @returns {Promise<string>}
 */
export async function kindOf(file, wanted) {
  const start = await startOf(file);
  const format = pictureFormat(start);
  if (format === "PNG" || format === "WebP") {
    // No camera writes a PNG in 16-bit grey.
    if (format === "PNG" && start.slice(24, 26) === "\x10\0") return "heightmap";
    const header = new DataView(Uint8Array.from(start.padEnd(24), (byte) => byte.charCodeAt(0)).buffer);
    const isHuge =
      format === "PNG" && Math.max(header.getUint32(16), header.getUint32(20)) > MAX_HEIGHTMAP_SIDE;
    // Of a file that cannot be decoded, its loader tells why.
    const seen = isHuge ? undefined : await sample(file).then(kindOfPicture, () => undefined);
    return seen ?? (wanted === "heightmap" ? wanted : "photo");
  }
  if (format === "TIFF") return kindOfTiff(file, wanted).catch(() => "heightmap");
  if (wanted === "heightmap" && (format === "JPEG" || format === "BMP"))
    return (await sample(file).then(isGrey, () => false)) ? wanted : "photo";
  if (format) return "photo";
  if (await isModelFile(file)) return "model";
  const isHeights = HEIGHTS.name.test(file.name) || HEIGHTS.start.test(start.replaceAll("\0", ""));
  return isHeights || [1201, 3601].includes(Math.sqrt(file.size / 2)) ? "heightmap" : wanted;
}

/**
 * It includes the formats that are refused, so that the refusal names them.
 * @param {File} file
 * @returns {Promise<boolean>}
 */
export async function isModelFile(file) {
  const start = await startOf(file);
  if (pictureFormat(start) || HEIGHTS.name.test(file.name)) return false;
  // UTF-16 has a zero after each letter.
  return MODEL.name.test(file.name) || MODEL.start.test(start.replaceAll("\0", ""));
}

/**
 * Heights have one sample to a pixel, and a GeoTIFF says where they lie.
 * @param {File} file
 * @param {string} wanted
 * @returns {Promise<string>} It rejects for a BigTIFF, which only GIS tools write.
 */
async function kindOfTiff(file, wanted) {
  /** @type {(start: number, length: number) => Promise<DataView>} */
  const read = async (start, length) => new DataView(await file.slice(start, start + length).arrayBuffer());
  const header = await read(0, 8);
  const isLittle = header.getUint8(0) === 0x49;
  if (header.getUint16(2, isLittle) !== 42) throw new Error("BigTIFF");
  const list = await read(header.getUint32(4, isLittle), 4096);
  const tags = new Map(
    Array.from({ length: list.getUint16(0, isLittle) }, (_, index) => [
      list.getUint16(2 + 12 * index, isLittle),
      list.getUint16(10 + 12 * index, isLittle),
    ]),
  );
  const isPlaced = tags.has(TIFF.pixelScale) || tags.has(TIFF.geoKeys);
  if (isPlaced || wanted === "heightmap") return "heightmap";
  return (tags.get(TIFF.samplesPerPixel) ?? 1) === 1 && (tags.get(TIFF.bitsPerSample) ?? 1) > 8
    ? "heightmap"
    : "photo";
}
