/**
 * How it works: the scene's page in `docs/`, shown in the panel with live values. `docs/architecture.md` says what it
 * takes from a page. Fetched when it is first opened.
 */
import { control, shortly } from "../element/controls.js";
import { adoptStyle, asError, button, make } from "../element/dom.js";
import { LESSON_STYLE } from "./lesson-style.js";
import { Steps } from "./lesson-steps.js";
import { pane, say, session } from "./page.js";

/** A setting's name in braces. */
const SETTING = /\{([a-z-]+)\}/g;
/** At the start of a formula's line that holds only for one choice, or for all others. */
const CONDITION = /^([a-z-]+)(!?)=([\w-]+): +/;

adoptStyle(/** @type {ShadowRoot} */ (pane.shadowRoot), LESSON_STYLE);

/** @type {{ scene: string, page: HTMLElement, closed: AbortController } | undefined} */
let shown;

/**
 * @param {string} name
 * @returns {Promise<string>}
 */
async function fetchText(name) {
  const response = await fetch(new URL(`lessons/${name}.txt`, import.meta.url)).catch(() => {});
  if (!response?.ok) throw new Error("The lesson could not be fetched. Check the connection, and try again.");
  return response.text();
}

/**
 * @param {Document} source
 * @param {string} heading
 * @returns {Element[]} What stands under it. Links lead to other pages of the docs, so only their words are kept.
 */
function section(source, heading) {
  const parts = [];
  let next = [...source.querySelectorAll("h2")].find(
    ({ textContent }) => textContent === heading,
  )?.nextElementSibling;
  for (; next && next.localName !== "h2"; next = next.nextElementSibling) parts.push(next);
  for (const link of parts.flatMap((part) => [...part.querySelectorAll("a:not([href^='../shaders/'])")]))
    link.replaceWith(...link.childNodes);
  return parts;
}

/**
 * @param {string} text
 * @param {AbortSignal} signal
 * @returns {HTMLElement} The formula with each setting's value in it, and the controls for those settings.
 */
function liveFormula(text, signal) {
  const { host } = session;
  const lines = text.trim().split("\n");
  const names = new Set([
    ...lines.map((line) => CONDITION.exec(line)?.[1]),
    ...[...text.matchAll(SETTING)].map(([, name]) => name),
  ]);
  const settings = host.settings().filter(({ name }) => names.has(name));
  /** @type {(name: string) => (value: string) => void} */
  const setter = (name) => (value) => session.attempt(() => host.set(name, value));
  const controls = settings.map((setting) => control(setting, setter(setting.name), "lesson"));
  const formula = make("div", { className: "formula" });
  /** @type {(name: string) => HTMLElement} */
  const valueOf = (name) => {
    const value = host.get(name);
    return make("ruby", {}, typeof value === "number" ? shortly(value) : String(value), make("rt", {}, name));
  };
  const refresh = () => {
    const holding = lines.filter((line) => {
      const [, name, not, value] = CONDITION.exec(line) ?? [];
      return !name || (host.get(name) === value) !== Boolean(not);
    });
    const parts = (/** @type {string} */ line) =>
      line
        .replace(CONDITION, "")
        .split(SETTING)
        .map((part, index) => (index % 2 ? valueOf(part) : part));
    formula.replaceChildren(...holding.map((line) => make("p", {}, ...parts(line))));
    settings.forEach(({ name }, index) => controls[index].show(host.get(name), host.applies(name)));
  };
  session.on("change", () => shown?.scene === pane.scene && refresh(), signal);
  refresh();
  return make("div", {}, formula, ...controls.map(({ element }) => element));
}

/**
 * @param {HTMLAnchorElement} link To a shader.
 * @returns {HTMLElement} It fetches the shader when it is opened.
 */
function shaderView(link) {
  const path = link.getAttribute("href")?.replace("../shaders/", "") ?? "";
  const code = make("pre", { tabIndex: 0 });
  const view = make("details", {}, make("summary", {}, link.closest("li")?.textContent ?? path), code);
  view.ontoggle = async () => {
    if (view.open)
      code.textContent = await fetchText(path.replaceAll("/", "-")).catch((error) => error.message);
  };
  return view;
}

/** @returns {Promise<HTMLElement>} Its page. */
export async function openLesson() {
  const scene = pane.scene;
  // It is our own text, written out by the build.
  const source = new DOMParser().parseFromString(await fetchText(scene), "text/html");
  if (scene !== pane.scene) return openLesson();
  shown?.closed.abort();
  const closed = new AbortController();
  const page = make("article", { className: "lesson", tabIndex: -1 });
  shown = { scene, page, closed };
  const heading = (/** @type {string} */ text) => make("h3", {}, text);
  /** @type {(title: string) => Element[]} */
  const live = (title) => {
    const parts = section(source, title).map((part) =>
      part.localName === "pre" ? liveFormula(part.textContent ?? "", closed.signal) : part,
    );
    return parts.length ? [heading(title), ...parts] : [];
  };
  const table = section(source, "Step by step").find(({ localName }) => localName === "table");
  const shaders = section(source, "The shader").flatMap((part) => [...part.querySelectorAll("a")]);
  page.append(
    make(
      "div",
      { className: "title" },
      make("h2", {}, "How it works"),
      button("Settings", () => session.emit("open-panel")),
    ),
    ...live("The report's method"),
    ...live("The method"),
    heading("Step by step"),
    new Steps(/** @type {HTMLTableElement} */ (table), closed.signal).element,
    ...live("What we changed"),
    heading("The shader"),
    ...shaders.map(shaderView),
  );
  session.emit("open-panel", page);
  return page;
}

session.on("panel-page", (page) => {
  if (page === shown?.page) return;
  shown?.closed.abort();
  shown = undefined;
});
session.on("change", () => {
  if (!shown || !session.running || shown.scene === pane.scene || shown.closed.signal.aborted) return;
  shown.closed.abort();
  openLesson().catch((error) => (session.emit("open-panel"), say(asError(error).message)));
});
