/** Keeps a working canvas under a host: at its size, drawn only when seen, and replaced when lost. */
import { asError, make } from "./dom.js";

/** @typedef {import("./backends.js").Host} Host */

/** Milliseconds before each try at a new context. A GPU that has just reset needs a moment. */
const RETRY_DELAYS = [0, 250, 1000, 3000, 8000];
/** Losses in a row, each within `STREAK_GAP` milliseconds of the last, that are put down to too many contexts. */
const MAX_STREAK = 40;
const STREAK_GAP = 1000;

export class Screen {
  /** @type {HTMLCanvasElement | undefined} */
  canvas;
  /** @type {Promise<void>} Pending while a lost context is being replaced. */
  recovered = Promise.resolve();
  isVisible = false;
  #host;
  #stage;
  #onFault;
  #closed = new AbortController();
  #inView = true;
  #streak = { count: 0, end: 0 };
  /** Called whenever the stage has been measured. */
  #onMeasured = () => {};
  #release = () => {};

  /**
   * @param {Host} host
   * @param {HTMLElement} stage
   * @param {(error: Error) => void} onFault
   */
  constructor(host, stage, onFault) {
    this.#host = host;
    this.#stage = stage;
    this.#onFault = onFault;
  }

  /** Starts on a fresh canvas: one that has had a context never gives another. */
  async attach() {
    const canvas = make("canvas");
    const context = await this.#host.attach(canvas);
    const lost = () => {
      if (this.canvas === canvas && !this.#closed.signal.aborted) this.recovered = this.#recover();
    };
    if ("lost" in context) {
      context.lost.then(lost);
      context.addEventListener("uncapturederror", (event) => {
        const { error } = /** @type {ErrorEvent} */ (event);
        this.#onFault(new Error(`WebGPU refused to draw: ${error.message}`));
      });
      // Chromium can freeze when it collects a device that was destroyed with work under way.
      this.#release = () =>
        void context.queue
          .onSubmittedWorkDone()
          .catch(() => {})
          .then(() => context.destroy());
    } else {
      canvas.addEventListener("webglcontextlost", lost);
      this.#release = () => context.getExtension("WEBGL_lose_context")?.loseContext();
    }
    if (this.#closed.signal.aborted) return this.#release();
    this.canvas = canvas;
    this.#stage.replaceChildren(canvas);
  }

  /** Follows the stage's size and visibility from now on. */
  watch() {
    const { signal } = this.#closed;
    const sizes = new ResizeObserver(() => this.#measure());
    const views = new IntersectionObserver((entries) => {
      this.#inView = entries[entries.length - 1].isIntersecting;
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

  close() {
    this.#closed.abort();
    this.#onMeasured();
    this.#release();
    this.canvas?.remove();
  }

  #measure() {
    const { clientWidth: width, clientHeight: height } = this.#stage;
    const hasSize = width > 0 && height > 0;
    if (hasSize) this.#host.resize(width, height, devicePixelRatio);
    this.isVisible = hasSize && this.#inView && !document.hidden;
    this.#host.setVisible(this.isVisible);
    this.#onMeasured();
  }

  async #recover() {
    const { signal } = this.#closed;
    this.canvas = undefined;
    this.#host.detach();
    // A browser with too many contexts takes one from another pane for each that it gives.
    this.#streak.count = Date.now() - this.#streak.end < STREAK_GAP ? this.#streak.count + 1 : 0;
    if (this.#streak.count > MAX_STREAK)
      return this.#onFault(new Error("The graphics context keeps being lost: this page may have too many."));
    let failure;
    for (const delay of RETRY_DELAYS) {
      if (delay) await new Promise((resolve) => setTimeout(resolve, delay));
      // A phone takes the context away again for as long as the page is in the background, and
      // a pane that is out of view leaves it to those that are in view.
      while ((document.hidden || !this.#inView) && !signal.aborted)
        await new Promise((resolve) => (this.#onMeasured = () => resolve(undefined)));
      if (signal.aborted) return;
      try {
        await this.attach();
        if (!signal.aborted) this.#host.draw();
        this.#streak.end = Date.now();
        return;
      } catch (error) {
        failure = asError(error);
      }
    }
    this.#onFault(new Error(`The graphics context was lost and did not come back. ${failure?.message}`));
  }
}
