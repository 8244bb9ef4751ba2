/** Gets a pane a working back end, and gets it one again after any failure. */
import { NAMES, isOffered, loadInstance } from "./backends.js";
import { dropContext, returnContext, takeContext, useContext, wakeThoseInView } from "./contexts.js";
import { asError } from "./dom.js";
import { Runner } from "./runner.js";
import { Screen } from "./screen.js";

/** @typedef {import("./backends.js").Backend} Backend */
/** @typedef {"lost" | "refused" | "crashed" | "moved" | "woken" | "retried"} Trouble It is `moved` when another pane has crashed the wasm. */

/** Milliseconds before each try at a new context. A GPU that has just reset needs a moment. */
const RETRY_DELAYS = [0, 250, 1000, 3000, 8000];
/** Of those, the tries that a back end gets when there is another to fall back on. */
const TRIES_BEFORE_FALLBACK = 2;
/** A back end is given up after more losses, or more crashes with a sound context, within so many milliseconds. */
const MOST = { lost: 40, crashed: 2 };
const MEMORY = 60_000;

export class Recovery {
  runner;
  screen;
  /** @type {Promise<void> | undefined} Pending while there is no context. It never rejects. */
  recovering;
  /** @type {Backend[]} The one in use, then those to fall back on. */
  #backends = [];
  /** @type {Trouble | undefined} */
  #trouble;
  /** When each happened. */
  #history = { lost: /** @type {number[]} */ ([]), crashed: /** @type {number[]} */ ([]) };
  #isWatching = false;
  #hasDrawn = false;
  #isUrgent = false;
  #onMeasured = () => {};
  #signal;
  #onFault;
  #onBack;
  /** @type {import("./contexts.js").Holder} */
  #holder = {
    hasContext: () => this.screen.hasContext,
    isInView: () => this.screen.isInView,
    sleep: () => this.#sleep(),
    wake: () => this.#mend("woken"),
  };

  /**
   * @param {HTMLElement} stage
   * @param {(name: string, value?: number) => void} emit It also hears `recovered`.
   * @param {(error: Error) => void} onFault Nothing is left to try.
   * @param {AbortSignal} signal
   */
  constructor(stage, emit, onFault, signal) {
    this.#signal = signal;
    this.#onFault = onFault;
    this.#onBack = () => emit("recovered");
    /** @param {boolean} isOwn */
    const onCrash = (isOwn) =>
      this.#mend(!isOwn ? "moved" : this.screen.canvas && !this.screen.hasContext ? "lost" : "crashed");
    this.runner = new Runner(stage, emit, onCrash, signal);
    this.screen = new Screen(
      stage,
      () => (this.screen.inform(this.runner.host), this.#onMeasured(), wakeThoseInView()),
      // The next frame comes after that paint, which would show the old picture stretched.
      () => this.#hasDrawn && !this.recovering && this.runner.host.draw(),
    );
    for (const name of ["pointerdown", "keydown"])
      stage.addEventListener(name, () => this.wake(), { signal });
    signal.addEventListener("abort", () => {
      this.#onMeasured();
      this.screen.release();
      stage.replaceChildren();
      returnContext(this.#holder);
    });
  }

  /** @returns {Backend | undefined} */
  get backend() {
    return this.runner.instance && this.#backends[0];
  }

  /** @param {Backend[]} backends In the order to try them. */
  async start(backends) {
    const names = backends.map((backend) => NAMES[backend]).join(" or ");
    let failure = new Error(`This is a still picture, because this browser does not offer ${names}.`);
    for (this.#backends = backends; backends.length; backends.shift()) {
      if (!(await isOffered(backends[0]))) continue;
      // A crash, as from a context that is lost at once, is worth further tries.
      for (let tries = 0; tries <= MOST.crashed; tries++) {
        try {
          this.#trouble = undefined;
          return await this.#open();
        } catch (error) {
          this.#signal.throwIfAborted();
          failure = asError(error);
          if (!this.#trouble) break;
        }
      }
    }
    throw failure;
  }

  /**
   * Draws the first frame, and from then on follows the stage and mends what fails.
   * @param {() => Promise<void>} supplied Resolves when the scene can be drawn. A fresh wasm has to wait for it again.
   */
  async show(supplied) {
    this.#isWatching = true;
    this.screen.watch(this.#signal);
    if (this.#trouble) this.#mend(this.#trouble);
    for (let tries = 0; !this.#hasDrawn && tries <= MOST.lost; tries++) {
      if (this.recovering) await this.recovering.then(supplied);
      this.#signal.throwIfAborted();
      if (!this.recovering && !this.#hasDrawn) this.#draw();
    }
  }

  /** @param {boolean} [isUrgent] A picture is wanted even while the pane is out of view. */
  wake(isUrgent) {
    useContext(this.#holder);
    this.#isUrgent ||= Boolean(isUrgent && this.recovering);
    this.#onMeasured();
  }

  #draw() {
    this.screen.show();
    if (this.runner.host.draw()) this.#hasDrawn = true;
    else if (!this.screen.hasContext) this.#mend("lost");
  }

  /** @returns {boolean} */
  #sleep() {
    if (!this.#hasDrawn || this.recovering || !this.runner.host.draw()) return false;
    this.screen.keepPicture();
    this.runner.host.detach();
    this.screen.release();
    return true;
  }

  async #open() {
    const [backend] = this.#backends;
    const instance = await loadInstance(backend);
    this.#signal.throwIfAborted();
    const { signal: dead } = instance.life;
    const attach = async () => {
      this.#signal.throwIfAborted();
      const done = new AbortController();
      // A promise of a wasm that crashes never settles.
      const crash = new Promise((_, reject) => {
        if (dead.aborted) reject(dead.reason);
        dead.addEventListener("abort", () => reject(dead.reason), { signal: done.signal });
      });
      const attached = this.screen.attach(this.runner.host, (trouble) => this.#mend(trouble));
      await Promise.race([attached, crash]).finally(() => done.abort());
    };
    try {
      if (instance !== this.runner.instance) this.runner.moveTo(instance);
      await (backend === "webgl2" ? takeContext(this.#holder, attach) : attach());
    } catch (cause) {
      if (!this.#signal.aborted) console.warn(`fogpane: ${NAMES[backend]} did not start.`, cause);
      throw new Error(`This is a still picture, because ${NAMES[backend]} did not start on this device.`, {
        cause,
      });
    }
    if (this.#signal.aborted) this.screen.release();
    this.#signal.throwIfAborted();
  }

  /** @param {Trouble} trouble */
  #mend(trouble) {
    if (this.#signal.aborted) return;
    // One failure often brings others with it.
    this.#trouble ??= trouble;
    if (!this.#isWatching) return;
    this.recovering ??= Promise.resolve()
      .then(() => this.#recover())
      .catch((error) => ((this.recovering = undefined), this.#onFault(asError(error))));
  }

  async #recover() {
    for (let tries = 0; this.#trouble;) {
      const trouble = this.#trouble;
      this.runner.host.detach();
      this.screen.release();
      dropContext(this.#holder);
      if (trouble === "lost" && !document.hidden) this.runner.host.stepDown();
      const patience = this.#backends.length > 1 ? TRIES_BEFORE_FALLBACK : RETRY_DELAYS.length;
      if (this.#isHopeless(trouble) || tries >= patience) {
        if (this.#backends.length === 1)
          throw new Error(
            `The picture has stopped, because ${NAMES[this.#backends[0]]} fails on this device. Reload the page to try again.`,
          );
        this.#backends.shift();
        [tries, this.#history] = [0, { lost: [], crashed: [] }];
      }
      if (tries) await new Promise((resolve) => setTimeout(resolve, RETRY_DELAYS[tries]));
      // A phone takes the context away again for as long as the page is in the background, and
      // a pane that is out of view leaves it to those that are in view.
      while (!this.#isUrgent && (document.hidden || !this.screen.isInView) && !this.#signal.aborted)
        await new Promise((resolve) => (this.#onMeasured = () => resolve(undefined)));
      this.#trouble = undefined;
      try {
        await this.#open();
        this.screen.inform(this.runner.host);
        this.#draw();
        tries = 0;
      } catch {
        if (this.#signal.aborted) break;
        this.#trouble ??= "retried";
        tries++;
      }
    }
    [this.recovering, this.#isUrgent] = [undefined, false];
    this.#onBack();
  }

  /**
   * @param {Trouble} trouble
   * @returns {boolean} Whether this back end has failed for good.
   */
  #isHopeless(trouble) {
    if (trouble !== "lost" && trouble !== "crashed") return trouble === "refused";
    const recent = [...this.#history[trouble].filter((time) => Date.now() - time < MEMORY), Date.now()];
    this.#history[trouble] = recent;
    // A crash with a sound context will come again, so it is tried again only where there is no other back end.
    return recent.length > (trouble === "crashed" && this.#backends.length > 1 ? 0 : MOST[trouble]);
  }
}
