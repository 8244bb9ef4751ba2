/** What runs inside the worker. `worker.js` starts and ends it. */
import * as formats from "../fogpane-formats.js";
import * as worker from "../fogpane-worker.js";
import { withBlobsRead } from "./blobs.js";
import { scaledPixels } from "./scaling.js";

/**
 * @param {unknown} value
 * @returns {ArrayBufferLike[]} The memory of the typed arrays in it, which is handed over and not copied.
 */
function buffersOf(value) {
  if (Array.isArray(value)) return value.flatMap(buffersOf);
  return ArrayBuffer.isView(value) ? [value.buffer] : [];
}

onmessage = async ({ data: { wasm, name, parameters } }) => {
  try {
    if (!wasm) {
      // A browser copies an ImageData even when its memory is handed over.
      const { data, width } = await scaledPixels(parameters[0], parameters[1], parameters[2]);
      return postMessage({ result: { data, width } }, { transfer: [data.buffer] });
    }
    const exported = name in worker ? worker : formats;
    await exported.default({ module_or_path: wasm });
    if (exported === formats) formats.onProgress((/** @type {number} */ share) => postMessage({ share }));
    const result = Reflect.get(exported, name)(...(await withBlobsRead(parameters)));
    postMessage({ result }, { transfer: /** @type {ArrayBuffer[]} */ (buffersOf(result)) });
  } catch (error) {
    const message = error instanceof Error ? error.message : String(error);
    postMessage({ message, isCrash: error instanceof WebAssembly.RuntimeError });
  }
};
postMessage("started");
