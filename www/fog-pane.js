/** Defines `<fog-pane>`. `docs/element.md` is its reference. */
import { DEFAULT_SCENE, FILES, applyAttributes, mistakes } from "./element/attributes.js";
import {
  ELEMENT_STYLE,
  adoptStyle,
  adoptStylesAgain,
  hasFlag,
  isA,
  hasMouse,
  isUndoKey,
  make,
  triggerOf,
} from "./element/dom.js";
import { followInput } from "./element/input.js";
import { followInteraction } from "./element/interaction.js";
import { lazy } from "./element/lazy.js";
import { dock, isRoomy, makeCorners } from "./element/placement.js";
import { Poster } from "./element/poster.js";
import { followScripts, optional, pairs } from "./element/scripts.js";
import { Session, sessions } from "./element/session.js";

/** @typedef {import("./element/backends.js").Setting} Setting */
/** @typedef {import("./element/backends.js").Opened} Opened */

const land = lazy(() => import("./element/land.js"));
const panel = lazy(() => import("./element/panel.js"));
const clips = lazy(() => import("./element/record.js"));

/** On a server there is no DOM, and importing this must do nothing. */
const Base = globalThis.HTMLElement ?? /** @type {typeof HTMLElement} */ (/** @type {unknown} */ (Object));

export class FogPane extends Base {
  #root = this.attachShadow({ mode: "open", delegatesFocus: true });
  #poster = new Poster(this);
  #fault = make("p", { className: "fault", role: "alert", hidden: true });
  #stage = make("div", { className: "stage", tabIndex: 0, role: "application", ariaLabel: "Loading" });
  /** The part of the element that the panel leaves to the picture. */
  #view = make("div", { className: "view" }, this.#stage, ...makeCorners(), make("slot", { name: "over" }));
  #fallback = make("slot", { hidden: true });
  #announcer = make("p", { className: "announcer", role: "status" });
  #applyInteraction = () => {};
  #scriptDone = () => Promise.resolve();
  /** @type {Set<string>} The attributes that have changed since they were last applied. */
  #unapplied = new Set();
  /** It ran before it was last taken off the page. */
  #hasRun = false;
  /** @type {Set<string>} The kinds of file that a script has asked for since their attribute was last set. */
  #overruled = new Set();
  /** The scene has taken the poster's place. */
  #isShown = false;
  #session = this.#createSession();
  #attributes = new MutationObserver((records) => this.#applyChanged(records));
  /** @type {Promise<import("./element/panel.js").Panel | void> | undefined} */
  #panel;

