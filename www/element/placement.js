/** Where the picture lies: in the viewport, under any CSS transform, and beside the open panel. */
import { make } from "./dom.js";

/** CSS pixels: the panel's width where it stands at the side, and the least size at which it starts open. */
const PANEL_WIDTH = 304;
const ROOMY = { width: 1100, height: 600 };
/** The share of the height that the panel takes where it is a sheet at the bottom. */
const SHEET_SHARE = 0.46;

/** @returns {HTMLElement[]} Four points, which the style puts at the picture's corners, clockwise from the top left. */
export function makeCorners() {
  return [0, 1, 2, 3].map(() => make("i"));
}

/**
 * @param {number[]} a
 * @param {number[]} b
 * @returns {number[]}
 */
function cross(a, b) {
  return a.map((_, axis) => a[(axis + 1) % 3] * b[(axis + 2) % 3] - a[(axis + 2) % 3] * b[(axis + 1) % 3]);
}

/**
 * Four corners fix a perspective mapping, and so hold the transforms of all the ancestors.
 * @param {HTMLElement} stage
 * @returns {Float32Array} A 3 × 3 matrix, column by column, from the viewport to fractions of the stage.
 */
export function mappingOf(stage) {
  const corners = stage.parentElement?.querySelectorAll("i") ?? [];
  const [a, b, c, d] = [...corners]
    .map((corner) => corner.getBoundingClientRect())
    .map(({ x, y }) => [x, y, 1]);
  /** @type {(...points: number[][]) => number} Twice a triangle's area. */
  const area = (p, q, r) => cross(p, q).reduce((sum, value, axis) => sum + value * r[axis], 0);
  // Each row is a line on which a fraction is 0, scaled so that the far corner maps to (1, 1).
  const [x, y, rest] = [
    [d, a],
    [a, b],
    [b, d],
  ].map(([p, q]) => cross(p, q).map((value) => value / area(p, q, c)));
  return Float32Array.from([0, 1, 2].flatMap((at) => [x[at], y[at], x[at] + y[at] - rest[at]]));
}

/**
 * @param {HTMLElement} stage
 * @param {{ clientX: number, clientY: number }} event
 * @returns {[number, number]} Fractions of the stage, from its top left.
 */
export function fractionsOf(stage, { clientX, clientY }) {
  const mapping = mappingOf(stage);
  const [x, y, w] = [0, 1, 2].map(
    (row) => mapping[row] * clientX + mapping[3 + row] * clientY + mapping[6 + row],
  );
  return [x / w, y / w];
}

/**
 * @param {Element} pane
 * @returns {boolean} Whether the panel starts open.
 */
export function isRoomy({ clientWidth, clientHeight }) {
  return clientWidth >= ROOMY.width && clientHeight >= ROOMY.height;
}

/**
 * Gives the open panel its room, which the picture gives up.
 * @param {HTMLElement} view
 * @param {boolean} isOpen
 * @returns {{ right: number, bottom: number }} That room, in CSS pixels.
 */
export function dock(view, isOpen) {
  const pane = /** @type {ShadowRoot} */ (view.getRootNode()).host;
  const { clientWidth: width, clientHeight: height } = pane;
  const notch = parseFloat(getComputedStyle(pane).getPropertyValue("--safe-right")) || 0;
  const isSheet = width < height || width < 1.8 * PANEL_WIDTH;
  const right = isOpen && !isSheet ? PANEL_WIDTH + notch : 0;
  const bottom = isOpen && isSheet ? Math.round(height * SHEET_SHARE) : 0;
  view.style.inset = `0 ${right}px ${bottom}px 0`;
  return { right, bottom };
}
