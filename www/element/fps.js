/** The overlay that shows frame rate, frame time and back end, and a graph of the last frame times. */
import { NAMES } from "./backends.js";
import { make } from "./dom.js";

/** Milliseconds over which frames are averaged. */
const PERIOD = 400;
/** The graph's pixels. Each frame is a bar two wide, and the top is 50 ms. */
const GRAPH = { width: 96, height: 28 };
const [GRAPH_TOP, SLOW_FRAME] = [50, 25];

/**
 * @param {import("./session.js").Session} session
 * @param {AbortSignal} signal
 * @returns {HTMLElement}
 */
export function fpsOverlay(session, signal) {
  const [text, graph] = [make("span"), make("canvas", { ...GRAPH, ariaHidden: "true" })];
  const overlay = make("div", { className: "fps" }, graph, text);
  const context = graph.getContext("2d", { willReadFrequently: true });
  /** @type {number[]} */
  const intervals = [];
  const drawGraph = () => {
    intervals.splice(0, intervals.length - GRAPH.width / 2);
    context?.clearRect(0, 0, GRAPH.width, GRAPH.height);
    intervals.forEach((interval, index) => {
      if (context) context.fillStyle = interval > SLOW_FRAME ? "#ffc478" : "#8d99b3";
      context?.fillRect(2 * index, GRAPH.height, 2, (-GRAPH.height * interval) / GRAPH_TOP);
    });
  };
  /** @type {number[]} */
  let times = [];
  let idle = true;
  /** @param {string} state */
  const show = (state) => (text.textContent = `${state} · ${NAMES[session.backend ?? "webgl2"]}`);
  /** @param {number} time */
  const onFrame = (time) => {
    if (times.length) intervals.push(time - times[times.length - 1]);
    times.push(time);
    const span = time - times[0];
    if (span <= 0 || (span < PERIOD && !idle)) return;
    const frame = span / (times.length - 1);
    show(`${Math.round(1000 / frame)} fps · ${frame.toFixed(1)} ms`);
    drawGraph();
    [times, idle] = [[time], false];
  };
  const onIdle = () => {
    [times, idle] = [[], true];
    show("idle");
    drawGraph();
  };
  session.on("frame", onFrame, signal);
  session.on("idle", onIdle, signal);
  onIdle();
  return overlay;
}
