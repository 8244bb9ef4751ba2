/** Keeps the land in step with the `place` and `encoding` settings. Fetched with the first scene that has them. */
import { button, make } from "./dom.js";
import { statusLine } from "./status-line.js";
import { DEFAULT_TILES, fetchPlace } from "./tiles.js";

/** @typedef {import("./session.js").Session} Session */

const ATTRIBUTION = "https://github.com/tilezen/joerd/blob/master/docs/attribution.md";

/**
 * @param {Session} session
 * @param {Element} pane
 */
export function followLand(session, pane) {
  if (!session.running) return;
  const line = statusLine(session, "land");
  /** The place that was last asked for, and the encoding that was last chosen. */
  let [wanted, encoding] = ["", session.showsLand ? session.host.get("encoding") : "auto"];
  /** The setting has yet to name what is shown: a scene without land has no such setting. */
  let isBehind = false;

  /** @returns {any} A file, or `{ place }`. */
  const shown = () => session.sources.get("heightmap");
  /** @param {string} place */
  const travel = (place) => {
    const progress = make("progress", { ariaLabel: "Tiles fetched" });
    const cancel = button("Cancel", () => session.cancel("heightmap"));
    line.replaceChildren("Fetching the land", progress, cancel);
    const template = pane.getAttribute("tiles") ?? DEFAULT_TILES;
    session
      .bring("heightmap", { place }, (signal) =>
        fetchPlace(place, template, signal, (share) => (progress.value = share)),
      )
      .catch(() => {
        // The address no longer names the place, so a reload would not try it again.
        if (progress.hasAttribute("value") && !session.pending("heightmap"))
          line.append(button(`Try ${place.slice(0, 32)} again`, () => session.host.set("place", place)));
      });
  };
  const follow = () => {
    line.hidden = !session.showsLand;
    if (line.hidden) return;
    const { host } = session;
    if (isBehind && String(host.get("place")).trim() === wanted)
      host.set("place", (wanted = shown()?.place ?? ""));
    isBehind = false;
    const [place, pending] = [String(host.get("place")).trim(), session.pending("heightmap")];
    // A file that is on its way replaces the land, and reads the encoding, by itself.
    const expectsFile = pending && !pending.place;
    if (place !== wanted) {
      wanted = place;
      if (place) travel(place);
      else if (!expectsFile) session[shown()?.place ? "unload" : "cancel"]("heightmap");
    } else if (shown() && !shown().place && !pending && host.get("encoding") !== encoding) {
      // A failure is told by the error event.
      session.load("heightmap", shown()).catch(() => {});
    }
    encoding = host.get("encoding");
  };
  /** @param {string} kind Whatever became of a request, the setting goes back to naming what is shown. */
  const settle = (kind) => {
    if (kind !== "heightmap" || session.pending(kind)) return;
    const link = make("a", { href: ATTRIBUTION, target: "_blank", rel: "noopener" }, "sources");
    const credit = ["Terrain Tiles by Mapzen, with data from the U.S. Geological Survey and other", link];
    line.replaceChildren(...(shown()?.place ? credit : []));
    isBehind = true;
    follow();
  };
  session.on("change", follow);
  session.on("settled", settle);
  follow();
}
