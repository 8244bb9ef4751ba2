/** `write()` and `stroke()`: checks what they are given, and tells when the finger is done. */

/**
 * @param {unknown} value
 * @param {string} name
 * @returns {number} NaN if it is left out.
 */
export function optional(value, name) {
  if (value === undefined || value === null) return NaN;
  if (!(Number(value) >= 0 && Number(value) < Infinity))
    throw new RangeError(`${name} takes a number, 0 or more.`);
  return Number(value);
}

/**
 * @param {unknown} points
 * @returns {number[][]}
 */
export function pairs(points) {
  const isPair = (/** @type {any} */ point) => Number.isFinite(point?.[0]) && Number.isFinite(point[1]);
  if (Array.isArray(points) && points.length && points.every(isPair)) return points;
  throw new TypeError("stroke takes a list of points, as [[x, y], …] in fractions of the element.");
}

/**
 * Scripts run in turn, so those that have left the scene's queue are done.
 * @param {import("./session.js").Session} session
 * @returns {() => Promise<void>} Call it right after a script is queued.
 */
export function followScripts(session) {
  /** @type {{ resolve(): void, reject(reason: unknown): void }[]} */
  const waiting = [];
  const settle = () => {
    while (session.running && waiting.length > session.host.scriptsLeft()) waiting.shift()?.resolve();
  };
  for (const name of ["script", "change"]) session.on(name, settle);
  session.signal.addEventListener("abort", () =>
    waiting.forEach(({ reject }) => reject(session.signal.reason)),
  );
  return () => new Promise((resolve, reject) => (waiting.push({ resolve, reject }), settle()));
}
