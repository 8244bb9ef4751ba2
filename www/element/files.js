/** Gets a visitor's file, from a Blob or a URL. */
import { isA } from "./dom.js";

const MAX_BYTES = 100e6;
/** Milliseconds by which a browser has told of a block, after the request has failed. */
const REPORT_TIME = 50;

/** @type {Set<string>} Each is a directive of the page's Content Security Policy, a space, and what it has blocked. */
const blocked = new Set();
addEventListener("securitypolicyviolation", ({ blockedURI, effectiveDirective, disposition }) => {
  if (disposition !== "report" && blockedURI) blocked.add(`${effectiveDirective} ${blockedURI}`);
});

/**
 * A failure says nothing of its cause. This throws if the cause was the page's own policy.
 * @param {string} url
 * @param {string} name
 * @param {string} directive The one that governs the request.
 */
export async function checkPolicy(url, name, directive) {
  await new Promise((resolve) => setTimeout(resolve, REPORT_TIME));
  // A browser names a blob by its scheme, and some name another site by its origin.
  const { href, origin } = new URL(url, document.baseURI);
  const wanted = /^(blob|data):/.exec(url)?.[0] ?? origin;
  if ([...blocked].some((start) => `${directive} ${href}`.startsWith(start)))
    throw new Error(
      `${name} is blocked by this page's Content Security Policy. Allow ${wanted} in its ${directive}.`,
    );
}

/**
 * @param {unknown} source
 * @returns {string} It can start a sentence.
 */
export function nameOf(source) {
  const isAddress = (typeof source === "string" || isA(source, URL)) && !/^(blob|data):/.test(String(source));
  const name = isA(source, File)
    ? source.name
    : isAddress && String(source).split(/[?#]/)[0].split("/").pop();
  return name ? `“${name}”` : "The file";
}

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
 * @param {(share: number) => void} [onProgress] Of a download.
 * @returns {Promise<{ blob: Blob, name: string }>} `name` can start a sentence.
 */
export async function getFile(source, signal, onProgress) {
  const name = nameOf(source);
  const blob = isA(source, Blob) ? source : await download(source, signal, onProgress);
  signal.throwIfAborted();
  checkSize(blob.size, name);
  if (blob.size === 0) throw new Error(`${name} is empty.`);
  return { blob, name };
}

/**
 * @param {unknown} source
 * @param {AbortSignal} signal
 * @param {(share: number) => void} [onProgress]
 * @returns {Promise<Blob>}
 */
async function download(source, signal, onProgress) {
  if (typeof source !== "string" && !isA(source, URL)) throw new Error("The source must be a Blob or a URL.");
  if (String(source).startsWith("#")) throw new Error(`The page has no picture, video or canvas ${source}.`);
  const url = new URL(source, document.baseURI);
  const shown = url.protocol.startsWith("http") ? url.origin + url.pathname : "The file";
  const response = await fetch(url, { signal }).catch(async (cause) => {
    signal.throwIfAborted();
    await checkPolicy(url.href, shown, "connect-src");
    const foreign = url.protocol.startsWith("http") && url.origin !== location.origin;
    const reason = foreign
      ? "its server is out of reach, or does not allow other sites to read it (CORS)"
      : "it is out of reach";
    throw new Error(`${shown} could not be fetched: ${reason}.`, { cause });
  });
  if (!response.ok) throw new Error(`${shown} could not be fetched: the server answered ${response.status}.`);
  const length = Number(response.headers.get("content-length"));
  return readBody(response, (bytes) => {
    checkSize(bytes, shown);
    if (bytes < length) onProgress?.(bytes / length);
  });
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
