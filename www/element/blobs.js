/** Reads files where their bytes are used. That is usually the worker, since 50 MB hold up a thread for 50 ms. */

/**
 * @param {unknown} value
 * @returns {Promise<any>} The same, with the bytes of each Blob in its place, however deep in arrays it lies.
 */
export async function withBlobsRead(value) {
  if (Array.isArray(value)) return Promise.all(value.map(withBlobsRead));
  // It may be another frame's, which `instanceof` would not know.
  const blob = Object(value);
  return blob.arrayBuffer ? new Uint8Array(await blob.arrayBuffer()) : value;
}
