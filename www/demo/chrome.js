/** The hint, the tabs and the row of buttons: which of them show, and the room that they take from the glass. */
import { button, hasMouse } from "../element/dom.js";
import { controls } from "./card.js";
import { hintFor } from "./hints.js";
import { find, hasGlass, pane, session } from "./page.js";
import { visit } from "./visit.js";

/** Screens on which the tabs and the lesser tools fold into menus, so that all fits in one row. */
const PHONE = matchMedia(
  "(max-width: 399px), (max-width: 599px) and (orientation: portrait), (pointer: coarse) and (max-width: 999px), (pointer: coarse) and (max-height: 499px)",
);
/** CSS pixels between the glass and the row. */
const CLEARANCE = 3;

const [chrome, prompt, sender, hint, tools, reply] = [
  "#chrome",
  "#prompt",
  "#sender",
  "#hint",
  "#tools",
  "#reply",
].map((selector) => find(selector, HTMLElement));
const topStrip = find("#top-strip", HTMLElement);
const menuButtons = [...tools.querySelectorAll("[aria-controls]")];
/** @type {HTMLButtonElement[]} */
let tabs = [];
session.whenRunning(() => {
  tabs = pane
    .scenes()
    .map((name) => button(name, () => name !== pane.scene && visit.address.push(() => (pane.scene = name))));
  find("#scenes", HTMLElement).append(...tabs);
});

/** The scene that the visitor last touched. */
let touched = "";
let knowsShare = false;
/** The open panel has taken the place of the row, on a screen with no room for both. */
let isRowAway = false;

/** @param {Element} [opener] The button whose menu is to be the open one. */
function showMenu(opener) {
  for (const other of menuButtons) other.setAttribute("aria-expanded", String(other === opener));
}

function showHint() {
  if (!session.running) return;
  const { host } = session;
  const progress = host.progress();
  const text = hintFor({
    card: visit.card,
    get: (name) => host.get(name),
    scene: { hasGlass: hasGlass(), hint: host.hint(hasMouse()) },
    progress,
    isBlank: !visit.hasWritten,
    isTouched: touched === pane.scene,
    knowsShare,
    hasMouse: hasMouse(),
  });
  // A screen reader would say it again.
  if (hint.textContent !== text) hint.textContent = text;
  prompt.classList.toggle("silent", !text && sender.hidden);
  // It stays quiet while there is more to read.
  reply.classList.toggle("primary", progress.shown === "all");
}

function showControls() {
  if (!session.running) return;
  const { card, isRevealed, address } = visit;
  /** @type {string[]} */
  const shown = controls(card, { hasGlass: hasGlass(), isRevealed });
  if (pane.scene === "ice") shown.push("clear");
  for (const part of document.querySelectorAll("[data-control]"))
    part.toggleAttribute("hidden", !shown.includes(part.getAttribute("data-control") ?? ""));
  for (const part of document.querySelectorAll("[data-glass]")) part.toggleAttribute("hidden", !hasGlass());
  find("#camera", HTMLElement).hidden = session.scene.file !== "photo";
  for (const tab of tabs) tab.setAttribute("aria-current", String(tab.textContent === pane.scene));
  const name = card.mode === "reading" && hasGlass() ? String(pane.get("from")).trim() : "";
  find("#sender bdi", HTMLElement).textContent = name;
  sender.hidden = !name;

  const isDemo = shown.includes("demo");
  chrome.hidden = address.isPictureOnly;
  if (pane.hasAttribute("panel") !== (isDemo && !chrome.hidden)) pane.toggleAttribute("panel");
  document.body.classList.toggle("compact", PHONE.matches || !isDemo);
  showHint();
  keepGlassClear();
}

/** A desktop's controls lie on the frame as it is, and need no room unless a received drawing could reach them. */
function keepGlassClear() {
  if (!session.running) return;
  const isCompact = document.body.classList.contains("compact");
  if (chrome.hidden || isRowAway || !(isCompact || visit.card.mode === "reading"))
    return session.host.setControls(0, 0);
  const below = pane.clientHeight - tools.getBoundingClientRect().top + CLEARANCE;
  session.host.setControls(topStrip.offsetHeight, below);
}

function noteTouch() {
  touched = session.running ? pane.scene : "";
  showHint();
}

for (const name of ["card", "change", "reveal", "settled"]) session.on(name, showControls);
session.on("frame", () => visit.card.mode === "reading" && showHint());
session.on("sharing", () => ((knowsShare = true), showHint()));
session.on("docked", (/** @type {{ right: number, bottom: number }} */ { right, bottom }) => {
  isRowAway = bottom > 0 || (right > 0 && PHONE.matches);
  document.body.classList.toggle("row-away", isRowAway);
  document.body.style.setProperty("--panel-right", `${right}px`);
  document.body.style.setProperty("--panel-bottom", `${bottom}px`);
  keepGlassClear();
});
session.on("fault", () => (chrome.hidden = true));
PHONE.addEventListener("change", showControls);
addEventListener("resize", keepGlassClear);
session.stage.addEventListener("pointerdown", noteTouch);
session.stage.addEventListener("wheel", noteTouch, { passive: true });
session.stage.addEventListener("keydown", (event) => event.defaultPrevented && noteTouch());

tools.addEventListener("click", (event) => {
  const pressed = event.target instanceof Element ? event.target.closest("button") : null;
  const opener = menuButtons.find((other) => other === pressed);
  showMenu(opener?.getAttribute("aria-expanded") === "false" ? opener : undefined);
  // After a click the keys go back to the glass. Someone who uses the Tab key keeps their place, if it is still there.
  if (
    pressed &&
    !opener &&
    (event.detail > 0 || !pressed.offsetParent) &&
    !document.querySelector("dialog[open]")
  )
    session.stage.focus();
});
addEventListener("pointerdown", (event) => event.composedPath().includes(tools) || showMenu());
const openMenuButton = () => /** @type {HTMLElement | null} */ (tools.querySelector("[aria-expanded=true]"));
tools.addEventListener("focusout", ({ relatedTarget: next }) => {
  const opener = openMenuButton();
  if (next instanceof Node && next !== opener && !opener?.nextElementSibling?.contains(next)) showMenu();
});
addEventListener("keydown", ({ key }) => {
  if (key !== "Escape") return;
  openMenuButton()?.focus();
  showMenu();
});
