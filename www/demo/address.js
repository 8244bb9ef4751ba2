/** Keeps the address bar and the history in step with the pane. */
import { toHistory } from "./card.js";
import { pane, session } from "./page.js";

/** Milliseconds between writes; Safari allows about three a second. */
const INTERVAL = 350;

/** In `sessionStorage`: the last addresses that this tab has left, newest first, each with its history entry's state. */
const LEFT = "fogpane-left";
const MOST_LEFT = 4;

/** @returns {[string, unknown][]} */
const addressesLeft = () => JSON.parse(sessionStorage[LEFT] ?? "[]");

/**
 * If an address is replaced while a reload is under way, Chromium loads the old one, without its state.
 * @returns {unknown} The state of the present history entry.
 */
export function entryState() {
  try {
    const [, state] = addressesLeft().find(([address]) => address === location.hash) ?? [];
    const [{ type }] = /** @type {PerformanceNavigationTiming[]} */ (
      performance.getEntriesByType("navigation")
    );
    if (type === "reload") return history.state ?? state;
  } catch {
    // The storage is blocked or damaged.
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
  /** The next address gets a history entry of its own. */
  #isPushDue = false;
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
    const left = [location.hash, history.state];
    this.#written = this.#link();
    this.#isPushDue ||= method === "pushState";
    try {
      history[this.#isPushDue ? "pushState" : "replaceState"](toHistory(this.#card()), "", this.#written);
    } catch {
      // Safari allows 100 calls in 30 seconds. `follow` tries again until one gets through.
      this.#written = "";
      return queueMicrotask(() => this.follow());
    }
    this.#isPushDue = false;
    try {
      if (left[0] !== this.#written)
        sessionStorage[LEFT] = JSON.stringify([left, ...addressesLeft()].slice(0, MOST_LEFT));
    } catch {
      // The history entry still has its state.
    }
  }

  #link() {
    // Before the message, which stays last.
    return this.isPictureOnly ? pane.link().replace("&", "&panel=false&") : pane.link();
  }
}
