/** Turns each kind of file into something that the host takes. Fetched with the first file. */
import { isA } from "./dom.js";
import { getFile } from "./files.js";
import { worker } from "./needs.js";
import { maxSideOf, photo, still } from "./photos.js";
import { readPicture } from "./pictures.js";
import { withProgress } from "./status-line.js";

/**
 * @typedef {import("./session.js").Session} Session
 * @typedef {(seconds: number) => Promise<unknown[] | undefined>} Frames The parts of a moving picture's frame.
 *
 * @typedef {object} Loaded
 * @property {Record<string, any>} facts What `load()` resolves with.
 * @property {unknown[]} parts The host's `load` takes them. A moving picture has none, and shows itself.
 * @property {(until: AbortSignal) => void} [show]
 * @property {(until: AbortSignal) => Promise<Frames | undefined>} [replay] For a clip, which has a pace of its own.
 * @property {string[]} [warnings]
 *
 * @typedef {(source: unknown, session: Session, signal: AbortSignal) => Promise<Loaded>} Loader
 */

const MAX_MASK_PIXELS = 1e6;
const MAX_MODEL_BYTES = 100e6;

/** @type {WeakMap<Session, string>} The `encoding` under which the heightmap that is shown was read. */
const acceptedEncodings = new WeakMap();

/** @type {(name: string) => string} Without its quotation marks. */
const plain = (name) => /^“(.*)”$/s.exec(name)?.[1] ?? "";

/** @type {Loader} */
async function mask(source, session, signal) {
  const file = await getFile(
    isA(source, HTMLImageElement) ? source.currentSrc || source.src : source,
    signal,
  );
  return still(await readPicture(file, MAX_MASK_PIXELS, maxSideOf(session), signal));
}

/** @type {Loader} */
function model(source, session, signal) {
  const sources = Array.isArray(source) || isA(source, FileList) ? [...source] : [source];
  // An empty file beside the model, such as an MTL with no materials, is no reason to refuse it.
  const wanted = sources.filter((part) => sources.length === 1 || Object(part).size !== 0);
  return withProgress(session, "model", async (onProgress) => {
    const files = await Promise.all(wanted.map((part) => getFile(part, signal, onProgress)));
    if (files.reduce((sum, { blob }) => sum + blob.size, 0) > MAX_MODEL_BYTES)
      throw new Error("The model's files are too large together: the most is 100 MB.");
    const parameters = [files.map(({ name }) => plain(name)), files.map(({ blob }) => blob)];
    const [parts, triangles, warnings] = await (
      await worker()
    ).decode("readModel", parameters, signal, onProgress);
    return { facts: warnings.length ? { triangles, warnings } : { triangles }, parts, warnings };
  });
}

/** @type {Loader} */
function heightmap(source, session, signal) {
  const chosen = session.showsLand ? String(session.host.get("encoding")) : "auto";
  const accepted = (session.sources.has("heightmap") && acceptedEncodings.get(session)) || "auto";
  /** @param {string} encoding */
  const choose = (encoding) =>
    encoding !== chosen && session.showsLand && session.host.set("encoding", encoding);
  return withProgress(session, "heightmap", async (onProgress) => {
    const { blob, name } = await getFile(source, signal, onProgress);
    /** @param {string} wanted */
    const readAs = async (wanted) => {
      const [parts, width, height, lowest, highest, encoding] = await (
        await worker()
      ).decode("readHeightmap", [blob, plain(name), wanted], signal, onProgress);
      acceptedEncodings.set(session, wanted);
      choose(wanted);
      return { facts: { width, height, lowest, highest, encoding }, parts };
    };
    try {
      return await readAs(chosen);
    } catch (error) {
      signal.throwIfAborted();
      // It was chosen for the last file, and says nothing of this one.
      if (chosen !== "auto" && chosen === accepted) return readAs("auto");
      choose(accepted);
      throw error;
    }
  });
}

const LOADERS = new Map([
  ["photo", photo],
  ["mask", mask],
  ["model", model],
  ["heightmap", heightmap],
]);

/**
 * @param {string} kind
 * @param {unknown} source
 * @param {Session} session
 * @param {AbortSignal} signal
 * @returns {Promise<Loaded>}
 */
export function read(kind, source, session, signal) {
  const loader = LOADERS.get(kind);
  if (!loader) throw new Error(`There is no kind “${kind}”. Choose from ${[...LOADERS.keys()].join(", ")}.`);
  return loader(source, session, signal);
}
