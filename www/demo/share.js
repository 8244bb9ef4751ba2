/** The share dialog. */
import { asError, filePicker } from "../element/dom.js";
import { SCENES } from "../element/scenes.js";
import { find, onClick, pane, session } from "./page.js";

const dialog = find("#sharing", HTMLDialogElement);
const secret = find("#secret", HTMLTextAreaElement);
const link = find("#link", HTMLInputElement);
const embed = find("#embed", HTMLTextAreaElement);
const status = find("#sharing-status", HTMLElement);
const send = find("#send", HTMLButtonElement);
const mask = find("#mask", HTMLButtonElement);

/** Desktop browsers have share sheets too, but there a link on the clipboard is handier. */
const hasShareSheet = () => Boolean(navigator.share) && matchMedia("(pointer: coarse)").matches;

/** @returns {string} The secret and the drawing stay packed, as in the link. */
function embedCode() {
  const tag = document.createElement("template");
  tag.innerHTML = "<fog-pane></fog-pane>";
  const copy = /** @type {Element} */ (tag.content.firstElementChild);
  for (const [name, value] of new URLSearchParams(pane.link().slice(1))) {
    if (name === "m") copy.setAttribute("message", value);
    else if (name !== "v") copy.setAttribute(name, value);
  }
  return `<script type="module" src="${new URL("fog-pane.js", location.href)}"></script>\n${tag.innerHTML}`;
}

/** @param {string} text */
function refresh(text) {
  link.value = new URL(pane.link(), location.origin + location.pathname).href;
  embed.value = embedCode();
  mask.textContent = session.loaded.has("mask") ? "Remove mask" : "Mask image…";
  status.textContent = text;
  send.disabled = false;
}

const picker = filePicker((file) =>
  pane.load("mask", file).then(
    () => refresh("The mask is on the glass. Breathe to see it."),
    (error) => refresh(error.message),
  ),
);
dialog.append(picker);

secret.addEventListener("input", () => {
  try {
    pane.set("secret", secret.value);
    session.secretIsReceived = false;
    refresh("");
  } catch (error) {
    status.textContent = asError(error).message;
    send.disabled = true;
  }
});
for (const field of [link, embed]) field.addEventListener("focus", () => field.select());

onClick("#share", () => {
  secret.value = session.secretIsReceived || !SCENES[pane.scene].hasGlass ? "" : String(pane.get("secret"));
  secret.placeholder = session.secretIsReceived
    ? "The message that you were sent is still there. Typing replaces it."
    : "";
  send.textContent = hasShareSheet() ? "Send link" : "Copy link";
  refresh("");
  dialog.showModal();
  // In the text field the focus would raise a phone's keyboard over the dialog.
  send.focus();
});

onClick("#send", async () => {
  try {
    if (hasShareSheet()) return await navigator.share({ title: document.title, url: link.value });
    await navigator.clipboard.writeText(link.value);
    status.textContent = "Link copied.";
  } catch (error) {
    if (asError(error).name === "AbortError") return;
    // Plain HTTP has neither a share sheet nor a clipboard.
    link.focus();
    status.textContent = "Copy the link above.";
  }
});

onClick("#mask", () => {
  if (!session.loaded.has("mask")) return picker.click();
  session.unload("mask");
  refresh("");
});
onClick("#close", () => dialog.close());
