/** Puts the right message on the glass for the card's state, and keeps the visitor's own as a draft. */
import { asError } from "../element/dom.js";
import { Address, entryState } from "./address.js";
import { after, arrive, fromHistory } from "./card.js";
import { DraftFiles } from "./draft-files.js";
import { Drafts, emptyDraft } from "./drafts.js";
import { hasGlass, pane, say, session } from "./page.js";

const GREETING = "Hello, you";

/** @typedef {import("./card.js").Card} Card */
/** @typedef {import("./drafts.js").Draft} Draft */

class Visit {
  card = arrive("");
  /** What the visitor is writing, also while the note is on the glass. */
  draft = emptyDraft("");
  /** The visitor's own message is on the glass, and is not blank. */
  hasWritten = false;
  /** Most of the note has shown. */
  isRevealed = false;
  address = new Address(() => this.card);
  #drafts = new Drafts(
    () => sessionStorage,
    () => localStorage,
  );
  #files = new DraftFiles((kind, name) => this.#save({ files: withEntry(this.draft.files, kind, name) }));
  /** The note's text and name, as the pane has them. */
  #noteTexts = { text: "", from: "" };

  #hasOpened = false;

  constructor() {
    session.on("reveal", () => (this.isRevealed ||= this.card.mode === "reading"));
    session.on("change", () => session.running && this.#followChange());
    session.on("settled", (kind) => this.address.isPictureOnly || this.#files.follow(kind));
    // A script has opened a link, and the pane is to show just that.
    session.on("opened", () => {
      this.#enter(arrive(linkedMessage()), undefined, false);
      this.address.opened(false);
    });
  }

  /** Takes on the address, and the card that its history entry has. */
  openAddress() {
    const { panel, warnings, isUnreadable } = openLink(location.hash);
    if (isUnreadable && this.#hasOpened) {
      this.address.opened(true);
      return say(warnings.join(" "));
    }
    const state = this.#hasOpened ? history.state : entryState();
    this.#hasOpened = true;
    const [known, linked, isDamaged] = [fromHistory(state), linkedMessage(), warnings.length > 0];
    // Enter in the address bar opens the visitor's own address without its history entry.
    const own = linked ? this.#drafts.holding(linked) : undefined;
    const card = known ?? (own ? after(arrive(own.note), "write-back") : arrive(linked));
    // A link that someone sent opens as they sent it, without the draft of an earlier visit.
    const wantsEarlier = Boolean(known || card.note || !location.hash);
    const isRemains = isDamaged && card.mode === "composing";
    this.address.isPictureOnly = !panel;
    this.#enter(card, panel && !isRemains ? this.#drafts.find(card.note, wantsEarlier) : undefined, panel);
    this.address.opened(isDamaged);
    say(warnings.join(" "));
  }

  /** @param {import("./card.js").Step} step */
  take(step) {
    const card = after(this.card, step);
    if (card === this.card) return;
    this.address.push(() => {
      const isSameMessage = card.mode === this.card.mode;
      this.card = card;
      if (isSameMessage) return;
      this.#showMessage();
      if (card.mode === "answering") pane.set("wipe", true);
      session.host.mist(card.mode === "answering");
    });
    session.emit("card");
  }

  /** The pane forgets a Clear when its message is replaced, so the draft remembers the last one. */
  clear() {
    const before = session.host.message().packed;
    pane.clear();
    if (session.host.message().packed !== before) this.#save({ cleared: before });
  }

  /** Takes back a stroke, else Clear, else Write back. */
  undo() {
    if (!hasGlass() || this.card.mode === "reading") return;
    const { host } = session;
    const [undone, { cleared }] = [host.undo(), this.draft];
    if (undone === "stroke") return;
    if (cleared) this.#save({ cleared: "" });
    if (undone) return;
    if (!cleared) return this.take("read-again");
    const { text, from } = host.message();
    host.setMessage(cleared, false);
    pane.set("secret", text);
    pane.set("from", from);
    host.mist(false);
  }

  /**
   * Typing while the note is on the glass starts the answer.
   * @param {"secret" | "from"} name
   * @param {string} text
   * @param {number} limit The characters past it stay in the draft, for the visitor to shorten.
   */
  type(name, text, limit) {
    this.take("write-back");
    const characters = [...text];
    pane.set(name, characters.slice(0, limit).join(""));
    const typed = withEntry(this.draft.typed, name, characters.length > limit ? text : undefined);
    this.#save({ message: session.host.message().packed, typed });
  }

  markSent() {
    if (this.card.mode !== "reading") this.#drafts.markSent(this.card.note);
  }

  /**
   * @param {Card} card
   * @param {Draft | undefined} draft Without one, the visitor's own message is the one that the link had.
   * @param {boolean} isWelcoming Whether to fog the glass for an answer, and to greet on empty glass.
   */
  #enter(card, draft, isWelcoming) {
    const { host } = session;
    const message = card.mode !== "reading" && hasGlass() ? host.message().packed : "";
    [this.card, this.draft, this.isRevealed] = [card, draft ?? { ...emptyDraft(card.note), message }, false];
    this.#showMessage();
    if (isWelcoming) this.#files.show(this.draft.files);
    if (card.mode === "answering") host.mist(isWelcoming);
    else if (this.hasWritten) host.mist(false);
    else if (card.mode === "composing" && isWelcoming) host.greet(GREETING);
    session.emit("card");
  }

  #showMessage() {
    const isReading = this.card.mode === "reading";
    session.attempt(() =>
      session.host.setMessage(isReading ? this.card.note : this.draft.message, isReading),
    );
    session.secretIsReceived = isReading;
    const { text, from, isBlank } = session.host.message();
    [this.#noteTexts, this.hasWritten] = [{ text, from }, !isReading && !isBlank];
  }

  #followChange() {
    const { text, from, packed, isBlank } = session.host.message();
    this.hasWritten = this.card.mode !== "reading" && !isBlank;
    if (this.card.mode === "reading") this.#answerIfTypedOver(text, from);
    else if (packed !== this.draft.message) {
      // A text that was changed elsewhere than in Share replaces the one that was too long.
      const typed = Object.entries(this.draft.typed).filter(([name, long]) => {
        const short = name === "from" ? from : text;
        return short && long.startsWith(short);
      });
      this.#save({ message: packed, typed: Object.fromEntries(typed) });
    }
    this.address.follow();
  }

  /**
   * What the panel or a script types over the note is an answer too, and holds nothing of the note.
   * @param {string} text
   * @param {string} from
   */
  #answerIfTypedOver(text, from) {
    const note = this.#noteTexts;
    if (text === note.text && from === note.from) return;
    session.host.setMessage(this.card.note, true);
    this.address.push(() => {
      this.card = after(this.card, "write-back");
      this.#showMessage();
      // The panel's field looked empty, so an answer that was begun earlier is added to.
      if (text !== note.text) session.attempt(() => pane.set("secret", pane.get("secret") + text));
      if (from !== note.from) pane.set("from", from);
    });
    session.emit("card");
  }

  /** @param {Partial<Draft>} changes */
  #save(changes) {
    this.draft = { ...this.draft, ...changes };
    if (!this.address.isPictureOnly) this.#drafts.save(this.draft);
  }
}

/**
 * @param {string} link
 * @returns {{ panel: boolean, warnings: string[], isUnreadable?: boolean }}
 */
function openLink(link) {
  try {
    const opened = session.host.open(link);
    if (!opened.isUnreadable) session.host.setCompare(opened.compare);
    return opened;
  } catch (error) {
    return { panel: true, isUnreadable: true, warnings: [asError(error).message] };
  }
}

/** @returns {string} The packed message of the link that the pane has just opened, unless it is blank. */
function linkedMessage() {
  const { isBlank, packed } = session.host.message();
  return isBlank || !hasGlass() ? "" : packed;
}

/**
 * @param {Record<string, string>} record
 * @param {string} key
 * @param {string | undefined} value Nothing removes the entry.
 * @returns {Record<string, string>}
 */
function withEntry(record, key, value) {
  const others = Object.entries(record).filter(([other]) => other !== key);
  return Object.fromEntries(value === undefined ? others : [...others, [key, value]]);
}

export const visit = new Visit();
