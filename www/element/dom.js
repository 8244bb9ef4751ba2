/** Small helpers for building DOM. Text always enters as text nodes, never as markup. */

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
 * @param {...(Node | string)} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function make(tag, properties = {}, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

/**
 * @param {string} label
 * @param {() => unknown} action
 * @returns {HTMLButtonElement}
 */
export function button(label, action) {
  return make("button", { type: "button", onclick: () => action() }, label);
}

/** @type {Map<string, CSSStyleSheet>} */
const sheets = new Map();
/** @type {WeakMap<ShadowRoot, Set<string>>} */
const adopted = new WeakMap();

/** @returns {boolean} */
function canConstructSheets() {
  try {
    return Boolean(new CSSStyleSheet().replaceSync);
  } catch {
    return false;
  }
}

/**
 * Adds it once. A constructed sheet needs no inline style, which a strict CSP forbids.
 * @param {ShadowRoot} root
 * @param {string} css
 */
export function adoptStyle(root, css) {
  adopted.set(root, new Set(adopted.get(root)).add(css));
  // Safari before 16.4 has none, and a sheet serves only the document that made it.
  if (!root.adoptedStyleSheets || !canConstructSheets() || root.ownerDocument !== document) {
    if (![...root.querySelectorAll("style")].some((style) => style.textContent === css))
      root.append(make("style", {}, css));
    return;
  }
  const sheet = sheets.get(css) ?? new CSSStyleSheet();
  if (!sheets.has(css)) sheet.replaceSync(css);
  sheets.set(css, sheet);
  root.adoptedStyleSheets = [...new Set([...root.adoptedStyleSheets, sheet])];
}

/** @param {ShadowRoot} root It has moved to another document, which drops its sheets. */
export function adoptStylesAgain(root) {
  adopted.get(root)?.forEach((css) => adoptStyle(root, css));
}

export const PICTURE_TYPES = "image/*,.heic,.heif";
export const PHOTO_TYPES = `${PICTURE_TYPES},video/*`;

/**
 * Asks for a file: a picture, unless its `accept` is changed.
 * @param {(files: File[]) => unknown} use
 * @returns {HTMLInputElement} A hidden input; `click()` it.
 */
export function filePicker(use) {
  const input = make("input", { type: "file", accept: PICTURE_TYPES, hidden: true });
  input.onchange = () => {
    if (input.files?.length) use([...input.files]);
    input.value = "";
  };
  return input;
}

/**
 * Frameworks write a flag that is off as the word "false", and people as "no", "off" or "0".
 * @param {Element} element
 * @param {string} name
 * @returns {boolean}
 */
export function hasFlag(element, name) {
  return !/^\s*(false|no|off|0)\s*$/i.test(element.getAttribute(name) ?? "false");
}

/**
 * @param {Element} element
 * @returns {string}
 */
export function triggerOf(element) {
  return element.getAttribute("trigger")?.trim().toLowerCase() || "tap";
}

/** @returns {boolean} A browser cannot say whether there is a keyboard, but one comes with a mouse. */
export function hasMouse() {
  return matchMedia("(hover: hover) and (pointer: fine)").matches;
}

/**
 * Ctrl+Z or ⌘Z. On a layout without Latin letters it goes by the key's place.
 * @param {KeyboardEvent} event
 * @returns {boolean}
 */
export function isUndoKey({ key, code, ctrlKey, metaKey, altKey, shiftKey }) {
  const isZ = /^[ -~]$/.test(key) ? key.toLowerCase() === "z" : code === "KeyZ";
  return isZ && (ctrlKey || metaKey) && !altKey && !shiftKey;
}

/**
 * As `instanceof`, but also for what another frame has made, whose classes are other objects.
 * @template T
 * @param {unknown} value
 * @param {new (...parameters: any[]) => T} type
 * @returns {value is T}
 */
export function isA(value, type) {
  const parent = Object.getPrototypeOf(Object(value));
  return Boolean(parent) && (parent.constructor?.name === type.name || isA(parent, type));
}

/**
 * @param {unknown} thrown
 * @returns {Error}
 */
export function asError(thrown) {
  return thrown instanceof Error ? thrown : new Error(String(thrown));
}

export const ELEMENT_STYLE = `
/* With no width, a height alone would set it through the aspect ratio. */
:host { display: block; position: relative; box-sizing: border-box; width: 100%; aspect-ratio: 16 / 10; min-width: min(160px, 100%); overflow: hidden; break-inside: avoid; }
/* This gives it a width in a parent that shrinks to fit, such as a dialog. */
:host::before { content: ""; display: grid; grid-template-columns: minmax(0, 480px); }
:host([hidden]), [hidden] { display: none !important; }
.poster, .stage, canvas { position: absolute; inset: 0; width: 100%; height: 100%; }
.view, .view i { position: absolute; }
.view { inset: 0; }
.view i { left: 0; top: 0; }
.view i:nth-of-type(2), .view i:nth-of-type(3) { left: 100%; }
.view i:nth-of-type(n + 3) { top: 100%; }
.stage.waiting { opacity: 0; }
/* A tap reaches the poster until the wasm runs, and an overlay takes none. */
.view { pointer-events: none; }
.stage { pointer-events: var(--stage-events, auto); }
.poster { object-fit: cover; }
.poster.misted { filter: blur(40px) contrast(0.5) brightness(1.3); transform: scale(1.4); }
.stage {
  touch-action: pan-y pinch-zoom; outline: none; cursor: pointer;
  user-select: none; -webkit-user-select: none;
  -webkit-touch-callout: none; -webkit-tap-highlight-color: transparent;
}
:host([overlay]:not([overlay=false i], [overlay=no i], [overlay=off i], [overlay="0"])) { position: absolute; inset: 0; width: auto; aspect-ratio: auto; pointer-events: none; --stage-events: none; }
:host([trigger=none i]) .stage, .stage:not(.running) { pointer-events: none; }
.blur { position: absolute; inset: 0; backdrop-filter: blur(9px); -webkit-backdrop-filter: blur(9px); mask-size: 100% 100%; -webkit-mask-size: 100% 100%; }
.blur, .stage { clip-path: var(--hole); }
.announcer { position: absolute; width: 1px; height: 1px; overflow: hidden; clip-path: inset(50%); }
slot { display: block; height: 100%; position: relative; }
/* Only what lies on the glass takes the pointer, and not the room round it. */
slot[name] { position: absolute; inset: 0; pointer-events: none; }
::slotted([slot=over]) { pointer-events: auto; }
.stage[data-capture] { touch-action: none; }
.stage:focus-visible::after { content: ""; position: absolute; inset: 0; border: var(--focus-ring, 2px solid #ffc478); }
.fault {
  position: absolute; inset: auto 16px 12%; width: fit-content; max-width: 32em; margin: auto; padding: 12px 18px;
  border-radius: 12px; background: #111726e6; color: #eef1f8; font: 15px/1.45 system-ui, sans-serif;
}`;
