/** Keeps the photo and the mask that the visitor loads with their draft, and brings them back with it. */
import { lazy } from "../element/lazy.js";
import { say, session } from "./page.js";

/** A file is read whole to be stored, and a video may be larger than the memory. */
const MOST_KEPT_BYTES = 100e6;
const KINDS = ["photo", "mask"];
const storage = lazy(() => import("./kept-files.js"));
const loaders = lazy(() => import("../element/loaders.js"));

export class DraftFiles {
  /** @type {Map<string, { source: unknown, name?: string }>} By kind, what is loaded and the name that it is kept under. */
  #loaded = new Map();
  #onKept;

  /** @param {(kind: string, name: string | undefined) => void} onKept Told of a file that has come or gone. */
  constructor(onKept) {
    this.#onKept = onKept;
  }

  /** @param {Record<string, string>} names A draft's files. They take the place of another draft's. */
  show(names) {
    for (const kind of KINDS) {
      const name = names[kind];
      if (name === this.#loaded.get(kind)?.name) continue;
      const source = name ? { name } : undefined;
      this.#loaded.set(kind, { source, name });
      if (!source) session.unload(kind);
      // The error event shows a failure.
      else session.bring(kind, source, (signal) => restore(kind, name, signal)).catch(() => {});
    }
  }

  /** @param {string} kind A file of this kind has been loaded, refused or removed. */
  async follow(kind) {
    const [source, before] = [session.sources.get(kind), this.#loaded.get(kind)];
    if (!KINDS.includes(kind) || source === before?.source || session.pending(kind)) return;
    /** @type {{ source: unknown, name?: string }} */
    const loaded = { source };
    this.#loaded.set(kind, loaded);
    this.#onKept(kind, undefined);
    try {
      if (before?.name) await (await storage()).discard(before.name);
      if (source instanceof Blob && source.size > MOST_KEPT_BYTES)
        throw new RangeError("It is too large to keep.");
      if (source instanceof Blob) loaded.name = await (await storage()).keep(source);
      if (this.#loaded.get(kind) === loaded) this.#onKept(kind, loaded.name);
    } catch {
      if (source instanceof Blob) say(`This browser cannot store your ${kind}, so a reload will lose it.`);
    }
  }
}

/**
 * @param {string} kind
 * @param {string} name
 * @param {AbortSignal} signal
 * @returns {Promise<import("../element/loaders.js").Loaded>}
 */
async function restore(kind, name, signal) {
  const [{ read }, { fetchKept }] = await Promise.all([loaders(), storage()]);
  const file = await fetchKept(name);
  if (!file) throw new Error(`Your ${kind} is no longer on this device. Pick it again.`);
  return read(kind, file, session, signal);
}
