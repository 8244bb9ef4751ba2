/** The Share dialog. */
import { PHOTO_TYPES, asError, filePicker } from "../element/dom.js";
import { lazy } from "../element/lazy.js";
import { closeOnTapOutside, find, hasGlass, isEmpty, isHandheld, onClick, pane, session } from "./page.js";
import { savePicture } from "./save.js";
import { visit } from "./visit.js";

/** Characters past which some apps cut a link. */
const SAFE_LENGTH = 2000;
/** Milliseconds after the last change before the preview is drawn again. */
const PREVIEW_DELAY = 200;

/** What a link holds of its moment, for which the element has no attribute. */
const MOMENT = ["v", "state", "paused", "compare"];

const video = lazy(() => import("./video.js"));

const dialog = find("#sharing", HTMLDialogElement);
const preview = find("#preview", HTMLCanvasElement);
const link = find("#link", HTMLInputElement);
const embed = find("#embed", HTMLTextAreaElement);
const status = find("#sharing-status", HTMLElement);
const send = find("#send", HTMLButtonElement);
const fields = /** @type {const} */ ([
  { name: "secret", what: "message", input: find("#secret", HTMLTextAreaElement) },
  { name: "from", what: "name", input: find("#from", HTMLInputElement) },
]);
let previewTimer = 0;
/** The visitor has been told that the glass is empty. */
let isWarned = false;
let hasTyped = false;

/** Desktop browsers have share sheets too, but there a link on the clipboard is handier. */
const hasShareSheet = () => Boolean(navigator.share) && isHandheld();
/** @type {(name: string) => number} */
const limitOf = (name) => pane.settings().find((row) => row.name === name)?.max ?? Infinity;

/** @type {(kind: string) => string} What the visitor would call their file of this kind. */
const nameOf = (kind) => (kind === "photo" && session.replay ? "video" : kind);

/** @returns {string} The secret and the drawing stay packed, as in the link. */
function embedCode() {
  // In a document of its own it does not start.
  const copy = document.implementation.createHTMLDocument().createElement("fog-pane");
  for (const [name, value] of new URLSearchParams(pane.link().slice(1))) {
    if (name === "m") copy.setAttribute("message", value);
    else if (!MOMENT.includes(name)) copy.setAttribute(name, value);
  }
  return `<script type="module" src="${new URL("fog-pane.js", location.href)}"></script>\n${copy.outerHTML}`;
}

/** @returns {string} Why the link cannot be sent yet, if a field is too long. */
function checkFields() {
  const excesses = fields.map(({ name, what, input }) => {
    const [count, limit] = [[...input.value].length, limitOf(name)];
    input.setAttribute("aria-invalid", String(count > limit));
    if (name === "secret") find("#count", HTMLElement).textContent = `${count} / ${limit}`;
    return count > limit
      ? `Your ${what} is too long. Take out ${count - limit} of its ${count} characters.`
      : "";
  });
  return excesses.find(Boolean) ?? "";
}

/** @param {string} [news] What has just happened. */
function refresh(news) {
  link.value = new URL(session.linkToShare(), location.origin + location.pathname).href;
  embed.value = embedCode();
  for (const [kind, offer] of [
    ["photo", "Add a photo"],
    ["mask", "Hide a logo in the fog"],
  ])
    find(`#${kind}`, HTMLElement).textContent = session.loaded.has(kind) ? `Remove ${nameOf(kind)}` : offer;
  find("#photo", HTMLElement).hidden = pane.scene !== "window";
  find("#files-note", HTMLElement).hidden = session.loaded.size === 0;
  const excess = checkFields();
  const length =
    link.value.length > SAFE_LENGTH
      ? `This link has ${link.value.length.toLocaleString("en")} characters. Some apps cut one of over 2,000: a smaller drawing is safer.`
      : "";
  isWarned &&= isEmpty();
  const warning = isWarned
    ? "The glass is empty, so there is nothing to find. Type or draw a message first."
    : "";
  status.textContent = excess || [news ?? warning, length].join(" ").trim();
  send.disabled = Boolean(excess);
  const verb = hasShareSheet() ? "Send" : "Copy";
  send.textContent = isWarned && !news ? `${verb} anyway` : `${verb} link`;
}

