/** Plots the fog factor against distance, and marks the pixel that is pointed at. */
import { make } from "./dom.js";
import { fractionsOf } from "./placement.js";

/** The canvas, and the curve's place in it, in pixels. */
const [WIDTH, HEIGHT] = [552, 208];
const AREA = { left: 48, right: WIDTH - 44, top: 14, bottom: HEIGHT - 34 };
const [DISTANCE_COLOR, TOTAL_COLOR] = ["#ffc478", "#8fc3ff"];

/** @type {(share: number, value: number) => [number, number]} */
const point = (share, value) => [
  AREA.left + Math.min(share, 1) * (AREA.right - AREA.left),
  AREA.bottom - value * (AREA.bottom - AREA.top),
];

/**
 * @param {CanvasRenderingContext2D} context
 * @param {number} range In metres.
 */
function drawTicks(context, range) {
  Object.assign(context, { font: "20px system-ui, sans-serif", textBaseline: "middle" });
  /** @type {(text: string, at: number[], align: CanvasTextAlign, line: [number, number, number, number]) => void} */
  const tick = (text, [x, y], textAlign, line) => {
    Object.assign(context, { fillStyle: "#ffffff1f" }).fillRect(...line);
    Object.assign(context, { fillStyle: "#b4bccd", textAlign }).fillText(text, x, y);
  };
  for (const value of [0, 0.5, 1]) {
    const [x, y] = point(0, value);
    tick(String(value), [x - 10, y], "right", [x, y - 1, AREA.right - x, 2]);
  }
  for (const share of [0, 0.2, 0.4, 0.6, 0.8, 1]) {
    const [x, y] = point(share, 0);
    tick(`${Math.round(share * range)}${share === 1 ? " m" : ""}`, [x, y + 20], "center", [
      x - 1,
      AREA.top,
      2,
      y - AREA.top,
    ]);
  }
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {number[]} values
 * @param {string} color
 * @param {[share: number, value: number]} [marked]
 */
function drawCurve(context, values, color, marked) {
  Object.assign(context, { lineWidth: 3, strokeStyle: color, fillStyle: color }).beginPath();
  values.forEach((value, index) => context.lineTo(...point(index / (values.length - 1), value)));
  context.stroke();
  context.beginPath();
  if (marked) context.arc(...point(...marked), 8, 0, 2 * Math.PI);
  context.fill();
}

/**
 * @param {import("./session.js").Session} session
 * @param {AbortSignal} signal
 * @returns {HTMLElement} Hidden in a scene that has no plot.
 */
export function fogPlot(session, signal) {
  const canvas = make("canvas", { width: WIDTH, height: HEIGHT, ariaHidden: "true" });
  const [factor, total] = [make("span"), make("span", { className: "total" })];
  const figure = make("figure", { className: "plot" }, canvas, make("figcaption", {}, factor, total));
  let pointed = [NaN, NaN];
  let shown = "";
  const draw = () => {
    const plot = session.running ? session.host.plot(pointed[0], pointed[1]) : undefined;
    figure.hidden = !plot;
    const context = plot && shown !== (shown = JSON.stringify(plot)) && canvas.getContext("2d");
    if (!context) return;
    const { range, values, marked, totals } = plot;
    context.clearRect(0, 0, WIDTH, HEIGHT);
    drawTicks(context, range);
    if (marked && totals.length) drawCurve(context, totals, TOTAL_COLOR, [marked[0] / range, plot.total]);
    drawCurve(context, values, DISTANCE_COLOR, marked && [marked[0] / range, marked[1]]);
    factor.textContent = marked
      ? `Fog factor ${marked[1].toFixed(2)} at ${marked[0].toFixed(1)} m`
      : `Fog factor from 0 to ${range} m. Point at the picture.`;
    total.textContent = totals.length ? `, and ${plot.total.toFixed(2)} with the height fog` : "";
  };
  /** @param {PointerEvent} event */
  const follow = (event) => {
    if (figure.hidden) return;
    pointed = fractionsOf(session.stage, event);
    draw();
  };
  session.stage.addEventListener("pointerdown", follow, { signal });
  session.stage.addEventListener("pointermove", follow, { signal });
  session.on("change", draw, signal);
  // The camera may have moved under a still pointer.
  session.on("frame", () => !figure.hidden && canvas.offsetWidth && draw(), signal);
  draw();
  return figure;
}
