/** A pane's canvas, and the size and visibility of the stage that it fills. */
import { make } from "./dom.js";
import { withKnownLimits } from "./limits.js";
import { allowCompilingAhead } from "./programs.js";

/** @typedef {import("./backends.js").Host} Host */

export class Screen {
  /** @type {HTMLCanvasElement | undefined} The one that has a context. */
  canvas;
  isVisible = false;
  isInView = true;
  #stage;
  #onMeasured;
  #onResized;
  /** @type {import("./backends.js").Device | WebGL2RenderingContext | undefined} */
  #context;

  /**
   * @param {HTMLElement} stage
   * @param {() => void} onMeasured
   * @param {() => void} [onResized] It follows that, before the browser paints.
   */
  constructor(stage, onMeasured, onResized) {
    this.#stage = stage;
    this.#onMeasured = onMeasured;
    this.#onResized = onResized;
  }

  /** A lost WebGL2 context says so at once, and its event comes later. */
  get hasContext() {
    const context = this.#context;
    return Boolean(context && ("lost" in context || !context.isContextLost()));
  }

  /**
   * Starts on a fresh canvas: one that has had a context never gives another.
   * @param {Host} host
   * @param {(trouble: "lost" | "refused") => void} onTrouble
   */
  async attach(host, onTrouble) {
    const canvas = make("canvas");
    const context = await withKnownLimits(() => host.attach(canvas));
    const lost = () => this.canvas === canvas && onTrouble("lost");
    if ("lost" in context) {
      allowCompilingAhead(context);
      context.lost.then(lost);
      context.addEventListener("uncapturederror", (event) => {
        if (this.canvas !== canvas) return;
        console.error("fogpane: WebGPU refused to draw.", /** @type {ErrorEvent} */ (event).error.message);
        onTrouble("refused");
      });
    } else canvas.addEventListener("webglcontextlost", lost);
    [this.canvas, this.#context] = [canvas, context];
  }

  /** Puts the canvas in place of the last picture. */
  show() {
    if (this.canvas && !this.canvas.parentNode) this.#stage.replaceChildren(this.canvas);
  }

  /** Puts a copy in the canvas's place. Call it in the task that drew the canvas. */
  keepPicture() {
    if (!this.canvas) return;
    const still = make("canvas", { width: this.canvas.width, height: this.canvas.height });
    still.getContext("2d")?.drawImage(this.canvas, 0, 0);
    this.#stage.replaceChildren(still);
  }

  release() {
    const context = this.#context;
    this.canvas = this.#context = undefined;
    if (!context) return;
    if (!("lost" in context)) return context.getExtension("WEBGL_lose_context")?.loseContext();
    // Chromium can freeze when it collects a device that was destroyed with work under way.
    context.queue
      .onSubmittedWorkDone()
      .catch(() => {})
      .then(() => context.destroy());
  }

  /** @param {AbortSignal} signal Follows the stage's size and visibility until then. */
  watch(signal) {
    let isFirst = true;
    const sizes = new ResizeObserver(() => {
      this.#measure();
      if (!isFirst && this.isVisible) this.#onResized?.();
      isFirst = false;
    });
    const views = new IntersectionObserver((entries) => {
      this.isInView = entries[entries.length - 1].isIntersecting;
      this.#measure();
    });
    for (const observer of [sizes, views]) {
      observer.observe(this.#stage);
      signal.addEventListener("abort", () => observer.disconnect());
    }
    document.addEventListener("visibilitychange", () => this.#measure(), { signal });
    const watchPixelRatio = () => {
      this.#measure();
      matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener("change", watchPixelRatio, {
        signal,
        once: true,
      });
    };
    watchPixelRatio();
  }

  /** @param {Host} host Is told the stage's size and visibility. */
  inform(host) {
    const { clientWidth: width, clientHeight: height, currentCSSZoom: zoom = 1 } = this.#stage;
    if (width > 0 && height > 0) host.resize(width, height, devicePixelRatio * zoom);
    host.setVisible(this.isVisible);
  }

  #measure() {
    this.isVisible =
      this.#stage.clientWidth > 0 && this.#stage.clientHeight > 0 && this.isInView && !document.hidden;
    this.#onMeasured();
  }
}