/** @param {number} delay In milliseconds. */
function drawPreview(delay) {
  clearTimeout(previewTimer);
  // It would give away a note that the visitor has not read yet.
  const isSpoiler = hasGlass() && visit.card.mode === "reading" && session.host.progress().shown !== "all";
  // The receiver will not see the visitor's own land or model. A photo is left out of the preview instead.
  const isMisleading = session.scene.file !== "photo" && session.loaded.has(session.scene.file);
  const isHidden = isSpoiler || isMisleading;
  find("#previewing", HTMLElement).hidden = isHidden;
  if (!isHidden) previewTimer = setTimeout(() => session.running && session.preview(preview), delay);
}

/** @param {boolean} isForTyping */
export function openSharing(isForTyping) {
  // An answer that was begun is what the visitor means to send, not the note.
  if (hasGlass() && visit.draft.message) visit.take("write-back");
  const isOwn = hasGlass() && visit.card.mode !== "reading";
  for (const { name, input } of fields)
    input.value = isOwn ? (visit.draft.typed[name] ?? pane.get(name)) : "";
  fields[0].input.placeholder = isOwn
    ? ""
    : "Type here to answer. Otherwise the note that you got is passed on.";
  const title = visit.card.mode === "answering" ? "Send your answer" : "Leave a message";
  find("#sharing-title", HTMLElement).textContent = hasGlass() ? title : "Send this picture";
  [isWarned, hasTyped] = [false, false];
  refresh();
  // The last preview goes, and the new one will have the picture's shape.
  preview.width = Math.round((preview.height * pane.clientWidth) / pane.clientHeight);
  drawPreview(0);
  dialog.showModal();
  // In the text field the focus raises a phone's keyboard over the dialog.
  (isForTyping ? fields[0].input : send).focus();
  session.emit("sharing");
}

for (const { name, input } of fields) {
  input.addEventListener("input", () => {
    const wasReading = visit.card.mode === "reading";
    visit.type(name, input.value, limitOf(name));
    hasTyped ||= name === "secret";
    refresh();
    if (name === "secret" || wasReading) drawPreview(PREVIEW_DELAY);
  });
}
for (const field of [link, embed]) field.addEventListener("focus", () => field.select());
link.addEventListener("copy", () => visit.markSent());

for (const kind of ["photo", "mask"]) {
  const picker = filePicker(([file]) =>
    pane.load(kind, file).then(
      () => {
        refresh(`Your ${nameOf(kind)} is ${kind === "photo" ? "behind" : "on"} the glass.`);
        find("#files-note", HTMLElement).scrollIntoView({ block: "nearest" });
      },
      (error) => refresh(error.message),
    ),
  );
  if (kind === "photo") picker.accept = PHOTO_TYPES;
  dialog.append(picker);
  onClick(`#${kind}`, () => {
    if (!session.loaded.has(kind)) return picker.click();
    session.unload(kind);
    refresh();
  });
}

onClick("#send", async () => {
  if (isEmpty() && !isWarned) {
    isWarned = true;
    return refresh();
  }
  try {
    if (hasShareSheet()) await navigator.share({ title: document.title, url: link.value });
    else await navigator.clipboard.writeText(link.value);
    refresh(hasShareSheet() ? "Link shared." : "Link copied. Paste it into a chat or a mail.");
    visit.markSent();
  } catch (error) {
    if (asError(error).name === "AbortError") return;
    // Plain HTTP has neither a share sheet nor a clipboard.
    find("#sharing details", HTMLDetailsElement).open = true;
    link.focus();
    refresh("Copy the link above.");
  }
});
onClick("#video", async () => {
  const { openVideo } = await video();
  dialog.close();
  openVideo();
});
onClick("#save-instead", savePicture);
onClick("#close", () => dialog.close());
closeOnTapOutside(dialog);
dialog.addEventListener("close", () => {
  clearTimeout(previewTimer);
  // Typed words are invisible on dry glass.
  if (hasTyped && session.running) session.host.mist(false);
  if (!document.body.classList.contains("tabbing") && !document.querySelector("dialog[open]")) pane.focus();
});
