/** The settings panel: a column beside the picture, or a sheet under it. */
import { PHOTO_TYPES, adoptStyle, asError, button, filePicker, make } from "./dom.js";
import { fpsOverlay } from "./fps.js";
import { forwardKeys } from "./keys.js";
import { PANEL_STYLE } from "./panel-style.js";
import { dock, isRoomy } from "./placement.js";
import { fogPlot } from "./plot.js";
import { Rows } from "./rows.js";

/** @typedef {import("./session.js").Session} Session */

const STEP_SECONDS = 1 / 60;

export class Panel {
  #session;
  #removed = new AbortController();
  #rows;
  #status = make("p", { role: "status", className: "status" });
  #copyField = make("input", { readOnly: true, hidden: true, ariaLabel: "Link" });
  #picker = filePicker((files) => this.#load(files));
  #pick = button("", () => this.#picker.click());
  #unload = button("", () => this.#session.unload(this.#session.scene.file));
  #caption = make("div", { className: "caption" });
  #pause = button("Pause", () => this.#session.host.pause(!this.#isStill));
  #pausedSign = Object.assign(
    button("Paused. Tap to play", () => {
      this.#focusStage();
      this.#session.host.pause(false);
    }),
    { className: "paused" },
  );
  #close = Object.assign(
    button("Close", () => this.#show(false)),
    { className: "close" },
  );
  #summary = make("summary", {}, "Settings");
  #scrolled = make("div", { className: "scrolled" });
  #panel = make("details", { className: "panel" }, this.#summary);
  #settings;
  #fps;

  /**
   * @param {ShadowRoot} root
   * @param {Session} session
   */
  constructor(root, session) {
    this.#session = session;
    adoptStyle(root, PANEL_STYLE);
    const { signal } = this.#removed;
    this.#rows = new Rows(session, (error) => this.#say(error));
    this.#settings = make(
      "div",
      {},
      fogPlot(session, signal),
      this.#rows.element,
      this.#actions(),
      this.#copyField,
    );
    this.#scrolled.append(this.#settings);
    this.#fps = fpsOverlay(session, signal);
    this.#panel.append(make("div", { className: "body" }, this.#header(), this.#status, this.#scrolled));
    session.stage.parentElement?.append(this.#fps, this.#caption, this.#pausedSign);
    root.append(this.#panel);
    this.#show(isRoomy(root.host));
    this.#panel.addEventListener("toggle", () => this.#show(this.#panel.open), { signal });
    // A pane that starts hidden has no size to go by until it is shown.
    let hasSize = root.host.clientWidth > 0;
    const sizes = new ResizeObserver(() => {
      this.#show(this.#panel.open || (!hasSize && isRoomy(root.host)));
      hasSize ||= root.host.clientWidth > 0;
    });
    sizes.observe(root.host);
    signal.addEventListener("abort", () => sizes.disconnect());
    // The demo page shows its lessons here, in place of the settings.
    session.on("open-panel", (page) => (this.#showPage(page ?? this.#settings), this.#show(true)), signal);
    session.on("change", () => (this.#status.textContent = ""), signal);
    for (const name of ["change", "settled"]) session.on(name, () => this.#refresh(), signal);
    session.on("frame", () => this.#panel.open && session.running && this.#rows.showClock(), signal);
    session.on("loaded", (warnings) => (this.#status.textContent = warnings.join(" ")), signal);
    this.#giveKeysBack(signal);
    this.#refresh();
  }

  remove() {
    if (this.#session.running && this.#session.host.isPaused()) this.#session.host.pause(false);
    this.#removed.abort();
    for (const element of [this.#fps, this.#caption, this.#pausedSign, this.#panel]) element.remove();
    this.#session.emit("docked", dock(/** @type {HTMLElement} */ (this.#session.stage.parentElement), false));
  }

  /** Under reduced motion the scene starts still, and Play plays it. */
  get #isStill() {
    return this.#session.host.isPaused() || this.#session.host.isCalm();
  }

  /** @param {boolean} isOpen */
  #show(isOpen) {
    const hadFocus = this.#panel.matches(":focus-within");
    const isChange = this.#fps.classList.contains("open") !== isOpen;
    this.#panel.open = isOpen;
    this.#fps.classList.toggle("open", isOpen);
    const room = dock(/** @type {HTMLElement} */ (this.#session.stage.parentElement), isOpen);
    this.#panel.classList.toggle("sheet", room.bottom > 0);
    this.#panel.style.setProperty("--room", `${room.right + room.bottom}px`);
    if (!isOpen) this.#showPage(this.#settings);
    if (isChange && hadFocus) (isOpen ? this.#close : this.#session.stage).focus({ preventScroll: true });
    this.#session.emit("docked", room);
  }

  #focusStage() {
    this.#session.stage.focus({ preventScroll: true });
  }

  /** @param {HTMLElement} page */
  #showPage(page) {
    if (page.parentNode === this.#scrolled) return;
    if (this.#scrolled.matches(":focus-within")) this.#close.focus({ preventScroll: true });
    this.#scrolled.replaceChildren(page);
    this.#scrolled.scrollTop = 0;
    this.#session.emit("panel-page", page);
  }

  /** @param {AbortSignal} signal */
  #giveKeysBack(signal) {
    const { stage } = this.#session;
    const panel = this.#panel;
    forwardKeys(panel, stage, signal);
    // Someone who came by the Tab key keeps their place.
    let isPointed = false;
    panel.addEventListener("pointerdown", () => (isPointed = true));
    panel.addEventListener("keydown", ({ key, target }) => {
      isPointed = false;
      // In a text field it would commit what is half typed.
      if (key === "Escape" && !(/** @type {Element} */ (target).matches("textarea, [type=text]")))
        this.#show(false);
      if (key === "Enter" && target instanceof HTMLInputElement && target.type === "text") this.#focusStage();
    });
    for (const [name, controls] of [
      ["click", "button, summary, [type=checkbox], [type=range]"],
      ["change", "select, [type=color], [type=range]"],
    ])
      panel.addEventListener(
        name,
        ({ target }) => isPointed && /** @type {Element} */ (target).matches(controls) && this.#focusStage(),
      );
    panel.addEventListener("focusout", ({ relatedTarget }) => {
      // A field shows the value that was taken, which may be clamped.
      setTimeout(() => this.#session.running && this.#rows.refresh());
      // No key is seen to come up elsewhere on the page.
      if (/** @type {Node | null} */ (relatedTarget)?.getRootNode() !== panel.getRootNode())
        stage.dispatchEvent(new Event("blur"));
    });
  }

  #header() {
    const session = this.#session;
    const step = button("Step", () => {
      session.host.pause(true);
      session.host.step(STEP_SECONDS);
    });
    const reset = button("Reset", () => (session.emit("resetting"), session.host.reset()));
    return make(
      "div",
      { className: "header" },
      this.#pause,
      step,
      reset,
      this.#pick,
      this.#close,
      this.#picker,
    );
  }

  #actions() {
    const help = button(
      "Help",
      () => (help.ariaPressed = String(this.#rows.element.classList.toggle("explained"))),
    );
    help.ariaPressed = "false";
    const home = button("Camera home", () => this.#session.host.home());
    const copy = button("Copy link", () => this.#copyLink());
    copy.hidden = !this.#session.followsAddress;
    return make("div", { className: "actions" }, help, home, copy, this.#unload);
  }

  /** @param {File[]} files */
  #load(files) {
    const kind = this.#session.scene.file;
    this.#session
      .load(kind, kind === "model" ? files : files[0])
      .catch((error) => asError(error).name !== "AbortError" && this.#say(error));
  }

  async #copyLink() {
    this.#copyField.value = new URL(this.#session.linkToShare(), location.href).href;
    try {
      await navigator.clipboard.writeText(this.#copyField.value);
      this.#status.textContent = "Link copied.";
    } catch {
      // Plain HTTP has no clipboard.
      this.#copyField.hidden = false;
      this.#copyField.select();
      this.#status.textContent = "Copy the link from the field below.";
    }
  }

  /** @param {unknown} error */
  #say(error) {
    this.#status.textContent = asError(error).message;
  }

  #refresh() {
    if (!this.#session.running) return;
    const { host, loaded, scene } = this.#session;
    this.#rows.refresh();
    // iOS greys out every file whose type it does not know.
    Object.assign(this.#picker, {
      accept: scene.file === "photo" ? PHOTO_TYPES : "",
      multiple: scene.file === "model",
    });
    Object.assign(this.#pick, { textContent: `Your ${scene.file}…`, hidden: !scene.file });
    Object.assign(this.#unload, { textContent: `Remove ${scene.file}`, hidden: !loaded.has(scene.file) });
    this.#pause.textContent = this.#isStill ? "Play" : "Pause";
    this.#pausedSign.hidden = !host.isPaused();
    this.#caption.textContent = host.caption();
    this.#copyField.hidden = true;
  }
}
