/** Keeps the address bar and the history in step with the pane. */
import { toHistory } from "./card.js";
import { pane, session } from "./page.js";

/** Milliseconds between writes; Safari allows about three a second. */
const INTERVAL = 350;

/** In `sessionStorage`: the address that was last replaced, with its history entry's state. */
const REPLACED = "fogpane-replaced";

/**
 * If an address is replaced while a reload is under way, Chromium loads the old one, without its state.
 * @returns {unknown} The state of the present history entry.
 */
export function entryState() {
  try {
    const [address, state] = JSON.parse(sessionStorage[REPLACED]);
    const [{ type }] = /** @type {PerformanceNavigationTiming[]} */ (
      performance.getEntriesByType("navigation")
    );
    if (type === "reload" && address === location.hash) return history.state ?? state;
  } catch {
    // Nothing was replaced, or the storage is blocked.
  }
  return history.state;
}

export class Address {
  /** The link asks for the picture alone. */
  isPictureOnly = false;
  /** The pane shows something that is not the visitor's own, so the address stays as it is. */
  isHeld = false;
  /** @type {string | undefined} What was left of an address that could not all be read. */
  #remains;
  /** The link that the address last followed. */
  #written = "";
  #timer = 0;
  #card;

  /** @param {() => import("./card.js").Card} card */
  constructor(card) {
    this.#card = card;
  }

  /** @param {boolean} isDamaged The address is then left as it came, since a later page may read more of it. */
  opened(isDamaged) {
    this.#remains = isDamaged ? pane.link() : undefined;
    this.write();
  }

  /** Writes at once, and again after a pause if more changes come. */
  follow() {
    if (this.#timer || this.isHeld) return;
    this.write();
    this.#timer = setTimeout(() => {
      this.#timer = 0;
      if (session.running && this.#link() !== this.#written) this.follow();
    }, INTERVAL);
  }

  /** @param {() => void} change What it does gets a history entry of its own. */
  push(change) {
    session.emit("leaving");
    this.write();
    change();
    this.#remains = undefined;
    this.#store("pushState");
  }

  write() {
    if (this.#remains === undefined) this.#store("replaceState");
    else if (pane.link() === this.#remains) this.#written = this.#link();
    else {
      this.#remains = undefined;
      this.#store("pushState");
    }
  }

  /** @param {"pushState" | "replaceState"} method */
  #store(method) {
    this.#written = this.#link();
    try {
      if (location.hash !== this.#written)
        sessionStorage[REPLACED] = JSON.stringify([location.hash, history.state]);
    } catch {
      // The history entry still has its state.
    }
    history[method](toHistory(this.#card()), "", this.#written);
  }

  #link() {
    // Before the message, which stays last.
    return this.isPictureOnly ? pane.link().replace("&", "&panel=false&") : pane.link();
  }
}
