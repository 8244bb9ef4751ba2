/** A native control for each kind of setting. */
import { make } from "./dom.js";

/** @typedef {import("./backends.js").Setting} Setting */
/** @typedef {{ element: HTMLElement, show(value: string | number | boolean): void }} Control */

/**
 * @param {Setting} setting
 * @param {(value: string) => void} onInput
 * @returns {Control}
 */
export function control(setting, onInput) {
  const id = `setting-${setting.name}`;
  const input = Object.assign(inputFor(setting), { id, name: setting.name });
  input.setAttribute("aria-describedby", `${id}-help`);
  const toggle = input instanceof HTMLInputElement && input.type === "checkbox" ? input : undefined;
  input.addEventListener(input.type === "number" ? "change" : "input", () =>
    onInput(toggle ? String(toggle.checked) : input.value),
  );
  const readout = make("span", { className: "readout", ariaHidden: "true" });
  const element = make(
    "div",
    { className: `row ${input.type}`, title: setting.help },
    make("label", { htmlFor: id }, setting.label),
    input,
    ...(input.type === "range" ? [readout] : []),
    make("small", { id: `${id}-help` }, setting.help),
  );
  return {
    element,
    show(value) {
      if (toggle) toggle.checked = Boolean(value);
      else if (input.value !== String(value)) input.value = String(value);
      if (typeof value === "number") readout.textContent = String(Number(value.toPrecision(3)));
    },
  };
}

/**
 * @param {Setting} setting
 * @returns {HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement}
 */
function inputFor({ kind, min = 0, max = 1, step = 1, choices = [] }) {
  switch (kind) {
    case "number": {
      // No hand could aim a slider of that many steps.
      const type = (max - min) / step > 10_000 ? "number" : "range";
      return make("input", { type, min: String(min), max: String(max), step: String(step) });
    }
    case "choice":
      return make("select", {}, ...choices.map((choice) => make("option", {}, choice)));
    case "toggle":
      return make("input", { type: "checkbox" });
    case "color":
      return make("input", { type: "color" });
    default:
      return make("textarea", { rows: 2, dir: "auto", spellcheck: false, autocomplete: "off" });
  }
}
