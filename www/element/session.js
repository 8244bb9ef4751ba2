/** One run of the wasm, from the element's arrival on the page to its removal. */
import { candidates } from "./backends.js";
import { asError, isA } from "./dom.js";
import { lazy } from "./lazy.js";
import { Needs } from "./needs.js";
import { Recovery } from "./recovery.js";

/** @typedef {import("./backends.js").Host} Host */

/** @type {WeakMap<Element, Session>} Gives the demo page what the element does not make public. */
export const sessions = new WeakMap();

/** Milliseconds for which the first frame waits for a photo, so that our own view does not flash before it. */
const PHOTO_PATIENCE = 2500;
/** Milliseconds between two programs that are compiled ahead of need. */
const COMPILE_PAUSE = 50;

const SNAPSHOT_TRIES = 3;

const loaders = lazy(() => import("./loaders.js"));

export class Session {
  started = false;
  /** The page restores `link()` from its address, as the demo does. */
  followsAddress = false;
  /** The secret came in a link, so nothing may show it as text. */
  secretIsReceived = false;
  /** The page will open a link to another scene than the one that the poster shows. */
  hidesPoster = false;
  /** @type {Map<string, AbortController>} The kinds of file in use. Each is aborted when it is replaced. */
  loaded = new Map();
  /** @type {Map<string, unknown>} What each kind was last loaded from. */
  sources = new Map();
  /** The touch that is under way is the scene's, so the page does not scroll under it. */
  ownsTouch = false;
  /** The canvas behind the glass has yet to give its first picture. */
  awaitsCanvas = false;
  /** @type {import("./loaders.js").Loaded["replay"]} Gives the frames of the moving picture behind the glass. */
  replay;
  #ended = new AbortController();
  /** Aborts when the session ends. */
  signal = this.#ended.signal;
  #recovery;
  /** @type {Host | undefined} */
  #host;
  /** @type {Error | undefined} */
  #fault;
  #events = new EventTarget();
  #compileTimer = 0;
  #needs = new Needs(
    () => (this.#recovery.recovering ? undefined : this.#host),
    () => this.#recovery.runner.instance,
  );
  /** @type {(() => void)[]} */
  #queued = [];
  /** @type {Map<string, AbortController & { source: unknown }>} The latest request of each kind, which wins over earlier ones. */
  #requests = new Map();
  /** @type {(error?: Error) => void} */
  #settle = () => {};

  /** @param {HTMLElement} stage */
  constructor(stage) {
    this.stage = stage;
    this.#recovery = new Recovery(
      stage,
      (name, value) => this.emit(name, value),
      (error) => this.#fail(error),
      this.signal,
    );
    /** @type {Promise<void>} */
    this.ready = new Promise(
      (resolve, reject) => (this.#settle = (error) => (error ? reject(error) : resolve())),
    );
    // The error event tells those who do not await.
    this.ready.catch(() => {});
  }

