/** A native control for each kind of setting. */
import { make } from "./dom.js";
import { PLACES } from "./places.js";

/** @typedef {import("./backends.js").Setting} Setting */
/** @typedef {{ element: HTMLElement, show(value: string | number | boolean, applies: boolean): void }} Control */

/** CSS pixels that a finger goes sideways before it counts as sliding. */
const SLOP = 8;

/**
 * @param {Setting} setting
 * @param {(value: string) => void} onInput
 * @param {string} [prefix] Of its id.
 * @returns {Control}
 */
export function control(setting, onInput, prefix = "setting") {
  const id = `${prefix}-${setting.name}`;
  const input = Object.assign(inputFor(setting), { id, name: setting.name });
  input.setAttribute("aria-describedby", `${id}-help`);
  const toggle = input instanceof HTMLInputElement && input.type === "checkbox" ? input : undefined;
  const logarithmic = isLogarithmic(setting);
  const read = () => (logarithmic ? (10 ** Number(input.value)).toPrecision(3) : input.value);
  const typed = input.type === "range" ? numberField(setting) : undefined;
  if (typed) {
    typed.ariaLabel = `${setting.label}, as a number`;
    typed.onchange = () => onInput(typed.value);
    followSlider(/** @type {HTMLInputElement} */ (input), () => onInput(read()));
  } else {
    input.addEventListener(input.type === "text" ? "change" : "input", () =>
      onInput(toggle ? String(toggle.checked) : read()),
    );
  }
  const element = make(
    "div",
    { className: `row ${input.type}`, title: setting.help },
    make("label", { htmlFor: id, id: `${id}-label` }, setting.label),
    input,
    ...(typed ? [typed] : []),
    ...(setting.name === "place" ? [placeList(onInput)] : []),
    make("small", { id: `${id}-help` }, setting.help),
  );
  return {
    element,
    show(value, applies) {
      element.classList.toggle("unused", !applies);
      for (const field of [input, typed ?? input]) field.disabled = !applies;
      if (toggle) toggle.checked = Boolean(value);
      else if (logarithmic) input.value = String(Math.log10(Number(value)));
      // What is half typed stays, whatever else changes.
      else if (input.value !== String(value) && !input.matches("[type=text]:focus"))
        input.value = String(value);
      if (!typed || typed.matches(":focus")) return;
      typed.value = shortly(Number(value));
      if (logarithmic) input.ariaValueText = typed.value;
    },
  };
}

/**
 * @param {number} value
 * @returns {string} To four digits.
 */
export function shortly(value) {
  return value >= 1e5 ? value.toExponential(1).replace("+", "") : String(Number(value.toPrecision(4)));
}

/**
 * A browser moves a slider to a finger that lands on it. That counts only once the finger is known not to scroll.
 * @param {HTMLInputElement} slider
 * @param {() => void} onInput
 */
function followSlider(slider, onInput) {
  /** @type {{ x: number, y: number, value: string } | undefined} */
  let landed;
  let isScrolling = false;
  slider.addEventListener("pointerdown", ({ pointerType, clientX: x, clientY: y }) => {
    [landed, isScrolling] = [pointerType === "mouse" ? undefined : { x, y, value: slider.value }, false];
  });
  const accept = () => {
    const before = landed?.value ?? slider.value;
    landed = undefined;
    if (slider.value !== before) onInput();
  };
  slider.addEventListener("pointermove", ({ clientX, clientY }) => {
    if (!landed) return;
    const [x, y] = [Math.abs(clientX - landed.x), Math.abs(clientY - landed.y)];
    isScrolling ||= y > SLOP && y >= x;
    if (x > SLOP && !isScrolling) accept();
  });
  const refuse = () => landed && (slider.value = landed.value);
  slider.addEventListener("pointercancel", () => ((isScrolling = true), refuse()));
  slider.addEventListener("pointerup", () => (isScrolling ? refuse() : accept()));
  slider.addEventListener("input", () => (!landed ? onInput() : isScrolling && refuse()));
  // Firefox sends one more `input` just after the touch has ended.
  for (const name of ["touchend", "touchcancel"])
    slider.addEventListener(name, () => setTimeout(() => isScrolling && (refuse(), (landed = undefined))));
}

/**
 * It is a text field, so that it takes a comma or a per cent sign, and the wheel does not change it.
 * @param {{ min?: number }} range
 * @returns {HTMLInputElement}
 */
function numberField({ min = 0 }) {
  // A phone's keypad for decimals has no minus.
  return make("input", {
    type: "text",
    className: "number",
    inputMode: min < 0 ? "text" : "decimal",
    autocomplete: "off",
    enterKeyHint: "done",
  });
}

/**
 * @param {{ min?: number, max?: number }} range
 * @returns {boolean}
 */
function isLogarithmic({ min = 0, max = 0 }) {
  return min > 0 && max / min > 1e4;
}

/**
 * @param {Setting} setting
 * @returns {HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement}
 */
function inputFor({ name, kind, min = 0, max = 1, step = 1, choices = [] }) {
  switch (kind) {
    case "number": {
      if (isLogarithmic({ min, max }))
        return make("input", {
          type: "range",
          min: Math.log10(min).toFixed(1),
          max: String(Math.log10(max)),
          step: "0.02",
        });
      // No hand could aim a slider of that many steps.
      if ((max - min) / step > 10_000) return numberField({ min });
      return make("input", { type: "range", min: String(min), max: String(max), step: String(step) });
    }
    case "choice":
      return make("select", {}, ...choices.map((choice) => make("option", {}, choice)));
    case "toggle":
      return make("input", { type: "checkbox" });
    case "color":
      return make("input", { type: "color" });
    default:
      if (name === "place")
        return make("input", { type: "text", placeholder: "36.1, -112.1", autocomplete: "off" });
      return make("textarea", {
        rows: name === "from" ? 1 : 2,
        dir: "auto",
        spellcheck: false,
        autocomplete: "off",
      });
  }
}

/**
 * @param {(name: string) => void} onPick
 * @returns {HTMLSelectElement}
 */
function placeList(onPick) {
  const list = make(
    "select",
    { ariaLabel: "Well-known places" },
    ...["Pick a place…", ...PLACES.keys()].map((name) => make("option", {}, name)),
  );
  // It forgets its choice, so that the same place can be picked again. While it has the focus, the arrows go on from there.
  list.onblur = () => (list.selectedIndex = 0);
  list.onchange = () => {
    if (list.selectedIndex) onPick(list.value);
    if (!list.matches(":focus")) list.selectedIndex = 0;
  };
  return list;
}
