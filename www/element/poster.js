/** The still picture that shows until the scene is drawn, and where there is no GPU. */
import { hasFlag, isA, make } from "./dom.js";

const OUR_OWN = {
  wide: new URL("../poster-wide.webp", import.meta.url).href,
  tall: new URL("../poster-tall.webp", import.meta.url).href,
};
const VIDEO_ENDING = /\.(mp4|m4v|mov|webm|ogv)([?#]|$)/i;

/**
 * @param {unknown} source
 * @returns {boolean}
 */
export function isVideoUrl(source) {
  return (typeof source === "string" || isA(source, URL)) && VIDEO_ENDING.test(String(source));
}

export class Poster {
  image = make("img", { className: "poster", alt: "", hidden: true });
  #pane;
  #failed = "";

  /** @param {Element} pane */
  constructor(pane) {
    this.#pane = pane;
    this.image.addEventListener("error", () => {
      this.#failed = this.image.getAttribute("src") ?? "";
      this.hide();
    });
  }

  /** @returns {string} The URL of the page's own picture, if it has given one. */
  get given() {
    const source = this.#pane.getAttribute("src") ?? "";
    const shown =
      source.startsWith("#") &&
      /** @type {Document} */ (this.#pane.getRootNode()).getElementById?.(source.slice(1));
    const still = isA(shown, HTMLImageElement) ? shown.currentSrc || shown.src : Object(shown).poster;
    return (
      this.#pane.getAttribute("poster") ||
      still ||
      (source.startsWith("#") || isVideoUrl(source) ? "" : source)
    );
  }

  /**
   * @param {boolean} mayBeOurs Whether the village may stand in.
   * @param {boolean} isForGood No scene will come.
   */
  show(mayBeOurs, isForGood) {
    const pane = this.#pane;
    const url =
      this.given || (mayBeOurs ? OUR_OWN[pane.clientHeight > pane.clientWidth ? "tall" : "wide"] : "");
    this.image.hidden = !url || url === this.#failed || hasFlag(pane, "overlay");
    if (this.image.hidden) return;
    const focus = ["focus-x", "focus-y"].map((name) => {
      const text = (this.given && pane.getAttribute(name)?.replace(",", ".")) || "0.5";
      return text.includes("%") ? text : `${100 * Number(text)}%`;
    });
    // Until the mist is there, a scratch card's prize must not show.
    const isMisted = /scratch/i.test(pane.getAttribute("preset") ?? "") && !pane.getAttribute("poster");
    this.image.classList.toggle("misted", isMisted && !isForGood);
    this.image.style.objectPosition = focus.join(" ");
    // A slow photo must not hold up the page's load event.
    this.image.loading = this.given ? "lazy" : "eager";
    if (this.image.getAttribute("src") !== url) this.image.src = url;
  }

  hide() {
    this.image.hidden = true;
  }
}
