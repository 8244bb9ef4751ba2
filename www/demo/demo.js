/** The demo page: opens the link in the address bar, keeps it up to date, and greets the visitor. */
import { find, onClick, pane, say, session } from "./page.js";
import { SCENES } from "../element/scenes.js";
import { showScene } from "./tabs.js";
import "./files.js";
import "./share.js";
import "./tools.js";

/** Milliseconds between writes to the address bar; Safari allows about three a second. */
const ADDRESS_INTERVAL = 350;

const chrome = find("#chrome", HTMLElement);
const hint = find("#hint", HTMLElement);
const reply = find("#reply", HTMLElement);
let showsPanel = true;
let addressTimer = 0;
/** @type {Set<string>} The scenes whose secret has shown. */
const revealed = new Set();

const offerReply = () => (reply.hidden = !session.secretIsReceived || !revealed.has(pane.scene));

/** Half of a message can look like all of it. */
function retireHint() {
  const hasMore = session.secretIsReceived && !revealed.has(pane.scene);
  hint.textContent = hasMore ? "There is more. Tap where the glass is clear." : "";
}

function writeAddress() {
  if (!session.running) return;
  // Before the message, which stays last.
  const link = showsPanel ? pane.link() : pane.link().replace("&", "&panel=false&");
  history.replaceState(null, "", link);
}

/** Writes at once, and again after a pause if more changes come. */
function followChange() {
  if (addressTimer) return;
  writeAddress();
  const written = pane.link();
  addressTimer = setTimeout(() => {
    addressTimer = 0;
    if (session.running && pane.link() !== written) followChange();
  }, ADDRESS_INTERVAL);
}

/** @param {boolean} first Whether the page has just loaded. */
async function openAddress(first) {
  const opened = await pane
    .open(location.hash)
    .catch((error) => ({ panel: true, secret: false, warnings: [error.message] }));
  if (!session.running) return;
  showsPanel = opened.panel;
  writeAddress();
  pane.toggleAttribute("panel", showsPanel);
  chrome.hidden = !showsPanel;
  showScene();
  revealed.delete(pane.scene);
  offerReply();
  say(opened.warnings.join(" "));
  hint.textContent = opened.secret
    ? "Something is written here. Tap the glass to breathe on it."
    : SCENES[pane.scene].hint;
  const calm = matchMedia("(prefers-reduced-motion: reduce)").matches;
  if (first && showsPanel && SCENES[pane.scene].hasGlass && !opened.secret && !calm) pane.breathe(0.64, 0.6);
}

// The poster is the window's, and would flash before any other scene.
const linked = new URLSearchParams(location.hash.slice(1)).get("scene") ?? "";
if (Object.hasOwn(SCENES, linked)) pane.setAttribute("scene", linked);

const backend = new URLSearchParams(location.search).get("backend");
if (backend) pane.setAttribute("backend", backend);

pane.addEventListener("change", () => {
  followChange();
  if (session.running && showScene()) hint.textContent = SCENES[pane.scene].hint;
  offerReply();
});
pane.addEventListener("wheel", () => (hint.textContent = ""), { passive: true });
pane.addEventListener("error", (event) => session.running && say(event.message));
pane.addEventListener("reveal", () => {
  revealed.add(pane.scene);
  if (session.secretIsReceived) hint.textContent = "";
  offerReply();
});
pane.addEventListener("pointerdown", retireHint);
pane.addEventListener("keydown", (event) => ["Space", "Enter"].includes(event.code) && retireHint());
session.on("fault", () => (chrome.hidden = true));
addEventListener("hashchange", () => openAddress(false));
addEventListener("keydown", (event) => event.key === "Tab" && document.body.classList.add("tabbing"));

onClick("#reply", () => {
  pane.set("secret", "");
  pane.clear();
  session.secretIsReceived = false;
  offerReply();
  hint.textContent = "Breathe, write with a finger, then share. Or type your answer under Share.";
  pane.focus();
});

session.followsAddress = true;
openAddress(true);
pane.focus();
