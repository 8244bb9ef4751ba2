/** Keeps the land in step with the `place` and `encoding` settings. Fetched with the first scene that has them. */
import { loadWasm } from "./backends.js";
import { adoptStyle, button, make } from "./dom.js";
import { readBody } from "./files.js";
import { removal } from "./loaders.js";
import { PLACES } from "./places.js";
import { SCENES } from "./scenes.js";

/** @typedef {import("./session.js").Session} Session */

const DEFAULT_TILES = "https://s3.amazonaws.com/elevation-tiles-prod/terrarium/{z}/{x}/{y}.png";
const ATTRIBUTION = "https://github.com/tilezen/joerd/blob/master/docs/attribution.md";
/** Milliseconds for which no tile may arrive. */
const TIMEOUT = 20_000;
const MAX_TILE_BYTES = 4e6;
const STYLE = `
.land { position: absolute; left: 10px; top: 66px; max-width: calc(100% - 140px); padding: 4px 10px; border-radius: 12px;
  color: #c3cada; background: #10151fdb; font: 11px/1.6 system-ui, sans-serif; accent-color: #ffc478; }
.land:empty { display: none; }
.land :is(a, button) { padding: 4px; border: 0; background: none; color: #ffc478; font: inherit; cursor: pointer; }
.land progress { width: 80px; margin: 0 6px; vertical-align: middle; }`;

/** @type {WeakSet<ShadowRoot>} */
const styled = new WeakSet();

/**
 * @param {string} template
 * @param {number[]} tile
 * @param {AbortSignal} signal
 * @returns {Promise<Uint8Array>}
 */
async function fetchTile(template, [z, x, y], signal) {
  const url = template.replaceAll("{z}", String(z)).replaceAll("{x}", String(x)).replaceAll("{y}", String(y));
  /** @type {(cause: unknown) => never} */
  const unreachable = (cause) => {
    signal.throwIfAborted();
    const reason = navigator.onLine
      ? "the tile server is out of reach, or does not allow this site (CORS)"
      : "this device is offline";
    throw new Error(`The place could not be fetched: ${reason}.`, { cause });
  };
  const response = await fetch(url, { signal, referrerPolicy: "no-referrer" }).catch(unreachable);
  if (!response.ok)
    throw new Error(`Tile ${z}/${x}/${y} is missing: the server answered ${response.status}.`);
  const check = (/** @type {number} */ bytes) => {
    if (bytes > MAX_TILE_BYTES) throw new RangeError(`Tile ${z}/${x}/${y} is too large: the most is 4 MB.`);
  };
  const body = await readBody(response, check).catch((error) =>
    error instanceof RangeError ? Promise.reject(error) : unreachable(error),
  );
  return new Uint8Array(await body.arrayBuffer());
}

/**
 * @param {string} place
 * @param {string} template
 * @param {AbortSignal} cancelled
 * @param {HTMLProgressElement} progress
 * @returns {Promise<import("./loaders.js").Loaded>}
 */
async function fetchPlace(place, template, cancelled, progress) {
  if (!["{z}", "{x}", "{y}"].every((part) => template.includes(part)))
    throw new Error("The tiles attribute needs {z}, {x} and {y} in it.");
  const decoders = await loadWasm("decoders");
  const coordinates = [...PLACES].find(([name]) => name.toLowerCase() === place.toLowerCase())?.[1] ?? place;
  /** @type {number[][]} */
  const tiles = decoders.tilesOf(coordinates);
  const stop = new AbortController();
  cancelled.throwIfAborted();
  cancelled.addEventListener("abort", () => stop.abort(cancelled.reason));
  let timer = 0;
  const wait = () => {
    clearTimeout(timer);
    timer = setTimeout(
      () => stop.abort(new Error("The tile server did not answer within 20 seconds.")),
      TIMEOUT,
    );
  };
  wait();
  try {
    const arrived = (/** @type {Uint8Array} */ bytes) => (
      (progress.value += 1 / tiles.length),
      wait(),
      bytes
    );
    const files = await Promise.all(
      tiles.map((tile) => fetchTile(template, tile, stop.signal).then(arrived)),
    );
    const [side, heights, span, caption] = decoders.stitch(coordinates, files);
    return {
      facts: {},
      apply: (host) => host.setHeightmap(side, heights, span, caption),
      remove: removal("heightmap"),
    };
  } finally {
    clearTimeout(timer);
    stop.abort();
  }
}

/**
 * @param {Session} session
 * @param {Element} pane
 * @param {ShadowRoot} root
 */
export function followLand(session, pane, root) {
  if (!session.running) return;
  if (!styled.has(root)) adoptStyle(root, STYLE);
  styled.add(root);
  const line = root.appendChild(make("div", { className: "land", role: "status" }));
  session.signal.addEventListener("abort", () => line.remove());
  /** The place that is shown, and the one that the setting names. */
  let [shown, wanted, encoding] = ["", "", ""];
  /** @type {any} The heightmap that is shown, to be read again in another encoding. */
  let file;
  let isUnsettled = false;

  const hasLand = () =>
    session.running && SCENES[String(session.host.get("scene"))].file?.kind === "heightmap";
  const credit = () => {
    const link = make("a", { href: ATTRIBUTION, target: "_blank", rel: "noopener" }, "sources");
    line.replaceChildren(
      ...(shown
        ? ["Terrain Tiles by Mapzen, with data from the U.S. Geological Survey and other", link]
        : []),
    );
  };
  /** The setting, and so the link, go back to naming what is shown. */
  const settle = () => {
    credit();
    // A scene without land has no such setting, so it waits for one that has.
    isUnsettled = !hasLand();
    if (!isUnsettled) session.host.set("place", (wanted = shown));
  };
  /** @param {string} place */
  const travel = (place) => {
    const progress = make("progress", { value: 0, ariaLabel: "Tiles fetched" });
    line.replaceChildren(
      "Fetching the land",
      progress,
      button("Cancel", () => session.cancel("heightmap")),
    );
    const template = pane.getAttribute("tiles") ?? DEFAULT_TILES;
    session
      .bring("heightmap", { place }, (signal) => fetchPlace(place, template, signal, progress))
      .catch(() => progress.isConnected && settle());
  };
  const follow = () => {
    line.hidden = !hasLand();
    if (line.hidden) return;
    if (isUnsettled && String(session.host.get("place")).trim() === wanted) settle();
    isUnsettled = false;
    // A file that is on its way replaces the land, and reads the encoding, by itself.
    const expectsFile = session.pending("heightmap") && !session.pending("heightmap").place;
    const [place, chosen] = [String(session.host.get("place")).trim(), String(session.host.get("encoding"))];
    if (place !== wanted) {
      wanted = place;
      if (place) travel(place);
      else if (!expectsFile) session[shown ? "unload" : "cancel"]("heightmap");
    } else if (file && !expectsFile && chosen !== encoding) {
      // A failure is told by the error event.
      session.load("heightmap", file).catch(() => {});
    }
    encoding = chosen;
  };
  /** @param {{ kind: string, source?: any }} loaded */
  const onLoaded = ({ kind, source }) => {
    if (kind !== "heightmap") return;
    [shown, file] = source?.place ? [source.place, undefined] : ["", source];
    settle();
  };
  file = session.sources.get("heightmap");
  if (hasLand()) encoding = String(session.host.get("encoding"));
  session.on("change", follow);
  session.on("loaded", onLoaded);
  follow();
}
