/** The panel's rows: one control for each setting in the scene's table, under its group's heading. */
import { control } from "./controls.js";
import { make } from "./dom.js";

/** @typedef {import("./backends.js").Setting} Setting */

const REPORT_GROUP = "The report's controls";
const PRESET_HELP = "A set of values for all the settings below. “original” is the report's method.";

export class Rows {
  element = make("div");
  #session;
  #onError;
  #presetRow = make("div");
  #groups = make("div");
  /** @type {Map<string, import("./controls.js").Control>} */
  #controls = new Map();
  #scene = "";
  /** @type {boolean | undefined} */
  #isReportFirst;

  /**
   * @param {import("./session.js").Session} session
   * @param {(error: unknown) => void} onError
   */
  constructor(session, onError) {
    this.#session = session;
    this.#onError = onError;
    this.element.append(this.#presetRow, this.#groups);
  }

  refresh() {
    const { host, secretIsReceived } = this.#session;
    if (this.#scene !== host.get("scene")) this.#build();
    if (this.#isReportFirst !== (host.get("preset") === "original")) this.#arrange();
    for (const [name, { show }] of this.#controls)
      show(name === "secret" && secretIsReceived ? "" : host.get(name), host.applies(name));
    this.showClock();
  }

  /** The setting holds where the clock started, and its row shows where the clock is. */
  showClock() {
    this.#controls.get("time")?.show(Number(this.#session.runner.kept.time.toFixed(2)), true);
  }

  #build() {
    const { host } = this.#session;
    [this.#scene, this.#isReportFirst] = [String(host.get("scene")), undefined];
    this.#controls.clear();
    /** @type {Setting} */
    const preset = {
      name: "preset",
      label: "Preset",
      help: PRESET_HELP,
      group: "",
      kind: "choice",
      default: "",
      choices: host.presets(),
    };
    this.#presetRow.replaceChildren(this.#add(preset));
    for (const setting of host.settings()) this.#add(setting);
  }

  #arrange() {
    const { host, scene } = this.#session;
    this.#isReportFirst = host.get("preset") === "original";
    const first = this.#isReportFirst
      ? scene.report.split(" ").map((name) => ({ name, group: REPORT_GROUP }))
      : [];
    const rest = host.settings().filter(({ name }) => !first.some((row) => row.name === name));
    /** @type {Map<string, HTMLDetailsElement>} */
    const groups = new Map();
    for (const { name, group: heading } of [...first, ...rest]) {
      const group =
        groups.get(heading) ?? make("details", { open: groups.size === 0 }, make("summary", {}, heading));
      group.append(this.#controls.get(name)?.element ?? "");
      groups.set(heading, group);
    }
    this.#groups.replaceChildren(...groups.values());
  }

  /**
   * @param {Setting} setting
   * @returns {HTMLElement}
   */
  #add(setting) {
    const made = control(setting, (value) => {
      try {
        if (setting.name === "preset") this.#session.host.switchPreset(value);
        else this.#session.host.set(setting.name, value);
        if (setting.name === "secret") this.#session.secretIsReceived = false;
      } catch (error) {
        this.#onError(error);
      }
    });
    this.#controls.set(setting.name, made);
    return made.element;
  }
}
