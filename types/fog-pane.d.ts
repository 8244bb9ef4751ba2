import type { Scenes } from "./settings.js";

export type { Scenes };
export type SceneName = keyof Scenes;
/** A setting of any scene, or `preset`. */
export type SettingName = { [Scene in SceneName]: keyof Scenes[Scene] }[SceneName];
export type SettingValue<Name extends SettingName> = {
  [Scene in SceneName]: Name extends keyof Scenes[Scene] ? Scenes[Scene][Name] : never;
}[SceneName];

export interface Setting {
  name: SettingName;
  label: string;
  help: string;
  group: string;
  kind: "number" | "choice" | "toggle" | "color" | "text";
  default: string | number | boolean;
  min?: number;
  max?: number;
  step?: number;
  choices?: string[];
}

export interface FogPaneEventMap extends HTMLElementEventMap {
  /** The first frame is drawn. */
  ready: Event;
  /** `link()` would now differ. */
  change: Event;
  /** Most of the secret has shown. */
  reveal: Event;
  /** `wiped` has changed. */
  wipe: Event;
  error: ErrorEvent;
}

/** A toggle is turned off by the string "false": frameworks drop an attribute that is `false`. */
export type FogPaneAttributes = {
  [Name in SettingName]?: SettingValue<Name> | `${SettingValue<Name>}`;
} & {
  scene?: SceneName;
  backend?: "webgpu" | "webgl2";
  src?: string;
  poster?: string;
  mask?: string;
  /** A secret and drawing, packed as in a link. */
  message?: string;
  panel?: boolean;
  overlay?: boolean;
  trigger?: "tap" | "hover" | "none";
  capture?: boolean;
  tiles?: string;
};

type Source = Blob | URL | string;
type Size = { width: number; height: number };
type Encoding = "grey8" | "grey16" | "terrarium" | "terrain-rgb" | "hgt" | "geotiff" | "asc" | "raw";

export class FogPane extends HTMLElement {
  /** Resolves when the first frame is drawn; rejects with the reason why not. */
  readonly ready: Promise<void>;
  backend: "webgpu" | "webgl2" | undefined;
  scene: SceneName;
  /** The share of the glass that a finger has cleared, from 0 to 1. */
  readonly wiped: number;
  scenes(): SceneName[];
  settings(): Setting[];
  get<Name extends SettingName>(name: Name): SettingValue<Name>;
  /** Numbers clamp to their range. A name that the scene lacks, or an unknown choice, throws. */
  set<Name extends SettingName>(name: Name, value: SettingValue<Name>): void;
  /** At fractions of the element, from its top left. */
  breathe(x?: number, y?: number): void;
  /** Writes as a finger would, over `duration` seconds. */
  write(text: string, options?: { duration?: number }): Promise<void>;
  /** The same for a path, in fractions of the element. `width` is in CSS pixels. */
  stroke(points: readonly (readonly number[])[], options?: { duration?: number; width?: number }): Promise<void>;
  /** A video of breath that shows the message. In seconds and pixels. */
  record(options?: { duration?: number; width?: number; height?: number }): Promise<Blob>;
  clear(): void;
  undo(): void;
  load(kind: "photo", source: Source | HTMLImageElement | HTMLVideoElement | HTMLCanvasElement): Promise<Size>;
  load(kind: "mask", source: Source): Promise<Size>;
  load(kind: "model", source: Source | readonly Source[] | FileList): Promise<{ triangles: number; warnings?: string[] }>;
  load(kind: "heightmap", source: Source): Promise<Size & { lowest: number; highest: number; encoding: Encoding }>;
  link(): string;
  open(link: string): Promise<{ panel: boolean; secret: boolean; warnings: string[] }>;
  /** A PNG. */
  snapshot(): Promise<Blob>;
  addEventListener<Type extends keyof FogPaneEventMap>(
    type: Type,
    listener: (this: FogPane, event: FogPaneEventMap[Type]) => unknown,
    options?: boolean | AddEventListenerOptions,
  ): void;
  addEventListener(type: string, listener: EventListenerOrEventListenerObject, options?: boolean | AddEventListenerOptions): void;
}

declare global {
  interface HTMLElementTagNameMap {
    "fog-pane": FogPane;
  }
  /** For the tag in TSX. Without React it does nothing. */
  namespace React.JSX {
    interface IntrinsicElements {
      "fog-pane": FogPaneAttributes & { [other: string]: unknown };
    }
  }
}
