/** Gets a visitor's file, from a Blob or a URL. */

const MAX_BYTES = 100e6;

/**
 * @param {number} bytes
 * @param {string} name
 */
function checkSize(bytes, name) {
  if (bytes > MAX_BYTES)
    throw new Error(`${name} is too large: ${Math.ceil(bytes / 1e6)} MB, and the most is 100 MB.`);
}

/**
 * @param {unknown} source
 * @param {AbortSignal} signal
 * @returns {Promise<{ blob: Blob, name: string }>} `name` can start a sentence.
 */
export async function getFile(source, signal) {
  const name = source instanceof File && source.name ? `“${source.name}”` : "The file";
  const blob = source instanceof Blob ? source : await download(source, signal);
  signal.throwIfAborted();
  checkSize(blob.size, name);
  if (blob.size === 0) throw new Error(`${name} is empty.`);
  return { blob, name };
}

/**
 * @param {unknown} source
 * @param {AbortSignal} signal
 * @returns {Promise<Blob>}
 */
async function download(source, signal) {
  if (typeof source !== "string" && !(source instanceof URL))
    throw new Error("The source must be a Blob or a URL.");
  if (String(source).startsWith("#")) throw new Error(`The page has no video or canvas ${source}.`);
  const url = new URL(source, document.baseURI);
  const shown = url.protocol.startsWith("http") ? url.origin + url.pathname : "The file";
  const response = await fetch(url, { signal }).catch((cause) => {
    signal.throwIfAborted();
    const foreign = url.protocol.startsWith("http") && url.origin !== location.origin;
    const reason = foreign
      ? "its server is out of reach, or does not allow other sites to read it (CORS)"
      : "it is out of reach";
    throw new Error(`${shown} could not be fetched: ${reason}.`, { cause });
  });
  if (!response.ok) throw new Error(`${shown} could not be fetched: the server answered ${response.status}.`);
  return readBody(response, (bytes) => checkSize(bytes, shown));
}

/**
 * @param {Response} response
 * @param {(bytes: number) => void} check Throws to stop the download. A server may understate the length.
 * @returns {Promise<Blob>}
 */
export async function readBody(response, check) {
  const reader = response.body?.getReader();
  const parts = [];
  let bytes = 0;
  try {
    check(Number(response.headers.get("content-length")));
    for (let part = await reader?.read(); part?.value; part = await reader?.read()) {
      parts.push(part.value);
      check((bytes += part.value.length));
    }
  } finally {
    reader?.cancel().catch(() => {});
  }
  return new Blob(parts);
}

/**
 * @param {Blob} blob
 * @returns {Promise<string>} Its first bytes, one to a character.
 */
export async function startOf(blob) {
  return String.fromCharCode(...new Uint8Array(await blob.slice(0, 8192).arrayBuffer()));
}
