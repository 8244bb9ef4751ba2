/** The scene tabs, and the tools that belong to only some scenes. */
import { button } from "../element/dom.js";
import { SCENES } from "../element/scenes.js";
import { find, pane } from "./page.js";

const tabs = Object.keys(SCENES).map((name) =>
  button(name, () => {
    pane.scene = name;
    pane.focus();
  }),
);
find("#scenes", HTMLElement).append(...tabs);
let shown = "";

/** @returns {boolean} Whether the scene has changed. */
export function showScene() {
  if (shown === pane.scene) return false;
  shown = pane.scene;
  for (const tab of tabs) tab.ariaCurrent = String(tab.textContent === shown);
  const { hasGlass = false } = SCENES[shown];
  for (const part of document.querySelectorAll("[data-glass]")) part.toggleAttribute("hidden", !hasGlass);
  find("#camera", HTMLElement).hidden = shown !== "window";
  find("#clear", HTMLElement).hidden = !hasGlass && shown !== "ice";
  return true;
}
