/** Warns of an attribute that the element does not have. Fetched when it meets one. */

/** Global attributes that no property is named after, and those that frameworks leave behind. */
const UNLISTED = /^(is|key|ref|name|exportparts|item[a-z]+)$/;

/**
 * @param {import("./session.js").Session} session
 * @param {string} name
 * @param {string | undefined} near The attribute or setting that it may be a slip for.
 */
export function warnOf(session, name, near) {
  for (const property in HTMLElement.prototype) if (property.toLowerCase() === name) return;
  // A name with a sign in it is likely some library's, unless it is nearly ours.
  if (UNLISTED.test(name) || (!near && !/^[a-z]+$/.test(name))) return;
  session.emit("warning", `There is no attribute “${name}”.${near ? ` Did you mean “${near}”?` : ""}`);
}
