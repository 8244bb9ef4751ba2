/** Steps through a scene's buffers, with a legend on the picture. */
import { button, make } from "../element/dom.js";
import { pane, session } from "./page.js";
import { visit } from "./visit.js";

/** While time is stopped, the clock is moved on by this much, so that a breath lands. */
const LANDING_SECONDS = 1;

/** Dry glass would show nothing. */
function breathe() {
  const { host } = session;
  if (host.isBreathedOn(0.55, 0.55)) return;
  host.breathe(0.55, 0.55);
  if (host.isPaused() || !host.get("speed")) host.step(LANDING_SECONDS);
}

/**
 * Moves the clock on by at least `period`, to a multiple of it. It is never put back, which would undo the visitor's
 * breaths and then replay them.
 * @param {number} period In seconds.
 */
function skipAhead(period) {
  const now = Number(new URLSearchParams(session.host.linkToThisMoment()).get("time"));
  session.host.step(2 * period - (now % period));
}

export class Steps {
  element;
  #legend = make("div", { className: "legend", role: "status", hidden: true });
  #text = make("p");
  #count = make("span");
  /** Each is a row of the table: the settings, what they show, and what black and white stand for. */
  #steps;
  #index = -1;
  #scene = pane.scene;
  /** @type {Map<string, string>} The visitor's own values of the settings that the step has changed. */
  #before = new Map();

  /**
   * @param {HTMLTableElement} table
   * @param {AbortSignal} signal Puts the picture back.
   */
  constructor(table, signal) {
    this.#steps = [...table.tBodies[0].rows].map(({ cells }) =>
      [...cells].map(({ textContent }) => textContent ?? ""),
    );
    const buttons = make(
      "div",
      { className: "stepper" },
      button("Back", () => this.#go(this.#index - 1)),
      this.#count,
      button("Next", () => this.#go(this.#index + 1)),
    );
    this.element = make("div", {}, buttons, this.#text);
    session.stage.after(this.#legend);
    signal.addEventListener("abort", () => (this.#legend.remove(), this.#putBack()));
    // A step is no setting of the visitor's, to come back with Reset, Back or a reload.
    for (const name of ["resetting", "leaving"]) session.on(name, () => this.#go(-1), signal);
    this.#go(-1);
  }

  #putBack() {
    if (!session.running || !this.#before.size) return;
    const { host } = session;
    // Each scene keeps its own settings, also while another is shown.
    const now = String(host.get("scene"));
    if (now !== this.#scene) host.set("scene", this.#scene);
    for (const [name, value] of this.#before) host.set(name, value);
    if (now !== this.#scene) host.set("scene", now);
    this.#before.clear();
    visit.address.isHeld = false;
  }

  /** @param {number} index From −1, which is the finished picture. It goes round. */
  #go(index) {
    const count = this.#steps.length;
    this.#index = ((index + count + 2) % (count + 1)) - 1;
    this.#putBack();
    const step = this.#steps[this.#index];
    this.#legend.hidden = !step;
    this.#count.textContent = step ? `Step ${this.#index + 1} of ${count}` : "The picture";
    this.#text.textContent = step?.[1] ?? "Next shows what the picture is made from.";
    if (!step) return;
    visit.address.isHeld = true;
    const [settings, text, black, white] = step;
    for (const [name, value] of settings.split(" ").map((pair) => pair.split("="))) {
      if (name === "time") skipAhead(Number(value));
      else {
        this.#before.set(name, String(session.host.get(name)));
        session.host.set(name, value);
      }
    }
    // A step without the room is about the view, which a breath would hide.
    if (session.scene.hasGlass && !settings.includes("room=false")) breathe();
    const scale = black ? [make("div", { className: "scale" }, black, make("b"), white)] : [];
    this.#legend.replaceChildren(make("div", {}, text.split(". ")[0].replace(/\.$/, "")), ...scale);
  }
}