  constructor() {
    super();
    adoptStyle(this.#root, ELEMENT_STYLE);
    this.#root.append(this.#poster.image, this.#fallback, this.#view, this.#fault, this.#announcer);
    this.#attributes.observe(this, { attributes: true });
    // A tap on the poster is kept until the scene can take it.
    this.#poster.image.addEventListener("pointerup", ({ offsetX, offsetY, button }) => {
      if (button === 0 && triggerOf(this) !== "none")
        this.breathe(offsetX / this.clientWidth, offsetY / this.clientHeight);
    });
    this.#stage.addEventListener("keydown", (event) => {
      if (!isUndoKey(event)) return;
      event.preventDefault();
      this.undo();
    });
  }

  connectedCallback() {
    // A property that was set before this class was defined hides its setter.
    for (const name of ["scene", "backend"].filter((name) => Object.hasOwn(this, name))) {
      const value = Reflect.get(this, name);
      Reflect.deleteProperty(this, name);
      Reflect.set(this, name, value);
    }
    // The script that added the element may not have set its attributes yet.
    queueMicrotask(() => {
      if (!this.isConnected || this.#session.started) return;
      this.#isShown = false;
      this.#showPoster();
      this.#fault.hidden = this.#fallback.hidden = true;
      this.#stage.hidden = false;
      this.#session.start(this.getAttribute("backend"), () => this.#applyAll());
    });
  }

  disconnectedCallback() {
    // A move within the document connects it again at once.
    queueMicrotask(() => {
      if (this.isConnected || !this.#session.started) return;
      this.#removePanel();
      const ended = this.#session;
      this.#hasRun ||= ended.running;
      this.#session = this.#createSession();
      ended.handOver(this.#session);
    });
  }

  adoptedCallback() {
    adoptStylesAgain(this.#root);
  }

  /** @returns {Promise<void>} Resolves when the first frame is drawn. */
  get ready() {
    return this.#session.ready;
  }

  /** @returns {"webgpu" | "webgl2" | undefined} */
  get backend() {
    return this.#session.backend;
  }

  /** Frameworks set a property where there is one. It counts only before the element starts. */
  set backend(name) {
    this.setAttribute("backend", name ?? "auto");
  }

  /** @returns {string} */
  get scene() {
    return this.#session.running ? String(this.get("scene")) : (this.getAttribute("scene") ?? DEFAULT_SCENE);
  }

  /**
   * It sets the attribute too, so that the other attributes apply to the new scene. It never throws: frameworks set it
   * while they render, where that would blank their page.
   */
  set scene(name) {
    const [session, scene] = [this.#session, name || DEFAULT_SCENE];
    const set = () => {
      if (session.running) session.host.set("scene", String(scene));
      this.setAttribute("scene", scene);
      this.#applyChanged(this.#attributes.takeRecords());
    };
    // What was asked before it is meant for the scene before.
    if (session.hasQueued) session.whenRunning(set);
    else session.attempt(set);
  }

  /** @returns {number} The share of the glass that a finger has cleared, from 0 to 1. */
  get wiped() {
    return this.#session.running ? this.#host.wiped() : 0;
  }

  /** @returns {string[]} */
  scenes() {
    return this.#host.scenes().map(({ name }) => name);
  }

  /** @returns {Setting[]} */
  settings() {
    return this.#host.settings();
  }

  /**
   * @param {string} name
   * @returns {string | number | boolean}
   */
  get(name) {
    return this.#host.get(String(name));
  }

  /**
   * @param {string} name
   * @param {string | number | boolean} value
   */
  set(name, value) {
    this.#session.whenRunning(() => this.#host.set(String(name), String(value ?? "")));
  }

  /**
   * @param {number} x A fraction of the element, from its left.
   * @param {number} y A fraction of the element, from its top.
   */
  breathe(x = 0.5, y = 0.5) {
    this.#session.whenRunning(() => this.#host.breathe(...this.#onStage([x, y])));
  }

  /**
   * @param {string} text
   * @param {{ duration?: number }} [options] In seconds.
   * @returns {Promise<void>} Resolves when the finger is done.
   */
  write(text, options) {
    return this.#whenRunning(() => {
      this.#host.write(String(text ?? ""), optional(options?.duration, "duration"));
      return this.#scriptDone();
    });
  }

  /**
   * @param {number[][]} points In fractions of the element.
   * @param {{ duration?: number, width?: number }} [options] In seconds and CSS pixels.
   * @returns {Promise<void>} Resolves when the finger is done.
   */
  stroke(points, options) {
    return this.#whenRunning(() => {
      const path = Float32Array.from(pairs(points).flatMap((point) => this.#onStage(point)));
      this.#host.stroke(path, optional(options?.duration, "duration"), optional(options?.width, "width"));
      return this.#scriptDone();
    });
  }

  clear() {
    this.#session.whenRunning(() => this.#host.clear());
  }

  undo() {
    this.#session.whenRunning(() => this.#host.undo());
  }

  /**
   * @param {string} kind
   * @param {unknown} source
   * @returns {Promise<Record<string, number | string>>}
   */
  load(kind, source) {
    this.#applyChanged(this.#attributes.takeRecords());
    this.#overruled.add(kind);
    return this.#session.load(kind, source);
  }

  /** @returns {string} */
  link() {
    return this.#host.link();
  }

  /**
   * Takes on the state that `link()` wrote.
   * @param {string} link
   * @returns {Promise<Opened>}
   */
  open(link) {
    return this.#whenRunning(async () => {
      const opened = this.#session.open(String(link));
      // A part that cannot be fetched is told by the error event.
      await this.#session.supplied().catch(() => {});
      return opened;
    });
  }

  /**
   * @param {import("./element/record.js").ClipOptions} [options]
   * @returns {Promise<Blob>} A video of breath that shows the message.
   */
  async record(options) {
    const session = this.#session;
    const [{ record }] = await Promise.all([clips(), session.ready]);
    return record(session, options ?? {}, session.signal, () => {});
  }

  /** @returns {Promise<Blob>} A PNG. */
  snapshot() {
    this.#applyChanged(this.#attributes.takeRecords());
    return this.#session.snapshot();
  }

  get #host() {
    this.#applyChanged(this.#attributes.takeRecords());
    return this.#session.host;
  }

  /**
   * @template T
   * @param {() => Promise<T>} action Runs now, or in order once there is a host.
   * @returns {Promise<T>}
   */
  #whenRunning(action) {
    return new Promise((resolve, reject) => {
      this.#session.signal.throwIfAborted();
      this.#session.ready.catch(reject);
      this.#session.whenRunning(() => {
        try {
          this.#applyChanged(this.#attributes.takeRecords());
          resolve(action());
        } catch (error) {
          reject(error);
        }
      });
    });
  }

  /**
   * @param {unknown[]} point In fractions of the element.
   * @returns {[number, number]} In fractions of the picture, which is smaller beside the open panel.
   */
  #onStage([x, y]) {
    const { clientWidth, clientHeight } = this.#view;
    return [
      Number(x) * (this.clientWidth / clientWidth || 1),
      Number(y) * (this.clientHeight / clientHeight || 1),
    ];
  }

  #createSession() {
    const session = new Session(this.#stage);
    sessions.set(this, session);
    followInput(session, this);
    this.#scriptDone = followScripts(session);
    for (const name of ["ready", "change", "reveal", "wipe"]) {
      session.on(name, () => this.dispatchEvent(new Event(name)));
    }
    for (const name of ["change", "settled"]) session.on(name, () => session.running && this.#describe());
    /** @type {Promise<unknown> | undefined} */
    let lands;
    const watchLand = () => {
      if (session.showsLand)
        lands ??= land().then(
          ({ followLand }) => followLand(session, this),
          (error) => ((lands = undefined), session.emit("error", error)),
        );
    };
    for (const name of ["drawn", "change"]) session.on(name, watchLand);
    // Our own view must not show in front of a photo that is on its way.
    let isDrawn = false;
    const reveal = () => {
      if (session.signal.aborted) return;
      const isWaiting = Boolean(session.pending("photo") || session.awaitsCanvas);
      this.#isShown ||= isDrawn && !isWaiting;
      this.#stage.classList.toggle("waiting", !this.#isShown && isWaiting);
      this.#showPoster();
    };
    session.on("drawn", () => ((isDrawn = true), reveal()));
    session.on("requested", () => session.started && reveal());
    session.on("settled", () => {
      if (this.#isShown || !isDrawn || !session.running) return;
      session.host.draw();
      reveal();
    });
    session.on("ready", () => {
      if (getComputedStyle(this).position === "static")
        mistakes().then(
          ({ warnOfReset }) => warnOfReset(session, this),
          () => {},
        );
    });
    // Node, as in a page's unit tests, would print thousands of lines for an element.
    const warn = (/** @type {string} */ text) =>
      console.warn(`<fog-pane>: ${text}`, Object(globalThis).process?.versions?.node ? "" : this);
    session.on("warning", warn);
    session.on("loaded", (/** @type {string[]} */ warnings) => warnings.forEach(warn));
    session.on("reveal", () => session.running && (this.#announcer.textContent = this.#announcement()));
    session.on("error", (/** @type {Error} */ error) => {
      warn(error.message);
      this.dispatchEvent(new ErrorEvent("error", { error, message: error.message }));
    });
    session.on("fault", (/** @type {Error} */ error) => {
      this.#removePanel();
      this.#stage.hidden = true;
      this.#fault.textContent = error.message;
      const hasFallback = this.#fallback
        .assignedNodes()
        .some((node) => isA(node, Element) || node.textContent?.trim());
      this.#fallback.hidden = !hasFallback;
      this.#fault.hidden = hasFallback || hasFlag(this, "overlay") || this.hasAttribute("poster");
      this.#poster.show(!hasFallback && !this.hasAttribute("src"), true);
    });
    return session;
  }

  #describe() {
    const { host, scene, stage } = this.#session;
    // A phone can have a keyboard too. Only a scratch card's hint names its key.
    const hint = host.hint(scene.hasGlass || hasMouse());
    const use = scene.hasGlass && !hint.includes("Space") ? `${hint} Space breathes too.` : hint;
    stage.ariaLabel = this.ariaLabel ?? (stage.role === "img" ? scene.subject : `${scene.subject}. ${use}`);
    stage.ariaLabelledByElements = this.ariaLabelledByElements;
    if (this.#announcer.textContent !== this.#announcement()) this.#announcer.textContent = "";
  }

  /** @returns {string} What a screen reader is told when the message shows. */
  #announcement() {
    const { host, scene } = this.#session;
    if (!scene.hasGlass) return "";
    const text = String(host.get("secret")).trim();
    return text ? `The breath shows a message: ${text}` : "The breath shows a drawing.";
  }

  #showPoster() {
    const session = this.#session;
    const hasPhoto = this.hasAttribute("src") || session.pending("photo") || session.sources.has("photo");
    const hasRoom = !this.hasAttribute("room") || hasFlag(this, "room");
    const looksLikeOurs = this.scene === DEFAULT_SCENE && hasRoom && !hasPhoto && !session.hidesPoster;
    if (this.#isShown) this.#poster.hide();
    else this.#poster.show(!this.#hasRun && looksLikeOurs, false);
  }

  #applyAll() {
    this.#applyInteraction = followInteraction(this.#session, this, this.#stage);
    this.#note(this.#attributes.takeRecords());
    // An element that is put back goes on as it was, with what scripts had set.
    const names = this.#hasRun ? [...this.#unapplied] : this.getAttributeNames();
    this.#unapplied.clear();
    this.#apply(names.filter((name) => !this.#overruled.has(FILES.get(name) ?? "")));
  }

  /** @param {MutationRecord[]} records */
  #note(records) {
    for (const { attributeName } of records) {
      this.#unapplied.add(attributeName ?? "");
      this.#overruled.delete(FILES.get(attributeName ?? "") ?? "");
    }
  }

  /** @param {MutationRecord[]} records */
  #applyChanged(records) {
    if (!records.length) return;
    this.#note(records);
    if (this.#session.started && !this.#session.signal.aborted) queueMicrotask(() => this.#showPoster());
    if (!this.#session.running) return;
    const names = [...this.#unapplied];
    this.#unapplied.clear();
    this.#apply(names);
  }

  /** @param {string[]} names Attributes that were set or removed. */
  #apply(names) {
    const session = this.#session;
    applyAttributes(session, this, names);
    this.#applyInteraction();
    this.#describe();
    if (!hasFlag(this, "panel")) return this.#removePanel();
    if (this.#panel) return;
    // Before its script has come, so that the first frame has its final size.
    dock(this.#view, isRoomy(this));
    this.#panel = panel().then(
      ({ Panel }) => (session.running ? new Panel(this.#root, session) : undefined),
      (error) => (this.#removePanel(), session.emit("error", error)),
    );
  }

  #removePanel() {
    if (!this.#panel) return;
    this.#panel.then((panel) => panel?.remove());
    dock(this.#view, false);
    this.#panel = undefined;
  }
}

if (globalThis.customElements && !customElements.get("fog-pane")) customElements.define("fog-pane", FogPane);
