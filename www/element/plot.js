/** Plots the fog factor against distance, and marks the pixel that is pointed at. */
import { make } from "./dom.js";

const [WIDTH, HEIGHT, MARGIN] = [504, 168, 12];

/**
 * @param {import("./session.js").Session} session
 * @param {Element} pane
 * @param {AbortSignal} signal
 * @returns {HTMLElement} Hidden in a scene that has no plot.
 */
export function fogPlot(session, pane, signal) {
  const canvas = make("canvas", { width: WIDTH, height: HEIGHT, ariaHidden: "true" });
  const caption = make("figcaption");
  const figure = make("figure", { className: "plot" }, canvas, caption);
  let pointed = [NaN, NaN];
  let shown = "";
  const draw = () => {
    const plot = session.running ? session.host.plot(pointed[0], pointed[1]) : undefined;
    figure.hidden = !plot;
    const context = plot && shown !== (shown = JSON.stringify(plot)) && canvas.getContext("2d");
    if (!context) return;
    const { range, values, marked } = plot;
    /** @type {(share: number, value: number) => [number, number]} */
    const point = (share, value) => [
      MARGIN + Math.min(share, 1) * (WIDTH - 2 * MARGIN),
      HEIGHT - MARGIN - value * (HEIGHT - 2 * MARGIN),
    ];
    context.clearRect(0, 0, WIDTH, HEIGHT);
    Object.assign(context, { lineWidth: 3, strokeStyle: "#ffc478", fillStyle: "#e9edf6" });
    context.beginPath();
    values.forEach((value, index) => context.lineTo(...point(index / (values.length - 1), value)));
    context.stroke();
    caption.textContent = `Fog factor from 0 to ${range} m. Point at the picture.`;
    if (!marked) return;
    const [x, y] = point(marked[0] / range, marked[1]);
    context.beginPath();
    context.arc(x, y, 7, 0, 2 * Math.PI);
    context.rect(x - 1, y, 2, HEIGHT - y);
    context.fill();
    caption.textContent = `Fog factor ${marked[1].toFixed(2)} at ${marked[0].toFixed(1)} m`;
  };
  /** @param {Event} event */
  const point = (event) => {
    if (figure.hidden || event.composedPath().includes(figure.closest("details") ?? figure)) return;
    const [{ clientX, clientY }, box] = [/** @type {PointerEvent} */ (event), pane.getBoundingClientRect()];
    pointed = [(clientX - box.left) / box.width, (clientY - box.top) / box.height];
    draw();
  };
  for (const name of ["pointerdown", "pointermove"]) pane.addEventListener(name, point, { signal });
  session.on("change", draw, signal);
  // The camera may have moved under a still pointer.
  session.on("frame", () => !figure.hidden && canvas.offsetWidth && draw(), signal);
  draw();
  return figure;
}
