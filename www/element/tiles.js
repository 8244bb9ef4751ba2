/** Fetches the Terrarium tiles round a place, and stitches them into a land. */
import { worker } from "./needs.js";
import { checkPolicy, readBody } from "./files.js";
import { PLACES } from "./places.js";

export const DEFAULT_TILES = "https://s3.amazonaws.com/elevation-tiles-prod/terrarium/{z}/{x}/{y}.png";
/** Milliseconds for which no tile may arrive. */
const TIMEOUT = 20_000;
const MAX_TILE_BYTES = 4e6;

/**
 * @param {string} template
 * @param {number[]} tile
 * @param {AbortSignal} signal
 * @returns {Promise<Blob>}
 */
async function fetchTile(template, [z, x, y], signal) {
  const url = template.replaceAll("{z}", String(z)).replaceAll("{x}", String(x)).replaceAll("{y}", String(y));
  /** @type {(cause: unknown) => Promise<never>} */
  const unreachable = async (cause) => {
    signal.throwIfAborted();
    await checkPolicy(url, "The place", "connect-src");
    const reason = navigator.onLine
      ? "the tile server is out of reach, or does not allow this site (CORS)"
      : "this device is offline";
    throw new Error(`The place could not be fetched: ${reason}.`, { cause });
  };
  const response = await fetch(url, { signal, referrerPolicy: "no-referrer" }).catch(unreachable);
  if (!response.ok)
    throw new Error(`Tile ${z}/${x}/${y} is missing: the server answered ${response.status}.`);
  const check = (/** @type {number} */ bytes) => {
    if (bytes > MAX_TILE_BYTES) throw new RangeError(`Tile ${z}/${x}/${y} is too large: the most is 4 MB.`);
  };
  return readBody(response, check).catch((error) =>
    error instanceof RangeError ? Promise.reject(error) : unreachable(error),
  );
}

/**
 * @param {string} place
 * @param {string} template
 * @param {AbortSignal} cancelled
 * @param {(share: number) => void} onProgress Called with 0 once the place is understood.
 * @returns {Promise<import("./loaders.js").Loaded>}
 */
export async function fetchPlace(place, template, cancelled, onProgress) {
  if (!["{z}", "{x}", "{y}"].every((part) => template.includes(part)))
    throw new Error("The tiles attribute needs {z}, {x} and {y} in it.");
  const coordinates = [...PLACES].find(([name]) => name.toLowerCase() === place.toLowerCase())?.[1] ?? place;
  /** @type {number[][][]} */
  const [tiles, farTiles] = await (await worker()).decode("tilesOf", [coordinates], cancelled);
  const stop = new AbortController();
  cancelled.throwIfAborted();
  cancelled.addEventListener("abort", () => stop.abort(cancelled.reason));
  let [timer, count] = [0, 0];
  const wait = () => {
    onProgress(count++ / (tiles.length + farTiles.length));
    clearTimeout(timer);
    timer = setTimeout(
      () => stop.abort(new Error("The tile server did not answer within 20 seconds.")),
      TIMEOUT,
    );
  };
  wait();
  try {
    const arrived = (/** @type {Blob} */ file) => (wait(), file);
    const fetchAll = (/** @type {number[][]} */ list) =>
      Promise.all(list.map((tile) => fetchTile(template, tile, stop.signal).then(arrived)));
    const files = await fetchAll(tiles);
    // The land shows without its surroundings, so a server need not have them.
    const farFiles = await fetchAll(farTiles).catch(() => []);
    clearTimeout(timer);
    return {
      facts: {},
      parts: await (await worker()).decode("stitch", [coordinates, files, farFiles], cancelled),
    };
  } finally {
    clearTimeout(timer);
    stop.abort();
  }
}