  get running() {
    return Boolean(this.#host);
  }

  /** Whether any action waits for a host that is on its way. */
  get hasQueued() {
    return this.started && !this.#fault && this.#queued.length > 0;
  }

  get backend() {
    return this.running ? this.#recovery.backend : undefined;
  }

  get runner() {
    return this.#recovery.runner;
  }

  get isVisible() {
    return this.#recovery.screen.isVisible;
  }

  /** @returns {Host} */
  get host() {
    if (!this.#host) throw this.#fault ?? new Error("The pane is not ready yet: await its `ready` first.");
    return this.#host;
  }

  get scene() {
    return this.host.scene();
  }

  get showsLand() {
    return this.running && this.scene.file === "heightmap";
  }

  /** @returns {Promise<void>} Resolves when the scene has its shaders, data and programs. */
  async supplied() {
    await this.#needs.met();
    // A fresh wasm needs them again.
    if (this.#recovery.recovering && this.isVisible)
      await this.#recovery.recovering.then(() => this.supplied());
  }

  /**
   * @param {string} name
   * @param {(detail: any) => unknown} listener
   * @param {AbortSignal} [signal]
   */
  on(name, listener, signal) {
    this.#events.addEventListener(name, (event) => listener(/** @type {CustomEvent} */ (event).detail), {
      signal,
    });
  }

  /**
   * @param {string} name
   * @param {unknown} [detail]
   */
  emit(name, detail) {
    this.#events.dispatchEvent(new CustomEvent(name, { detail }));
  }

  /** @param {() => void} action Runs now, or in order once there is a host. */
  whenRunning(action) {
    if (this.running) action();
    else if (!this.#fault) this.#queued.push(action);
  }

  /** @param {() => void} action Its failure becomes an error event. */
  attempt(action) {
    try {
      action();
    } catch (error) {
      this.emit("error", asError(error));
    }
  }

  /**
   * @param {string | null} forced A back end's name.
   * @param {() => void} configure Runs once there is a host.
   */
  async start(forced, configure) {
    this.started = true;
    try {
      await this.#recovery.start(candidates(forced));
      this.#host = this.#recovery.runner.host;
      this.stage.classList.add("running");
      configure();
      for (const action of this.#queued.splice(0)) this.attempt(action);
      if (this.pending("photo")) {
        await Promise.race([
          this.photoSettled(),
          new Promise((resolve) => setTimeout(resolve, PHOTO_PATIENCE)),
        ]);
        this.signal.throwIfAborted();
      }
      await this.supplied();
      this.signal.throwIfAborted();
      this.#followNeeds();
      await this.#recovery.show(() => this.supplied());
      this.signal.throwIfAborted();
      this.#compileAhead();
      // Another scene or a new GPU has programs of its own, and may never come to rest.
      for (const name of ["frame", "idle"]) this.on(name, () => this.#compileAhead());
      this.emit("drawn");
      this.#settle();
      this.emit("ready");
    } catch (error) {
      this.#fail(asError(error));
    }
  }

  /**
   * Ends, and frees the context.
   * @param {Session} next It goes on from here, if the element is put back.
   */
  handOver(next) {
    const { kept } = this.runner;
    const coming = [...this.#requests].filter(([, { signal }]) => !signal.aborted);
    const sources = new Map(this.sources);
    for (const [kind, { source }] of coming) sources.set(kind, source);
    next.#queued = this.#queued.splice(0);
    for (const [kind, source] of sources) {
      if (kept.files.has(kind)) next.loaded.set(kind, new AbortController());
      if (kept.files.has(kind) && !this.pending(kind) && !isA(source, Element))
        next.sources.set(kind, source);
      // What moves, is followed or was on its way is loaded again. The error event tells of a failure.
      else if (!Object(source).place) next.load(kind, source).catch(() => {});
    }
    next.secretIsReceived = this.secretIsReceived;
    this.#end(new Error("The pane was removed from the page."));
    kept.files.delete("live");
    next.runner.kept = kept;
  }

  /**
   * @param {string} kind
   * @param {unknown} source
   * @returns {Promise<Record<string, number | string>>}
   */
  load(kind, source) {
    // The file is later than a place that is named but not yet fetched.
    if (kind === "heightmap") this.whenRunning(() => this.showsLand && this.host.set("place", ""));
    return this.bring(kind, source, async (signal) => (await loaders()).read(kind, source, this, signal));
  }

  /**
   * Shows what `read` gives, unless a later request of its kind has come.
   * @param {string} kind
   * @param {unknown} source
   * @param {(signal: AbortSignal) => Promise<import("./loaders.js").Loaded>} read
   * @returns {Promise<Record<string, number | string>>}
   */
  async bring(kind, source, read) {
    this.cancel(kind);
    const request = Object.assign(new AbortController(), { source });
    this.#requests.set(kind, request);
    this.emit("requested", kind);
    await Promise.race([this.ready, new Promise((resolve) => this.whenRunning(() => resolve(undefined)))]);
    try {
      const { facts, parts, show, replay, warnings = [] } = await read(request.signal);
      request.signal.throwIfAborted();
      const shown = new AbortController();
      this.loaded.get(kind)?.abort();
      this.loaded.set(kind, shown);
      this.sources.set(kind, source);
      this.give(kind, parts);
      if (kind === "photo") this.replay = replay;
      show?.(shown.signal);
      this.emit("loaded", warnings);
      // A pane that has gone to sleep meanwhile would go on showing its picture from before the file.
      this.#recovery.wake();
      // A failure here is the scene's and not the file's, and is told by an error event.
      await this.supplied().catch(() => {});
      return facts;
    } catch (cause) {
      const error =
        cause instanceof WebAssembly.RuntimeError
          ? new Error(`The ${kind} could not be decoded: there may be too little memory for it.`, { cause })
          : asError(cause);
      if (!request.signal.aborted) this.emit("error", error);
      throw error;
    } finally {
      if (this.#requests.get(kind) === request) this.#requests.delete(kind);
      this.emit("settled", kind);
    }
  }

  /**
   * The one way in for decoded files.
   * @param {string} kind
   * @param {unknown[]} parts With none, the file is taken away.
   */
  give(kind, parts) {
    if (this.running) this.#recovery.runner.give(kind, parts);
  }

  /**
   * @param {string} kind
   * @returns {any} The source that is being loaded, if any.
   */
  pending(kind) {
    return this.#requests.get(kind)?.source;
  }

  /** @returns {Promise<void>} Resolves when no photo is on its way. */
  async photoSettled() {
    while (this.pending("photo") && !this.signal.aborted) {
      const heard = new AbortController();
      await new Promise((resolve) => this.on("settled", resolve, heard.signal));
      heard.abort();
    }
  }

  /**
   * @param {string} kind
   * @param {string} [why]
   */
  cancel(kind, why = `A later request took this ${kind}'s place.`) {
    this.#requests.get(kind)?.abort(Object.assign(new Error(why), { name: "AbortError" }));
  }

  /** @param {string} kind */
  unload(kind) {
    this.cancel(kind);
    this.loaded.get(kind)?.abort();
    if (this.loaded.has(kind)) this.give(kind, []);
    this.loaded.delete(kind);
    this.sources.delete(kind);
    if (kind === "photo") this.replay = undefined;
    this.emit("settled", kind);
  }

  /**
   * @param {string} link
   * @returns {import("./backends.js").Opened}
   */
  open(link) {
    const { isUnreadable, compare, ...opened } = this.host.open(link);
    if (isUnreadable) return opened;
    if (this.followsAddress) this.host.setCompare(compare);
    // A link to a scene without glass leaves the message as it is.
    if (this.scene.hasGlass) {
      this.secretIsReceived = opened.secret;
      this.emit("opened", opened);
    }
    return opened;
  }

  /** @returns {string} With the time, so that it opens on this picture. Behind glass the time counts only in a pause. */
  linkToShare() {
    return this.scene.hasGlass ? this.host.link() : this.host.linkToThisMoment();
  }

  /**
   * Copies what the receiver of the link will see, with all of the message shown.
   * @param {HTMLCanvasElement} target It gets the picture's shape, and keeps its height.
   */
  async preview(target) {
    // The error event tells of a failure.
    await this.supplied().catch(() => {});
    const { canvas } = this.#recovery.screen;
    if (!canvas || !this.host.drawPreview()) return;
    target.width = Math.round((target.height * canvas.width) / canvas.height);
    const context = target.getContext("2d");
    if (context) context.imageSmoothingQuality = "high";
    context?.drawImage(canvas, 0, 0, target.width, target.height);
    this.host.draw();
  }

  /** @returns {Promise<Blob>} */
  async snapshot() {
    await this.ready;
    // The context may be lost while the picture is drawn.
    for (let tries = 0; tries < SNAPSHOT_TRIES; tries++) {
      this.#recovery.wake(true);
      await this.#recovery.recovering;
      await this.supplied();
      const { canvas } = this.#recovery.screen;
      // A canvas keeps its picture only until the browser next shows it.
      const blob =
        this.host.drawSnapshot() && canvas && (await new Promise((resolve) => canvas.toBlob(resolve)));
      if (blob) return blob;
      await new Promise((resolve) => setTimeout(resolve, 100));
    }
    throw new Error("No picture could be taken, because the graphics context is lost.");
  }

  #followNeeds() {
    this.#needs.onError = (error) => this.emit("error", error);
    const notice = () => this.#needs.notice();
    const tryAgain = () => (this.#needs.forgetFailure(), notice());
    for (const name of ["needs", "recovered"]) this.on(name, notice);
    this.on("change", tryAgain);
    addEventListener("online", tryAgain, { signal: this.signal });
  }

  /** One program at a time, so that input gets its turn between them. Safari has no `requestIdleCallback`. */
  #compileAhead() {
    this.#compileTimer ||= setTimeout(() => {
      this.#compileTimer = 0;
      if (this.#host?.warmNext()) this.#compileAhead();
    }, COMPILE_PAUSE);
  }

  /** @param {Error} error */
  #fail(error) {
    if (this.signal.aborted) return;
    this.#end(error);
    this.emit("fault", error);
    this.emit("error", error);
  }

  /** @param {Error} reason */
  #end(reason) {
    this.#ended.abort(reason);
    clearTimeout(this.#compileTimer);
    for (const request of [...this.#requests.values(), ...this.loaded.values()]) request.abort(reason);
    this.#host = undefined;
    this.stage.classList.remove("running");
    this.#fault = reason;
    this.#settle(reason);
  }
}
