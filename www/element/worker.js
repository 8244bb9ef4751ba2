/** Calls two wasms off the page's thread: the jobs of `src/host/worker.rs`, and the readers of `src/host/formats.rs`. */
import { fetchWasm } from "./backends.js";
import { withBlobsRead } from "./blobs.js";
import { lazy } from "./lazy.js";

/** Milliseconds for which the worker of a job stays, with what it has worked out, for the next job. */
const LINGER = 4000;

/** @typedef {"worker" | "formats"} Part */

/** Each one's script and its wasm's address. Written out, so that a bundler finds them. */
const FILES = {
  worker: {
    script: lazy(() => import("../fogpane-worker.js")),
    url: () => new URL("../fogpane-worker_bg.wasm", import.meta.url),
  },
  formats: {
    script: lazy(() => import("../fogpane-formats.js")),
    url: () => new URL("../fogpane-formats_bg.wasm", import.meta.url),
  },
};
/** @type {Map<Part, Promise<[BufferSource, any]>>} */
const fetched = new Map();
/** @type {{ worker: Worker, timer: number } | undefined} */
let idle;

/**
 * The wasm's script is fetched for the page too, which needs it if the device is offline when a later worker starts.
 * @param {Part} part
 * @returns {Promise<[BufferSource, any]>} The wasm and its script. They are fetched once, or again after a failure.
 */
function fetchCode(part) {
  const { script, url } = FILES[part];
  const code =
    fetched.get(part) ??
    fetchWasm(part, url(), (wasm) =>
      Promise.all([wasm instanceof Response ? wasm.arrayBuffer() : wasm, script()]),
    );
  fetched.set(part, code);
  code.catch(() => fetched.delete(part));
  return code;
}

/** @returns {Promise<Worker | undefined>} Nothing where the page's CSP or the browser allows none. */
async function startWorker() {
  // webpack makes this script's own address a path of the machine that built it. Next.js makes the wasm's relative.
  const isForeign = new URL(FILES.worker.url(), location.href).origin !== location.origin;
  // A worker's own script must be of the page's origin, but it may import one that is not.
  const stub = () => `import ${JSON.stringify(new URL("./worker-thread.js", import.meta.url))};`;
  const stubUrl = isForeign ? URL.createObjectURL(new Blob([stub()], { type: "text/javascript" })) : "";
  try {
    // Written out, so that a bundler finds it.
    const worker = stubUrl
      ? new Worker(stubUrl, { type: "module" })
      : new Worker(new URL("./worker-thread.js", import.meta.url), { type: "module" });
    await new Promise((resolve, reject) => {
      worker.onmessage = resolve;
      worker.onerror = (event) => (event.preventDefault(), worker.terminate(), reject(event));
    });
    return worker;
  } catch {
    return undefined;
  } finally {
    URL.revokeObjectURL(stubUrl);
  }
}

/**
 * @param {Worker | undefined} worker Without one, the page's thread does the work.
 * @param {Part} part
 * @param {string} name
 * @param {unknown[]} parameters Typed arrays among them are handed over, and so emptied. Blobs arrive as their bytes.
 * @param {AbortSignal} [signal]
 * @param {(share: number) => void} [onProgress]
 * @returns {Promise<any>}
 */
async function call(worker, part, name, parameters, signal, onProgress) {
  const [wasm, exports] = await fetchCode(part);
  signal?.throwIfAborted();
  if (!worker) {
    await exports.default({ module_or_path: wasm });
    return exports[name](...(await withBlobsRead(parameters)));
  }
  return ask(worker, { wasm, name, parameters }, signal, onProgress);
}

/**
 * @param {Worker} worker
 * @param {{ wasm?: BufferSource, name?: string, parameters: unknown[] }} request With no wasm, it is for `scaledPixels`.
 * @param {AbortSignal} [signal]
 * @param {(share: number) => void} [onProgress]
 * @returns {Promise<any>}
 */
function ask(worker, request, signal, onProgress) {
  return new Promise((resolve, reject) => {
    signal?.addEventListener("abort", () => reject(signal.reason));
    worker.onerror = (event) => reject(new WebAssembly.RuntimeError(event.message));
    worker.onmessage = ({ data: { share, result, message, isCrash } }) => {
      if (share !== undefined) onProgress?.(share);
      else if (message === undefined) resolve(result);
      else reject(new (isCrash ? WebAssembly.RuntimeError : Error)(message));
    };
    const arrays = request.parameters.flat().filter((parameter) => parameter instanceof Uint8Array);
    worker.postMessage(
      request,
      arrays.map((array) => array.buffer),
    );
  });
}

/**
 * Reads a file in a worker of its own, so that it can be cancelled and its memory is given back.
 * @param {string} name
 * @param {unknown[]} parameters
 * @param {AbortSignal} signal
 * @param {(share: number) => void} [onProgress]
 * @returns {Promise<any>}
 */
export async function decode(name, parameters, signal, onProgress) {
  await fetchCode("formats");
  const worker = await startWorker();
  return call(worker, "formats", name, parameters, signal, onProgress).finally(() => worker?.terminate());
}

/**
 * @param {Parameters<typeof import("./scaling.js").scaledPixels>} parameters
 * @param {AbortSignal} signal
 * @returns {Promise<ImageData | undefined>} What that gives. Nothing where there is no worker.
 */
export async function scale(parameters, signal) {
  const worker = await startWorker();
  try {
    signal.throwIfAborted();
    const pixels = worker && (await ask(worker, { parameters }, signal));
    return pixels && new ImageData(pixels.data, pixels.width);
  } finally {
    worker?.terminate();
  }
}

/**
 * @param {[name: string, input: Uint8Array]} job
 * @param {() => unknown} onStarted Called when a worker has the job, and the page's thread is free.
 * @returns {Promise<Uint8Array>}
 */
export async function runJob(job, onStarted) {
  await fetchCode("worker");
  const kept = idle;
  idle = undefined;
  clearTimeout(kept?.timer);
  const worker = kept?.worker ?? (await startWorker());
  try {
    const running = call(worker, "worker", "runJob", job);
    // `call` posts the job before any timer can run.
    if (worker) setTimeout(onStarted);
    const result = await running;
    if (worker) keep(worker);
    return result;
  } catch (cause) {
    worker?.terminate();
    throw new Error("The scene could not be worked out: there may be too little memory for it.", { cause });
  }
}

/** @param {Worker} worker It takes the place of one that finished sooner, whose work is cheaper to do again. */
function keep(worker) {
  clearTimeout(idle?.timer);
  idle?.worker.terminate();
  idle = { worker, timer: setTimeout(() => ((idle = undefined), worker.terminate()), LINGER) };
}
